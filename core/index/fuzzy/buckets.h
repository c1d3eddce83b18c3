/* Where the buckets of a hash table start, when they lie end to end in one array.
 *
 * Reading a start and then its bucket would be two cache misses in a row. So every few starts are
 * kept again in a guide, which is small enough to stay in the processor's cache and tells roughly
 * where any bucket lies. The bucket can then be fetched together with its start. */
#pragma once

#include "base/pack.h"

#define LAC_BUCKETS_GUIDE_STEP 16

/* A view that owns nothing. */
typedef struct {
    const guint32 *starts; /* then the end of the last */
    const guint32 *guide;
    guint32 count;
} LacBuckets;

/* Turns the sizes of @count buckets, and a 0 after them, into their ends. Filling each from its end
 * then leaves their starts. */
void lac_buckets_sum(guint32 *sizes, guint32 count);

/* Adds the @count + 1 @starts to @pack. */
void lac_buckets_build(LacPack *pack, const guint32 *starts, guint32 count);
LacBuckets lac_buckets_open(LacUnpack *unpack);

static inline guint32 lac_buckets_estimate(const LacBuckets *buckets, guint32 bucket)
{
    const guint32 *around = buckets->guide + bucket / LAC_BUCKETS_GUIDE_STEP;
    const guint64 part = bucket % LAC_BUCKETS_GUIDE_STEP;

    return around[0] + (around[1] - around[0]) * part / LAC_BUCKETS_GUIDE_STEP;
}

/* Starts to fetch the start of @bucket, and @lines cache lines around where it is likely to be in
 * @items. Unless it is inlined early, GCC takes it to have no effect, and drops the call. */
G_ALWAYS_INLINE static inline void lac_buckets_prefetch(const LacBuckets *buckets, guint32 bucket,
                                                        gconstpointer items, gsize item_size,
                                                        guint lines)
{
    const guintptr likely = (guintptr)items + lac_buckets_estimate(buckets, bucket) * item_size;

    __builtin_prefetch(&buckets->starts[bucket]);
#pragma GCC unroll 4
    for (guint line = 0; line < lines; line++)
        __builtin_prefetch((gconstpointer)(likely + 48 - 32 * lines + 64 * line));
}
