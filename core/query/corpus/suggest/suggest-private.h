/* What the sources of suggestions share. */
#pragma once

#include "query/corpus/suggest/suggest.h"

/* Whether some expressions of these two keys, by LacSide, have a pair of any status. Either key may
 * be LAC_NONE. */
gboolean lac_keys_are_paired(const LacCorpus *corpus, const guint32 keys[2]);

/* Each appends its @top best suggestions, or with 0 all, to @pairs. @via may be LAC_NONE, for every
 * other language. */
gboolean lac_suggest_from_pivots(const LacCorpus *corpus, guint32 via, guint top, GArray *pairs,
                                 LacProgress *progress, GError **error);
gboolean lac_suggest_from_leftovers(const LacCorpus *corpus, guint top, LacSuggestions *suggestions,
                                    LacProgress *progress, GError **error);
