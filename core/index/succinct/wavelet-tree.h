/* A sequence of symbols that can tell how often a symbol occurs before a position. It is a wavelet
 * tree (Grossi, Gupta and Vitter) in the shape of a Huffman code: each node has one bit for each
 * symbol that passes through it, so all nodes together take the sequence's entropy of order 0,
 * and a query takes one rank for each bit of the symbol's code. */
#pragma once

#include "index/succinct/bit-vector.h"

typedef struct LacWaveletNode LacWaveletNode;

/* A view that owns nothing. */
typedef struct {
    LacBitVector bits;
    const LacWaveletNode *nodes;
    const guint64 *codes;
    guint32 root;
} LacWaveletTree;

/* Adds to @pack the tree of the @length symbols of @sequence, in which each of the @n_symbols, at
 * least 1, has the given frequency. */
void lac_wavelet_tree_build(LacPack *pack, const guint32 *sequence, guint32 length,
                            const guint32 *frequencies, guint32 n_symbols);
LacWaveletTree lac_wavelet_tree_open(LacUnpack *unpack);

/* Returns the symbol at *@position, which it replaces by that symbol's occurrences before it. */
guint32 lac_wavelet_tree_get(const LacWaveletTree *tree, guint32 *position);

/* Replaces both positions by the occurrences of @symbol before them; or, if it does not occur
 * between them, by some equal numbers. */
void lac_wavelet_tree_narrow(const LacWaveletTree *tree, guint32 symbol, guint32 *first,
                             guint32 *end);

/* Calls @func for each symbol that occurs from @first to @end - 1, with both narrowed to it. */
typedef void (*LacWaveletFunc)(guint32 symbol, guint32 first, guint32 end, gpointer data);
void lac_wavelet_tree_foreach(const LacWaveletTree *tree, guint32 first, guint32 end,
                              LacWaveletFunc func, gpointer data);
