#include "formats/table/layout.h"

#include "formats/reader-private.h"
#include "formats/table/cells.h"
#include "text/language.h"
#include "text/number.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_ROWS_ABOVE_HEADER 20
#define MAX_TITLE_ROWS 4
#define DEFINITION "definition"

typedef struct {
    LacLayout *layout;
    LacReader *reader;
    const LacSampleRow *body; /* the rows below the header */
    guint n_body;
} Finder;

/* What the cells of a row are as headers. */
typedef struct {
    guint filled;
    guint terms;    /* different sides and languages */
    guint wordlike; /* those of them that are also words, as "it" is */
    guint known;    /* different other known headers */
    guint unknown;
    gboolean has_frequency, has_definition;
} Reading;

gboolean lac_is_comment_line(const char *text, char separator)
{
    const char stops[] = {'\n', separator, '\0'};

    return *text == '#' && (text[strcspn(text, stops)] != separator || separator == ' ' ||
                            text[1] == ' ' || text[1] == '#');
}

char *lac_unheaded_column_name(guint column)
{
    return g_strdup_printf("column %u", column + 1);
}

/* Some tools write the header as a comment. */
static const char *header_text(char *const *cells, guint column)
{
    const char *text = cells[column];

    return column == 0 && text[0] == '#' && text[1] != '\0' ? text + 1 + strspn(text + 1, " ")
                                                            : text;
}

static Reading read_as_header(char *const *cells, guint count)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Reading reading = {0};

    for (guint i = 0; i < count; i++) {
        g_autofree char *text = g_strstrip(g_strdup(header_text(cells, i)));
        char *tag = NULL;
        LacRole role = lac_role_of_header(text, &tag);
        const char *name = lac_role_name(role) != NULL ? lac_role_name(role) : text;

        reading.filled += *text != '\0';
        reading.unknown += role == LAC_ROLE_UNKNOWN;
        reading.has_frequency |= role == LAC_ROLE_FREQUENCY;
        reading.has_definition |= lac_is_one_of(text, DEFINITION);
        if (role == LAC_ROLE_UNKNOWN ||
            !g_hash_table_add(seen, tag != NULL ? tag : g_ascii_strdown(name, -1)))
            continue;
        reading.terms += lac_role_is_term(role);
        reading.known += !lac_role_is_term(role);
        reading.wordlike +=
            tag != NULL && (lac_is_wordlike_code(text) || (strlen(text) == 3 && strlen(tag) == 3));
    }
    return reading;
}

gboolean lac_layout_names_terms(char *const *cells, guint count)
{
    Reading reading = read_as_header(cells, count);

    return reading.terms >= 2 && reading.wordlike < reading.terms;
}

static gboolean is_asked_for(const LacReader *reader, const char *cell)
{
    const char *asked[] = {reader->options.from, reader->options.to};
    g_autofree char *tag = lac_language_guess(cell);

    for (gsize i = 0; tag != NULL && i < G_N_ELEMENTS(asked); i++) {
        if (asked[i] != NULL && lac_language_choose((const char *[]){tag}, 1, asked[i], NULL) == 0)
            return TRUE;
    }
    return FALSE;
}

/* "Language 1" and "Language 2". */
static gboolean numbers_sides(const LacSampleRow *row)
{
    gsize length = strlen(row->cells[0]);

    return row->count == 2 && length > 3 && strlen(row->cells[1]) == length &&
           strncmp(row->cells[0], row->cells[1], length - 1) == 0 &&
           g_str_has_suffix(row->cells[0], "1") && g_str_has_suffix(row->cells[1], "2");
}

static gboolean is_header(LacReader *reader, const LacSampleRow *row, Reading reading)
{
    guint asked = 0, indonesian = 0;

    for (guint i = 0; i < row->count; i++) {
        asked += is_asked_for(reader, row->cells[i]);
        indonesian += g_ascii_strcasecmp(row->cells[i], "id") == 0;
    }
    if (numbers_sides(row) || (asked >= 2 && (reading.terms >= 2 || indonesian == 1)))
        return TRUE;
    if (reading.terms >= 2 && reading.wordlike > 0 && reading.terms + reading.known == 2) {
        gboolean header = reading.wordlike == 1 && reading.filled == 2;

        lac_reader_remark(reader,
                          header
                              ? _("Line %u was read as a header of languages. If it is a pair, "
                                  "use --header none.")
                              : _("Line %1$u was read as a pair. If it is a header of languages, "
                                  "use --header %1$u."),
                          (guint)row->line);
        return header;
    }
    if (reading.terms == 1 && reading.filled == 2)
        return reading.has_frequency || reading.has_definition ||
               (indonesian == 1 && reading.wordlike == 0);
    if (reading.terms == 1)
        return reading.known >= 1U + (reading.unknown == 1 && row->count == 3 && !indonesian);
    return reading.terms >= 2 || (reading.known >= 2 && reading.unknown >= 2);
}

/* A title above the header has fewer cells than the header or than a pair, or else is a few lines
 * of several words, which a separator happens to part. */
static int find_header(LacReader *reader, const LacSampleRow *rows, guint n_rows)
{
    guint widest = 0;
    gboolean prose = TRUE;

    for (guint i = 0; i < MIN(n_rows, MAX_ROWS_ABOVE_HEADER); i++) {
        guint filled = 0;

        for (guint j = 0; j < rows[i].count; j++)
            filled += *rows[i].cells[j] != '\0';
        if (filled >= 2 && filled > widest) {
            Reading reading = read_as_header(rows[i].cells, rows[i].count);

            if ((widest < 2 || reading.terms + reading.known >= 3) &&
                is_header(reader, &rows[i], reading))
                return i;
        }
        if (prose && i <= MAX_TITLE_ROWS && widest >= 2 &&
            lac_layout_names_terms(rows[i].cells, rows[i].count) &&
            is_header(reader, &rows[i], read_as_header(rows[i].cells, rows[i].count)))
            return i;
        prose &= filled < 2 || strpbrk(rows[i].cells[0], " :") != NULL;
        widest = MAX(widest, filled);
    }
    return -1;
}

/* What the columns hold */

typedef gboolean (*CellTest)(const char *cell);

static const char *cell_at(const LacSampleRow *row, guint column)
{
    return column < row->count ? row->cells[column] : "";
}

static guint count_filled(const Finder *finder, guint column)
{
    guint filled = 0;

    for (guint i = 0; i < finder->n_body; i++)
        filled += *cell_at(&finder->body[i], column) != '\0';
    return filled;
}

/* Whether the column has cells, and every one of them passes. */
static gboolean holds_only(const Finder *finder, guint column, CellTest test)
{
    for (guint i = 0; i < finder->n_body; i++) {
        const char *cell = cell_at(&finder->body[i], column);

        if (*cell != '\0' && !test(cell))
            return FALSE;
    }
    return count_filled(finder, column) > 0;
}

static gboolean is_count(const char *cell)
{
    guint64 count;

    return lac_parse_count(cell, &count) && (cell[0] != '0' || cell[1] == '\0');
}

static gboolean is_identifier(const char *cell)
{
    return strchr(cell, ' ') == NULL && strpbrk(cell, "0123456789_") != NULL;
}

static gboolean is_share(const char *cell)
{
    double score;

    return lac_parse_number(cell, &score) && score >= 0 && score <= 1;
}

static gboolean is_status(const char *cell)
{
    LacStatus status;

    return lac_status_parse(cell, &status);
}

static guint count_terms(const LacLayout *layout)
{
    guint count = 0;

    for (guint i = 0; i < layout->n_columns; i++)
        count += lac_role_is_term(layout->columns[i].role);
    return count;
}

static gboolean has_role(const LacLayout *layout, LacRole role)
{
    for (guint i = 0; i < layout->n_columns; i++) {
        if (layout->columns[i].role == role)
            return TRUE;
    }
    return FALSE;
}

static void set_role(LacColumn *column, LacRole role, const char *tag)
{
    column->role = role;
    g_free(column->tag);
    column->tag = g_strdup(tag);
}

/* "id" is Indonesian and "no" Norwegian, unless they number the rows. Beside two languages,
 * "source" says where a term is from, and a three-letter word is no third language. */
static void resolve_homonyms(Finder *finder)
{
    LacLayout *layout = finder->layout;
    guint languages = 0;

    for (guint i = 0; i < layout->n_columns; i++) {
        LacColumn *column = &layout->columns[i];

        if (layout->n_columns == 2 && lac_is_one_of(column->header, DEFINITION))
            set_role(column, LAC_ROLE_UNKNOWN, NULL);
        if (lac_is_one_of(column->header, "no") && holds_only(finder, i, is_identifier))
            set_role(column, LAC_ROLE_FIELD, NULL);
        languages += column->role == LAC_ROLE_LANGUAGE && strlen(column->tag) != 3;
    }
    for (guint i = 0; i < layout->n_columns; i++) {
        LacColumn *column = &layout->columns[i];
        gboolean asked = is_asked_for(finder->reader, column->header);

        if (lac_is_one_of(column->header, "id") && !holds_only(finder, i, is_identifier) &&
            count_filled(finder, i) > 0 && languages > 0 && (asked || i > 0 || languages == 1))
            set_role(column, LAC_ROLE_LANGUAGE, "id");
        else if (languages >= 2 && lac_role_is_term(column->role) && column->tag == NULL)
            set_role(column,
                     lac_is_one_of(column->header, "source") ? LAC_ROLE_ORIGIN : LAC_ROLE_FIELD,
                     NULL);
        else if (languages == 0 && column->role == LAC_ROLE_LANGUAGE && !asked &&
                 has_role(layout, LAC_ROLE_SOURCE) && has_role(layout, LAC_ROLE_TARGET))
            set_role(column, LAC_ROLE_FIELD, NULL);
    }
}

static gboolean may_hold_terms(const Finder *finder, guint column, guint fullest)
{
    const LacLayout *layout = finder->layout;
    guint filled = count_filled(finder, column), wider = 0;

    if (layout->columns[column].role != LAC_ROLE_UNKNOWN || (filled == 0 && fullest > 0))
        return FALSE;
    if (layout->header >= 0 && 2 * filled < fullest)
        return FALSE;
    for (guint i = column + 1; i < layout->n_columns; i++)
        wider += 2 * count_filled(finder, i) > filled && !holds_only(finder, i, is_share) &&
                 !holds_only(finder, i, is_status);
    /* An id comes before two full columns, and has digits in every row. */
    return wider < 2 || count_terms(layout) > 0 || !holds_only(finder, column, is_identifier) ||
           (finder->n_body < 3 && !holds_only(finder, column, is_count));
}

/* Where the header does not say, the terms are in the first columns that could hold them. */
static void choose_terms(Finder *finder)
{
    LacLayout *layout = finder->layout;
    guint fullest = 0, bare = 0;

    for (guint i = 0; i < layout->n_columns; i++)
        fullest = MAX(fullest, count_filled(finder, i));
    for (guint i = 0; i < layout->n_columns; i++)
        bare += *layout->columns[i].header == '\0' && may_hold_terms(finder, i, fullest);
    for (guint i = 0; i < layout->n_columns && count_terms(layout) < 2; i++) {
        LacColumn *column = &layout->columns[i];
        gboolean second = count_terms(layout) == 1;

        if (!may_hold_terms(finder, i, fullest) || (bare >= 2 && *column->header != '\0'))
            continue;
        if (second && layout->header < 0 && layout->n_columns == 2 &&
            finder->reader->options.to == NULL && holds_only(finder, 1, is_count) &&
            !holds_only(finder, 0, is_count)) {
            column->role = LAC_ROLE_FREQUENCY;
            lac_reader_remark(finder->reader, _("The numbers were read as frequencies. If they are "
                                                "translations, use --columns source,target."));
            return;
        }
        column->role =
            second && !has_role(layout, LAC_ROLE_TARGET) ? LAC_ROLE_TARGET : LAC_ROLE_SOURCE;
        if (layout->header >= 0 || i > (guint)second)
            lac_reader_remark(
                finder->reader,
                column->role == LAC_ROLE_TARGET
                    ? _("Column %u was read as the translations. Use --columns to choose.")
                    : _("Column %u was read as the terms. Use --columns to choose."),
                i + 1);
    }
}

/* Statuses are known under any header. Without one, the column after the terms is a note, as in
 * OmegaT. */
static void guess_details(Finder *finder)
{
    LacLayout *layout = finder->layout;
    gboolean after_terms = FALSE;

    for (guint i = 0; i < layout->n_columns; i++) {
        LacColumn *column = &layout->columns[i];

        if (column->role == LAC_ROLE_UNKNOWN && holds_only(finder, i, is_status))
            column->role = LAC_ROLE_STATUS;
        else if (layout->header >= 0)
            continue;
        else if (after_terms && !has_role(layout, LAC_ROLE_SCORE) &&
                 holds_only(finder, i, is_share))
            column->role = LAC_ROLE_SCORE;
        else if (after_terms && !has_role(layout, LAC_ROLE_NOTE))
            column->role = LAC_ROLE_NOTE;
        after_terms |= column->role == LAC_ROLE_TARGET;
    }
}

/* A lone language beside "translation" is the source side, and beside "term" the target. */
static void pair_off_sides(LacLayout *layout)
{
    for (guint i = 0; count_terms(layout) == 2 && i < layout->n_columns; i++) {
        LacColumn *column = &layout->columns[i];

        if (column->role == LAC_ROLE_LANGUAGE && has_role(layout, LAC_ROLE_TARGET))
            column->role = LAC_ROLE_SOURCE;
        else if (column->role == LAC_ROLE_LANGUAGE && has_role(layout, LAC_ROLE_SOURCE))
            column->role = LAC_ROLE_TARGET;
    }
}

/* A header that comes again after each column of terms, as in memoQ, describes that term. */
static void find_owners(LacLayout *layout)
{
    int owner = -1;

    for (guint i = 0; i < layout->n_columns; i++) {
        LacColumn *column = &layout->columns[i];
        gboolean repeated = column->role == LAC_ROLE_FREQUENCY;

        for (guint j = 0; j < layout->n_columns && *column->header != '\0'; j++)
            repeated |= j != i && g_str_equal(column->header, layout->columns[j].header);
        if (column->role == LAC_ROLE_FREQUENCY && owner >= 0 &&
            layout->columns[owner].role == LAC_ROLE_TARGET)
            column->role = LAC_ROLE_FIELD;
        if (lac_role_is_term(column->role))
            owner = i;
        column->owner = repeated && !lac_role_is_term(column->role) ? owner : -1;
    }
}

static void name_column(LacColumn *column, const char *header)
{
    g_clear_pointer(&column->tag, g_free);
    column->role = lac_role_of_header(header, &column->tag);
    if (g_str_has_prefix(header, LAC_FIELD_PREFIX))
        header += strlen(LAC_FIELD_PREFIX);
    if (*header != '\0') {
        g_free(column->name);
        column->name = g_strdup(header);
    }
}

static void make_columns(LacLayout *layout, const LacSampleRow *rows, guint n_rows,
                         const char *const *chosen)
{
    guint n_chosen = chosen != NULL ? g_strv_length((char **)chosen) : 0;

    layout->n_columns = MIN(n_chosen, LAC_MAX_COLUMNS);
    for (guint i = MAX(layout->header, 0); i < n_rows; i++)
        layout->n_columns = MAX(layout->n_columns, rows[i].count);
    layout->columns = g_new0(LacColumn, layout->n_columns);
    for (guint i = 0; i < layout->n_columns; i++) {
        LacColumn *column = &layout->columns[i];
        gboolean headed = layout->header >= 0 && i < rows[layout->header].count;

        column->header = g_strdup(headed ? header_text(rows[layout->header].cells, i) : "");
        column->name = lac_unheaded_column_name(i);
        name_column(column, column->header);
        if (i < n_chosen && lac_is_one_of(chosen[i], "id") && n_chosen == 2)
            set_role(column, LAC_ROLE_LANGUAGE, "id");
        else if (i < n_chosen)
            name_column(column, chosen[i]);
        else if (chosen != NULL && lac_role_is_term(column->role))
            set_role(column, LAC_ROLE_FIELD, NULL);
    }
}

gboolean lac_layout_find(LacLayout *layout, LacReader *reader, const LacSampleRow *rows,
                         guint n_rows, gboolean headerless, GError **error)
{
    const LacReadOptions *options = &reader->options;

    layout->header =
        options->header_row == 0 && !headerless ? find_header(reader, rows, n_rows) : -1;
    for (guint i = 0; options->header_row > 0 && i < n_rows; i++) {
        if (rows[i].line == (guint64)options->header_row)
            layout->header = i;
    }
    if (options->header_row > 0 && layout->header < 0)
        return lac_input_fail(reader->input, options->header_row, error, LAC_ERROR_INVALID,
                              _("This line cannot be the header: it is empty, or too far down."));

    Finder finder = {layout, reader, rows + (layout->header + 1), n_rows - (layout->header + 1)};

    make_columns(layout, rows, n_rows, options->columns);
    if (options->columns == NULL) {
        resolve_homonyms(&finder);
        choose_terms(&finder);
        guess_details(&finder);
    }
    pair_off_sides(layout);
    find_owners(layout);
    layout->n_term_columns = count_terms(layout);
    return TRUE;
}

void lac_layout_clear(LacLayout *layout)
{
    for (guint i = 0; i < layout->n_columns; i++) {
        g_free(layout->columns[i].header);
        g_free(layout->columns[i].name);
        g_free(layout->columns[i].tag);
    }
    g_free(layout->columns);
    *layout = (LacLayout){0};
}
