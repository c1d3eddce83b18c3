#include "base/huge.h"
#include "index/sdd/sdd-private.h"

gboolean lac_sdd_is_final(const LacSddStore *store, LacSdd sdd)
{
    while (sdd >= LAC_SDD_TERMINALS)
        sdd = store->nodes[sdd].zero;
    return sdd == LAC_SDD_EPSILON;
}

gboolean lac_sdd_contains(const LacSddStore *store, LacSdd sdd, const char *text, gsize length)
{
    for (const char *p = text; p < text + length; p = g_utf8_next_char(p)) {
        gunichar label = g_utf8_get_char(p);

        while (store->nodes[sdd].label < label)
            sdd = store->nodes[sdd].zero;
        if (store->nodes[sdd].label != label)
            return FALSE;
        sdd = store->nodes[sdd].one;
    }
    return lac_sdd_is_final(store, sdd);
}

static inline void add_saturating(guint64 *sum, guint64 more)
{
    if (!g_uint64_checked_add(sum, *sum, more))
        *sum = G_MAXUINT64;
}

/* A trie has an edge for each path to a node, and a string for each path to the 1-terminal. */
static void count_paths(const LacSddStore *store, const LacSdd *nodes, guint32 count, LacSdd root,
                        LacSddSizes *sizes)
{
    g_autofree guint64 *paths = lac_huge(g_new0(guint64, (gsize)root + LAC_SDD_TERMINALS));

    paths[root] = 1;
    for (guint32 i = count; i-- > 0;) {
        const LacSddNode *node = &store->nodes[nodes[i]];

        add_saturating(&sizes->trie_edges, paths[nodes[i]]);
        add_saturating(&paths[node->zero], paths[nodes[i]]);
        add_saturating(&paths[node->one], paths[nodes[i]]);
    }
    sizes->strings = paths[LAC_SDD_EPSILON];
}

/* The states of the minimal automaton are the root and the 1-children, and the edges of each are
 * its 0-chain. */
static void count_automaton(const LacSddStore *store, const LacSdd *nodes, guint32 count,
                            LacSdd root, LacSddSizes *sizes)
{
    struct {
        guint32 edges : 31;
        guint32 counted : 1;
    } *states = lac_huge(g_malloc0_n((gsize)root + LAC_SDD_TERMINALS, sizeof *states));

    for (guint32 i = 0; i < count; i++) {
        const LacSddNode *node = &store->nodes[nodes[i]];

        states[nodes[i]].edges = states[node->zero].edges + 1;
        if (!states[node->one].counted) {
            states[node->one].counted = TRUE;
            sizes->automaton_states++;
            sizes->automaton_edges += states[node->one].edges;
        }
    }
    sizes->automaton_states += root != LAC_SDD_EMPTY;
    sizes->automaton_edges += states[root].edges;
    g_free(states);
}

LacSddSizes lac_sdd_measure(const LacSddStore *store, LacSdd sdd)
{
    guint32 count;
    g_autofree LacSdd *nodes = lac_sdd_reachable(store, LAC_SDD_TERMINALS, &sdd, 1, &count);
    LacSddSizes sizes = {.nodes = count};

    count_paths(store, nodes, count, sdd, &sizes);
    count_automaton(store, nodes, count, sdd, &sizes);
    return sizes;
}

/* The siblings that are left of a state which @length bytes lead to. */
typedef struct {
    LacSdd siblings;
    gsize length;
} Branch;

gboolean lac_sdd_each(const LacSddStore *store, LacSdd sdd, LacSddFunc func, gpointer data)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(Branch));

    for (;;) {
        if (lac_sdd_is_final(store, sdd) && !func(text->str, text->len, data))
            return FALSE;
        if (sdd < LAC_SDD_TERMINALS) {
            if (branches->len == 0)
                return TRUE;

            Branch branch = g_array_index(branches, Branch, branches->len - 1);
            g_array_set_size(branches, branches->len - 1);
            g_string_truncate(text, branch.length);
            sdd = branch.siblings;
        }

        const LacSddNode *node = &store->nodes[sdd];
        if (node->zero >= LAC_SDD_TERMINALS) {
            Branch branch = {node->zero, text->len};
            g_array_append_val(branches, branch);
        }
        if (node->label < 0x80)
            g_string_append_c(text, node->label);
        else
            g_string_append_unichar(text, node->label);
        sdd = node->one;
    }
}
