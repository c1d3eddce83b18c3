/* What an engine works with during one query. */
#pragma once

#include "index/fuzzy/near.h"
#include "index/fuzzy/signature.h"

/* Memory that grows and is kept for the next query. */
typedef struct {
    gpointer data;
    gsize size;
} LacScratch;

void lac_scratch_grow(LacScratch *scratch, gsize size);

/* Returns at least @size bytes, which begin with the earlier contents; new ones are zero. */
static inline gpointer lac_scratch_reserve(LacScratch *scratch, gsize size)
{
    if (G_UNLIKELY(size >= scratch->size))
        lac_scratch_grow(scratch, size);
    return scratch->data;
}

#define LAC_SCRATCH(scratch, Type, count) \
    ((Type *)lac_scratch_reserve(scratch, (gsize)(count) * sizeof(Type)))

struct LacNearSearch {
    LacNearQuery query;
    LacScratch matches;
    gsize n_matches;

    /* An engine sets whichever of these it needs. */
    LacRuler ruler;
    LacSigned signed_query;

    LacScratch steps;      /* what the engine has yet to visit */
    LacScratch candidates; /* what it has yet to check */
    LacScratch rows;       /* of the distance table */
    LacScratch seen;       /* a bit for each key; all zero between queries */
};

static inline void lac_near_report(LacNearSearch *search, guint32 key, guint distance)
{
    gsize place = search->n_matches++;

    LAC_SCRATCH(&search->matches, LacNearMatch, place + 1)[place] = (LacNearMatch){key, distance};
}

/* Marks @key in @seen, and returns whether it is new. */
static inline gboolean lac_near_see(guint64 *seen, guint32 key)
{
    const gboolean is_new = ~seen[key / 64] >> key % 64 & 1;

    seen[key / 64] |= (guint64)1 << key % 64;
    return is_new;
}

/* The false positive rate of @options, which may be NULL. */
static inline double lac_near_options_rate(const LacNearOptions *options)
{
    return options != NULL && options->false_positive_rate > 0 ? options->false_positive_rate
                                                               : LAC_NEAR_DEFAULT_RATE;
}
