/* The suffixes of a set of strings in byte order, so that the places where any text occurs are one
 * range (Manber and Myers, "Suffix arrays: a new method for on-line string searches").
 *
 * libdivsufsort does the sorting. Only suffixes that start at a character are kept. The block holds
 * the strings too, and takes about five times their size. Narrowing a range by m bytes costs
 * O(m log n). Any number of threads may read one array. */
#pragma once

#include "base/pool.h"

typedef struct LacSuffixArray LacSuffixArray;

/* Suffixes @first to @end - 1, which share their first @depth bytes. */
typedef struct {
    guint32 first;
    guint32 end;
    guint32 depth;
} LacSuffixRange;

/* Returns a block (see base/pack.h). Fails for 2 GiB of text or more. */
GBytes *lac_suffix_array_build(const LacStrings *strings, GError **error);

/* Returns a view of @block, which outlives it, or NULL if it is no suffix array. */
LacSuffixArray *lac_suffix_array_open(GBytes *block);
void lac_suffix_array_free(LacSuffixArray *array);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacSuffixArray, lac_suffix_array_free)

LacSuffixRange lac_suffix_array_all(const LacSuffixArray *array);

/* Keeps the suffixes that go on with @text, which holds no NUL. If there are none, returns FALSE
 * and leaves @range as it was. Narrowing the whole array is a substring search. */
gboolean lac_suffix_array_narrow(const LacSuffixArray *array, LacSuffixRange *range,
                                 const char *text, gsize length);

/* The suffixes of @range that end with its text. Those of equal strings keep no order. */
LacSuffixRange lac_suffix_array_ending(const LacSuffixArray *array, LacSuffixRange range);

/* The string that suffix number @suffix lies in, in constant time. If not NULL, @offset receives
 * the byte of that string at which it starts. */
guint32 lac_suffix_array_locate(const LacSuffixArray *array, guint32 suffix, guint32 *offset);
