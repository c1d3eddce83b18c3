#include "lexicon/base-source-private.h"

#include "lexicon/rows-private.h"

#include <glib/gi18n-lib.h>

typedef struct {
    LacBaseSource base;
    LacStatement *expressions;
    LacStatement *pairs;
    GHashTable *origins; /* their names, by id */
} Source;

static guint32 id_limit(LacDatabase *database, const char *table)
{
    gint64 limit = lac_database_number(database, "SELECT max(id) + 1 FROM %s", table);

    return CLAMP(limit, 0, LAC_MAX_ROWS);
}

static void read_languages(LacDatabase *database, LacPool *tags)
{
    g_autoptr(LacStatement) rows =
        lac_database_prepare(database, "SELECT id, tag FROM language ORDER BY id");

    while (lac_database_step(database, rows)) {
        gsize length = 0;
        const char *tag = lac_database_text(database, rows, 1, &length);
        if (sqlite3_column_int64(rows, 0) != lac_pool_add(tags, tag, length))
            lac_database_damaged(database, _("a language is missing"));
    }
}

static GHashTable *read_origins(LacDatabase *database)
{
    g_autoptr(LacStatement) rows = lac_database_prepare(database, "SELECT id, name FROM origin");
    GHashTable *origins = g_hash_table_new_full(NULL, NULL, NULL, g_free);

    while (lac_database_step(database, rows))
        g_hash_table_insert(origins, GSIZE_TO_POINTER(sqlite3_column_int64(rows, 0)),
                            g_strdup(lac_database_text(database, rows, 1, NULL)));
    return origins;
}

static guint32 next_expression(LacBaseSource *base, LacExpression *expression)
{
    return lac_read_expression(base->database, ((Source *)base)->expressions,
                               base->tags.strings.count, expression);
}

static guint32 next_pair(LacBaseSource *base, LacPair *pair)
{
    const Source *source = (Source *)base;
    gint64 origin = 0;
    guint32 id = lac_read_pair(base->database, source->pairs, pair, &origin);
    const char *name = g_hash_table_lookup(source->origins, GSIZE_TO_POINTER(origin));

    pair->origin = name != NULL ? name : "";
    return id;
}

static void pack_properties(LacBaseSource *base, LacPack *pack)
{
    lac_pack_properties(base->database, pack);
}

GBytes *lac_base_of_file(LacDatabase *database)
{
    g_autoptr(LacStatement) expressions = lac_select_expressions(database, TRUE);
    g_autoptr(LacStatement) pairs = lac_select_pairs(database, TRUE);
    g_autoptr(GHashTable) origins = read_origins(database);
    Source source = {{database, LAC_POOL_INIT, id_limit(database, "expression"),
                      id_limit(database, "pair"), next_expression, next_pair, pack_properties},
                     expressions,
                     pairs,
                     origins};

    read_languages(database, &source.base.tags);

    GBytes *block = lac_base_build(&source.base);
    lac_pool_clear(&source.base.tags);
    return block;
}
