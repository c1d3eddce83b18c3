/* The window's one way to run background work.
 *
 * A runner takes jobs on the main thread and runs them on a worker, one at a time, so its jobs may
 * share a scratch structure without a lock. It belongs to an owner, usually a widget: when that is
 * disposed of, as it is when its window closes, the jobs are cancelled and report no more. */
#pragma once

#include "base/progress.h"

#define LAC_TYPE_RUNNER (lac_runner_get_type())
G_DECLARE_FINAL_TYPE(LacRunner, lac_runner, LAC, RUNNER, GObject)

/* Define one as a static constant. A job's data holds all that the worker reads (a reference to
 * the snapshot, copies of strings) and receives its result. */
typedef struct {
    /* On a worker. Touches no widget. */
    gboolean (*run)(gpointer data, LacProgress *progress, GError **error);
    /* On the main thread, unless a later job has replaced this one or the owner is gone. @error is
     * NULL on success, and LAC_ERROR_CANCELLED after lac_runner_cancel(). May be NULL. */
    void (*done)(gpointer owner, gpointer data, const GError *error);
    /* On the main thread, always. May be NULL. */
    GDestroyNotify free;
} LacJobKind;

/* @owner holds the only reference, so there is nothing to free. */
LacRunner *lac_runner_new(gpointer owner);

/* Replaces all earlier jobs, and cancels the one that runs. */
void lac_runner_start(LacRunner *self, const LacJobKind *kind, gpointer data);

/* Replaces the waiting jobs, but lets the running one finish and report. For queries as the user
 * types, the first of which may be building an index that the next one needs too. */
void lac_runner_follow(LacRunner *self, const LacJobKind *kind, gpointer data);

/* Runs after all earlier jobs. */
void lac_runner_queue(LacRunner *self, const LacJobKind *kind, gpointer data);

/* Asks the running job to stop. */
void lac_runner_cancel(LacRunner *self);

/* Drops the waiting jobs and cancels the running one. None of them reports. */
void lac_runner_clear(LacRunner *self);

/* Whether a job runs or waits. This is the property "busy". */
gboolean lac_runner_is_busy(LacRunner *self);

/* How long it has been busy without a break, or 0. */
GTimeSpan lac_runner_get_busy_time(LacRunner *self);

/* That of the running job, or NULL. */
LacProgress *lac_runner_get_progress(LacRunner *self);

/* Whether any runner of the process is busy. */
gboolean lac_runner_any_busy(void);
