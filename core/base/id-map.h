/* A hash table from 64-bit keys to 32-bit values, in one flat array. Start with {0}. */
#pragma once

#include "base/pool.h"

typedef struct {
    guint32 key_high;
    guint32 key_low;
    guint32 value; /* LAC_NONE in a free slot */
} LacIdSlot;

typedef struct {
    LacIdSlot *slots;
    gsize n_slots;
    gsize count;
} LacIdMap;

static inline guint64 lac_id_couple(guint32 high, guint32 low)
{
    return (guint64)high << 32 | low;
}

/* The value of @key, or LAC_NONE. */
guint32 lac_id_map_get(const LacIdMap *map, guint64 key);

/* @value is not LAC_NONE. */
void lac_id_map_set(LacIdMap *map, guint64 key, guint32 value);

/* Makes the empty @copy hold the same. */
void lac_id_map_copy(LacIdMap *copy, const LacIdMap *map);

/* Leaves @map empty and usable. */
void lac_id_map_clear(LacIdMap *map);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacIdMap, lac_id_map_clear)
