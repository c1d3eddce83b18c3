/* String sorting: a most-significant-byte radix sort over eight cached bytes of each string, so
 * that a string's memory is visited once per eight bytes that it shares with another. Runs wait on
 * an explicit stack, because a long common prefix would overflow a recursive one. */
#include "base/pool.h"

#include "base/huge.h"

#include <string.h>

#define SMALL_RUN 48

typedef struct __attribute__((packed, aligned(4))) {
    guint64 bytes; /* big-endian, padded with zeros */
    guint32 string;
} Item;

/* Items that agree on their first @depth bytes. */
typedef struct {
    guint32 first;
    guint32 count;
    guint32 depth;
} Run;

static void load(const LacStrings *strings, Item *items, guint32 count, guint32 depth)
{
    for (guint32 i = 0; i < count; i++) {
        guint32 left = lac_strings_length(strings, items[i].string) - depth;
        const char *text = lac_strings_get(strings, items[i].string) + depth;
        guint64 bytes = 0;

        if (left >= 8)
            memcpy(&bytes, text, 8);
        else
            memcpy(&bytes, text, left);
        items[i].bytes = GUINT64_FROM_BE(bytes);
    }
}

static void push(GArray *runs, guint32 first, guint32 count, guint32 depth, guint8 last_byte)
{
    /* After a NUL the strings are equal. */
    if (count > 1 && last_byte != 0)
        g_array_append_val(runs, ((Run){first, count, depth}));
}

static void split_small(Item *items, Run run, GArray *runs)
{
    for (guint32 i = 1; i < run.count; i++) {
        Item item = items[i];
        guint32 j = i;
        for (; j > 0 && items[j - 1].bytes > item.bytes; j--)
            items[j] = items[j - 1];
        items[j] = item;
    }
    for (guint32 start = 0, end = 0; start < run.count; start = end) {
        while (end < run.count && items[end].bytes == items[start].bytes)
            end++;
        push(runs, run.first + start, end - start, (run.depth | 7) + 1, items[start].bytes & 0xff);
    }
}

static void split_large(Item *items, Item *scratch, Run run, GArray *runs)
{
    guint shift = 56 - 8 * (run.depth % 8);
    guint32 next[256] = {0};

    for (guint32 i = 0; i < run.count; i++)
        next[(items[i].bytes >> shift) & 0xff]++;
    for (guint32 byte = 0, start = 0; byte < 256; byte++) {
        guint32 count = next[byte];
        push(runs, run.first + start, count, run.depth + 1, byte);
        if (count == run.count)
            return;
        next[byte] = start;
        start += count;
    }
    for (guint32 i = 0; i < run.count; i++)
        scratch[next[(items[i].bytes >> shift) & 0xff]++] = items[i];
    memcpy(items, scratch, run.count * sizeof(Item));
}

guint32 *lac_strings_order(const LacStrings *strings)
{
    gsize room = (gsize)strings->count + 1;
    g_autofree Item *items = lac_huge(g_new(Item, room));
    g_autofree Item *scratch = lac_huge(g_new(Item, room));
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
    guint32 *order = lac_huge(g_new(guint32, room));

    for (guint32 i = 0; i < strings->count; i++)
        items[i].string = i;
    push(runs, 0, strings->count, 0, 1);
    while (runs->len > 0) {
        Run run = g_array_index(runs, Run, runs->len - 1);
        g_array_set_size(runs, runs->len - 1);
        if (run.depth % 8 == 0)
            load(strings, items + run.first, run.count, run.depth);
        if (run.count <= SMALL_RUN)
            split_small(items + run.first, run, runs);
        else
            split_large(items + run.first, scratch, run, runs);
    }
    for (guint32 i = 0; i < strings->count; i++)
        order[i] = items[i].string;
    return order;
}
