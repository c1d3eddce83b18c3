#include "formats/table/table.h"

#include "base/escape.h"
#include "formats/dictionary/article.h"
#include "formats/reader-private.h"
#include "formats/status-words.h"
#include "formats/table/cells.h"
#include "formats/table/layout.h"
#include "lexicon/fields.h"
#include "text/language.h"
#include "text/number.h"
#include "text/synonyms.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SAMPLE_ROWS 200
#define SAMPLE_BYTES (4U << 20)
#define SHOWN_ROWS 30
#define YES "1|x|y|yes|true|ja|sim|oui|wahr"

struct LacTable {
    LacReader *reader;
    LacTableFlags flags;
    GArray *sample; /* LacSampleRow */
    gsize sample_bytes;
    gboolean settled;

    /* PyGlossary has rows such as "#sourceLang" first, and HTML for translations. */
    gboolean has_articles;

    LacLayout layout;
    guint header_width;               /* 0 without a header, and once a row was wider */
    guint languages[LAC_MAX_COLUMNS]; /* of each column of terms */
    LacTerm *terms[LAC_MAX_COLUMNS];  /* the first from each of them, in the row at hand */
    int language_columns[2];          /* where rows name their own languages, or -1 */
};

static void clear_row(gpointer row)
{
    g_strfreev(((LacSampleRow *)row)->cells);
}

LacTable *lac_table_new(LacReader *reader, LacTableFlags flags)
{
    LacTable *table = g_new0(LacTable, 1);

    table->reader = reader;
    table->flags = flags;
    table->sample = g_array_new(FALSE, FALSE, sizeof(LacSampleRow));
    table->language_columns[0] = table->language_columns[1] = -1;
    g_array_set_clear_func(table->sample, clear_row);
    return table;
}

void lac_table_free(LacTable *table)
{
    g_array_unref(table->sample);
    lac_layout_clear(&table->layout);
    g_free(table);
}

static void set_score(LacTable *table, LacDetails *details, const LacColumn *column,
                      const char *cell)
{
    if (lac_parse_number(cell, &details->score))
        return;
    lac_fields_add(details->fields, column->name, cell);
    lac_reader_remark(table->reader, _("Scores that are no numbers were kept as a field."));
}

static void add_detail(LacTable *table, LacEntry *entry, const LacColumn *column, const char *cell)
{
    LacTerm *owner = column->owner >= 0 ? table->terms[column->owner] : NULL;
    LacDetails *details = owner != NULL ? &owner->details : &entry->details;
    LacRole role = column->role;

    if (role == LAC_ROLE_IGNORED || role == LAC_ROLE_SOURCE_LANGUAGE ||
        role == LAC_ROLE_TARGET_LANGUAGE || (column->owner >= 0 && owner == NULL))
        return;
    if (role == LAC_ROLE_TERM_INFO && strstr(cell, "NonTerm") != NULL)
        details->status = LAC_STATUS_FORBIDDEN;
    if (role == LAC_ROLE_STATUS)
        lac_status_read(table->reader, details, column->name, cell);
    else if (role == LAC_ROLE_NOTE)
        lac_details_add_note(details, cell);
    else if (role == LAC_ROLE_PART_OF_SPEECH && details->part_of_speech->len == 0)
        g_string_assign(details->part_of_speech, cell);
    else if (role == LAC_ROLE_ORIGIN && details->origin->len == 0)
        g_string_assign(details->origin, cell);
    else if (role == LAC_ROLE_FORBIDDEN && lac_is_one_of(cell, YES "|forbidden|deprecated"))
        details->status = LAC_STATUS_FORBIDDEN;
    else if (role == LAC_ROLE_FUZZY)
        details->status =
            MAX(details->status,
                lac_is_one_of(cell, YES "|fuzzy") ? LAC_STATUS_CANDIDATE : LAC_STATUS_ACCEPTED);
    else if (role == LAC_ROLE_SCORE)
        set_score(table, details, column, cell);
    else if (!(role == LAC_ROLE_FREQUENCY && owner != NULL &&
               lac_parse_count(cell, &owner->frequency)))
        lac_fields_add(details->fields, column->name, cell);
}

static LacTerm *add_synonyms(LacEntry *entry, guint language, const char *cell, const char *marks)
{
    const char *end = cell + strlen(cell);
    guint first = entry->n_terms;

    for (const char *start = cell; start <= end;) {
        const char *stop = lac_synonym_end(start, end, marks);

        lac_entry_add(entry, language, start, stop - start);
        start = g_utf8_next_char(stop);
    }
    return entry->terms[first];
}

static guint language_of(LacTable *table, guint column, char *const *cells, guint count)
{
    LacRole role = table->layout.columns[column].role;
    int own = role == LAC_ROLE_LANGUAGE ? -1 : table->language_columns[role == LAC_ROLE_TARGET];

    if (own >= 0 && (guint)own < count && *cells[own] != '\0')
        return lac_reader_language(table->reader, cells[own]);
    return table->languages[column];
}

static gboolean repeats_header(const LacLayout *layout, char *const *cells, guint count)
{
    for (guint i = 0; i < count; i++) {
        if (i >= layout->n_columns || !g_str_equal(cells[i], layout->columns[i].header))
            return FALSE;
    }
    return count >= 2 && layout->columns[0].role != LAC_ROLE_SOURCE;
}

static gboolean emit_row(LacTable *table, guint64 line, char *const *cells, guint count,
                         GError **error)
{
    const LacLayout *layout = &table->layout;
    const char *marks = table->reader->options.synonyms;
    LacEntry *entry = lac_reader_begin(table->reader, line);

    if (layout->header >= 0 && repeats_header(layout, cells, count)) {
        lac_reader_skip(table->reader, line, _("It repeats the header."));
        return TRUE;
    }
    /* An unquoted separator may have moved the cells. */
    if (count > table->header_width && table->header_width > 0 &&
        table->flags & LAC_TABLE_GUARDED) {
        lac_reader_remark(table->reader, _("Line %lu has more cells than the header."),
                          (gulong)line);
        table->header_width = 0;
    }
    if (layout->n_term_columns == 1)
        entry->kind = LAC_ENTRY_WORDS;
    for (guint i = 0; i < count; i++) {
        table->terms[i] = NULL;
        if (*cells[i] == '\0')
            continue;
        if (i >= layout->n_columns) {
            gboolean note = layout->header < 0 && i == 2;
            g_autofree char *name = lac_unheaded_column_name(i);
            LacColumn extra = {note ? LAC_ROLE_NOTE : LAC_ROLE_FIELD, .name = name, .owner = -1};

            add_detail(table, entry, &extra, cells[i]);
        } else if (!lac_role_is_term(layout->columns[i].role)) {
            add_detail(table, entry, &layout->columns[i], cells[i]);
        } else if (table->has_articles && i == 1 && lac_article_is_markup(cells[0], cells[1])) {
            lac_article_add_markup(entry, cells[i]);
        } else if (marks != NULL) {
            table->terms[i] =
                add_synonyms(entry, language_of(table, i, cells, count), cells[i], marks);
        } else {
            table->terms[i] =
                lac_entry_add(entry, language_of(table, i, cells, count), cells[i], -1);
        }
    }
    return lac_reader_emit(table->reader, entry, error);
}

static char *describe_role(const LacColumn *column)
{
    if (column->tag != NULL)
        return g_strconcat(LAC_LANGUAGE_PREFIX, column->tag, NULL);
    if (lac_role_name(column->role) != NULL)
        return g_strdup(lac_role_name(column->role));
    return g_strconcat(LAC_FIELD_PREFIX, column->name, NULL);
}

static void record_shape(LacTable *table, const LacSampleRow *rows)
{
    const LacLayout *layout = &table->layout;
    LacTableShape *shape = &table->reader->table;

    shape->header_row = layout->header >= 0 ? (int)rows[layout->header].line : LAC_NO_HEADER;
    g_ptr_array_set_size(shape->headers, 0);
    g_ptr_array_set_size(shape->roles, 0);
    g_ptr_array_set_size(shape->rows, 0);
    for (guint i = 0; i < layout->n_columns; i++) {
        g_ptr_array_add(shape->headers, g_strdup(layout->columns[i].header));
        g_ptr_array_add(shape->roles, describe_role(&layout->columns[i]));
    }
    for (guint i = layout->header + 1; i < table->sample->len && shape->rows->len < SHOWN_ROWS; i++)
        g_ptr_array_add(shape->rows, g_strdupv(rows[i].cells));
}

static void number_languages(LacTable *table)
{
    for (guint i = 0; i < table->layout.n_columns; i++) {
        const LacColumn *column = &table->layout.columns[i];
        LacRole role = column->role;

        table->languages[i] = role == LAC_ROLE_TARGET ? LAC_SIDE_TARGET : LAC_SIDE_SOURCE;
        if (role == LAC_ROLE_LANGUAGE)
            table->languages[i] = lac_reader_language(table->reader, column->tag);
        else if (role == LAC_ROLE_SOURCE || role == LAC_ROLE_TARGET)
            lac_reader_name_sides(table->reader, role == LAC_ROLE_SOURCE ? column->tag : NULL,
                                  role == LAC_ROLE_TARGET ? column->tag : NULL);
        else if (role == LAC_ROLE_SOURCE_LANGUAGE || role == LAC_ROLE_TARGET_LANGUAGE)
            table->language_columns[role == LAC_ROLE_TARGET_LANGUAGE] = i;
    }
}

static gboolean has_pair_details(const LacLayout *layout)
{
    for (guint i = 0; i < layout->n_columns; i++) {
        LacRole role = layout->columns[i].role;

        if (!lac_role_is_term(role) && role != LAC_ROLE_FREQUENCY && role != LAC_ROLE_IGNORED)
            return TRUE;
    }
    return FALSE;
}

static gboolean settle(LacTable *table, GError **error)
{
    const LacSampleRow *rows = (const LacSampleRow *)table->sample->data;
    LacLayout *layout = &table->layout;

    table->settled = TRUE;
    if (table->sample->len == 0)
        return TRUE;
    if (!lac_layout_find(layout, table->reader, rows, table->sample->len,
                         (table->flags & LAC_TABLE_HEADERLESS) != 0, error))
        return FALSE;
    record_shape(table, rows);
    if (layout->n_term_columns == 0)
        return lac_input_fail(table->reader->input, 0, error, LAC_ERROR_AMBIGUOUS,
                              _("No column holds terms. Say what each holds with --columns, as in "
                                "“en,de,note”."));
    number_languages(table);
    table->header_width = layout->header >= 0 ? rows[layout->header].count : 0;
    if (layout->n_term_columns == 1 && has_pair_details(layout))
        lac_reader_remark(table->reader,
                          _("Only one column holds terms, so there are no pairs, and the details "
                            "were left out. Use --columns to choose."));
    if (layout->header > 0)
        lac_reader_remark(table->reader, _("What stands above the header on line %u was left out."),
                          (guint)rows[layout->header].line);
    for (guint i = layout->header + 1; i < table->sample->len; i++) {
        if (!emit_row(table, rows[i].line, rows[i].cells, rows[i].count, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean take_metadata(LacTable *table, char *const *cells, guint count)
{
    if (table->sample->len > 0 || count != 2 || cells[0][0] != '#')
        return FALSE;
    if (!table->has_articles && !lac_is_one_of(cells[0], "#name|#sourcelang|#input_file_size"))
        return FALSE;

    g_autofree char *tag = lac_language_guess(cells[1]);

    lac_reader_name_sides(table->reader, g_str_equal(cells[0], "#sourceLang") ? tag : NULL,
                          g_str_equal(cells[0], "#targetLang") ? tag : NULL);
    table->has_articles = TRUE;
    table->flags |= LAC_TABLE_HEADERLESS;
    return TRUE;
}

static char *trim(char *cell)
{
    static const char no_break_space[] = "\302\240";

    while (g_ascii_isspace(*cell) || (*cell == *no_break_space && cell[1] == no_break_space[1]))
        cell += 1 + (*cell == *no_break_space);

    char *end = cell + strlen(cell);

    while (end > cell && (g_ascii_isspace(end[-1]) ||
                          (end[-1] == no_break_space[1] && end[-2] == *no_break_space)))
        end -= 1 + (end[-1] == no_break_space[1]);
    *end = '\0';
    return cell;
}

gboolean lac_table_add(LacTable *table, guint64 line, char **cells, guint count, GError **error)
{
    for (guint i = 0; i < count; i++) {
        cells[i] = trim(cells[i]);
        if (table->flags & LAC_TABLE_GUARDED)
            cells[i] = (char *)lac_unguard_cell(cells[i]);
    }
    while (count > 0 && *cells[count - 1] == '\0')
        count--;
    if (count == 0 || take_metadata(table, cells, count))
        return TRUE;
    if (table->settled)
        return emit_row(table, line, cells, count, error);

    LacSampleRow row = {line, g_new0(char *, count + 1), count};

    for (guint i = 0; i < count; i++) {
        row.cells[i] = g_strdup(cells[i]);
        table->sample_bytes += strlen(cells[i]);
    }
    g_array_append_val(table->sample, row);
    return (table->sample->len < SAMPLE_ROWS && table->sample_bytes < SAMPLE_BYTES) ||
           settle(table, error);
}

gboolean lac_table_finish(LacTable *table, GError **error)
{
    return table->settled || settle(table, error);
}
