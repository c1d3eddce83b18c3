/* A pair's rivals are the other translations of its two expressions. True translations come in
 * families of synonyms, so some rival of the source pairs with some rival of the target. A target
 * that slipped in from another row joins two families that share nothing. */
#include "query/review/evidence-private.h"

/* On each side: those nearest to the pair in the order of their making. */
#define MAX_RIVALS 4

static guint list_rivals(const LacSnapshot *snapshot, LacDirection direction,
                         const LacStudiedPair *pair, guint side, guint32 rivals[MAX_RIVALS])
{
    LacIds ids = lac_snapshot_pairs_of(snapshot, pair->expressions[side]);
    guint count = 0;
    LacPair rival;

    while (lac_ids_left(ids) > MAX_RIVALS + 1) {
        guint32 step = MAX((lac_ids_left(ids) - MAX_RIVALS) / 2, 1);
        if (ids.next[step + MAX_RIVALS / 2] <= pair->id)
            ids.next += step;
        else
            ids.end -= step;
    }
    while (count < MAX_RIVALS && lac_ids_next(&ids)) {
        if (ids.id != pair->id && lac_snapshot_pair_in(snapshot, ids.id, direction, &rival) &&
            lac_status_counts(rival.status))
            rivals[count++] = lac_pair_other(&rival, pair->expressions[side]);
    }
    return count;
}

static gboolean translate(const LacSnapshot *snapshot, guint32 one, guint32 other)
{
    LacPair pair;

    return lac_snapshot_pair(snapshot, lac_snapshot_find_pair(snapshot, one, other), &pair) &&
           lac_status_counts(pair.status);
}

static gboolean weigh_run(LacStudiedPair *first, LacStudiedPair *end, guint run, gpointer data,
                          GError **error)
{
    const LacEvidence *evidence = data;
    const LacSnapshot *snapshot = evidence->snapshot;
    guint32 targets[MAX_RIVALS];
    guint32 sources[MAX_RIVALS];

    for (LacStudiedPair *pair = first; pair < end; pair++) {
        guint n_targets = list_rivals(snapshot, evidence->direction, pair, LAC_SOURCE, targets);
        guint n_sources = list_rivals(snapshot, evidence->direction, pair, LAC_TARGET, sources);
        gboolean related = FALSE;

        for (guint i = 0; i < n_targets && !related; i++) {
            for (guint j = 0; j < n_sources && !related; j++)
                related = translate(snapshot, sources[j], targets[i]);
        }
        pair->signs[LAC_SIGN_SYNONYMS] = (float)related;
        pair->signs[LAC_SIGN_RIVALS] = (float)(n_targets > 0 && n_sources > 0 && !related);
    }
    return TRUE;
}

gboolean lac_weigh_rivals(LacEvidence *evidence, LacProgress *progress, GError **error)
{
    return lac_evidence_each_run(evidence, weigh_run, evidence, progress, error);
}
