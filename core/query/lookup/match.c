#include "query/lookup/match.h"

#include "query/lookup/indexes-private.h"

#include <glib/gi18n-lib.h>

/* Beyond this, marks would be noise. */
#define MAX_MARKED_EDITS 6

#define CONFIRMING_MATCHES 5

const char *lac_match_kind_name(LacMatchKind kind)
{
    static const char *const names[] = {
        [LAC_MATCH_EXACT] = "exact",         [LAC_MATCH_ACCENTS] = "accents",
        [LAC_MATCH_INFLECTED] = "inflected", [LAC_MATCH_PREFIX] = "prefix",
        [LAC_MATCH_WORDS] = "words",         [LAC_MATCH_EDITS] = "edits",
        [LAC_MATCH_SOUND] = "sound",         [LAC_MATCH_SIMILAR] = "similar",
        [LAC_MATCH_PATTERN] = "pattern",     [LAC_MATCH_NEAR_WORD] = "near-word",
    };

    return names[kind];
}

char *lac_match_explain(const LacMatch *match)
{
    static const char *const reasons[] = {
        [LAC_MATCH_EXACT] = N_("exact match"),
        [LAC_MATCH_ACCENTS] = N_("other accents"),
        [LAC_MATCH_INFLECTED] = N_("another form"),
        [LAC_MATCH_PREFIX] = N_("starts with it"),
        [LAC_MATCH_WORDS] = N_("contains it"),
        [LAC_MATCH_SOUND] = N_("sounds alike"),
        [LAC_MATCH_NEAR_WORD] = N_("contains a similar word"),
        [LAC_MATCH_PATTERN] = N_("fits the pattern"),
    };

    if (match->kind == LAC_MATCH_EDITS)
        return g_strdup_printf(ngettext("%u edit away", "%u edits away", match->distance),
                               match->distance);
    if (match->kind == LAC_MATCH_SIMILAR)
        /* Translators: the share of pairs of letters that two words have in common. */
        return g_strdup_printf(_("%.0f%% alike"), 100 * match->similarity);
    return g_strdup(_(reasons[match->kind]));
}

const char *lac_match_next_translation(const LacMatch *match, const LacSnapshot *snapshot,
                                       LacDirection direction, LacIds *pairs)
{
    while (lac_ids_next(pairs)) {
        LacPair pair;

        if (lac_snapshot_pair_in(snapshot, pairs->id, direction, &pair) &&
            lac_status_counts(pair.status))
            return lac_snapshot_text(snapshot, lac_pair_other(&pair, match->expression));
    }
    return NULL;
}

/* Writes the key of @text, and for each of its characters the mark of the one it comes from. */
static void trace_key(LacFolding folding, const char *text, GString *key, GArray *origins)
{
    g_autoptr(GString) folded = g_string_new(NULL);

    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        LacMark origin = {at - text, g_utf8_next_char(at) - text};

        lac_key(folding, at, origin.end - origin.start, folded);
        if (g_unichar_isspace(g_utf8_get_char(at)) && !g_str_has_suffix(key->str, " "))
            g_string_assign(folded, " ");
        g_string_append(key, folded->str);
        for (glong n = g_utf8_strlen(folded->str, -1); n > 0; n--)
            g_array_append_val(origins, origin);
    }
}

void lac_match_mark(const LacMatch *match, const LacSnapshot *snapshot, const char *query,
                    GArray *marks)
{
    g_array_set_size(marks, 0);
    if (match->kind == LAC_MATCH_PREFIX || match->kind == LAC_MATCH_WORDS || match->distance == 0 ||
        (match->distance > MAX_MARKED_EDITS && match->kind != LAC_MATCH_NEAR_WORD))
        return;

    LacFolding folding = lac_snapshot_folding(snapshot, match->language);
    g_autoptr(GString) typed = g_string_new(NULL);
    g_autoptr(GString) key = g_string_new(NULL);
    g_autoptr(GArray) origins = g_array_new(FALSE, FALSE, sizeof(LacMark));
    g_autoptr(GArray) differences = g_array_new(FALSE, FALSE, sizeof(LacDifference));
    g_auto(LacRuler) ruler = {0};

    lac_key(folding, query, strlen(query), typed);
    trace_key(folding, lac_snapshot_text(snapshot, match->expression), key, origins);
    lac_ruler_set(&ruler, LAC_METRIC_DAMERAU, typed->str, typed->len);

    char word[LAC_MAX_SOUNDS + 1];
    if (match->kind == LAC_MATCH_NEAR_WORD && lac_main_word(key->str, word)) {
        g_array_remove_range(origins, 0,
                             g_utf8_pointer_to_offset(key->str, strstr(key->str, word)));
        g_string_assign(key, word);
    }
    lac_ruler_align(&ruler, key->str, key->len, MAX_MARKED_EDITS, differences);
    for (guint i = 0; i < differences->len && origins->len > 0; i++) {
        const LacDifference *difference = &g_array_index(differences, LacDifference, i);
        gboolean lacking = difference->kind == LAC_DIFFERENCE_DELETED;
        guint first = difference->in_text - (lacking && difference->in_text > 0);
        guint last = first + (difference->kind == LAC_DIFFERENCE_SWAPPED);
        LacMark mark = {g_array_index(origins, LacMark, first).start,
                        g_array_index(origins, LacMark, last).end, lacking};

        g_array_append_val(marks, mark);
    }
}

gboolean lac_matches_confirm_spelling(const GArray *matches)
{
    for (guint i = 0; i < MIN(matches->len, CONFIRMING_MATCHES); i++) {
        LacMatchKind kind = g_array_index(matches, LacMatch, i).kind;

        if (kind == LAC_MATCH_EXACT || kind == LAC_MATCH_PREFIX || kind == LAC_MATCH_WORDS)
            return TRUE;
    }
    return FALSE;
}
