#include "common/compat.h"

#include "config.h"

#include <glib/gi18n-lib.h>

#define FOLDER_KEY "lac-save-folder"

G_GNUC_BEGIN_IGNORE_DEPRECATIONS

typedef struct {
    GWeakRef owner;
    LacFileFunc chosen;
} FileRequest;

static GtkWindow *window_of(gpointer widget)
{
    return GTK_WINDOW(gtk_widget_get_root(widget));
}

static void file_chosen(GtkNativeDialog *dialog, int response, FileRequest *request)
{
    g_autoptr(GObject) owner = g_weak_ref_get(&request->owner);

    if (owner != NULL && response == GTK_RESPONSE_ACCEPT) {
        g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog));

        if (file != NULL && g_file_peek_path(file) != NULL)
            request->chosen(owner, g_file_peek_path(file));
        else
            lac_alert(owner, _("Not a Local File"), _("Choose a file on this computer."));
    }
    g_weak_ref_clear(&request->owner);
    g_free(request);
    g_object_unref(dialog);
}

void lac_set_save_folder(GtkWindow *window, const char *folder)
{
    g_object_set_data_full(G_OBJECT(window), FOLDER_KEY, g_strdup(folder), g_free);
}

static GFile *save_folder(GtkWindow *window)
{
    const char *folder;

    while (gtk_window_get_transient_for(window) != NULL)
        window = gtk_window_get_transient_for(window);
    folder = g_object_get_data(G_OBJECT(window), FOLDER_KEY);
    if (folder == NULL)
        folder = g_get_user_special_dir(G_USER_DIRECTORY_DOCUMENTS);
    return g_file_new_for_path(
        folder != NULL && g_file_test(folder, G_FILE_TEST_IS_DIR) ? folder : g_get_home_dir());
}

void lac_choose_file(gpointer owner, const char *title, const char *suggested_name,
                     GtkFileFilter *filter, LacFileFunc chosen)
{
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        title, window_of(owner),
        suggested_name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL,
        NULL);
    FileRequest *request = g_new(FileRequest, 1);

    g_weak_ref_init(&request->owner, owner);
    request->chosen = chosen;
    if (suggested_name != NULL) {
        g_autoptr(GFile) folder = save_folder(window_of(owner));

        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), folder, NULL);
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), suggested_name);
    }
    if (filter != NULL) {
        g_autoptr(GtkFileFilter) all = gtk_file_filter_new();

        gtk_file_filter_set_name(all, _("All Files"));
        gtk_file_filter_add_pattern(all, "*");
        gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(dialog), filter);
        gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(dialog), all);
        g_object_unref(filter);
    }
    g_signal_connect(dialog, "response", G_CALLBACK(file_chosen), request);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

void lac_alert(gpointer widget, const char *heading, const char *body)
{
    GtkWidget *dialog = adw_message_dialog_new(window_of(widget), heading, body);

    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void lac_confirm(gpointer owner, const char *heading, const char *body, const char *verb,
                 void (*confirmed)(gpointer owner))
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window_of(owner), heading, body));

    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "confirm", verb, NULL);
    adw_message_dialog_set_response_appearance(dialog, "confirm", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "close");
    g_signal_connect_object(dialog, "response::confirm", G_CALLBACK(confirmed), owner,
                            G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

void lac_launch_file(gpointer widget, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);

    gtk_show_uri(window_of(widget), uri, GDK_CURRENT_TIME);
}

GdkRGBA lac_widget_color(gpointer widget)
{
    GdkRGBA color;

    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &color);
    return color;
}

GdkRGBA lac_named_color(gpointer widget, const char *name)
{
    GdkRGBA color;

    if (!gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &color))
        return lac_widget_color(widget);
    return color;
}

void lac_scroll_list(GtkWidget *view, guint row)
{
    /* A column view holds the list view that has the action. */
    if (GTK_IS_COLUMN_VIEW(view)) {
        view = gtk_widget_get_first_child(view);
        while (!GTK_IS_LIST_VIEW(view))
            view = gtk_widget_get_next_sibling(view);
    }
    gtk_widget_activate_action(view, "list.scroll-to-item", "u", row);
}

/* GTK 4.8 keeps the sorted column private, so it is found by which sorter gets asked. */
static GtkColumnViewColumn *asked_column;

static int note_column(gconstpointer a, gconstpointer b, gpointer column)
{
    asked_column = column;
    return -1;
}

void lac_column_make_sortable(GtkColumnViewColumn *column)
{
    g_autoptr(GtkSorter) sorter = GTK_SORTER(gtk_custom_sorter_new(note_column, column, NULL));

    gtk_column_view_column_set_sorter(column, sorter);
}

GtkColumnViewColumn *lac_column_view_sorted_by(GtkColumnView *view, gboolean *descending)
{
    GtkSorter *sorter = gtk_column_view_get_sorter(view);

    asked_column = NULL;
    *descending = gtk_sorter_compare(sorter, view, sorter) == GTK_ORDERING_LARGER;
    return asked_column;
}

void lac_add_style_sheet(const char *resource)
{
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();

    gtk_css_provider_load_from_resource(provider, resource);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static gboolean mend_button_name(GSignalInvocationHint *hint, guint n_values, const GValue *values,
                                 gpointer unused)
{
    GtkWidget *widget = g_value_get_object(values);
    GtkWidget *whole = gtk_widget_get_parent(widget);

    if (GTK_IS_TOGGLE_BUTTON(widget) && (GTK_IS_MENU_BUTTON(whole) || GTK_IS_DROP_DOWN(whole)))
        gtk_accessible_update_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                       whole, NULL, -1);
    else if (GTK_IS_BUTTON(widget) && gtk_button_get_use_underline(GTK_BUTTON(widget)) &&
             gtk_button_get_label(GTK_BUTTON(widget)) != NULL)
        gtk_accessible_reset_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL);
    return TRUE;
}

void lac_mend_button_names(void)
{
    g_type_class_unref(g_type_class_ref(GTK_TYPE_WIDGET));
    g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, mend_button_name,
                               NULL, NULL);
}

/* Returns the row of a list view or a column view that holds the focus, or NULL. */
static GtkWidget *focused_row(GtkWindow *window)
{
    for (GtkWidget *row = gtk_window_get_focus(window); row != NULL && !GTK_IS_NATIVE(row);
         row = gtk_widget_get_parent(row)) {
        if (GTK_IS_LIST_VIEW(gtk_widget_get_parent(row)))
            return gtk_widget_get_native(row) == GTK_NATIVE(window) ? row : NULL;
    }
    return NULL;
}

static void tab_out_of_list(GtkWindow *window, GtkDirectionType direction)
{
    GtkWidget *row = focused_row(window);

    if (row == NULL || (direction != GTK_DIR_TAB_FORWARD && direction != GTK_DIR_TAB_BACKWARD))
        return;
    g_signal_stop_emission_by_name(window, "move-focus");
    if (gtk_widget_child_focus(row, direction))
        return;

    GtkWidget *list = gtk_widget_get_parent(row);

    gtk_widget_set_can_focus(list, FALSE);
    GTK_WIDGET_GET_CLASS(window)->move_focus(GTK_WIDGET(window), direction);
    gtk_widget_set_can_focus(list, TRUE);
}

void lac_let_tab_leave_lists(GtkWindow *window)
{
    g_signal_connect(window, "move-focus", G_CALLBACK(tab_out_of_list), NULL);
}

void lac_present_dialog(gpointer widget, GtkWindow *dialog)
{
    GtkEventController *keys = gtk_shortcut_controller_new();

    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(dialog), keys);
    lac_let_tab_leave_lists(dialog);
    gtk_window_set_transient_for(dialog, window_of(widget));
    gtk_window_set_destroy_with_parent(dialog, TRUE);
    gtk_window_set_modal(dialog, TRUE);
    gtk_window_present(dialog);
}

void lac_show_about(gpointer widget)
{
    adw_show_about_window(window_of(widget), "application-name", "Lacuna", "application-icon",
                          LAC_APP_ID, "version", LAC_VERSION, "developer-name",
                          _("The Lacuna project"), "comments",
                          _("Curate translation lexicons, and see what they lack."), "license-type",
                          GTK_LICENSE_GPL_3_0, "translator-credits", _("translator-credits"), NULL);
}

G_GNUC_END_IGNORE_DEPRECATIONS
