/* How a visit hands structures and texts to the collector: as bytes, read back in the same order.
 */
#pragma once

#include "base/segments.h"

#include <string.h>

static inline void lac_record_put(GString *out, gconstpointer value, gsize size)
{
    g_string_append_len(out, value, size);
}

/* Moves *@cursor past @size bytes, which need not be aligned, and returns them. */
static inline const char *lac_record_skip(const char **cursor, gsize size)
{
    *cursor += size;
    return *cursor - size;
}

static inline void lac_record_take(const char **cursor, gpointer value, gsize size)
{
    memcpy(value, lac_record_skip(cursor, size), size);
}

static inline void lac_record_put_segment(GString *out, const LacSegment *segment)
{
    lac_record_put(out, segment, sizeof *segment);
    lac_record_put(out, segment->source, segment->source_length + 1);
    if (segment->target != NULL)
        lac_record_put(out, segment->target, segment->target_length + 1);
}

/* Its texts point into the record. */
static inline LacSegment lac_record_take_segment(const char **cursor)
{
    LacSegment segment;

    lac_record_take(cursor, &segment, sizeof segment);
    segment.source = lac_record_skip(cursor, segment.source_length + 1);
    if (segment.target != NULL)
        segment.target = lac_record_skip(cursor, segment.target_length + 1);
    return segment;
}
