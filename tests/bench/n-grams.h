/* The baseline of bilingual coverage: a GHashTable of keys, probed with every word n-gram. Its
 * texts are folded and split beforehand. It misses entries that start or end with punctuation. */
#pragma once

#include "lexicon/snapshot.h"
#include "text/words.h"

typedef struct NGrams NGrams;

/* Of a lexicon whose pairs are all accepted, from its first language to its second. */
NGrams *n_grams_new(const LacSnapshot *snapshot);
void n_grams_free(NGrams *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NGrams, n_grams_free)

/* Sets a bit in @translated for each such word of the two @texts, which have 64 at most. */
void n_grams_cover(NGrams *self, const LacWords texts[2], guint64 translated[2]);
