/* Every cell but a score is written as text, so none is ever taken for a formula or a date. */
#include "formats/spreadsheet/xlsx-library.h"
#include "formats/spreadsheet/xlsx.h"
#include "formats/table/grid.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>

#define MAX_CELL_CHARS 32767
/* A number keeps no more, so a longer score stays text. */
#define MAX_DIGITS 15
#define TERM_WIDTH 36
#define DETAIL_WIDTH 18
#define BLOCK_BYTES 65536

typedef struct {
    const LacXlsxLibrary *library;
    LacWriter *writer;
    LacGrid *grid;
    lxw_worksheet *sheet;
    guint32 n_rows; /* so far */
    GString *text;
} Sheet;

/* libxlsxwriter escapes control characters, but not these. */
static const char *escape(GString *out, const char *text)
{
    if (strpbrk(text, "_\357") == NULL)
        return text;
    g_string_truncate(out, 0);
    for (; *text != '\0'; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);

        if (lac_xlsx_is_escape(text) || character == 0xfffe || character == 0xffff)
            g_string_append_printf(out, "_x%04X_", character);
        else
            g_string_append_unichar(out, character);
    }
    return out->str;
}

static gboolean fits(Sheet *sheet, const char *const *cells)
{
    for (guint i = 0; i < sheet->grid->n_columns; i++) {
        if (g_utf8_strlen(escape(sheet->text, cells[i]), -1) > MAX_CELL_CHARS)
            return FALSE;
    }
    return TRUE;
}

static void write_row(Sheet *sheet, const char *const *cells, lxw_format *format)
{
    for (guint i = 0; i < sheet->grid->n_columns; i++) {
        if (*cells[i] == '\0')
            continue;
        if ((int)i == sheet->grid->score_column && sheet->n_rows > 0 &&
            strlen(cells[i]) <= MAX_DIGITS)
            sheet->library->worksheet_write_number(sheet->sheet, sheet->n_rows, i,
                                                   g_ascii_strtod(cells[i], NULL), NULL);
        else
            sheet->library->worksheet_write_string(sheet->sheet, sheet->n_rows, i,
                                                   escape(sheet->text, cells[i]), format);
    }
    sheet->n_rows++;
}

static gboolean fill_sheet(Sheet *sheet, lxw_workbook *book, GError **error)
{
    lxw_format *text = sheet->library->workbook_add_format(book),
               *bold = sheet->library->workbook_add_format(book);
    LacGrid *grid = sheet->grid;

    sheet->library->format_set_num_format(text, "@");
    sheet->library->format_set_bold(bold);
    for (guint i = 0; i < grid->n_columns; i++)
        sheet->library->worksheet_set_column(sheet->sheet, i, i, i < 2 ? TERM_WIDTH : DETAIL_WIDTH,
                                             (int)i == grid->score_column ? NULL : text);
    sheet->library->worksheet_freeze_panes(sheet->sheet, 1, 0);
    write_row(sheet, (const char *const *)grid->headers->pdata, bold);
    for (guint32 i = 0; i < sheet->writer->n_rows; i++) {
        const char *const *cells = lac_grid_row(grid, i);

        if (fits(sheet, cells))
            write_row(sheet, cells, text);
        else
            sheet->writer->n_unfit++;
        if (!lac_writer_advance(sheet->writer, i + 1, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean write_book(LacWriter *writer, LacGrid *grid, const char *path, GError **error)
{
    LacXlsxLibrary library;

    if (!lac_xlsx_library_load(&library, error))
        return FALSE;

    lxw_workbook_options options = {.constant_memory = TRUE, .tmpdir = (char *)g_get_tmp_dir()};
    lxw_workbook *book = library.workbook_new_opt(path, &options);
    g_autoptr(GString) text = g_string_new(NULL);
    Sheet sheet = {&library, writer,
                   grid,     book != NULL ? library.workbook_add_worksheet(book, NULL) : NULL,
                   0,        text};

    if (sheet.sheet == NULL) {
        library.lxw_workbook_free(book);
        return lac_fail_errno(error, g_get_tmp_dir(), errno);
    }

    /* Only closing the workbook closes its own temporary file. */
    gboolean filled = fill_sheet(&sheet, book, error);
    gboolean spilled = fflush(sheet.sheet->file) == 0 && !ferror(sheet.sheet->file);
    gboolean closed = library.workbook_close(book) == LXW_NO_ERROR;

    return filled && ((spilled && closed) || lac_fail_errno(error, g_get_tmp_dir(), ENOSPC));
}

static gboolean copy_book(LacWriter *writer, int fd, GError **error)
{
    g_autofree char *block = g_malloc(BLOCK_BYTES);
    gssize count;

    while ((count = read(fd, block, BLOCK_BYTES)) > 0) {
        g_string_append_len(writer->out, block, count);
        if (!lac_writer_advance(writer, writer->n_rows, error))
            return FALSE;
    }
    return count == 0 || lac_fail_errno(error, g_get_tmp_dir(), errno);
}

gboolean lac_xlsx_write(LacWriter *writer, GError **error)
{
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "lacuna-XXXXXX", NULL);
    g_auto(LacGrid) grid = {0};

    if (writer->n_rows >= LXW_ROW_MAX)
        return lac_fail(error, LAC_ERROR_LIMIT,
                        _("A sheet holds at most %'d pairs. Export fewer, or choose TSV."),
                        LXW_ROW_MAX - 1);
    if (!lac_grid_init(&grid, writer, error))
        return FALSE;

    /* The library writes only to a file of its own. */
    int fd = g_mkstemp(path);

    if (fd < 0)
        return lac_fail_errno(error, path, errno);

    gboolean written = write_book(writer, &grid, path, error) && copy_book(writer, fd, error);

    g_unlink(path);
    close(fd);
    return written;
}
