#include "index/kgram/sketches.h"

#include "index/kgram/bags.h"

#include <string.h>

LacSketch lac_sketch_of(const char *word, guint64 term)
{
    guint length = 0;
    guint64 bag = lac_bag_of(word, &length);

    return (LacSketch){
        bag, bag >> 32, length, strnlen(word, G_MAXUINT8), FALSE, lac_sketch_check(term)};
}

/* How many characters @one has that @other lacks. The compiler's own count is a call on plain
 * x86-64. */
static inline guint count_surplus(const LacSketch *one, const LacSketch *other)
{
    const guint64 bytes = G_MAXUINT64 / 255;
    guint64 bits = (guint64)(one->twice & ~other->twice) << 32 | (one->once & ~other->once);

    bits -= bits >> 1 & bytes * 0x55;
    bits = (bits & bytes * 0x33) + (bits >> 2 & bytes * 0x33);
    return ((bits + (bits >> 4)) & bytes * 0x0f) * bytes >> 56;
}

guint lac_sketch_edits(const LacSketch *one, const LacSketch *other)
{
    /* Edits that only lengthen a text take nothing out of its bag, and the other way round. */
    guint longest = MAX(one->length, other->length);
    guint losing = count_surplus(one, other) + longest - one->length;
    guint gaining = count_surplus(other, one) + longest - other->length;

    return MAX(losing, gaining);
}

typedef struct {
    LacSketchFunc func;
    gconstpointer data;
    LacSketch *next;
} Sketching;

static void add_term(const char *key, gsize length, GArray *terms, gpointer data)
{
    Sketching *sketching = data;
    guint64 term = sketching->func(key, sketching->next++, sketching->data);

    if (term != 0)
        g_array_append_val(terms, term);
}

gboolean lac_sketches_build(LacPack *pack, const LacStrings *keys, LacSketchFunc func,
                            gconstpointer data, LacProgress *progress, GError **error)
{
    g_autofree LacSketch *by_key = g_new(LacSketch, keys->count);
    Sketching sketching = {func, data, by_key};
    LacPostingList members;

    if (!lac_postings_build(pack, keys, add_term, &sketching, &members, progress, error))
        return FALSE;

    /* Reserving may move the pack. */
    g_autofree guint32 *order = g_memdup2(members.keys, members.count * sizeof *order);
    LacSketch *sketches = lac_pack_reserve(pack, members.count, sizeof *sketches);
    for (guint32 i = 0; i < members.count; i++)
        sketches[i] = by_key[order[i]];
    return TRUE;
}

LacSketches lac_sketches_open(LacUnpack *unpack)
{
    LacSketches index = {lac_postings_open(unpack)};
    gsize count = 0;

    index.sketches = lac_unpack_array(unpack, sizeof(LacSketch), &count);
    unpack->failed = unpack->failed || count != index.postings.starts[index.postings.n_lists];
    return index;
}
