#include "coverage/lac-coverage-view.h"
#include "pairs/lac-pair-table.h"
#include "pairs/lac-pairs-page.h"
#include "query/pairs/row.h"
#include "support/run.h"
#include "ui/harness.h"

#define ROWS "tree\tárvore\nsuffix\tsufixo\nleaf\tfolha\tcandidate\nroot\traiz; base\n"

static GtkWindow *window;
static GtkWidget *page;

static void open_rows(const char *to, const char *rows)
{
    window = ui_open("en", to, rows);
    page = ui_page(window, "pairs");
}

static const char *lexicon_path(void)
{
    return lac_lexicon_path(lac_session_get_lexicon(ui_session(window)));
}

/* One column of the rows that the table shows, with a | after each cell. */
static void assert_column(const char *name, const char *expected)
{
    LacSnapshot *snapshot = lac_session_get_snapshot(ui_session(window));
    GArray *rows = lac_pair_table_get_rows(ui_find(page, "table"));
    g_autoptr(GString) cells = g_string_new(NULL);
    g_autoptr(GString) buffer = g_string_new(NULL);

    for (guint i = 0; i < rows->len; i++) {
        LacPair pair;

        g_assert_true(lac_row_read(snapshot, lac_session_get_direction(ui_session(window)),
                                   g_array_index(rows, guint32, i), &pair));
        g_string_append_printf(cells, "%s|",
                               lac_row_cell(snapshot, &pair, lac_column_parse(name), buffer));
    }
    g_assert_cmpstr(cells->str, ==, expected);
}

static gpointer field(const char *editor, const char *id)
{
    return ui_find(ui_find(page, editor), id);
}

static void press_enter(gpointer row)
{
    g_signal_emit_by_name(row, "entry-activated");
    ui_wait();
}

static void select_rows(guint first, guint count)
{
    ui_select(ui_find(page, "view"), first, count);
}

static void test_filter_and_sort(void)
{
    g_autoptr(GArray) chosen = NULL;

    open_rows("pt", ROWS);
    g_assert_nonnull(ui_find_text(page, "4 pairs"));
    g_assert_null(lac_pairs_page_get_filtered(LAC_PAIRS_PAGE(page)));
    select_rows(1, 1);
    ui_activate(page, "table.sort::target");
    assert_column("source", "tree|leaf|root|suffix|");
    ui_activate(page, "table.descending");
    ui_type(ui_find(page, "filter"), "s*x OR target:folha");
    assert_column("source", "suffix|leaf|");
    g_assert_cmpstr(gtk_editable_get_text(field("editor", "source")), ==, "suffix");
    g_assert_null(ui_find_text(page, "árvore"));
    chosen = g_array_ref(lac_pairs_page_get_filtered(LAC_PAIRS_PAGE(page)));
    g_assert_cmpuint(chosen->len, ==, 2);

    ui_type(ui_find(page, "filter"), "/<(/");
    g_assert_nonnull(ui_find_text(page, "The regular expression “<(”"));
    ui_click(page, "Show All Pairs");
    gtk_drop_down_set_selected(ui_find(page, "kind"), 1 + LAC_STATUS_CANDIDATE);
    ui_wait();
    assert_column("source", "leaf|");

    lac_session_show_pair(ui_session(window), g_array_index(chosen, guint32, 0));
    ui_activate(window, "win.swap");
    g_assert_cmpstr(gtk_editable_get_text(field("editor", "source")), ==, "sufixo");
    assert_column("target", "tree|suffix|root|leaf|");
    ui_close(window);
}

static void test_add_and_edit(void)
{
    g_autofree char *path = NULL;
    g_autofree char *listed = NULL;
    const LacCoverage *coverage;

    open_rows("pt", ROWS);
    ui_type(field("adder", "source"), "suffix link");
    ui_type(field("adder", "target"), "ligação de sufixo");
    coverage = lac_coverage_view_get_coverage(field("adder", "coverage"));
    g_assert_cmpuint(lac_coverage_text(coverage, LAC_SOURCE)->n_covered, ==, 1);
    ui_click(page, "Add");
    assert_column("source", "tree|suffix|leaf|root|suffix link|");
    g_assert_cmpstr(gtk_editable_get_text(field("adder", "source")), ==, "");

    /* Going to another row writes what was typed. */
    select_rows(0, 1);
    ui_type(field("editor", "note_view"), "a plant");
    select_rows(1, 1);
    assert_column("note", "a plant|||||");
    ui_activate(window, "win.undo");
    assert_column("note", "|||||");
    ui_activate(window, "win.redo");

    adw_expander_row_set_expanded(field("editor", "more"), TRUE);
    ui_type(field("editor", "score"), "high");
    gtk_window_close(window);
    ui_wait();
    ui_click(ui_dialog(window), "Close");
    g_assert_nonnull(ui_find_text(page, "A score is a number"));
    ui_type(field("editor", "score"), "0.5");
    ui_type(field("editor", "new_field"), "domain");
    g_signal_emit_by_name(field("editor", "new_field"), "apply");
    ui_type(gtk_widget_get_first_child(field("editor", "fields")), "grammar");
    press_enter(field("editor", "score"));
    assert_column("domain", "|grammar||||");
    ui_activate(page, "table.show-6");
    g_assert_nonnull(ui_find_text(ui_find(page, "table"), "grammar"));
    ui_activate(page, "table.sort::field:domain");
    assert_column("domain", "grammar|||||");
    ui_activate(page, "table.show-6");
    assert_column("domain", "|grammar||||");

    /* So do reversing the direction, and closing the window. */
    ui_type(field("editor", "source"), "ending");
    ui_activate(window, "win.swap");
    g_assert_cmpstr(gtk_editable_get_text(field("editor", "target")), ==, "ending");

    path = g_strdup(lexicon_path());
    ui_type(field("editor", "source"), "terminação");
    ui_close(window);
    listed = SUPPORT_CLI_OUTPUT("list", path);
    g_assert_nonnull(strstr(listed, "ending\tterminação\n"));
}

static void test_dialog(void)
{
    open_rows("pt", ROWS);
    lac_session_add_pair(ui_session(window), "node", NULL);
    ui_wait();
    ui_type(ui_find(ui_find(ui_dialog(window), "editor"), "target"), "nó");
    ui_click(ui_dialog(window), "Add");
    g_assert_null(ui_dialog(window));
    lac_session_edit_pair(
        ui_session(window),
        g_array_index(lac_pair_table_get_rows(ui_find(page, "table")), guint32, 0));
    ui_wait();
    ui_type(ui_find(ui_find(ui_dialog(window), "editor"), "source"), "trees");
    ui_click(ui_dialog(window), "Apply");
    assert_column("source", "trees|suffix|leaf|root|node|");
    ui_close(window);
}

static void test_bulk(void)
{
    open_rows("pt", ROWS "Tree\tplanta\n");
    ui_activate(page, "pairs.replace");
    ui_type(ui_find(ui_dialog(window), "text"), "$1$1");
    gtk_check_button_set_active(ui_find(ui_dialog(window), "regex"), TRUE);
    ui_type(ui_find(ui_dialog(window), "find"), "(x");
    g_assert_false(gtk_widget_get_sensitive(ui_find(ui_dialog(window), "apply")));
    ui_type(ui_find(ui_dialog(window), "find"), "(x)$");
    g_assert_nonnull(ui_find_text(ui_dialog(window), "suffixx – sufixo"));
    ui_click(ui_dialog(window), "Replace");

    select_rows(3, 1);
    ui_activate(page, "pairs.split");
    ui_click(ui_dialog(window), "Split");
    assert_column("target", "árvore|sufixo|folha|raiz|planta|base|");

    ui_type(ui_find(page, "filter"), "tree");
    select_rows(0, 2);
    ui_click(page, "Merge Variants…");
    ui_click(ui_dialog(window), "Merge");
    ui_activate(page, "pairs.set-status::forbidden");
    ui_activate(page, "pairs.set-field");
    ui_type(ui_find(ui_dialog(window), "text"), "noun");
    ui_click(ui_dialog(window), "Set");
    ui_activate(page, "pairs.swap");
    assert_column("target", "tree|tree|");
    assert_column("status", "forbidden|forbidden|");
    assert_column("part_of_speech", "noun|noun|");

    ui_activate(page, "pairs.copy");
    ui_activate(page, "pairs.remove");
    gtk_drop_down_set_selected(ui_find(page, "kind"), 1 + LAC_N_STATUSES);
    ui_wait();
    assert_column("target", "tree|");
    ui_activate(page, "pairs.purge");
    assert_column("target", "");
    ui_activate(page, "pairs.paste");
    ui_click(page, "Show All Pairs");
    UI_WAIT_UNTIL(ui_find_text(page, "6 pairs") != NULL);
    assert_column("source", "suffixx|leaf|root|root|árvore|planta|");
    assert_column("status", "accepted|candidate|accepted|accepted|forbidden|forbidden|");
    ui_close(window);
}

static void test_history(void)
{
    GtkWindow *dialog;

    open_rows("pt", "a\tb\n");
    ui_add(window, "c\td\n");
    ui_add(window, "e\tf\n");
    ui_activate(window, "win.history");
    dialog = ui_dialog(window);
    ui_select(ui_find(dialog, "view"), 2, 1);
    ui_click(dialog, "Return to This Step");
    assert_column("source", "a|");

    /* Before the first step there is not even a language, and so no page. */
    ui_select(ui_find(dialog, "view"), 3, 1);
    ui_click(dialog, "Return to This Step");
    g_assert_nonnull(ui_find_text(window, "Empty Lexicon"));
    ui_select(ui_find(dialog, "view"), 0, 1);
    ui_click(dialog, "Return to This Step");
    page = ui_page(window, "pairs");
    assert_column("source", "a|c|e|");

    gtk_spin_button_set_value(ui_find(dialog, "keep"), 1);
    ui_click(dialog, "Forget Older Steps…");
    ui_click(ui_dialog(window), "Forget");
    g_assert_null(ui_find_text(dialog, "Start"));
    ui_select(ui_find(dialog, "view"), 1, 1);
    ui_click(dialog, "Return to This Step");
    assert_column("source", "a|c|");
    ui_close(window);
}

static void test_outside_change(void)
{
    open_rows("pt", ROWS);
    select_rows(0, 1);
    ui_type(field("editor", "source"), "half typed");
    g_free(SUPPORT_CLI_OUTPUT("add", lexicon_path(), "node", "nó"));
    UI_WAIT_UNTIL(ui_find_text(page, "5 pairs") != NULL);
    g_assert_nonnull(ui_find_text(window, "Another program changed the lexicon"));
    g_assert_cmpstr(gtk_editable_get_text(field("editor", "source")), ==, "half typed");
    ui_close(window);
}

static void test_word_list(void)
{
    open_rows(NULL, "");
    g_assert_nonnull(ui_find_text(page, "No Pairs Yet"));
    ui_type(field("adder", "source"), "word");
    press_enter(field("adder", "source"));
    assert_column("source", "word|");
    select_rows(0, 1);
    ui_activate(page, "pairs.remove");
    assert_column("source", "");
    ui_close(window);
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    g_test_add_func("/pairs/filter-and-sort", test_filter_and_sort);
    g_test_add_func("/pairs/add-and-edit", test_add_and_edit);
    g_test_add_func("/pairs/dialog", test_dialog);
    g_test_add_func("/pairs/bulk", test_bulk);
    g_test_add_func("/pairs/history", test_history);
    g_test_add_func("/pairs/outside-change", test_outside_change);
    g_test_add_func("/pairs/word-list", test_word_list);
    return g_test_run();
}
