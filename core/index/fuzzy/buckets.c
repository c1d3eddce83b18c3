#include "index/fuzzy/buckets.h"

static gsize guide_size(gsize count)
{
    return count / LAC_BUCKETS_GUIDE_STEP + 2;
}

void lac_buckets_sum(guint32 *sizes, guint32 count)
{
    for (guint32 bucket = 0; bucket < count; bucket++)
        sizes[bucket + 1] += sizes[bucket];
}

void lac_buckets_build(LacPack *pack, const guint32 *starts, guint32 count)
{
    lac_pack_add(pack, starts, (gsize)count + 1, sizeof *starts);

    guint32 *guide = lac_pack_reserve(pack, guide_size(count), sizeof *guide);
    for (gsize i = 0; i < guide_size(count); i++)
        guide[i] = starts[MIN(i * LAC_BUCKETS_GUIDE_STEP, count)];
}

LacBuckets lac_buckets_open(LacUnpack *unpack)
{
    gsize n_starts = 0;
    gsize n_guides = 0;
    const guint32 *starts = lac_unpack_array(unpack, sizeof *starts, &n_starts);
    const guint32 *guide = lac_unpack_array(unpack, sizeof *guide, &n_guides);

    unpack->failed = unpack->failed || n_starts < 2 || n_guides != guide_size(n_starts - 1);
    return (LacBuckets){starts, guide, n_starts - 1};
}
