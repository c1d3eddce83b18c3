#include "base/progress.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <stdatomic.h>

#define WHOLE 10000

struct LacProgress {
    GCancellable *cancellable;
    _Atomic(const char *) stage;
    atomic_int parts; /* of WHOLE, or -1 */
};

LacProgress *lac_progress_new(GCancellable *cancellable)
{
    LacProgress *progress = g_atomic_rc_box_new0(LacProgress);

    g_set_object(&progress->cancellable, cancellable);
    progress->parts = -1;
    return progress;
}

LacProgress *lac_progress_ref(LacProgress *progress)
{
    return g_atomic_rc_box_acquire(progress);
}

static void clear(gpointer data)
{
    g_clear_object(&((LacProgress *)data)->cancellable);
}

void lac_progress_unref(LacProgress *progress)
{
    g_atomic_rc_box_release_full(progress, clear);
}

void lac_progress_begin(LacProgress *progress, const char *stage)
{
    if (progress == NULL)
        return;
    progress->stage = stage;
    progress->parts = -1;
}

gboolean lac_progress_report(LacProgress *progress, guint64 done, guint64 total, GError **error)
{
    if (progress != NULL && total > 0)
        progress->parts = (int)((double)MIN(done, total) / (double)total * WHOLE);
    return lac_progress_check(progress, error);
}

gboolean lac_progress_check(LacProgress *progress, GError **error)
{
    if (progress != NULL && g_cancellable_is_cancelled(progress->cancellable))
        return lac_fail(error, LAC_ERROR_CANCELLED, _("Cancelled"));
    return TRUE;
}

const char *lac_progress_get_stage(LacProgress *progress)
{
    return progress->stage;
}

double lac_progress_get_fraction(LacProgress *progress)
{
    return (double)progress->parts / WHOLE;
}
