#include "transfer/lac-import-dialog.h"

#include "common/lac-job-bar.h"
#include "common/lac-page.h"
#include "transfer/advice.h"
#include "transfer/lac-import-notes.h"
#include "transfer/lac-import-options.h"
#include "transfer/lac-preview-table.h"

#include <glib/gi18n-lib.h>

struct _LacImportDialog {
    AdwWindow parent_instance;
    AdwWindowTitle *title;
    GtkWidget *cancel, *import, *done;
    GtkStack *steps, *views;
    LacPreviewTable *table;
    LacImportOptions *options;
    LacImportNotes *forecast_notes, *result_notes;
    AdwStatusPage *unreadable;
    GtkWidget *spinner;
    GtkLabel *forecast, *remarks, *result, *place;
    GtkToggleButton *details;
    LacJobBar *job_bar;

    LacSession *session;
    LacRunner *reader;
    char *path;
    gboolean importing;
};

G_DEFINE_FINAL_TYPE(LacImportDialog, lac_import_dialog, ADW_TYPE_WINDOW)

/* One reading of the file: a preview, a trial or the import itself. */
typedef struct {
    char *paths[2];
    LacReadOptions *options;
    LacSnapshot *snapshot;
    LacPreview *preview;
    LacImportReport *report;
} Reading;

static Reading *reading_new(LacImportDialog *self)
{
    Reading *reading = g_new0(Reading, 1);

    reading->paths[0] = g_strdup(self->path);
    reading->options = lac_import_options_read(self->options);
    reading->snapshot = lac_snapshot_ref(lac_session_get_snapshot(self->session));
    return reading;
}

static void reading_free(gpointer data)
{
    Reading *reading = data;

    g_free(reading->paths[0]);
    lac_read_options_free(reading->options);
    lac_snapshot_unref(reading->snapshot);
    g_clear_pointer(&reading->preview, lac_preview_free);
    g_clear_pointer(&reading->report, lac_import_report_free);
    g_free(reading);
}

static const char *file_name(LacImportDialog *self)
{
    return adw_window_title_get_subtitle(self->title);
}

/* Before the import */

static void show_forecast(LacImportDialog *self, const char *text, gboolean failed)
{
    gtk_label_set_text(self->forecast, text);
    gtk_widget_set_css_classes(GTK_WIDGET(self->forecast),
                               (const char *[]){failed ? "error" : "heading", NULL});
    gtk_widget_set_visible(self->spinner, FALSE);
    gtk_widget_set_sensitive(self->import, !failed);
}

static void show_failure(LacImportDialog *self, const GError *error)
{
    g_autofree char *path = g_filename_display_name(self->path);
    g_autofree char *text = lac_without_advice(error->message, path);
    g_autofree char *markup = g_markup_escape_text(text, -1);
    gboolean has_table = g_str_equal(gtk_stack_get_visible_child_name(self->views), "table");

    adw_status_page_set_description(self->unreadable, markup);
    gtk_widget_set_visible(GTK_WIDGET(self->remarks), FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->details), FALSE);
    show_forecast(
        self, has_table ? text : _("Change how the file is read, or cancel and choose another."),
        TRUE);
}

static void show_remarks(LacImportDialog *self, const GPtrArray *remarks)
{
    g_autoptr(GString) all = g_string_new(NULL);

    for (guint i = 0; i < remarks->len; i++) {
        g_autofree char *remark = lac_without_advice(remarks->pdata[i], file_name(self));

        g_string_append_printf(all, "%s%s", i > 0 ? " " : "", remark);
    }
    gtk_label_set_text(self->remarks, all->str);
    gtk_widget_set_visible(GTK_WIDGET(self->remarks), all->len > 0);
}

static gboolean trial_run(gpointer data, LacProgress *progress, GError **error)
{
    Reading *reading = data;

    reading->report = lac_import_trial(reading->snapshot, (const char *const *)reading->paths,
                                       reading->options, progress, error);
    return reading->report != NULL;
}

static void trial_done(gpointer dialog, gpointer data, const GError *error)
{
    LacImportDialog *self = dialog;
    Reading *reading = data;

    if (error != NULL) {
        show_failure(self, error);
        return;
    }

    g_autofree char *summary = lac_import_report_summary(reading->report, TRUE);

    show_forecast(self, summary, FALSE);
    show_remarks(self, reading->report->remarks);
    gtk_widget_set_visible(GTK_WIDGET(self->details),
                           lac_import_notes_take(self->forecast_notes,
                                                 g_steal_pointer(&reading->report),
                                                 file_name(self)) > 0);
}

static gboolean preview_run(gpointer data, LacProgress *progress, GError **error)
{
    Reading *reading = data;

    reading->preview =
        lac_preview_new(reading->snapshot, reading->paths[0], reading->options, progress);
    return TRUE;
}

static void preview_done(gpointer dialog, gpointer data, const GError *error)
{
    static const LacJobKind trial = {trial_run, trial_done, reading_free};
    const LacPreview *preview = ((Reading *)data)->preview;
    LacImportDialog *self = dialog;

    if (preview == NULL)
        return;
    lac_import_options_show(self->options, preview);
    lac_preview_table_show(self->table, preview);
    gtk_widget_set_visible(GTK_WIDGET(self->options), TRUE);
    gtk_stack_set_visible_child_name(
        self->views, preview->error != NULL && preview->rows->len == 0 ? "unreadable" : "table");
    if (preview->error != NULL) {
        show_failure(self, preview->error);
        return;
    }
    gtk_widget_set_sensitive(self->import, TRUE);
    lac_runner_start(self->reader, &trial, reading_new(self));
}

static void read_again(LacImportDialog *self)
{
    static const LacJobKind preview = {preview_run, preview_done, reading_free};

    gtk_toggle_button_set_active(self->details, FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->details), FALSE);
    show_forecast(self, _("Reading the file…"), FALSE);
    gtk_widget_set_visible(self->spinner, TRUE);
    gtk_widget_set_sensitive(self->import, FALSE);
    lac_runner_start(self->reader, &preview, reading_new(self));
}

static void roles_changed(LacImportDialog *self)
{
    lac_import_options_take_roles(self->options, lac_preview_table_roles(self->table));
}

static void details_toggled(LacImportDialog *self)
{
    gtk_stack_set_visible_child_name(
        self->views, gtk_toggle_button_get_active(self->details) ? "notes" : "table");
}

/* The import */

/* Turns the window to the imported languages, unless it shows two of them already. */
static void follow_languages(LacSession *session, const GPtrArray *tags)
{
    LacSnapshot *snapshot = lac_session_get_snapshot(session);
    LacDirection direction = lac_session_get_direction(session);
    guint shown = 0;

    for (guint i = 0; i < tags->len; i++) {
        guint32 language = lac_snapshot_find_language(snapshot, tags->pdata[i], NULL);

        shown += language == direction.from || language == direction.to;
    }
    if (shown < 2 && tags->len >= 2 &&
        lac_snapshot_direction(snapshot, tags->pdata[0], tags->pdata[1], &direction, NULL))
        lac_session_set_direction(session, direction);
}

static gboolean import_run(LacLexicon *lexicon, gpointer data, LacProgress *progress,
                           GError **error)
{
    Reading *reading = data;

    reading->report =
        lac_import(lexicon, (const char *const *)reading->paths, reading->options, progress, error);
    return reading->report != NULL;
}

static void show_result(LacImportDialog *self, LacImportReport *report)
{
    g_autofree char *summary = lac_import_report_summary(report, FALSE);
    g_autofree char *path =
        g_filename_display_name(lac_lexicon_path(lac_session_get_lexicon(self->session)));
    g_autofree char *place = g_strdup_printf(_("The lexicon is saved as “%s”."), path);

    follow_languages(self->session, report->languages);
    gtk_label_set_text(self->place, place);
    gtk_label_set_text(self->result, summary);
    gtk_widget_set_visible(GTK_WIDGET(self->result_notes),
                           lac_import_notes_take(self->result_notes, report, file_name(self)) > 0);
    gtk_stack_set_visible_child_name(self->steps, "result");
    gtk_widget_set_visible(self->cancel, FALSE);
    gtk_widget_set_visible(self->import, FALSE);
    gtk_widget_set_visible(self->done, TRUE);
    gtk_window_set_default_widget(GTK_WINDOW(self), self->done);
    gtk_widget_grab_focus(self->done);
}

static void import_done(gpointer dialog, gpointer data, const GError *error)
{
    LacImportDialog *self = dialog;

    self->importing = FALSE;
    if (error == NULL) {
        show_result(self, g_steal_pointer(&((Reading *)data)->report));
        return;
    }
    gtk_stack_set_visible_child_name(self->steps, "preview");
    if (g_error_matches(error, LAC_ERROR, LAC_ERROR_CANCELLED)) {
        read_again(self);
        return;
    }
    /* A full disk or a busy lexicon may pass. */
    show_failure(self, error);
    gtk_widget_set_sensitive(self->import, TRUE);
}

static void start_import(LacImportDialog *self)
{
    lac_runner_clear(self->reader);
    self->importing = TRUE;
    gtk_toggle_button_set_active(self->details, FALSE);
    gtk_widget_set_sensitive(self->import, FALSE);
    gtk_stack_set_visible_child_name(self->steps, "working");
    lac_session_change(self->session, (LacChange){.run = import_run,
                                                  .data = reading_new(self),
                                                  .free = reading_free,
                                                  .done = import_done,
                                                  .owner = self,
                                                  .quiet = TRUE,
                                                  .shows_errors = TRUE});
}

/* The dialog stays until the import has stopped, since it may be too late for that. */
static gboolean lac_import_dialog_close_request(GtkWindow *window)
{
    LacImportDialog *self = LAC_IMPORT_DIALOG(window);

    if (!self->importing)
        return GTK_WINDOW_CLASS(lac_import_dialog_parent_class)->close_request(window);
    lac_runner_cancel(lac_session_get_writer(self->session));
    return TRUE;
}

GtkWindow *lac_import_dialog_new(LacSession *session, const char *path)
{
    LacImportDialog *self = g_object_new(LAC_TYPE_IMPORT_DIALOG, NULL);
    g_autofree char *name = g_filename_display_basename(path);

    self->session = g_object_ref(session);
    self->path = g_strdup(path);
    adw_window_title_set_subtitle(self->title, name);
    lac_job_bar_watch(self->job_bar, lac_session_get_writer(session));
    read_again(self);
    return GTK_WINDOW(self);
}

static void lac_import_dialog_finalize(GObject *object)
{
    LacImportDialog *self = LAC_IMPORT_DIALOG(object);

    g_object_unref(self->session);
    g_free(self->path);
    G_OBJECT_CLASS(lac_import_dialog_parent_class)->finalize(object);
}

static void lac_import_dialog_class_init(LacImportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_import_dialog_finalize;
    GTK_WINDOW_CLASS(class)->close_request = lac_import_dialog_close_request;
    g_type_ensure(LAC_TYPE_IMPORT_NOTES);
    g_type_ensure(LAC_TYPE_IMPORT_OPTIONS);
    g_type_ensure(LAC_TYPE_JOB_BAR);
    g_type_ensure(LAC_TYPE_PREVIEW_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LAC_RESOURCE("transfer/lac-import-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, title);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, cancel);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, import);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, done);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, steps);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, views);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, table);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, options);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, forecast_notes);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, result_notes);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, unreadable);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, spinner);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, forecast);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, remarks);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, result);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, place);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, details);
    gtk_widget_class_bind_template_child(widget_class, LacImportDialog, job_bar);
    gtk_widget_class_bind_template_callback(widget_class, read_again);
    gtk_widget_class_bind_template_callback(widget_class, roles_changed);
    gtk_widget_class_bind_template_callback(widget_class, details_toggled);
    gtk_widget_class_bind_template_callback(widget_class, start_import);
}

static void lac_import_dialog_init(LacImportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->reader = lac_runner_new(self);
}
