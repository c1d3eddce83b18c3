/* Postings (see postings.h) in which each key has one term at most, and with each key a sketch of
 * its word. A search dismisses most of a list by the sketches, which lie side by side, without a
 * cache miss for each key. It takes sixteen bytes for each key that has a term. */
#pragma once

#include "index/kgram/postings.h"

typedef struct {
    guint32 once, twice; /* its bag (see bags.h) */
    guint8 length;       /* in characters, up to 255 */
    guint8 size;         /* in bytes, up to 255 */
    guint8 is_part;      /* of its key */
    guint8 check;        /* tells most other terms of the list from its own */
} LacSketch;

typedef struct {
    LacPostings postings;
    const LacSketch *sketches; /* one for each of postings.keys */
} LacSketches;

LacSketch lac_sketch_of(const char *word, guint64 term);

static inline guint8 lac_sketch_check(guint64 term)
{
    return term * G_GUINT64_CONSTANT(0xc2b2ae3d27d4eb4f) >> 56;
}

/* The two words are at least so many edits apart, by either metric. */
guint lac_sketch_edits(const LacSketch *one, const LacSketch *other);

/* Returns the term of @key and sets its @sketch, or returns 0. */
typedef guint64 (*LacSketchFunc)(const char *key, LacSketch *sketch, gconstpointer data);

/* Adds the index to @pack. */
gboolean lac_sketches_build(LacPack *pack, const LacStrings *keys, LacSketchFunc func,
                            gconstpointer data, LacProgress *progress,
                            GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* A view of the next arrays of @unpack, which notes any failure. */
LacSketches lac_sketches_open(LacUnpack *unpack);

/* The sketches of a list that lac_postings_find() gave. */
static inline const LacSketch *lac_sketches_of(const LacSketches *index, LacPostingList list)
{
    return index->sketches + (list.keys - index->postings.keys);
}
