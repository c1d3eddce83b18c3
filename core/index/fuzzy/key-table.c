#include "index/fuzzy/key-table.h"

#include "base/error.h"
#include "text/utf8.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define KEYS_PER_BUCKET 2

/* A record is a byte of the hash, the length of the text, the key's number, and the text. A long
 * text has this in place of its length, and a NUL at its end. */
enum {
    FINGERPRINT,
    LENGTH,
    NUMBER,
    TEXT = NUMBER + sizeof(guint32)
};
#define LONG_TEXT 255

static gsize record_size(gsize length)
{
    return TEXT + length + (length >= LONG_TEXT);
}

gboolean lac_key_table_build(LacPack *pack, const LacStrings *keys, GError **error)
{
    if (keys->offsets[keys->count] + (guint64)keys->count * TEXT > G_MAXUINT32)
        return lac_fail(error, LAC_ERROR_LIMIT,
                        _("The index of near matches cannot hold more than 4 GiB of expressions. "
                          "Use the engine “trie”."));

    const guint32 n_buckets = keys->count / KEYS_PER_BUCKET + 1;
    g_autofree guint32 *starts = g_new0(guint32, n_buckets + 1);
    g_autofree guint64 *hashes = g_new(guint64, keys->count + 1);
    g_auto(LacSigned) text = {0};

    for (guint32 key = 0; key < keys->count; key++) {
        hashes[key] = lac_key_hash(&text, keys, key);
        starts[lac_hash_bucket(hashes[key], n_buckets)] +=
            record_size(lac_strings_length(keys, key));
    }
    lac_buckets_sum(starts, n_buckets);

    guint8 *records = lac_pack_reserve(pack, starts[n_buckets], 1);
    for (guint32 key = 0; key < keys->count; key++) {
        const gsize length = lac_strings_length(keys, key);
        guint32 *start = &starts[lac_hash_bucket(hashes[key], n_buckets)];
        guint8 *record = records + (*start -= record_size(length));

        record[FINGERPRINT] = hashes[key];
        record[LENGTH] = MIN(length, LONG_TEXT);
        memcpy(record + NUMBER, &key, sizeof key);
        memcpy(record + TEXT, lac_strings_get(keys, key), length);
    }
    lac_buckets_build(pack, starts, n_buckets);
    return TRUE;
}

LacKeyTable lac_key_table_open(LacUnpack *unpack)
{
    const guint8 *records = lac_unpack_array(unpack, 1, NULL);

    return (LacKeyTable){lac_buckets_open(unpack), records};
}

/* Whether the @length bytes of @text are what @edit makes of @query. */
static gboolean is_edited(const char *text, gsize length, const LacSigned *query, LacNearEdit edit)
{
    static const guint8 removed[] = {
        [LAC_NEAR_REPLACE] = 1, [LAC_NEAR_DELETE] = 1, [LAC_NEAR_SWAP] = 2};
    const LacPlace *place = &query->places[edit.position];
    const gsize kept = place[removed[edit.kind]].offset;
    const gsize tail = query->places[query->length].offset - kept;

    if (length < place->offset + tail || memcmp(text, query->utf8, place->offset) != 0)
        return FALSE;

    const char *middle = text + place->offset;
    const char *end = text + length - tail;
    const gboolean swap = edit.kind == LAC_NEAR_SWAP;
    const gunichar added[] = {swap ? place[1].character : edit.character,
                              swap ? place[0].character : 0};
    for (guint i = 0; i < 2 && added[i] != 0; i++) {
        if (middle >= end || lac_utf8_take(&middle) != added[i])
            return FALSE;
    }
    return middle == end && memcmp(end, query->utf8 + kept, tail) == 0;
}

guint32 lac_key_table_find(const LacKeyTable *table, guint64 hash, const LacSigned *query,
                           LacNearEdit edit)
{
    const guint32 *starts = &table->buckets.starts[lac_hash_bucket(hash, table->buckets.count)];
    const guint8 *end = table->records + starts[1];

    for (const guint8 *record = table->records + starts[0]; record < end;) {
        const char *text = (const char *)record + TEXT;
        const gsize length = G_LIKELY(record[LENGTH] < LONG_TEXT) ? record[LENGTH] : strlen(text);

        if (record[FINGERPRINT] == (guint8)hash && is_edited(text, length, query, edit)) {
            guint32 key;

            memcpy(&key, record + NUMBER, sizeof key);
            return key;
        }
        record += record_size(length);
    }
    return LAC_NONE;
}
