/* How likely each pair is to be a true translation.
 *
 * The confidence is a logistic function of a dozen signs. Its weights are built in, and move
 * towards the user's own decisions once enough pairs are accepted and enough rejected. */
#pragma once

#include "base/progress.h"
#include "lexicon/snapshot.h"

typedef struct LacEvidence LacEvidence;

/* Studies all pairs of @direction, on all cores. The result never changes. */
LacEvidence *lac_evidence_gather(LacSnapshot *snapshot, LacDirection direction,
                                 LacProgress *progress, GError **error);
LacEvidence *lac_evidence_ref(LacEvidence *evidence);
void lac_evidence_unref(LacEvidence *evidence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacEvidence, lac_evidence_unref)

/* Whether it has studied every pair that the later snapshot @now has in @direction. */
gboolean lac_evidence_is_complete(const LacEvidence *evidence, const LacSnapshot *now,
                                  LacDirection direction);

/* It learns from this many accepted pairs, and as many rejected ones, on. */
#define LAC_MIN_EXAMPLES 10

typedef struct {
    float *of_pair; /* by id: from 0 to 1, or NAN for a pair that was not studied */
    guint32 limit;
    gboolean learned;
} LacConfidences;

/* Takes the decisions from @now, which may be later than the snapshot of @evidence. */
LacConfidences *lac_confidences_new(const LacEvidence *evidence, const LacSnapshot *now);
void lac_confidences_free(LacConfidences *confidences);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacConfidences, lac_confidences_free)

/* Both of the above in one call. */
LacConfidences *lac_confidences_for(LacSnapshot *snapshot, LacDirection direction,
                                    LacProgress *progress, GError **error);

static inline double lac_confidence(const LacConfidences *confidences, guint32 pair)
{
    return pair < confidences->limit ? confidences->of_pair[pair] : NAN;
}
