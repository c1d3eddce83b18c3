#include "shell/lac-languages-dialog.h"

#include "text/language.h"

#include <glib/gi18n-lib.h>

struct _LacLanguagesDialog {
    AdwWindow parent_instance;
    GtkListBox *rows; /* one AdwEntryRow for each language, in their order */
    GtkButton *apply;
    GtkLabel *problem;

    LacSession *session;
};

G_DEFINE_FINAL_TYPE(LacLanguagesDialog, lac_languages_dialog, ADW_TYPE_WINDOW)

/* Returns the tag that a row means: "" if it is blank, and NULL if it means none. */
static char *tag_of(gpointer row)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(row)));
    char *tag;

    if (*text == '\0')
        return g_strdup("");
    tag = lac_language_guess(text);
    return tag != NULL ? tag : lac_language_normalize(text);
}

static void check_rows(LacLanguagesDialog *self)
{
    gboolean all_valid = TRUE, any = FALSE;
    GtkListBoxRow *row;

    for (int i = 0; (row = gtk_list_box_get_row_at_index(self->rows, i)) != NULL; i++) {
        g_autofree char *tag = tag_of(row);
        g_autofree char *title = NULL;

        if (tag == NULL)
            title = g_strdup(_("Not a known name or code"));
        else if (*tag == '\0')
            title = g_strdup_printf(_("Language %d"), i + 1);
        else
            title = lac_language_name(tag);
        adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
        all_valid &= tag != NULL;
        any |= tag != NULL && *tag != '\0';
    }
    gtk_widget_set_sensitive(GTK_WIDGET(self->apply), all_valid && any);
    gtk_widget_set_visible(GTK_WIDGET(self->problem), FALSE);
}

static GtkWidget *add_row(LacLanguagesDialog *self, const char *tag)
{
    GtkWidget *row = g_object_new(ADW_TYPE_ENTRY_ROW, "text", tag, "use-markup", FALSE,
                                  "activates-default", TRUE, NULL);

    gtk_list_box_append(self->rows, row);
    g_signal_connect_swapped(row, "changed", G_CALLBACK(check_rows), self);
    check_rows(self);
    return row;
}

static void add_language(LacLanguagesDialog *self)
{
    gtk_widget_grab_focus(add_row(self, ""));
}

static gboolean write_languages(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    guint32 n_old = lac_edit_n_languages(edit);
    GPtrArray *tags = data;

    /* Two languages may trade their names, so each first gives up the one that it has. */
    for (guint32 i = 0; i < MIN(n_old, tags->len); i++) {
        g_autofree char *spare = g_strdup_printf("und-x-spare%u", i);
        const char *tag = tags->pdata[i];

        if (*tag != '\0' && !g_str_equal(tag, lac_edit_language(edit, i)) &&
            !lac_edit_rename_language(edit, i, spare, error))
            return FALSE;
    }
    for (guint32 i = 0; i < tags->len; i++) {
        const char *tag = tags->pdata[i];

        if (*tag != '\0' && (i < n_old ? !lac_edit_rename_language(edit, i, tag, error)
                                       : lac_edit_add_language(edit, tag, error) == LAC_NONE))
            return FALSE;
    }
    return TRUE;
}

static void languages_written(gpointer dialog, gpointer data, const GError *error)
{
    LacLanguagesDialog *self = dialog;

    if (error == NULL) {
        gtk_window_close(dialog);
        return;
    }
    gtk_label_set_text(self->problem, error->message);
    gtk_widget_set_visible(GTK_WIDGET(self->problem), TRUE);
}

static void apply(LacLanguagesDialog *self)
{
    GPtrArray *tags = g_ptr_array_new_with_free_func(g_free);
    GtkListBoxRow *row;

    for (int i = 0; (row = gtk_list_box_get_row_at_index(self->rows, i)) != NULL; i++)
        g_ptr_array_add(tags, tag_of(row));
    lac_session_change(
        self->session,
        (LacChange){.name = _("Name the languages"),
                    .edit = write_languages,
                    .data = tags,
                    .free = (GDestroyNotify)g_ptr_array_unref,
                    .done = languages_written,
                    .owner = self,
                    .quiet = lac_session_get_direction(self->session).from == LAC_NONE,
                    .shows_errors = TRUE});
}

GtkWindow *lac_languages_dialog_new(LacSession *session)
{
    LacLanguagesDialog *self = g_object_new(LAC_TYPE_LANGUAGES_DIALOG, NULL);
    LacSnapshot *snapshot = lac_session_get_snapshot(session);
    guint32 count = lac_snapshot_n_languages(snapshot);

    self->session = g_object_ref(session);
    for (guint32 i = 0; i < MAX(count, 2); i++) {
        const char *tag = i < count ? lac_snapshot_language(snapshot, i) : LAC_UNNAMED_SOURCE;

        add_row(self, lac_language_is_unnamed(tag) ? "" : tag);
    }
    if (count == 0)
        gtk_button_set_label(self->apply, _("C_reate"));
    gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_row_at_index(self->rows, 0)));
    return GTK_WINDOW(self);
}

static void lac_languages_dialog_finalize(GObject *object)
{
    g_object_unref(LAC_LANGUAGES_DIALOG(object)->session);
    G_OBJECT_CLASS(lac_languages_dialog_parent_class)->finalize(object);
}

static void lac_languages_dialog_class_init(LacLanguagesDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_languages_dialog_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LAC_RESOURCE("shell/lac-languages-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacLanguagesDialog, rows);
    gtk_widget_class_bind_template_child(widget_class, LacLanguagesDialog, apply);
    gtk_widget_class_bind_template_child(widget_class, LacLanguagesDialog, problem);
    gtk_widget_class_bind_template_callback(widget_class, apply);
    gtk_widget_class_bind_template_callback(widget_class, add_language);
}

static void lac_languages_dialog_init(LacLanguagesDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
