#include "formats/table/dialect.h"

#include "formats/table/layout.h"

#include <string.h>

#define SAMPLE_ROWS 300

/* How the first rows look when they are cut at one separator. */
typedef struct {
    guint rows;    /* without blank ones and comments */
    guint split;   /* those with several cells, and no stray quote */
    guint width;   /* their commonest number of cells */
    guint regular; /* rows of that width */
    guint soft;    /* rows where it also looks like punctuation: "0,5" or "big, large" */
    gboolean header;
    gboolean hollow; /* some row ends in the separator, and has nothing after it */
} Trial;

/* Returns the whole lines of the head, each ending in \n. */
static char *sample_text(const LacInput *input)
{
    GString *text = g_string_new(NULL);
    gsize length;

    for (const char *at = lac_input_head_text(input); *at != '\0'; at++) {
        if (*at != '\r' || at[1] != '\n')
            g_string_append_c(text, *at == '\r' ? '\n' : *at);
    }
    lac_input_head(input, &length);

    char *last = strrchr(text->str, '\n');

    if (length == LAC_HEAD_BYTES && last != NULL)
        last[1] = '\0';
    return g_string_free(text, FALSE);
}

static gboolean is_soft(const LacCells *row, char separator)
{
    for (guint i = 1; i < row->count; i++) {
        const char *before = row->cells[i - 1], *after = row->cells[i];

        if (*after == ' ' || (separator == ',' && *before != '\0' && g_ascii_isdigit(*after) &&
                              g_ascii_isdigit(before[strlen(before) - 1])))
            return TRUE;
    }
    return FALSE;
}

static guint count_filled(const LacCells *row)
{
    guint filled = 0;

    for (guint i = 0; i < row->count; i++)
        filled += *row->cells[i] != '\0';
    return filled;
}

static Trial try_separator(const char *text, char separator)
{
    g_auto(LacCells) row = {0};
    guint widths[LAC_MAX_COLUMNS + 1] = {0};
    Trial trial = {0};

    while (*text != '\0' && trial.rows < SAMPLE_ROWS) {
        if (*text == '\n' || lac_is_comment_line(text, separator)) {
            text += strcspn(text, "\n");
            text += *text == '\n';
            continue;
        }
        text = lac_cells_parse(&row, text, (LacDialect){separator});
        trial.rows += count_filled(&row) > 0;
        trial.hollow |= row.count > 1 && *row.cells[row.count - 1] == '\0';
        if (count_filled(&row) < 2 || (row.stray && separator != '\t'))
            continue;
        if (trial.split++ == 0 && separator != ' ')
            trial.header = lac_layout_names_terms(row.cells, row.count);
        trial.soft += is_soft(&row, separator);
        if (++widths[row.count] > trial.regular) {
            trial.width = row.count;
            trial.regular = widths[row.count];
        }
    }
    return trial;
}

/* Whether lines of two words are phrases of one language: then the same words come on both sides.
 */
static gboolean sides_mingle(const char *text)
{
    g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(LacCells) row = {0};
    guint rows = 0, mingled = 0;

    for (int pass = 0; pass < 2; pass++) {
        for (const char *at = text; *at != '\0';) {
            at = lac_cells_parse(&row, at, (LacDialect){' '});
            if (row.count != 2 || g_str_equal(row.cells[0], row.cells[1]))
                continue;
            if (pass == 0)
                g_hash_table_add(firsts, g_strdup(row.cells[0]));
            rows += pass;
            mingled += pass == 1 && g_hash_table_contains(firsts, row.cells[1]);
        }
    }
    return 2 * mingled > rows;
}

/* 0 if the separator does not make a table, and more the better it does. */
static guint rate(const Trial *trial, char separator, gboolean named_table, const char *text)
{
    if (trial->split == 0)
        return named_table && trial->hollow;
    if (trial->header)
        return 4 * SAMPLE_ROWS + 8;
    /* Nobody types a tab by accident. */
    if (separator == '\t')
        return 4 * trial->split >= trial->rows ? 4 * SAMPLE_ROWS + 4 : named_table;
    if (separator == '=')
        return trial->width == 2 && 10 * trial->regular >= 9 * trial->rows;
    if (separator == ' ')
        return !named_table && trial->width == 2 && trial->rows > 1 &&
               20 * trial->regular >= 19 * trial->rows && !sides_mingle(text);
    if (named_table ? 3 * trial->split < trial->rows
                    : 3 * trial->split < 2 * trial->rows ||
                          (2 * trial->soft > trial->split && 10 * trial->regular < 9 * trial->rows))
        return 0;
    return 2 + 2 * trial->split + trial->regular + (trial->split - trial->soft);
}

static char declared_separator(const char *text)
{
    text += *text == '"';
    if (g_ascii_strncasecmp(text, "sep=", 4) != 0 || !(g_ascii_ispunct(text[4]) || text[4] == '\t'))
        return '\0';
    return strchr("\n\"", text[5]) != NULL || text[5] == text[4] ? text[4] : '\0';
}

LacDialectGuess lac_dialect_guess(const LacInput *input, const char *separators)
{
    g_autofree char *text = sample_text(input);
    g_autofree char *extension = NULL;
    g_autofree char *stem = lac_path_stem(lac_input_path(input), &extension);
    gboolean named_table = g_str_equal(extension, "csv") || g_str_equal(extension, "tsv") ||
                           strchr(separators, ' ') == NULL;
    char declared[] = {declared_separator(text), '\0'};
    LacDialectGuess guess = {.declared = *declared != '\0'};
    const char *body = text + (guess.declared ? strcspn(text, "\n") : 0);
    guint best = 0;

    if (guess.declared && separators[1] != '\0')
        separators = declared;
    for (const char *separator = separators; *separator != '\0'; separator++) {
        Trial trial = try_separator(body, *separator);
        guint rating = separators[1] == '\0' ? 1 : rate(&trial, *separator, named_table, body);

        if (rating > best) {
            guess.dialect = (LacDialect){*separator, trial.width};
            guess.rival = '\0';
            best = rating;
        } else if (rating == best && rating > 1) {
            guess.rival = *separator;
        }
    }
    return guess;
}
