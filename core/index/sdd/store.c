#include "index/sdd/sdd-private.h"

#include "base/huge.h"

#define MIN_SLOTS 64
#define PREFETCH_DISTANCE 16

LacSddStore *lac_sdd_store_new(void)
{
    LacSddStore *store = g_new0(LacSddStore, 1);

    lac_sdd_append(store, LAC_NONE, LAC_SDD_EMPTY, LAC_SDD_EMPTY);
    lac_sdd_append(store, LAC_NONE, LAC_SDD_EPSILON, LAC_SDD_EMPTY);
    lac_sdd_rebuild_table(store, 0);
    return store;
}

void lac_sdd_store_free(LacSddStore *store)
{
    g_free(store->nodes);
    g_free(store->table);
    g_free(store->cache);
    g_free(store->calls);
    g_free(store);
}

guint32 lac_sdd_store_nodes(const LacSddStore *store)
{
    return store->count - LAC_SDD_TERMINALS;
}

gsize lac_sdd_store_bytes(const LacSddStore *store)
{
    return store->capacity * sizeof(LacSddNode) + store->n_slots * sizeof(LacSdd);
}

LacSddNode lac_sdd_node(const LacSddStore *store, LacSdd sdd)
{
    return store->nodes[sdd];
}

/* Small steps waste little, and cost little: a large block is remapped, not copied. */
void lac_sdd_resize(LacSddStore *store, gsize more)
{
    if (more > LAC_NONE - store->count)
        g_error("out of memory: a store holds fewer than 2^32 nodes");
    store->capacity = MIN(store->count + MAX(more, store->count / 16 + 64), LAC_NONE);
    store->nodes = lac_huge_realloc(store->nodes, store->capacity * sizeof(LacSddNode));
}

static gboolean needs_entry(const LacSddStore *store, LacSdd sdd)
{
    return MAX(store->nodes[sdd].zero, store->nodes[sdd].one) + 1 != sdd;
}

static void enter(LacSddStore *store, LacSddProbe probe, LacSdd sdd)
{
    while (lac_sdd_probe_next(store, &probe) != 0)
        continue;
    store->table[probe.slot] = probe.tag | sdd;
}

/* Each entry waits in a ring while its slot is fetched. */
void lac_sdd_rebuild_table(LacSddStore *store, gsize more)
{
    struct {
        LacSdd sdd;
        LacSddProbe probe;
    } ring[PREFETCH_DISTANCE] = {0};
    guint turn = 0;

    g_free(store->table);
    store->n_slots = MIN((store->n_entries + more) * 5 / 2 + MIN_SLOTS, G_MAXUINT32);
    store->table = lac_huge(g_new0(guint32, store->n_slots));
    store->number_mask = G_MAXUINT32 >> (32 - MIN(g_bit_storage(store->capacity) + 1, 32));
    for (gsize sdd = LAC_SDD_TERMINALS; sdd < (gsize)store->count + PREFETCH_DISTANCE; sdd++) {
        if (sdd < store->count && !needs_entry(store, sdd))
            continue;
        turn = (turn + 1) % PREFETCH_DISTANCE;
        if (ring[turn].sdd != 0)
            enter(store, ring[turn].probe, ring[turn].sdd);
        if (sdd < store->count) {
            const LacSddNode *node = &store->nodes[sdd];

            ring[turn].sdd = sdd;
            ring[turn].probe = lac_sdd_probe(store, node->label, node->zero, node->one);
        }
    }
}

LacSdd lac_sdd_intern(LacSddStore *store, gunichar label, LacSdd zero, LacSdd one)
{
    LacSddProbe probe = lac_sdd_probe(store, label, zero, one);
    LacSdd sdd;

    while ((sdd = lac_sdd_probe_next(store, &probe)) != 0) {
        if (lac_sdd_node_is(&store->nodes[sdd], label, zero, one))
            return sdd;
    }
    sdd = lac_sdd_append(store, label, zero, one);
    if (++store->n_entries > store->n_slots / 4 * 3 || sdd > store->number_mask)
        lac_sdd_rebuild_table(store, 0);
    else
        enter(store, probe, sdd);
    return sdd;
}

LacSdd lac_sdd_make_node(LacSddStore *store, gunichar label, LacSdd zero, LacSdd one)
{
    g_return_val_if_fail(label < store->nodes[zero].label, zero);

    return lac_sdd_get_node(store, label, zero, one);
}

static inline void mark(guint64 *marks, LacSdd floor, LacSdd sdd)
{
    if (sdd >= floor)
        marks[(sdd - floor) / 64] |= G_GUINT64_CONSTANT(1) << (sdd - floor) % 64;
}

LacSdd *lac_sdd_reachable(const LacSddStore *store, LacSdd floor, const LacSdd *roots,
                          gsize n_roots, guint32 *count)
{
    gsize n_words = (store->count - floor) / 64 + 1;
    g_autofree guint64 *marks = g_new0(guint64, n_words);

    for (gsize i = 0; i < n_roots; i++)
        mark(marks, floor, roots[i]);
    *count = 0;
    for (gsize word = n_words; word-- > 0;) {
        for (guint64 below = G_MAXUINT64; (marks[word] & below) != 0; ++*count) {
            guint bit = 63 - __builtin_clzll(marks[word] & below);
            const LacSddNode *node = &store->nodes[floor + word * 64 + bit];

            mark(marks, floor, node->zero);
            mark(marks, floor, node->one);
            below = (G_GUINT64_CONSTANT(1) << bit) - 1;
        }
    }

    LacSdd *reached = lac_huge(g_new(LacSdd, (gsize)*count + 1));
    LacSdd *next = reached;
    for (gsize word = 0; word < n_words; word++) {
        for (guint64 bits = marks[word]; bits != 0; bits &= bits - 1)
            *next++ = floor + word * 64 + __builtin_ctzll(bits);
    }
    return reached;
}

static inline LacSdd renumber(const LacSdd *numbers, LacSdd floor, LacSdd sdd)
{
    return sdd < floor ? sdd : numbers[sdd - floor];
}

void lac_sdd_collect_from(LacSddStore *store, LacSdd floor, LacSdd *roots, gsize n_roots)
{
    guint32 n_live;
    g_autofree LacSdd *live = lac_sdd_reachable(store, floor, roots, n_roots, &n_live);
    g_autofree LacSdd *numbers = lac_huge(g_new(LacSdd, store->count - floor + 1));

    for (guint32 i = 0; i < n_live; i++) {
        LacSddNode node = store->nodes[live[i]];

        numbers[live[i] - floor] = floor + i;
        store->nodes[floor + i] = (LacSddNode){node.label, renumber(numbers, floor, node.zero),
                                               renumber(numbers, floor, node.one)};
    }
    for (gsize i = 0; i < n_roots; i++)
        roots[i] = renumber(numbers, floor, roots[i]);

    store->count = floor + n_live;
    store->n_entries = 0;
    for (LacSdd sdd = LAC_SDD_TERMINALS; sdd < store->count; sdd++)
        store->n_entries += needs_entry(store, sdd);
    lac_sdd_resize(store, 0);
    lac_sdd_rebuild_table(store, 0);
    g_clear_pointer(&store->cache, g_free);
    store->cache_size = 0;
}

void lac_sdd_collect(LacSddStore *store, LacSdd *roots, gsize n_roots)
{
    lac_sdd_collect_from(store, LAC_SDD_TERMINALS, roots, n_roots);
}
