#include "ui/harness.h"

#include "coverage/lac-coverage-view-private.h"
#include "coverage/lac-gap-card.h"
#include "coverage/lac-word-card.h"
#include "coverage/paragraphs.h"

#define ROWS "suffix tree\tárvore de sufixos\nbilingual\tbilingue\nlink\tligação\n"

static LacCoverageView *open_texts(GtkWindow *window, const char *source, const char *target)
{
    LacCoverageView *view = ui_find_type(ui_page(window, "coverage"), LAC_TYPE_COVERAGE_VIEW);

    ui_type(lac_coverage_view_get_text(view, LAC_TARGET), target);
    ui_type(lac_coverage_view_get_text(view, LAC_SOURCE), source);
    return view;
}

static void move_cursor(LacCoverageView *view, LacSide side, guint32 position)
{
    lac_marked_text_move_cursor(lac_coverage_view_get_text(view, side), position);
    ui_wait();
}

static const LacCoveredText *covered(LacCoverageView *view, LacSide side)
{
    return lac_coverage_text(lac_coverage_view_get_coverage(view), side);
}

static const char *offered(GtkWindow *window, const char *side)
{
    return gtk_editable_get_text(ui_find(ui_find_type(window, LAC_TYPE_GAP_CARD), side));
}

/* Whether the text has the attribute that a screen reader announces as an error. */
static gboolean is_announced(LacCoverageView *view, int position)
{
    GtkTextBuffer *buffer =
        gtk_text_view_get_buffer(GTK_TEXT_VIEW(lac_coverage_view_get_text(view, LAC_SOURCE)));
    GtkTextIter iter;

    gtk_text_buffer_get_iter_at_offset(buffer, &iter, position);
    return gtk_text_iter_has_tag(
        &iter, gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "gap"));
}

static void test_add_gap(void)
{
    GtkWindow *window = ui_open("en", "pt", ROWS);
    LacCoverageView *view =
        open_texts(window, "red suffix tree, bilingual", "árvore de sufixos vermelha, bilingue");
    gpointer text = lac_coverage_view_get_text(view, LAC_SOURCE);

    g_assert_nonnull(ui_find_text(window, "75%"));
    g_assert_nonnull(ui_find_text(window, "80%"));
    g_assert_true(is_announced(view, 1));
    g_assert_false(is_announced(view, 5));
    move_cursor(view, LAC_SOURCE, 5);
    g_assert_nonnull(ui_find_text(ui_find_type(window, LAC_TYPE_WORD_CARD), "árvore de sufixos"));
    gtk_test_accessible_assert_property(
        text, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
        "“suffix” is covered. One of its translations is in the other text.");

    ui_activate(view, "coverage.previous-gap");
    gtk_test_accessible_assert_property(text, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                        "“red” is in a gap. Not in the lexicon.");
    g_assert_cmpstr(offered(window, "source"), ==, "red");
    g_assert_cmpstr(offered(window, "target"), ==, "vermelha");
    ui_screenshot(window, "coverage-offer");
    ui_click(ui_find_type(window, LAC_TYPE_GAP_CARD), "Add Pair");
    g_assert_nonnull(ui_find_text(window, "No Gaps"));
    g_assert_false(is_announced(view, 1));
    ui_activate(window, "win.undo");
    g_assert_nonnull(ui_find_text(window, "2 Gaps"));
    ui_close(window);
}

static void test_hints(void)
{
    GtkWindow *window = ui_open("en", "pt", ROWS);
    LacCoverageView *view = open_texts(window, "links bilingaul", "");

    move_cursor(view, LAC_SOURCE, 1);
    g_assert_nonnull(ui_find_text(window, "A form of “link”."));
    ui_activate(view, "coverage-settings.accept-approximate");
    g_assert_cmpuint(covered(view, LAC_SOURCE)->n_covered, ==, 1);

    gboolean handled;
    move_cursor(view, LAC_SOURCE, 8);
    g_signal_emit_by_name(ui_find_text(window, "Did you mean bilingual?"), "activate-link",
                          "bilingual", &handled);
    ui_wait();
    g_assert_cmpstr(covered(view, LAC_SOURCE)->text, ==, "links bilingual");
    ui_close(window);
}

static void test_swap(void)
{
    GtkWindow *window = ui_open("en", "pt", ROWS);
    LacCoverageView *view = open_texts(window, "link", "uma ligação");

    lac_session_set_direction(ui_session(window), (LacDirection){1, 0});
    ui_wait();
    g_assert_cmpstr(covered(view, LAC_SOURCE)->text, ==, "uma ligação");
    g_assert_cmpuint(covered(view, LAC_TARGET)->n_covered, ==, 1);
    ui_close(window);
}

static void test_long_line(void)
{
    GtkWindow *window = ui_open("en", "pt", ROWS);
    g_autoptr(GString) line = g_string_new(NULL);

    for (guint i = 0; i < 2000; i++)
        g_string_append(line, "suffix tree é ");

    LacCoverageView *view = open_texts(window, line->str, "");
    g_assert_cmpuint(covered(view, LAC_SOURCE)->n_covered, ==, 4000);
    g_assert_cmpuint(strcspn(covered(view, LAC_SOURCE)->text, "\n"), <=, LAC_LONGEST_PARAGRAPH);
    ui_close(window);
}

/* How many pixels of @widget have the red of an unknown word's underline. */
static guint count_red(gpointer widget)
{
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    g_autoptr(GdkPaintable) paintable = gtk_widget_paintable_new(widget);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(surface);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    guint count = 0;

    gtk_widget_queue_draw(widget);
    ui_wait();
    gdk_paintable_snapshot(paintable, snapshot, width, height);
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    gsk_render_node_draw(node, cr);
    cairo_surface_flush(surface);

    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(surface);
    for (int i = 0; i < width * height; i++)
        count += (pixels[i] >> 16 & 0xff) > 150 && (pixels[i] >> 8 & 0xff) < 60;
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return count;
}

static void test_right_to_left(void)
{
    GtkWindow *window = ui_open("ar", "en", "كتاب\tbook\n");
    LacCoverageView *view = open_texts(window, "جَدِيد كِتَاب", "");

    g_assert_cmpuint(count_red(lac_coverage_view_get_text(view, LAC_SOURCE)), >, 0);
    open_texts(window, "كِتَاب", "");
    g_assert_cmpuint(count_red(lac_coverage_view_get_text(view, LAC_SOURCE)), ==, 0);
    ui_close(window);
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    g_test_add_func("/coverage/add-gap", test_add_gap);
    g_test_add_func("/coverage/hints", test_hints);
    g_test_add_func("/coverage/swap", test_swap);
    g_test_add_func("/coverage/long-line", test_long_line);
    g_test_add_func("/coverage/right-to-left", test_right_to_left);
    return g_test_run();
}
