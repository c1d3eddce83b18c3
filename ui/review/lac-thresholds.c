#include "review/lac-thresholds.h"

#include "common/lac-page.h"
#include "query/review/candidates.h"
#include "widgets/lac-chart.h"

#include <glib/gi18n-lib.h>

#define N_BINS 20

struct _LacThresholds {
    AdwBin parent_instance;
    LacChart *chart;
    GtkAdjustment *percent;
    GtkButton *accept;
    GtkButton *reject;

    LacSession *session;
    GArray *candidates;
};

G_DEFINE_FINAL_TYPE(LacThresholds, lac_thresholds, ADW_TYPE_BIN)

static guint count_above(LacThresholds *self)
{
    return lac_candidates_count_from(self->candidates,
                                     gtk_adjustment_get_value(self->percent) / 100);
}

static void show_threshold(LacThresholds *self)
{
    guint percent = (guint)gtk_adjustment_get_value(self->percent);
    guint above = count_above(self);
    guint below = self->candidates->len - above;
    gboolean writable = self->session != NULL && lac_session_is_writable(self->session);
    /* Translators: a count of pairs, and a confidence. */
    g_autofree char *accept = g_strdup_printf(
        ngettext("Accept %'u From %u%%", "Accept %'u From %u%%", above), above, percent);
    /* Translators: a count of pairs, and a confidence. */
    g_autofree char *reject = g_strdup_printf(
        ngettext("Reject %'u Below %u%%", "Reject %'u Below %u%%", below), below, percent);

    gtk_button_set_label(self->accept, accept);
    gtk_button_set_label(self->reject, reject);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "thresholds.accept", writable && above > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "thresholds.reject", writable && below > 0);
    lac_chart_highlight(self->chart, MIN(percent * N_BINS / 100, N_BINS - 1));
}

void lac_thresholds_set(LacThresholds *self, LacSession *session, GArray *candidates)
{
    guint counts[N_BINS];

    g_set_object(&self->session, session);
    g_clear_pointer(&self->candidates, g_array_unref);
    self->candidates = g_array_ref(candidates);

    lac_candidates_histogram(candidates, counts, N_BINS);
    lac_chart_reset(self->chart, LAC_CHART_HISTOGRAM, _("Candidates by confidence"));
    for (guint bin = 0; bin < N_BINS; bin++) {
        g_autofree char *label = g_strdup_printf(_("%u%%"), bin * 100 / N_BINS);
        lac_chart_add(self->chart, label, counts[bin], NULL);
    }
    show_threshold(self);
}

typedef struct {
    GArray *candidates;
    guint first, end;
    LacStatus status;
} Decision;

static gboolean write_decision(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    const Decision *decision = data;

    lac_candidates_decide(edit, decision->candidates, decision->first, decision->end,
                          decision->status);
    return TRUE;
}

static void free_decision(gpointer data)
{
    g_array_unref(((Decision *)data)->candidates);
    g_free(data);
}

static void decide(GtkWidget *widget, const char *action, GVariant *unused)
{
    LacThresholds *self = LAC_THRESHOLDS(widget);
    gboolean accepts = g_str_equal(action, "thresholds.accept");
    guint above = count_above(self);
    Decision decision = {g_array_ref(self->candidates), accepts ? 0 : above,
                         accepts ? above : self->candidates->len,
                         accepts ? LAC_STATUS_ACCEPTED : LAC_STATUS_REJECTED};
    guint count = decision.end - decision.first;
    g_autofree char *name =
        g_strdup_printf(accepts ? ngettext("Accept %'u candidate", "Accept %'u candidates", count)
                                : ngettext("Reject %'u candidate", "Reject %'u candidates", count),
                        count);

    lac_session_change(self->session,
                       (LacChange){name, write_decision,
                                   .data = g_memdup2(&decision, sizeof decision), free_decision});
}

static void lac_thresholds_finalize(GObject *object)
{
    LacThresholds *self = LAC_THRESHOLDS(object);

    g_clear_object(&self->session);
    g_clear_pointer(&self->candidates, g_array_unref);
    G_OBJECT_CLASS(lac_thresholds_parent_class)->finalize(object);
}

static void lac_thresholds_class_init(LacThresholdsClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_thresholds_finalize;
    g_type_ensure(LAC_TYPE_CHART);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("review/lac-thresholds.ui"));
    gtk_widget_class_bind_template_child(widget, LacThresholds, chart);
    gtk_widget_class_bind_template_child(widget, LacThresholds, percent);
    gtk_widget_class_bind_template_child(widget, LacThresholds, accept);
    gtk_widget_class_bind_template_child(widget, LacThresholds, reject);
    gtk_widget_class_bind_template_callback(widget, show_threshold);
    gtk_widget_class_install_action(widget, "thresholds.accept", NULL, decide);
    gtk_widget_class_install_action(widget, "thresholds.reject", NULL, decide);
}

static void lac_thresholds_init(LacThresholds *self)
{
    self->candidates = g_array_new(FALSE, FALSE, sizeof(LacCandidate));
    gtk_widget_init_template(GTK_WIDGET(self));
}
