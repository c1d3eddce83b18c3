/* Turns the links between leftovers into ranked suggestions with their evidence.
 *
 * Each piece of evidence adds to the logarithm of the odds that a pair is worth accepting. The
 * weights are round numbers, and the same for all languages. */
#include "base/id-map.h"
#include "base/parallel.h"
#include "query/corpus/suggest/forms.h"
#include "query/corpus/suggest/links.h"
#include "query/corpus/suggest/suggest-private.h"

#include <glib/gi18n-lib.h>

#define BASE (-0.5)
/* By the logarithm of the share of each side's occurrences that were linked. The commoner side
 * counts for less, since it may well have other translations. */
#define PER_RARER_SHARE 0.35
#define PER_COMMONER_SHARE 0.15
#define PER_SUPPORT 3.0 /* by how sure that share is, from 0 for one link to 1 for many */
#define PER_CLARITY 0.1 /* by the logarithm of how little else was left beside them */
#define PER_LIKENESS 1.2
#define PER_ECHO 0.8        /* by the logarithm of each side's echoes */
#define PER_BOUND (-1.5)    /* a side is mostly a piece of one longer phrase */
#define PER_PHRASE (-1.0)   /* for a side of several words, as far as nothing ties them together */
#define FOR_ENTRY 1.2       /* one side is an entry, so it is a whole expression */
#define FOR_COPY (-1.0)     /* both sides are the same, as names are */
#define FOR_FRAGMENT (-1.0) /* a side is cut from a word with a hyphen or an apostrophe */
#define FOR_PARALLEL 1.5
#define FOR_VARIANT (-2.5) /* also for a longer form of another suggestion */

/* The most that asking the lexicon can add. */
#define MAX_FROM_LEXICON (FOR_PARALLEL + 2 * PER_ECHO * log1p(LAC_MAX_ECHOES))

/* The pieces of evidence overlap, so their plain sum would put every good score at 1. */
#define SPREAD 2

#define ASKED_PER_TASK 256

/* A form that is this many times rarer than a longer one does not stand for it. */
#define MAX_RARITY 4

typedef struct {
    const LacCandidate *candidate;
    double odds;
    gboolean longer_form;
    LacKin kin;
    guint n_echoes;
} Scored;

typedef struct {
    LacForms *forms;
    GError *error;
} Worker;

typedef struct {
    const LacCorpus *corpus;
    const LacLeftovers *leftovers;
    LacProgress *progress;
    GArray *scored;
    Worker *workers;
    guint first, end; /* of @scored: those that the lexicon is being asked about */
} Scorer;

static const LacLeftover *example(const Scorer *scorer, const LacCandidate *candidate, guint number,
                                  LacSide side)
{
    return lac_leftover(&scorer->leftovers->sides[side], candidate->examples[number][side]);
}

static const char *key_of(const Scorer *scorer, const LacCandidate *candidate, LacSide side)
{
    return lac_strings_get(&scorer->leftovers->sides[side].phrases.pool.strings,
                           candidate->phrases[side]);
}

/* The flags that all examples of a side have. */
static guint common_flags(const Scorer *scorer, const LacCandidate *candidate, LacSide side)
{
    guint flags = G_MAXUINT;

    for (guint i = 0; i < candidate->n_examples; i++)
        flags &= example(scorer, candidate, i, side)->flags;
    return flags;
}

static double weigh(const Scorer *scorer, const LacCandidate *candidate)
{
    double linked = candidate->n_linked;
    double odds = BASE + PER_SUPPORT * (1 - 1 / sqrt(linked)) +
                  PER_CLARITY * log(candidate->clarity / linked) +
                  PER_LIKENESS * candidate->likeness;
    double shares[2];
    double bound = 0;
    guint flags[2];

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        const LacLeftoverSide *leftovers = &scorer->leftovers->sides[side];
        const LacLeftover *first = example(scorer, candidate, 0, side);
        LacPhraseTies ties = leftovers->ties[first->phrase];

        flags[side] = common_flags(scorer, candidate, side);
        if (first->end - first->first > 1 && !(flags[side] & LAC_LEFTOVER_ENTRY))
            odds += PER_PHRASE * (1 - MAX(ties.cohesion, candidate->n_alone / (linked + 1)));
        shares[side] = log(MIN(linked / lac_phrase_count(leftovers, first->phrase), 1));
        bound = MAX(bound, ties.bound);
    }
    odds += PER_RARER_SHARE * MAX(shares[0], shares[1]) +
            PER_COMMONER_SHARE * MIN(shares[0], shares[1]) + PER_BOUND * bound;
    odds += candidate->likeness == 1 ? FOR_COPY : 0;
    odds += (flags[0] ^ flags[1]) & LAC_LEFTOVER_ENTRY ? FOR_ENTRY : 0;
    return odds + ((flags[0] | flags[1]) & LAC_LEFTOVER_FRAGMENT ? FOR_FRAGMENT : 0);
}

/* Of the forms of one word that share a translation, the shortest stands for all unless it is
 * rare, and takes the best of their odds. */
static void group_forms(Scorer *scorer, LacSide side)
{
    Scored *all = (Scored *)scorer->scored->data;
    g_auto(LacIdMap) shortest = {0};

    for (guint i = 0; i < scorer->scored->len; i++) {
        const char *key = key_of(scorer, all[i].candidate, side);
        guint64 group = lac_id_couple(lac_forms_family(scorer->workers->forms, side, key),
                                      all[i].candidate->phrases[!side]);
        guint32 rival = lac_id_map_get(&shortest, group);
        guint32 head = i;

        if (rival != LAC_NONE) {
            gboolean is_shorter = strlen(key) < strlen(key_of(scorer, all[rival].candidate, side));
            guint32 longer = is_shorter ? rival : i;

            head = is_shorter ? i : rival;
            if (all[head].candidate->n_linked * MAX_RARITY < all[longer].candidate->n_linked)
                head = longer;
            all[head == i ? rival : i].longer_form = TRUE;
            all[head].odds = MAX(all[i].odds, all[rival].odds);
        }
        lac_id_map_set(&shortest, group, head);
    }
}

static int compare_odds(gconstpointer one, gconstpointer other)
{
    const Scored *a = one;
    const Scored *b = other;

    if (a->odds != b->odds)
        return a->odds > b->odds ? -1 : 1;
    return (a->candidate > b->candidate) - (a->candidate < b->candidate);
}

static void ask_about(const Scorer *scorer, Worker *worker, Scored *scored)
{
    const char *keys[] = {key_of(scorer, scored->candidate, LAC_SOURCE),
                          key_of(scorer, scored->candidate, LAC_TARGET)};

    if (!lac_forms_relate(worker->forms, keys, &scored->kin, scorer->progress, &worker->error))
        return;
    if (scored->kin == LAC_KIN_PARALLEL)
        scored->odds += FOR_PARALLEL;
    else if (scored->kin == LAC_KIN_VARIANT || scored->longer_form)
        scored->odds += FOR_VARIANT;
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        guint count = lac_forms_count_echoes(worker->forms, side, keys);

        scored->odds += PER_ECHO * log1p(count);
        scored->n_echoes = MAX(scored->n_echoes, count);
    }
}

static void ask_for_task(guint task, guint number, gpointer data)
{
    const Scorer *scorer = data;
    Worker *worker = &scorer->workers[number];
    guint first = scorer->first + task * ASKED_PER_TASK;

    for (guint i = first; i < MIN(first + ASKED_PER_TASK, scorer->end) && worker->error == NULL;
         i++) {
        if (lac_progress_check(scorer->progress, &worker->error))
            ask_about(scorer, worker, &g_array_index(scorer->scored, Scored, i));
    }
}

static gboolean ask_lexicon(Scorer *scorer, guint first, guint end, GError **error)
{
    scorer->first = first;
    scorer->end = end;
    lac_parallel_for((end - first + ASKED_PER_TASK - 1) / ASKED_PER_TASK, ask_for_task, scorer);
    for (guint i = 0; i < lac_parallel_workers(); i++) {
        if (scorer->workers[i].error != NULL) {
            g_propagate_error(error, g_steal_pointer(&scorer->workers[i].error));
            return FALSE;
        }
    }
    return TRUE;
}

/* Asking the lexicon is slow, so it stops where no later candidate could reach the top. */
static gboolean keep_best(Scorer *scorer, guint top, GError **error)
{
    Scored *all = (Scored *)scorer->scored->data;
    guint count = scorer->scored->len;

    g_array_sort(scorer->scored, compare_odds);
    for (guint done = 0; done < count;) {
        guint end = top > 0 ? MIN(MAX(top, 2 * done), count) : count;

        if (!ask_lexicon(scorer, done, end, error))
            return FALSE;
        done = end;
        qsort(all, done, sizeof *all, compare_odds);
        if (done < count && all[done].odds + MAX_FROM_LEXICON < all[top - 1].odds)
            break;
    }
    if (top > 0 && count > top)
        g_array_set_size(scorer->scored, top);
    return TRUE;
}

static gboolean rank(Scorer *scorer, const GArray *candidates, guint top, GError **error)
{
    guint n_workers = lac_parallel_workers();

    lac_progress_begin(scorer->progress, _("Ranking suggestions"));
    scorer->workers = g_new0(Worker, n_workers);
    for (guint i = 0; i < n_workers; i++)
        scorer->workers[i].forms = lac_forms_new(scorer->corpus);
    for (guint i = 0; i < candidates->len; i++) {
        Scored item = {&g_array_index(candidates, LacCandidate, i)};

        item.odds = weigh(scorer, item.candidate);
        g_array_append_val(scorer->scored, item);
    }
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
        group_forms(scorer, side);

    gboolean done = keep_best(scorer, top, error);
    for (guint i = 0; i < n_workers; i++) {
        lac_forms_free(scorer->workers[i].forms);
        g_clear_error(&scorer->workers[i].error);
    }
    g_clear_pointer(&scorer->workers, g_free);
    return done;
}

/* Of the examples' spellings the last in code point order, since a capital may only start a
 * sentence; but the lexicon's own if it has the key and not that spelling. */
static char *spell(const Scorer *scorer, const LacSuggestion *suggestion, const char *key,
                   LacSide side)
{
    LacSnapshot *snapshot = scorer->corpus->snapshot;
    guint32 language = lac_corpus_language(scorer->corpus, side);
    guint32 number = lac_snapshot_find_key(snapshot, language, key, strlen(key));
    g_autoptr(GString) spelling = g_string_new(NULL);
    g_autofree char *best = NULL;

    for (guint i = 0; i < suggestion->n_examples; i++) {
        const LacExcerpt *excerpt = &suggestion->examples[i].excerpts[side];

        lac_spelling(excerpt->text + excerpt->start, excerpt->end - excerpt->start, spelling);
        if (g_strcmp0(spelling->str, best) > 0) {
            g_free(best);
            best = g_strdup(spelling->str);
        }
    }
    if (number != LAC_NONE &&
        (lac_snapshot_key_flags(snapshot, language, number) & LAC_KEY_PLAIN) &&
        lac_snapshot_find_expression(snapshot, language, best) == LAC_NONE)
        return g_strdup(lac_entry_spelling(snapshot, language, number));
    return g_steal_pointer(&best);
}

static LacSuggestion describe(const Scorer *scorer, const Scored *scored)
{
    const LacCandidate *candidate = scored->candidate;
    LacSuggestion suggestion = {
        .score = 1 / (1 + exp(-scored->odds / SPREAD)),
        .count = candidate->n_linked,
        .n_alone = candidate->n_alone,
        .likeness = candidate->likeness,
        .n_echoes = scored->n_echoes,
        .inflected = scored->kin != LAC_KIN_NONE,
        .n_examples = candidate->n_examples,
    };

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        const LacLeftoverSide *leftovers = &scorer->leftovers->sides[side];

        for (guint i = 0; i < suggestion.n_examples; i++) {
            const LacLeftover *leftover = example(scorer, candidate, i, side);

            suggestion.examples[i].excerpts[side] =
                lac_excerpt_cut(lac_strings_get(&leftovers->texts.strings, leftover->segment),
                                leftover->byte_start, leftover->byte_end);
            if (scorer->corpus->segments != NULL)
                suggestion.examples[i].line =
                    g_array_index(scorer->leftovers->lines, guint64, leftover->segment);
        }
        suggestion.n_left[side] = lac_phrase_count(leftovers, candidate->phrases[side]);
        suggestion.texts[side] = spell(scorer, &suggestion, key_of(scorer, candidate, side), side);
    }
    return suggestion;
}

gboolean lac_suggest_from_leftovers(const LacCorpus *corpus, guint top, LacSuggestions *suggestions,
                                    LacProgress *progress, GError **error)
{
    g_autoptr(LacLeftovers) leftovers = lac_leftovers_gather(corpus, progress, error);
    g_autoptr(GArray) candidates =
        leftovers != NULL ? lac_link_leftovers(corpus, leftovers, progress, error) : NULL;
    if (candidates == NULL)
        return FALSE;

    g_autoptr(GArray) scored = g_array_new(FALSE, FALSE, sizeof(Scored));
    Scorer scorer = {corpus, leftovers, progress, scored};

    if (!rank(&scorer, candidates, top, error))
        return FALSE;
    for (guint i = 0; i < scored->len; i++) {
        LacSuggestion suggestion = describe(&scorer, &g_array_index(scored, Scored, i));

        g_array_append_val(suggestions->pairs, suggestion);
    }
    suggestions->tally = leftovers->tally;
    suggestions->partial = leftovers->partial;
    return TRUE;
}
