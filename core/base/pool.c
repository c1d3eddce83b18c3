#include "base/pool.h"

#include "base/huge.h"

#include <string.h>

const guint32 lac_no_offsets[1] = {0};

/* The first string whose first @length bytes compare at least @least with @prefix. */
static guint32 partition(const LacStrings *strings, const char *prefix, gsize length, int least)
{
    guint32 low = 0;
    guint32 high = strings->count;

    while (low < high) {
        guint32 middle = low + (high - low) / 2;
        if (strncmp(lac_strings_get(strings, middle), prefix, length) >= least)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

guint32 lac_strings_find(const LacStrings *strings, const char *text, gsize length)
{
    guint32 i = partition(strings, text, length, 0);

    if (i < strings->count && lac_strings_length(strings, i) == length &&
        memcmp(lac_strings_get(strings, i), text, length) == 0)
        return i;
    return LAC_NONE;
}

void lac_strings_prefix_range(const LacStrings *strings, const char *prefix, gsize length,
                              guint32 *first, guint32 *end)
{
    *first = partition(strings, prefix, length, 0);
    *end = partition(strings, prefix, length, 1);
}

/* A block of no capacity is the static one of LAC_POOL_INIT. */
static gpointer reserve(gconstpointer block, gsize *capacity, gsize needed)
{
    if (G_LIKELY(needed <= *capacity))
        return (gpointer)block;

    gpointer owned = *capacity > 0 ? (gpointer)block : NULL;
    *capacity = MAX(needed + 64, *capacity * 2);
    return lac_huge_realloc(owned, *capacity);
}

guint32 lac_pool_add(LacPool *pool, const char *text, gsize length)
{
    LacStrings *strings = &pool->strings;
    gsize start = strings->offsets[strings->count];
    gsize end = start + length + 1;

    if (end >= G_MAXUINT32)
        return LAC_NONE;

    char *bytes = reserve(strings->text, &pool->text_capacity, end);
    guint32 *offsets = reserve(strings->offsets, &pool->offset_capacity,
                               ((gsize)strings->count + 2) * sizeof(guint32));
    memcpy(bytes + start, text, length);
    bytes[end - 1] = '\0';
    offsets[strings->count] = start;
    offsets[strings->count + 1] = end;
    strings->text = bytes;
    strings->offsets = offsets;
    return strings->count++;
}

void lac_pool_add_sorted(LacPool *pool, const LacStrings *strings, guint32 *ranks)
{
    g_autofree guint32 *order = lac_strings_order(strings);
    const char *previous = NULL;

    for (guint32 i = 0; i < strings->count; i++) {
        if (strings->count - i > 16) {
            __builtin_prefetch(&strings->offsets[order[i + 16]]);
            __builtin_prefetch(lac_strings_get(strings, order[i + 8]));
        }
        const char *text = lac_strings_get(strings, order[i]);
        if (previous == NULL || strcmp(previous, text) != 0)
            lac_pool_add(pool, text, lac_strings_length(strings, order[i]));
        if (ranks != NULL)
            ranks[order[i]] = pool->strings.count - 1;
        previous = text;
    }
}

void lac_pool_clear(LacPool *pool)
{
    if (pool->text_capacity > 0)
        g_free((gpointer)pool->strings.text);
    if (pool->offset_capacity > 0)
        g_free((gpointer)pool->strings.offsets);
    *pool = LAC_POOL_INIT;
}
