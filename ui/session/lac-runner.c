#include "session/lac-runner.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#define LONG_JOB (300 * G_TIME_SPAN_MILLISECOND)

typedef struct {
    const LacJobKind *kind;
    gpointer data;
    GCancellable *cancellable;
    LacProgress *progress;
    GError *error;
    gboolean replaced;
} Job;

struct _LacRunner {
    GObject parent_instance;
    gpointer owner; /* NULL once it is gone */
    Job *running;
    GQueue waiting;
    gboolean busy;
    gint64 busy_since;
};

G_DEFINE_FINAL_TYPE(LacRunner, lac_runner, G_TYPE_OBJECT)

static GParamSpec *busy_property;
static guint n_busy_runners;

static void job_free(gpointer pointer)
{
    Job *job = pointer;

    if (job->kind->free != NULL)
        job->kind->free(job->data);
    g_clear_error(&job->error);
    lac_progress_unref(job->progress);
    g_object_unref(job->cancellable);
    g_free(job);
}

static void set_busy(LacRunner *self, gboolean busy)
{
    if (self->busy == busy)
        return;
    self->busy = busy;
    self->busy_since = g_get_monotonic_time();
    n_busy_runners += busy ? 1 : -1;
    g_object_notify_by_pspec(G_OBJECT(self), busy_property);
}

/* The allocator would keep a long job's scratch memory for as long as the window is open. */
static void return_memory(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

static void work(GTask *task, gpointer runner, gpointer pointer, GCancellable *cancellable)
{
    Job *job = pointer;
    gint64 start = g_get_monotonic_time();

    g_task_return_boolean(task, job->kind->run(job->data, job->progress, &job->error));
    if (g_get_monotonic_time() - start > LONG_JOB)
        return_memory();
}

static void run_next(LacRunner *self);

static void finished(GObject *runner, GAsyncResult *result, gpointer unused)
{
    LacRunner *self = LAC_RUNNER(runner);
    Job *job = self->running;

    if (!job->replaced && job->kind->done != NULL)
        job->kind->done(self->owner, job->data, job->error);
    self->running = NULL;
    job_free(job);
    run_next(self);
}

static void run_next(LacRunner *self)
{
    if (self->running != NULL)
        return;
    self->running = g_queue_pop_head(&self->waiting);
    if (self->running != NULL) {
        g_autoptr(GTask) task = g_task_new(self, NULL, finished, NULL);

        g_task_set_task_data(task, self->running, NULL);
        g_task_run_in_thread(task, work);
    }
    set_busy(self, self->running != NULL);
}

void lac_runner_queue(LacRunner *self, const LacJobKind *kind, gpointer data)
{
    Job *job = g_new0(Job, 1);

    job->kind = kind;
    job->data = data;
    job->cancellable = g_cancellable_new();
    job->progress = lac_progress_new(job->cancellable);
    g_queue_push_tail(&self->waiting, job);
    run_next(self);
}

void lac_runner_follow(LacRunner *self, const LacJobKind *kind, gpointer data)
{
    g_queue_clear_full(&self->waiting, job_free);
    lac_runner_queue(self, kind, data);
}

void lac_runner_start(LacRunner *self, const LacJobKind *kind, gpointer data)
{
    lac_runner_clear(self);
    lac_runner_queue(self, kind, data);
}

void lac_runner_cancel(LacRunner *self)
{
    if (self->running != NULL)
        g_cancellable_cancel(self->running->cancellable);
}

void lac_runner_clear(LacRunner *self)
{
    g_queue_clear_full(&self->waiting, job_free);
    if (self->running != NULL)
        self->running->replaced = TRUE;
    lac_runner_cancel(self);
}

gboolean lac_runner_is_busy(LacRunner *self)
{
    return self->busy;
}

GTimeSpan lac_runner_get_busy_time(LacRunner *self)
{
    return self->busy ? g_get_monotonic_time() - self->busy_since : 0;
}

LacProgress *lac_runner_get_progress(LacRunner *self)
{
    return self->running != NULL ? self->running->progress : NULL;
}

gboolean lac_runner_any_busy(void)
{
    return n_busy_runners > 0;
}

static void owner_gone(gpointer runner, GObject *owner)
{
    LacRunner *self = runner;

    self->owner = NULL;
    lac_runner_clear(self);
    g_object_unref(self);
}

LacRunner *lac_runner_new(gpointer owner)
{
    LacRunner *self = g_object_new(LAC_TYPE_RUNNER, NULL);

    self->owner = owner;
    g_object_weak_ref(owner, owner_gone, self);
    return self;
}

static void lac_runner_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, LAC_RUNNER(object)->busy);
}

static void lac_runner_class_init(LacRunnerClass *class)
{
    G_OBJECT_CLASS(class)->get_property = lac_runner_get_property;
    busy_property =
        g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(G_OBJECT_CLASS(class), 1, busy_property);
}

static void lac_runner_init(LacRunner *self)
{
}
