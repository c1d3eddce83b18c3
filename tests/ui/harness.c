#include "ui/harness.h"

#include "common/compat.h"
#include "common/settings.h"
#include "config.h"
#include "shell/lac-application.h"
#include "shell/lac-window.h"

#define PATIENCE (60 * G_TIME_SPAN_SECOND)

static GtkApplication *application;
static char *next_choice;

void ui_start(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program);
    g_autofree char *schemas = g_build_filename(folder, "..", "..", "data", NULL);
    g_autoptr(GError) error = NULL;

    g_setenv("GSETTINGS_SCHEMA_DIR", schemas, TRUE);
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_setenv("GDK_BACKEND", "x11", TRUE);
    g_setenv("GSK_RENDERER", "cairo", TRUE);
    g_setenv("GTK_A11Y", "test", TRUE);
    g_setenv("GIO_USE_VFS", "local", TRUE);
    g_setenv("GDK_DEBUG", "gl-disable", TRUE);
    g_setenv("ADW_DISABLE_PORTAL", "1", TRUE);
    g_setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);

    application = GTK_APPLICATION(lac_application_new(G_APPLICATION_NON_UNIQUE));
    g_application_register(G_APPLICATION(application), NULL, &error);
    g_assert_no_error(error);
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                 FALSE, "gtk-font-name", "Cantarell 11", "gtk-decoration-layout", ":close", NULL);
}

void ui_init(int *argc, char ***argv)
{
    /* GTK finds its icons and image types before the tests hide the system's folders. */
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    ui_start();
    g_content_type_set_mime_dirs(NULL);
    support_init(argc, argv);
}

void ui_pause(gint64 start)
{
    g_assert_cmpint(g_get_monotonic_time() - start, <, PATIENCE);
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(1000);
}

static void set_flag(gboolean *flag)
{
    *flag = TRUE;
}

static void wait_for_frame(GtkWidget *window)
{
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(window));
    gboolean painted = FALSE;
    gulong handler = g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(set_flag), &painted);

    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    UI_WAIT_UNTIL(painted || !gtk_widget_get_mapped(window));
    g_signal_handler_disconnect(clock, handler);
}

void ui_wait(void)
{
    do {
        GListModel *windows = gtk_window_get_toplevels();

        UI_WAIT_UNTIL(!lac_runner_any_busy() && !g_main_context_pending(NULL));
        for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
            g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);

            if (gtk_widget_get_mapped(window))
                wait_for_frame(window);
        }
        UI_WAIT_UNTIL(!g_main_context_pending(NULL));
    } while (lac_runner_any_busy());
}

GtkWindow *ui_open_path(const char *path)
{
    LacWindow *window = lac_window_new(application);

    if (path != NULL)
        lac_window_open(window, path);
    gtk_window_present(GTK_WINDOW(window));
    ui_wait();
    return GTK_WINDOW(window);
}

void ui_forget_settings(void)
{
    g_autoptr(GSettingsSchema) schema = NULL;
    g_auto(GStrv) keys = NULL;

    g_object_get(lac_settings(), "settings-schema", &schema, NULL);
    keys = g_settings_schema_list_keys(schema);
    for (guint i = 0; keys[i] != NULL; i++)
        g_settings_reset(lac_settings(), keys[i]);
}

GtkWindow *ui_open(const char *from, const char *to, const char *rows)
{
    g_autofree char *path = support_path("Glossary.lacuna");
    g_autoptr(GError) error = NULL;
    LacLexicon *lexicon;
    LacEdit *edit;

    for (guint copy = 2; g_file_test(path, G_FILE_TEST_EXISTS); copy++) {
        g_autofree char *name = g_strdup_printf("Glossary %u.lacuna", copy);

        g_free(path);
        path = support_path(name);
    }
    lexicon = lac_lexicon_create(path, &error);
    g_assert_no_error(error);
    edit = support_begin(lexicon, "Start");
    lac_edit_add_language(edit, from, &error);
    if (to != NULL)
        lac_edit_add_language(edit, to, &error);
    g_assert_no_error(error);
    support_stage(edit, rows);
    support_commit(edit);
    lac_edit_free(edit);
    lac_lexicon_unref(lexicon);
    ui_forget_settings();
    return ui_open_path(path);
}

GtkWindow *ui_open_sample(void)
{
    GtkWindow *window;

    ui_forget_settings();
    window = ui_open_path(NULL);
    ui_activate(window, "win.sample");
    return window;
}

static gboolean stage_rows(LacEdit *edit, gpointer rows, LacProgress *progress, GError **error)
{
    support_stage(edit, rows);
    return TRUE;
}

void ui_add(GtkWindow *window, const char *rows)
{
    lac_session_change(
        ui_session(window),
        (LacChange){.name = "Add rows", .edit = stage_rows, .data = (gpointer)rows, .quiet = TRUE});
    ui_wait();
}

void ui_close(GtkWindow *window)
{
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    gtk_window_close(window);
    UI_WAIT_UNTIL(window == NULL);
    ui_wait();
}

LacSession *ui_session(GtkWindow *window)
{
    g_assert_nonnull(lac_window_get_session(LAC_WINDOW(window)));
    return lac_window_get_session(LAC_WINDOW(window));
}

gpointer ui_page(GtkWindow *window, const char *name)
{
    GtkWidget *slot = adw_view_stack_get_child_by_name(ui_find(window, "pages"), name);

    g_assert_nonnull(slot);
    lac_session_show_page(ui_session(window), name, NULL, NULL);
    ui_wait();
    return adw_bin_get_child(ADW_BIN(slot));
}

gpointer ui_dialog(GtkWindow *window)
{
    GListModel *windows = gtk_window_get_toplevels();
    GtkWindow *top = window;

    /* A dialog is made after the window that it covers. */
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) other = g_list_model_get_item(windows, i);
        GtkWindow *parent = gtk_window_get_transient_for(other);

        if ((parent == top || parent == window) && gtk_widget_get_visible(GTK_WIDGET(other)))
            top = other;
    }
    return top != window ? top : NULL;
}

GtkWidget *ui_next_widget(gpointer root, GtkWidget *widget)
{
    if (gtk_widget_get_first_child(widget) != NULL)
        return gtk_widget_get_first_child(widget);
    while (widget != root && gtk_widget_get_next_sibling(widget) == NULL)
        widget = gtk_widget_get_parent(widget);
    return widget != root ? gtk_widget_get_next_sibling(widget) : NULL;
}

/* Ids are unique within one template only, so the outermost wins. */
gpointer ui_find(gpointer root, const char *id)
{
    GtkWidget *best = NULL;
    guint best_depth = G_MAXUINT;

    for (GtkWidget *widget = root; widget != NULL; widget = ui_next_widget(root, widget)) {
        guint depth = 0;

        if (g_strcmp0(gtk_buildable_get_buildable_id(GTK_BUILDABLE(widget)), id) != 0)
            continue;
        for (GtkWidget *above = widget; above != root;) {
            above = gtk_widget_get_parent(above);
            depth += above != root && !g_str_has_prefix(G_OBJECT_TYPE_NAME(above), "Gtk");
        }
        if (depth < best_depth) {
            best = widget;
            best_depth = depth;
        }
    }
    if (best == NULL)
        g_error("No widget has the id “%s”", id);
    return best;
}

gpointer ui_find_type(gpointer root, GType type)
{
    for (GtkWidget *widget = root; widget != NULL; widget = ui_next_widget(root, widget)) {
        if (G_TYPE_CHECK_INSTANCE_TYPE(widget, type) && gtk_widget_get_mapped(widget))
            return widget;
    }
    return NULL;
}

static const char *text_of(GtkWidget *widget)
{
    if (GTK_IS_LABEL(widget))
        return gtk_label_get_text(GTK_LABEL(widget));
    if (GTK_IS_INSCRIPTION(widget))
        return gtk_inscription_get_text(GTK_INSCRIPTION(widget));
    return GTK_IS_EDITABLE(widget) ? gtk_editable_get_text(GTK_EDITABLE(widget)) : NULL;
}

gpointer ui_find_text(gpointer root, const char *text)
{
    for (GtkWidget *widget = root; widget != NULL; widget = ui_next_widget(root, widget)) {
        if (gtk_widget_get_mapped(widget) && text_of(widget) != NULL &&
            strstr(text_of(widget), text) != NULL)
            return widget;
    }
    return NULL;
}

void ui_type(gpointer widget, const char *text)
{
    gtk_widget_grab_focus(widget);
    if (GTK_IS_TEXT_VIEW(widget))
        gtk_text_buffer_set_text(gtk_text_view_get_buffer(widget), text, -1);
    else
        gtk_editable_set_text(widget, text);
    if (GTK_IS_EDITABLE(widget))
        gtk_editable_set_position(widget, -1);
    ui_wait();
}

void ui_select(gpointer view, guint first, guint count)
{
    g_autoptr(GtkSelectionModel) model = NULL;

    g_object_get(view, "model", &model, NULL);
    g_assert_true(gtk_selection_model_select_range(model, first, count, TRUE));
    ui_wait();
}

void ui_click(gpointer root, const char *label)
{
    for (GtkWidget *widget = root; widget != NULL; widget = ui_next_widget(root, widget)) {
        GtkWidget *target = widget;

        if (!gtk_widget_get_mapped(widget) ||
            (g_strcmp0(text_of(widget), label) != 0 &&
             g_strcmp0(gtk_widget_get_tooltip_text(widget), label) != 0))
            continue;
        while (target != NULL && !GTK_IS_BUTTON(target) && !GTK_IS_CHECK_BUTTON(target) &&
               !GTK_IS_LIST_BOX_ROW(target))
            target = gtk_widget_get_parent(target);
        if (target == NULL)
            continue;
        g_assert_true(gtk_widget_is_sensitive(target));
        if (GTK_IS_BUTTON(target))
            g_signal_emit_by_name(target, "clicked");
        else
            gtk_widget_activate(target);
        ui_wait();
        return;
    }
    g_error("Nothing to click is called “%s”", label);
}

void ui_activate(gpointer widget, const char *action)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) parameter = NULL;

    g_assert_true(g_action_parse_detailed_name(action, &name, &parameter, NULL));
    g_assert_true(gtk_widget_activate_action_variant(widget, name, parameter));
    ui_wait();
}

void ui_will_choose(const char *path)
{
    g_assert_null(next_choice);
    next_choice = g_strdup(path);
}

/* The linker puts this in the place of lac_choose_file(). */
__typeof__(lac_choose_file) __wrap_lac_choose_file;

void __wrap_lac_choose_file(gpointer owner, const char *title, const char *suggested_name,
                            GtkFileFilter *filter, LacFileFunc chosen)
{
    g_autofree char *path = g_steal_pointer(&next_choice);

    g_assert_nonnull(path);
    g_clear_object(&filter);
    chosen(owner, path);
}

void ui_screenshot(gpointer window, const char *name)
{
    const char *folder = g_getenv("LACUNA_SCREENSHOTS");

    if (folder == NULL)
        return;

    g_autofree char *path = g_strdup_printf("%s/%s.png", folder, name);
    g_autoptr(GdkPaintable) picture = gtk_widget_paintable_new(window);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    g_autoptr(GskRenderNode) node = NULL;
    g_autoptr(GdkTexture) texture = NULL;

    gtk_widget_queue_draw(window);
    ui_wait();
    graphene_rect_t area = GRAPHENE_RECT_INIT(0, 0, gdk_paintable_get_intrinsic_width(picture),
                                              gdk_paintable_get_intrinsic_height(picture));
    gdk_paintable_snapshot(picture, snapshot, area.size.width, area.size.height);
    node = gtk_snapshot_free_to_node(snapshot);
    texture = gsk_renderer_render_texture(gtk_native_get_renderer(window), node, &area);
    g_assert_true(gdk_texture_save_to_png(texture, path));
}
