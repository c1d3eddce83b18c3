#include "compare/lac-compare-dialog.h"

#include "common/compat.h"
#include "common/lac-job-bar.h"
#include "common/lac-rows.h"
#include "compare/lac-difference-list.h"
#include "formats/import.h"
#include "text/language.h"
#include "transfer/advice.h"

#include <glib/gi18n-lib.h>

struct _LacCompareDialog {
    AdwWindow parent_instance;
    AdwWindowTitle *title;
    GtkWidget *back, *history;
    GtkStack *states;
    GtkListView *step_list;
    GtkLabel *remarks;
    LacDifferenceList *differences;
    GtkButton *take_all, *take_chosen;
    LacJobBar *job_bar;

    LacSession *session;
    LacRunner *runner;
    GPtrArray *steps; /* those that are done, oldest first */
    LacRows *step_rows;
    LacComparison *comparison;
};

G_DEFINE_FINAL_TYPE(LacCompareDialog, lac_compare_dialog, ADW_TYPE_WINDOW)

/* Differences */

static guint32 count_chosen(LacCompareDialog *self)
{
    guint32 count = 0;

    for (guint verdict = 0; verdict < LAC_SAME; verdict++)
        count += gtk_bitset_get_size(lac_difference_list_get_chosen(self->differences, verdict));
    return count;
}

static guint32 count_differences(const LacComparison *comparison)
{
    guint32 count = 0;

    for (guint verdict = 0; verdict < LAC_SAME; verdict++)
        count += lac_comparison_count(comparison, verdict);
    return count;
}

static void update_actions(LacCompareDialog *self)
{
    guint32 all = count_differences(self->comparison);
    guint32 chosen = count_chosen(self);
    gboolean writable = lac_session_is_writable(self->session);
    g_autofree char *all_label = g_strdup_printf(_("Take Over _All (%'u)"), all);
    g_autofree char *chosen_label = g_strdup_printf(_("_Take Over Chosen (%'u)"), chosen);

    gtk_button_set_label(self->take_all, all_label);
    gtk_button_set_label(self->take_chosen, chosen_label);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "compare.take-all", writable && all > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "compare.take-chosen", writable && chosen > 0);
}

static void show_state(LacCompareDialog *self, const char *state)
{
    gtk_stack_set_visible_child_name(self->states, state);
    gtk_widget_set_visible(self->back, !g_str_equal(state, "start"));
}

static void go_back(LacCompareDialog *self)
{
    lac_runner_clear(self->runner);
    adw_window_title_set_subtitle(self->title, "");
    show_state(self, "start");
}

static void report(LacCompareDialog *self, const char *heading, const GError *error)
{
    g_autofree char *text = lac_without_options(error->message);

    if (!g_error_matches(error, LAC_ERROR, LAC_ERROR_CANCELLED))
        lac_alert(self, heading, text);
}

/* Comparing */

typedef struct {
    LacLexicon *lexicon;
    LacSnapshot *here;
    LacDirection direction;
    char *path; /* or NULL for the state after @step */
    gint64 step;

    LacImportReport *reading;
    LacComparison *comparison;
} Inquiry;

static const char *named_tag(const Inquiry *inquiry, guint32 language)
{
    const char *tag = language != LAC_NONE ? lac_snapshot_language(inquiry->here, language) : NULL;

    return tag != NULL && !lac_language_is_unnamed(tag) ? tag : NULL;
}

static gboolean run_inquiry(gpointer data, LacProgress *progress, GError **error)
{
    Inquiry *inquiry = data;
    LacReadOptions options = {.from = named_tag(inquiry, inquiry->direction.from),
                              .to = named_tag(inquiry, inquiry->direction.to)};
    g_autoptr(LacSnapshot) there =
        inquiry->path != NULL
            ? lac_read_snapshot(inquiry->path, &options, &inquiry->reading, progress, error)
            : lac_history_snapshot_at(inquiry->lexicon, inquiry->step, progress, error);

    if (there != NULL)
        inquiry->comparison = lac_compare(
            inquiry->here, there, inquiry->direction,
            inquiry->path != NULL ? LAC_MATCH_TAGS : LAC_MATCH_NUMBERS, progress, error);
    return inquiry->comparison != NULL;
}

/* A row that was skipped would look like a pair that the file lacks. */
static void show_remarks(LacCompareDialog *self, const Inquiry *inquiry)
{
    const LacImportReport *reading = inquiry->reading;
    g_autoptr(GString) text = g_string_new(NULL);
    guint skipped = reading != NULL ? reading->skipped->len : 0;

    for (guint i = 0; reading != NULL && i < reading->remarks->len; i++) {
        g_autofree char *name = g_filename_display_basename(inquiry->path);
        g_autofree char *remark = lac_without_advice(reading->remarks->pdata[i], name);

        g_string_append_printf(text, "%s ", remark);
    }
    if (skipped > 0)
        g_string_append_printf(text,
                               ngettext("%'u row of the file could not be read, and is left out.",
                                        "%'u rows of the file could not be read, and are left out.",
                                        skipped),
                               skipped);
    gtk_label_set_text(self->remarks, text->str);
    gtk_widget_set_visible(GTK_WIDGET(self->remarks), text->len > 0);
}

static void compared(gpointer owner, gpointer data, const GError *error)
{
    LacCompareDialog *self = owner;
    Inquiry *inquiry = data;

    if (error != NULL) {
        go_back(self);
        report(self, _("Could Not Compare"), error);
        return;
    }
    g_clear_pointer(&self->comparison, lac_comparison_unref);
    self->comparison = g_steal_pointer(&inquiry->comparison);
    show_remarks(self, inquiry);
    lac_difference_list_set(self->differences, self->comparison);
    show_state(self, "differences");
}

static void free_inquiry(gpointer data)
{
    Inquiry *inquiry = data;

    lac_lexicon_unref(inquiry->lexicon);
    lac_snapshot_unref(inquiry->here);
    g_clear_pointer(&inquiry->reading, lac_import_report_free);
    g_clear_pointer(&inquiry->comparison, lac_comparison_unref);
    g_free(inquiry->path);
    g_free(inquiry);
}

static const LacJobKind compare_job = {run_inquiry, compared, free_inquiry};

static void compare_with(LacCompareDialog *self, const char *name, const char *path, gint64 step)
{
    Inquiry inquiry = {lac_lexicon_ref(lac_session_get_lexicon(self->session)),
                       lac_snapshot_ref(lac_session_get_snapshot(self->session)),
                       lac_session_get_direction(self->session), g_strdup(path), step};
    g_autofree char *own = lac_session_name(self->session);
    g_autofree char *subtitle = g_strdup_printf(_("Here: %s · There: %s"), own, name);

    adw_window_title_set_subtitle(self->title, subtitle);
    show_state(self, "waiting");
    lac_runner_queue(self->runner, &compare_job, g_memdup2(&inquiry, sizeof inquiry));
}

static void file_chosen(gpointer self, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);

    compare_with(self, name, path, 0);
}

static void choose_file(LacCompareDialog *self)
{
    lac_choose_file(self, _("Compare With a File"), NULL, NULL, file_chosen);
}

/* The history, latest first */

static const LacStep *step_at(LacCompareDialog *self, guint row)
{
    return self->steps->pdata[self->steps->len - 1 - row];
}

static char *name_state(const LacStep *step)
{
    /* Translators: the lexicon as it was before a step of its history. */
    return g_strdup_printf(_("Before “%s”"), step->name);
}

static void step_chosen(LacCompareDialog *self, guint row)
{
    g_autofree char *name = name_state(step_at(self, row));

    compare_with(self, name, NULL, row + 1 < self->steps->len ? step_at(self, row + 1)->id : 0);
}

static GtkWidget *step_cell_new(gpointer unused)
{
    GtkWidget *cell = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    GtkWidget *time = gtk_label_new(NULL);

    gtk_widget_set_css_classes(time, (const char *[]){"dim-label", "numeric", NULL});
    gtk_box_append(GTK_BOX(cell),
                   g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, "halign", GTK_ALIGN_START,
                                "ellipsize", PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL));
    gtk_box_append(GTK_BOX(cell), time);
    return cell;
}

static void fill_step(GtkWidget *cell, guint row, gpointer self)
{
    g_autofree char *name = name_state(step_at(self, row));
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(step_at(self, row)->time);
    g_autofree char *when = time != NULL ? g_date_time_format(time, "%x %R") : NULL;

    gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(cell)), name);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(cell)), when != NULL ? when : "");
}

typedef struct {
    LacLexicon *lexicon;
    GPtrArray *steps;
} Chronicle;

static gboolean list_steps(gpointer data, LacProgress *progress, GError **error)
{
    Chronicle *chronicle = data;
    GPtrArray *steps = lac_history_list(chronicle->lexicon, error);

    while (steps != NULL && steps->len > 0 && ((LacStep *)steps->pdata[steps->len - 1])->undone)
        g_ptr_array_remove_index(steps, steps->len - 1);
    chronicle->steps = steps;
    return steps != NULL;
}

static void show_steps(gpointer owner, gpointer data, const GError *error)
{
    LacCompareDialog *self = owner;
    Chronicle *chronicle = data;

    if (error != NULL) {
        report(self, _("Could Not Read the History"), error);
        return;
    }
    self->steps = g_steal_pointer(&chronicle->steps);
    lac_rows_set_count(self->step_rows, self->steps->len);
    gtk_widget_set_visible(self->history, self->steps->len > 0);
}

static void free_chronicle(gpointer data)
{
    Chronicle *chronicle = data;

    lac_lexicon_unref(chronicle->lexicon);
    g_clear_pointer(&chronicle->steps, g_ptr_array_unref);
    g_free(chronicle);
}

static const LacJobKind history_job = {list_steps, show_steps, free_chronicle};

/* Taking over */

typedef struct {
    LacComparison *comparison;
    GtkBitset *rows[LAC_SAME];
} Choice;

static gboolean take_choice(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    const Choice *choice = data;

    for (guint verdict = 0; verdict < LAC_SAME; verdict++) {
        g_autofree guint32 *rows = g_new(guint32, gtk_bitset_get_size(choice->rows[verdict]) + 1);
        guint32 count = 0;
        GtkBitsetIter iter;

        for (gboolean more = gtk_bitset_iter_init_first(&iter, choice->rows[verdict], rows); more;)
            more = gtk_bitset_iter_next(&iter, &rows[++count]);
        if (!lac_take_over(edit, choice->comparison, verdict, rows, count, progress, error))
            return FALSE;
    }
    return TRUE;
}

static void free_choice(gpointer data)
{
    Choice *choice = data;

    for (guint verdict = 0; verdict < LAC_SAME; verdict++)
        gtk_bitset_unref(choice->rows[verdict]);
    lac_comparison_unref(choice->comparison);
    g_free(choice);
}

static void taken(gpointer owner, gpointer data, const GError *error)
{
    LacCompareDialog *self = owner;

    if (error == NULL) {
        gtk_window_close(owner);
        return;
    }
    gtk_widget_set_sensitive(GTK_WIDGET(self->states), TRUE);
    report(self, _("Could Not Take Over the Differences"), error);
}

static void take_over(GtkWidget *widget, const char *action, GVariant *unused)
{
    LacCompareDialog *self = LAC_COMPARE_DIALOG(widget);
    gboolean all = g_str_equal(action, "compare.take-all");
    g_autofree char *name =
        lac_name_take_over(all ? count_differences(self->comparison) : count_chosen(self));
    Choice *choice = g_new(Choice, 1);

    choice->comparison = lac_comparison_ref(self->comparison);
    for (guint verdict = 0; verdict < LAC_SAME; verdict++)
        choice->rows[verdict] =
            all ? gtk_bitset_new_range(0, lac_comparison_count(self->comparison, verdict))
                : gtk_bitset_copy(lac_difference_list_get_chosen(self->differences, verdict));
    gtk_widget_set_sensitive(GTK_WIDGET(self->states), FALSE);
    lac_session_change(self->session, (LacChange){.name = name,
                                                  .edit = take_choice,
                                                  .data = choice,
                                                  .free = free_choice,
                                                  .done = taken,
                                                  .owner = self,
                                                  .shows_errors = TRUE});
}

/* The dialog */

GtkWindow *lac_compare_dialog_new(LacSession *session)
{
    LacCompareDialog *self = g_object_new(LAC_TYPE_COMPARE_DIALOG, NULL);
    g_autofree char *from =
        lac_session_language_name(session, lac_session_get_direction(session).from);
    g_autofree char *to = lac_session_language_name(session, lac_session_get_direction(session).to);
    Chronicle chronicle = {lac_lexicon_ref(lac_session_get_lexicon(session))};

    self->session = g_object_ref(session);
    lac_difference_list_set_languages(self->differences, from, to);
    lac_job_bar_watch(self->job_bar, self->runner);
    lac_job_bar_watch(self->job_bar, lac_session_get_writer(session));
    lac_runner_queue(self->runner, &history_job, g_memdup2(&chronicle, sizeof chronicle));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "compare.take-all", FALSE);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "compare.take-chosen", FALSE);
    return GTK_WINDOW(self);
}

static void lac_compare_dialog_finalize(GObject *object)
{
    LacCompareDialog *self = LAC_COMPARE_DIALOG(object);

    g_clear_pointer(&self->comparison, lac_comparison_unref);
    g_clear_pointer(&self->steps, g_ptr_array_unref);
    g_object_unref(self->step_rows);
    g_object_unref(self->session);
    G_OBJECT_CLASS(lac_compare_dialog_parent_class)->finalize(object);
}

static void lac_compare_dialog_class_init(LacCompareDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_compare_dialog_finalize;
    g_type_ensure(LAC_TYPE_DIFFERENCE_LIST);
    g_type_ensure(LAC_TYPE_JOB_BAR);
    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("compare/lac-compare-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, title);
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, back);
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, history);
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, states);
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, step_list);
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, remarks);
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, differences);
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, take_all);
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, take_chosen);
    gtk_widget_class_bind_template_child(widget, LacCompareDialog, job_bar);
    gtk_widget_class_bind_template_callback(widget, go_back);
    gtk_widget_class_bind_template_callback(widget, choose_file);
    gtk_widget_class_bind_template_callback(widget, step_chosen);
    gtk_widget_class_bind_template_callback(widget, update_actions);

    gtk_widget_class_install_action(widget, "compare.take-all", NULL, take_over);
    gtk_widget_class_install_action(widget, "compare.take-chosen", NULL, take_over);
}

static void lac_compare_dialog_init(LacCompareDialog *self)
{
    self->runner = lac_runner_new(self);
    self->step_rows = lac_rows_new(GTK_SELECTION_NONE);
    gtk_widget_init_template(GTK_WIDGET(self));

    g_autoptr(GtkListItemFactory) factory =
        lac_rows_new_factory(self->step_rows, step_cell_new, fill_step, self);
    gtk_list_view_set_factory(self->step_list, factory);
    gtk_list_view_set_model(self->step_list, GTK_SELECTION_MODEL(self->step_rows));
}
