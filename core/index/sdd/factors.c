/* RecFSDD: the factors of a node are those of its two children, and its label before each prefix
 * of its 1-child. Along a 0-chain that comes to the prefixes of its first node, a state, and the
 * factors of each 1-child. States are taken children first, and a state's factors are let go once
 * its last parent has used them, so that they can be collected. */
#include "index/sdd/sdd-private.h"

/* Fewer new nodes than this are not worth a collection. */
#define MIN_GARBAGE (1U << 20)

/* Unites in a balanced tree: one child after another would be quadratic in a wide alphabet. */
static LacSdd unite_children(LacSddStore *store, LacSdd state, const LacSdd *factors)
{
    LacSdd unions[32];
    guint height = 0;
    LacSdd all = LAC_SDD_EMPTY;

    for (guint32 done = 0; state >= LAC_SDD_TERMINALS; state = store->nodes[state].zero) {
        LacSdd some = factors[store->nodes[state].one];

        for (guint32 carry = done++; carry & 1; carry >>= 1)
            some = lac_sdd_meld(store, LAC_SET_UNION, unions[--height], some);
        unions[height++] = some;
    }
    while (height > 0)
        all = lac_sdd_meld(store, LAC_SET_UNION, unions[--height], all);
    return all;
}

/* Returns for each node the last state that has it as a 1-child, or 0 if it is no state. */
static LacSdd *find_last_parents(const LacSddStore *store, const LacSdd *nodes, guint32 count)
{
    LacSdd root = nodes[count - 1];
    LacSdd *last_parents = g_new0(LacSdd, (gsize)root + 1);

    last_parents[root] = LAC_NONE;
    for (guint32 i = count; i-- > 0;) {
        LacSdd sibling = last_parents[nodes[i]] != 0 ? nodes[i] : LAC_SDD_EMPTY;

        for (; sibling >= LAC_SDD_TERMINALS; sibling = store->nodes[sibling].zero) {
            if (last_parents[store->nodes[sibling].one] == 0)
                last_parents[store->nodes[sibling].one] = nodes[i];
        }
    }
    return last_parents;
}

LacSdd lac_sdd_factors(LacSddStore *store, LacSdd sdd, LacProgress *progress, GError **error)
{
    if (sdd < LAC_SDD_TERMINALS)
        return sdd;

    guint32 count;
    g_autofree LacSdd *nodes = lac_sdd_reachable(store, LAC_SDD_TERMINALS, &sdd, 1, &count);
    g_autofree LacSdd *last_parents = find_last_parents(store, nodes, count);
    g_autofree LacSdd *prefixes = g_new(LacSdd, (gsize)sdd + 1);
    g_autofree LacSdd *factors = g_new0(LacSdd, (gsize)sdd + 1);
    LacSdd first_own = store->count;

    prefixes[LAC_SDD_EMPTY] = prefixes[LAC_SDD_EPSILON] = LAC_SDD_EPSILON;
    for (guint32 i = 0; i < count; i++) {
        LacSddNode node = store->nodes[nodes[i]];

        prefixes[nodes[i]] =
            lac_sdd_get_node(store, node.label, prefixes[node.zero], prefixes[node.one]);
    }

    LacSdd floor = store->count;
    gsize collect_at = 2 * (gsize)floor + MIN_GARBAGE;
    for (guint32 i = 0; i < count; i++) {
        LacSdd state = nodes[i];

        if (last_parents[state] == 0)
            continue;
        if (!lac_progress_report(progress, i, count, error))
            return LAC_NONE;
        factors[state] = lac_sdd_meld(store, LAC_SET_UNION, prefixes[state],
                                      unite_children(store, state, factors));

        for (LacSdd sibling = state; sibling >= LAC_SDD_TERMINALS;
             sibling = store->nodes[sibling].zero) {
            if (last_parents[store->nodes[sibling].one] == state)
                factors[store->nodes[sibling].one] = LAC_SDD_EMPTY;
        }
        if (store->count > collect_at) {
            lac_sdd_collect_from(store, floor, factors, (gsize)state + 1);
            collect_at = 2 * (gsize)store->count + MIN_GARBAGE;
        }
    }
    lac_sdd_collect_from(store, first_own, &factors[sdd], 1);
    return factors[sdd];
}
