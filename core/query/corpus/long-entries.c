#include "query/corpus/long-entries.h"

#include "text/words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    LacSegments parent;
    LacSnapshot *snapshot;
    LacDirection direction;
    LacWords words;
} LongEntries;

static gboolean is_long(LongEntries *self, guint32 expression)
{
    const char *text = lac_snapshot_text(self->snapshot, expression);

    lac_words_split(&self->words, LAC_FOLDING_DEFAULT, text, strlen(text));
    return self->words.n_words > 1;
}

static gboolean entries_next(LacSegments *segments, LacSegment *segment, GError **error)
{
    LongEntries *self = (LongEntries *)segments;
    LacPair pair;

    while (segments->done < segments->size) {
        if (!lac_snapshot_pair_in(self->snapshot, segments->done++, self->direction, &pair) ||
            !lac_status_counts(pair.status) || !is_long(self, pair.source) ||
            !is_long(self, pair.target))
            continue;

        const char *source = lac_snapshot_text(self->snapshot, pair.source);
        const char *target = lac_snapshot_text(self->snapshot, pair.target);
        *segment = (LacSegment){source, strlen(source), target, strlen(target), segments->done};
        return TRUE;
    }
    return FALSE;
}

static gboolean entries_rewind(LacSegments *segments, GError **error)
{
    segments->done = 0;
    return TRUE;
}

static void entries_free(LacSegments *segments)
{
    lac_words_clear(&((LongEntries *)segments)->words);
    g_free(segments);
}

LacSegments *lac_long_entries_new(LacSnapshot *snapshot, LacDirection direction)
{
    LongEntries *self = g_new0(LongEntries, 1);

    self->parent = (LacSegments){
        .next = entries_next,
        .rewind = entries_rewind,
        .free = entries_free,
        .name = _("The lexicon"),
        .size = direction.to != LAC_NONE ? lac_snapshot_pair_limit(snapshot) : 0,
    };
    self->snapshot = snapshot;
    self->direction = direction;
    return &self->parent;
}
