#include "index/sdd/sdd-private.h"

#define FIRST_CACHE_SIZE 1024

static inline LacMeldResult *cache_slot(const LacSddStore *store, LacSetOperation operation,
                                        LacSdd first, LacSdd second)
{
    return &store->cache[lac_sdd_hash(operation, first, second) >> 32 & (store->cache_size - 1)];
}

static void resize_cache(LacSddStore *store, gsize size)
{
    g_autofree LacMeldResult *old = store->cache;
    gsize old_size = old != NULL ? store->cache_size : 0;

    store->cache = g_new0(LacMeldResult, size);
    store->cache_size = size;
    for (gsize i = 0; i < old_size; i++) {
        if (old[i].operation != 0)
            *cache_slot(store, old[i].operation, old[i].first, old[i].second) = old[i];
    }
}

/* The result if it takes no descent, or else LAC_NONE. */
static inline LacSdd known_result(const LacSddStore *store, LacSetOperation operation, LacSdd first,
                                  LacSdd second)
{
    if (first == second)
        return operation & LAC_SET_BOTH ? first : LAC_SDD_EMPTY;
    if (second == LAC_SDD_EMPTY)
        return operation & LAC_SET_ONLY_FIRST ? first : LAC_SDD_EMPTY;
    if (first == LAC_SDD_EMPTY)
        return operation & LAC_SET_ONLY_SECOND ? second : LAC_SDD_EMPTY;

    const LacMeldResult *slot = cache_slot(store, operation, first, second);
    if (slot->first == first && slot->second == second && slot->operation == operation)
        return slot->result;
    return LAC_NONE;
}

/* The children of @sdd, were its top label @label. */
static inline LacSddNode split(const LacSddStore *store, LacSdd sdd, gunichar label)
{
    return store->nodes[sdd].label == label ? store->nodes[sdd]
                                            : (LacSddNode){label, sdd, LAC_SDD_EMPTY};
}

static inline gunichar top_label(const LacSddStore *store, LacSdd first, LacSdd second)
{
    return MIN(store->nodes[first].label, store->nodes[second].label);
}

LacSdd lac_sdd_meld(LacSddStore *store, LacSetOperation operation, LacSdd first, LacSdd second)
{
    gboolean symmetric = !(operation & LAC_SET_ONLY_FIRST) == !(operation & LAC_SET_ONLY_SECOND);
    gsize height = 0;
    gsize steps = 0;

    if (store->cache == NULL)
        resize_cache(store, FIRST_CACHE_SIZE);
    for (;;) {
        LacMeldCall call = {first, second, LAC_NONE};
        if (symmetric && first > second)
            call = (LacMeldCall){second, first, LAC_NONE};

        LacSdd result = known_result(store, operation, call.first, call.second);
        if (result == LAC_NONE) {
            if (height == store->call_capacity) {
                store->call_capacity = height * 2 + 64;
                store->calls = g_renew(LacMeldCall, store->calls, store->call_capacity);
            }
            /* The cache keeps pace with the meld, so that what it forgets costs a constant factor,
             * and small melds stay in the processor's cache. */
            if (++steps > 2 * store->cache_size)
                resize_cache(store, 2 * store->cache_size);
            store->calls[height++] = call;

            gunichar label = top_label(store, call.first, call.second);
            first = split(store, call.first, label).one;
            second = split(store, call.second, label).one;
            continue;
        }

        for (; height > 0 && store->calls[height - 1].one != LAC_NONE; height--) {
            call = store->calls[height - 1];
            result = lac_sdd_get_node(store, top_label(store, call.first, call.second), result,
                                      call.one);
            *cache_slot(store, operation, call.first, call.second) =
                (LacMeldResult){call.first, call.second, result, operation};
        }
        if (height == 0)
            return result;

        LacMeldCall *waiting = &store->calls[height - 1];
        gunichar label = top_label(store, waiting->first, waiting->second);
        waiting->one = result;
        first = split(store, waiting->first, label).zero;
        second = split(store, waiting->second, label).zero;
    }
}

LacSdd lac_sdd_add(LacSddStore *store, LacSdd sdd, const char *text, gsize length)
{
    return lac_sdd_meld(store, LAC_SET_UNION, sdd, lac_sdd_from_string(store, text, length));
}

LacSdd lac_sdd_delete(LacSddStore *store, LacSdd sdd, const char *text, gsize length)
{
    return lac_sdd_meld(store, LAC_SET_DIFFERENCE, sdd, lac_sdd_from_string(store, text, length));
}

LacSdd lac_sdd_switch(LacSddStore *store, LacSdd sdd, const char *text, gsize length)
{
    return lac_sdd_meld(store, LAC_SET_XOR, sdd, lac_sdd_from_string(store, text, length));
}
