#include "formats/table/cells.h"

#include <string.h>

void lac_cells_split(LacCells *row, char *line, char separator)
{
    row->count = 0;
    row->lines = 1;
    row->stray = row->open = FALSE;
    for (char *end = line; end != NULL; line = end + 1) {
        while (separator == ' ' && *line == ' ')
            line++;
        if (separator == ' ' && *line == '\0')
            return;
        row->cells[row->count++] = line;
        if (row->count == LAC_MAX_COLUMNS || (end = strchr(line, separator)) == NULL)
            return;
        *end = '\0';
    }
}

static guint count_cells(const char *line, char separator)
{
    guint count = 1;

    for (; *line != '\0' && *line != '\n'; line++)
        count += *line == separator;
    return count;
}

/* The quote that closes the one at @open, or NULL. */
static const char *find_closing(const char *open)
{
    const char *quote = strchr(open + 1, '"');

    while (quote != NULL && quote[1] == '"')
        quote = strchr(quote + 2, '"');
    return quote;
}

/* Appends the cell at @text to the buffer if it is properly quoted, and returns its end. */
static const char *take_quoted(LacCells *row, const char *text, char separator, gboolean one_line)
{
    const char *open = text + strspn(text, " ");

    /* Excel writes ="007" to keep a number text. */
    open += open[0] == '=' && open[1] == '"';
    if (*open != '"')
        return NULL;

    const char *close = find_closing(open);
    const char *end = close != NULL ? close + 1 + strspn(close + 1, " ") : NULL;

    if (close == NULL || (*end != separator && *end != '\n' && *end != '\0') ||
        (one_line && memchr(open, '\n', close - open) != NULL)) {
        row->stray = TRUE;
        row->open |= close == NULL;
        return NULL;
    }
    for (const char *at = open + 1; at < close; at++) {
        g_string_append_c(row->buffer, *at);
        row->lines += *at == '\n';
        at += *at == '"';
    }
    return end;
}

static const char *parse(LacCells *row, const char *text, char separator, gboolean one_line)
{
    const char stops[] = {'\n', separator, '\0'};

    g_string_truncate(row->buffer, 0);
    row->count = 0;
    row->lines = 1;
    row->stray = row->open = FALSE;
    do {
        const char *end = take_quoted(row, text, separator, one_line);

        row->count++;
        if (end == NULL || (row->count == LAC_MAX_COLUMNS && *end == separator)) {
            const char *start = end != NULL ? end : text;

            end = start + strcspn(start, row->count < LAC_MAX_COLUMNS ? stops : "\n");
            g_string_append_len(row->buffer, start, end - start);
        }
        g_string_append_c(row->buffer, '\0');
        text = end;
    } while (*text++ == separator);

    char *cell = row->buffer->str;

    for (guint i = 0; i < row->count; cell += strlen(cell) + 1)
        row->cells[i++] = cell;
    return text[-1] == '\0' ? text - 1 : text;
}

/* Whether the lines from @text to @end, which quotes made one @row, are better read one by one. */
static gboolean swallows_rows(const LacCells *row, const char *text, const char *end,
                              LacDialect dialect)
{
    const char *last = (const char *)memrchr(text, '\n', end - 1 - text) + 1;
    gboolean holds_tab = FALSE;

    if (dialect.separator != '\t' || dialect.width < 2)
        return FALSE;
    for (guint i = 0; i < row->count; i++)
        holds_tab |= strchr(row->cells[i], '\t') != NULL;
    if (holds_tab && row->count != dialect.width)
        return TRUE;
    return count_cells(text, '\t') >= dialect.width && count_cells(last, '\t') >= dialect.width;
}

const char *lac_cells_parse(LacCells *row, const char *text, LacDialect dialect)
{
    if (row->buffer == NULL)
        row->buffer = g_string_new(NULL);
    if (dialect.separator == ' ') {
        gsize length = strcspn(text, "\n");

        g_string_append_len(g_string_truncate(row->buffer, 0), text, length);
        lac_cells_split(row, row->buffer->str, ' ');
        return text + length + (text[length] == '\n');
    }

    const char *end = parse(row, text, dialect.separator, FALSE);

    if (row->lines > 1 && swallows_rows(row, text, end, dialect))
        return parse(row, text, dialect.separator, TRUE);
    return end;
}

void lac_cells_clear(LacCells *row)
{
    if (row->buffer != NULL)
        g_string_free(g_steal_pointer(&row->buffer), TRUE);
}
