/* Keys by their signatures, without their text. A slot holds a fingerprint of a chosen number of
 * bits and, if wanted, the key's number. Slots are probed linearly and are at most 60% full.
 *
 * A key is always found. Any other signature is found with a small probability, so with numbers
 * this stands for the paper's minimal perfect hash, and without them for its approximate
 * membership structure. */
#pragma once

#include "base/pack.h"
#include "index/fuzzy/signature.h"

#include <string.h>

/* A view that owns nothing. */
typedef struct {
    const guint8 *slots;
    guint32 n_slots;
    guint slot_bits;
    guint key_bits;
} LacSignatureTable;

/* Adds the table of @keys to @pack. A signature that is no key's finds on average at most @rate of
 * them, down to the rate that a slot of 57 bits allows. */
void lac_signature_table_build(LacPack *pack, const LacStrings *keys, gboolean with_numbers,
                               double rate);
LacSignatureTable lac_signature_table_open(LacUnpack *unpack);

/* A search for one signature. */
typedef struct {
    guint32 slot;
    guint32 fingerprint; /* never 0, which marks an empty slot */
} LacSignatureProbe;

/* Starts a search for the signature that has this @hash, and the fetching of its memory. */
static inline LacSignatureProbe lac_signature_table_probe(const LacSignatureTable *table,
                                                          guint64 hash)
{
    const guint32 slot = lac_hash_bucket(hash, table->n_slots);
    const guint32 fingerprint = (guint32)hash >> (32 - (table->slot_bits - table->key_bits));

    __builtin_prefetch(table->slots + (guint64)slot * table->slot_bits / 8);
    return (LacSignatureProbe){slot, MAX(fingerprint, 1)};
}

static inline guint64 lac_signature_table_slot(const LacSignatureTable *table, guint32 slot)
{
    const guint64 bit = (guint64)slot * table->slot_bits;
    guint64 bytes;

    memcpy(&bytes, table->slots + bit / 8, sizeof bytes);
    return GUINT64_FROM_LE(bytes) >> bit % 8 & (((guint64)1 << table->slot_bits) - 1);
}

/* The next key that may have the signature (0 in a table without numbers), or LAC_NONE. */
static inline guint32 lac_signature_table_next(const LacSignatureTable *table,
                                               LacSignatureProbe *probe)
{
    for (guint64 content; (content = lac_signature_table_slot(table, probe->slot)) != 0;) {
        probe->slot = probe->slot + 1 < table->n_slots ? probe->slot + 1 : 0;
        if (content >> table->key_bits == probe->fingerprint)
            return content & (((guint64)1 << table->key_bits) - 1);
    }
    return LAC_NONE;
}
