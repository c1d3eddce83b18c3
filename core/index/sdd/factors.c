/* RecFSDD: the factors of a node are those of its two children, and its label before each prefix
 * of its 1-child. Nodes are taken children first, and a node's factors are let go once its last
 * parent has used them, so that they can be collected. */
#include "index/sdd/sdd-private.h"

/* Fewer new nodes than this are not worth a collection. */
#define MIN_GARBAGE (1U << 20)

LacSdd lac_sdd_factors(LacSddStore *store, LacSdd sdd, LacProgress *progress, GError **error)
{
    if (sdd < LAC_SDD_TERMINALS)
        return sdd;

    guint32 count;
    g_autofree LacSdd *nodes = lac_sdd_reachable(store, LAC_SDD_TERMINALS, &sdd, 1, &count);
    g_autofree LacSdd *prefixes = g_new(LacSdd, (gsize)sdd + 1);
    g_autofree LacSdd *last_parents = g_new(LacSdd, (gsize)sdd + 1);
    g_autofree LacSdd *factors = g_new0(LacSdd, (gsize)sdd + 1);
    LacSdd first_own = store->count;

    prefixes[LAC_SDD_EMPTY] = prefixes[LAC_SDD_EPSILON] = LAC_SDD_EPSILON;
    for (guint32 i = 0; i < count; i++) {
        LacSddNode node = store->nodes[nodes[i]];

        prefixes[nodes[i]] =
            lac_sdd_get_node(store, node.label, prefixes[node.zero], prefixes[node.one]);
        last_parents[node.zero] = last_parents[node.one] = nodes[i];
    }

    LacSdd floor = store->count;
    gsize collect_at = 2 * (gsize)floor + MIN_GARBAGE;
    for (guint32 i = 0; i < count; i++) {
        LacSddNode node = store->nodes[nodes[i]];

        if (!lac_progress_report(progress, i, count, error))
            return LAC_NONE;

        LacSdd starts = lac_sdd_get_node(store, node.label, LAC_SDD_EPSILON, prefixes[node.one]);
        LacSdd own = lac_sdd_meld(store, LAC_SET_UNION, starts, factors[node.one]);
        factors[nodes[i]] = lac_sdd_meld(store, LAC_SET_UNION, own, factors[node.zero]);

        if (last_parents[node.zero] == nodes[i])
            factors[node.zero] = LAC_SDD_EMPTY;
        if (last_parents[node.one] == nodes[i])
            factors[node.one] = LAC_SDD_EMPTY;
        if (store->count > collect_at) {
            lac_sdd_collect_from(store, floor, factors, (gsize)nodes[i] + 1);
            collect_at = 2 * (gsize)store->count + MIN_GARBAGE;
        }
    }
    lac_sdd_collect_from(store, first_own, &factors[sdd], 1);
    return factors[sdd];
}
