/* Many strings in one block of memory, known by number. */
#pragma once

#include <glib.h>

/* No such string, key, expression, pair or language. */
#define LAC_NONE G_MAXUINT32

/* A view that owns nothing. The strings lie in order in @text, each followed by a NUL, and
 * @offsets has @count + 1 items, so @text is offsets[count] bytes long. */
typedef struct {
    const char *text;
    const guint32 *offsets;
    guint32 count;
} LacStrings;

static inline const char *lac_strings_get(const LacStrings *strings, guint32 i)
{
    return strings->text + strings->offsets[i];
}

static inline guint32 lac_strings_length(const LacStrings *strings, guint32 i)
{
    return strings->offsets[i + 1] - strings->offsets[i] - 1;
}

/* Returns the strings' numbers in byte order, which for UTF-8 is code point order. Equal strings
 * keep their order. Free with g_free(). */
guint32 *lac_strings_order(const LacStrings *strings);

/* In sorted @strings: the number of @text, or LAC_NONE. */
guint32 lac_strings_find(const LacStrings *strings, const char *text, gsize length);

/* In sorted @strings: those that start with @prefix are *@first to *@end - 1. */
void lac_strings_prefix_range(const LacStrings *strings, const char *prefix, gsize length,
                              guint32 *first, guint32 *end);

/* Growing strings, at most 4 GiB of them. Start with LAC_POOL_INIT. Adding moves the text, which
 * ends the life of copies of @strings and of pointers into it. */
typedef struct {
    LacStrings strings;
    gsize text_capacity;
    gsize offset_capacity;
} LacPool;

extern const guint32 lac_no_offsets[1];
#define LAC_POOL_INIT ((LacPool){.strings = {"", lac_no_offsets, 0}})

/* Returns the new string's number, or LAC_NONE if the pool is full. @text holds no NUL. */
guint32 lac_pool_add(LacPool *pool, const char *text, gsize length);

/* Fills the empty @pool with the distinct @strings in byte order. If not NULL, @ranks receives for
 * each of @strings its number in @pool. */
void lac_pool_add_sorted(LacPool *pool, const LacStrings *strings, guint32 *ranks);

/* Leaves @pool empty and usable. */
void lac_pool_clear(LacPool *pool);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacPool, lac_pool_clear)
