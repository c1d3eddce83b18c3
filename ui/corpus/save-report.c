#include "corpus/save-report.h"

#include "query/corpus/report.h"

#include <glib/gi18n-lib.h>

typedef struct {
    LacCorpusRequest request;
    char *lexicon_name;
    char *path;
} Job;

static gboolean job_run(gpointer data, LacProgress *progress, GError **error)
{
    Job *job = data;
    gboolean done = lac_corpus_request_open(&job->request, error) &&
                    lac_corpus_report(&job->request.corpus, job->lexicon_name, LAC_REPORT_SEGMENTS,
                                      job->path, NULL, progress, error);

    lac_corpus_request_clear(&job->request);
    return done;
}

static void job_done(gpointer page, gpointer data, const GError *error)
{
    g_autofree char *name = g_filename_display_basename(((const Job *)data)->path);
    g_autofree char *message = g_strdup_printf(_("Saved the report as “%s”"), name);

    if (error != NULL)
        lac_session_report(lac_page_get_session(page), _("Could Not Save the Report"), error);
    else
        lac_session_notify(lac_page_get_session(page), message);
}

static void job_free(gpointer data)
{
    Job *job = data;

    lac_corpus_request_clear(&job->request);
    g_free(job->lexicon_name);
    g_free(job->path);
    g_free(job);
}

void lac_save_report(LacRunner *runner, LacSession *session, LacCorpusRequest request,
                     const char *path)
{
    static const LacJobKind kind = {job_run, job_done, job_free};
    Job job = {request, lac_session_name(session), g_strdup(path)};

    lac_runner_queue(runner, &kind, g_memdup2(&job, sizeof job));
}
