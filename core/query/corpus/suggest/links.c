#include "query/corpus/suggest/links.h"

#include "base/parallel.h"
#include "query/corpus/suggest/suggest-private.h"
#include "text/distance.h"

#include <glib/gi18n-lib.h>

/* What multiplies the strength of a candidate. */
#define FARTHEST 0.25F /* the two stand at opposite ends of their texts */
#define ALONE 2.0F     /* they are all that is left of their segment */
#define ENTRY 1.5F     /* the target is an entry */
#define ALIKE 3.0F     /* they are spelled the same */
#define UNEVEN 0.6F    /* one is always a piece of a longer phrase, and the other never */
/* For each word that a phrase has beyond its first, in the two rounds. */
#define JOIN_FOR_WORDS 0.65F
#define JOIN_FOR_PHRASES 1.2F

/* Added to counts, so that one meeting of two rare phrases is not perfect. */
#define SMOOTHING 0.5F

#define MAX_CANDIDATES 6
#define PHRASES_PER_TASK 1024

/* What one source phrase has seen of a target phrase. */
typedef struct {
    guint32 last; /* the last source leftover that met it, + 1 */
    guint32 count;
    float weight;
} Meeting;

typedef struct {
    Meeting *meetings; /* by target phrase */
    GArray *met;       /* the target leftovers that were the first meetings */
    LacRuler ruler;
} Worker;

/* A candidate before any link. */
typedef struct {
    guint32 target;
    float strength;
    float likeness;
    guint32 n_together;
    guint32 linked; /* its LacCandidate, or LAC_NONE */
} Choice;

typedef struct {
    const LacCorpus *corpus;
    const LacLeftoverSide *source, *target;
    LacProgress *progress;
    guint32 *starts;      /* by source phrase: its place in @occurrences */
    guint32 *occurrences; /* source leftovers, phrase by phrase */
    Worker *workers;
    GArray **choices;     /* Choice, by task */
    guint32 *choice_ends; /* by source phrase, within its task */
} Linker;

static void list_occurrences(Linker *linker)
{
    const LacLeftoverSide *source = linker->source;
    guint32 n_phrases = source->counts->len;

    linker->starts = g_new0(guint32, (gsize)n_phrases + 1);
    linker->occurrences = g_new(guint32, source->leftovers->len + 1);
    for (guint32 i = 0; i < source->leftovers->len; i++)
        linker->starts[lac_leftover(source, i)->phrase]++;
    for (guint32 i = 1; i <= n_phrases; i++)
        linker->starts[i] += linker->starts[i - 1];
    for (guint32 i = source->leftovers->len; i-- > 0;)
        linker->occurrences[--linker->starts[lac_leftover(source, i)->phrase]] = i;
}

/* How well two leftovers of one segment fit by their places alone. */
static float fit(const LacLeftover *source, const LacLeftover *target)
{
    if (source->flags & target->flags & LAC_LEFTOVER_ALONE)
        return ALONE;
    return 1 - (1 - FARTHEST) * ABS(source->position - target->position) / G_MAXUINT8;
}

/* 0 unless more than half of the longer spelling is shared. Short words are alike by chance. */
static float likeness(LacRuler *ruler, const char *text, gsize size)
{
    guint length = g_utf8_strlen(text, size);
    guint longer = MAX(length, ruler->length);
    guint limit = longer < 4 ? 0 : longer / 2;

    if (longer - MIN(length, ruler->length) > limit)
        return 0;

    guint distance = lac_ruler_measure(ruler, text, size, limit);
    return distance > limit ? 0 : 1 - (float)distance / longer;
}

static void meet_targets(const Linker *linker, Worker *worker, guint32 phrase)
{
    for (guint32 i = linker->starts[phrase]; i < linker->starts[phrase + 1]; i++) {
        const LacLeftover *source = lac_leftover(linker->source, linker->occurrences[i]);
        guint32 end = lac_leftover_start(linker->target, source->segment + 1);

        for (guint32 j = lac_leftover_start(linker->target, source->segment); j < end; j++) {
            const LacLeftover *target = lac_leftover(linker->target, j);
            Meeting *meeting = &worker->meetings[target->phrase];

            if (meeting->last == i + 1)
                continue;
            if (meeting->count++ == 0)
                g_array_append_val(worker->met, j);
            meeting->last = i + 1;
            meeting->weight += fit(source, target);
        }
    }
}

static guint32 find_key(const Linker *linker, LacSide side, guint32 phrase)
{
    const LacStrings *keys =
        &(side == LAC_SOURCE ? linker->source : linker->target)->phrases.pool.strings;

    return lac_snapshot_find_key(linker->corpus->snapshot,
                                 lac_corpus_language(linker->corpus, side),
                                 lac_strings_get(keys, phrase), lac_strings_length(keys, phrase));
}

static void insert_choice(Choice best[MAX_CANDIDATES], Choice choice)
{
    guint i = MAX_CANDIDATES - 1;

    for (; i > 0 && best[i - 1].strength < choice.strength; i--)
        best[i] = best[i - 1];
    best[i] = choice;
}

static void choose_targets(const Linker *linker, Worker *worker, guint32 phrase, GArray *choices)
{
    const LacStrings *source_keys = &linker->source->phrases.pool.strings;
    const LacStrings *target_keys = &linker->target->phrases.pool.strings;
    guint32 n_source = lac_phrase_count(linker->source, phrase);
    guint32 keys[2] = {find_key(linker, LAC_SOURCE, phrase)};
    Choice best[MAX_CANDIDATES] = {0};
    const float *weakest = &best[MAX_CANDIDATES - 1].strength;

    lac_ruler_set(&worker->ruler, LAC_METRIC_DAMERAU, lac_strings_get(source_keys, phrase),
                  lac_strings_length(source_keys, phrase));
    meet_targets(linker, worker, phrase);
    for (guint i = 0; i < worker->met->len; i++) {
        const LacLeftover *target =
            lac_leftover(linker->target, g_array_index(worker->met, guint32, i));
        Meeting meeting = worker->meetings[target->phrase];
        guint32 n_target = lac_phrase_count(linker->target, target->phrase);
        Choice choice = {target->phrase, .n_together = MIN(meeting.count, n_target), LAC_NONE};

        worker->meetings[target->phrase] = (Meeting){0};
        choice.strength = meeting.weight * choice.n_together / meeting.count /
                          sqrtf((n_source + SMOOTHING) * (n_target + SMOOTHING));
        choice.strength *= 1 - (1 - UNEVEN) * fabsf(linker->source->ties[phrase].bound -
                                                    linker->target->ties[target->phrase].bound);
        choice.strength *= target->flags & LAC_LEFTOVER_ENTRY ? ENTRY : 1;
        if (choice.strength * ALIKE <= *weakest)
            continue;
        choice.likeness = likeness(&worker->ruler, lac_strings_get(target_keys, target->phrase),
                                   lac_strings_length(target_keys, target->phrase));
        choice.strength *= 1 + (ALIKE - 1) * choice.likeness * choice.likeness;
        if (choice.strength <= *weakest)
            continue;
        keys[LAC_TARGET] =
            keys[LAC_SOURCE] != LAC_NONE ? find_key(linker, LAC_TARGET, target->phrase) : LAC_NONE;
        if (!lac_keys_are_paired(linker->corpus, keys))
            insert_choice(best, choice);
    }
    g_array_set_size(worker->met, 0);
    for (guint i = 0; i < MAX_CANDIDATES && best[i].strength > 0; i++)
        g_array_append_val(choices, best[i]);
}

static void choose_for_task(guint task, guint number, gpointer data)
{
    Linker *linker = data;
    Worker *worker = &linker->workers[number];
    guint32 n_phrases = linker->source->counts->len;
    guint32 first = task * PHRASES_PER_TASK;

    if (worker->met == NULL) {
        worker->meetings = g_new0(Meeting, linker->target->counts->len);
        worker->met = g_array_new(FALSE, FALSE, sizeof(guint32));
    }
    linker->choices[task] = g_array_new(FALSE, FALSE, sizeof(Choice));
    for (guint32 phrase = first; phrase < MIN(first + PHRASES_PER_TASK, n_phrases); phrase++) {
        if (linker->starts[phrase] < linker->starts[phrase + 1] &&
            lac_progress_report(linker->progress, linker->starts[phrase], linker->starts[n_phrases],
                                NULL))
            choose_targets(linker, worker, phrase, linker->choices[task]);
        linker->choice_ends[phrase] = linker->choices[task]->len;
    }
}

/* A candidate at one place of a segment. */
typedef struct {
    float strength;
    guint32 leftovers[2];
    Choice *choice;
    guint n_joins; /* between its words, other than those of entries */
    gboolean alone;
    gboolean won;
} Bid;

static int compare_bids(gconstpointer one, gconstpointer other)
{
    float a = ((const Bid *)one)->strength;
    float b = ((const Bid *)other)->strength;

    return (a < b) - (a > b);
}

static guint count_joins(const LacLeftover *leftover)
{
    return leftover->flags & LAC_LEFTOVER_ENTRY ? 0 : leftover->end - leftover->first - 1;
}

static void list_bids(const Linker *linker, guint32 segment, GArray *bids)
{
    guint32 first_target = lac_leftover_start(linker->target, segment);
    guint32 end_target = lac_leftover_start(linker->target, segment + 1);
    guint32 end_source = lac_leftover_start(linker->source, segment + 1);

    g_array_set_size(bids, 0);
    for (guint32 i = lac_leftover_start(linker->source, segment); i < end_source; i++) {
        const LacLeftover *source = lac_leftover(linker->source, i);
        Choice *choices = (Choice *)linker->choices[source->phrase / PHRASES_PER_TASK]->data;
        guint32 first =
            source->phrase % PHRASES_PER_TASK > 0 ? linker->choice_ends[source->phrase - 1] : 0;

        for (guint32 k = first; k < linker->choice_ends[source->phrase]; k++) {
            Bid bid = {0, {i}, &choices[k]};

            for (guint32 j = first_target; j < end_target; j++) {
                const LacLeftover *target = lac_leftover(linker->target, j);

                if (target->phrase == choices[k].target &&
                    choices[k].strength * fit(source, target) > bid.strength) {
                    bid.strength = choices[k].strength * fit(source, target);
                    bid.leftovers[LAC_TARGET] = j;
                }
            }
            if (bid.strength == 0)
                continue;
            /* The strength of a single meeting holds this fit already. */
            if (choices[k].n_together == 1)
                bid.strength = choices[k].strength;

            const LacLeftover *target = lac_leftover(linker->target, bid.leftovers[LAC_TARGET]);
            bid.n_joins = count_joins(source) + count_joins(target);
            bid.alone = (source->flags & target->flags & LAC_LEFTOVER_ALONE) != 0;
            g_array_append_val(bids, bid);
        }
    }
}

static void note_link(const Bid *bid, const LacLeftover *const ends[2], float clarity,
                      GArray *linked)
{
    Choice *choice = bid->choice;

    if (choice->linked == LAC_NONE) {
        LacCandidate fresh = {{ends[LAC_SOURCE]->phrase, choice->target},
                              choice->strength,
                              choice->likeness,
                              choice->n_together};

        choice->linked = linked->len;
        g_array_append_val(linked, fresh);
    }

    LacCandidate *candidate = &g_array_index(linked, LacCandidate, choice->linked);
    if (candidate->n_examples < LAC_SUGGESTION_EXAMPLES &&
        (candidate->n_examples == 0 || candidate->last_segment != ends[LAC_SOURCE]->segment))
        memcpy(candidate->examples[candidate->n_examples++], bid->leftovers, sizeof bid->leftovers);
    candidate->last_segment = ends[LAC_SOURCE]->segment;
    candidate->n_linked++;
    candidate->n_alone += bid->alone;
    candidate->clarity += clarity;
}

/* The strongest bid takes its words, and so on. A pair that is all there is left always counts. */
static void compete(const Linker *linker, guint32 segment, GArray *bids, GArray *linked)
{
    guint8 taken[2][LAC_MAX_LEFTOVER_WORDS] = {0};
    guint n_words[2] = {
        lac_leftover(linker->source, lac_leftover_start(linker->source, segment + 1) - 1)->end,
        lac_leftover(linker->target, lac_leftover_start(linker->target, segment + 1) - 1)->end};

    g_array_sort(bids, compare_bids);
    for (guint i = 0; i < bids->len; i++) {
        Bid *bid = &g_array_index(bids, Bid, i);
        const LacLeftover *const ends[2] = {lac_leftover(linker->source, bid->leftovers[0]),
                                            lac_leftover(linker->target, bid->leftovers[1])};
        guint lengths[2] = {ends[0]->end - ends[0]->first, ends[1]->end - ends[1]->first};

        gboolean is_free = bid->strength > 0 &&
                           memchr(taken[0] + ends[0]->first, 1, lengths[0]) == NULL &&
                           memchr(taken[1] + ends[1]->first, 1, lengths[1]) == NULL;

        if (!is_free && !bid->alone)
            continue;
        for (LacSide side = LAC_SOURCE; is_free && side <= LAC_TARGET; side++)
            memset(taken[side] + ends[side]->first, 1, lengths[side]);
        if (!bid->won)
            note_link(bid, ends, 2.0F / (2 + n_words[0] - lengths[0] + n_words[1] - lengths[1]),
                      linked);
        bid->won = TRUE;
    }
}

/* The bids compete twice, first in favour of words and then of phrases, so that a term is proposed
 * beside its words. One meeting is no reason to cut up a pair that is all there is left. */
static void link_segment(const Linker *linker, guint32 segment, GArray *bids, GArray *linked)
{
    list_bids(linker, segment, bids);

    Bid *all = (Bid *)bids->data;
    gboolean some_alone = FALSE;
    gboolean some_phrase = FALSE;

    for (guint i = 0; i < bids->len; i++) {
        some_alone |= all[i].alone;
        some_phrase |= all[i].n_joins > 0;
    }
    for (guint i = 0; i < bids->len; i++) {
        if (some_alone && !all[i].alone && all[i].choice->n_together == 1)
            all[i].strength = 0;
        all[i].strength *= powf(JOIN_FOR_WORDS, all[i].n_joins);
    }
    compete(linker, segment, bids, linked);
    if (!some_phrase)
        return;
    for (guint i = 0; i < bids->len; i++) {
        if (all[i].choice->n_together > 1)
            all[i].strength *= powf(JOIN_FOR_PHRASES / JOIN_FOR_WORDS, all[i].n_joins);
    }
    compete(linker, segment, bids, linked);
}

GArray *lac_link_leftovers(const LacCorpus *corpus, const LacLeftovers *leftovers,
                           LacProgress *progress, GError **error)
{
    Linker linker = {corpus, &leftovers->sides[LAC_SOURCE], &leftovers->sides[LAC_TARGET],
                     progress};
    guint n_workers = lac_parallel_workers();
    guint n_tasks = (linker.source->counts->len + PHRASES_PER_TASK - 1) / PHRASES_PER_TASK;
    g_autoptr(GArray) linked = g_array_new(FALSE, FALSE, sizeof(LacCandidate));
    g_autoptr(GArray) bids = g_array_new(FALSE, FALSE, sizeof(Bid));

    lac_progress_begin(progress, _("Comparing what is left"));
    list_occurrences(&linker);
    linker.workers = g_new0(Worker, n_workers);
    linker.choices = g_new0(GArray *, n_tasks);
    linker.choice_ends = g_new(guint32, linker.source->counts->len);
    lac_parallel_for(n_tasks, choose_for_task, &linker);
    for (guint i = 0; i < n_workers; i++) {
        g_free(linker.workers[i].meetings);
        g_clear_pointer(&linker.workers[i].met, g_array_unref);
        lac_ruler_clear(&linker.workers[i].ruler);
    }

    lac_progress_begin(progress, _("Matching what is left"));
    gboolean going = lac_progress_check(progress, error);
    for (guint32 segment = 0; going && segment < leftovers->lines->len; segment++) {
        link_segment(&linker, segment, bids, linked);
        going = lac_progress_report(progress, segment, leftovers->lines->len, error);
    }

    for (guint i = 0; i < n_tasks; i++)
        g_array_unref(linker.choices[i]);
    g_free(linker.choices);
    g_free(linker.choice_ends);
    g_free(linker.workers);
    g_free(linker.starts);
    g_free(linker.occurrences);
    return going ? g_steal_pointer(&linked) : NULL;
}
