#include "ui/harness.h"

#define ROWS                                                                               \
    "tree\tárvore\ntree\tpau\tforbidden\nthree\ttrês\nsuffix tree\tárvore de sufixos\n" \
    "grant\tbolsa\ngrunt\tgrunhido\nflew\tvoou\nform\tforma\nfrom\tde\n<b>&\t<i>\n"

static gpointer entry_of(gpointer page)
{
    return ui_find(page, "entry");
}

static const char *headword_of(gpointer page)
{
    GtkWidget *headword = ui_find(page, "headword");

    return gtk_widget_get_mapped(headword) ? gtk_label_get_text(GTK_LABEL(headword)) : NULL;
}

static void press(gpointer widget, guint key)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
    gboolean handled = FALSE;

    for (guint i = 0; i < g_list_model_get_n_items(controllers) && !handled; i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);

        if (GTK_IS_EVENT_CONTROLLER_KEY(controller))
            g_signal_emit_by_name(controller, "key-pressed", key, 0, 0, &handled);
    }
    g_assert_true(handled);
    ui_wait();
}

/* Presses Enter in the search box, and again on the row that this leads to. */
static gpointer edit_first_translation(GtkWindow *window, gpointer page)
{
    g_signal_emit_by_name(entry_of(page), "activate");
    ui_wait();
    g_assert_true(gtk_widget_activate(gtk_window_get_focus(window)));
    ui_wait();
    g_assert_nonnull(ui_dialog(window));
    return ui_dialog(window);
}

static void test_search(void)
{
    GtkWindow *window = ui_open("en", "pt", ROWS);
    gpointer page = ui_page(window, "lookup");
    g_autofree char *too_long = g_strnfill(5000, 'a');

    g_assert_nonnull(ui_find_text(page, "Look Up a Word"));

    /* Only the latest of these is answered. */
    gtk_editable_set_text(entry_of(page), "gr");
    gtk_editable_set_text(entry_of(page), "*");
    ui_type(entry_of(page), "tere");
    g_assert_cmpstr(headword_of(page), ==, "tree");
    g_assert_nonnull(ui_find_text(ui_find(page, "list"), "1 edit away"));
    g_assert_nonnull(ui_find_text(ui_find(page, "translations"), "Forbidden"));
    ui_click(ui_find(page, "containing"), "suffix tree");
    g_assert_cmpstr(headword_of(page), ==, "suffix tree");
    ui_click(page, "Look Up This Translation");
    g_assert_cmpstr(headword_of(page), ==, "árvore de sufixos");

    ui_type(entry_of(page), "gr?nt");
    g_assert_cmpstr(headword_of(page), ==, "grant");
    press(entry_of(page), GDK_KEY_Down);
    g_assert_cmpstr(headword_of(page), ==, "grunt");
    ui_type(entry_of(page), "<b>&");
    g_assert_cmpstr(headword_of(page), ==, "<b>&");

    ui_type(entry_of(page), "/<(/");
    g_assert_nonnull(ui_find_text(page, "The regular expression “<(” is wrong"));
    ui_type(entry_of(page), too_long);
    g_assert_nonnull(ui_find_text(page, "too long"));

    ui_type(entry_of(page), "zucchini");
    g_assert_null(headword_of(page));
    ui_click(page, "Add to the Lexicon…");
    ui_type(ui_find(ui_dialog(window), "target"), "abobrinha");
    ui_click(ui_dialog(window), "Add");
    g_assert_cmpstr(headword_of(page), ==, "zucchini");
    ui_close(window);
}

static void test_learn(void)
{
    g_autofree char *text = support_write("news.txt", "A grunt flew from home.\n", -1);
    GtkWindow *window = ui_open("pt", "en",
                                "bolsa\tgrant\nronco\tgrunt\nvoou\tflew\n"
                                "forma\tform\nde\tfrom\n");
    gpointer page = ui_page(window, "lookup");

    ui_type(entry_of(page), "flew form");
    g_assert_null(ui_find_text(page, "Did you mean"));
    ui_will_choose(text);
    ui_click(page, "Learn…");
    ui_click(page, "Did you mean “flew from”?");
    g_assert_cmpstr(gtk_editable_get_text(entry_of(page)), ==, "flew from");
    ui_type(entry_of(page), "grnt");
    g_assert_cmpstr(headword_of(page), ==, "grunt");
    ui_close(window);
}

/* Look up a misspelled word, edit its entry, undo, quit and reopen. */
static void test_journey(void)
{
    GtkWindow *window = ui_open("en", "pt", ROWS);
    g_autofree char *path = g_strdup(lac_lexicon_path(lac_session_get_lexicon(ui_session(window))));
    gpointer page = ui_page(window, "lookup");

    ui_type(entry_of(page), "sufix tre");
    g_assert_cmpstr(headword_of(page), ==, "suffix tree");

    gpointer dialog = edit_first_translation(window, page);
    ui_type(ui_find(dialog, "note_view"), "As in the manual");
    ui_click(dialog, "Apply");
    dialog = edit_first_translation(window, page);
    ui_type(ui_find(dialog, "target"), "arbusto");
    ui_click(dialog, "Apply");
    g_assert_nonnull(ui_find_text(ui_find(page, "translations"), "arbusto"));
    ui_activate(window, "win.undo");
    g_assert_null(ui_find_text(page, "arbusto"));
    ui_close(window);

    window = ui_open_path(path);
    page = ui_find_type(window, LAC_TYPE_PAGE);
    g_assert_cmpstr(gtk_editable_get_text(entry_of(page)), ==, "sufix tre");
    g_assert_cmpstr(headword_of(page), ==, "suffix tree");
    g_assert_nonnull(ui_find_text(ui_find(page, "translations"), "árvore de sufixos"));
    g_assert_nonnull(ui_find_text(ui_find(page, "translations"), "As in the manual"));
    ui_activate(window, "win.redo");
    g_assert_nonnull(ui_find_text(ui_find(page, "translations"), "arbusto"));
    ui_close(window);
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    g_test_add_func("/lookup/search", test_search);
    g_test_add_func("/lookup/learn", test_learn);
    g_test_add_func("/lookup/journey", test_journey);
    return g_test_run();
}
