/* Keys by the hashes of their signatures, without their text. A slot holds a fingerprint of a
 * chosen number of bits and, if wanted, the key's number. Slots are probed linearly and are at most
 * 60% full. The few keys that fingerprints do not tell apart are listed with their whole hashes.
 *
 * A key's hash always finds that key. Any other finds one with a small probability, so with numbers
 * this stands for the paper's minimal perfect hash, and without them for its approximate
 * membership structure. */
#pragma once

#include "base/pack.h"

typedef struct LacSignatureClash LacSignatureClash;

/* A view that owns nothing. */
typedef struct {
    const guint8 *slots;
    guint32 n_slots;
    guint slot_bits;
    guint key_bits;
    const LacSignatureClash *clashes;
    gsize n_clashes;
} LacSignatureTable;

/* Adds the table of @keys to @pack. A hash that is no key's finds one with a probability of at most
 * @rate, down to what 32 bits of fingerprint and 57 bits of slot allow. */
void lac_signature_table_build(LacPack *pack, const LacStrings *keys, gboolean with_numbers,
                               double rate);
LacSignatureTable lac_signature_table_open(LacUnpack *unpack);

gboolean lac_signature_table_has(const LacSignatureTable *table, guint64 hash);

/* In a table with numbers: key @nth, from 0, of those that may have @hash; or LAC_NONE. There are
 * several only if their whole hashes are equal. */
guint32 lac_signature_table_find(const LacSignatureTable *table, guint64 hash, guint nth);
