/* "Did you mean": the likeliest phrase behind the one that was typed.
 *
 * This is the context-sensitive correction of Manning, Raghavan and Schütze, "Dictionaries and
 * tolerant retrieval". Each word has a few readings: itself, near words, two words run together, or
 * the first half of a word that was parted. Where the paper extends only the commonest beginnings,
 * this finds the best series exactly (Viterbi), by the cost of the slips and the counts of biwords.
 *
 * A known word is changed only for one that has been seen beside its neighbour. */
#pragma once

#include "base/progress.h"
#include "lexicon/snapshot.h"

/* For one thread at a time. Making one costs next to nothing. */
typedef struct LacCorrector LacCorrector;

/* Takes each phrase to be in the language that explains it better, or with @from_only in the one
 * that @direction starts from. */
LacCorrector *lac_corrector_new(LacSnapshot *snapshot, LacDirection direction, gboolean from_only);
void lac_corrector_free(LacCorrector *corrector);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacCorrector, lac_corrector_free)

/* Uses the counts of a corpus in @language too: a @block of biwords.h. Call it before the first
 * phrase, and once for each language at most. */
void lac_corrector_set_corpus(LacCorrector *corrector, guint32 language, GBytes *block);

/* Sets *@correction to a new string, or to NULL if @phrase seems right or nothing better is known.
 * Punctuation and the words that stay are as they were typed. Fails as lac_lookup_find() does. */
gboolean lac_corrector_correct(LacCorrector *corrector, const char *phrase, char **correction,
                               LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;
