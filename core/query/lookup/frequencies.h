/* Frequencies, counted in a corpus: how often each entry stands there as whole words. They decide
 * among equally near matches. One pass over the text, with the lexicon's trie. */
#pragma once

#include "base/segments.h"
#include "lexicon/edit.h"

typedef struct LacFrequencies LacFrequencies;

LacFrequencies *lac_frequencies_new(LacSnapshot *snapshot, LacDirection direction);
void lac_frequencies_free(LacFrequencies *frequencies);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacFrequencies, lac_frequencies_free)

/* Adds what stands in @segments to the counts. */
gboolean lac_frequencies_count(LacFrequencies *frequencies, LacSegments *segments,
                               LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Gives each expression that was found its count, and returns how many those are. The others keep
 * their frequencies. Spellings of one key share its count equally. */
guint lac_frequencies_store(const LacFrequencies *frequencies, LacEdit *edit);
