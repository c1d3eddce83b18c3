/* Keys by their signatures, with their text. Each key's number and text lie together in its
 * bucket, so that a candidate is looked up and checked with one cache miss. */
#pragma once

#include "index/fuzzy/buckets.h"
#include "index/fuzzy/edit.h"

/* A view that owns nothing. */
typedef struct {
    LacBuckets buckets;
    const guint8 *records;
} LacKeyTable;

/* Fails with LAC_ERROR_LIMIT if the records would take 4 GiB. */
gboolean lac_key_table_build(LacPack *pack, const LacStrings *keys,
                             GError **error) G_GNUC_WARN_UNUSED_RESULT;
LacKeyTable lac_key_table_open(LacUnpack *unpack);

/* @hash is that of a signature. */
G_ALWAYS_INLINE static inline void lac_key_table_prefetch(const LacKeyTable *table, guint64 hash)
{
    lac_buckets_prefetch(&table->buckets, lac_hash_bucket(hash, table->buckets.count),
                         table->records, 1, 4);
}

/* The key that @edit makes of @query, or LAC_NONE. @hash is that of its signature. */
guint32 lac_key_table_find(const LacKeyTable *table, guint64 hash, const LacSigned *query,
                           LacNearEdit edit);
