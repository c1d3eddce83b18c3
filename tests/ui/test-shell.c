#include "ui/harness.h"

static void test_new(void)
{
    g_autofree char *path = support_path("Mine.lacuna");
    GtkWindow *window = ui_open_path(NULL);

    ui_screenshot(window, "welcome");
    ui_will_choose(path);
    ui_click(window, "New…");
    ui_type(ui_find_type(ui_dialog(window), ADW_TYPE_ENTRY_ROW), "German");
    ui_screenshot(ui_dialog(window), "languages");
    ui_click(ui_dialog(window), "Create");
    g_assert_cmpstr(lac_snapshot_language(lac_session_get_snapshot(ui_session(window)), 0), ==,
                    "de");
    ui_close(window);
    g_assert_true(lac_is_lexicon_file(path));
    window = ui_open("en", "pt", "tree\tárvore\n");
    g_assert_nonnull(ui_find_text(window, "English → Portuguese"));
    ui_screenshot(window, "open");
    ui_close(window);
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    g_test_add_func("/shell/new", test_new);
    return g_test_run();
}
