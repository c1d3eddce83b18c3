/* What lookup learns from running text: how often each entry stands there as whole words, which
 * decides among equally near matches, and which words follow which, for "Did you mean".
 *
 * It takes one pass over the text, and memory for the keys and the distinct biwords. */
#pragma once

#include "base/segments.h"
#include "lexicon/edit.h"

typedef enum {
    LAC_COUNT_ENTRIES = 1 << 0,
    LAC_COUNT_BIWORDS = 1 << 1,
    /* A text that has no translation and names no language is in the one that the direction starts
     * from. Otherwise it is in whichever of the two knows more of its first words. */
    LAC_COUNT_FROM_ONLY = 1 << 2,
} LacCountFlags;

typedef struct LacCounts LacCounts;

LacCounts *lac_counts_new(LacSnapshot *snapshot, LacDirection direction, LacCountFlags flags);
void lac_counts_free(LacCounts *counts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacCounts, lac_counts_free)

/* Adds what stands in @segments. */
gboolean lac_counts_add(LacCounts *counts, LacSegments *segments, LacProgress *progress,
                        GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* With LAC_COUNT_ENTRIES: adds each count to the frequency of its expression, and returns how many
 * expressions those are. The spellings of one key share its count equally. */
guint lac_counts_store(const LacCounts *counts, LacEdit *edit);

/* With LAC_COUNT_BIWORDS: returns a block of biwords.h, or NULL if no text was in @language. */
GBytes *lac_counts_pack_biwords(const LacCounts *counts, guint32 language);
