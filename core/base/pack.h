/* Flat arrays laid end to end in one block, which can be written to a file and mapped again.
 * Every index is built into such a block and queried from it in place. Arrays are read back in the
 * order in which they were added. Each starts on a cache line, and is followed by at least 8
 * readable bytes. Numbers have the machine's byte order: a block is a cache, not a format. */
#pragma once

#include "base/pool.h"

/* Start with {0}. */
typedef struct {
    guint8 *data;
    gsize size;
    gsize capacity;
} LacPack;

/* Adds a zeroed array and returns it, to be filled before the next call on @pack. */
gpointer lac_pack_reserve(LacPack *pack, gsize count, gsize item_size);
void lac_pack_add(LacPack *pack, gconstpointer items, gsize count, gsize item_size);
void lac_pack_add_strings(LacPack *pack, const LacStrings *strings);

/* Returns the block, and leaves @pack empty. */
GBytes *lac_pack_finish(LacPack *pack) G_GNUC_WARN_UNUSED_RESULT;
void lac_pack_clear(LacPack *pack);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacPack, lac_pack_clear)

/* Reads arrays from a block, which must outlive them. */
typedef struct {
    const guint8 *data;
    gsize left;
    gboolean failed; /* some array was missing or had another item size; check once, at the end */
} LacUnpack;

LacUnpack lac_unpack(GBytes *block);

/* The next array, or NULL with a count of 0 on failure. @count may be NULL. */
gconstpointer lac_unpack_array(LacUnpack *unpack, gsize item_size, gsize *count);
LacStrings lac_unpack_strings(LacUnpack *unpack);
