#include "formats/spreadsheet/sheet.h"

#include "formats/reader-private.h"
#include "formats/table/cells.h"
#include "formats/table/table.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_PROBED_SHEETS 8
#define MAX_PROBED_ROWS 50
#define MAX_REPEATS 10

struct LacSheet {
    LacReader *reader;
    LacTable *table; /* NULL while the sheet is only probed */
    gboolean stopped;
    guint rows, wide_rows; /* that were probed */

    guint64 row;
    guint n_filled; /* the row's own cells, without those merged into it */
    gsize bytes;
    guint64 all_bytes;
    guint width;
    GString *cells[LAC_MAX_COLUMNS];
    guint64 last_rows[LAC_MAX_COLUMNS];
};

static void sheet_free(LacSheet *sheet)
{
    for (guint i = 0; i < LAC_MAX_COLUMNS && sheet->cells[i] != NULL; i++)
        g_string_free(sheet->cells[i], TRUE);
    g_clear_pointer(&sheet->table, lac_table_free);
    g_free(sheet);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacSheet, sheet_free)

void lac_sheet_begin_row(LacSheet *sheet, guint64 row)
{
    guint width = 0;

    sheet->bytes = 0;
    for (guint i = 0; i < sheet->width; i++) {
        if (sheet->last_rows[i] < row)
            g_string_truncate(sheet->cells[i], 0);
        else
            width = i + 1;
        sheet->bytes += sheet->cells[i]->len;
    }
    sheet->width = width;
    sheet->row = row;
    sheet->n_filled = 0;
}

gboolean lac_sheet_set(LacSheet *sheet, guint64 column, const char *text, guint64 last_row,
                       GError **error)
{
    if (*text == '\0')
        return TRUE;
    if (column >= LAC_MAX_COLUMNS)
        return lac_input_fail(sheet->reader->input, sheet->row, error, LAC_ERROR_LIMIT,
                              _("The row has more than the limit of %d columns."), LAC_MAX_COLUMNS);
    sheet->bytes += strlen(text);
    if (sheet->bytes > LAC_MAX_LINE_BYTES)
        return lac_input_fail(sheet->reader->input, sheet->row, error, LAC_ERROR_LIMIT,
                              _("The line is longer than the limit of %u MiB."),
                              LAC_MAX_LINE_BYTES >> 20);
    for (; sheet->width <= column; sheet->width++) {
        if (sheet->cells[sheet->width] == NULL)
            sheet->cells[sheet->width] = g_string_new(NULL);
    }
    g_string_assign(sheet->cells[column], text);
    sheet->last_rows[column] = last_row;
    sheet->n_filled++;
    return TRUE;
}

static gboolean add_row(LacSheet *sheet, guint64 row, GError **error)
{
    char *cells[LAC_MAX_COLUMNS];

    /* Cells that share one text are a kind of compression. */
    sheet->all_bytes += sheet->bytes;
    if (!lac_input_admit_expansion(sheet->reader->input, sheet->all_bytes, error))
        return FALSE;
    for (guint i = 0; i < sheet->width; i++)
        cells[i] = sheet->cells[i]->str;
    sheet->stopped = !lac_table_add(sheet->table, row, cells, sheet->width, error);
    return !sheet->stopped;
}

gboolean lac_sheet_end_row(LacSheet *sheet, guint64 times, GError **error)
{
    if (sheet->n_filled == 0)
        return TRUE;
    if (sheet->table == NULL) {
        sheet->wide_rows += sheet->n_filled >= 2;
        return ++sheet->rows < MAX_PROBED_ROWS;
    }
    for (guint64 i = 0; i < MIN(times, MAX_REPEATS); i++) {
        if (!add_row(sheet, sheet->row + i, error))
            return FALSE;
    }
    if (times > MAX_REPEATS)
        lac_reader_skip(sheet->reader, sheet->row + MAX_REPEATS,
                        _("From here to line %lu, one row is repeated."),
                        (gulong)(sheet->row + times - 1));
    return TRUE;
}

/* A workbook often starts with a cover, or with a sheet left empty. */
static gboolean find_table(LacReader *reader, guint n_sheets, LacSheetFunc feed, gpointer book,
                           GError **error)
{
    guint best = 0;

    for (guint i = 0; n_sheets > 1 && i < MIN(n_sheets, MAX_PROBED_SHEETS) && best < 2; i++) {
        g_autoptr(LacSheet) sheet = g_new0(LacSheet, 1);

        sheet->reader = reader;
        if (!feed(book, i, sheet, error))
            return FALSE;

        guint rating = 2 * sheet->wide_rows > sheet->rows ? 2 : sheet->rows > 0;

        if (rating > best) {
            best = rating;
            reader->table.sheet = i;
        }
    }
    return TRUE;
}

static gboolean find_sheet(LacReader *reader, const char *wanted, GError **error)
{
    GPtrArray *names = reader->table.sheets;
    g_autoptr(GString) list = g_string_new(NULL);
    g_autofree char *folded = g_utf8_casefold(wanted, -1);
    guint64 number;

    for (guint i = 0; i < names->len; i++) {
        g_autofree char *name = g_utf8_casefold(names->pdata[i], -1);

        if (g_str_equal(name, folded)) {
            reader->table.sheet = i;
            return TRUE;
        }
        g_string_append_printf(list, "%s%s", i > 0 ? ", " : "", (char *)names->pdata[i]);
    }
    if (!g_ascii_string_to_unsigned(wanted, 10, 1, names->len, &number, NULL))
        return lac_input_fail(reader->input, 0, error, LAC_ERROR_INVALID,
                              _("There is no sheet “%s”. The sheets are: %s."), wanted, list->str);
    reader->table.sheet = number - 1;
    return TRUE;
}

gboolean lac_spreadsheet_read(LacReader *reader, const GPtrArray *names, guint n_visible,
                              LacSheetFunc feed, gpointer book, GError **error)
{
    const char *wanted = reader->options.sheet;
    g_autoptr(LacSheet) sheet = g_new0(LacSheet, 1);

    reader->table.sheet = 0;
    g_ptr_array_set_size(reader->table.sheets, 0);
    for (guint i = 0; i < names->len; i++)
        g_ptr_array_add(reader->table.sheets, g_strdup(names->pdata[i]));
    if (names->len == 0)
        return lac_input_fail(reader->input, 0, error, LAC_ERROR_FORMAT,
                              _("The file has no sheet of cells."));
    if (wanted != NULL ? !find_sheet(reader, wanted, error)
                       : !find_table(reader, n_visible, feed, book, error))
        return FALSE;
    if (wanted == NULL && names->len > 1)
        lac_reader_remark(reader, _("Only the sheet “%s” was read. Choose another with --sheet."),
                          (char *)names->pdata[reader->table.sheet]);

    sheet->reader = reader;
    sheet->table = lac_table_new(reader, 0);
    return feed(book, reader->table.sheet, sheet, error) && !sheet->stopped &&
           lac_table_finish(sheet->table, error);
}

gboolean lac_package_mentions(const LacInput *input, const char *text)
{
    gsize length;
    const guint8 *head = lac_input_head(input, &length);

    return g_str_has_prefix((const char *)head, "PK\3\4") &&
           memmem(head, length, text, strlen(text)) != NULL;
}

static gssize read_bytes(gpointer input, char *buffer, gsize size, GError **error)
{
    return lac_input_read(input, buffer, size, error);
}

gboolean lac_package_parse(LacReader *reader, const char *part, const LacXmlHandler *handler,
                           gpointer data, GError **error)
{
    g_autoptr(LacInput) member =
        part != NULL ? lac_input_open_member(reader->input, part, error) : NULL;
    LacXmlSource source = {lac_input_name(reader->input), read_bytes,
                           part != NULL ? member : reader->input};

    if (part != NULL ? member == NULL : !lac_input_rewind(reader->input, error))
        return FALSE;
    return lac_xml_parse(&source, handler, data, error);
}

guint64 lac_package_number(const LacXmlNode *element, const char *attribute, guint64 otherwise)
{
    const char *text = lac_xml_attribute(element, attribute);

    return text != NULL && g_ascii_isdigit(*text)
               ? MIN(g_ascii_strtoull(text, NULL, 10), G_MAXUINT32)
               : otherwise;
}
