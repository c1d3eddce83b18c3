#include "shell/lac-welcome.h"

#include "common/lac-page.h"
#include "common/settings.h"

#include <glib/gi18n-lib.h>

struct _LacWelcome {
    AdwBin parent_instance;
    GtkWidget *recent_group;
    GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE(LacWelcome, lac_welcome, ADW_TYPE_BIN)

static void forget(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *path = g_variant_dup_bytestring(parameter, NULL);

    lac_recent_remove(path);
}

static GtkWidget *recent_row(const char *path)
{
    g_autofree char *name = lac_lexicon_title(path);
    g_autofree char *folder = lac_lexicon_folder(path);
    g_autofree char *subtitle = g_markup_escape_text(folder, -1);
    g_autofree char *title = g_markup_escape_text(name, -1);
    GtkWidget *row =
        g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle, "title-lines", 1,
                     "subtitle-lines", 1, "activatable", TRUE, "action-target",
                     g_variant_new_bytestring(path), "action-name", "win.open-recent", NULL);
    GtkWidget *button = g_object_new(
        GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "tooltip-text",
        _("Remove From List"), "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, "action-target",
        g_variant_new_bytestring(path), "action-name", "welcome.forget", NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Remove From List"), -1);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
    return row;
}

static void list_recent(LacWelcome *self)
{
    g_autoptr(GPtrArray) paths = lac_recent_list();
    GtkListBoxRow *row;

    while ((row = gtk_list_box_get_row_at_index(self->recent, 0)) != NULL)
        gtk_list_box_remove(self->recent, GTK_WIDGET(row));
    for (guint i = 0; i < paths->len; i++)
        gtk_list_box_append(self->recent, recent_row(paths->pdata[i]));
    gtk_widget_set_visible(self->recent_group, paths->len > 0);
}

static void lac_welcome_class_init(LacWelcomeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class, LAC_RESOURCE("shell/lac-welcome.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacWelcome, recent_group);
    gtk_widget_class_bind_template_child(widget_class, LacWelcome, recent);
    gtk_widget_class_install_action(widget_class, "welcome.forget", "ay", forget);
}

static void lac_welcome_init(LacWelcome *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_object(lac_settings(), "changed::recent-lexicons", G_CALLBACK(list_recent),
                            self, G_CONNECT_SWAPPED);
    list_recent(self);
}
