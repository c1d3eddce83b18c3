#include "base/id-map.h"

#include "base/huge.h"

#include <string.h>

/* The slot that holds @key, or the free one where it belongs. The hash's high bits choose, so
 * that growing writes the new table nearly in order. */
static LacIdSlot *probe(const LacIdMap *map, guint64 key)
{
    guint64 hash = (key ^ (key >> 29)) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);

    for (gsize i = hash >> (__builtin_clzll(map->n_slots) + 1);; i = (i + 1) & (map->n_slots - 1)) {
        LacIdSlot *slot = &map->slots[i];
        if (slot->value == LAC_NONE || lac_id_couple(slot->key_high, slot->key_low) == key)
            return slot;
    }
}

static void grow(LacIdMap *map)
{
    LacIdMap old = *map;

    map->n_slots = MAX(old.n_slots * 2, 16);
    map->slots = lac_huge(g_new(LacIdSlot, map->n_slots));
    memset(map->slots, 0xff, map->n_slots * sizeof(LacIdSlot));
    for (gsize i = 0; i < old.n_slots; i++) {
        if (old.slots[i].value != LAC_NONE)
            *probe(map, lac_id_couple(old.slots[i].key_high, old.slots[i].key_low)) = old.slots[i];
    }
    g_free(old.slots);
}

guint32 lac_id_map_get(const LacIdMap *map, guint64 key)
{
    return map->count > 0 ? probe(map, key)->value : LAC_NONE;
}

void lac_id_map_set(LacIdMap *map, guint64 key, guint32 value)
{
    if (map->count * 3 >= map->n_slots * 2)
        grow(map);

    LacIdSlot *slot = probe(map, key);
    map->count += slot->value == LAC_NONE;
    *slot = (LacIdSlot){key >> 32, (guint32)key, value};
}

void lac_id_map_copy(LacIdMap *copy, const LacIdMap *map)
{
    *copy = *map;
    copy->slots = g_memdup2(map->slots, map->n_slots * sizeof(LacIdSlot));
}

void lac_id_map_clear(LacIdMap *map)
{
    g_free(map->slots);
    *map = (LacIdMap){0};
}
