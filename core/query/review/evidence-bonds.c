/* The bond between a piece of a source and a piece of a target is how often other pairs hold both,
 * against how often they hold each (the cosine). It supports Regenmessung – rain measurement though
 * no part of the compound is an entry. Counts are kept by hash, without their keys: a collision can
 * only raise one, and each is kept twice so that the lower can be taken. */
#include "query/review/evidence-private.h"

#include "base/huge.h"
#include "base/parallel.h"

#include <string.h>

#define LINE_COUNTS 32 /* both copies of a count lie in one cache line */
#define AHEAD 4
#define MAX_COUNTS (1U << 28)

typedef struct {
    guint16 *counts;
    gsize mask;
} Sketch;

typedef struct {
    const LacEvidence *evidence;
    Sketch pieces[2];
    Sketch couples;
} Bonds;

static Sketch sketch_new(guint64 n_items)
{
    gsize size = 1 << 12;

    while (size < n_items * 2 && size < MAX_COUNTS)
        size *= 2;

    guint16 *counts =
        lac_huge(g_aligned_alloc(size, sizeof(guint16), LINE_COUNTS * sizeof(guint16)));
    return (Sketch){memset(counts, 0, size * sizeof(guint16)), size - 1};
}

static inline void locate(const Sketch *sketch, guint64 item, guint16 *places[2])
{
    guint64 hash = (item ^ item >> 31) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    gsize first = (hash >> 24) & sketch->mask;

    places[0] = &sketch->counts[first];
    places[1] = &sketch->counts[first ^ ((hash >> 59) | 1)];
}

static inline void sketch_add(Sketch *sketch, guint64 item)
{
    guint16 *places[2];

    locate(sketch, item, places);

    guint least = MIN(*places[0], *places[1]);
    guint16 raised = MIN(least + 1, G_MAXUINT16);
    *places[0] = MAX(*places[0], raised);
    *places[1] = MAX(*places[1], raised);
}

static inline float sketch_get(const Sketch *sketch, guint64 item)
{
    guint16 *places[2];

    locate(sketch, item, places);
    return MIN(*places[0], *places[1]);
}

typedef struct {
    const guint32 *hashes;
    guint count;
} Pieces;

static inline Pieces pieces_of(const LacEvidence *evidence, const LacStudiedPair *pair, guint side)
{
    const LacKeyFacts *facts = lac_facts_of(evidence, pair, side);

    return (Pieces){(const guint32 *)evidence->pieces[side]->data + facts->first_piece,
                    facts->n_pieces};
}

static inline guint64 couple(guint32 source, guint32 target)
{
    return (guint64)source << 32 | target;
}

static void count_pieces(Bonds *bonds, const LacStudiedPair *pair)
{
    for (guint side = 0; side < 2; side++) {
        Pieces pieces = pieces_of(bonds->evidence, pair, side);
        for (guint i = 0; i < pieces.count; i++)
            sketch_add(&bonds->pieces[side], pieces.hashes[i]);
    }
}

static void count_couples(Bonds *bonds, const LacStudiedPair *pair)
{
    Pieces source = pieces_of(bonds->evidence, pair, LAC_SOURCE);
    Pieces target = pieces_of(bonds->evidence, pair, LAC_TARGET);

    for (guint i = 0; i < source.count; i++) {
        for (guint j = 0; j < target.count; j++)
            sketch_add(&bonds->couples, couple(source.hashes[i], target.hashes[j]));
    }
}

/* A pair leads to the facts of its keys, those to its pieces, and those to their counts. In a large
 * lexicon each step misses the cache, so each is taken for a pair further ahead. */
static inline void fetch_ahead(const Bonds *bonds, const LacStudiedPair *pair,
                               const LacStudiedPair *end)
{
    const LacEvidence *evidence = bonds->evidence;
    guint16 *places[2];

    if (end - pair <= 3 * AHEAD)
        return;
    for (guint side = 0; side < 2; side++) {
        __builtin_prefetch(lac_facts_of(evidence, pair + 3 * AHEAD, side));
        __builtin_prefetch(pieces_of(evidence, pair + 2 * AHEAD, side).hashes);
    }

    Pieces source = pieces_of(evidence, pair + AHEAD, LAC_SOURCE);
    Pieces target = pieces_of(evidence, pair + AHEAD, LAC_TARGET);
    for (guint i = 0; i < source.count; i++) {
        for (guint j = 0; j < target.count; j++) {
            locate(&bonds->couples, couple(source.hashes[i], target.hashes[j]), places);
            __builtin_prefetch(places[0]);
        }
    }
}

static void count(guint task, guint worker, gpointer data)
{
    const LacEvidence *evidence = ((Bonds *)data)->evidence;

    for (guint32 i = 0; i < evidence->n_pairs; i++) {
        if (task == 0)
            fetch_ahead(data, &evidence->pairs[i], evidence->pairs + evidence->n_pairs);
        if (lac_status_counts(evidence->pairs[i].status))
            (task == 0 ? count_couples : count_pieces)(data, &evidence->pairs[i]);
    }
}

static void weigh_pair(const Bonds *bonds, LacStudiedPair *pair)
{
    Pieces pieces[] = {pieces_of(bonds->evidence, pair, LAC_SOURCE),
                       pieces_of(bonds->evidence, pair, LAC_TARGET)};
    float own = lac_status_counts(pair->status) ? 1 : 0;
    float others[2][LAC_MAX_PIECES];
    float best[2][LAC_MAX_PIECES] = {{0}};

    for (guint side = 0; side < 2; side++) {
        for (guint i = 0; i < pieces[side].count; i++)
            others[side][i] = sketch_get(&bonds->pieces[side], pieces[side].hashes[i]) - own;
    }
    for (guint i = 0; i < pieces[0].count; i++) {
        for (guint j = 0; j < pieces[1].count; j++) {
            float both =
                sketch_get(&bonds->couples, couple(pieces[0].hashes[i], pieces[1].hashes[j])) - own;
            both = MIN(both, MIN(others[0][i], others[1][j]));

            float squared = both * both / ((others[0][i] + 1) * (others[1][j] + 1));
            best[0][i] = MAX(best[0][i], squared);
            best[1][j] = MAX(best[1][j], squared);
        }
    }

    float *signs = pair->signs;
    float n_seen = 0;
    gboolean has_loose[2] = {FALSE, FALSE};
    signs[LAC_SIGN_WORST_BOND] = 1;
    for (guint side = 0; side < 2; side++) {
        for (guint i = 0; i < pieces[side].count; i++) {
            /* The root of the cosine spreads the many small ones apart. */
            float bond = sqrtf(sqrtf(best[side][i]));
            if (others[side][i] < 1)
                continue;
            n_seen++;
            has_loose[side] |= bond == 0;
            signs[LAC_SIGN_MEAN_BOND] += bond;
            signs[LAC_SIGN_BEST_BOND] = MAX(signs[LAC_SIGN_BEST_BOND], bond);
            signs[LAC_SIGN_WORST_BOND] = MIN(signs[LAC_SIGN_WORST_BOND], bond);
        }
    }
    pair->unbonded = has_loose[0] && has_loose[1];
    signs[LAC_SIGN_MEAN_BOND] /= MAX(n_seen, 1);
    signs[LAC_SIGN_WORST_BOND] = MIN(signs[LAC_SIGN_WORST_BOND], signs[LAC_SIGN_BEST_BOND]);
    signs[LAC_SIGN_NOVELTY] = 1 - n_seen / (float)MAX(pieces[0].count + pieces[1].count, 1);
}

static gboolean weigh_run(LacStudiedPair *first, LacStudiedPair *end, guint run, gpointer bonds,
                          GError **error)
{
    for (LacStudiedPair *pair = first; pair < end; pair++) {
        fetch_ahead(bonds, pair, end);
        weigh_pair(bonds, pair);
    }
    return TRUE;
}

gboolean lac_weigh_bonds(LacEvidence *evidence, LacProgress *progress, GError **error)
{
    guint64 n_couples = 0;

    for (guint32 i = 0; i < evidence->n_pairs; i++)
        n_couples += (guint64)lac_facts_of(evidence, &evidence->pairs[i], LAC_SOURCE)->n_pieces *
                     lac_facts_of(evidence, &evidence->pairs[i], LAC_TARGET)->n_pieces;

    Bonds bonds = {evidence,
                   {sketch_new(evidence->pieces[0]->len), sketch_new(evidence->pieces[1]->len)},
                   sketch_new(n_couples)};
    lac_parallel_for(2, count, &bonds);

    gboolean done = lac_evidence_each_run(evidence, weigh_run, &bonds, progress, error);
    g_aligned_free(bonds.pieces[0].counts);
    g_aligned_free(bonds.pieces[1].counts);
    g_aligned_free(bonds.couples.counts);
    return done;
}
