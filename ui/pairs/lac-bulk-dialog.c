#include "pairs/lac-bulk-dialog.h"

#include "common/lac-rows.h"
#include "pairs/changes.h"

#include <glib/gi18n-lib.h>

#define MAX_SHOWN 500
#define MAX_SPELLINGS 50

struct _LacBulkDialog {
    AdwWindow parent_instance;
    AdwWindowTitle *heading;
    GtkButton *apply;
    GtkEditable *find, *text, *field;
    AdwComboRow *column, *spelling;
    GtkWidget *options;
    GtkCheckButton *match_case, *whole_words, *regex;
    GtkLabel *summary;
    GtkColumnView *view;
    GtkColumnViewColumn *before, *after;

    LacSession *session;
    LacBulkAction action;
    GArray *rows;
    GArray *choices; /* a Choice for each item of @column */
    GStrv fields;
    LacRunner *runner;
    LacRows *model;
    LacPool shown;
};

G_DEFINE_FINAL_TYPE(LacBulkDialog, lac_bulk_dialog, ADW_TYPE_WINDOW)

typedef struct {
    LacColumn column; /* a field without a name is the one that the user names */
    gboolean both_sides;
} Choice;

static LacBulk read_form(LacBulkDialog *self)
{
    Choice choice = g_array_index(self->choices, Choice, adw_combo_row_get_selected(self->column));
    GtkStringObject *spelling = adw_combo_row_get_selected_item(self->spelling);
    LacBulk bulk = {self->action, choice.column, choice.both_sides,
                    gtk_editable_get_text(self->find),
                    spelling != NULL ? gtk_string_object_get_string(spelling)
                                     : gtk_editable_get_text(self->text)};

    if (choice.column.kind == LAC_COLUMN_FIELD && choice.column.field == NULL)
        bulk.column.field = gtk_editable_get_text(self->field);
    bulk.flags = (gtk_check_button_get_active(self->regex) ? 0 : LAC_REGEX_LITERAL) |
                 (gtk_check_button_get_active(self->match_case) ? LAC_REGEX_MATCH_CASE : 0) |
                 (gtk_check_button_get_active(self->whole_words) ? LAC_REGEX_WHOLE_WORDS : 0);
    return bulk;
}

/* The preview */

typedef struct {
    LacSnapshot *snapshot;
    LacBulkJob *job;
} Preview;

static void preview_free(gpointer data)
{
    Preview *preview = data;

    lac_snapshot_unref(preview->snapshot);
    lac_bulk_job_free(preview->job);
    g_free(preview);
}

static gboolean preview_run(gpointer data, LacProgress *progress, GError **error)
{
    const Preview *preview = data;
    LacBulkJob *job = preview->job;

    return lac_bulk_preview(&job->bulk, preview->snapshot, job->direction, job->rows, &job->report,
                            progress, error);
}

static void preview_done(gpointer dialog, gpointer data, const GError *error)
{
    LacBulkDialog *self = dialog;
    LacBulkReport *report = &((Preview *)data)->job->report;
    g_autofree char *summary = lac_bulk_report_summary(report, self->action, TRUE);

    lac_pool_clear(&self->shown);
    if (error == NULL) {
        self->shown = report->shown;
        report->shown = LAC_POOL_INIT;
    }
    lac_rows_set_count(self->model, self->shown.strings.count / 2);
    gtk_label_set_text(self->summary, error != NULL ? error->message : summary);
    gtk_widget_set_sensitive(GTK_WIDGET(self->apply), error == NULL && report->changed > 0);
}

static void preview(LacBulkDialog *self)
{
    static const LacJobKind job = {preview_run, preview_done, preview_free};
    LacBulk bulk;
    Preview preview;

    if (self->session == NULL)
        return;
    bulk = read_form(self);
    preview = (Preview){lac_snapshot_ref(lac_session_get_snapshot(self->session)),
                        lac_bulk_job_new(self->session, &bulk, self->rows, MAX_SHOWN)};
    lac_runner_start(self->runner, &job, g_memdup2(&preview, sizeof preview));
}

static void fill_before(GtkWidget *cell, guint row, gpointer self)
{
    lac_text_cell_set(cell, lac_strings_get(&LAC_BULK_DIALOG(self)->shown.strings, 2 * row));
}

static void fill_after(GtkWidget *cell, guint row, gpointer self)
{
    lac_text_cell_set(cell, lac_strings_get(&LAC_BULK_DIALOG(self)->shown.strings, 2 * row + 1));
}

/* The form */

static void offer_spellings(LacBulkDialog *self, LacColumn side)
{
    g_auto(GStrv) spellings = lac_bulk_spellings(lac_session_get_snapshot(self->session),
                                                 lac_session_get_direction(self->session),
                                                 self->rows, side, MAX_SPELLINGS);
    g_autoptr(GtkStringList) list = gtk_string_list_new((const char *const *)spellings);

    adw_combo_row_set_model(self->spelling, G_LIST_MODEL(list));
}

static void column_chosen(LacBulkDialog *self)
{
    LacColumn column;

    if (self->session == NULL)
        return;
    column = g_array_index(self->choices, Choice, adw_combo_row_get_selected(self->column)).column;
    gtk_widget_set_visible(GTK_WIDGET(self->field),
                           column.kind == LAC_COLUMN_FIELD && column.field == NULL);
    if (self->action == LAC_BULK_MERGE)
        offer_spellings(self, column);
    preview(self);
}

static void offer(LacBulkDialog *self, GtkStringList *labels, const char *label, Choice choice)
{
    gtk_string_list_append(labels, label != NULL ? label : lac_column_label(choice.column));
    g_array_append_val(self->choices, choice);
}

static void offer_columns(LacBulkDialog *self, LacSession *session)
{
    static const LacColumnKind details[] = {LAC_COLUMN_PART_OF_SPEECH, LAC_COLUMN_NOTE,
                                            LAC_COLUMN_ORIGIN, LAC_COLUMN_SCORE};
    LacDirection direction = lac_session_get_direction(session);
    g_autofree char *from = lac_session_language_name(session, direction.from);
    g_autofree char *to = lac_session_language_name(session, direction.to);
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    gboolean bilingual = direction.to != LAC_NONE;
    gboolean setting = self->action == LAC_BULK_SET;

    if (bilingual && !setting && self->action != LAC_BULK_MERGE)
        offer(self, labels, _("Both Sides"), (Choice){.both_sides = TRUE});
    if (!setting)
        offer(self, labels, from, (Choice){{LAC_COLUMN_SOURCE}});
    if (bilingual && !setting)
        offer(self, labels, to, (Choice){{LAC_COLUMN_TARGET}});
    if (setting || (bilingual && self->action == LAC_BULK_REPLACE)) {
        for (guint i = 0; i < G_N_ELEMENTS(details); i++)
            offer(self, labels, NULL, (Choice){{details[i]}});
        for (char **field = self->fields; *field != NULL; field++)
            offer(self, labels, NULL, (Choice){{LAC_COLUMN_FIELD, *field}});
    }
    if (setting)
        offer(self, labels, _("A New Field"), (Choice){{LAC_COLUMN_FIELD}});
    adw_combo_row_set_model(self->column, G_LIST_MODEL(labels));
}

static void apply(LacBulkDialog *self)
{
    LacBulk bulk = read_form(self);

    lac_change_rows(self->session, &bulk, self->rows);
    gtk_window_close(GTK_WINDOW(self));
}

static void label_entry(GtkEditable *row, const char *title)
{
    gtk_widget_set_visible(GTK_WIDGET(row), title != NULL);
    if (title != NULL)
        adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), _(title));
}

GtkWindow *lac_bulk_dialog_new(LacSession *session, LacBulkAction action, GArray *rows,
                               gboolean selected, const char *const *fields)
{
    static const struct {
        const char *title, *verb, *find, *text;
    } forms[] = {
        [LAC_BULK_REPLACE] = {N_("Find and Replace"), N_("_Replace"), N_("Find"),
                              N_("Replace With")},
        [LAC_BULK_SET] = {N_("Set a Field"), N_("_Set"), NULL, N_("Value, or Nothing to Clear It")},
        [LAC_BULK_SPLIT] = {N_("Split Cells"), N_("_Split"), N_("At Any of These Characters")},
        [LAC_BULK_MERGE] = {N_("Merge Variants"), N_("_Merge")},
    };
    LacBulkDialog *self = g_object_new(LAC_TYPE_BULK_DIALOG, "title", _(forms[action].title), NULL);
    g_autofree char *scope = g_strdup_printf(
        selected ? ngettext("In %'u selected row", "In %'u selected rows", rows->len)
                 : ngettext("In the %'u row shown", "In the %'u rows shown", rows->len),
        rows->len);

    self->action = action;
    self->rows = g_array_ref(rows);
    self->fields = g_strdupv((char **)fields);
    adw_window_title_set_title(self->heading, _(forms[action].title));
    adw_window_title_set_subtitle(self->heading, scope);
    gtk_button_set_label(self->apply, _(forms[action].verb));
    label_entry(self->find, forms[action].find);
    label_entry(self->text, forms[action].text);
    gtk_widget_set_visible(self->options, action == LAC_BULK_REPLACE);
    gtk_widget_set_visible(GTK_WIDGET(self->spelling), action == LAC_BULK_MERGE);
    if (action == LAC_BULK_SPLIT)
        gtk_editable_set_text(self->find, LAC_BULK_SEPARATORS);
    offer_columns(self, session);

    self->session = g_object_ref(session);
    g_signal_connect_object(session, "changed", G_CALLBACK(preview), self, G_CONNECT_SWAPPED);
    column_chosen(self);
    gtk_widget_grab_focus(forms[action].find != NULL ? GTK_WIDGET(self->find)
                                                     : GTK_WIDGET(self->column));
    return GTK_WINDOW(self);
}

static void lac_bulk_dialog_dispose(GObject *object)
{
    g_clear_object(&LAC_BULK_DIALOG(object)->session);
    G_OBJECT_CLASS(lac_bulk_dialog_parent_class)->dispose(object);
}

static void lac_bulk_dialog_finalize(GObject *object)
{
    LacBulkDialog *self = LAC_BULK_DIALOG(object);

    g_array_unref(self->rows);
    g_array_unref(self->choices);
    g_strfreev(self->fields);
    g_object_unref(self->model);
    lac_pool_clear(&self->shown);
    G_OBJECT_CLASS(lac_bulk_dialog_parent_class)->finalize(object);
}

static void lac_bulk_dialog_class_init(LacBulkDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = lac_bulk_dialog_dispose;
    G_OBJECT_CLASS(class)->finalize = lac_bulk_dialog_finalize;
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("pairs/lac-bulk-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, heading);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, apply);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, find);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, text);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, field);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, column);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, spelling);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, options);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, match_case);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, whole_words);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, regex);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, summary);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, view);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, before);
    gtk_widget_class_bind_template_child(widget, LacBulkDialog, after);
    gtk_widget_class_bind_template_callback(widget, apply);
    gtk_widget_class_bind_template_callback(widget, preview);
    gtk_widget_class_bind_template_callback(widget, column_chosen);
}

static void lac_bulk_dialog_init(LacBulkDialog *self)
{
    g_autoptr(GtkListItemFactory) before = NULL;
    g_autoptr(GtkListItemFactory) after = NULL;

    self->choices = g_array_new(FALSE, FALSE, sizeof(Choice));
    self->runner = lac_runner_new(self);
    self->model = lac_rows_new(GTK_SELECTION_NONE);
    self->shown = LAC_POOL_INIT;
    gtk_widget_init_template(GTK_WIDGET(self));

    before = lac_rows_new_factory(self->model, NULL, fill_before, self);
    after = lac_rows_new_factory(self->model, NULL, fill_after, self);
    gtk_column_view_column_set_factory(self->before, before);
    gtk_column_view_column_set_factory(self->after, after);
    gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(self->model));
}
