/* Huge pages for large arrays. They spare most page faults on filling an array, and most misses of
 * the address cache on probing it. */
#pragma once

#include <glib.h>

#define LAC_HUGE_PAGE ((gsize)2 << 20)

/* Asks for them for @block, fresh from g_malloc() or its kin, and returns it. Does nothing for a
 * small block, or on a system without them. */
gpointer lac_huge(gpointer block);

/* g_realloc() that keeps them when a large block moves. */
gpointer lac_huge_realloc(gpointer block, gsize size);

/* Appends an item to an array that may grow large. */
void lac_huge_append(GArray *array, gconstpointer item);
