/* The inside of a store.
 *
 * Most nodes are made right after their younger child, as in the chain that spells a string. Such a
 * node is found again at that child's number + 1, so the unique table holds only the others, and
 * making a chain neither hashes nor misses the cache. */
#pragma once

#include "index/sdd/sdd.h"

typedef struct {
    LacSdd first, second, result;
    guint32 operation; /* 0 in a free slot */
} LacMeldResult;

/* A meld that waits for the melds of its children. */
typedef struct {
    LacSdd first, second;
    LacSdd one; /* LAC_NONE until it is known */
} LacMeldCall;

struct LacSddStore {
    LacSddNode *nodes;
    guint32 count; /* with the terminals */
    gsize capacity;

    /* Open addressing; 0 is free. The bits above a node's number hold a part of its hash, so that a
     * probe seldom visits another node. */
    guint32 *table;
    gsize n_slots, n_entries;
    guint32 number_mask;

    LacMeldResult *cache; /* a new result replaces an old one */
    gsize cache_size;     /* a power of two */
    LacMeldCall *calls;
    gsize call_capacity;
};

/* The high half is the better one. */
static inline guint64 lac_sdd_hash(guint32 a, guint32 b, guint32 c)
{
    guint64 mixed = ((guint64)b << 32 | c) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) + a;

    return (mixed ^ mixed >> 29) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
}

/* A search in the unique table. */
typedef struct {
    guint32 slot, tag;
} LacSddProbe;

/* Also starts to fetch the slot. */
static inline LacSddProbe lac_sdd_probe(const LacSddStore *store, gunichar label, LacSdd zero,
                                        LacSdd one)
{
    guint64 hash = lac_sdd_hash(label, zero, one);
    LacSddProbe probe = {(hash >> 32) * store->n_slots >> 32, hash & ~store->number_mask};

    __builtin_prefetch(&store->table[probe.slot]);
    return probe;
}

/* Returns the next node that may be the one. After the last it returns 0, and rests on a free slot.
 */
static inline LacSdd lac_sdd_probe_next(const LacSddStore *store, LacSddProbe *probe)
{
    for (guint32 entry; (entry = store->table[probe->slot]) != 0;) {
        probe->slot = probe->slot + 1 == store->n_slots ? 0 : probe->slot + 1;
        if ((entry ^ probe->tag) <= store->number_mask)
            return entry ^ probe->tag;
    }
    return 0;
}

/* Leaves room for @more nodes, or for a sixteenth more, and gives back what is beyond that. */
void lac_sdd_resize(LacSddStore *store, gsize more);

/* Makes a table that is two fifths full once it has @more entries. Linear in the store. */
void lac_sdd_rebuild_table(LacSddStore *store, gsize more);
LacSdd lac_sdd_intern(LacSddStore *store, gunichar label, LacSdd zero, LacSdd one);

static inline LacSdd lac_sdd_append(LacSddStore *store, gunichar label, LacSdd zero, LacSdd one)
{
    if (G_UNLIKELY(store->count == store->capacity))
        lac_sdd_resize(store, 1);
    store->nodes[store->count] = (LacSddNode){label, zero, one};
    return store->count++;
}

static inline gboolean lac_sdd_node_is(const LacSddNode *node, gunichar label, LacSdd zero,
                                       LacSdd one)
{
    return node->one == one && node->zero == zero && node->label == label;
}

static inline LacSdd lac_sdd_get_node(LacSddStore *store, gunichar label, LacSdd zero, LacSdd one)
{
    LacSdd next = MAX(zero, one) + 1;

    if (one == LAC_SDD_EMPTY)
        return zero;
    if (next == store->count)
        return lac_sdd_append(store, label, zero, one);
    if (lac_sdd_node_is(&store->nodes[next], label, zero, one))
        return next;
    return lac_sdd_intern(store, label, zero, one);
}

/* Returns in ascending order the nodes from @floor on that @roots reach. Free with g_free(). */
LacSdd *lac_sdd_reachable(const LacSddStore *store, LacSdd floor, const LacSdd *roots,
                          gsize n_roots, guint32 *count);

/* As lac_sdd_collect(), but nodes below @floor stay as they are. */
void lac_sdd_collect_from(LacSddStore *store, LacSdd floor, LacSdd *roots, gsize n_roots);
