#include "query/corpus/report.h"

#include "base/escape.h"
#include "base/output.h"
#include "query/corpus/gaps.h"
#include "query/corpus/ranking.h"
#include "query/corpus/terms.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>

#define TOP_GAPS 100

/* States differ by their lines too, so that they survive a grey printer. */
static const char style[] =
    ":root{color-scheme:light dark}"
    "body{font:16px/1.6 system-ui,sans-serif;max-width:70em;margin:2em auto;padding:0 1em}"
    "h1{margin-bottom:0;overflow-wrap:anywhere}h2{margin-top:2em}"
    "table{border-collapse:collapse;width:100%}"
    "th,td{padding:.35em .6em;text-align:start;vertical-align:top;border-bottom:1px solid #8884}"
    "td[lang]{white-space:pre-wrap;overflow-wrap:anywhere}"
    ".number{text-align:end;white-space:nowrap;width:1%;font-variant-numeric:tabular-nums}"
    ".segments td[lang]{width:45%}.dim{opacity:.7}"
    ".totals p{display:inline-block;margin-right:3em}.totals b{font-size:2.2em;display:block}"
    ".translated{background:#33d17a33}"
    ".bilingual .known{background:#f6d32d44;text-decoration:underline solid #c88800}"
    ".approximate{background:#62a0ea33;text-decoration:underline dashed #3584e4}"
    ".inside{background:#c061cb33;text-decoration:underline dotted #9141ac}"
    ".unknown,mark{color:inherit;background:#ed333b44;font-weight:600;"
    "text-decoration:underline wavy #e01b24}"
    ".neutral{opacity:.7}.legend span,nav a{margin-right:1em}"
    "svg{max-width:36em;width:100%;font-size:12px;fill:currentColor}";

typedef struct {
    const LacCorpus *corpus;
    LacOutput *output;
    GString *out;
    guint top;
    guint n_listed; /* segments with findings */
    LacProgress *progress;
} Report;

G_GNUC_PRINTF(3, 4)
static void element(GString *out, const char *tag, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_string_append_printf(out, "<%s>", tag);
    lac_escape_markup(out, text, -1);
    g_string_append_printf(out, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

#define NUMBER "td class=\"number\""
#define NUMBER_HEAD "th class=\"number\""
#define DIM "p class=\"dim\""

static void begin_cell(const Report *report, LacSide side)
{
    g_string_append(report->out, "<td dir=\"auto\" lang=\"");
    lac_escape_attribute(report->out, lac_corpus_tag(report->corpus, side), -1);
    g_string_append(report->out, "\">");
}

static void language_heading(const Report *report, LacSide side)
{
    g_autofree char *name = lac_language_name(lac_corpus_tag(report->corpus, side));

    element(report->out, "th", "%s", name);
}

static void write_head(const Report *report, const char *lexicon_name, const LacTally *tally)
{
    const char *name = report->corpus->segments->name;
    GString *out = report->out;

    /* Translators: the tag of your language. */
    g_string_append_printf(out, "<!DOCTYPE html>\n<html lang=\"%s\">\n",
                           C_("report language", "en"));
    g_string_append(out, "<head>\n<meta charset=\"utf-8\"/>\n<meta name=\"viewport\" "
                         "content=\"width=device-width,initial-scale=1\"/>\n");
    element(out, "title", _("Coverage of %s"), name);
    g_string_append_printf(out, "<style>%s</style>\n</head>\n<body>\n", style);
    element(out, "h1", _("Coverage of %s"), name);
    element(out, DIM, _("Lexicon: %s. Segments: %'.0f."), lexicon_name, (double)tally->n_segments);

    g_string_append(out, "<div class=\"totals\">\n");
    for (LacSide side = LAC_SOURCE; side <= (tally->n_bilingual > 0 ? LAC_TARGET : LAC_SOURCE);
         side++) {
        g_autofree char *language = lac_language_name(lac_corpus_tag(report->corpus, side));

        g_string_append(out, "<p>");
        element(out, "b", _("%.1f%%"), lac_shown_percent(lac_tally_side_percent(tally, side)));
        element(out, "span", _("%s: %'.0f of %'.0f words"), language,
                (double)tally->n_covered[side], (double)tally->n_counted[side]);
        g_string_append(out, "</p>\n");
    }
    g_string_append(out, "</div>\n<nav>");
    element(out, "a href=\"#gaps\"", "%s", _("Gaps"));
    if (tally->n_bilingual > 0)
        element(out, "a href=\"#terms\"", "%s", _("Terminology"));
    element(out, "a href=\"#segments\"", "%s", _("Segments"));
    g_string_append(out, "</nav>\n");
}

static void write_curve(GString *out, const LacGaps *gaps)
{
    const LacGap *all = (const LacGap *)gaps->gaps->data;
    guint count = gaps->gaps->len;
    double now = lac_tally_percent(&gaps->tally, 0);
    double best = all[count - 1].coverage;

    g_string_append(out, "<svg viewBox=\"-10 0 570 190\" role=\"img\">");
    element(out, "title", "%s", _("Coverage by the number of gaps filled"));
    g_string_append(out, "<path d=\"M55 10V160H555\" fill=\"none\" stroke=\"#888\"/>\n<polyline "
                         "fill=\"none\" stroke=\"#3584e4\" stroke-width=\"2\" points=\"55,160");
    for (guint i = 0; i < count; i++)
        g_string_append_printf(out, " %u,%d", 55 + 500 * (i + 1) / count,
                               160 - (int)(150 * (all[i].coverage - now) / MAX(best - now, 1e-9)));
    g_string_append(out, "\"/>\n");
    element(out, "text x=\"50\" y=\"16\" text-anchor=\"end\"", _("%.1f%%"),
            lac_shown_percent(best));
    element(out, "text x=\"50\" y=\"162\" text-anchor=\"end\"", _("%.1f%%"),
            lac_shown_percent(now));
    element(out, "text x=\"55\" y=\"178\"", "0");
    element(out, "text x=\"305\" y=\"178\" text-anchor=\"middle\"", "%s", _("Gaps filled"));
    element(out, "text x=\"555\" y=\"178\" text-anchor=\"end\"", "%u", count);
    g_string_append(out, "</svg>\n");
}

static void write_gaps(const Report *report, const LacGaps *gaps)
{
    g_autofree char *summary = lac_gaps_summarize(gaps);
    GString *out = report->out;

    element(out, "h2 id=\"gaps\"", "%s", _("Gaps"));
    element(out, "p", "%s", summary);
    if (gaps->gaps->len == 0)
        return;
    write_curve(out, gaps);
    g_string_append(out, "<table>\n<tr>");
    element(out, NUMBER_HEAD, "%s", _("Count"));
    element(out, "th", "%s", _("Gap"));
    element(out, "th", "%s", _("Language"));
    element(out, "th", "%s", _("Example"));
    g_string_append(out, "</tr>\n");
    for (guint i = 0; i < gaps->gaps->len; i++) {
        const LacGap *gap = &g_array_index(gaps->gaps, LacGap, i);

        g_string_append(out, "<tr>");
        element(out, NUMBER, "%'" G_GUINT64_FORMAT, gap->count);
        begin_cell(report, gap->side);
        lac_escape_markup(out, gap->text, -1);
        g_string_append(out, "</td>");
        element(out, "td", "%s", lac_corpus_tag(report->corpus, gap->side));
        begin_cell(report, gap->side);
        if (lac_gap_n_lines(gap) > 0)
            lac_excerpt_to_markup(out,
                                  &g_array_index(gap->concordance, LacConcordanceLine, 0).excerpt,
                                  "<mark>", "</mark>");
        g_string_append(out, "</td></tr>\n");
    }
    g_string_append(out, "</table>\n");
}

static void write_findings(const LacSegment *segment, const LacTermFinding *findings,
                           guint n_findings, gpointer data)
{
    Report *report = data;
    GString *out = report->out;

    if (report->n_listed == report->top && report->top > 0)
        return;
    if (report->n_listed++ == 0) {
        g_string_append(out, "<table>\n<tr>");
        element(out, NUMBER_HEAD, "%s", _("Line"));
        language_heading(report, LAC_SOURCE);
        language_heading(report, LAC_TARGET);
        element(out, "th", "%s", _("Finding"));
        g_string_append(out, "</tr>\n");
    }
    for (guint i = 0; i < n_findings; i++) {
        g_autofree char *message = lac_term_describe(report->corpus, segment, &findings[i]);

        g_string_append(out, "<tr>");
        element(out, NUMBER, "%" G_GUINT64_FORMAT, segment->line);
        for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
            LacExcerpt excerpt = lac_term_excerpt(segment, &findings[i], side);

            begin_cell(report, side);
            lac_excerpt_to_markup(out, &excerpt, "<mark>", "</mark>");
            g_string_append(out, "</td>");
            g_free(excerpt.text);
        }
        element(out, "td", "%s", message);
        g_string_append(out, "</tr>\n");
    }
}

static gboolean write_terms(Report *report, GError **error)
{
    LacTermTally tally;

    element(report->out, "h2 id=\"terms\"", "%s", _("Terminology"));

    gsize summary_place = report->out->len;
    if (!lac_corpus_check_terms(report->corpus, write_findings, report, &tally, report->progress,
                                error))
        return FALSE;
    if (report->n_listed > 0)
        g_string_append(report->out, "</table>\n");

    g_autoptr(GString) summary = g_string_new(NULL);
    g_autofree char *text = lac_terms_summarize(&tally);
    element(summary, "p", "%s", text);
    if (report->n_listed < tally.n_segments)
        element(summary, DIM, _("Segments listed: the first %'u."), report->n_listed);
    g_string_insert(report->out, summary_place, summary->str);
    return TRUE;
}

static void write_hints(const Report *report, const LacCoveredText *text, guint32 word)
{
    guint32 count = 0;
    const LacHint *hints = lac_covered_text_hints(text, word, &count);

    for (guint32 i = 0; i < count; i++) {
        g_string_append(report->out, i == 0 ? ": " : ", ");
        lac_escape_attribute(
            report->out, lac_entry_spelling(report->corpus->snapshot, text->language, hints[i].key),
            -1);
    }
}

static void write_highlights(const Report *report, const LacCoveredText *text)
{
    const LacWord *words = text->words.words;
    GString *out = report->out;
    guint32 done = 0;

    for (guint32 first = 0, end = 0; first < text->words.n_words; first = end) {
        LacWordState state = text->states[first];
        gboolean has_hints = state == LAC_STATE_APPROXIMATE || state == LAC_STATE_INSIDE;

        for (end = first + 1; !has_hints && end < text->words.n_words &&
                              text->states[end] == state &&
                              !(words[end].flags & LAC_WORD_AFTER_PAUSE);)
            end++;
        lac_escape_markup(out, text->text + done, words[first].byte_start - done);
        g_string_append_printf(out, "<span class=\"%s\" title=\"", lac_word_state_name(state));
        lac_escape_attribute(out, lac_word_state_label(state), -1);
        write_hints(report, text, first);
        g_string_append(out, "\">");
        done = words[end - 1].byte_end;
        lac_escape_markup(out, text->text + words[first].byte_start,
                          done - words[first].byte_start);
        g_string_append(out, "</span>");
    }
    lac_escape_markup(out, text->text + done, text->length - done);
}

static void begin_segments(const Report *report, guint count, const LacTally *tally)
{
    GString *out = report->out;
    gboolean bilingual = tally->n_bilingual > 0;

    element(out, "h2 id=\"segments\"", "%s", _("Segments"));
    element(out, DIM, _("The least covered come first. Segments listed: %'u."), count);
    g_string_append_printf(out, "<p class=\"legend%s\">", bilingual ? " bilingual" : "");
    for (guint state = bilingual ? LAC_STATE_TRANSLATED : LAC_STATE_KNOWN; state < LAC_N_STATES;
         state++) {
        g_autofree char *tag = g_strdup_printf("span class=\"%s\"", lac_word_state_name(state));

        element(out, tag, "%s", lac_word_state_label(state));
    }
    g_string_append(out, "</p>\n<table class=\"segments\">\n<tr>");
    element(out, NUMBER_HEAD, "%s", _("Line"));
    element(out, NUMBER_HEAD, "%s", _("Covered"));
    language_heading(report, LAC_SOURCE);
    if (bilingual)
        language_heading(report, LAC_TARGET);
    g_string_append(out, "</tr>\n");
}

static gboolean write_segments(const Report *report, GError **error)
{
    const LacCorpus *corpus = report->corpus;
    g_autoptr(LacCoverage) coverage = lac_coverage_new(corpus->snapshot, corpus->direction, NULL,
                                                       corpus->flags | LAC_COVER_HINTS);
    GString *out = report->out;
    LacTally tally;
    g_autoptr(GArray) ranked =
        lac_corpus_rank(corpus, report->top, &tally, report->progress, error);

    if (ranked == NULL)
        return FALSE;
    begin_segments(report, ranked->len, &tally);
    lac_progress_begin(report->progress, _("Writing the report"));
    for (guint i = 0; i < ranked->len; i++) {
        const LacRankedSegment *segment = &g_array_index(ranked, LacRankedSegment, i);

        if (!lac_progress_report(report->progress, i, ranked->len, error) ||
            !lac_output_drain(report->output, error) ||
            !lac_coverage_run(coverage, segment->source, strlen(segment->source), segment->target,
                              segment->target != NULL ? strlen(segment->target) : 0,
                              report->progress, error))
            return FALSE;
        g_string_append(out, segment->target != NULL ? "<tr class=\"bilingual\">" : "<tr>");
        element(out, NUMBER, "%" G_GUINT64_FORMAT, segment->line);
        element(out, NUMBER, _("%.0f%%"),
                floor(lac_cover_percent(segment->n_covered, segment->n_counted)));
        for (LacSide side = LAC_SOURCE; side <= (tally.n_bilingual > 0 ? LAC_TARGET : LAC_SOURCE);
             side++) {
            begin_cell(report, side);
            if (side == LAC_SOURCE || segment->target != NULL)
                write_highlights(report, lac_coverage_text(coverage, side));
            g_string_append(out, "</td>");
        }
        g_string_append(out, "</tr>\n");
    }
    g_string_append(out, "</table>\n");
    return TRUE;
}

gboolean lac_corpus_report(const LacCorpus *corpus, const char *lexicon_name, guint top,
                           const char *path, LacTally *tally, LacProgress *progress, GError **error)
{
    g_autoptr(LacOutput) output = lac_output_open(path, error);
    if (output == NULL)
        return FALSE;

    Report report = {corpus, output, lac_output_buffer(output), top, .progress = progress};
    g_autoptr(LacGaps) gaps =
        lac_corpus_gaps(corpus, (LacGapOptions){TOP_GAPS, 1}, progress, error);
    if (gaps == NULL)
        return FALSE;
    if (tally != NULL)
        *tally = gaps->tally;

    write_head(&report, lexicon_name, &gaps->tally);
    write_gaps(&report, gaps);
    if ((gaps->tally.n_bilingual > 0 && !write_terms(&report, error)) ||
        !write_segments(&report, error))
        return FALSE;
    g_string_append(report.out, "</body>\n</html>\n");
    return lac_output_commit(output, error);
}
