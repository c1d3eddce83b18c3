/* The steps of a run, and what they share. */
#pragma once

#include "query/coverage/correspondences.h"
#include "query/coverage/engine.h"
#include "query/coverage/stem-index.h"

#include <string.h>

/* A spot of an edited key, for which the indexes of the base do not hold. */
#define LAC_SPOT_EDITED (1U << 8)

typedef struct LacInsideMemo LacInsideMemo;

/* The spots of one text that have the same key, and all have capitals or all have not. */
typedef struct {
    guint32 sense; /* the key, doubled, and 1 for capitals */
    guint32 flags; /* LAC_SPOT_TRANSLATED and LAC_SPOT_EDITED */
} LacGroup;

typedef struct {
    LacGroup *items;
    guint32 count;
    guint32 *of_spot;
    guint32 n_spots;
    guint32 *slots; /* a hash table by sense, of group numbers */
    guint32 shift;  /* takes a 32-bit hash to a slot */
    gsize capacity; /* in spots */
} LacGroups;

/* One text, and what serves its language. */
typedef struct {
    LacCoveredText text;
    const LacSnapshot *snapshot;
    LacFolding folding;
    const LacStrings *keys; /* of the base */
    guint32 left_out;       /* an expression, or LAC_NONE */
    guint32 left_out_key;

    gconstpointer index, inside_index, stem_index; /* each NULL until it is needed */
    const LacSuffixTree *recent;
    LacStemSearch *stems;
    LacInsideMemo *memo;

    LacSpotList spots;
    LacGroups groups;
    GArray *hints;
    gsize word_capacity; /* of states and gaps */
} LacCoverSide;

/* Two groups that translate each other. */
typedef struct {
    guint32 source, target;
} LacGroupMatch;

#define LAC_FILTER_SLOTS 2048

struct LacCoverage {
    LacSnapshot *snapshot;
    LacDirection direction;
    const LacCoverEngine *engine;
    LacCoverFlags flags;
    gboolean bilingual;
    LacCoverSide sides[2];

    gconstpointer correspondences;
    guint8 filter[LAC_FILTER_SLOTS]; /* by the low bits of a key: whether the target may have it */
    GArray *ends;                    /* the paper's set s2, for engines with timestamps */
    GArray *matches;                 /* of LacGroupMatch, with LAC_COVER_LINKS */
    GArray *links;

    GArray *keys, *stems; /* scratch, of guint32 and guint64 */
    LacWords entry;       /* scratch */
};

/* spotting.c */

/* The LacKeyFlags of @key, without the expression that is left out. */
guint lac_side_key_flags(const LacCoverSide *side, guint32 key);

static inline gboolean lac_key_fits(guint key_flags, gboolean capitals)
{
    return (key_flags & (capitals ? LAC_KEY_KNOWN : LAC_KEY_PLAIN)) != 0;
}

/* Splits the text, and finds its exact spots. */
void lac_side_spot(LacCoverSide *side, const LacCoverEngine *engine);

/* matching.c: marks the spots that have a translation among the other side's. */
void lac_coverage_match(LacCoverage *coverage);
void lac_groups_clear(LacGroups *groups);

/* approximate.c */

/* Whether an approximate spot would change anything for @word. */
gboolean lac_coverage_would_approximate(const LacCoverage *coverage, const LacCoverSide *side,
                                        guint32 word);

/* Adds the approximate spots of such words. */
void lac_coverage_approximate(LacCoverage *coverage, LacCoverSide *side);

/* Gives the words of those spots their states and hints. */
void lac_side_mark_approximate(LacCoverSide *side);

/* compound.c: adds the parts of @word as spots, if it is a compound. */
void lac_coverage_split_compound(LacCoverage *coverage, LacCoverSide *side, guint32 word);

/* inside.c: gives the unknown words that stand in longer entries their state and hints. */
void lac_coverage_find_inside(LacCoverage *coverage, LacCoverSide *side);

/* links.c */
void lac_coverage_choose_links(LacCoverage *coverage);
