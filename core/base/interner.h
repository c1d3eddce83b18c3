/* A pool that holds each string once, and finds it again in constant time. */
#pragma once

#include "base/pool.h"

typedef struct {
    LacPool pool;
    guint64 *slots; /* 32 bits of the hash, then the string's number + 1; 0 is free */
    gsize n_slots;
} LacInterner;

#define LAC_INTERNER_INIT ((LacInterner){.pool = LAC_POOL_INIT})

/* Returns the number of @text, which is the pool's old count if it is new, or LAC_NONE if the pool
 * is full. */
guint32 lac_interner_add(LacInterner *interner, const char *text, gsize length);

/* The number of @text, or LAC_NONE. */
guint32 lac_interner_find(const LacInterner *interner, const char *text, gsize length);

/* Starts to load the memory that adding or finding @text will wait for. */
void lac_interner_prefetch(const LacInterner *interner, const char *text, gsize length);

/* Makes the empty @copy hold the same strings under the same numbers. */
void lac_interner_copy(LacInterner *copy, const LacInterner *interner);

/* Leaves @interner empty and usable. */
void lac_interner_clear(LacInterner *interner);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacInterner, lac_interner_clear)
