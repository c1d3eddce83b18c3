/* A corpus as a stream of segments. Formats implement it for files, and queries read it without
 * knowing which. For one thread at a time. */
#pragma once

#include <glib.h>

/* Both texts are valid UTF-8 and end in a NUL. */
typedef struct {
    const char *source;
    gsize source_length;
    const char *target; /* NULL if the segment has no translation */
    gsize target_length;
    guint64 line; /* where it starts in its file, from 1 */
} LacSegment;

typedef struct LacSegments LacSegments;

/* The first member of an implementation's own structure, which owns the strings. */
struct LacSegments {
    /* Reads a segment, whose texts last until the next call. Returns FALSE at the end, and with
     * @error set on failure. */
    gboolean (*next)(LacSegments *segments, LacSegment *segment, GError **error);

    /* Goes back to the first segment. Does nothing if none was read, so that even a pipe can be
     * read once; after that a pipe fails. */
    gboolean (*rewind)(LacSegments *segments, GError **error);
    void (*free)(LacSegments *segments);

    const char *name;            /* for people: the file's name */
    const char *source_language; /* of the texts as they are handed out; NULL if unknown */
    const char *target_language;
    guint64 done; /* how far reading has come, in any unit */
    guint64 size; /* in the same unit; 0 if unknown */
};

static inline void lac_segments_free(LacSegments *segments)
{
    segments->free(segments);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacSegments, lac_segments_free)
