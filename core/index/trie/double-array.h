/* A trie in one array, for exact lookup and for finding the keys that start a text (Aoe, "An
 * efficient digital search algorithm by using a double-array structure").
 *
 * The child of a node under a jump code lies at the node's base + that code. No two nodes share a
 * base, so a unit's CHECK need only repeat the code, not name the parent, and BASE and CHECK fit
 * one word. A step costs one load, and a lookup one step per code of the key.
 *
 * A node that ends a key and has children keeps the key's number under code 0; a leaf keeps it in
 * place of a base. Keys cannot be added or listed: the sorted strings themselves serve for that. */
#pragma once

#include "base/pack.h"
#include "base/progress.h"
#include "index/trie/encoding.h"

#include <string.h>

typedef enum {
    /* Units of 4 bytes while codes and offsets fit them, and what follows a key's last branching
     * stored as plain text, its tail. */
    LAC_LAYOUT_COMPACT,
    /* As the encodings' paper measures it: units of 8 bytes, and a node for every code. */
    LAC_LAYOUT_PLAIN,
} LacLayout;

/* From its lowest bit a unit holds the code, the two flags, and a base, key or tail. */
#define LAC_NARROW_CODE_BITS 8
#define LAC_WIDE_CODE_BITS 22
#define LAC_UNIT_FLAG_BITS 2
#define LAC_UNIT_FINAL 1U /* a key ends here; a leaf without this flag leads to a tail */
#define LAC_UNIT_LEAF 2U

/* Tails are addressed in steps of this struct's alignment. */
typedef struct {
    guint32 key;
    guint8 length;
    guchar text[];
} LacTail;

typedef struct {
    guint64 encoding;
    guint64 wide;
    guint64 nodes;  /* units in use */
    guint64 length; /* up to the last of them */
} LacDoubleArrayShape;

/* A view of a block, which any number of threads may read. */
typedef struct {
    gconstpointer units;
    const guint32 *tails;
    LacCoder coder;
    LacDoubleArrayShape shape;
    gboolean by_bytes; /* narrow units and ranked bytes: the fast path */
    gsize bytes;       /* of units, tails and map */
} LacDoubleArray;

/* Adds the trie of @keys, which are sorted, distinct and valid UTF-8, to @pack. Takes time in their
 * length. Fails only if it is cancelled. */
gboolean lac_double_array_build(LacPack *pack, const LacStrings *keys, LacEncoding encoding,
                                LacLayout layout, LacProgress *progress,
                                GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* FALSE if the block holds no such trie. */
gboolean lac_double_array_open(LacDoubleArray *trie, LacUnpack *unpack) G_GNUC_WARN_UNUSED_RESULT;

/* The number of the key @text, or LAC_NONE. @text is UTF-8 without a NUL. */
guint32 lac_double_array_find(const LacDoubleArray *trie, const char *text, gsize length);

/* Cuts the array into @n_parts and writes the share of each, from 0 to 1, that is in use. */
void lac_double_array_occupancy(const LacDoubleArray *trie, double *shares, guint n_parts);

/* The keys that start a text, shortest first, but for the empty one:
 *
 *   for (LacPrefixes p = lac_prefixes(trie, text, length, NULL); lac_prefixes_next(&p);)
 *       use(p.key, p.length);
 */
typedef struct {
    guint32 key;
    gsize length;

    /* private */
    const LacDoubleArray *trie;
    const guchar *text;
    gsize limit;
    const guint8 *ends;
    guint64 unit;
} LacPrefixes;

static inline guint64 lac_double_array_unit(const LacDoubleArray *trie, gboolean wide, gsize slot)
{
    return wide ? ((const guint64 *)trie->units)[slot] : ((const guint32 *)trie->units)[slot];
}

/* @text is UTF-8 without a NUL, and is not read past @length. If not NULL, @ends has @length + 1
 * items, and only keys whose length has an item other than 0 are found. */
static inline LacPrefixes lac_prefixes(const LacDoubleArray *trie, const char *text, gsize length,
                                       const guint8 *ends)
{
    return (LacPrefixes){.trie = trie,
                         .text = (const guchar *)text,
                         .limit = length,
                         .ends = ends,
                         .unit = lac_double_array_unit(trie, trie->shape.wide != 0, 0)};
}

/* Goes on from @unit, which the first @length bytes lead to, and finds only longer keys. */
static inline LacPrefixes lac_prefixes_resume(LacPrefixes walk, gsize length, guint64 unit)
{
    walk.length = length;
    walk.unit = unit;
    return walk;
}

/* The steps of a walk. @wide and @by_bytes are constants where it matters, so that each caller gets
 * a loop without their tests. */
#define LAC_WALK_INLINE static inline __attribute__((always_inline))

LAC_WALK_INLINE guint lac_unit_code_bits(gboolean wide)
{
    return wide ? LAC_WIDE_CODE_BITS : LAC_NARROW_CODE_BITS;
}

LAC_WALK_INLINE gboolean lac_unit_has(guint64 unit, gboolean wide, guint flag)
{
    return (unit & (guint64)flag << lac_unit_code_bits(wide)) != 0;
}

LAC_WALK_INLINE gsize lac_unit_value(guint64 unit, gboolean wide)
{
    return unit >> (lac_unit_code_bits(wide) + LAC_UNIT_FLAG_BITS);
}

/* Narrow arrays are padded, so that no code leads past their end. */
LAC_WALK_INLINE gboolean lac_unit_jump(const LacDoubleArray *trie, gboolean wide, guint64 *unit,
                                       guint32 code)
{
    gsize slot = lac_unit_value(*unit, wide) + code;

    if (wide && slot >= trie->shape.length)
        return FALSE;
    *unit = lac_double_array_unit(trie, wide, slot);
    return (*unit & ((1U << lac_unit_code_bits(wide)) - 1)) == code;
}

/* Follows the byte or character at *@text from @unit, which is no leaf. */
LAC_WALK_INLINE gboolean lac_unit_step(const LacDoubleArray *trie, gboolean wide, gboolean by_bytes,
                                       guint64 *unit, const guchar **text, const guchar *end)
{
    if (by_bytes || trie->shape.encoding == LAC_ENCODING_UTF8) {
        guchar byte = *(*text)++;
        gboolean mapped = by_bytes || trie->coder.map_length > 0;

        return lac_unit_jump(trie, wide, unit, mapped ? trie->coder.map[byte] : byte);
    }

    LacCodes codes = lac_coder_read(&trie->coder, text, end);
    return codes.first != 0 && lac_unit_jump(trie, wide, unit, codes.first) &&
           (codes.second == 0 || lac_unit_jump(trie, wide, unit, codes.second));
}

/* The key that ends in @unit. */
LAC_WALK_INLINE guint32 lac_unit_key(const LacDoubleArray *trie, gboolean wide, guint64 unit)
{
    if (!lac_unit_has(unit, wide, LAC_UNIT_LEAF))
        unit = lac_double_array_unit(trie, wide, lac_unit_value(unit, wide));
    return lac_unit_value(unit, wide);
}

LAC_WALK_INLINE const LacTail *lac_unit_tail(const LacDoubleArray *trie, gboolean wide,
                                             guint64 unit)
{
    return (const LacTail *)(trie->tails + lac_unit_value(unit, wide));
}

LAC_WALK_INLINE gboolean lac_prefixes_advance(LacPrefixes *walk, gboolean wide, gboolean by_bytes)
{
    const guchar *p = walk->text + walk->length;
    const guchar *end = walk->text + walk->limit;
    guint64 unit = walk->unit;

    while (p < end && !lac_unit_has(unit, wide, LAC_UNIT_LEAF)) {
        if (!lac_unit_step(walk->trie, wide, by_bytes, &unit, &p, end))
            return FALSE;
        if ((walk->ends == NULL || walk->ends[p - walk->text]) &&
            lac_unit_has(unit, wide, LAC_UNIT_FINAL)) {
            walk->key = lac_unit_key(walk->trie, wide, unit);
            walk->length = p - walk->text;
            walk->unit = unit;
            return TRUE;
        }
    }
    if (p == end || lac_unit_has(unit, wide, LAC_UNIT_FINAL))
        return FALSE;

    const LacTail *tail = lac_unit_tail(walk->trie, wide, unit);
    gsize length = p - walk->text + tail->length;
    if (tail->text[0] != *p || length > walk->limit ||
        (walk->ends != NULL && !walk->ends[length]) || memcmp(tail->text, p, tail->length) != 0)
        return FALSE;
    walk->key = tail->key;
    walk->length = walk->limit = length;
    return TRUE;
}

LAC_WALK_INLINE gboolean lac_prefixes_next(LacPrefixes *walk)
{
    if (G_LIKELY(walk->trie->by_bytes))
        return lac_prefixes_advance(walk, FALSE, TRUE);
    if (walk->trie->shape.wide)
        return lac_prefixes_advance(walk, TRUE, FALSE);
    return lac_prefixes_advance(walk, FALSE, FALSE);
}
