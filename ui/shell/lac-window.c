#include "common/compat.h"
#include "common/settings.h"
#include "compare/lac-compare-dialog.h"
#include "coverage/lac-coverage-page.h"
#include "history/lac-history-dialog.h"
#include "lookup/lac-lookup-page.h"
#include "pairs/lac-pair-dialog.h"
#include "pairs/lac-pairs-page.h"
#include "review/lac-review-page.h"
#include "shell/lac-languages-dialog.h"
#include "shell/lac-welcome.h"
#include "shell/lac-window-private.h"
#include "shell/sample.h"
#include "stats/lac-stats-page.h"
#include "transfer/advice.h"
#include "transfer/lac-export-dialog.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(LacWindow, lac_window, ADW_TYPE_APPLICATION_WINDOW)

static const struct {
    const char *name;
    const char *title;
    const char *icon;
    GType (*get_type)(void);
} page_kinds[] = {
    {"pairs", N_("Pairs"), "view-list-symbolic", lac_pairs_page_get_type},
    {"coverage", N_("Coverage"), "lac-coverage-symbolic", lac_coverage_page_get_type},

    {"lookup", N_("Lookup"), "system-search-symbolic", lac_lookup_page_get_type},
    {"review", N_("Review"), "tools-check-spelling-symbolic", lac_review_page_get_type},
    {"statistics", N_("Statistics"), "lac-statistics-symbolic", lac_stats_page_get_type},
};

static gboolean has_languages(LacWindow *self)
{
    return self->session != NULL && lac_session_get_direction(self->session).from != LAC_NONE;
}

/* Pages */

/* Returns the page, which is made if it is new, or NULL if there is no such page. */
static LacPage *get_page(LacWindow *self, const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(page_kinds) && has_languages(self); i++) {
        GtkWidget *slot = adw_view_stack_get_child_by_name(self->pages, page_kinds[i].name);

        if (g_strcmp0(name, page_kinds[i].name) != 0)
            continue;
        if (adw_bin_get_child(ADW_BIN(slot)) == NULL)
            adw_bin_set_child(ADW_BIN(slot), g_object_new(page_kinds[i].get_type(), "session",
                                                          self->session, NULL));
        return LAC_PAGE(adw_bin_get_child(ADW_BIN(slot)));
    }
    return NULL;
}

static void drop_pages(LacWindow *self)
{
    for (GtkWidget *slot = gtk_widget_get_first_child(GTK_WIDGET(self->pages)); slot != NULL;
         slot = gtk_widget_get_next_sibling(slot))
        adw_bin_set_child(ADW_BIN(slot), NULL);
}

static void enter_page(LacWindow *self)
{
    const char *name = adw_view_stack_get_visible_child_name(self->pages);
    LacPage *page = get_page(self, name);

    if (page == NULL)
        return;
    lac_page_focus_entry(page);
    g_settings_set_string(lac_settings(), "page", name);
}

static void show_page(LacWindow *self, const char *name, const char *text, const char *other)
{
    LacPage *page = get_page(self, name);

    if (page == NULL)
        return;
    adw_view_stack_set_visible_child_name(self->pages, name);
    if (text != NULL)
        lac_page_open(page, text, other);
}

/* Messages */

static void dismiss_toast(LacWindow *self)
{
    if (self->toast != NULL)
        adw_toast_dismiss(self->toast);
    g_clear_weak_pointer(&self->toast);
}

static void toast_dismissed(LacWindow *self, AdwToast *toast)
{
    if (self->toast == toast)
        g_clear_weak_pointer(&self->toast);
}

static void show_message(LacWindow *self, const char *message, gboolean undoable)
{
    g_autofree char *markup = g_markup_escape_text(message, -1);
    AdwToast *toast = adw_toast_new(g_strdelimit(markup, "\n", ' '));

    dismiss_toast(self);
    g_set_weak_pointer(&self->toast, toast);
    g_signal_connect_object(toast, "dismissed", G_CALLBACK(toast_dismissed), self,
                            G_CONNECT_SWAPPED);
    if (undoable) {
        adw_toast_set_button_label(toast, _("_Undo"));
        adw_toast_set_action_name(toast, "win.undo");
    }
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void show_error(LacWindow *self, const char *heading, const char *message)
{
    g_autofree char *text = lac_without_options(message);

    self->closing = FALSE;
    lac_alert(self, heading, text);
}

/* State */

static void update_actions(LacWindow *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean open = self->session != NULL && !self->provisional;
    gboolean read_only = open && !lac_session_is_writable(self->session);
    gboolean writable = open && !read_only;
    gboolean filled = has_languages(self);

    gtk_revealer_set_reveal_child(self->read_only, read_only);
    gtk_widget_action_set_enabled(widget, "win.import", !read_only);
    gtk_widget_action_set_enabled(widget, "win.import-installed", !read_only);
    gtk_widget_action_set_enabled(widget, "win.languages", writable);
    gtk_widget_action_set_enabled(widget, "win.history", open);
    gtk_widget_action_set_enabled(widget, "win.undo",
                                  writable && lac_session_get_undo(self->session) != NULL);
    gtk_widget_action_set_enabled(widget, "win.redo",
                                  writable && lac_session_get_redo(self->session) != NULL);
    gtk_widget_action_set_enabled(widget, "win.add-pair", writable && filled);

    gtk_widget_action_set_enabled(widget, "win.export", filled);
    gtk_widget_action_set_enabled(widget, "win.compare", filled);
    gtk_widget_action_set_enabled(widget, "win.find", filled);
    gtk_widget_action_set_enabled(widget, "win.page", filled);
    gtk_widget_action_set_enabled(
        widget, "win.swap", filled && lac_session_get_direction(self->session).to != LAC_NONE);
}

void lac_window_update(LacWindow *self)
{
    gboolean filled = has_languages(self);
    gboolean was_filled = g_str_equal(gtk_stack_get_visible_child_name(self->views), "pages");
    g_autofree char *name = NULL;

    self->provisional = self->provisional && !filled;
    if (self->session != NULL && !self->provisional) {
        name = lac_session_name(self->session);
        lac_recent_add(self->session);
    }
    gtk_window_set_title(GTK_WINDOW(self), name != NULL ? name : "Lacuna");
    adw_view_switcher_title_set_title(self->title,
                                      filled ? "" : gtk_window_get_title(GTK_WINDOW(self)));
    adw_view_switcher_title_set_view_switcher_enabled(self->title, filled);
    lac_direction_button_show(self->direction, filled ? self->session : NULL);
    update_actions(self);

    if (filled) {
        gtk_stack_set_visible_child_name(self->views, "pages");
        if (!was_filled)
            enter_page(self);
        return;
    }
    drop_pages(self);
    if (lac_runner_is_busy(self->opener) && self->session == NULL)
        gtk_stack_set_visible_child_name(self->views, "opening");
    else
        gtk_stack_set_visible_child_name(self->views, name != NULL ? "empty" : "welcome");
}

static void session_changed(LacWindow *self)
{
    /* Its button would now undo another step than it names. */
    if (self->toast != NULL && adw_toast_get_action_name(self->toast) != NULL)
        dismiss_toast(self);
    lac_window_update(self);
}

static void writer_changed(LacWindow *self)
{
    if (self->closing && !lac_runner_is_busy(lac_session_get_writer(self->session)))
        gtk_window_close(GTK_WINDOW(self));
    else
        lac_window_files_settle(self);
}

/* Pairs */

/* The Pairs page if it is the one on screen, or else NULL. */
static LacPairsPage *shown_pairs(LacWindow *self)
{
    return g_str_equal(adw_view_stack_get_visible_child_name(self->pages), "pairs")
               ? LAC_PAIRS_PAGE(get_page(self, "pairs"))
               : NULL;
}

static void show_pair(LacWindow *self, guint pair)
{
    show_page(self, "pairs", NULL, NULL);
    lac_pairs_page_show_pair(shown_pairs(self), pair);
}

static void edit_pair(LacWindow *self, guint pair)
{
    lac_present_dialog(self, lac_pair_dialog_new_to_edit(self->session, pair));
}

static void add_pair(LacWindow *self, const char *source, const char *target)
{
    if (lac_session_is_writable(self->session))
        lac_present_dialog(self, lac_pair_dialog_new_to_add(self->session, source, target));
}

/* The sample lies in a hidden folder, and that of a read-only lexicon is seldom the user's own. */
static void choose_save_folder(LacWindow *self)
{
    const char *path = lac_lexicon_path(lac_session_get_lexicon(self->session));
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *sample = lac_sample_path();

    lac_set_save_folder(
        GTK_WINDOW(self),
        lac_session_is_writable(self->session) && !g_str_equal(path, sample) ? folder : NULL);
}

void lac_window_set_session(LacWindow *self, LacSession *session)
{
    static const struct {
        const char *signal;
        GCallback handler;
    } requests[] = {
        {"changed", G_CALLBACK(session_changed)}, {"show-page", G_CALLBACK(show_page)},
        {"show-pair", G_CALLBACK(show_pair)},     {"edit-pair", G_CALLBACK(edit_pair)},
        {"add-pair", G_CALLBACK(add_pair)},       {"message", G_CALLBACK(show_message)},
        {"report", G_CALLBACK(show_error)},
    };

    if (self->session != NULL) {
        g_signal_handlers_disconnect_by_data(self->session, self);
        g_signal_handlers_disconnect_by_data(lac_session_get_writer(self->session), self);
        g_clear_object(&self->session);
    }
    self->session = session;
    if (session == NULL)
        return;

    lac_recent_restore(session);
    choose_save_folder(self);
    for (guint i = 0; i < G_N_ELEMENTS(requests); i++)
        g_signal_connect_swapped(session, requests[i].signal, requests[i].handler, self);
    g_signal_connect_object(session, "watch", G_CALLBACK(lac_job_bar_watch), self->job_bar,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(lac_session_get_writer(session), "notify::busy",
                             G_CALLBACK(writer_changed), self);
    lac_session_watch(session, lac_session_get_writer(session));
}

LacSession *lac_window_get_session(LacWindow *self)
{
    return self->session;
}

/* Actions */

static void go_to_page(GtkWidget *widget, const char *action, GVariant *parameter)
{
    show_page(LAC_WINDOW(widget), g_variant_get_string(parameter, NULL), NULL, NULL);
}

static void find(GtkWidget *widget, const char *action, GVariant *parameter)
{
    enter_page(LAC_WINDOW(widget));
}

static void undo(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_session_undo(LAC_WINDOW(widget)->session);
}

static void redo(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_session_redo(LAC_WINDOW(widget)->session);
}

static void swap(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LacSession *session = LAC_WINDOW(widget)->session;
    LacDirection direction = lac_session_get_direction(session);

    lac_session_set_direction(session, (LacDirection){direction.to, direction.from});
}

static void edit_languages(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_present_dialog(widget, lac_languages_dialog_new(LAC_WINDOW(widget)->session));
}

static void new_pair(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LacWindow *self = LAC_WINDOW(widget);

    if (shown_pairs(self) != NULL)
        lac_pairs_page_start_pair(shown_pairs(self));
    else
        add_pair(self, NULL, NULL);
}

static void show_history(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_present_dialog(widget, lac_history_dialog_new(LAC_WINDOW(widget)->session));
}

static void export(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LacPairsPage *pairs = shown_pairs(LAC_WINDOW(widget));
    GArray *filtered = pairs != NULL ? lac_pairs_page_get_filtered(pairs) : NULL;

    lac_present_dialog(widget, lac_export_dialog_new(LAC_WINDOW(widget)->session, filtered));
}

static void compare(GtkWidget *widget, const char *action, GVariant *parameter)
{

    lac_present_dialog(widget, lac_compare_dialog_new(LAC_WINDOW(widget)->session));
}

/* Ctrl+Z belongs to the text that is being typed, unless that is only a query. */
static gboolean travel_by_key(GtkWidget *widget, GVariant *arguments, gpointer action)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(widget));

    if (focus != NULL &&
        (GTK_IS_TEXT_VIEW(focus) ||
         (GTK_IS_TEXT(focus) && !GTK_IS_SEARCH_ENTRY(gtk_widget_get_parent(focus)))))
        return FALSE;
    gtk_widget_activate_action(widget, action, NULL);
    return TRUE;
}

static void add_keys(LacWindow *self)
{
    static char undo_action[] = "win.undo", redo_action[] = "win.redo";
    GtkShortcutController *keys = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());

    gtk_shortcut_controller_add_shortcut(
        keys, gtk_shortcut_new(gtk_shortcut_trigger_parse_string("<Control>z"),
                               gtk_callback_action_new(travel_by_key, undo_action, NULL)));
    gtk_shortcut_controller_add_shortcut(
        keys, gtk_shortcut_new(gtk_shortcut_trigger_parse_string("<Control><Shift>z|<Control>y"),
                               gtk_callback_action_new(travel_by_key, redo_action, NULL)));
    for (guint i = 0; i < G_N_ELEMENTS(page_kinds); i++)
        gtk_shortcut_controller_add_shortcut(
            keys, gtk_shortcut_new_with_arguments(
                      gtk_keyval_trigger_new(GDK_KEY_1 + i, GDK_ALT_MASK),
                      gtk_named_action_new("win.page"), "s", page_kinds[i].name));
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(keys), GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(keys));
}

/* The window's life */

/* Editors have handed in their text by now, in handlers of their own. */
static gboolean lac_window_close_request(GtkWindow *window)
{
    LacWindow *self = LAC_WINDOW(window);
    int width, height;

    self->closing =
        self->session != NULL && lac_runner_is_busy(lac_session_get_writer(self->session));
    if (self->closing)
        return TRUE;

    gtk_window_get_default_size(window, &width, &height);
    g_settings_set(lac_settings(), "window-size", "(ii)", width, height);
    g_settings_set_boolean(lac_settings(), "window-maximized", gtk_window_is_maximized(window));
    return GTK_WINDOW_CLASS(lac_window_parent_class)->close_request(window);
}

LacWindow *lac_window_new(GtkApplication *application)
{
    return g_object_new(LAC_TYPE_WINDOW, "application", application, NULL);
}

static void lac_window_dispose(GObject *object)
{
    LacWindow *self = LAC_WINDOW(object);

    lac_window_set_session(self, NULL);
    g_clear_weak_pointer(&self->toast);
    g_clear_weak_pointer(&self->filling_dialog);
    g_queue_clear_full(&self->imports, g_free);
    G_OBJECT_CLASS(lac_window_parent_class)->dispose(object);
}

static void lac_window_class_init(LacWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = lac_window_dispose;
    GTK_WINDOW_CLASS(class)->close_request = lac_window_close_request;

    g_type_ensure(LAC_TYPE_DIRECTION_BUTTON);
    g_type_ensure(LAC_TYPE_JOB_BAR);
    g_type_ensure(LAC_TYPE_WELCOME);
    gtk_widget_class_set_template_from_resource(widget_class, LAC_RESOURCE("shell/lac-window.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacWindow, title);
    gtk_widget_class_bind_template_child(widget_class, LacWindow, direction);
    gtk_widget_class_bind_template_child(widget_class, LacWindow, read_only);
    gtk_widget_class_bind_template_child(widget_class, LacWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, LacWindow, views);
    gtk_widget_class_bind_template_child(widget_class, LacWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, LacWindow, job_bar);

    gtk_widget_class_install_action(widget_class, "win.page", "s", go_to_page);
    gtk_widget_class_install_action(widget_class, "win.find", NULL, find);
    gtk_widget_class_install_action(widget_class, "win.undo", NULL, undo);
    gtk_widget_class_install_action(widget_class, "win.redo", NULL, redo);
    gtk_widget_class_install_action(widget_class, "win.swap", NULL, swap);
    gtk_widget_class_install_action(widget_class, "win.languages", NULL, edit_languages);
    gtk_widget_class_install_action(widget_class, "win.add-pair", NULL, new_pair);
    gtk_widget_class_install_action(widget_class, "win.history", NULL, show_history);
    gtk_widget_class_install_action(widget_class, "win.export", NULL, export);
    gtk_widget_class_install_action(widget_class, "win.compare", NULL, compare);
    lac_window_files_class_init(widget_class);
}

static void lac_window_init(LacWindow *self)
{
    g_autofree char *page = g_settings_get_string(lac_settings(), "page");
    int width, height;

    gtk_widget_init_template(GTK_WIDGET(self));
    g_settings_get(lac_settings(), "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
    if (g_settings_get_boolean(lac_settings(), "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));

    for (guint i = 0; i < G_N_ELEMENTS(page_kinds); i++)
        adw_view_stack_add_titled_with_icon(self->pages, adw_bin_new(), page_kinds[i].name,
                                            _(page_kinds[i].title), page_kinds[i].icon);
    if (adw_view_stack_get_child_by_name(self->pages, page) != NULL)
        adw_view_stack_set_visible_child_name(self->pages, page);
    g_signal_connect_object(self->pages, "notify::visible-child", G_CALLBACK(enter_page), self,
                            G_CONNECT_SWAPPED);

    add_keys(self);
    lac_let_tab_leave_lists(GTK_WINDOW(self));
    lac_window_files_init(self);
    lac_window_update(self);
}
