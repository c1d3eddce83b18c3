/* The phrase tables of Moses: "source ||| target ||| scores ||| alignment ||| counts". */

#include "formats/dictionary/lines.h"
#include "formats/sides.h"
#include "lexicon/fields.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SEPARATOR "|||"
/* Of the usual four scores, this one is the probability of the target given the source. */
#define DIRECT_PROBABILITY 2

/* NAN unless @scores are all numbers. */
static double choose_score(const char *scores)
{
    double chosen = NAN;

    for (guint i = 0; scores != NULL && *scores != '\0'; i++) {
        char *end;
        double score = g_ascii_strtod(scores, &end);

        if (end == scores || !isfinite(score))
            return NAN;
        if (i == 0 || i == DIRECT_PROBABILITY)
            chosen = score;
        scores = end;
    }
    return chosen;
}

/* A rule of a hierarchical table ends in its own label, "[X]". Returns whether @phrase is free of
 * gaps, "[X][X]", which make it no expression. */
static gboolean remove_label(char *phrase)
{
    char *label = strrchr(phrase, ' ');

    if (strstr(phrase, "][") != NULL)
        return FALSE;
    if (label != NULL && label[1] == '[' && g_ascii_isupper(label[2]) &&
        g_str_has_suffix(label, "]"))
        *label = '\0';
    return TRUE;
}

static void add_phrase(LacEntry *entry, guint side, const char *phrase)
{
    static const char *const escapes[][2] = {
        {"&amp;", "&"},   {"&#124;", "|"}, {"&lt;", "<"},  {"&gt;", ">"},  {"&apos;", "'"},
        {"&quot;", "\""}, {"&#91;", "["},  {"&#93;", "]"}, {" @-@ ", "-"},
    };
    GString *text = lac_entry_add(entry, side, "", 0)->text;

    while (*phrase != '\0') {
        gsize i = *phrase == '&' || *phrase == ' ' ? 0 : G_N_ELEMENTS(escapes);

        while (i < G_N_ELEMENTS(escapes) && !g_str_has_prefix(phrase, escapes[i][0]))
            i++;
        g_string_append_c(text, i < G_N_ELEMENTS(escapes) ? *escapes[i][1] : *phrase);
        phrase += i < G_N_ELEMENTS(escapes) ? strlen(escapes[i][0]) : 1;
    }
}

static gboolean read_line(LacReader *reader, char *line, guint64 number, GError **error)
{
    LacEntry *entry = lac_reader_begin(reader, number);
    char *source = lac_lines_cut(&line, SEPARATOR);
    char *target = lac_lines_cut(&line, SEPARATOR);
    const char *scores = lac_lines_cut(&line, SEPARATOR);

    entry->details.status = LAC_STATUS_CANDIDATE;
    entry->details.score = choose_score(scores);
    if (isnan(entry->details.score)) {
        lac_reader_skip(reader, number, _("The line lacks its two phrases and their scores."));
        return TRUE;
    }
    if (!remove_label(source) || !remove_label(target)) {
        lac_reader_skip(reader, number, _("It is a rule with a gap, and not a phrase."));
        return TRUE;
    }
    add_phrase(entry, LAC_SIDE_SOURCE, source);
    add_phrase(entry, LAC_SIDE_TARGET, target);
    lac_fields_set(entry->details.fields, "scores", scores);
    lac_fields_set(entry->details.fields, "alignment", lac_lines_cut(&line, SEPARATOR));
    lac_fields_set(entry->details.fields, "counts", lac_lines_cut(&line, SEPARATOR));
    return lac_reader_emit(reader, entry, error);
}

static gboolean fits(char *line)
{
    lac_lines_cut(&line, SEPARATOR);
    lac_lines_cut(&line, SEPARATOR);
    return !isnan(choose_score(lac_lines_cut(&line, SEPARATOR)));
}

static gboolean read_moses(LacReader *reader, GError **error)
{
    lac_sides_guess(reader, NULL);
    return lac_lines_read(reader, fits, read_line, error);
}

static LacFit sniff(const LacInput *input)
{
    return lac_lines_fit(input, fits);
}

const LacFormat lac_format_moses = {
    .name = "moses",
    .label = N_("Moses phrase table"),
    .extensions = "phrase-table",
    .sniff = sniff,
    .read = read_moses,
};
