#include "formats/preview.h"

#include "formats/plan.h"
#include "formats/table/role.h"
#include "text/language.h"

#define SHOWN_ROWS 30
#define SHOWN_LANGUAGES 6
#define SHOWN_BYTES 300

typedef struct {
    LacPreview *preview;
    guint languages[SHOWN_LANGUAGES]; /* the reader's number for each column */
    guint n_columns;
} Glance;

static guint column_of(Glance *glance, guint language)
{
    guint column = 0;

    while (column < glance->n_columns && glance->languages[column] != language)
        column++;
    if (column == glance->n_columns && column < SHOWN_LANGUAGES)
        glance->languages[glance->n_columns++] = language;
    return column;
}

static gboolean take_entry(LacReader *reader, const LacEntry *entry, GError **error)
{
    Glance *glance = reader->data;
    GString *cells[SHOWN_LANGUAGES];
    char **row = g_new0(char *, SHOWN_LANGUAGES + 1);

    for (guint i = 0; i < SHOWN_LANGUAGES; i++)
        cells[i] = g_string_new(NULL);
    for (guint i = 0; i < entry->n_terms; i++) {
        const LacTerm *term = entry->terms[i];
        guint column = term->language != LAC_NONE ? column_of(glance, term->language) : LAC_NONE;

        if (column < SHOWN_LANGUAGES && cells[column]->len < SHOWN_BYTES)
            g_string_append_printf(cells[column], "%s%s", cells[column]->len > 0 ? "; " : "",
                                   term->text->str);
    }
    for (guint i = 0; i < SHOWN_LANGUAGES; i++) {
        row[i] = g_utf8_make_valid(cells[i]->str, -1);
        g_string_free(cells[i], TRUE);
    }
    g_ptr_array_add(glance->preview->rows, row);
    glance->preview->has_scores |= !isnan(entry->details.score);
    return glance->preview->rows->len < SHOWN_ROWS;
}

static void replace(GPtrArray **array, GPtrArray *other)
{
    g_ptr_array_unref(*array);
    *array = g_ptr_array_ref(other);
}

static void describe_columns(const Glance *glance, const LacReader *reader)
{
    LacPreview *preview = glance->preview;

    preview->separator = reader->table.separator;
    preview->header_row = reader->table.header_row;
    preview->sheet = reader->table.sheet;
    preview->is_table = reader->table.roles->len > 0 || preview->separator != '\0';
    replace(&preview->sheets, reader->table.sheets);
    if (preview->is_table) {
        replace(&preview->headers, reader->table.headers);
        replace(&preview->roles, reader->table.roles);
        replace(&preview->rows, reader->table.rows);
        return;
    }
    for (guint i = 0; i < glance->n_columns; i++) {
        const char *tag = reader->tags->pdata[glance->languages[i]];
        LacRole side = glance->languages[i] == LAC_SIDE_SOURCE ? LAC_ROLE_SOURCE : LAC_ROLE_TARGET;

        g_ptr_array_add(preview->headers, g_strdup(""));
        g_ptr_array_add(preview->roles, tag != NULL ? g_strconcat(LAC_LANGUAGE_PREFIX, tag, NULL)
                                                    : g_strdup(lac_role_name(side)));
    }
}

static void offer_languages(LacPreview *preview, const GPtrArray *tags)
{
    for (guint i = 0; i < tags->len; i++) {
        if (tags->pdata[i] != NULL && !lac_language_is_unnamed(tags->pdata[i]))
            g_ptr_array_add(preview->languages,
                            g_strconcat(LAC_LANGUAGE_PREFIX, tags->pdata[i], NULL));
    }
}

static void describe_languages(LacPreview *preview, LacReader *reader, const LacSnapshot *snapshot)
{
    g_autoptr(GPtrArray) have = g_ptr_array_new();
    g_auto(LacPlan) plan = {0};

    for (guint32 i = 0; i < lac_snapshot_n_languages(snapshot); i++)
        g_ptr_array_add(have, (char *)lac_snapshot_language(snapshot, i));
    offer_languages(preview, reader->tags);
    offer_languages(preview, have);
    reader->options.from = reader->options.to = NULL;
    lac_plan_make(&plan, reader, have, NULL);
    for (guint i = 0; i < reader->tags->len; i++) {
        gboolean is_side = i <= LAC_SIDE_TARGET && reader->sides_used[i];

        preview->n_languages += reader->tags->pdata[i] != NULL;
        preview->has_unnamed_side |= is_side && reader->tags->pdata[i] == NULL;
        if (is_side)
            preview->sides[i] = g_strdup(plan.tags->pdata[i]);
    }
}

LacPreview *lac_preview_new(LacSnapshot *snapshot, const char *path, const LacReadOptions *options,
                            LacProgress *progress)
{
    static const LacSink sink = {take_entry};
    LacPreview *preview = g_new0(LacPreview, 1);
    g_autoptr(LacReader) reader = lac_reader_open(path, options, progress, &preview->error);
    Glance glance = {preview};

    preview->sheets = g_ptr_array_new();
    preview->languages = g_ptr_array_new_with_free_func(g_free);
    preview->headers = g_ptr_array_new_with_free_func(g_free);
    preview->roles = g_ptr_array_new_with_free_func(g_free);
    preview->rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    if (reader == NULL)
        return preview;
    lac_reader_run(reader, &sink, &glance, &preview->error);
    preview->format = reader->format;
    if (*lac_input_head_text(reader->input) != '\0')
        preview->encoding = g_strdup(lac_input_encoding(reader->input));
    describe_columns(&glance, reader);
    describe_languages(preview, reader, snapshot);
    return preview;
}

void lac_preview_free(LacPreview *preview)
{
    g_clear_error(&preview->error);
    g_ptr_array_unref(preview->sheets);
    g_ptr_array_unref(preview->languages);
    g_ptr_array_unref(preview->headers);
    g_ptr_array_unref(preview->roles);
    g_ptr_array_unref(preview->rows);
    g_free(preview->encoding);
    g_free(preview->sides[0]);
    g_free(preview->sides[1]);
    g_free(preview);
}
