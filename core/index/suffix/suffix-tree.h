/* A generalized suffix tree over bytes that grows one string at a time (Ukkonen, "On-line
 * construction of suffix trees"), as Costa, Gomes, Lopes and Russo use it in "Managing and querying
 * a bilingual lexicon with suffix trees".
 *
 * Every suffix of every string ends at a node, and every node has a suffix link. Adding a string
 * and matching a text both take time in their own length. Any number of threads may read a tree
 * that nobody adds to.
 *
 * It departs from the papers in two ways. There are no terminators: the suffixes that end at a node
 * are a list, so equal suffixes share their node and no node has more than 255 children. And DFS
 * timestamps are given when a tree is packed, since keeping them right while it grows would cost
 * time in its size. */
#pragma once

#include "base/pool.h"

#define LAC_SUFFIX_TREE_MAX_LENGTH ((1U << 23) - 1)

typedef struct LacSuffixTree LacSuffixTree;

LacSuffixTree *lac_suffix_tree_new(void);

/* Copies the three flat arrays of a tree that is not packed. */
LacSuffixTree *lac_suffix_tree_copy(const LacSuffixTree *tree);
void lac_suffix_tree_free(LacSuffixTree *tree);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacSuffixTree, lac_suffix_tree_free)

/* Adds the next string, counting from 0, to a tree that is not packed. It is not empty, holds no
 * NUL, and differs from the others. Returns FALSE, and adds nothing, if it is longer than
 * LAC_SUFFIX_TREE_MAX_LENGTH or the strings would reach 2 GiB. Cursors end their life. */
gboolean lac_suffix_tree_add(LacSuffixTree *tree, const char *text, gsize length);

/* Returns a block (see base/pack.h) with the tree laid out for reading, and its timestamps. */
GBytes *lac_suffix_tree_pack(const LacSuffixTree *tree);

/* Returns a packed tree that is a view of @block, which outlives it, or NULL if it is none. */
LacSuffixTree *lac_suffix_tree_open(GBytes *block);

gsize lac_suffix_tree_n_nodes(const LacSuffixTree *tree);

/* What its text, nodes and lists of suffixes take, without timestamps and room to grow. */
gsize lac_suffix_tree_bytes(const LacSuffixTree *tree);

/* Descending */

/* The place in the tree that spells some text of @depth bytes. {0} is the root. */
typedef struct {
    guint32 above; /* the node at this place, or else the one above it */
    guint32 below; /* the node at this place, or else the one below it */
    guint32 depth;
} LacSuffixCursor;

/* Descends with as much of @text as the tree has, and returns how many bytes that was. */
gsize lac_suffix_tree_descend(const LacSuffixTree *tree, LacSuffixCursor *cursor, const char *text,
                              gsize length);

/* Drops the first @count bytes of the cursor's text, at most all, by following suffix links. To do
 * without them, start again from the root. */
void lac_suffix_tree_shorten(const LacSuffixTree *tree, LacSuffixCursor *cursor, gsize count);

/* Finds the strings that the cursor's text starts with, longest first:
 *
 *   for (guint32 node = cursor.above; lac_suffix_tree_next_prefix(tree, &node, &string, &length);)
 *
 * A packed tree takes constant time for each. */
gboolean lac_suffix_tree_next_prefix(const LacSuffixTree *tree, guint32 *node, guint32 *string,
                                     guint32 *length);

/* @offset is in bytes. Returns FALSE to stop. */
typedef gboolean (*LacOccurrenceFunc)(guint32 string, guint32 offset, gpointer data);

/* Calls @func for each place where the cursor's text occurs in the strings, starting with those
 * where it ends one. Returns FALSE if @func stopped it. */
gboolean lac_suffix_tree_each_occurrence(const LacSuffixTree *tree, LacSuffixCursor cursor,
                                         LacOccurrenceFunc func, gpointer data);

/* Ancestors, in a packed tree */

/* When a depth-first search enters a node, and the last time that it enters one below it. */
typedef struct {
    guint32 first;
    guint32 last;
} LacSuffixStamps;

LacSuffixStamps lac_suffix_tree_node_stamps(const LacSuffixTree *tree, guint32 node);

/* Those of the node that spells a whole string, where its correspondence links start and end. */
LacSuffixStamps lac_suffix_tree_string_stamps(const LacSuffixTree *tree, guint32 string);

/* A node is its own ancestor. A cursor's text starts with a string exactly if the string's node is
 * an ancestor of cursor.above. */
static inline gboolean lac_suffix_is_ancestor(LacSuffixStamps ancestor, LacSuffixStamps node)
{
    return ancestor.first <= node.first && node.last <= ancestor.last;
}
