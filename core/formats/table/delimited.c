#include "formats/table/delimited.h"

#include "base/escape.h"
#include "formats/reader-private.h"
#include "formats/table/dialect.h"
#include "formats/table/grid.h"
#include "formats/table/layout.h"
#include "formats/table/table.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    LacReader *reader;
    LacDialect dialect;
    LacTable *table;
    LacCells *row;
    gboolean has_rows;

    /* Lines that were read ahead in search of a closing quote, from @start on. */
    GString *ahead;
    gsize start;
    guint64 line; /* the number of the first of them */
    gboolean ended;
} Scanner;

/* A header that was commented out still names the columns. */
static gboolean pass_comment(Scanner *scanner, const char *text, guint64 line)
{
    LacCells *row = scanner->row;

    if (*text != '#' || !lac_is_comment_line(text, scanner->dialect.separator))
        return FALSE;

    g_autofree char *copy = g_strndup(text, strcspn(text, "\n"));

    lac_cells_split(row, copy, scanner->dialect.separator);
    if (scanner->dialect.separator == ' ' || row->count < 2 || *row->cells[1] == '\0')
        return TRUE;
    if (!scanner->has_rows && lac_layout_names_terms(row->cells, row->count))
        return FALSE;
    if (scanner->dialect.separator == '\t' || *row->cells[1] != ' ')
        lac_reader_skip(scanner->reader, line, _("It starts with “#”, and was read as a comment."));
    return TRUE;
}

static gboolean add_row(Scanner *scanner, guint64 line, GError **error)
{
    LacCells *row = scanner->row;

    if (scanner->dialect.separator == ' ' && row->count > 2) {
        lac_reader_skip(scanner->reader, line, _("It has more than two words."));
        return TRUE;
    }
    scanner->has_rows |= row->count > 1 && *row->cells[1] != '\0';
    return lac_table_add(scanner->table, line, row->cells, row->count, error);
}

/* Doubles the text ahead, so that looking again and again stays linear. */
static gboolean read_ahead(Scanner *scanner, GError **error)
{
    g_autoptr(GError) failure = NULL;
    gsize wanted = 2 * (scanner->ahead->len - scanner->start), length;
    char *line;

    g_string_erase(scanner->ahead, 0, scanner->start);
    scanner->start = 0;
    while (scanner->ahead->len < wanted && !scanner->ended) {
        scanner->ended = !lac_input_line(scanner->reader->input, &line, &length, &failure);
        if (!scanner->ended)
            g_string_append_c(g_string_append_len(scanner->ahead, line, length), '\n');
    }
    if (failure == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

static gboolean read_quoted_rows(Scanner *scanner, GError **error)
{
    while (scanner->start < scanner->ahead->len) {
        const char *text = scanner->ahead->str + scanner->start;

        if (pass_comment(scanner, text, scanner->line)) {
            scanner->start += strcspn(text, "\n") + 1;
            scanner->line++;
            continue;
        }

        const char *end = lac_cells_parse(scanner->row, text, scanner->dialect);

        if (scanner->row->open && !scanner->ended &&
            scanner->ahead->len - scanner->start < LAC_MAX_CELL_BYTES) {
            if (!read_ahead(scanner, error))
                return FALSE;
            continue;
        }
        if (scanner->row->open && scanner->dialect.separator != '\t')
            return lac_input_fail(scanner->reader->input, scanner->line, error, LAC_ERROR_DAMAGED,
                                  _("A quoted cell starts here and never ends. The file is cut "
                                    "short, or a quote is missing."));
        scanner->start += end - text;
        scanner->line += scanner->row->lines;
        if (!add_row(scanner, scanner->line - scanner->row->lines, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_rows(Scanner *scanner, gboolean skip_first, GError **error)
{
    LacInput *input = scanner->reader->input;
    g_autoptr(GError) failure = NULL;
    gsize length;
    char *line;

    while (lac_input_line(input, &line, &length, &failure)) {
        scanner->line = lac_input_line_number(input);
        if ((skip_first && scanner->line == 1) || pass_comment(scanner, line, scanner->line))
            continue;
        if (memchr(line, '"', length) == NULL) {
            lac_cells_split(scanner->row, line, scanner->dialect.separator);
            if (!add_row(scanner, scanner->line, error))
                return FALSE;
            continue;
        }
        scanner->start = 0;
        g_string_append_c(g_string_assign(scanner->ahead, line), '\n');
        if (!read_quoted_rows(scanner, error))
            return FALSE;
    }
    if (failure == NULL)
        return lac_table_finish(scanner->table, error);
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

gboolean lac_read_delimited(LacReader *reader, const char *separators, GError **error)
{
    const char chosen[] = {reader->options.separator, '\0'};
    LacDialectGuess guess = lac_dialect_guess(reader->input, *chosen != '\0' ? chosen : separators);
    gboolean omegat = g_str_has_prefix(lac_input_head_text(reader->input), LAC_OMEGAT_COMMENT);

    if (guess.rival != '\0')
        return lac_input_fail(reader->input, 0, error, LAC_ERROR_AMBIGUOUS,
                              _("The columns may be parted by “%c” or by “%c”. Choose with "
                                "--separator."),
                              guess.dialect.separator, guess.rival);
    reader->table.separator = guess.dialect.separator;
    if (guess.dialect.separator == '\0')
        guess.dialect.separator = '\t';
    if (guess.dialect.separator == ' ' && reader->options.format == NULL && *chosen == '\0')
        lac_reader_remark(reader,
                          _("Each line was read as a word and its translation. If the lines "
                            "are phrases, use --format wordlist."));

    g_autoptr(LacTable) table =
        lac_table_new(reader, LAC_TABLE_GUARDED | (omegat ? LAC_TABLE_HEADERLESS : 0));
    g_autoptr(GString) ahead = g_string_new(NULL);
    g_auto(LacCells) row = {0};
    Scanner scanner = {reader, guess.dialect, table, &row, .ahead = ahead};

    return read_rows(&scanner, guess.declared, error);
}

void lac_append_delimited(GString *out, const char *const *cells, guint count, char separator)
{
    for (guint i = 0; i < count; i++) {
        if (i > 0)
            g_string_append_c(out, separator);
        lac_escape_cell(out, cells[i], separator);
    }
    g_string_append_c(out, '\n');
}

static gboolean write_delimited(LacWriter *writer, char separator, GError **error)
{
    g_auto(LacGrid) grid = {0};

    if (!lac_grid_init(&grid, writer, error))
        return FALSE;
    lac_append_delimited(writer->out, (const char **)grid.headers->pdata, grid.n_columns,
                         separator);
    for (guint32 i = 0; i < writer->n_rows; i++) {
        lac_append_delimited(writer->out, lac_grid_row(&grid, i), grid.n_columns, separator);
        if (!lac_writer_advance(writer, i + 1, error))
            return FALSE;
    }
    return TRUE;
}

static LacFit sniff(const LacInput *input, const char *separators)
{
    if (!lac_input_is_plain_text(input))
        return LAC_FIT_NONE;

    char separator = lac_dialect_guess(input, LAC_ANY_SEPARATOR).dialect.separator;
    return separator != '\0' && strchr(separators, separator) != NULL ? LAC_FIT_TABLE
                                                                      : LAC_FIT_NONE;
}

static LacFit sniff_tsv(const LacInput *input)
{
    return sniff(input, "\t");
}

static LacFit sniff_csv(const LacInput *input)
{
    return sniff(input, ";,|=");
}

static LacFit sniff_pairs(const LacInput *input)
{
    return sniff(input, " ");
}

static gboolean read_tsv(LacReader *reader, GError **error)
{
    return lac_read_delimited(reader, "\t", error);
}

static gboolean read_csv(LacReader *reader, GError **error)
{
    return lac_read_delimited(reader, "\t;,|=", error);
}

static gboolean read_pairs(LacReader *reader, GError **error)
{
    return lac_read_delimited(reader, " ", error);
}

static gboolean write_tsv(LacWriter *writer, GError **error)
{
    return write_delimited(writer, '\t', error);
}

static gboolean write_csv(LacWriter *writer, GError **error)
{
    return write_delimited(writer, ',', error);
}

static gboolean is_word(const char *text)
{
    return strpbrk(text, " \t\n") == NULL && *text != '#';
}

static gboolean write_pairs(LacWriter *writer, GError **error)
{
    for (guint32 i = 0; i < writer->n_rows; i++) {
        LacRow row = lac_writer_row(writer, i);

        if (is_word(row.source) && is_word(row.target))
            g_string_append_printf(writer->out, "%s %s\n", row.source, row.target);
        else
            writer->n_unfit++;
        if (!lac_writer_advance(writer, i + 1, error))
            return FALSE;
    }
    return TRUE;
}

const LacFormat lac_format_tsv = {
    .name = "tsv",
    .label = N_("Tab-separated values"),
    .extensions = "tsv tab",
    .sniff = sniff_tsv,
    .read = read_tsv,
    .write = write_tsv,
    .keeps = LAC_KEEPS_DETAILS | LAC_KEEPS_LANGUAGES,
    .preferred = TRUE,
};

const LacFormat lac_format_csv = {
    .name = "csv",
    .label = N_("Comma-separated values"),
    .extensions = "csv",
    .sniff = sniff_csv,
    .read = read_csv,
    .write = write_csv,
    .keeps = LAC_KEEPS_DETAILS | LAC_KEEPS_LANGUAGES,
    .preferred = TRUE,
};

const LacFormat lac_format_pairs = {
    .name = "pairs",
    .label = N_("Word pairs parted by a space"),
    .extensions = "pairs",
    .sniff = sniff_pairs,
    .read = read_pairs,
    .write = write_pairs,
};
