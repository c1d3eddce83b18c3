#include "index/fuzzy/signature-table.h"

#include "index/fuzzy/signature.h"

#include <math.h>
#include <string.h>

/* A slot is read with one load of 64 bits, and may start at any bit of a byte. */
#define MAX_SLOT_BITS 57

#define LOAD 0.6
/* The full slots that a search passes at that load (Knuth): (1 / (1 - LOAD)² - 1) / 2. */
#define SLOTS_PASSED 2.625

enum {
    N_SLOTS,
    SLOT_BITS,
    KEY_BITS,
    N_NUMBERS
};

struct LacSignatureClash {
    guint64 hash;
    guint64 key;
};

/* Never 0, which marks an empty slot. */
static guint64 fingerprint_of(const LacSignatureTable *table, guint64 hash)
{
    const guint32 bits = (guint32)hash >> (32 - (table->slot_bits - table->key_bits));

    return MAX(bits, 1);
}

static guint64 read_bytes(const guint8 *bytes)
{
    guint64 word;

    memcpy(&word, bytes, sizeof word);
    return GUINT64_FROM_LE(word);
}

/* Returns the key in the first slot with the fingerprint of @hash; or LAC_NONE, and the first *@bit
 * of the empty slot where the search ended. */
static guint32 probe(const LacSignatureTable *table, guint64 hash, guint64 *bit)
{
    const guint64 fingerprint = fingerprint_of(table, hash);

    for (guint32 slot = lac_hash_bucket(hash, table->n_slots);;
         slot = slot + 1 < table->n_slots ? slot + 1 : 0) {
        *bit = (guint64)slot * table->slot_bits;

        const guint64 content = read_bytes(table->slots + *bit / 8) >> *bit % 8 &
                                (((guint64)1 << table->slot_bits) - 1);
        if (content == 0)
            return LAC_NONE;
        if (content >> table->key_bits == fingerprint)
            return content & (((guint64)1 << table->key_bits) - 1);
    }
}

static int by_hash(gconstpointer a, gconstpointer b)
{
    const guint64 left = ((const LacSignatureClash *)a)->hash;
    const guint64 right = ((const LacSignatureClash *)b)->hash;

    return (left > right) - (left < right);
}

void lac_signature_table_build(LacPack *pack, const LacStrings *keys, gboolean with_numbers,
                               double rate)
{
    const guint key_bits = with_numbers ? g_bit_storage(keys->count) : 0;
    const double fingerprint_bits = CLAMP(ceil(log2(SLOTS_PASSED / rate + 1)), 2, 32);
    const guint32 numbers[N_NUMBERS] = {
        [N_SLOTS] = keys->count / LOAD + 1,
        [SLOT_BITS] = MIN(key_bits + fingerprint_bits, MAX_SLOT_BITS),
        [KEY_BITS] = key_bits,
    };
    g_autoptr(GArray) clashes = g_array_new(FALSE, FALSE, sizeof(LacSignatureClash));
    g_auto(LacSigned) text = {0};

    lac_pack_add(pack, numbers, N_NUMBERS, sizeof *numbers);
    guint8 *slots = lac_pack_reserve(pack, (guint64)numbers[N_SLOTS] * numbers[SLOT_BITS] / 8, 1);
    const LacSignatureTable table = {slots, numbers[N_SLOTS], numbers[SLOT_BITS], key_bits};

    for (guint32 key = 0; key < keys->count; key++) {
        const guint64 hash = lac_key_hash(&text, keys, key);
        guint64 bit = 0;
        const guint32 earlier = probe(&table, hash, &bit);

        if (earlier == LAC_NONE) {
            guint64 word = fingerprint_of(&table, hash) << key_bits | (with_numbers ? key : 0);

            word = GUINT64_TO_LE(read_bytes(slots + bit / 8) | word << bit % 8);
            memcpy(slots + bit / 8, &word, sizeof word);
        } else if (with_numbers) {
            const LacSignatureClash both[] = {{hash, key}, {hash, earlier}};

            g_array_append_vals(clashes, both, lac_key_hash(&text, keys, earlier) == hash ? 2 : 1);
        }
    }
    g_array_sort(clashes, by_hash);
    lac_pack_add(pack, clashes->data, clashes->len, sizeof(LacSignatureClash));
}

LacSignatureTable lac_signature_table_open(LacUnpack *unpack)
{
    gsize n_numbers = 0;
    gsize n_clashes = 0;
    const guint32 *numbers = lac_unpack_array(unpack, sizeof *numbers, &n_numbers);
    const guint8 *slots = lac_unpack_array(unpack, 1, NULL);
    const LacSignatureClash *clashes = lac_unpack_array(unpack, sizeof *clashes, &n_clashes);

    if (n_numbers == N_NUMBERS)
        return (LacSignatureTable){slots,   numbers[N_SLOTS], numbers[SLOT_BITS], numbers[KEY_BITS],
                                   clashes, n_clashes};
    unpack->failed = TRUE;
    return (LacSignatureTable){0};
}

gboolean lac_signature_table_has(const LacSignatureTable *table, guint64 hash)
{
    guint64 bit = 0;

    return probe(table, hash, &bit) != LAC_NONE;
}

guint32 lac_signature_table_find(const LacSignatureTable *table, guint64 hash, guint nth)
{
    guint64 bit = 0;
    const guint32 key = probe(table, hash, &bit);
    gsize low = 0;

    if (key == LAC_NONE)
        return LAC_NONE;
    for (gsize high = table->n_clashes; low < high;) {
        const gsize middle = low + (high - low) / 2;

        if (table->clashes[middle].hash < hash)
            low = middle + 1;
        else
            high = middle;
    }
    if (low + nth < table->n_clashes && table->clashes[low + nth].hash == hash)
        return table->clashes[low + nth].key;
    return nth == 0 ? key : LAC_NONE;
}
