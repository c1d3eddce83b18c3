#include "index/succinct/wavelet-tree.h"

/* A child is a node's number, or a symbol with this bit. */
#define LEAF 0x80000000U

/* Frequencies below 2^32 give no Huffman code longer than this. */
#define MAX_DEPTH 48

struct LacWaveletNode {
    guint64 start;       /* of its bits */
    guint32 ones_before; /* modulo 2^32, which is enough to subtract */
    guint32 children[2];
    guint32 length;
};

static int by_frequency(gconstpointer a, gconstpointer b, gpointer data)
{
    const guint32 *frequencies = data;
    guint32 left = frequencies[*(const guint32 *)a];
    guint32 right = frequencies[*(const guint32 *)b];

    return (left > right) - (left < right);
}

/* Huffman's merging with two queues: nodes arise in order of length, and the root comes last. */
static void shape(LacWaveletNode *nodes, const guint32 *frequencies, guint32 n_symbols)
{
    g_autofree guint32 *symbols = g_new(guint32, n_symbols);
    guint32 next_symbol = 0;
    guint32 next_node = 0;

    for (guint32 symbol = 0; symbol < n_symbols; symbol++)
        symbols[symbol] = symbol;
    g_qsort_with_data(symbols, n_symbols, sizeof *symbols, by_frequency, (gpointer)frequencies);
    for (guint32 made = 0; made + 1 < n_symbols; made++) {
        for (guint side = 0; side < 2; side++) {
            if (next_symbol < n_symbols &&
                (next_node == made ||
                 frequencies[symbols[next_symbol]] <= nodes[next_node].length)) {
                nodes[made].length += frequencies[symbols[next_symbol]];
                nodes[made].children[side] = symbols[next_symbol++] | LEAF;
            } else {
                nodes[made].length += nodes[next_node].length;
                nodes[made].children[side] = next_node++;
            }
        }
    }
}

/* Gives each node its place and each symbol its code, which is read from the lowest bit. Returns
 * the number of bits. */
static guint64 lay_out(LacWaveletNode *nodes, guint32 n_nodes, const guint32 *frequencies,
                       guint64 *codes)
{
    g_autofree guint64 *paths = g_new0(guint64, n_nodes + 1);
    g_autofree guint8 *depths = g_new0(guint8, n_nodes + 1);
    guint64 n_bits = 0;
    guint32 ones = 0;

    for (guint32 i = n_nodes; i-- > 0;) {
        const guint32 right = nodes[i].children[1];

        nodes[i].start = n_bits;
        nodes[i].ones_before = ones;
        n_bits += nodes[i].length;
        ones += right & LEAF ? frequencies[right & ~LEAF] : nodes[right].length;
        for (guint64 side = 0; side < 2; side++) {
            guint32 child = nodes[i].children[side];
            guint64 path = paths[i] | side << depths[i];

            if (child & LEAF) {
                codes[child & ~LEAF] = path;
            } else {
                paths[child] = path;
                depths[child] = depths[i] + 1;
            }
        }
    }
    return n_bits;
}

static guint32 root_of(gsize n_nodes)
{
    return n_nodes > 0 ? n_nodes - 1 : LEAF;
}

void lac_wavelet_tree_build(LacPack *pack, const guint32 *sequence, guint32 length,
                            const guint32 *frequencies, guint32 n_symbols)
{
    const guint32 n_nodes = n_symbols - 1;
    g_autofree LacWaveletNode *nodes = g_new0(LacWaveletNode, n_symbols);
    g_autofree guint64 *codes = g_new0(guint64, n_symbols);
    g_autofree guint32 *filled = g_new0(guint32, n_symbols);

    shape(nodes, frequencies, n_symbols);
    const guint64 n_bits = lay_out(nodes, n_nodes, frequencies, codes);
    g_autofree guint64 *words = g_new0(guint64, lac_bits_words(n_bits));

    for (guint32 i = 0; i < length; i++) {
        guint64 code = codes[sequence[i]];

        for (guint32 at = root_of(n_nodes); !(at & LEAF); code >>= 1) {
            lac_bits_set(words, nodes[at].start + filled[at]++, code & 1);
            at = nodes[at].children[code & 1];
        }
    }
    lac_bit_vector_build(pack, words, n_bits);
    lac_pack_add(pack, nodes, n_nodes, sizeof *nodes);
    lac_pack_add(pack, codes, n_symbols, sizeof *codes);
}

LacWaveletTree lac_wavelet_tree_open(LacUnpack *unpack)
{
    LacWaveletTree tree = {.bits = lac_bit_vector_open(unpack)};
    gsize n_nodes = 0;

    tree.nodes = lac_unpack_array(unpack, sizeof *tree.nodes, &n_nodes);
    tree.codes = lac_unpack_array(unpack, sizeof *tree.codes, NULL);
    tree.root = root_of(n_nodes);
    return tree;
}

static inline guint32 ones_in(const LacWaveletTree *tree, const LacWaveletNode *node,
                              guint32 position)
{
    return lac_bit_vector_rank(&tree->bits, node->start + position) - node->ones_before;
}

guint32 lac_wavelet_tree_get(const LacWaveletTree *tree, guint32 *position)
{
    guint32 at = tree->root;

    while (!(at & LEAF)) {
        const LacWaveletNode *node = &tree->nodes[at];
        guint32 ones = ones_in(tree, node, *position);
        gboolean side = lac_bit_vector_get(&tree->bits, node->start + *position);

        *position = side ? ones : *position - ones;
        at = node->children[side];
    }
    return at & ~LEAF;
}

void lac_wavelet_tree_narrow(const LacWaveletTree *tree, guint32 symbol, guint32 *first,
                             guint32 *end)
{
    guint64 code = tree->codes[symbol];

    for (guint32 at = tree->root; !(at & LEAF) && *first < *end; code >>= 1) {
        const LacWaveletNode *node = &tree->nodes[at];
        guint32 first_ones = ones_in(tree, node, *first);
        guint32 end_ones = ones_in(tree, node, *end);

        *first = code & 1 ? first_ones : *first - first_ones;
        *end = code & 1 ? end_ones : *end - end_ones;
        at = node->children[code & 1];
    }
}

void lac_wavelet_tree_foreach(const LacWaveletTree *tree, guint32 first, guint32 end,
                              LacWaveletFunc func, gpointer data)
{
    struct Visit {
        guint32 at;
        guint32 first;
        guint32 end;
    } stack[MAX_DEPTH + 1];
    guint depth = 0;

    if (first < end)
        stack[depth++] = (struct Visit){tree->root, first, end};
    while (depth > 0) {
        const struct Visit visit = stack[--depth];

        if (visit.at & LEAF) {
            func(visit.at & ~LEAF, visit.first, visit.end, data);
            continue;
        }

        const LacWaveletNode *node = &tree->nodes[visit.at];
        const struct Visit right = {node->children[1], ones_in(tree, node, visit.first),
                                    ones_in(tree, node, visit.end)};
        const struct Visit left = {node->children[0], visit.first - right.first,
                                   visit.end - right.end};
        if (right.first < right.end)
            stack[depth++] = right;
        if (left.first < left.end)
            stack[depth++] = left;
    }
}
