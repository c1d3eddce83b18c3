/* The expressions of one language in its alphabetical order. That of the base is an index; the
 * recent expressions are sorted, and put in their places by binary search. */
#pragma once

#include "base/progress.h"
#include "lexicon/snapshot.h"

/* Returns, for each expression id, a number that ascends with the order. Those of other languages
 * mean nothing. Free with g_free(). Once the index exists, it takes time in the number of ids. */
guint32 *lac_alphabet_ranks(LacSnapshot *snapshot, guint32 language, LacProgress *progress,
                            GError **error) G_GNUC_WARN_UNUSED_RESULT;
