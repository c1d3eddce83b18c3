#include "lookup/lac-suggestion.h"

#include "common/lac-page.h"
#include "query/lookup/correct.h"
#include "query/lookup/match.h"

#include <glib/gi18n-lib.h>

struct _LacSuggestion {
    AdwBin parent_instance;
    GtkLabel *label;
    LacRunner *runner;
    GHashTable *corpora; /* from the number of a language to its block */
    char *phrase;        /* the latest one, or NULL */
    char *correction;
};

static guint taken_signal;

G_DEFINE_FINAL_TYPE(LacSuggestion, lac_suggestion, ADW_TYPE_BIN)

typedef struct {
    LacCorrector *corrector;
    char *phrase;
    char *correction;
} Job;

static gboolean correct(gpointer data, LacProgress *progress, GError **error)
{
    Job *job = data;

    return lac_corrector_correct(job->corrector, job->phrase, &job->correction, progress, error);
}

static void show_correction(gpointer owner, gpointer data, const GError *error)
{
    LacSuggestion *self = owner;
    Job *job = data;

    if (g_strcmp0(job->phrase, self->phrase) != 0)
        return;
    gtk_widget_set_visible(GTK_WIDGET(self), job->correction != NULL);
    if (job->correction == NULL)
        return;

    g_autofree char *question = g_strdup_printf(_("Did you mean “%s”?"), job->correction);
    gtk_label_set_text(self->label, question);
    g_free(self->correction);
    self->correction = g_steal_pointer(&job->correction);
}

static void free_job(gpointer data)
{
    Job *job = data;

    lac_corrector_free(job->corrector);
    g_free(job->phrase);
    g_free(job->correction);
    g_free(job);
}

static const LacJobKind correction_job = {correct, show_correction, free_job};

void lac_suggestion_clear(LacSuggestion *self)
{
    g_clear_pointer(&self->phrase, g_free);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

void lac_suggestion_seek(LacSuggestion *self, LacSession *session, const char *phrase,
                         const GArray *matches)
{
    if (phrase == NULL || lac_matches_confirm_spelling(matches)) {
        lac_suggestion_clear(self);
        return;
    }

    Job job = {lac_corrector_new(lac_session_get_snapshot(session),
                                 lac_session_get_direction(session), FALSE),
               g_strdup(phrase)};
    GHashTableIter corpora;
    gpointer language;
    gpointer block;

    g_hash_table_iter_init(&corpora, self->corpora);
    while (g_hash_table_iter_next(&corpora, &language, &block))
        lac_corrector_set_corpus(job.corrector, GPOINTER_TO_UINT(language), block);
    g_free(self->phrase);
    self->phrase = g_strdup(phrase);
    lac_runner_follow(self->runner, &correction_job, g_memdup2(&job, sizeof job));
}

void lac_suggestion_set_corpus(LacSuggestion *self, guint32 language, GBytes *block)
{
    g_hash_table_insert(self->corpora, GUINT_TO_POINTER(language), g_bytes_ref(block));
}

static void take(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *correction = g_strdup(LAC_SUGGESTION(widget)->correction);

    if (gtk_widget_get_visible(widget))
        g_signal_emit(widget, taken_signal, 0, correction);
}

static void lac_suggestion_finalize(GObject *object)
{
    LacSuggestion *self = LAC_SUGGESTION(object);

    g_hash_table_unref(self->corpora);
    g_free(self->phrase);
    g_free(self->correction);
    G_OBJECT_CLASS(lac_suggestion_parent_class)->finalize(object);
}

static void lac_suggestion_class_init(LacSuggestionClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_suggestion_finalize;
    taken_signal = g_signal_new("taken", LAC_TYPE_SUGGESTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("lookup/lac-suggestion.ui"));
    gtk_widget_class_bind_template_child(widget, LacSuggestion, label);
    gtk_widget_class_install_action(widget, "suggestion.take", NULL, take);
}

static void lac_suggestion_init(LacSuggestion *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->runner = lac_runner_new(self);
    self->corpora = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_bytes_unref);
}
