/* Counts of words and of biwords, which are two words in a row with no punctuation between them.
 * The words are sorted, so that they can be searched for near matches as keys are.
 *
 * Counting takes memory in the number of distinct biwords. Counts stop growing at 2³² - 2. */
#pragma once

#include "base/pack.h"
#include "text/words.h"

typedef struct LacBiwordCounter LacBiwordCounter;

LacBiwordCounter *lac_biword_counter_new(LacFolding folding);
void lac_biword_counter_free(LacBiwordCounter *counter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacBiwordCounter, lac_biword_counter_free)

/* Counts @text as if it were seen so many @times. What lies past LAC_MAX_TEXT_BYTES is left out. */
void lac_biword_counter_add(LacBiwordCounter *counter, const char *text, gsize length,
                            guint32 times);

/* Returns the block of what was counted. */
GBytes *lac_biword_counter_pack(const LacBiwordCounter *counter);

/* A view of such a block. */
typedef struct {
    LacStrings words;
    const guint32 *counts;
    const guint32 *starts; /* for each word, where the words that follow it start */
    const guint32 *followers;
    const guint32 *follower_counts;
    double total; /* of the words' counts */
} LacBiwords;

gboolean lac_biwords_open(LacBiwords *biwords, GBytes *block);

/* @first and @second are numbers of words, or LAC_NONE for one that was never seen. */
guint32 lac_biwords_count(const LacBiwords *biwords, guint32 first, guint32 second);

/* Whether @word is one that is counted and corrected: no number, tag or lone Han character. */
static inline gboolean lac_word_is_spelled(const LacWord *word)
{
    return (word->flags & (LAC_WORD_NEUTRAL | LAC_WORD_UNSPACED)) == 0;
}
