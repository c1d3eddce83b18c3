#include "query/corpus/suggest/suggest-private.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

gboolean lac_keys_are_paired(const LacCorpus *corpus, const guint32 keys[2])
{
    LacSnapshot *snapshot = corpus->snapshot;

    if (keys[LAC_SOURCE] == LAC_NONE || keys[LAC_TARGET] == LAC_NONE)
        return FALSE;

    LacIds sources =
        lac_snapshot_expressions_of(snapshot, corpus->direction.from, keys[LAC_SOURCE]);
    LacIds targets = lac_snapshot_expressions_of(snapshot, corpus->direction.to, keys[LAC_TARGET]);
    while (lac_ids_next(&sources)) {
        for (LacIds ids = targets; lac_ids_next(&ids);) {
            if (lac_snapshot_find_pair(snapshot, sources.id, ids.id) != LAC_NONE)
                return TRUE;
        }
    }
    return FALSE;
}

static void clear_suggestion(gpointer data)
{
    LacSuggestion *suggestion = data;

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        g_free(suggestion->texts[side]);
        for (guint i = 0; i < suggestion->n_examples; i++)
            g_free(suggestion->examples[i].excerpts[side].text);
    }
    g_free(suggestion->through);
}

static LacSuggestions *suggestions_new(void)
{
    LacSuggestions *suggestions = g_new0(LacSuggestions, 1);

    suggestions->pairs = g_array_new(FALSE, FALSE, sizeof(LacSuggestion));
    g_array_set_clear_func(suggestions->pairs, clear_suggestion);
    return suggestions;
}

void lac_suggestions_free(LacSuggestions *suggestions)
{
    g_array_unref(suggestions->pairs);
    g_free(suggestions);
}

static int compare_scores(gconstpointer one, gconstpointer other)
{
    double a = ((const LacSuggestion *)one)->score;
    double b = ((const LacSuggestion *)other)->score;

    return (a < b) - (a > b);
}

/* Puts the suggestions of both sources in one order. A pair that both made keeps the better. */
static void merge(GArray *pairs, guint top)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    LacSuggestion *all = (LacSuggestion *)pairs->data;
    guint kept = 0;

    g_array_sort(pairs, compare_scores);
    for (guint i = 0; i < pairs->len && (top == 0 || kept < top); i++) {
        LacSuggestion suggestion = all[i];

        if (g_hash_table_add(seen, g_strjoin("\x1f", suggestion.texts[LAC_SOURCE],
                                             suggestion.texts[LAC_TARGET], NULL))) {
            all[i] = all[kept];
            all[kept++] = suggestion;
        }
    }
    g_array_set_size(pairs, kept);
}

LacSuggestions *lac_suggest(const LacCorpus *corpus, guint top, LacProgress *progress,
                            GError **error)
{
    g_autoptr(LacSuggestions) suggestions = suggestions_new();

    if (!lac_corpus_check_bilingual(corpus, &suggestions->tally, error) ||
        !lac_suggest_from_leftovers(corpus, top, suggestions, progress, error) ||
        !lac_corpus_check_bilingual(corpus, &suggestions->tally, error))
        return NULL;
    if (corpus->segments == NULL) {
        if (!lac_suggest_from_pivots(corpus, LAC_NONE, top, suggestions->pairs, progress, error))
            return NULL;
        merge(suggestions->pairs, top);
    }
    return g_steal_pointer(&suggestions);
}

LacSuggestions *lac_suggest_through(const LacCorpus *corpus, guint32 via, guint top,
                                    LacProgress *progress, GError **error)
{
    g_autoptr(LacSuggestions) suggestions = suggestions_new();

    if (via == corpus->direction.from || via == corpus->direction.to) {
        lac_fail(error, LAC_ERROR_LANGUAGE,
                 _("%s is one of the two languages of the new pairs. Choose a third one."),
                 lac_snapshot_language(corpus->snapshot, via));
        return NULL;
    }
    if (!lac_suggest_from_pivots(corpus, via, top, suggestions->pairs, progress, error))
        return NULL;
    return g_steal_pointer(&suggestions);
}

char *lac_suggestion_explain(const LacSuggestion *suggestion)
{
    GString *out = g_string_new(NULL);

    if (suggestion->through != NULL) {
        g_string_printf(out, _("Both are translations of the same expression (%s)."),
                        suggestion->through);
        return g_string_free(out, FALSE);
    }
    g_string_printf(out,
                    g_dngettext(GETTEXT_PACKAGE, "Left uncovered together once.",
                                "Left uncovered together %'u times.", suggestion->count),
                    suggestion->count);
    if (MAX(suggestion->n_left[LAC_SOURCE], suggestion->n_left[LAC_TARGET]) > suggestion->count)
        g_string_append_printf(g_string_append_c(out, ' '),
                               _("Uncovered in all: “%s” %'u×, “%s” %'u×."),
                               suggestion->texts[LAC_SOURCE], suggestion->n_left[LAC_SOURCE],
                               suggestion->texts[LAC_TARGET], suggestion->n_left[LAC_TARGET]);
    if (suggestion->n_alone > 0)
        g_string_append_printf(g_string_append_c(out, ' '),
                               g_dngettext(GETTEXT_PACKAGE, "Nothing else was left in one segment.",
                                           "Nothing else was left in %'u segments.",
                                           suggestion->n_alone),
                               suggestion->n_alone);
    if (suggestion->likeness > 0)
        g_string_append(g_string_append_c(out, ' '), _("They are spelled alike."));
    if (suggestion->inflected)
        g_string_append(g_string_append_c(out, ' '),
                        _("The lexicon has the pair in another form."));
    else if (suggestion->n_echoes > 0)
        g_string_append(g_string_append_c(out, ' '), _("Longer pairs of the lexicon hold both."));
    return g_string_free(out, FALSE);
}

gboolean lac_suggestion_decide(LacEdit *edit, LacDirection direction, const char *source,
                               const char *target, LacStatus status, GError **error)
{
    LacPair pair = LAC_PAIR(lac_edit_add_expression(edit, direction.from, source, error), LAC_NONE);

    if (pair.source != LAC_NONE)
        pair.target = lac_edit_add_expression(edit, direction.to, target, error);
    pair.status = status;
    pair.origin = "suggestion";
    return pair.target != LAC_NONE && lac_edit_add_pair(edit, &pair, NULL, error) != LAC_NONE;
}
