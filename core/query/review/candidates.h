/* The pairs that wait for a decision, in the order of their confidence. */
#pragma once

#include "lexicon/edit.h"
#include "query/review/confidence.h"

typedef struct {
    guint32 pair;
    float confidence;
} LacCandidate;

gboolean lac_has_candidates(const LacSnapshot *snapshot, LacDirection direction);

/* Returns the candidates of @snapshot that have a confidence, the likeliest first. */
GArray *lac_candidates_list(const LacSnapshot *snapshot, const LacConfidences *confidences);

/* How many of them have at least this confidence. They come first. */
guint lac_candidates_count_from(const GArray *candidates, double threshold);

/* Counts them in @n_bins equal ranges of confidence, from 0 upwards. */
void lac_candidates_histogram(const GArray *candidates, guint *counts, guint n_bins);

/* Gives @status to a pair if it still is a candidate, and returns whether it was. */
gboolean lac_candidate_decide(LacEdit *edit, guint32 id, LacStatus status);

/* Gives @status to the candidates @first to @end - 1 that still are candidates, and returns how
 * many those were. */
guint lac_candidates_decide(LacEdit *edit, const GArray *candidates, guint first, guint end,
                            LacStatus status);
