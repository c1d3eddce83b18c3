#pragma once

#include "query/compare/compare.h"

/* Pair ids, or LAC_NONE. */
typedef struct {
    guint32 here, there;
} LacCounterparts;

typedef struct {
    LacSnapshot *snapshot;
    guint32 *languages; /* for each of its own, the number among the comparison's tags */
} LacComparedSide;

struct LacComparison {
    LacComparedSide here, there;
    GPtrArray *tags; /* those of here, then those that only the other side has */
    LacDirection direction;
    GArray *rows[LAC_N_VERDICTS]; /* LacCounterparts */
};

/* Fills in the tags and both sides' languages. */
gboolean lac_comparison_match_languages(LacComparison *comparison, LacLanguageMatch match,
                                        GError **error);
