#include "index/fuzzy/hole-search.h"

#include "index/fuzzy/lanes.h"

typedef struct {
    const LacHoleTable *holes;
    LacNearSearch *search;
    const LacSigned *query;
    gsize count;
} Lookup;

const LacHoleBucket *lac_hole_buckets(const LacHoleTable *holes, LacNearSearch *search)
{
    const LacSigned *query = &search->signed_query;
    const guint length = query->length;
    LacHoleBucket *buckets = LAC_SCRATCH(&search->steps, LacHoleBucket, length + 1);

    for (guint i = 0; i <= length; i++) {
        const guint64 hash =
            lac_signature_hash(i < length ? lac_signed_without(query, i) : lac_signed_whole(query));

        buckets[i].hash = hash;
        lac_buckets_prefetch(&holes->buckets, lac_hash_bucket(hash, holes->buckets.count),
                             holes->entries, sizeof *holes->entries, 2);
    }
    for (guint i = 0; i <= length; i++) {
        const guint32 bucket = lac_hash_bucket(buckets[i].hash, holes->buckets.count);

        buckets[i].first = holes->buckets.starts[bucket];
        buckets[i].end = holes->buckets.starts[bucket + 1];
    }
    return buckets;
}

static inline void propose(Lookup *lookup, LacNearEdit edit)
{
    if (!lac_near_edit_is_usual(lookup->query, edit))
        return;

    const guint64 hash = lac_near_edit_hash(lookup->query, edit);
    const gsize place = lookup->count++;
    LAC_SCRATCH(&lookup->search->candidates, LacProposal, place + 1)
    [place] = (LacProposal){edit, hash};
}

/* The lanes whose tags are among the @count from @first on, for a @count below 256. */
static inline LacLanes16 tagged(LacLanes16 entries, guint8 first, guint count)
{
    return (LacLanes16)(entries - (guint16)(first << 8) < (guint16)(count << 8));
}

/* Returns FALSE for a copy, which would only propose the same again. */
static inline gboolean read_entry(const LacHoleTable *holes, const LacHoleBucket *bucket,
                                  guint32 entry, guint8 *tag, gunichar *character)
{
    *tag = lac_hole_table_tag(holes, entry);
    *character = lac_hole_table_character(holes, entry);
    return entry == bucket->first || !lac_hole_table_repeats(holes, entry);
}

/* Without character @i, the query may be a key, or one with a hole at @i, or one with a hole at
 * @i + 1 that this character fills. */
static void propose_without(Lookup *lookup, const LacHoleBucket *bucket, guint i)
{
    const LacHoleTable *holes = lookup->holes;
    const guint8 whole = lac_whole_tag(bucket->hash);
    const guint8 here = lac_hole_tag(bucket->hash, i);
    const gboolean swaps =
        lookup->search->query.metric == LAC_METRIC_DAMERAU && i + 1 < lookup->query->length;
    guint32 first = bucket->first;

    do {
        const LacLanes16 low = lac_lanes16_load(holes->entries + first);
        const LacLanes16 high = lac_lanes16_load(holes->entries + first + 8);
        const guint16 key_entry = whole << 8;
        guint found = lac_lanes16_mask(tagged(low, here, 2) | (LacLanes16)(low == key_entry),
                                       tagged(high, here, 2) | (LacLanes16)(high == key_entry));

        for (found &= lac_lanes_first(bucket->end - first); found != 0; found &= found - 1) {
            guint8 tag;
            gunichar character;

            if (!read_entry(holes, bucket, first + __builtin_ctz(found), &tag, &character))
                continue;
            if (tag == here && character != 0)
                propose(lookup, (LacNearEdit){LAC_NEAR_REPLACE, i, character});
            else if (tag == whole && character == 0)
                propose(lookup, (LacNearEdit){LAC_NEAR_DELETE, i});
            else if (tag == (guint8)(here + 1) && swaps &&
                     character == lookup->query->places[i].character)
                propose(lookup, (LacNearEdit){LAC_NEAR_SWAP, i});
        }
        first += 16;
    } while (first < bucket->end);
}

/* The whole query may be a key, or one with a hole anywhere. */
static void propose_whole(Lookup *lookup, const LacHoleBucket *bucket)
{
    const LacHoleTable *holes = lookup->holes;
    const guint length = lookup->query->length;
    const guint8 whole = lac_whole_tag(bucket->hash);
    guint32 first = bucket->first;

    do {
        const LacLanes16 low = lac_lanes16_load(holes->entries + first);
        const LacLanes16 high = lac_lanes16_load(holes->entries + first + 8);
        guint found = length + 2 < 256 ? lac_lanes16_mask(tagged(low, whole, length + 2),
                                                          tagged(high, whole, length + 2))
                                       : 0xffff;

        for (found &= lac_lanes_first(bucket->end - first); found != 0; found &= found - 1) {
            guint8 tag;
            gunichar character;

            if (!read_entry(holes, bucket, first + __builtin_ctz(found), &tag, &character))
                continue;
            if (tag == whole && character == 0)
                propose(lookup, (LacNearEdit){LAC_NEAR_KEEP});
            for (guint i = (guint8)(tag - lac_hole_tag(bucket->hash, 0)); i <= length; i += 256)
                propose(lookup, (LacNearEdit){LAC_NEAR_INSERT, i, character});
        }
        first += 16;
    } while (first < bucket->end);
}

const LacProposal *lac_hole_proposals(const LacHoleTable *holes, LacNearSearch *search,
                                      gsize *count)
{
    Lookup lookup = {holes, search, &search->signed_query};

    lac_signed_set(&search->signed_query, search->query.text, search->query.length);
    if (search->query.edits == 0) {
        propose(&lookup, (LacNearEdit){LAC_NEAR_KEEP});
    } else {
        const LacHoleBucket *buckets = lac_hole_buckets(holes, search);

        for (guint i = 0; i < lookup.query->length; i++)
            propose_without(&lookup, &buckets[i], i);
        propose_whole(&lookup, &buckets[lookup.query->length]);
    }
    *count = lookup.count;
    return search->candidates.data;
}
