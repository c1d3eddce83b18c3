/* The one way to go through a corpus: on all processors, in constant memory, with results in order.
 *
 * Workers take turns to read a batch of segments, and visit it on their own. What the visits write
 * is collected batch by batch in the order of the corpus. Only a few batches per worker exist at a
 * time. */
#pragma once

#include "base/progress.h"
#include "base/segments.h"

/* Called on any thread, for several segments at once. @worker is below lac_parallel_workers(), and
 * picks scratch buffers. Results, text or bytes, are appended to @out. */
typedef void (*LacVisitFunc)(const LacSegment *segment, guint worker, GString *out, gpointer data);

/* Receives what the visits of some consecutive segments wrote. Called on any thread, but never
 * twice at once. Returns FALSE to stop the run, which fails if @error is set. */
typedef gboolean (*LacCollectFunc)(const char *results, gsize length, gpointer data,
                                   GError **error);

/* Goes through @segments from the first. @collect may be NULL. If reading fails, the segments
 * before that place are still collected. Fails for a text longer than LAC_MAX_TEXT_BYTES. */
gboolean lac_corpus_run(LacSegments *segments, LacVisitFunc visit, LacCollectFunc collect,
                        gpointer data, LacProgress *progress,
                        GError **error) G_GNUC_WARN_UNUSED_RESULT;
