/* Ukkonen's algorithm. A string is known whole before it is added, so a new leaf gets its final
 * length at once, and the phases in which the next byte is already in the tree are one descent. */
#include "index/suffix/suffix-tree-private.h"

#include <string.h>

LacSuffixTree *lac_suffix_tree_new(void)
{
    LacSuffixTree *tree = g_new0(LacSuffixTree, 1);

    tree->pool = LAC_POOL_INIT;
    tree->nodes = g_new0(LacSuffixNode, 1);
    tree->nodes[LAC_SUFFIX_ROOT].string = LAC_NONE;
    tree->n_nodes = tree->node_capacity = 1;
    return tree;
}

LacSuffixTree *lac_suffix_tree_copy(const LacSuffixTree *tree)
{
    const LacStrings *strings = &tree->pool.strings;
    LacSuffixTree *copy = g_new0(LacSuffixTree, 1);

    copy->pool = LAC_POOL_INIT;
    for (guint32 i = 0; i < strings->count; i++)
        lac_pool_add(&copy->pool, lac_strings_get(strings, i), lac_strings_length(strings, i));
    copy->n_nodes = copy->node_capacity = tree->n_nodes;
    copy->nodes = g_memdup2(tree->nodes, tree->n_nodes * sizeof *tree->nodes);
    copy->equal_capacity = strings->offsets[strings->count];
    copy->next_equal = g_memdup2(tree->next_equal, copy->equal_capacity * sizeof(guint32));
    return copy;
}

void lac_suffix_tree_free(LacSuffixTree *tree)
{
    if (tree->node_stamps == NULL) {
        lac_pool_clear(&tree->pool);
        g_free(tree->nodes);
        g_free(tree->next_equal);
    }
    g_free(tree);
}

/* Each suffix adds at most two nodes. */
static void reserve(LacSuffixTree *tree, gsize n_suffixes)
{
    gsize size = tree->pool.strings.offsets[tree->pool.strings.count];

    if (tree->n_nodes + 2 * n_suffixes > tree->node_capacity) {
        tree->node_capacity = (tree->n_nodes + 2 * n_suffixes) * 3 / 2;
        tree->nodes = g_renew(LacSuffixNode, tree->nodes, tree->node_capacity);
    }
    if (size > tree->equal_capacity) {
        tree->equal_capacity = size * 3 / 2;
        tree->next_equal = g_renew(guint32, tree->next_equal, tree->equal_capacity);
    }
    tree->next_equal[size - 1] = LAC_NONE;
}

/* Returns the child whose edge starts with @byte, or 0. It becomes the first child, which keeps
 * common letters near the front and lets split() replace it without a search. */
static guint32 raise_child(LacSuffixNode *nodes, guint32 parent, guint8 byte)
{
    guint32 *place = &nodes[parent].child;

    while (*place != 0 && nodes[*place].byte != byte)
        place = &nodes[*place].sibling;

    guint32 child = *place;
    if (child != 0) {
        *place = nodes[child].sibling;
        nodes[child].sibling = nodes[parent].child;
        nodes[parent].child = child;
    }
    return child;
}

static guint32 add_child(LacSuffixTree *tree, guint32 parent, guint32 start, guint32 depth)
{
    LacSuffixNode *above = &tree->nodes[parent];

    tree->nodes[tree->n_nodes] = (LacSuffixNode){
        .start = start,
        .depth = depth,
        .byte = (guint8)tree->pool.strings.text[start + above->depth],
        .sibling = above->child,
        .up = parent,
        .string = LAC_NONE,
    };
    above->child = tree->n_nodes;
    return tree->n_nodes++;
}

/* Puts a node at @depth on the edge to the first child of @parent. */
static guint32 split(LacSuffixTree *tree, guint32 parent, guint32 depth)
{
    guint32 child = tree->nodes[parent].child;
    LacSuffixNode *below = &tree->nodes[child];

    tree->nodes[parent].child = below->sibling;

    guint32 middle = add_child(tree, parent, below->start, depth);
    tree->nodes[middle].child = child;
    below->byte = (guint8)tree->pool.strings.text[below->start + depth];
    below->sibling = 0;
    below->up = middle;
    return middle;
}

/* Descends from *@node with the @length bytes at @suffix, of which the first @known are in the tree
 * and are skipped edge by edge. Returns how many the tree has. If that place is no node, it is on
 * the edge to the first child of *@node. */
static guint32 find_fork(LacSuffixTree *tree, guint32 *node, const char *suffix, guint32 length,
                         guint32 known)
{
    LacSuffixNode *nodes = tree->nodes;
    guint32 depth = nodes[*node].depth;

    while (depth < length) {
        guint32 child = raise_child(nodes, *node, suffix[depth]);
        if (child == 0)
            break;

        const char *label = tree->pool.strings.text + nodes[child].start;
        guint32 end = MIN(length, nodes[child].depth);
        for (depth = MAX(depth + 1, MIN(known, end)); depth < end && label[depth] == suffix[depth];)
            depth++;
        if (depth < nodes[child].depth)
            break;
        *node = child;
    }
    return depth;
}

static void end_suffix(LacSuffixTree *tree, guint32 node, guint32 start)
{
    LacSuffixNode *end = &tree->nodes[node];

    tree->next_equal[start] = end->ends ? end->start : LAC_NONE;
    end->start = start;
    end->ends = TRUE;
}

gboolean lac_suffix_tree_add(LacSuffixTree *tree, const char *text, gsize length)
{
    guint32 start = tree->pool.strings.offsets[tree->pool.strings.count];

    if (length > LAC_SUFFIX_TREE_MAX_LENGTH || start + length >= G_MAXINT32)
        return FALSE;

    guint32 string = lac_pool_add(&tree->pool, text, length);
    reserve(tree, length);

    LacSuffixNode *nodes = tree->nodes;
    guint32 active = LAC_SUFFIX_ROOT;
    guint32 known = 0;
    guint32 unlinked_fork = 0;
    guint32 last_end = 0;

    for (guint32 left = length; left > 0; left--, start++) {
        const char *suffix = tree->pool.strings.text + start;

        /* The fork of the last suffix, less its first byte, is a node or becomes this fork. */
        guint32 depth = unlinked_fork != 0 ? find_fork(tree, &active, suffix, known, known) : 0;
        gboolean links_to_fork = unlinked_fork != 0 && nodes[active].depth < depth;
        if (unlinked_fork != 0 && !links_to_fork)
            nodes[unlinked_fork].link = active;
        if (!links_to_fork)
            depth = find_fork(tree, &active, suffix, left, known);

        guint32 fork = nodes[active].depth < depth ? split(tree, active, depth) : active;
        guint32 end = depth < left ? add_child(tree, fork, start, left) : fork;
        if (links_to_fork)
            nodes[unlinked_fork].link = fork;
        end_suffix(tree, end, start);
        if (last_end != 0)
            nodes[last_end].link = end;
        else
            nodes[end].string = string;

        last_end = end;
        unlinked_fork = fork != active ? fork : 0;
        active = nodes[active].link;
        known = depth > 0 ? depth - 1 : 0;
    }
    return TRUE;
}
