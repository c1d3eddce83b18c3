/* Which leftovers translate each other.
 *
 * Each source phrase gets a few candidates: the target phrases that are most often left over with
 * it, by the cosine of their counts, which also weighs position and spelling. Then, in each
 * segment, the strongest candidate takes its words, then the strongest that still has its words,
 * and so on. That is Melamed's competitive linking, and it removes the pairs that only meet because
 * each stands beside the other's translation.
 *
 * No table of all co-occurring pairs is made, so memory is in proportion to the leftovers. Time is
 * the sum over the segments of the product of their two sides' leftovers. */
#pragma once

#include "query/corpus/suggest/leftovers.h"
#include "query/corpus/suggest/suggest.h"

typedef struct {
    guint32 phrases[2];
    float strength;
    float likeness;
    guint32 n_together;
    guint32 n_linked;
    guint32 n_alone;
    float clarity; /* the sum over its links of 1 / how many readings the segment left open */
    guint32 n_examples;
    guint32 examples[LAC_SUGGESTION_EXAMPLES][2]; /* the leftovers of its first segments */
    guint32 last_segment;
} LacCandidate;

/* Returns the candidates that were linked at least once, as LacCandidate. */
GArray *lac_link_leftovers(const LacCorpus *corpus, const LacLeftovers *leftovers,
                           LacProgress *progress, GError **error);
