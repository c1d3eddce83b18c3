/* Bits that can tell in constant time how many ones precede a position (Jacobson's rank). A count
 * is kept for every 65,536 bits, and one relative to it for every 256, which adds a sixteenth to
 * the size. */
#pragma once

#include "base/pack.h"

#define LAC_BITS_BLOCK 256
#define LAC_BITS_SECTION 65536

/* A view that owns nothing. */
typedef struct {
    const guint64 *words;
    const guint64 *section_ranks;
    const guint16 *block_ranks;
} LacBitVector;

/* How many words @count bits need. */
static inline gsize lac_bits_words(guint64 count)
{
    return (count / LAC_BITS_BLOCK + 1) * (LAC_BITS_BLOCK / 64);
}

static inline void lac_bits_set(guint64 *words, guint64 position, gboolean bit)
{
    words[position / 64] |= (guint64)bit << position % 64;
}

/* Adds the lac_bits_words(@count) @words to @pack, with their ranks. */
void lac_bit_vector_build(LacPack *pack, const guint64 *words, guint64 count);
LacBitVector lac_bit_vector_open(LacUnpack *unpack);

static inline gboolean lac_bit_vector_get(const LacBitVector *bits, guint64 position)
{
    return bits->words[position / 64] >> position % 64 & 1;
}

/* The number of ones in each byte of @word. */
static inline guint64 lac_bits_count_bytes(guint64 word)
{
    word -= word >> 1 & G_GUINT64_CONSTANT(0x5555555555555555);
    word = (word & G_GUINT64_CONSTANT(0x3333333333333333)) +
           (word >> 2 & G_GUINT64_CONSTANT(0x3333333333333333));
    return (word + (word >> 4)) & G_GUINT64_CONSTANT(0x0f0f0f0f0f0f0f0f);
}

/* The ones before @position, which may be the number of bits. */
static inline guint64 lac_bit_vector_rank(const LacBitVector *bits, guint64 position)
{
    const guint64 *block = bits->words + position / LAC_BITS_BLOCK * (LAC_BITS_BLOCK / 64);
    const guint whole = position % LAC_BITS_BLOCK / 64;
    guint64 counts = lac_bits_count_bytes(block[whole] & (((guint64)1 << position % 64) - 1));

    /* Masks, because a loop of unforeseeable length costs more than the words it would skip. */
    counts += lac_bits_count_bytes(block[0] & -(guint64)(whole > 0));
    counts += lac_bits_count_bytes(block[1] & -(guint64)(whole > 1));
    counts += lac_bits_count_bytes(block[2] & -(guint64)(whole > 2));
    return bits->section_ranks[position / LAC_BITS_SECTION] +
           bits->block_ranks[position / LAC_BITS_BLOCK] +
           (counts * G_GUINT64_CONSTANT(0x0101010101010101) >> 56);
}
