#include "formats/table/grid.h"

#include "base/json.h"
#include "formats/format.h"
#include "formats/table/layout.h"
#include "lexicon/fields.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_FIELDS 1000
#define ROLE_BIT(role) (1U << (role))

static void add_column(LacGrid *grid, LacRole role, char *header)
{
    g_array_append_val(grid->roles, role);
    g_ptr_array_add(grid->headers, header);
    grid->n_columns++;
}

static const char *field_name(LacGrid *grid, const LacField *field)
{
    return g_string_append_len(g_string_truncate(grid->values, 0), field->name, field->name_length)
        ->str;
}

/* Returns the roles that some row needs, and lists the names of the fields. An origin that is the
 * same file for all is left to the name of the new file. */
static guint survey(LacGrid *grid, GPtrArray *names)
{
    const LacWriter *writer = grid->writer;
    const char *origin = writer->n_rows > 0 ? lac_writer_row(writer, 0).pair.origin : "";
    guint needed =
        *origin != '\0' && !lac_origin_is_file_name(origin) ? ROLE_BIT(LAC_ROLE_ORIGIN) : 0;

    for (guint32 i = 0; i < writer->n_rows && names->len <= MAX_FIELDS; i++) {
        LacRow row = lac_writer_row(writer, i);
        LacField field;

        needed |= (row.pair.status != LAC_STATUS_ACCEPTED) << LAC_ROLE_STATUS |
                  !isnan(row.pair.score) << LAC_ROLE_SCORE |
                  (*row.pair.part_of_speech != '\0') << LAC_ROLE_PART_OF_SPEECH |
                  (*row.pair.note != '\0') << LAC_ROLE_NOTE |
                  (row.pair.origin != origin && !g_str_equal(row.pair.origin, origin))
                      << LAC_ROLE_ORIGIN;
        if (row.source_language != writer->from || row.target_language != writer->to)
            needed |= ROLE_BIT(LAC_ROLE_SOURCE_LANGUAGE) | ROLE_BIT(LAC_ROLE_TARGET_LANGUAGE);
        while (lac_fields_next(&row.pair.fields, &field)) {
            if (g_hash_table_contains(grid->field_columns, field_name(grid, &field)))
                continue;
            g_ptr_array_add(names, g_strdup(grid->values->str));
            g_hash_table_insert(grid->field_columns, g_strdup(grid->values->str),
                                GUINT_TO_POINTER(names->len - 1));
        }
    }
    return needed;
}

/* Whether a header of the two tags reads back as those languages, and not as a pair or as ids. */
static gboolean tags_make_header(const LacWriter *writer)
{
    char *cells[] = {(char *)writer->from, (char *)writer->to};

    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++) {
        g_autofree char *tag = NULL;

        lac_role_of_header(cells[i], &tag);
        if (g_strcmp0(tag, cells[i]) != 0 || strlen(tag) == 3 || g_str_equal(tag, "no"))
            return FALSE;
    }
    return lac_layout_names_terms(cells, G_N_ELEMENTS(cells));
}

static char *field_header(const char *name)
{
    LacRole role = lac_role_of_header(name, NULL);
    gboolean plain = role <= LAC_ROLE_FIELD && !g_str_has_prefix(name, LAC_FIELD_PREFIX) &&
                     !lac_is_one_of(name, "id");

    return g_strconcat(plain ? "" : LAC_FIELD_PREFIX, name, NULL);
}

gboolean lac_grid_init(LacGrid *grid, LacWriter *writer, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    grid->writer = writer;
    grid->headers = g_ptr_array_new_with_free_func(g_free);
    grid->roles = g_array_new(FALSE, FALSE, sizeof(LacRole));
    grid->field_columns = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    grid->values = g_string_new(NULL);
    grid->score_column = -1;

    guint needed = survey(grid, names);
    gboolean unnamed = lac_language_is_unnamed(writer->from) && lac_language_is_unnamed(writer->to);

    if (names->len > MAX_FIELDS)
        return lac_fail(error, LAC_ERROR_LIMIT,
                        _("The pairs have more than %d different fields, which is too many for a "
                          "table. Export JSON Lines instead."),
                        MAX_FIELDS);
    if (!unnamed && !tags_make_header(writer))
        needed |= ROLE_BIT(LAC_ROLE_SOURCE_LANGUAGE) | ROLE_BIT(LAC_ROLE_TARGET_LANGUAGE);

    gboolean tagged = !unnamed && !(needed & ROLE_BIT(LAC_ROLE_SOURCE_LANGUAGE));

    add_column(grid, LAC_ROLE_SOURCE,
               g_strdup(tagged ? writer->from : lac_role_name(LAC_ROLE_SOURCE)));
    add_column(grid, LAC_ROLE_TARGET,
               g_strdup(tagged ? writer->to : lac_role_name(LAC_ROLE_TARGET)));
    for (LacRole role = LAC_ROLE_SOURCE_LANGUAGE; role <= LAC_ROLE_ORIGIN; role++) {
        if (needed & ROLE_BIT(role) && role == LAC_ROLE_SCORE)
            grid->score_column = grid->n_columns;
        if (needed & ROLE_BIT(role))
            add_column(grid, role, g_strdup(lac_role_name(role)));
    }
    for (guint i = 0; i < names->len; i++)
        add_column(grid, LAC_ROLE_FIELD, field_header(names->pdata[i]));
    grid->cells = g_new(const char *, grid->n_columns);
    return TRUE;
}

static const char *cell_of(LacGrid *grid, const LacRow *row, LacRole role)
{
    switch (role) {
    case LAC_ROLE_SOURCE:
        return row->source;
    case LAC_ROLE_TARGET:
        return row->target;
    case LAC_ROLE_SOURCE_LANGUAGE:
        return row->source_language;
    case LAC_ROLE_TARGET_LANGUAGE:
        return row->target_language;
    case LAC_ROLE_STATUS:
        return lac_status_name(row->pair.status);
    case LAC_ROLE_SCORE:
        return isnan(row->pair.score) ? "" : lac_format_double(grid->score, row->pair.score);
    case LAC_ROLE_PART_OF_SPEECH:
        return row->pair.part_of_speech;
    case LAC_ROLE_NOTE:
        return row->pair.note;
    case LAC_ROLE_ORIGIN:
        return row->pair.origin;
    default:
        return "";
    }
}

const char *const *lac_grid_row(LacGrid *grid, guint32 i)
{
    LacRow row = lac_writer_row(grid->writer, i);
    guint first_field = grid->n_columns - g_hash_table_size(grid->field_columns);
    const char *fields = g_string_assign(grid->values, row.pair.fields)->str;
    LacField field;

    for (guint column = 0; column < grid->n_columns; column++)
        grid->cells[column] = cell_of(grid, &row, g_array_index(grid->roles, LacRole, column));
    /* The separators of the copy become the ends of its strings. */
    while (lac_fields_next(&fields, &field)) {
        ((char *)field.name)[field.name_length] = '\0';
        ((char *)field.value)[field.value_length] = '\0';
        grid->cells[first_field + GPOINTER_TO_UINT(g_hash_table_lookup(grid->field_columns,
                                                                       field.name))] = field.value;
    }
    return grid->cells;
}

void lac_grid_clear(LacGrid *grid)
{
    if (grid->writer == NULL)
        return;
    g_ptr_array_unref(grid->headers);
    g_array_unref(grid->roles);
    g_hash_table_unref(grid->field_columns);
    g_string_free(grid->values, TRUE);
    g_free(grid->cells);
    *grid = (LacGrid){0};
}
