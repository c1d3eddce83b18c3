/* A lexicon's own pairs as a corpus: those that count for coverage and have several words a side.
 */
#pragma once

#include "base/segments.h"
#include "lexicon/snapshot.h"

/* @snapshot outlives the result. */
LacSegments *lac_long_entries_new(LacSnapshot *snapshot, LacDirection direction);

/* The id of the pair that such a segment is. */
static inline guint32 lac_long_entry_pair(const LacSegment *segment)
{
    return segment->line - 1;
}
