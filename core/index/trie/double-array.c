#include "index/trie/double-array.h"

gboolean lac_double_array_open(LacDoubleArray *trie, LacUnpack *unpack)
{
    gsize count;
    const LacDoubleArrayShape *shape = lac_unpack_array(unpack, sizeof *shape, &count);

    if (count != 1 || shape->encoding >= LAC_N_ENCODINGS)
        return FALSE;

    gsize unit_size = shape->wide ? sizeof(guint64) : sizeof(guint32);
    gsize n_units;
    gsize n_tail_words;

    *trie = (LacDoubleArray){.shape = *shape};
    trie->units = lac_unpack_array(unpack, unit_size, &n_units);
    trie->tails = lac_unpack_array(unpack, sizeof(guint32), &n_tail_words);
    trie->coder.map = lac_unpack_array(unpack, sizeof(guint32), &trie->coder.map_length);
    trie->coder.low_bits = lac_encoding_low_bits(shape->encoding);
    trie->by_bytes = shape->encoding == LAC_ENCODING_UTF8 && !shape->wide;
    trie->bytes = n_units * unit_size + (n_tail_words + trie->coder.map_length) * sizeof(guint32);
    return !unpack->failed && shape->length > 0 && n_units >= shape->length;
}

LAC_WALK_INLINE guint32 find(const LacDoubleArray *trie, gboolean wide, gboolean by_bytes,
                             const guchar *p, const guchar *end)
{
    guint64 unit = lac_double_array_unit(trie, wide, 0);

    while (p < end) {
        if (lac_unit_has(unit, wide, LAC_UNIT_LEAF)) {
            if (lac_unit_has(unit, wide, LAC_UNIT_FINAL))
                return LAC_NONE;

            const LacTail *tail = lac_unit_tail(trie, wide, unit);
            return tail->length == end - p && memcmp(tail->text, p, end - p) == 0 ? tail->key
                                                                                  : LAC_NONE;
        }
        if (!lac_unit_step(trie, wide, by_bytes, &unit, &p, end))
            return LAC_NONE;
    }
    return lac_unit_has(unit, wide, LAC_UNIT_FINAL) ? lac_unit_key(trie, wide, unit) : LAC_NONE;
}

guint32 lac_double_array_find(const LacDoubleArray *trie, const char *text, gsize length)
{
    const guchar *start = (const guchar *)text;

    if (trie->by_bytes)
        return find(trie, FALSE, TRUE, start, start + length);
    if (trie->shape.wide)
        return find(trie, TRUE, FALSE, start, start + length);
    return find(trie, FALSE, FALSE, start, start + length);
}

void lac_double_array_occupancy(const LacDoubleArray *trie, double *shares, guint n_parts)
{
    for (guint part = 0; part < n_parts; part++) {
        gsize first = trie->shape.length * part / n_parts;
        gsize end = MAX(trie->shape.length * (part + 1) / n_parts, first + 1);
        gsize used = 0;

        for (gsize slot = first; slot < end; slot++)
            used += slot == 0 || lac_double_array_unit(trie, trie->shape.wide != 0, slot) != 0;
        shares[part] = (double)used / (double)(end - first);
    }
}
