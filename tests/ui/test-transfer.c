#include "support/pairs.h"
#include "support/spreadsheets.h"
#include "transfer/advice.h"
#include "transfer/lac-dictionary-chooser.h"
#include "transfer/lac-export-dialog.h"
#include "ui/harness.h"

#include <glib/gstdio.h>

/* Picks the choice that starts with @label in a combo row or a drop-down. */
static void choose(gpointer widget, const char *label)
{
    g_autoptr(GtkStringList) labels = NULL;
    guint i = 0;

    g_assert_true(gtk_widget_get_mapped(widget));
    g_object_get(widget, "model", &labels, NULL);
    while (!g_str_has_prefix(gtk_string_list_get_string(labels, i), label))
        i++;
    g_object_set(widget, "selected", i, NULL);
    ui_wait();
}

static gpointer column_head(gpointer dialog, int column)
{
    return gtk_grid_get_child_at(ui_find_type(ui_find(dialog, "table"), GTK_TYPE_GRID), column, 0);
}

static void choose_role(gpointer dialog, int column, const char *label)
{
    choose(ui_find(column_head(dialog, column), "choice"), label);
}

#define ASSERT_SHOWS(root, text) g_assert_nonnull(ui_find_text((root), (text)))

static void assert_pairs(GtkWindow *window, LacKeeps which, const char *expected)
{
    g_autofree char *pairs =
        support_list_pairs(lac_session_get_snapshot(ui_session(window)), which);

    g_assert_cmpstr(pairs, ==, expected);
}

static gpointer open_import(GtkWindow *window, const char *name, const char *contents)
{
    g_autofree char *path = support_write(name, contents, -1);

    ui_will_choose(path);
    ui_activate(window, "win.import");
    return ui_dialog(window);
}

static void finish_import(gpointer dialog, const char *summary)
{
    ui_click(dialog, "Import");
    ASSERT_SHOWS(dialog, summary);
    ui_click(dialog, "Done");
}

/* Imports a messy spreadsheet, mends a wrong guess, reviews and cleans, and exports TBX. */
static void test_journey(void)
{
    g_autofree char *cover = support_ods_table("Read me", "Kitchen terms\nAsk before changing\n");
    g_autofree char *terms =
        support_ods_table("Terms", "Kitchen glossary, 2nd draft\n\n"
                                   "No.\tEnglish\tWhere\tBrasileiro\tStatus\n"
                                   "1\tspoon \tdrawer\tcolher\tapproved\n"
                                   "2\tfrying  pan\tshelf\tfrigideira; sertã\t\n"
                                   "3\tsalt &amp; pepper\ttable\tsal e pimenta\t\n"
                                   "4\tcoffee\tshelf\tcafÃ©\t\n"
                                   "5\tfork\tdrawer\tforca\tdeprecated\n"
                                   "6\twhisk\tdrawer\t\t\n");
    g_autofree char *tables = g_strconcat(cover, terms, NULL);
    g_autofree char *path = support_write_ods("Kitchen.ods", tables);
    g_autofree char *tbx = support_path("Kitchen.tbx");

    g_mkdir_with_parents(g_get_home_dir(), 0700);
    ui_forget_settings();

    GtkWindow *window = ui_open_path(path);
    gpointer dialog = ui_dialog(window);

    ASSERT_SHOWS(dialog, "Only the sheet “Terms” was read.");
    ASSERT_SHOWS(dialog, "Column 3 was read as the translations.");
    g_assert_null(ui_find_text(dialog, "--columns"));
    ui_screenshot(dialog, "import-guess");

    choose_role(dialog, 2, "Field");
    choose_role(dialog, 3, "Another Language");
    ui_type(ui_find(column_head(dialog, 3), "language"), "Portuguese");
    g_signal_emit_by_name(ui_find(column_head(dialog, 3), "language"), "activate");
    choose_role(dialog, 0, "Leave Out");
    choose(ui_find(dialog, "synonyms"), "At semicolons");
    ui_screenshot(dialog, "import-mended");
    ASSERT_SHOWS(dialog, "Would add 6 pairs. Would skip 1 row.");
    ui_click(dialog, "Import");
    ASSERT_SHOWS(dialog, "Added 6 pairs.");
    ASSERT_SHOWS(dialog, "Skipped line 9: It has no translation.");
    ui_screenshot(dialog, "import-done");
    ui_click(dialog, "Done");

    gpointer review = ui_page(window, "review");

    ASSERT_SHOWS(review, "Garbled letters");
    ui_activate(review, "review.clean");
    g_assert_null(ui_find_text(review, "Garbled letters"));

    ui_activate(window, "win.export");
    choose(ui_find(ui_dialog(window), "format"), "TBX");
    ui_screenshot(ui_dialog(window), "export");
    ui_will_choose(tbx);
    ui_click(ui_dialog(window), "Export…");
    g_assert_null(ui_dialog(window));
    ui_close(window);

    g_autofree char *pairs = support_list_file(tbx, LAC_KEEPS_STATUS | LAC_KEEPS_FIELDS);
    g_assert_cmpstr(pairs, ==,
                    "en:spoon = pt:colher | Where: drawer\n"
                    "en:frying pan = pt:frigideira | Where: shelf\n"
                    "en:frying pan = pt:sertã | Where: shelf\n"
                    "en:salt & pepper = pt:sal e pimenta | Where: table\n"
                    "en:coffee = pt:café | Where: shelf\n"
                    "en:fork = pt:forca | status: forbidden | Where: drawer\n");
}

static void test_text_options(void)
{
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
    gpointer dialog = open_import(window, "terms.csv", "a,b;\xe0\nc,d;e\n");

    ASSERT_SHOWS(dialog, "The columns may be parted by");
    g_assert_false(gtk_widget_is_sensitive(ui_find(dialog, "import")));
    ui_screenshot(dialog, "import-ambiguous");
    choose(ui_find(dialog, "separator"), "Semicolon");
    choose(ui_find(dialog, "encoding"), "Cyrillic (WINDOWS-1251)");
    ASSERT_SHOWS(dialog, "Would add 2 pairs.");
    g_assert_cmpstr(gtk_editable_get_text(ui_find(dialog, "to")), ==, "Portuguese");
    ui_type(ui_find(dialog, "to"), "no such thing");
    g_assert_false(gtk_widget_is_sensitive(ui_find(dialog, "import")));
    ui_type(ui_find(dialog, "to"), "Russian");
    choose(ui_find(dialog, "status"), "Candidate");
    choose(ui_find(dialog, "header"), "Line 1");
    ASSERT_SHOWS(dialog, "Would add 1 pair.");
    choose(ui_find(dialog, "header"), "None");
    ui_screenshot(dialog, "import-text");
    finish_import(dialog, "Added 2 pairs.");
    assert_pairs(window, LAC_KEEPS_STATUS,
                 "en:tree = pt:árvore\nen:a,b = ru:а | status: candidate\n"
                 "en:c,d = ru:e | status: candidate\n");
    g_assert_cmpuint(lac_session_get_direction(ui_session(window)).to, ==, 2);
    ui_activate(window, "win.undo");
    assert_pairs(window, 0, "en:tree = pt:árvore\n");

    dialog =
        open_import(window, "table", "a ||| b ||| 0.9 0.9 0.9 0.9\nc ||| d ||| 0.1 0.1 0.1 0.1\n");
    ui_type(ui_find(dialog, "min_score"), "0,5");
    ui_click(dialog, "Details");
    ASSERT_SHOWS(dialog, "Skipped line 2: Its score is below 0.5.");
    ui_click(dialog, "Cancel");
    assert_pairs(window, 0, "en:tree = pt:árvore\n");

    dialog = open_import(window, "<b>.tsv", "\1\2\3\4\5\6");
    ASSERT_SHOWS(dialog, "This is binary data");
    ui_screenshot(dialog, "import-binary");
    ui_click(dialog, "Cancel");
    ui_close(window);
}

static void test_wide_table(void)
{
    GtkWindow *window = ui_open("en", "pt", "");
    gpointer dialog = open_import(
        window, "a.csv",
        "id,key,date,author,domain,subject,context,tags,en,pt\n1,2,3,4,5,6,7,8,tree,árvore\n");
    GtkScrollable *viewport = ui_find_type(ui_find(dialog, "table"), GTK_TYPE_VIEWPORT);

    UI_WAIT_UNTIL(gtk_adjustment_get_value(gtk_scrollable_get_hadjustment(viewport)) > 0);
    /* Neither the dialog nor its work may outlive the window. */
    g_signal_emit_by_name(ui_find(dialog, "import"), "clicked");
    ui_close(window);
}

static void test_cancel(void)
{
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
    gpointer dialog = open_import(window, "terms.tsv", "leaf\tfolha\n");
    /* The import waits for this edit, so that it cannot finish first. */
    LacEdit *obstacle = support_begin(lac_session_get_lexicon(ui_session(window)), "Wait");

    g_signal_emit_by_name(ui_find(dialog, "import"), "clicked");
    gtk_window_close(dialog);
    lac_edit_free(obstacle);
    ui_wait();
    assert_pairs(window, 0, "en:tree = pt:árvore\n");
    ASSERT_SHOWS(dialog, "Would add 1 pair.");
    finish_import(dialog, "Added 1 pair.");
    ui_close(window);
}

static void assert_exports(gpointer dialog, const char *name, const char *expected)
{
    g_autofree char *path = support_path(name);

    ui_will_choose(path);
    ui_click(dialog, "Export…");

    g_autofree char *text = support_read(path);
    g_assert_cmpstr(text, ==, expected);
}

static void test_export(void)
{
    GtkWindow *window = ui_open("en", "pt",
                                "tree\tárvore\nleaf\tfolha\tcandidate\nroot\traio\trejected\n"
                                "bark\tlatido\tforbidden\n");
    g_autoptr(GArray) view = g_array_new(FALSE, FALSE, sizeof(guint32));
    gpointer dialog;

    ui_activate(window, "win.export");
    dialog = ui_dialog(window);
    ASSERT_SHOWS(dialog, "Would export 3 pairs.");
    ASSERT_SHOWS(dialog, "1 rejected pair is left out.");
    choose(ui_find(dialog, "format"), "OmegaT");
    ASSERT_SHOWS(dialog, "1 forbidden pair is left out, as the format cannot mark it.");
    ui_screenshot(dialog, "export-losses");
    choose(ui_find(dialog, "format"), "Comma");
    choose(ui_find(dialog, "direction"), "Portuguese to English");
    ui_click(dialog, "Candidate");
    ui_click(dialog, "Forbidden");
    assert_exports(dialog, "a.csv", "pt,en\nárvore,tree\n");

    g_array_append_vals(view, (guint32[]){1, 0}, 2);
    dialog = lac_export_dialog_new(ui_session(window), view);
    lac_present_dialog(window, dialog);
    ui_wait();
    ui_will_choose("/dev/null/a.csv");
    ui_click(dialog, "Export…");
    ASSERT_SHOWS(ui_dialog(window), "Could Not Export");
    ui_click(ui_dialog(window), "Close");
    assert_exports(dialog, "b.tsv",
                   "en\tpt\tstatus\nleaf\tfolha\tcandidate\ntree\tárvore\taccepted\n");
    ui_close(window);
}

static void remember_choice(gpointer window, const char *path)
{
    g_object_set_data_full(window, "chosen", g_strdup(path), g_free);
}

static void test_installed(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_data_dir(), "trans", NULL);
    g_autofree char *path = g_build_filename(folder, "de-en", NULL);
    GtkWindow *window = ui_open_path(NULL);

    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(path, "Baum {m} :: tree\n", -1, NULL));
    lac_choose_dictionary(window, remember_choice);
    ui_wait();
    ui_screenshot(ui_dialog(window), "installed");
    ui_click(ui_dialog(window), path);
    g_assert_cmpstr(g_object_get_data(G_OBJECT(window), "chosen"), ==, path);
    g_assert_null(ui_dialog(window));
    g_unlink(path);
    ui_close(window);
}

static void test_advice(void)
{
    g_autofree char *text = lac_without_advice("a.csv:12: Bad. Use --encoding. Or not.", "a.csv");

    g_assert_cmpstr(text, ==, "Line 12: Bad. Or not.");
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    g_test_add_func("/transfer/journey", test_journey);
    g_test_add_func("/transfer/text-options", test_text_options);
    g_test_add_func("/transfer/wide-table", test_wide_table);
    g_test_add_func("/transfer/cancel", test_cancel);
    g_test_add_func("/transfer/export", test_export);
    g_test_add_func("/transfer/installed", test_installed);
    g_test_add_func("/transfer/advice", test_advice);
    return g_test_run();
}
