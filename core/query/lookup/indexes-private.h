/* The indexes that lookup keeps for a snapshot, each over LAC_ONE_LANGUAGE(). */
#pragma once

#include "index/fuzzy/near.h"
#include "index/kgram/bags.h"
#include "index/kgram/sketches.h"
#include "lexicon/indexes.h"
#include "text/sounds.h"
#include "text/words.h"

/* All that a plain query needs. */
typedef struct {
    const float *commonness; /* of each key */
    LacPostings words;       /* of phrases */
    LacSketches skeletons;   /* of main words */
    LacBags bags;
} LacPlainIndex;

extern const LacIndexKind lac_plain_index_kind;

/* The open index is a LacPostings. */
extern const LacIndexKind lac_kgram_index_kind;

/* The open index is a LacSketches. */
extern const LacIndexKind lac_soundex_index_kind;

/* Fills the empty @terms with those of @words in a LacPlainIndex. */
void lac_word_terms(const LacWords *words, GArray *terms);

/* Copies to @word the main word of @key: the key itself if it is one word, or the only word of some
 * length in a short phrase, as in "to receive sth.". FALSE if there is none that could have sounds.
 */
gboolean lac_main_word(const char *key, char word[LAC_MAX_SOUNDS + 1]);

/* The term of @key's Soundex code, or 0 if it has none. */
guint64 lac_soundex_term(const char *key);

/* NULL for an engine that has no index, or whose index depends on options. */
const LacIndexKind *lac_near_index_kind(const LacNearEngine *engine);

/* Builds the block of @engine, with the commonness of each key as its score. */
GBytes *lac_near_index_build(const LacNearEngine *engine, LacSnapshot *base, guint32 language,
                             double false_positive_rate, LacProgress *progress, GError **error);
