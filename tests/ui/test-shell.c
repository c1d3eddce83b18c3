#include "common/settings.h"
#include "coverage/lac-coverage-view-private.h"
#include "pairs/lac-pair-table.h"
#include "shell/lac-window.h"
#include "ui/harness.h"

#include <glib/gstdio.h>
#include <signal.h>

static const char *const pages[] = {"pairs", "coverage", "lookup", "review", "statistics"};

static char *path_of(GtkWindow *window)
{
    return g_strdup(lac_lexicon_path(lac_session_get_lexicon(ui_session(window))));
}

static void close_dialog(GtkWindow *window)
{
    gtk_window_close(ui_dialog(window));
    ui_wait();
}

static void test_new(void)
{
    g_autofree char *path = support_path("Mine.lacuna");
    GtkWindow *window = ui_open_path(NULL);

    /* Nothing is left of a lexicon that was given up. */
    ui_will_choose(path);
    ui_click(window, "New…");
    ui_click(ui_dialog(window), "Cancel");
    g_assert_null(lac_window_get_session(LAC_WINDOW(window)));
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));

    ui_will_choose(path);
    ui_click(window, "New…");
    ui_type(ui_find_type(ui_dialog(window), ADW_TYPE_ENTRY_ROW), "German");
    ui_click(ui_dialog(window), "Create");
    g_assert_cmpstr(lac_snapshot_language(lac_session_get_snapshot(ui_session(window)), 0), ==,
                    "de");
    ui_close(window);
    g_assert_true(lac_is_lexicon_file(path));
}

static void drop(GtkWindow *window, const char *path)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(ui_find(window, "toasts"));
    g_autoptr(GObject) target = g_list_model_get_item(controllers, 0);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_auto(GValue) value = G_VALUE_INIT;
    gboolean taken = FALSE;

    g_value_set_boxed(g_value_init(&value, GDK_TYPE_FILE_LIST), &(GSList){file});
    g_signal_emit_by_name(target, "drop", &value, 0.0, 0.0, &taken);
    g_assert_true(taken);
    ui_wait();
}

static void test_drop(void)
{
    g_autofree char *table = support_write("terms.csv", "en,pt\ntree,árvore\n", -1);
    g_autofree char *path = NULL;
    GtkWindow *window;

    g_mkdir_with_parents(g_get_home_dir(), 0700);
    ui_forget_settings();
    g_settings_set_string(lac_settings(), "page", "review");
    window = ui_open_path(NULL);
    drop(window, table);
    ui_click(ui_dialog(window), "Import");
    g_assert_nonnull(ui_find_text(ui_dialog(window), "/terms.lacuna"));
    if (ui_dialog(window) != NULL)
        close_dialog(window);
    g_assert_nonnull(ui_find_text(window, "árvore"));
    path = path_of(window);
    g_assert_true(g_str_has_suffix(path, "/terms.lacuna"));
    ui_close(window);

    window = ui_open_path(NULL);
    drop(window, path);
    g_assert_nonnull(ui_find_text(window, "English → Portuguese"));
    ui_close(window);
}

static void assert_refused(GtkWindow *window, const char *path, const char *name)
{
    lac_window_open(LAC_WINDOW(window), path);
    ui_wait();
    g_assert_nonnull(ui_find_text(ui_dialog(window), name));
    close_dialog(window);
    g_assert_nonnull(ui_find_text(window, "árvore"));
}

static void test_bad_files(void)
{
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
    g_autofree char *path = path_of(window);
    g_autofree char *missing = support_path("<gone>.lacuna");
    g_autofree char *text = support_write("text.lacuna", "no lexicon", -1);
    g_autofree char *binary = support_write("binary.tsv", "\x7f\0\1\2\0\3\xff\0\0\4", 10);
    g_autofree char *contents = NULL;
    g_autofree char *cut = NULL;
    gsize length = 0;

    g_assert_true(g_file_get_contents(path, &contents, &length, NULL));
    cut = support_write("cut.lacuna", contents, (gssize)length / 3);
    assert_refused(window, missing, "<gone>.lacuna");
    assert_refused(window, text, "text.lacuna");
    assert_refused(window, cut, "cut.lacuna");
    assert_refused(window, binary, "binary.tsv");
    ui_close(window);
}

static void test_errors_name_no_option(void)
{
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
    g_autoptr(GError) error =
        g_error_new_literal(LAC_ERROR, LAC_ERROR_INVALID, "a.csv:3: Bad. Use --encoding.");

    lac_session_report(ui_session(window), "Failed", error);
    g_assert_cmpstr(adw_message_dialog_get_body(ui_dialog(window)), ==, "a.csv:3: Bad.");
    close_dialog(window);
    ui_close(window);
}

static void test_remembers(void)
{
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
    int width, height;

    ui_activate(window, "app.preferences");
    adw_combo_row_set_selected(ui_find(ui_dialog(window), "style"), 2);
    g_assert_true(adw_style_manager_get_dark(adw_style_manager_get_default()));
    close_dialog(window);
    ui_activate(window, "win.swap");
    ui_page(window, "lookup");
    gtk_window_set_default_size(window, 900, 640);
    UI_WAIT_UNTIL(gtk_widget_get_width(GTK_WIDGET(window)) <= 900);
    ui_close(window);

    window = ui_open_path(NULL);
    gtk_window_get_default_size(window, &width, &height);
    g_assert_cmpint(width, ==, 900);
    ui_click(window, "Glossary");
    g_assert_nonnull(ui_find_text(window, "Portuguese → English"));
    g_assert_cmpstr(adw_view_stack_get_visible_child_name(ui_find(window, "pages")), ==, "lookup");
    ui_close(window);

    window = ui_open_path(NULL);
    ui_click(window, "Remove From List");
    g_assert_null(ui_find_text(window, "Glossary"));
    ui_close(window);
}

static GtkTextView *coverage_text(GtkWindow *window, LacSide side)
{
    return GTK_TEXT_VIEW(
        lac_coverage_view_get_text(ui_find(ui_page(window, "coverage"), "view"), side));
}

static void test_remembers_pages(void)
{
    GtkWindow *window = ui_open(
        "en", "pt",
        "oak\tcarvalho\tcandidate\noat\taveia\tcandidate\noar\tremo\nelm\tulmeiro\tcandidate\n");
    g_autofree char *path = path_of(window);
    GtkWidget *page = ui_page(window, "pairs");
    g_autofree char *text = NULL;
    GArray *rows;

    ui_activate(page, "table.sort::source");
    ui_activate(page, "table.descending");
    ui_type(ui_find(page, "filter"), "oa");
    gtk_drop_down_set_selected(ui_find(page, "kind"), 1 + LAC_STATUS_CANDIDATE);
    ui_type(coverage_text(window, LAC_TARGET), "um carvalho\nvelho");
    ui_activate(ui_page(window, "review"), "review.show::candidates");
    ui_close(window);

    window = ui_open_path(path);
    g_assert_nonnull(ui_find_text(window, "3 Candidates"));
    text = lac_marked_text_get_text(LAC_MARKED_TEXT(coverage_text(window, LAC_TARGET)));
    g_assert_cmpstr(text, ==, "um carvalho\nvelho");
    rows = lac_pair_table_get_rows(ui_find(ui_page(window, "pairs"), "table"));
    g_assert_cmpmem(rows->data, rows->len * sizeof(guint32), ((guint32[]){1, 0}),
                    2 * sizeof(guint32));
    ui_close(window);

    /* No text is kept of a lexicon that was taken off the list. */
    lac_recent_remove(path);
    window = ui_open_path(path);
    g_assert_cmpint(
        gtk_text_buffer_get_char_count(gtk_text_view_get_buffer(coverage_text(window, LAC_TARGET))),
        ==, 0);
    ui_close(window);
}

static void assert_disabled(GtkWindow *window, const char *label)
{
    GtkWidget *widget = ui_find_text(window, label);

    if (widget == NULL || gtk_widget_is_sensitive(widget))
        g_test_fail_printf("No disabled control is called “%s”", label);
}

static void test_read_only(void)
{
    GtkWindow *window =
        ui_open("en", "pt", "cork  oak\tsobreiro\ntree\tárvore\noat\taveia\tcandidate\n");
    g_autofree char *path = path_of(window);
    GtkWidget *page;

    ui_close(window);
    g_assert_no_errno(g_chmod(path, 0444));
    window = ui_open_path(path);
    g_assert_nonnull(ui_find_text(window, "This lexicon is read-only"));
    page = ui_page(window, "pairs");
    ui_select(ui_find(page, "view"), 0, 1);
    g_assert_false(gtk_widget_is_sensitive(ui_find(page, "editor")));
    g_assert_true(adw_expander_row_get_expanded(ui_find(ui_find(page, "editor"), "more")));
    ui_activate(page, "pairs.remove");
    ui_activate(window, "win.undo");
    ui_screenshot(window, "read-only");

    lac_session_show_page(ui_session(window), "lookup", "tree", NULL);
    ui_wait();
    assert_disabled(window, "Add…");
    lac_session_show_page(ui_session(window), "coverage", "leaf", "folha");
    ui_wait();
    ui_activate(ui_page(window, "coverage"), "coverage.next-gap");
    assert_disabled(window, "Add Pair");
    page = ui_page(window, "review");
    g_assert_false(gtk_widget_is_sensitive(ui_find(page, "clean")));
    ui_activate(page, "review.show::candidates");
    assert_disabled(window, "Accept");
    ui_activate(ui_find(page, "accept"), "queue.reject");
    ui_activate(ui_find(page, "chart"), "thresholds.accept");
    ui_activate(ui_find(page, "chart"), "thresholds.reject");
    g_assert_null(ui_dialog(window));
    ui_close(window);
}

/* Does what the key would, by the shortcuts of @widget itself. */
static void press(GtkWidget *widget, const char *key)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    g_autoptr(GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string(key);

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) keys = g_list_model_get_item(controllers, i);

        for (guint k = 0;
             GTK_IS_SHORTCUT_CONTROLLER(keys) && k < g_list_model_get_n_items(G_LIST_MODEL(keys));
             k++) {
            g_autoptr(GtkShortcut) shortcut = g_list_model_get_item(G_LIST_MODEL(keys), k);

            if (gtk_shortcut_trigger_equal(trigger, gtk_shortcut_get_trigger(shortcut))) {
                gtk_shortcut_action_activate(gtk_shortcut_get_action(shortcut), 0, widget, NULL);
                return;
            }
        }
    }
    g_assert_not_reached();
}

static void test_quit_from_dialogs(void)
{
    static const char *const dialogs[] = {"win.history", "win.show-help-overlay", "win.export"};

    for (guint i = 0; i < G_N_ELEMENTS(dialogs); i++) {
        GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
        g_autoptr(GtkWidget) dialog = NULL;

        ui_activate(window, dialogs[i]);
        dialog = g_object_ref(ui_dialog(window));
        press(dialog, "<Control>q");
        g_clear_object(&dialog);
        ui_wait();
        g_assert_null(gtk_application_get_windows(GTK_APPLICATION(g_application_get_default())));
    }
}

static gboolean file_holds(const char *path, const char *text)
{
    g_autofree char *contents = NULL;

    return g_file_get_contents(path, &contents, NULL, NULL) && strstr(contents, text) != NULL;
}

/* Runs the program itself, since the harness keeps settings in memory. It has no session bus. */
static void test_remembers_without_bus(void)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_autofree char *program = g_test_build_filename(G_TEST_BUILT, "..", "app", "lacuna", NULL);
    g_autofree char *config = support_path("config");
    g_autofree char *store = g_build_filename(config, "glib-2.0", "settings", "keyfile", NULL);
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
    g_autofree char *path = path_of(window);
    g_autoptr(GSubprocess) child = NULL;

    ui_close(window);
    g_subprocess_launcher_unsetenv(launcher, "GSETTINGS_BACKEND");
    g_subprocess_launcher_setenv(launcher, "XDG_CONFIG_HOME", config, TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_CACHE_HOME", config, TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_RUNTIME_DIR", config, TRUE);
    g_subprocess_launcher_unsetenv(launcher, "XDG_DATA_DIRS");
    child = g_subprocess_launcher_spawn(launcher, NULL, program, path, NULL);
    g_assert_nonnull(child);
    UI_WAIT_UNTIL(file_holds(store, "Glossary.lacuna"));
    g_subprocess_send_signal(child, SIGTERM);
    g_assert_true(g_subprocess_wait_check(child, NULL, NULL));
    g_assert_true(file_holds(store, "window-size"));
}

static gboolean run_until_stopped(gpointer unused, LacProgress *progress, GError **error)
{
    lac_progress_begin(progress, "Long work");
    while (lac_progress_check(progress, error))
        g_usleep(1000);
    return FALSE;
}

static void test_stop_meets_shown_job(void)
{
    static const LacJobKind endless = {run_until_stopped};
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
    LacRunner *brief = lac_runner_new(window), *slow = lac_runner_new(window);
    GtkWidget *bar = ui_find(window, "job_bar");

    lac_session_watch(ui_session(window), brief);
    lac_session_watch(ui_session(window), slow);
    lac_runner_start(slow, &endless, NULL);
    UI_WAIT_UNTIL(ui_find_text(bar, "Long work") != NULL);
    lac_runner_start(brief, &endless, NULL);
    g_signal_emit_by_name(ui_find_type(bar, GTK_TYPE_BUTTON), "clicked");
    g_assert_false(lac_progress_check(lac_runner_get_progress(slow), NULL));
    g_assert_true(lac_progress_check(lac_runner_get_progress(brief), NULL));
    ui_close(window);
}

static void test_toast_spares_switcher(void)
{
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
    GtkWidget *switcher;

    gtk_window_set_default_size(window, 700, 600);
    UI_WAIT_UNTIL(gtk_widget_get_width(GTK_WIDGET(window)) <= 700);
    switcher = ui_find_type(window, ADW_TYPE_VIEW_SWITCHER_BAR);
    g_assert_nonnull(switcher);
    g_assert_false(gtk_widget_is_ancestor(switcher, ui_find(window, "toasts")));
    ui_close(window);

    window = ui_open_path(NULL);
    g_assert_null(ui_find_type(window, ADW_TYPE_VIEW_SWITCHER_BAR));
    ui_close(window);
}

static gboolean tab_ends_in(GtkWindow *window, GtkDirectionType direction, GtkWidget *widget)
{
    g_signal_emit_by_name(window, "move-focus", direction);
    return gtk_widget_is_ancestor(gtk_window_get_focus(window), widget);
}

static void test_tab_leaves_lists(void)
{
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\nleaf\tfolha\nroot\traiz\n");
    GtkWidget *table = ui_find(ui_page(window, "pairs"), "view");

    g_assert_true(gtk_widget_child_focus(table, GTK_DIR_TAB_FORWARD));
    g_assert_false(tab_ends_in(window, GTK_DIR_TAB_FORWARD, table));
    g_assert_true(tab_ends_in(window, GTK_DIR_TAB_BACKWARD, table));
    g_assert_false(tab_ends_in(window, GTK_DIR_TAB_BACKWARD, table));
    ui_close(window);
}

static gboolean is_control(GtkWidget *widget)
{
    switch (gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(widget))) {
    case GTK_ACCESSIBLE_ROLE_BUTTON:
    case GTK_ACCESSIBLE_ROLE_CHECKBOX:
    case GTK_ACCESSIBLE_ROLE_COMBO_BOX:
    case GTK_ACCESSIBLE_ROLE_RADIO:
    case GTK_ACCESSIBLE_ROLE_SEARCH_BOX:
    case GTK_ACCESSIBLE_ROLE_SLIDER:
    case GTK_ACCESSIBLE_ROLE_SPIN_BUTTON:
    case GTK_ACCESSIBLE_ROLE_SWITCH:
    case GTK_ACCESSIBLE_ROLE_TAB:
    case GTK_ACCESSIBLE_ROLE_TEXT_BOX:
        return TRUE;
    default:
        return ADW_IS_ENTRY_ROW(widget) || (gtk_widget_get_focusable(widget) &&
                                            g_str_has_prefix(G_OBJECT_TYPE_NAME(widget), "Lac"));
    }
}

/* The parts that the toolkit builds into its own controls are not ours to name. */
static gboolean is_inner_part(GtkWidget *widget)
{
    GType wholes[] = {GTK_TYPE_MENU_BUTTON, GTK_TYPE_DROP_DOWN, GTK_TYPE_SPIN_BUTTON,
                      ADW_TYPE_COMBO_ROW, ADW_TYPE_ENTRY_ROW};

    if (GTK_IS_TOGGLE_BUTTON(widget) && gtk_widget_get_mapped(widget))
        return FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(wholes); i++) {
        if (gtk_widget_get_ancestor(gtk_widget_get_parent(widget), wholes[i]) != NULL)
            return gtk_widget_get_ancestor(widget, GTK_TYPE_POPOVER) == NULL || i > 0;
    }
    return ADW_IS_EXPANDER_ROW(widget) ||
           (GTK_IS_SWITCH(widget) && !gtk_widget_get_visible(widget));
}

/* Some controls get their name from the lexicon, when they are first shown. */
static gboolean awaits_name(GtkWidget *widget)
{
    return !gtk_widget_get_mapped(widget) &&
           (GTK_IS_ENTRY(widget) || gtk_widget_get_first_child(widget) == NULL);
}

static void check_names(gpointer root)
{
    for (GtkWidget *widget = gtk_widget_get_first_child(root); widget != NULL;
         widget = ui_next_widget(root, widget)) {
        GtkAccessible *accessible = GTK_ACCESSIBLE(widget);
        g_autoptr(GString) place = NULL;

        if (!is_control(widget) || is_inner_part(widget) || awaits_name(widget) ||

            gtk_test_accessible_has_property(accessible, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
            gtk_test_accessible_has_relation(accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY))
            continue;
        place = g_string_new(NULL);
        for (GtkWidget *above = widget; above != root; above = gtk_widget_get_parent(above)) {
            if (above == widget || !g_str_has_prefix(G_OBJECT_TYPE_NAME(above), "Gtk"))
                g_string_append_printf(place, " %s", G_OBJECT_TYPE_NAME(above));
        }
        g_test_fail();
        g_test_message("No accessible name:%s", place->str);
    }
}

static void check_window(gpointer window, const char *name)
{
    int width = 0, height = 0;

    check_names(window);
    gtk_widget_measure(window, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    gtk_widget_measure(window, GTK_ORIENTATION_VERTICAL, MAX(width, 800), &height, NULL, NULL,
                       NULL);
    if (width > 800 || height > 600) {
        g_test_fail();
        g_test_message("%s needs %d × %d", name, width, height);
    }
    ui_screenshot(window, name);
}

static void check_dialog(GtkWindow *window, gpointer widget, const char *action)
{
    ui_activate(widget, action);
    check_window(ui_dialog(window), action);
    close_dialog(window);
}

/* Goes through every page, every view within it and every dialog, with large text in 800 × 600. */
static void test_every_view(void)
{
    static const char *const dialogs[] = {"win.languages",  "win.history",  "win.export",
                                          "win.compare",    "win.add-pair", "win.import-installed",
                                          "app.preferences"};
    g_autofree char *table = support_write("terms.csv", "ar,zh\nشجرة,树\n", -1);
    GtkWindow *window;
    GtkWidget *pairs;
    guint n_views = 0;

    g_object_set(gtk_settings_get_default(), "gtk-xft-dpi", 120 * 1024, NULL);
    window = ui_open("ar", "zh", "شجرة\t树\nشجرة اللواحق\t后缀树\tcandidate\nورقة  الشجر\t叶子\n");
    gtk_window_set_default_size(window, 800, 600);
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
        GtkWidget *page = ui_page(window, pages[i]);

        if (i < 3)
            lac_session_show_page(ui_session(window), pages[i], "شجرة", "树根");
        ui_wait();
        check_window(window, pages[i]);
        for (GtkWidget *tab = page; tab != NULL; tab = ui_next_widget(page, tab)) {
            g_autofree char *name = NULL;

            if (gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(tab)) !=
                    GTK_ACCESSIBLE_ROLE_TAB ||
                !gtk_widget_get_mapped(tab) || gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(tab)))
                continue;
            name = g_strdup_printf("%s-%u", pages[i], ++n_views);
            g_signal_emit_by_name(tab, "clicked");
            ui_wait();
            check_window(window, name);
        }
    }
    for (guint i = 0; i < G_N_ELEMENTS(dialogs); i++)
        check_dialog(window, window, dialogs[i]);
    ui_will_choose(table);
    check_dialog(window, window, "win.import");
    ui_activate(window, "win.compare");
    ui_will_choose(table);
    ui_click(ui_dialog(window), "Choose a File…");
    check_window(ui_dialog(window), "differences");
    close_dialog(window);
    pairs = ui_page(window, "pairs");
    ui_select(ui_find(pairs, "view"), 0, 2);
    check_window(window, "selection");
    check_dialog(window, pairs, "pairs.replace");
    ui_close(window);
    g_object_set(gtk_settings_get_default(), "gtk-xft-dpi", 96 * 1024, NULL);
}

static void test_help(void)
{
    GtkWindow *window = ui_open_path(NULL);

    ui_activate(window, "win.show-help-overlay");
    g_assert_true(GTK_IS_SHORTCUTS_WINDOW(ui_dialog(window)));
    g_assert_nonnull(ui_find_text(ui_dialog(window), "General"));
    ui_screenshot(ui_dialog(window), "shortcuts");
    close_dialog(window);
    ui_activate(window, "app.about");
    g_assert_nonnull(ui_find_text(ui_dialog(window), "The Lacuna project"));
    close_dialog(window);
    ui_close(window);
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    g_test_add_func("/shell/new", test_new);
    g_test_add_func("/shell/drop", test_drop);
    g_test_add_func("/shell/bad-files", test_bad_files);
    g_test_add_func("/shell/errors-name-no-option", test_errors_name_no_option);
    g_test_add_func("/shell/remembers", test_remembers);
    g_test_add_func("/shell/remembers-pages", test_remembers_pages);
    g_test_add_func("/shell/read-only", test_read_only);
    g_test_add_func("/shell/quit-from-dialogs", test_quit_from_dialogs);
    g_test_add_func("/shell/remembers-without-bus", test_remembers_without_bus);
    g_test_add_func("/shell/stop-meets-shown-job", test_stop_meets_shown_job);
    g_test_add_func("/shell/toast-spares-switcher", test_toast_spares_switcher);
    g_test_add_func("/shell/tab-leaves-lists", test_tab_leaves_lists);
    g_test_add_func("/shell/every-view", test_every_view);
    g_test_add_func("/shell/help", test_help);
    return g_test_run();
}
