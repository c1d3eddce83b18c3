#include "history/lac-history-dialog.h"

#include "common/compat.h"
#include "common/lac-job-bar.h"
#include "common/lac-rows.h"

#include <glib/gi18n-lib.h>

/* The rows are the steps, the latest first, and then the state before them all. */
struct _LacHistoryDialog {
    AdwWindow parent_instance;
    GtkListView *view;
    GtkWidget *go, *prune;
    GtkSpinButton *keep;
    LacJobBar *job_bar;

    LacSession *session;
    LacRunner *runner;
    LacRows *model;
    GPtrArray *steps;
    guint n_done;
};

G_DEFINE_FINAL_TYPE(LacHistoryDialog, lac_history_dialog, ADW_TYPE_WINDOW)

static const LacStep *step_at(LacHistoryDialog *self, guint row)
{
    return row < self->steps->len ? self->steps->pdata[self->steps->len - 1 - row] : NULL;
}

static guint present_row(LacHistoryDialog *self)
{
    return self->steps->len - self->n_done;
}

static guint selected_row(LacHistoryDialog *self)
{
    return gtk_bitset_get_minimum(lac_rows_get_selected(self->model));
}

static GtkWidget *make_row(gpointer unused)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    GtkWidget *lines =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
    GtkWidget *details = lac_text_cell_new();
    GtkWidget *state = gtk_label_new(NULL);

    gtk_widget_set_css_classes(details, (const char *[]){"caption", "dim-label", NULL});
    gtk_box_append(GTK_BOX(lines), lac_text_cell_new());
    gtk_box_append(GTK_BOX(lines), details);
    gtk_box_append(GTK_BOX(row), lines);
    gtk_box_append(GTK_BOX(row), state);
    return row;
}

static char *describe(const LacStep *step)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(step->time);
    g_autofree char *when = time != NULL ? g_date_time_format(time, "%x %R") : NULL;
    GString *text = g_string_new(when);

    if (step->added > 0)
        g_string_append_printf(g_string_append(text, " · "),
                               ngettext("%'u pair added", "%'u pairs added", step->added),
                               step->added);
    if (step->changed > 0)
        g_string_append_printf(g_string_append(text, " · "),
                               ngettext("%'u pair changed", "%'u pairs changed", step->changed),
                               step->changed);
    if (step->removed > 0)
        g_string_append_printf(g_string_append(text, " · "),
                               ngettext("%'u pair removed", "%'u pairs removed", step->removed),
                               step->removed);
    return g_string_free(text, FALSE);
}

static void fill_row(GtkWidget *widget, guint row, gpointer self)
{
    const LacStep *step = step_at(self, row);
    g_autofree char *details =
        step != NULL ? describe(step) : g_strdup(_("As far back as the history goes"));
    GtkWidget *lines = gtk_widget_get_first_child(widget);
    GtkWidget *state = gtk_widget_get_last_child(widget);
    gboolean undone = step != NULL && step->undone;

    lac_text_cell_set(gtk_widget_get_first_child(lines),
                      step != NULL ? step->name : _("The beginning"));
    lac_text_cell_set(gtk_widget_get_last_child(lines), details);
    gtk_widget_set_opacity(lines, undone ? 0.6 : 1);
    gtk_label_set_text(GTK_LABEL(state), undone                     ? _("Undone")
                                         : row == present_row(self) ? _("Current")
                                                                    : "");
    gtk_widget_set_css_classes(
        state, (const char *[]){"caption-heading", undone ? "dim-label" : "accent", NULL});
}

static void update(LacHistoryDialog *self)
{
    gboolean writable = self->session != NULL && lac_session_is_writable(self->session);
    guint row = selected_row(self);

    gtk_widget_set_sensitive(self->go,
                             writable && row <= self->steps->len && row != present_row(self));
    gtk_widget_set_sensitive(self->prune, writable && (guint)gtk_spin_button_get_value_as_int(
                                                          self->keep) < self->n_done);
}

typedef struct {
    LacLexicon *lexicon;
    GPtrArray *steps;
} Reading;

static void reading_free(gpointer data)
{
    Reading *reading = data;

    lac_lexicon_unref(reading->lexicon);
    g_clear_pointer(&reading->steps, g_ptr_array_unref);
    g_free(reading);
}

static gboolean reading_run(gpointer data, LacProgress *progress, GError **error)
{
    Reading *reading = data;

    reading->steps = lac_history_list(reading->lexicon, error);
    return reading->steps != NULL;
}

static void reading_done(gpointer dialog, gpointer data, const GError *error)
{
    LacHistoryDialog *self = dialog;
    g_autoptr(GtkBitset) present = NULL;

    if (error != NULL) {
        lac_alert(self, _("Could Not Read the History"), error->message);
        return;
    }
    g_ptr_array_unref(self->steps);
    self->steps = g_steal_pointer(&((Reading *)data)->steps);
    self->n_done = 0;
    for (guint i = 0; i < self->steps->len; i++)
        self->n_done += !step_at(self, i)->undone;
    present = gtk_bitset_new_range(present_row(self), 1);
    lac_rows_set_count(self->model, self->steps->len + 1);
    lac_rows_set_selected(self->model, present);
    lac_rows_scroll_to(self->model, GTK_WIDGET(self->view), present_row(self), TRUE);
    update(self);
}

static void read_steps(LacHistoryDialog *self)
{
    static const LacJobKind job = {reading_run, reading_done, reading_free};
    Reading reading = {lac_lexicon_ref(lac_session_get_lexicon(self->session))};

    lac_runner_start(self->runner, &job, g_memdup2(&reading, sizeof reading));
}

static void change_done(gpointer self, gpointer data, const GError *error)
{
    if (error != NULL && error->code != LAC_ERROR_CANCELLED)
        lac_alert(self, _("The Lexicon Was Not Changed"), error->message);
    read_steps(self);
}

static void change_history(LacHistoryDialog *self,
                           gboolean (*run)(LacLexicon *, gpointer, LacProgress *, GError **),
                           gint64 number)
{
    lac_session_change(self->session, (LacChange){.run = run,
                                                  .data = g_memdup2(&number, sizeof number),
                                                  .free = g_free,
                                                  .done = change_done,
                                                  .owner = self,
                                                  .quiet = TRUE,
                                                  .shows_errors = TRUE});
}

static gboolean go_run(LacLexicon *lexicon, gpointer step, LacProgress *progress, GError **error)
{
    return lac_history_go_to(lexicon, *(gint64 *)step, progress, error);
}

static void go_to_selected(LacHistoryDialog *self)
{
    const LacStep *step = step_at(self, selected_row(self));

    if (gtk_widget_get_sensitive(self->go))
        change_history(self, go_run, step != NULL ? step->id : 0);
}

static gboolean prune_run(LacLexicon *lexicon, gpointer keep, LacProgress *progress, GError **error)
{
    return lac_history_prune(lexicon, *(gint64 *)keep, progress, error);
}

static void prune(gpointer self)
{
    change_history(self, prune_run,
                   gtk_spin_button_get_value_as_int(LAC_HISTORY_DIALOG(self)->keep));
}

static void ask_to_prune(LacHistoryDialog *self)
{
    guint count = self->n_done - gtk_spin_button_get_value_as_int(self->keep);
    g_autofree char *heading =
        g_strdup_printf(ngettext("Forget %'u Step?", "Forget %'u Steps?", count), count);

    lac_confirm(self, heading,
                _("The pairs stay as they are and the file shrinks, but forgotten steps can no "
                  "longer be undone."),
                _("_Forget"), prune);
}

GtkWindow *lac_history_dialog_new(LacSession *session)
{
    LacHistoryDialog *self = g_object_new(LAC_TYPE_HISTORY_DIALOG, NULL);

    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(read_steps), self, G_CONNECT_SWAPPED);
    lac_job_bar_watch(self->job_bar, lac_session_get_writer(session));
    read_steps(self);
    return GTK_WINDOW(self);
}

static void lac_history_dialog_finalize(GObject *object)
{
    LacHistoryDialog *self = LAC_HISTORY_DIALOG(object);

    g_object_unref(self->session);
    g_object_unref(self->model);
    g_ptr_array_unref(self->steps);
    G_OBJECT_CLASS(lac_history_dialog_parent_class)->finalize(object);
}

static void lac_history_dialog_class_init(LacHistoryDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_history_dialog_finalize;
    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("history/lac-history-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, LacHistoryDialog, view);
    gtk_widget_class_bind_template_child(widget, LacHistoryDialog, go);
    gtk_widget_class_bind_template_child(widget, LacHistoryDialog, prune);
    gtk_widget_class_bind_template_child(widget, LacHistoryDialog, keep);
    gtk_widget_class_bind_template_child(widget, LacHistoryDialog, job_bar);
    gtk_widget_class_bind_template_callback(widget, update);
    gtk_widget_class_bind_template_callback(widget, go_to_selected);
    gtk_widget_class_bind_template_callback(widget, ask_to_prune);
}

static void lac_history_dialog_init(LacHistoryDialog *self)
{
    g_autoptr(GtkListItemFactory) factory = NULL;

    self->runner = lac_runner_new(self);
    self->model = lac_rows_new(GTK_SELECTION_SINGLE);
    self->steps = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    factory = lac_rows_new_factory(self->model, make_row, fill_row, self);
    gtk_list_view_set_factory(self->view, factory);
    gtk_list_view_set_model(self->view, GTK_SELECTION_MODEL(self->model));
    g_signal_connect_object(self->model, "selection-changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
}
