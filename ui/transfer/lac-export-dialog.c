#include "transfer/lac-export-dialog.h"

#include "common/compat.h"
#include "common/lac-job-bar.h"
#include "common/lac-page.h"
#include "common/settings.h"
#include "formats/export.h"
#include "transfer/choices.h"

#include <glib/gi18n-lib.h>

struct _LacExportDialog {
    AdwWindow parent_instance;
    GtkWidget *form, *export;
    AdwComboRow *format, *scope, *direction;
    GtkEditable *min_score;
    GtkFlowBox *statuses;
    GtkLabel *forecast, *losses;
    LacJobBar *job_bar;

    LacSession *session;   /* NULL until the form is filled in */
    LacSnapshot *snapshot; /* the one that the ids in @filtered belong to */
    GArray *filtered;
    GtkCheckButton *checks[LAC_N_STATUSES];
    LacRunner *surveyor, *writer;
};

G_DEFINE_FINAL_TYPE(LacExportDialog, lac_export_dialog, ADW_TYPE_WINDOW)

/* A trial, or with a path the export itself. Its options' strings are static or the snapshot's. */
typedef struct {
    LacSnapshot *snapshot;
    GArray *filtered;
    LacExportOptions options;
    char *path;
    LacExportReport *report;
} Export;

static void export_free(gpointer data)
{
    Export *export = data;

    lac_snapshot_unref(export->snapshot);
    g_clear_pointer(&export->filtered, g_array_unref);
    g_clear_pointer(&export->report, lac_export_report_free);
    g_free(export->path);
    g_free(export);
}

static const LacFormat *chosen_format(LacExportDialog *self)
{
    return lac_format_find(lac_choices_get(self->format), NULL);
}

static guint chosen_statuses(LacExportDialog *self)
{
    guint statuses = 0;

    for (LacStatus status = 0; status < LAC_N_STATUSES; status++)
        statuses |= gtk_check_button_get_active(self->checks[status]) ? LAC_STATUS_BIT(status) : 0;
    return statuses;
}

static Export *export_new(LacExportDialog *self)
{
    LacDirection direction = lac_session_get_direction(self->session);
    const char *way = lac_choices_get(self->direction);
    Export *export = g_new0(Export, 1);
    LacExportOptions *options = &export->options;

    export->snapshot = lac_snapshot_ref(self->snapshot);
    options->format = chosen_format(self)->name;
    options->statuses = chosen_statuses(self);
    if (options->statuses == LAC_USUAL_STATUSES)
        options->statuses = 0;
    options->has_min_score = lac_score_row_get(self->min_score, &options->min_score);
    if (g_strcmp0(way, "backward") == 0)
        direction = (LacDirection){direction.to, direction.from};
    if (way != NULL && !g_str_equal(way, "all")) {
        options->from = lac_snapshot_language(self->snapshot, direction.from);
        options->to = lac_snapshot_language(self->snapshot, direction.to);
    }
    if (g_strcmp0(lac_choices_get(self->scope), "view") == 0) {
        export->filtered = g_array_ref(self->filtered);
        options->pairs = self->filtered->len > 0 ? (guint32 *)self->filtered->data : lac_no_offsets;
        options->n_pairs = self->filtered->len;
    }
    return export;
}

static gboolean export_run(gpointer data, LacProgress *progress, GError **error)
{
    Export *export = data;

    export->report =
        export->path != NULL
            ? lac_export(export->snapshot, export->path, &export->options, progress, error)
            : lac_export_trial(export->snapshot, &export->options, error);
    return export->report != NULL;
}

static char *join_losses(const LacExportReport *report)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < report->losses->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", (char *)report->losses->pdata[i]);
    return g_string_free(text, FALSE);
}

static void show_forecast(LacExportDialog *self, const char *summary, const char *losses,
                          gboolean possible)
{
    gtk_label_set_text(self->forecast, summary);
    gtk_label_set_text(self->losses, losses);
    gtk_widget_set_sensitive(self->export, possible);
}

static void trial_done(gpointer dialog, gpointer data, const GError *error)
{
    const LacExportReport *report = ((Export *)data)->report;

    if (error != NULL) {
        show_forecast(dialog, _("Nothing can be exported."), error->message, FALSE);
        return;
    }

    g_autofree char *summary = lac_export_report_summary(report, TRUE);
    g_autofree char *losses = join_losses(report);

    show_forecast(dialog, summary, *losses != '\0' ? losses : _("The format keeps all they hold."),
                  report->written > 0);
}

static void refresh(LacExportDialog *self)
{
    static const LacJobKind trial = {export_run, trial_done, export_free};

    if (self->session == NULL)
        return;
    if (chosen_statuses(self) != 0) {
        lac_runner_start(self->surveyor, &trial, export_new(self));
        return;
    }
    lac_runner_clear(self->surveyor);
    show_forecast(self, _("Nothing can be exported."), _("Choose at least one status."), FALSE);
}

static void export_done(gpointer dialog, gpointer data, const GError *error)
{
    const LacExportReport *report = ((Export *)data)->report;
    LacExportDialog *self = dialog;

    if (error != NULL) {
        gtk_widget_set_sensitive(self->form, TRUE);
        gtk_widget_set_sensitive(self->export, TRUE);
        if (!g_error_matches(error, LAC_ERROR, LAC_ERROR_CANCELLED))
            lac_alert(self, _("Could Not Export"), error->message);
        return;
    }

    g_autofree char *summary = lac_export_report_summary(report, FALSE);
    g_autofree char *losses = join_losses(report);

    g_settings_set_string(lac_settings(), "export-format", report->format->name);
    /* Some losses show only in the writing. */
    if (*losses != '\0' && !g_str_equal(losses, gtk_label_get_text(self->losses)))
        lac_alert(gtk_window_get_transient_for(dialog), summary, losses);
    else
        lac_session_notify(self->session, summary);
    gtk_window_close(dialog);
}

static void file_chosen(gpointer dialog, const char *path)
{
    static const LacJobKind job = {export_run, export_done, export_free};
    const LacFormat *implied = lac_format_for_path(path, NULL);
    LacExportDialog *self = dialog;
    Export *export = export_new(self);

    /* Whoever types “terms.tbx” does not want a table of that name. */
    if (implied != NULL && !lac_format_suits_path(chosen_format(self), path))
        export->options.format = implied->name;
    export->path = g_strdup(path);
    lac_runner_clear(self->surveyor);
    gtk_widget_set_sensitive(self->form, FALSE);
    gtk_widget_set_sensitive(self->export, FALSE);
    lac_runner_start(self->writer, &job, export);
}

static void choose_file(LacExportDialog *self)
{
    const char *extensions = chosen_format(self)->extensions;
    g_autofree char *title = lac_session_name(self->session);
    g_autofree char *name =
        g_strdup_printf("%s.%.*s", title, (int)strcspn(extensions, " "), extensions);

    lac_choose_file(self, _("Export"), name, NULL, file_chosen);
}

static void offer_formats(LacExportDialog *self, gboolean one_language)
{
    g_autoptr(GPtrArray) formats = lac_formats_by_label();
    g_autofree char *last = g_settings_get_string(lac_settings(), "export-format");

    for (guint i = 0; i < formats->len; i++) {
        const LacFormat *format = formats->pdata[i];

        if (format->write == NULL || (one_language && !(format->keeps & LAC_KEEPS_UNPAIRED)))
            continue;
        lac_choices_add(self->format, format->name, _(format->label));
        if (g_str_equal(format->name, last))
            lac_choices_select(self->format, last);
    }
}

static void offer_directions(LacExportDialog *self, LacSession *session)
{
    LacDirection direction = lac_session_get_direction(session);
    g_autofree char *from = lac_session_language_name(session, direction.from);
    g_autofree char *to = lac_session_language_name(session, direction.to);
    /* Translators: a direction, as in “English to German”. */
    g_autofree char *forward = g_strdup_printf(_("%s to %s"), from, to);
    g_autofree char *backward = g_strdup_printf(_("%s to %s"), to, from);

    lac_choices_add(self->direction, "forward", forward);
    lac_choices_add(self->direction, "backward", backward);
    if (lac_snapshot_n_languages(self->snapshot) > 2)
        lac_choices_add(self->direction, "all", _("All languages"));
}

GtkWindow *lac_export_dialog_new(LacSession *session, GArray *filtered)
{
    LacExportDialog *self = g_object_new(LAC_TYPE_EXPORT_DIALOG, NULL);
    gboolean one_language = lac_session_get_direction(session).to == LAC_NONE;

    self->snapshot = lac_snapshot_ref(lac_session_get_snapshot(session));
    offer_formats(self, one_language);
    if (!one_language)
        offer_directions(self, session);
    if (filtered != NULL) {
        self->filtered = g_array_ref(filtered);
        lac_choices_add(self->scope, "view", _("The current view"));
        lac_choices_add(self->scope, "all", _("All pairs"));
    }
    gtk_widget_set_visible(GTK_WIDGET(self->scope), filtered != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->direction), !one_language);
    gtk_widget_set_visible(GTK_WIDGET(self->min_score), !one_language);
    gtk_widget_set_visible(GTK_WIDGET(self->statuses), !one_language);
    self->session = g_object_ref(session);
    refresh(self);
    return GTK_WINDOW(self);
}

static void lac_export_dialog_finalize(GObject *object)
{
    LacExportDialog *self = LAC_EXPORT_DIALOG(object);

    g_object_unref(self->session);
    lac_snapshot_unref(self->snapshot);
    g_clear_pointer(&self->filtered, g_array_unref);
    G_OBJECT_CLASS(lac_export_dialog_parent_class)->finalize(object);
}

static void lac_export_dialog_class_init(LacExportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_export_dialog_finalize;
    g_type_ensure(LAC_TYPE_JOB_BAR);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LAC_RESOURCE("transfer/lac-export-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, form);
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, export);
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, format);
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, scope);
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, direction);
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, min_score);
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, statuses);
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, forecast);
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, losses);
    gtk_widget_class_bind_template_child(widget_class, LacExportDialog, job_bar);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, choose_file);
}

static void lac_export_dialog_init(LacExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->surveyor = lac_runner_new(self);
    self->writer = lac_runner_new(self);
    lac_job_bar_watch(self->job_bar, self->writer);
    for (LacStatus status = 0; status < LAC_N_STATUSES; status++) {
        GtkWidget *check = gtk_check_button_new_with_label(lac_status_label(status));

        self->checks[status] = GTK_CHECK_BUTTON(check);
        gtk_check_button_set_active(self->checks[status],
                                    (LAC_USUAL_STATUSES & LAC_STATUS_BIT(status)) != 0);
        g_signal_connect_swapped(check, "toggled", G_CALLBACK(refresh), self);
        gtk_flow_box_append(self->statuses, check);
        gtk_widget_set_focusable(gtk_widget_get_parent(check), FALSE);
    }
}
