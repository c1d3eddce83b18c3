#include "shell/lac-application.h"

#include "common/compat.h"
#include "common/settings.h"
#include "config.h"
#include "shell/lac-preferences.h"
#include "shell/lac-window.h"

#include <glib-unix.h>
#include <glib/gi18n-lib.h>

#define QUIT_KEY "<Control>q"

struct _LacApplication {
    AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(LacApplication, lac_application, ADW_TYPE_APPLICATION)

static const struct {
    const char *action;
    const char *key;
} accelerators[] = {
    {"app.quit", QUIT_KEY},          {"app.preferences", "<Control>comma"},
    {"win.new", "<Control>n"},       {"win.open", "<Control>o"},
    {"win.import", "<Control>i"},    {"win.export", "<Control>e"},
    {"win.find", "<Control>f"},      {"win.swap", "<Control>t"},
    {"win.add-pair", "<Control>p"},  {"win.history", "<Control><Shift>h"},
    {"win.languages", "<Control>l"}, {"window.close", "<Control>w"},
};

/* Closing, unlike g_application_quit(), lets each window write what was typed. */
static void quit(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(self));

    for (GList *link = windows; link != NULL; link = link->next)
        gtk_window_close(link->data);
}

static gboolean terminate(gpointer self)
{
    quit(NULL, NULL, self);
    return G_SOURCE_REMOVE;
}

/* The key's event holds on to the dialog, and GTK 4.8 crashes if that outlives its parent. */
static gboolean quit_by_key(GtkWidget *dialog, GVariant *arguments, gpointer self)
{
    g_idle_add(terminate, self);
    return TRUE;
}

/* Accelerators reach only the application's own windows, and the toolkit makes dialogs too. */
static gboolean let_dialog_quit(GSignalInvocationHint *hint, guint n_values, const GValue *values,
                                gpointer self)
{
    GtkWidget *widget = g_value_get_object(values);

    if (GTK_IS_WINDOW(widget) && !LAC_IS_WINDOW(widget)) {
        GtkEventController *keys = gtk_shortcut_controller_new();

        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(keys),
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(QUIT_KEY),
                             gtk_callback_action_new(quit_by_key, self, NULL)));
        gtk_widget_add_controller(widget, keys);
    }
    return TRUE;
}

static void show_preferences(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    lac_present_dialog(gtk_application_get_active_window(self),
                       g_object_new(LAC_TYPE_PREFERENCES, NULL));
}

static void show_about(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    lac_show_about(gtk_application_get_active_window(self));
}

static void load_styles(void)
{
    g_auto(GStrv) folders = g_resources_enumerate_children(LAC_RESOURCE(""), 0, NULL);

    for (guint i = 0; folders[i] != NULL; i++) {
        g_autofree char *path = g_strconcat(LAC_RESOURCE(""), folders[i], "style.css", NULL);

        if (g_resources_get_info(path, 0, NULL, NULL, NULL))
            lac_add_style_sheet(path);
    }
}

static void apply_style(GSettings *settings)
{
    static const AdwColorScheme schemes[] = {ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                             ADW_COLOR_SCHEME_FORCE_DARK};

    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       schemes[g_settings_get_enum(settings, "style")]);
}

static void lac_application_startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        {"quit", quit},
        {"preferences", show_preferences},
        {"about", show_about},
    };

    /* dconf can store nothing without a session bus, as in a container or over SSH. */
    if (g_application_get_dbus_connection(application) == NULL)
        g_setenv("GSETTINGS_BACKEND", "keyfile", FALSE);

    G_APPLICATION_CLASS(lac_application_parent_class)->startup(application);
    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    for (guint i = 0; i < G_N_ELEMENTS(accelerators); i++) {
        const char *keys[] = {accelerators[i].key, NULL};

        gtk_application_set_accels_for_action(GTK_APPLICATION(application), accelerators[i].action,
                                              keys);
    }
    gtk_window_set_default_icon_name(LAC_APP_ID);
    load_styles();
    lac_mend_button_names();
    g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, let_dialog_quit,
                               application, NULL);

    g_signal_connect(lac_settings(), "changed::style", G_CALLBACK(apply_style), NULL);
    apply_style(lac_settings());
    g_unix_signal_add(SIGTERM, terminate, application);
    g_unix_signal_add(SIGINT, terminate, application);
}

static void lac_application_activate(GApplication *application)
{
    GtkWindow *window = gtk_application_get_active_window(GTK_APPLICATION(application));

    if (window == NULL) {
        g_autoptr(GPtrArray) recent = lac_recent_list();

        window = GTK_WINDOW(lac_window_new(GTK_APPLICATION(application)));
        if (recent->len > 0 && g_settings_get_boolean(lac_settings(), "reopen"))
            lac_window_reopen(LAC_WINDOW(window), recent->pdata[0]);
    }
    gtk_window_present(window);
}

/* Files from outside never go into a lexicon that happens to be open. */
static void lac_application_open(GApplication *application, GFile **files, int count,
                                 const char *hint)
{
    LacWindow *window = NULL;

    for (int i = 0; i < count; i++) {
        g_autofree char *uri = g_file_get_uri(files[i]);
        const char *path = g_file_peek_path(files[i]) != NULL ? g_file_peek_path(files[i]) : uri;
        LacWindow *holder = lac_window_find(GTK_APPLICATION(application), path);

        if (holder == NULL) {
            if (window == NULL)
                window = lac_window_new(GTK_APPLICATION(application));
            holder = window;
            lac_window_open(window, path);
        }
        gtk_window_present(GTK_WINDOW(holder));
    }
}

/* Cancelled jobs still hold their lexicons, whose files are whole only once they are closed. */
static void lac_application_shutdown(GApplication *application)
{
    while (lac_runner_any_busy())
        g_main_context_iteration(NULL, TRUE);
    G_APPLICATION_CLASS(lac_application_parent_class)->shutdown(application);
}

static int lac_application_handle_local_options(GApplication *application, GVariantDict *options)
{
    if (!g_variant_dict_contains(options, "version"))
        return -1;
    g_print("lacuna %s\n", LAC_VERSION);
    return 0;
}

LacApplication *lac_application_new(GApplicationFlags flags)
{
    return g_object_new(LAC_TYPE_APPLICATION, "application-id", LAC_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN | flags, NULL);
}

static void lac_application_class_init(LacApplicationClass *class)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(class);

    application_class->startup = lac_application_startup;
    application_class->activate = lac_application_activate;
    application_class->open = lac_application_open;
    application_class->shutdown = lac_application_shutdown;
    application_class->handle_local_options = lac_application_handle_local_options;
}

static void lac_application_init(LacApplication *self)
{
    g_set_application_name("Lacuna");
    g_application_add_main_option(G_APPLICATION(self), "version", 0, G_OPTION_FLAG_NONE,
                                  G_OPTION_ARG_NONE, _("Show the version"), NULL);
    g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[FILE…]"));
    g_application_set_option_context_summary(G_APPLICATION(self),
                                             _("Opens a lexicon, or imports any other file."));
}
