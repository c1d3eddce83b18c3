#include "support/segments.h"

#include <string.h>

typedef struct {
    LacSegments parent;
    char *lines;
    GString *line;
    guint64 number;
} Lines;

static gboolean lines_next(LacSegments *segments, LacSegment *segment, GError **error)
{
    Lines *self = (Lines *)segments;

    if (segments->done >= segments->size)
        return FALSE;

    const char *start = self->lines + segments->done;
    gsize length = strchrnul(start, '\n') - start;
    g_string_append_len(g_string_truncate(self->line, 0), start, length);
    segments->done += length + 1;

    char *tab = strchr(self->line->str, '\t');
    *segment = (LacSegment){.source = self->line->str, .line = ++self->number};
    if (tab != NULL) {
        *tab = '\0';
        segment->target = tab + 1;
        segment->target_length = strlen(tab + 1);
    }
    segment->source_length = strlen(segment->source);
    return TRUE;
}

static gboolean lines_rewind(LacSegments *segments, GError **error)
{
    segments->done = 0;
    ((Lines *)segments)->number = 0;
    return TRUE;
}

static void lines_free(LacSegments *segments)
{
    Lines *self = (Lines *)segments;

    g_free(self->lines);
    g_string_free(self->line, TRUE);
    g_free(self);
}

LacSegments *support_segments(const char *lines)
{
    Lines *self = g_new0(Lines, 1);

    self->parent = (LacSegments){lines_next, lines_rewind, lines_free, .name = "corpus",
                                 .size = strlen(lines)};
    self->lines = g_strdup(lines);
    self->line = g_string_new(NULL);
    return &self->parent;
}
