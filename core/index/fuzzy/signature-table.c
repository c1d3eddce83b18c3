#include "index/fuzzy/signature-table.h"

#include <math.h>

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
    g_auto(LacSigned) text = {0};

    lac_pack_add(pack, numbers, N_NUMBERS, sizeof *numbers);
    guint8 *slots = lac_pack_reserve(pack, (guint64)numbers[N_SLOTS] * numbers[SLOT_BITS] / 8, 1);
    const LacSignatureTable table = {slots, numbers[N_SLOTS], numbers[SLOT_BITS], key_bits};

    for (guint32 key = 0; key < keys->count; key++) {
        lac_signed_set(&text, lac_strings_get(keys, key), lac_strings_length(keys, key));

        LacSignatureProbe probe =
            lac_signature_table_probe(&table, lac_signature_hash(lac_signed_whole(&text)));
        while (lac_signature_table_next(&table, &probe) != LAC_NONE)
            continue;

        const guint64 content = (guint64)probe.fingerprint << key_bits | (with_numbers ? key : 0);
        const guint64 bit = (guint64)probe.slot * table.slot_bits;
        guint64 bytes;
        memcpy(&bytes, slots + bit / 8, sizeof bytes);
        bytes |= GUINT64_TO_LE(content << bit % 8);
        memcpy(slots + bit / 8, &bytes, sizeof bytes);
    }
}

LacSignatureTable lac_signature_table_open(LacUnpack *unpack)
{
    gsize n_numbers = 0;
    const guint32 *numbers = lac_unpack_array(unpack, sizeof *numbers, &n_numbers);
    const guint8 *slots = lac_unpack_array(unpack, 1, NULL);

    if (n_numbers == N_NUMBERS)
        return (LacSignatureTable){slots, numbers[N_SLOTS], numbers[SLOT_BITS], numbers[KEY_BITS]};
    unpack->failed = TRUE;
    return (LacSignatureTable){0};
}
