#include "query/review/candidates.h"

gboolean lac_has_candidates(const LacSnapshot *snapshot, LacDirection direction)
{
    LacPair pair;

    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++) {
        if (lac_snapshot_pair_in(snapshot, id, direction, &pair) &&
            pair.status == LAC_STATUS_CANDIDATE)
            return TRUE;
    }
    return FALSE;
}

static int compare_candidates(gconstpointer one, gconstpointer other)
{
    const LacCandidate *a = one;
    const LacCandidate *b = other;

    return (a->confidence < b->confidence) - (a->confidence > b->confidence);
}

GArray *lac_candidates_list(const LacSnapshot *snapshot, const LacConfidences *confidences)
{
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(LacCandidate));
    LacPair pair;

    for (guint32 id = 0; id < confidences->limit; id++) {
        if (!isnan(confidences->of_pair[id]) && lac_snapshot_pair(snapshot, id, &pair) &&
            pair.status == LAC_STATUS_CANDIDATE)
            g_array_append_val(candidates, ((LacCandidate){id, confidences->of_pair[id]}));
    }
    g_array_sort(candidates, compare_candidates);
    return candidates;
}

guint lac_candidates_count_from(const GArray *candidates, double threshold)
{
    guint low = 0;
    guint high = candidates->len;

    while (low < high) {
        guint middle = low + (high - low) / 2;
        if (g_array_index(candidates, LacCandidate, middle).confidence >= threshold)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void lac_candidates_histogram(const GArray *candidates, guint *counts, guint n_bins)
{
    guint above = 0;

    for (guint bin = n_bins; bin-- > 0; above += counts[bin])
        counts[bin] = lac_candidates_count_from(candidates, (double)bin / n_bins) - above;
}

gboolean lac_candidate_decide(LacEdit *edit, guint32 id, LacStatus status)
{
    LacPair pair;

    if (!lac_edit_pair(edit, id, &pair) || pair.status != LAC_STATUS_CANDIDATE)
        return FALSE;
    pair.status = status;
    return lac_edit_set_pair(edit, id, &pair, NULL);
}

guint lac_candidates_decide(LacEdit *edit, const GArray *candidates, guint first, guint end,
                            LacStatus status)
{
    guint count = 0;

    for (guint i = first; i < end; i++)
        count +=
            lac_candidate_decide(edit, g_array_index(candidates, LacCandidate, i).pair, status);
    return count;
}
