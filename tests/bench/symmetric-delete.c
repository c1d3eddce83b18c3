#include "symmetric-delete.h"

#include "index/fuzzy/buckets.h"
#include "index/fuzzy/signature.h"

#define PREFIX 7
#define MAX_DELETIONS (1 + PREFIX + PREFIX * (PREFIX - 1) / 2)

typedef struct {
    guint32 key;
    guint16 fingerprint;
    guint16 length;
} Entry;

struct SymmetricDelete {
    const LacStrings *keys;
    guint edits;
    guint32 n_buckets;
    guint32 *starts;
    Entry *entries;

    LacSigned text;
    LacRuler ruler;
    guint32 n_queries;
    guint32 *seen_by; /* the latest query that measured each key */
    LacNearMatch *matches;
};

/* Returns how many @hashes it wrote. Of a run of one character, only the last ones are deleted. */
static guint list_deletions(SymmetricDelete *index, const char *text, gsize length, guint64 *hashes)
{
    lac_signed_set(&index->text, text, length);

    const LacPlace *places = index->text.places;
    const guint end = MIN(index->text.length, PREFIX);
    const guint64 whole = places[end].before;
    guint count = 0;

    hashes[count++] = lac_signature_hash(whole);
    for (guint j = 0; j < end; j++) {
        const guint64 tail = (whole - places[j + 1].before) * LAC_SIGNATURE_INVERSE;

        if (j + 1 < end && places[j].character == places[j + 1].character)
            continue;
        hashes[count++] = lac_signature_hash(places[j].before + tail);
        for (guint i = 0; i < j && index->edits > 1; i++) {
            const guint64 rest = places[j].before - places[i + 1].before + tail;

            if (i + 1 == j || places[i].character != places[i + 1].character)
                hashes[count++] =
                    lac_signature_hash(places[i].before + rest * LAC_SIGNATURE_INVERSE);
        }
    }
    return count;
}

/* Counts the entries of each bucket, or files them once they have room. */
static void file_keys(SymmetricDelete *index)
{
    const LacStrings *keys = index->keys;
    guint64 hashes[MAX_DELETIONS];

    for (guint32 key = 0; key < keys->count; key++) {
        guint count = list_deletions(index, lac_strings_get(keys, key),
                                     lac_strings_length(keys, key), hashes);

        for (guint i = 0; i < count; i++) {
            guint32 *start = &index->starts[lac_hash_bucket(hashes[i], index->n_buckets)];

            if (index->entries == NULL)
                ++*start;
            else
                index->entries[--*start] = (Entry){key, hashes[i], index->text.length};
        }
    }
}

SymmetricDelete *symmetric_delete_new(const LacStrings *keys, guint edits)
{
    SymmetricDelete *index = g_new0(SymmetricDelete, 1);

    index->keys = keys;
    index->edits = edits;
    index->n_buckets = keys->count * 4 * edits + 1;
    index->starts = g_new0(guint32, index->n_buckets + 1);
    index->seen_by = g_new0(guint32, keys->count);
    index->matches = g_new(LacNearMatch, keys->count);
    file_keys(index);
    lac_buckets_sum(index->starts, index->n_buckets);
    index->entries = g_new(Entry, index->starts[index->n_buckets] + 1);
    file_keys(index);
    return index;
}

void symmetric_delete_free(SymmetricDelete *index)
{
    lac_signed_clear(&index->text);
    lac_ruler_clear(&index->ruler);
    g_free(index->starts);
    g_free(index->entries);
    g_free(index->seen_by);
    g_free(index->matches);
    g_free(index);
}

gsize symmetric_delete_size(const SymmetricDelete *index)
{
    return index->n_buckets * sizeof(guint32) + index->starts[index->n_buckets] * sizeof(Entry);
}

LacNearMatches symmetric_delete_find(SymmetricDelete *index, const char *text, gsize length)
{
    guint64 hashes[MAX_DELETIONS];
    const guint n_hashes = list_deletions(index, text, length, hashes);
    const guint edits = index->edits;
    gsize count = 0;

    index->n_queries++;
    lac_ruler_set(&index->ruler, LAC_METRIC_DAMERAU, text, length);
    for (guint i = 0; i < n_hashes; i++) {
        const guint32 *starts = &index->starts[lac_hash_bucket(hashes[i], index->n_buckets)];

        for (guint32 place = starts[0]; place < starts[1]; place++) {
            const Entry entry = index->entries[place];

            if (entry.fingerprint != (guint16)hashes[i] ||
                (guint16)(entry.length + edits - index->ruler.length) > 2 * edits ||
                index->seen_by[entry.key] == index->n_queries)
                continue;
            index->seen_by[entry.key] = index->n_queries;

            guint distance =
                lac_ruler_measure(&index->ruler, lac_strings_get(index->keys, entry.key),
                                  lac_strings_length(index->keys, entry.key), edits);
            if (distance <= edits)
                index->matches[count++] = (LacNearMatch){entry.key, distance};
        }
    }
    return (LacNearMatches){index->matches, count};
}
