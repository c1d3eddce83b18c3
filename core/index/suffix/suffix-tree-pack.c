/* A packed tree numbers its nodes anew, so that siblings lie side by side and each subtree lies
 * together. The same functions read it. */
#include "index/suffix/suffix-tree-private.h"

#include "base/pack.h"

/* Copies the nodes in that order, and fills @numbers with the new number of each. */
static void lay_out(const LacSuffixTree *tree, LacSuffixNode *nodes, guint32 *numbers)
{
    g_autoptr(GArray) waiting = g_array_new(FALSE, TRUE, sizeof(guint32));
    guint32 count = 1;

    nodes[LAC_SUFFIX_ROOT] = tree->nodes[LAC_SUFFIX_ROOT];
    numbers[LAC_SUFFIX_ROOT] = LAC_SUFFIX_ROOT;
    g_array_set_size(waiting, 1);
    while (waiting->len > 0) {
        guint32 parent = g_array_index(waiting, guint32, waiting->len - 1);
        guint32 old = nodes[parent].child;

        g_array_set_size(waiting, waiting->len - 1);
        nodes[parent].child = old != 0 ? count : 0;
        for (; old != 0; old = tree->nodes[old].sibling, count++) {
            numbers[old] = count;
            nodes[count] = tree->nodes[old];
            nodes[count].sibling = nodes[count].sibling != 0 ? count + 1 : 0;
            nodes[count].up = nodes[parent].string != LAC_NONE ? parent : nodes[parent].up;
            if (nodes[count].child != 0)
                g_array_append_val(waiting, count);
        }
    }
    for (guint32 i = 0; i < count; i++)
        nodes[i].link = numbers[nodes[i].link];
}

/* Children come after their parents, so one pass up counts the nodes below each, and one pass down
 * hands out the times. */
static void stamp(const LacSuffixNode *nodes, gsize count, LacSuffixStamps *stamps)
{
    for (gsize i = count; i-- > 0;) {
        for (guint32 child = nodes[i].child; child != 0; child = nodes[child].sibling)
            stamps[i].last += stamps[child].last + 1;
    }
    for (gsize i = 0; i < count; i++) {
        guint32 time = stamps[i].first;

        for (guint32 child = nodes[i].child; child != 0; child = nodes[child].sibling) {
            stamps[child].first = time + 1;
            stamps[child].last += time + 1;
            time = stamps[child].last;
        }
    }
}

GBytes *lac_suffix_tree_pack(const LacSuffixTree *tree)
{
    const LacStrings *strings = &tree->pool.strings;
    g_autofree LacSuffixStamps *string_stamps = g_new0(LacSuffixStamps, strings->count + 1);
    g_auto(LacPack) pack = {0};

    lac_pack_add_strings(&pack, strings);
    lac_pack_add(&pack, tree->next_equal, strings->offsets[strings->count], sizeof(guint32));

    LacSuffixNode *nodes = lac_pack_reserve(&pack, tree->n_nodes, sizeof *nodes);
    guint32 *numbers = g_new(guint32, tree->n_nodes);
    lay_out(tree, nodes, numbers);
    g_free(numbers);

    g_autofree LacSuffixStamps *stamps = g_new0(LacSuffixStamps, tree->n_nodes);
    stamp(nodes, tree->n_nodes, stamps);
    for (gsize i = 0; i < tree->n_nodes; i++) {
        if (nodes[i].string != LAC_NONE)
            string_stamps[nodes[i].string] = stamps[i];
    }
    lac_pack_add(&pack, stamps, tree->n_nodes, sizeof *stamps);
    lac_pack_add(&pack, string_stamps, strings->count, sizeof *stamps);
    return lac_pack_finish(&pack);
}

LacSuffixTree *lac_suffix_tree_open(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    LacStrings strings = lac_unpack_strings(&unpack);
    LacSuffixTree tree = {.pool.strings = strings};
    gsize size = 0;
    gsize n_node_stamps = 0;
    gsize n_string_stamps = 0;

    tree.next_equal = (guint32 *)lac_unpack_array(&unpack, sizeof(guint32), &size);
    tree.nodes = (LacSuffixNode *)lac_unpack_array(&unpack, sizeof(LacSuffixNode), &tree.n_nodes);
    tree.node_stamps = lac_unpack_array(&unpack, sizeof(LacSuffixStamps), &n_node_stamps);
    tree.string_stamps = lac_unpack_array(&unpack, sizeof(LacSuffixStamps), &n_string_stamps);
    if (unpack.failed || size != strings.offsets[strings.count] || tree.n_nodes == 0 ||
        n_node_stamps != tree.n_nodes || n_string_stamps != strings.count)
        return NULL;
    return g_memdup2(&tree, sizeof tree);
}

LacSuffixStamps lac_suffix_tree_node_stamps(const LacSuffixTree *tree, guint32 node)
{
    return tree->node_stamps[node];
}

LacSuffixStamps lac_suffix_tree_string_stamps(const LacSuffixTree *tree, guint32 string)
{
    return tree->string_stamps[string];
}
