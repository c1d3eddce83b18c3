#include "index/succinct/bit-vector.h"

#define BLOCK_WORDS (LAC_BITS_BLOCK / 64)
#define SECTION_BLOCKS (LAC_BITS_SECTION / LAC_BITS_BLOCK)

void lac_bit_vector_build(LacPack *pack, const guint64 *words, guint64 count)
{
    const gsize n_blocks = count / LAC_BITS_BLOCK + 1;
    const gsize n_sections = count / LAC_BITS_SECTION + 1;
    g_autofree guint64 *sections = g_new0(guint64, n_sections);
    guint64 rank = 0;

    lac_pack_add(pack, words, lac_bits_words(count), sizeof *words);
    guint16 *blocks = lac_pack_reserve(pack, n_blocks, sizeof *blocks);
    for (gsize block = 0; block < n_blocks; block++) {
        if (block % SECTION_BLOCKS == 0)
            sections[block / SECTION_BLOCKS] = rank;
        blocks[block] = rank - sections[block / SECTION_BLOCKS];
        for (guint i = 0; i < BLOCK_WORDS; i++)
            rank += __builtin_popcountll(words[block * BLOCK_WORDS + i]);
    }
    lac_pack_add(pack, sections, n_sections, sizeof *sections);
}

LacBitVector lac_bit_vector_open(LacUnpack *unpack)
{
    LacBitVector bits;

    bits.words = lac_unpack_array(unpack, sizeof *bits.words, NULL);
    bits.block_ranks = lac_unpack_array(unpack, sizeof *bits.block_ranks, NULL);
    bits.section_ranks = lac_unpack_array(unpack, sizeof *bits.section_ranks, NULL);
    return bits;
}
