#include "review/lac-findings-model.h"

#include <glib/gi18n-lib.h>

#define INSTANT_MS 200

struct _LacFindingsModel {
    GObject parent_instance;
    LacSession *session;
    LacRunner *checker;
    LacRunner *sifter;

    LacFindings *checked; /* all that the last run found, so that undo brings a finding back */
    LacFindings *current;
    guint check_ms;
    guint timer;
    gboolean is_checking;
};

G_DEFINE_FINAL_TYPE(LacFindingsModel, lac_findings_model, G_TYPE_OBJECT)

static guint changed_signal;

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    LacFindings *checked;
    LacFindings *result;
    gint64 start;
} Job;

static Job *job_new(LacFindingsModel *self, LacFindings *checked)
{
    Job job = {lac_snapshot_ref(lac_session_get_snapshot(self->session)),
               lac_session_get_direction(self->session),
               checked != NULL ? lac_findings_ref(checked) : NULL, .start = g_get_monotonic_time()};

    return g_memdup2(&job, sizeof job);
}

static void job_free(gpointer data)
{
    Job *job = data;

    lac_snapshot_unref(job->snapshot);
    g_clear_pointer(&job->checked, lac_findings_unref);
    g_clear_pointer(&job->result, lac_findings_unref);
    g_free(job);
}

static void publish(LacFindingsModel *self, LacFindings *findings)
{
    g_autoptr(LacFindings) old = self->current;

    self->current = findings;
    g_signal_emit(self, changed_signal, 0);
}

static gboolean sift(gpointer data, LacProgress *progress, GError **error)
{
    Job *job = data;

    job->result = lac_findings_in(job->checked, job->snapshot);
    return TRUE;
}

static void sifted(gpointer owner, gpointer data, const GError *error)
{
    publish(owner, g_steal_pointer(&((Job *)data)->result));
}

static const LacJobKind sift_job = {sift, sifted, job_free};

static gboolean check(gpointer data, LacProgress *progress, GError **error)
{
    Job *job = data;

    job->result = lac_findings_new(job->snapshot, job->direction, lac_checks_enabled(job->snapshot),
                                   NULL, progress, error);
    return job->result != NULL;
}

static void checked(gpointer owner, gpointer data, const GError *error)
{
    LacFindingsModel *self = owner;
    Job *job = data;

    self->is_checking = FALSE;
    if (error != NULL) {
        lac_session_report(self->session, _("Could Not Check the Lexicon"), error);
        g_signal_emit(self, changed_signal, 0);
        return;
    }
    self->check_ms = (g_get_monotonic_time() - job->start) / 1000;
    g_clear_pointer(&self->checked, lac_findings_unref);
    self->checked = lac_findings_ref(job->result);
    lac_runner_clear(self->sifter);
    publish(self, g_steal_pointer(&job->result));
}

static const LacJobKind check_job = {check, checked, job_free};

static void start_checks(gpointer data)
{
    LacFindingsModel *self = data;

    self->timer = 0;
    lac_runner_start(self->checker, &check_job, job_new(self, NULL));
}

void lac_findings_model_update(LacFindingsModel *self)
{
    LacDirection direction = lac_session_get_direction(self->session);

    g_clear_handle_id(&self->timer, g_source_remove);
    lac_runner_clear(self->checker);
    self->is_checking = TRUE;
    if (self->checked == NULL || self->checked->direction.from != direction.from ||
        self->checked->direction.to != direction.to) {
        lac_runner_clear(self->sifter);
        publish(self, NULL);
    } else if (self->check_ms > INSTANT_MS) {
        lac_runner_follow(self->sifter, &sift_job, job_new(self, self->checked));
        self->timer = g_timeout_add_once(self->check_ms, start_checks, self);
        return;
    }
    start_checks(self);
}

LacFindings *lac_findings_model_get(LacFindingsModel *self)
{
    return self->current;
}

gboolean lac_findings_model_is_checking(LacFindingsModel *self)
{
    return self->is_checking;
}

LacFindingsModel *lac_findings_model_new(LacSession *session)
{
    LacFindingsModel *self = g_object_new(LAC_TYPE_FINDINGS_MODEL, NULL);

    self->session = g_object_ref(session);
    lac_session_watch(session, self->checker);
    return self;
}

static void lac_findings_model_finalize(GObject *object)
{
    LacFindingsModel *self = LAC_FINDINGS_MODEL(object);

    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->checked, lac_findings_unref);
    g_clear_pointer(&self->current, lac_findings_unref);
    g_object_unref(self->session);
    G_OBJECT_CLASS(lac_findings_model_parent_class)->finalize(object);
}

static void lac_findings_model_class_init(LacFindingsModelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lac_findings_model_finalize;
    changed_signal = g_signal_new("changed", LAC_TYPE_FINDINGS_MODEL, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void lac_findings_model_init(LacFindingsModel *self)
{
    self->checker = lac_runner_new(self);
    self->sifter = lac_runner_new(self);
}
