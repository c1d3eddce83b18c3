#include "shell/lac-preferences.h"

#include "common/lac-page.h"
#include "common/settings.h"

struct _LacPreferences {
    AdwWindow parent_instance;
    AdwComboRow *style;
    GtkSwitch *reopen;
};

G_DEFINE_FINAL_TYPE(LacPreferences, lac_preferences, ADW_TYPE_WINDOW)

static void style_chosen(AdwComboRow *row)
{
    g_settings_set_enum(lac_settings(), "style", (int)adw_combo_row_get_selected(row));
}

static void lac_preferences_class_init(LacPreferencesClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                LAC_RESOURCE("shell/lac-preferences.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacPreferences, style);
    gtk_widget_class_bind_template_child(widget_class, LacPreferences, reopen);
}

static void lac_preferences_init(LacPreferences *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    adw_combo_row_set_selected(self->style, g_settings_get_enum(lac_settings(), "style"));
    g_signal_connect(self->style, "notify::selected", G_CALLBACK(style_chosen), NULL);
    g_settings_bind(lac_settings(), "reopen", self->reopen, "active", G_SETTINGS_BIND_DEFAULT);
}
