/* Reading what a run found, and the names of it. */
#include "base/error.h"
#include "query/coverage/coverage.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const struct {
    const char *name, *label;
} states[LAC_N_STATES] = {
    {"translated", NC_("word state", "Translated")},
    {"known", NC_("word state", "Known")},
    {"approximate", NC_("word state", "Approximate")},
    {"inside", NC_("word state", "Inside an entry")},
    {"unknown", NC_("word state", "Unknown")},
    {"neutral", NC_("word state", "Neutral")},
};

const char *lac_word_state_name(LacWordState state)
{
    return states[state].name;
}

const char *lac_word_state_label(LacWordState state)
{
    return g_dpgettext2(GETTEXT_PACKAGE, "word state", states[state].label);
}

gboolean lac_cover_parse_accept(const char *list, LacCoverFlags *flags, GError **error)
{
    g_auto(GStrv) names = g_strsplit(list, ",", -1);

    for (guint i = 0; names[i] != NULL; i++) {
        const char *name = g_strstrip(names[i]);

        if (g_str_equal(name, states[LAC_STATE_APPROXIMATE].name))
            *flags |= LAC_COVER_ACCEPT_APPROXIMATE;
        else if (g_str_equal(name, states[LAC_STATE_INSIDE].name))
            *flags |= LAC_COVER_ACCEPT_INSIDE;
        else
            return lac_fail(error, LAC_ERROR_INVALID,
                            _("“%s” cannot be accepted. Name approximate, inside, or both with a "
                              "comma between them."),
                            name);
    }
    return TRUE;
}

double lac_cover_percent(guint64 n_covered, guint64 n_counted)
{
    return n_counted > 0 ? 100.0 * (double)n_covered / (double)n_counted : 100.0;
}

double lac_shown_percent(double percent)
{
    /* An exact tenth may be stored as a little less. */
    return (guint)(percent * 10 + 1e-11) / 10.0;
}

const LacHint *lac_covered_text_hints(const LacCoveredText *text, guint32 word, guint32 *n_hints)
{
    guint32 low = 0, high = text->n_hints;

    while (low < high) {
        guint32 middle = low + (high - low) / 2;

        if (text->hints[middle].word < word)
            low = middle + 1;
        else
            high = middle;
    }
    while (high < text->n_hints && text->hints[high].word == word)
        high++;
    *n_hints = high - low;
    return *n_hints > 0 ? &text->hints[low] : NULL;
}

LacStretch lac_covered_text_stretch(const LacCoveredText *text, guint32 first, guint32 end)
{
    const LacWord *from = &text->words.words[first], *to = &text->words.words[end - 1];

    return (LacStretch){first, end, from->byte_start, to->byte_end, from->start, to->end};
}

/* How many characters of the text's key from @start to @end are not spaces. */
static guint count_marks(const LacCoveredText *text, guint32 start, guint32 end)
{
    guint count = 0;

    for (guint32 i = start; i < end; i++)
        count += text->words.boundaries[i] && text->words.key[i] != ' ';
    return count;
}

static gboolean is_mark(const char *character, const char *end)
{
    gunichar c = g_utf8_get_char_validated(character, end - character);

    return !g_unichar_validate(c) ||
           (g_unichar_isgraph(c) && !g_unichar_isspace(c) && !g_unichar_ismark(c));
}

LacStretch lac_covered_text_place(const LacCoveredText *text, const LacSpot *spot)
{
    LacStretch place = lac_covered_text_stretch(text, spot->first, spot->end);
    guint before = count_marks(text, spot->key_start, text->words.words[spot->first].key_start);
    guint after = count_marks(text, text->words.words[spot->end - 1].key_end, spot->key_end);
    const char *end = text->text + text->length;

    for (const char *at = text->text + place.byte_start;
         before > 0 && (at = g_utf8_find_prev_char(text->text, at)) != NULL; place.start--) {
        before -= is_mark(at, end);
        place.byte_start = at - text->text;
    }
    for (const char *at = text->text + place.byte_end; after > 0 && at < end; place.end++) {
        after -= is_mark(at, end);
        at = MIN(g_utf8_next_char(at), end);
        place.byte_end = at - text->text;
    }
    return place;
}

gboolean lac_spot_matches(const LacSpot *spot, const LacSnapshot *snapshot, guint32 expression)
{
    const char *text = lac_snapshot_text(snapshot, expression);

    return lac_snapshot_is_known(snapshot, expression) &&
           ((spot->flags & LAC_SPOT_CAPITALS) != 0 || !lac_is_acronym(text, strlen(text)));
}

const char *lac_entry_spelling(const LacSnapshot *snapshot, guint32 language, guint32 key)
{
    for (LacIds ids = lac_snapshot_expressions_of(snapshot, language, key); lac_ids_next(&ids);) {
        if (lac_snapshot_is_known(snapshot, ids.id))
            return lac_snapshot_text(snapshot, ids.id);
    }
    return "";
}
