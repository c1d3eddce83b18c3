/* The Statistics page and the Compare dialog. */
#include "lexicon/fields.h"
#include "ui/harness.h"

/* The strings of Figure 1 in the SDD's paper. */
#define FIGURE_ONE                                                                             \
    "aaaab\tx\naaab\tx\naabab\tx\naabb\tx\naa\tx\nabbab\tx\nabbb\tx\nab\tx\nbbab\tx\nbbb\tx\n" \
    "b\tx\n"

static void assert_label(gpointer root, const char *id, const char *text)
{
    g_assert_cmpstr(gtk_label_get_text(ui_find(root, id)), ==, text);
}

/* What a chart tells a screen reader. */
static void assert_chart(gpointer root, const char *id, const char *values)
{
    gtk_test_accessible_assert_property(ui_find(root, id), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                        values);
}

static void show_view(gpointer page, const char *name)
{
    gtk_stack_set_visible_child_name(ui_find(page, "views"), name);
    ui_wait();
}

static char *export_as(gpointer page, const char *name)
{
    g_autofree char *path = support_path(name);

    ui_will_choose(path);
    ui_activate(page, "stats.export::csv");
    return support_read(path);
}

/* Follows the first tally of a box, and returns the Pairs page. */
static gpointer follow_tally(GtkWindow *window, const char *id)
{
    gpointer box = ui_find(ui_page(window, "statistics"), id);

    gtk_widget_activate(ui_find_type(box, GTK_TYPE_FLOW_BOX_CHILD));
    ui_wait();
    return ui_page(window, "pairs");
}

static void test_overview(void)
{
    GtkWindow *window = ui_open("en", "pt", "");
    gpointer page = ui_page(window, "statistics");
    gpointer pairs;

    g_assert_nonnull(ui_find_text(page, "Nothing to Count Yet"));
    /* The last has a Cyrillic о. */
    ui_add(window, "undo\tdesfazer\nundo\tanular\tcandidate\nundone\tdesfeito\nundо\tanular\n");
    assert_label(page, "pairs", "4");
    assert_chart(page, "statuses", "Accepted: 3\nCandidate: 1\nRejected: 0\nForbidden: 0\n");
    assert_chart(page, "translations", "0: 0\n1: 2\n2: 1\n3: 0\n");
    g_assert_nonnull(ui_find_text(page, "Cyrillic"));

    gtk_spin_button_set_value(ui_find(page, "affix_length"), 3);
    ui_wait();
    pairs = follow_tally(window, "prefixes");
    g_assert_cmpstr(gtk_editable_get_text(ui_find(pairs, "filter")), ==, "source:und*");
    g_assert_nonnull(ui_find_text(pairs, "desfeito"));
    pairs = follow_tally(window, "letters");
    g_assert_nonnull(ui_find_text(pairs, "undо"));
    g_assert_null(ui_find_text(pairs, "desfeito"));

    ui_page(window, "statistics");
    ui_activate(window, "win.swap");
    assert_label(page, "expressions_caption", "Expressions in Portuguese");
    ui_close(window);
}

static void test_structures(void)
{
    GtkWindow *window = ui_open("en", "pt", FIGURE_ONE);
    gpointer page = ui_page(window, "statistics");

    show_view(page, "structures");
    assert_chart(page, "nodes",
                 "Plain text: 39\nTrie: 20\nMinimal automaton: 10\nSDD: 7\nFactor SDD: 8\n"
                 "Suffix tree: 19\nSuffix array: 39\nBWT: 50\n");

    show_view(page, "encodings");
    gtk_spin_button_set_value(ui_find(page, "construction"), 0);
    gtk_spin_button_set_value(ui_find(page, "retrieval"), 0);
    g_assert_nonnull(ui_find_text(ui_find(page, "table"), "1.000"));

    g_autofree char *csv = export_as(page, "figures.csv");
    g_assert_nonnull(strstr(csv, "\nsdd,,nodes,7\n"));
    g_assert_nonnull(strstr(csv, "\ndouble_array,4,rcr,1\n"));

    g_autofree char *json = export_as(page, "figures.json");
    g_assert_nonnull(strstr(json, "\"retrieval\":0"));
    ui_close(window);
}

static void test_explorer(void)
{
    GtkWindow *window = ui_open("en", "pt", FIGURE_ONE);
    gpointer page = ui_page(window, "statistics");
    g_autofree char *path = g_strdup(g_getenv("PATH"));
    int fitted;
    int zoomed;

    show_view(page, "explorer");
    assert_label(page, "extent", "All 11 expressions are drawn.");
    gtk_drop_down_set_selected(ui_find(page, "structure"), 2);
    ui_type(ui_find(page, "prefix"), "ab");
    ui_type(ui_find(page, "word"), "abbb");
    assert_label(page, "extent", "All 3 expressions are drawn. The path of “abbb” is lit.");

    gtk_widget_measure(ui_find(page, "view"), GTK_ORIENTATION_HORIZONTAL, -1, &fitted, NULL, NULL,
                       NULL);
    ui_click(page, "Zoom In");
    gtk_widget_measure(ui_find(page, "view"), GTK_ORIENTATION_HORIZONTAL, -1, &zoomed, NULL, NULL,
                       NULL);
    g_assert_cmpint(zoomed, >, fitted);

    g_autofree char *svg = export_as(page, "drawing.svg");
    g_assert_nonnull(strstr(svg, "stroke-dasharray"));

    ui_click(page, "Selected Rows");
    g_assert_nonnull(ui_find_text(page, "No Rows Selected"));
    ui_select(ui_find(ui_page(window, "pairs"), "view"), 0, 2);
    ui_page(window, "statistics");
    assert_label(page, "extent", "All 2 expressions are drawn. “abbb” is not among them.");

    ui_click(page, "Selected Rows");

    g_setenv("PATH", "", TRUE);
    ui_type(ui_find(page, "word"), "ab");
    g_assert_nonnull(ui_find_text(page, "Install the package “graphviz”"));

    g_autofree char *dot = export_as(page, "drawing.dot");
    g_assert_true(g_str_has_prefix(dot, "digraph"));
    g_setenv("PATH", path, TRUE);
    ui_close(window);
}

static gpointer open_compare(GtkWindow *window)
{
    ui_activate(window, "win.compare");
    return ui_dialog(window);
}

static void activate_row(gpointer dialog, const char *id, guint row)
{
    g_signal_emit_by_name(ui_find(dialog, id), "activate", row);
    ui_wait();
}

static LacPair find_pair(GtkWindow *window, const char *source, const char *target)
{
    LacSnapshot *snapshot = lac_session_get_snapshot(ui_session(window));
    LacPair pair = LAC_PAIR(LAC_NONE, LAC_NONE);
    guint32 id = lac_snapshot_find_pair(snapshot, lac_snapshot_find_expression(snapshot, 0, source),
                                        lac_snapshot_find_expression(snapshot, 1, target));

    g_assert_true(lac_snapshot_pair(snapshot, id, &pair));
    return pair;
}

static guint32 count_pairs(GtkWindow *window)
{
    return lac_snapshot_n_pairs(lac_session_get_snapshot(ui_session(window)));
}

static void test_compare(void)
{
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\nleaf\tfolha\nroot\traiz\n");
    g_autofree char *missing = support_path("missing.tsv");
    g_autofree char *theirs = support_write("theirs.tsv",
                                            "pt\ten\tstatus\tnote\tdomain\n"
                                            "árvore\ttree\t\t\t\nfolha\tleaf\trejected\t\t\n"
                                            "aresta\tedge\t\t\t\nnó\tnode\t\t<b>new\tgraphs\n",
                                            -1);
    gpointer dialog = open_compare(window);

    ui_will_choose(missing);
    ui_click(dialog, "Choose a File…");
    g_assert_nonnull(ui_find_text(ui_dialog(window), "missing.tsv"));
    ui_click(ui_dialog(window), "Close");

    ui_will_choose(theirs);
    ui_click(dialog, "Choose a File…");
    g_assert_nonnull(ui_find_text(dialog, "raiz"));
    ui_click(dialog, "Only There (2)");
    g_assert_nonnull(ui_find_text(dialog, "Accepted; <b>new"));
    activate_row(dialog, "table", 1);
    ui_click(dialog, "Changed (1)");
    g_assert_nonnull(ui_find_text(dialog, "Accepted → Rejected"));
    ui_click(dialog, "Choose All of These");
    ui_click(dialog, "Take Over Chosen (2)");
    g_assert_null(ui_dialog(window));
    g_assert_nonnull(ui_find_text(window, "Take over 2 differences"));

    g_autofree char *domain = lac_fields_get(find_pair(window, "node", "nó").fields, "domain");
    g_assert_cmpstr(domain, ==, "graphs");
    g_assert_cmpint(find_pair(window, "leaf", "folha").status, ==, LAC_STATUS_REJECTED);
    g_assert_cmpuint(count_pairs(window), ==, 4);

    dialog = open_compare(window);
    g_assert_nonnull(ui_find_text(dialog, "Before “Take over 2 differences”"));
    activate_row(dialog, "step_list", 0);
    g_assert_nonnull(ui_find_text(dialog, "Only Here (1)"));
    ui_click(dialog, "Take Over All (2)");
    g_assert_cmpint(find_pair(window, "leaf", "folha").status, ==, LAC_STATUS_ACCEPTED);
    g_assert_cmpuint(count_pairs(window), ==, 3);

    ui_activate(window, "win.undo");
    g_assert_cmpint(find_pair(window, "leaf", "folha").status, ==, LAC_STATUS_REJECTED);
    g_assert_cmpuint(count_pairs(window), ==, 4);
    ui_close(window);
}

static void test_compare_remarks(void)
{
    GtkWindow *window = ui_open("en", "pt", "tree\tárvore\n");
    g_autofree char *legacy = support_write("old.csv", "en,pt\ntree,\341rvore\n", -1);
    gpointer dialog = open_compare(window);
    const char *remarks;

    ui_will_choose(legacy);
    ui_click(dialog, "Choose a File…");
    remarks = gtk_label_get_text(ui_find(dialog, "remarks"));
    g_assert_true(g_str_has_prefix(remarks, "The file is not Unicode"));
    g_assert_null(strstr(remarks, "--encoding"));
    ui_close(window);
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    g_test_add_func("/stats/overview", test_overview);
    g_test_add_func("/stats/structures", test_structures);
    g_test_add_func("/stats/explorer", test_explorer);
    g_test_add_func("/compare/take-over", test_compare);
    g_test_add_func("/compare/remarks", test_compare_remarks);
    return g_test_run();
}
