/* The paper's correspondence links: for each base key of one language, the keys of the other that
 * translate it. Only pairs whose status counts are there. Four bytes for each key and pair. */
#pragma once

#include "lexicon/indexes.h"

/* A link is the target key, shifted, and these two bits. */
#define LAC_LINK_FROM_ACRONYM 1U
#define LAC_LINK_TO_ACRONYM 2U
#define LAC_LINK_KEY_SHIFT 2

/* The links of key k, ascending, are from starts[k] to starts[k + 1]. */
typedef struct {
    const guint32 *starts;
    const guint32 *links;
} LacCorrespondences;

extern const LacIndexKind lac_correspondences_kind;

/* Appends to @links, an array of guint32, those that @key has in @snapshot, without the index and
 * in no order. Pairs with either expression in @left_out, which may be LAC_NONE, are skipped. */
void lac_correspondences_read(const LacSnapshot *snapshot, LacDirection direction, guint32 key,
                              const guint32 left_out[2], GArray *links);
