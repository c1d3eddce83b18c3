#include "harness.h"

#include "coverage/lac-coverage-view.h"

static LacStatus status_of(GtkWindow *window, const char *source, const char *target)
{
    LacSnapshot *snapshot = lac_session_get_snapshot(ui_session(window));
    LacPair pair;

    g_assert_true(lac_snapshot_pair(
        snapshot,
        lac_snapshot_find_pair(snapshot, lac_snapshot_find_expression(snapshot, 0, source),
                               lac_snapshot_find_expression(snapshot, 1, target)),
        &pair));
    return pair.status;
}

static void test_findings(void)
{
    GtkWindow *window = ui_open(
        "en", "pt", "tree\tÃ¡rvore\ncork  oak\tsobreiro\nleaf\tfolha; lâmina\nmouse\tmouse\n");
    gpointer page = ui_page(window, "review");

    g_assert_nonnull(ui_find_text(page, "cork␣␣oak"));
    g_assert_nonnull(ui_find_text(page, "Change to “tree – árvore”"));
    ui_click(page, "Make All Safe Fixes");
    g_assert_cmpint(status_of(window, "tree", "árvore"), ==, LAC_STATUS_ACCEPTED);

    g_assert_nonnull(ui_find_text(page, "Split into “folha | lâmina”"));
    ui_click(page, "Make the Proposed Fix (F)");
    g_assert_cmpint(status_of(window, "leaf", "lâmina"), ==, LAC_STATUS_ACCEPTED);

    ui_click(page, "Never Report This Again (D)");
    g_assert_nonnull(ui_find_text(page, "Nothing Found"));
    ui_activate(window, "win.undo");
    g_assert_nonnull(ui_find_text(page, "Same on both sides"));

    ui_activate(ui_find(page, "table"), "findings.checks");
    adw_action_row_activate(ADW_ACTION_ROW(gtk_widget_get_ancestor(
        ui_find_text(ui_dialog(window), "Same on both sides"), ADW_TYPE_ACTION_ROW)));
    ui_wait();
    g_assert_nonnull(ui_find_text(page, "Nothing Found"));
    ui_close(window);
}

static void test_queue(void)
{
    GtkWindow *window = ui_open("en", "pt",
                                "old\tvelha\ntree\tárvore\nnew\tnova\nleaf\tfolha\n"
                                "old tree\tárvore velha\tcandidate\noak\tcarvalho\tcandidate\n"
                                "new leaf\tárvore velha árvore velha\tcandidate\n");
    gpointer page = ui_page(window, "review");

    ui_activate(page, "review.show::candidates");
    g_assert_nonnull(ui_find_text(page, "3 Candidates"));

    /* Three keys, before any of them is on disk. */
    GtkWidget *queue = ui_find(page, "accept");
    gtk_widget_activate_action(queue, "queue.accept", NULL);
    gtk_widget_activate_action(queue, "queue.skip", NULL);
    ui_activate(queue, "queue.reject");
    g_assert_cmpint(status_of(window, "old tree", "árvore velha"), ==, LAC_STATUS_ACCEPTED);
    g_assert_cmpint(status_of(window, "oak", "carvalho"), ==, LAC_STATUS_CANDIDATE);
    g_assert_cmpint(status_of(window, "new leaf", "árvore velha árvore velha"), ==,
                    LAC_STATUS_REJECTED);
    g_assert_nonnull(ui_find_text(page, "End of the Queue"));

    ui_activate(window, "win.undo");
    g_assert_cmpstr(
        lac_coverage_text(lac_coverage_view_get_coverage(ui_find(page, "coverage")), LAC_SOURCE)
            ->text,
        ==, "new leaf");

    gtk_range_set_value(ui_find_type(page, GTK_TYPE_SCALE), 0);
    ui_click(page, "Accept 2 From 0%");
    g_assert_cmpint(status_of(window, "oak", "carvalho"), ==, LAC_STATUS_ACCEPTED);
    g_assert_nonnull(ui_find_text(page, "No Candidates"));
    ui_close(window);
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    g_test_add_func("/review/findings", test_findings);
    g_test_add_func("/review/queue", test_queue);
    return g_test_run();
}
