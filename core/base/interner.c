#include "base/interner.h"

#include "base/huge.h"

#include <string.h>
#include <xxhash.h>

#define HASH_BITS G_GUINT64_CONSTANT(0xffffffff00000000)

/* The slot that holds @text, or the free one where it belongs. */
static guint64 *probe(const LacInterner *interner, guint64 hash, const char *text, gsize length)
{
    const LacStrings *strings = &interner->pool.strings;
    gsize mask = interner->n_slots - 1;

    for (gsize i = (hash >> 32) & mask;; i = (i + 1) & mask) {
        guint64 *slot = &interner->slots[i];
        guint32 number = (guint32)*slot - 1;

        if (*slot == 0 ||
            ((*slot & HASH_BITS) == hash && lac_strings_length(strings, number) == length &&
             memcmp(lac_strings_get(strings, number), text, length) == 0))
            return slot;
    }
}

static void grow(LacInterner *interner)
{
    gsize n_slots = MAX(interner->n_slots * 2, 16);
    guint64 *slots = lac_huge(g_new0(guint64, n_slots));

    for (gsize i = 0; i < interner->n_slots; i++) {
        if (interner->slots[i] == 0)
            continue;
        gsize j = (interner->slots[i] >> 32) & (n_slots - 1);
        while (slots[j] != 0)
            j = (j + 1) & (n_slots - 1);
        slots[j] = interner->slots[i];
    }
    g_free(interner->slots);
    interner->slots = slots;
    interner->n_slots = n_slots;
}

guint32 lac_interner_add(LacInterner *interner, const char *text, gsize length)
{
    if ((gsize)interner->pool.strings.count * 3 >= interner->n_slots * 2)
        grow(interner);

    guint64 hash = XXH3_64bits(text, length) & HASH_BITS;
    guint64 *slot = probe(interner, hash, text, length);
    if (*slot != 0)
        return (guint32)*slot - 1;

    guint32 number = lac_pool_add(&interner->pool, text, length);
    if (number != LAC_NONE)
        *slot = hash | (number + 1);
    return number;
}

guint32 lac_interner_find(const LacInterner *interner, const char *text, gsize length)
{
    if (interner->n_slots == 0)
        return LAC_NONE;
    return (guint32)*probe(interner, XXH3_64bits(text, length) & HASH_BITS, text, length) - 1;
}

void lac_interner_prefetch(const LacInterner *interner, const char *text, gsize length)
{
    if (interner->n_slots > 0)
        __builtin_prefetch(
            &interner->slots[(XXH3_64bits(text, length) >> 32) & (interner->n_slots - 1)]);
}

void lac_interner_copy(LacInterner *copy, const LacInterner *interner)
{
    const LacStrings *strings = &interner->pool.strings;

    if (strings->count == 0)
        return;

    LacPool *pool = &copy->pool;
    pool->text_capacity = strings->offsets[strings->count];
    pool->offset_capacity = ((gsize)strings->count + 1) * sizeof(guint32);
    pool->strings =
        (LacStrings){g_memdup2(strings->text, pool->text_capacity),
                     g_memdup2(strings->offsets, pool->offset_capacity), strings->count};
    copy->slots = g_memdup2(interner->slots, interner->n_slots * sizeof(guint64));
    copy->n_slots = interner->n_slots;
}

void lac_interner_clear(LacInterner *interner)
{
    lac_pool_clear(&interner->pool);
    g_free(interner->slots);
    *interner = LAC_INTERNER_INIT;
}
