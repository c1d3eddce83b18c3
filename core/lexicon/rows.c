#include "lexicon/rows-private.h"

#include "lexicon/schema-private.h"

#include <glib/gi18n-lib.h>

static LacStatement *select_rows(LacDatabase *database, LacTable table, gboolean all)
{
    return lac_database_prepare(database, "SELECT %s FROM %s %s", lac_tables[table].columns,
                                lac_tables[table].name, all ? "ORDER BY id" : "WHERE id = ?");
}

LacStatement *lac_select_expressions(LacDatabase *database, gboolean all)
{
    return select_rows(database, LAC_TABLE_EXPRESSION, all);
}

LacStatement *lac_select_pairs(LacDatabase *database, gboolean all)
{
    return select_rows(database, LAC_TABLE_PAIR, all);
}

static guint32 number_below(LacDatabase *database, LacStatement *statement, int column,
                            guint32 limit)
{
    gint64 number = sqlite3_column_int64(statement, column);

    if (number >= 0 && number < limit)
        return number;
    lac_database_damaged(database, _("it holds a number that is out of range"));
    return 0;
}

guint32 lac_read_expression(LacDatabase *database, LacStatement *statement, guint32 n_languages,
                            LacExpression *expression)
{
    gsize length = 0;

    if (!lac_database_step(database, statement))
        return LAC_NONE;

    guint32 id = number_below(database, statement, 0, LAC_MAX_ROWS);
    expression->language = number_below(database, statement, 1, n_languages);
    expression->text = lac_database_text(database, statement, 2, &length);
    expression->length = length;
    expression->key = LAC_NONE;
    expression->frequency = sqlite3_column_int64(statement, 3);
    if (length == 0 || length > LAC_MAX_EXPRESSION_BYTES)
        lac_database_damaged(database, _("an expression is empty or too long"));
    return database->failure == NULL ? id : LAC_NONE;
}

guint32 lac_read_pair(LacDatabase *database, LacStatement *statement, LacPair *pair, gint64 *origin)
{
    if (!lac_database_step(database, statement))
        return LAC_NONE;

    guint32 id = number_below(database, statement, 0, LAC_MAX_ROWS);
    pair->source = number_below(database, statement, 1, LAC_MAX_ROWS);
    pair->target = number_below(database, statement, 2, LAC_MAX_ROWS);
    pair->status = number_below(database, statement, 3, LAC_N_STATUSES);
    pair->score = sqlite3_column_type(statement, 4) == SQLITE_NULL
                      ? NAN
                      : sqlite3_column_double(statement, 4);
    pair->part_of_speech = lac_database_text(database, statement, 5, NULL);
    pair->note = lac_database_text(database, statement, 6, NULL);
    pair->origin = "";
    *origin = sqlite3_column_int64(statement, 7);
    pair->fields = lac_database_text(database, statement, 8, NULL);
    return database->failure == NULL ? id : LAC_NONE;
}

gboolean lac_orient_pair(LacDatabase *database, LacPair *pair, guint32 source_language,
                         guint32 target_language)
{
    if (source_language == LAC_NONE || target_language == LAC_NONE ||
        source_language == target_language) {
        lac_database_damaged(database, _("a pair does not link two languages"));
        return FALSE;
    }
    if (source_language > target_language) {
        guint32 source = pair->target;
        pair->target = pair->source;
        pair->source = source;
    }
    return TRUE;
}

void lac_pack_properties(LacDatabase *database, LacPack *pack)
{
    g_autoptr(LacStatement) rows =
        lac_database_prepare(database, "SELECT name, value FROM property ORDER BY name");
    LacPool columns[2] = {LAC_POOL_INIT, LAC_POOL_INIT};

    while (lac_database_step(database, rows)) {
        for (int i = 0; i < 2; i++) {
            gsize length = 0;
            const char *text = lac_database_text(database, rows, i, &length);
            lac_pool_add(&columns[i], text, length);
        }
    }
    for (int i = 0; i < 2; i++) {
        lac_pack_add_strings(pack, &columns[i].strings);
        lac_pool_clear(&columns[i]);
    }
}

void lac_filing_key(LacFolding folding, const char *text, gsize length, GString *key)
{
    if (*lac_key(folding, text, length, key) == '\0')
        g_string_append_len(key, text, (gssize)length);
}
