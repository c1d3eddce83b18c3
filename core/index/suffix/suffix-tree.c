/* Reading a suffix tree, growing or packed. */
#include "index/suffix/suffix-tree-private.h"

gsize lac_suffix_tree_n_nodes(const LacSuffixTree *tree)
{
    return tree->n_nodes;
}

gsize lac_suffix_tree_bytes(const LacSuffixTree *tree)
{
    const LacStrings *strings = &tree->pool.strings;
    gsize size = strings->offsets[strings->count];

    return size + (size + strings->count + 1) * sizeof(guint32) +
           tree->n_nodes * sizeof(LacSuffixNode);
}

/* The child whose edge starts with @byte, or 0. */
static guint32 find_child(const LacSuffixNode *nodes, guint32 parent, guint8 byte)
{
    guint32 child = nodes[parent].child;

    while (child != 0 && nodes[child].byte != byte)
        child = nodes[child].sibling;
    return child;
}

gsize lac_suffix_tree_descend(const LacSuffixTree *tree, LacSuffixCursor *cursor, const char *text,
                              gsize length)
{
    LacSuffixCursor at = *cursor;
    gsize done = 0;

    for (; done < length; done++) {
        if (at.above == at.below) {
            guint32 child = find_child(tree->nodes, at.above, text[done]);
            if (child == 0)
                break;
            at.below = child;
        } else if (tree->pool.strings.text[tree->nodes[at.below].start + at.depth] != text[done]) {
            break;
        }
        if (++at.depth == tree->nodes[at.below].depth)
            at.above = at.below;
    }
    *cursor = at;
    return done;
}

void lac_suffix_tree_shorten(const LacSuffixTree *tree, LacSuffixCursor *cursor, gsize count)
{
    const LacSuffixNode *nodes = tree->nodes;

    if (count >= cursor->depth) {
        *cursor = (LacSuffixCursor){0};
        return;
    }

    const char *text = tree->pool.strings.text + nodes[cursor->below].start + count;
    guint32 depth = cursor->depth - count;
    guint32 above = count < nodes[cursor->above].depth ? cursor->above : LAC_SUFFIX_ROOT;

    for (; count > 0 && above != LAC_SUFFIX_ROOT; count--)
        above = nodes[above].link;

    /* The rest of the text is known to be there, so only the first byte of an edge is read. */
    guint32 below = above;
    while (nodes[below].depth < depth) {
        above = below;
        below = find_child(nodes, above, text[nodes[above].depth]);
    }
    *cursor = (LacSuffixCursor){nodes[below].depth == depth ? below : above, below, depth};
}

gboolean lac_suffix_tree_next_prefix(const LacSuffixTree *tree, guint32 *node, guint32 *string,
                                     guint32 *length)
{
    while (*node != LAC_SUFFIX_ROOT) {
        const LacSuffixNode *here = &tree->nodes[*node];

        *node = here->up;
        if (here->string != LAC_NONE) {
            *string = here->string;
            *length = here->depth;
            return TRUE;
        }
    }
    return FALSE;
}

static guint32 string_at(const LacStrings *strings, guint32 position)
{
    guint32 low = 0;

    for (guint32 high = strings->count; high - low > 1;) {
        guint32 middle = low + (high - low) / 2;

        if (strings->offsets[middle] <= position)
            low = middle;
        else
            high = middle;
    }
    return low;
}

gboolean lac_suffix_tree_each_occurrence(const LacSuffixTree *tree, LacSuffixCursor cursor,
                                         LacOccurrenceFunc func, gpointer data)
{
    const LacStrings *strings = &tree->pool.strings;
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(guint32));

    g_array_append_val(waiting, cursor.below);
    while (waiting->len > 0) {
        guint32 number = g_array_index(waiting, guint32, waiting->len - 1);
        const LacSuffixNode *node = &tree->nodes[number];

        g_array_set_size(waiting, waiting->len - 1);
        for (guint32 start = node->ends ? node->start : LAC_NONE; start != LAC_NONE;
             start = tree->next_equal[start]) {
            guint32 string = string_at(strings, start);

            if (!func(string, start - strings->offsets[string], data))
                return FALSE;
        }
        if (number != cursor.below && node->sibling != 0)
            g_array_append_val(waiting, node->sibling);
        if (node->child != 0)
            g_array_append_val(waiting, node->child);
    }
    return TRUE;
}
