#include "cover.h"

#include "formats/corpus.h"
#include "formats/format.h"
#include "text/language.h"

#include <string.h>

#define PROGRESS_STEPS 10000
#define MOST_COLUMNS 64

typedef struct {
    LacSegments segments;
    LacInput *input;
    LacProgress *progress; /* the input's own, since the runner reports to the command's */
} Lines;

static gboolean next_line(LacSegments *segments, LacSegment *segment, GError **error)
{
    Lines *lines = (Lines *)segments;
    char *line;
    gsize length;

    if (!lac_input_line(lines->input, &line, &length, error))
        return FALSE;
    *segment = (LacSegment){line, length, .line = lac_input_line_number(lines->input)};
    if (segment->line % 1024 == 0)
        segments->done =
            (guint64)(PROGRESS_STEPS * MAX(lac_progress_get_fraction(lines->progress), 0));

    char *tab = memchr(line, '\t', length);
    if (tab != NULL) {
        segment->source_length = tab - line;
        segment->target = tab + 1;
        segment->target_length = strcspn(tab + 1, "\t");
        tab[0] = tab[1 + segment->target_length] = '\0';
    }
    return TRUE;
}

static gboolean rewind_lines(LacSegments *segments, GError **error)
{
    return lac_input_rewind(((Lines *)segments)->input, error);
}

static void free_lines(LacSegments *segments)
{
    Lines *lines = (Lines *)segments;

    g_clear_pointer(&lines->input, lac_input_free);
    lac_progress_unref(lines->progress);
    g_free(lines);
}

/* Whether @line names two of the lexicon's languages. In prose, a space would follow a comma. */
static gboolean is_header(const char *line, const LacSnapshot *snapshot)
{
    g_auto(GStrv) cells = g_strsplit_set(line, "\t,;\"", MOST_COLUMNS);
    guint n_languages = 0;

    for (guint i = 0; cells[i] != NULL; i++) {
        gboolean is_name = *cells[i] != '\0' && *cells[i] != ' ' && strlen(cells[i]) < 64;
        g_autofree char *tag = is_name ? lac_language_guess(cells[i]) : NULL;

        n_languages += tag != NULL && lac_snapshot_find_language(snapshot, tag, NULL) != LAC_NONE;
    }
    return n_languages >= 2;
}

/* The format that the first line calls for, or NULL. Aligners put bars between two texts. */
static const char *format_by_first_line(const LacInput *input, const LacSnapshot *snapshot)
{
    const char *head = lac_input_head_text(input);
    g_autofree char *line = g_strndup(head, strcspn(head, "\r\n"));
    gboolean has_tab = strchr(line, '\t') != NULL;

    if (is_header(line, snapshot))
        return has_tab ? "tsv" : "csv";
    return !has_tab && strstr(line, " ||| ") != NULL ? LAC_PLAIN_TEXT : NULL;
}

static gboolean has_structure(const LacInput *input)
{
    const LacFormat *format = lac_format_detect(input, NULL);

    if (format == NULL || format->words_only || g_str_equal(format->name, "tsv"))
        return FALSE;
    return format->sniff(input) == LAC_FIT_CERTAIN ||
           (!g_str_has_suffix(lac_input_path(input), ".txt") &&
            format == lac_format_for_path(lac_input_path(input), NULL));
}

LacSegments *cli_cover_open(Cli *cli, const LacCorpus *corpus, const char *translation,
                            GError **error)
{

    /* --format and --encoding belong to the lexicon if that is a file to import. */
    gboolean are_mine = lac_is_lexicon_file(cli->args[0]);
    LacReadOptions options = {are_mine ? cli->format : NULL, are_mine ? cli->encoding : NULL,
                              lac_corpus_tag(corpus, LAC_SOURCE),
                              lac_corpus_tag(corpus, LAC_TARGET)};

    if (translation != NULL || (options.format != NULL && !g_str_equal(options.format, "tsv")))
        return lac_corpus_open(cli->file, translation, &options, error);

    Lines *lines = g_new0(Lines, 1);
    g_autoptr(LacSegments) segments = &lines->segments;

    *segments = (LacSegments){next_line, rewind_lines, free_lines, .size = PROGRESS_STEPS};
    lines->progress = lac_progress_new(NULL);
    lines->input = lac_input_open(cli->file, options.encoding, lines->progress, error);
    if (lines->input == NULL)
        return NULL;
    segments->name = lac_input_name(lines->input);

    gboolean structured = options.format == NULL && has_structure(lines->input);
    options.format = structured ? NULL : format_by_first_line(lines->input, corpus->snapshot);
    if ((structured || options.format != NULL) && g_file_test(cli->file, G_FILE_TEST_IS_REGULAR))
        return lac_corpus_open(cli->file, NULL, &options, error);
    if (structured) {
        lac_input_fail(lines->input, 0, error, LAC_ERROR_AMBIGUOUS,
                       _("This is not lines of text. Give it as a file, or add --format %s."),
                       lac_format_detect(lines->input, NULL)->name);
        return NULL;
    }
    return g_steal_pointer(&segments);
}
