/* How long work reports its progress and learns that it is cancelled. The worker writes and
 * whoever shows it polls, so no callback crosses threads. Every function is thread-safe, and those
 * that a worker calls accept NULL. */
#pragma once

#include <gio/gio.h>

typedef struct LacProgress LacProgress;

/* @cancellable may be NULL. */
LacProgress *lac_progress_new(GCancellable *cancellable);
LacProgress *lac_progress_ref(LacProgress *progress);
void lac_progress_unref(LacProgress *progress);

/* Starts a stage of unknown length. @stage is translated and must outlive @progress. */
void lac_progress_begin(LacProgress *progress, const char *stage);

/* Returns FALSE, with LAC_ERROR_CANCELLED, once the work should stop. A @total of 0 is unknown. */
gboolean lac_progress_report(LacProgress *progress, guint64 done, guint64 total,
                             GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* The same, without reporting anything. */
gboolean lac_progress_check(LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* NULL before the first stage. */
const char *lac_progress_get_stage(LacProgress *progress);

/* From 0 to 1, or negative while the length of the stage is unknown. */
double lac_progress_get_fraction(LacProgress *progress);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacProgress, lac_progress_unref)
