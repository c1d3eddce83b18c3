/* The edits of a query that a hole table proposes: all that make a key of it, and a few others. */
#pragma once

#include "index/fuzzy/edit.h"
#include "index/fuzzy/hole-table.h"
#include "index/fuzzy/near-private.h"

/* The entries for the query without one character, or for the whole query. */
typedef struct {
    guint64 hash;
    guint32 first;
    guint32 end;
} LacHoleBucket;

typedef struct {
    LacNearEdit edit;
    guint64 hash; /* of the edited query's signature */
} LacProposal;

/* Returns a bucket for each character of search->signed_query, then that of the whole. They lie in
 * search->steps. */
const LacHoleBucket *lac_hole_buckets(const LacHoleTable *holes, LacNearSearch *search);

/* Sets search->signed_query, and returns *@count proposals, which lie in search->candidates. No
 * two give the same text. */
const LacProposal *lac_hole_proposals(const LacHoleTable *holes, LacNearSearch *search,
                                      gsize *count);
