/* Times the real window for the benchmark: window-probe LEXICON [TEXT | --review]
 *
 * It opens the lexicon on the Pairs page and, given a text, filters by it, sorts, edits, and types
 * on two other pages. With
 * --review it turns every fourth pair into a candidate, and answers some in the queue. Each
 * line of its output is a name and a figure, in seconds or bytes. */
#include "coverage/lac-coverage-view-private.h"
#include "pairs/lac-pair-table.h"
#include "ui/harness.h"

#include <sys/resource.h>

static gint64 awake_since;
static gint64 longest_stall;

/* Whatever happens between two polls keeps the window from answering. */
static int watched_poll(GPollFD *fds, guint n_fds, int timeout)
{
    int result;

    if (awake_since != 0)
        longest_stall = MAX(longest_stall, g_get_monotonic_time() - awake_since);
    result = g_poll(fds, n_fds, timeout);
    awake_since = g_get_monotonic_time();
    return result;
}

static void print_seconds(const char *name, gint64 microseconds)
{
    g_print("%s %f\n", name, (double)microseconds / G_USEC_PER_SEC);
}

static void print_stall(const char *name)
{
    print_seconds(name, longest_stall);
    longest_stall = 0;
}

static void note_time(gint64 *time)
{
    *time = g_get_monotonic_time();
}

static gint64 listed_at;

/* Returns how long after @start the table had its new rows. */
static gint64 wait_for_rows(gint64 start)
{
    ui_wait();
    g_assert_cmpint(listed_at, >=, start);
    return listed_at - start;
}

static void type_filter(GtkWidget *page, const char *text)
{
    GtkEditable *filter = ui_find(page, "filter");
    gint64 slowest = 0;

    for (const char *end = text; *end != '\0';) {
        g_autofree char *typed = g_strndup(text, (end = g_utf8_next_char(end)) - text);
        gint64 start = g_get_monotonic_time();

        gtk_editable_set_text(filter, typed);
        slowest = MAX(slowest, wait_for_rows(start));
    }
    g_print("matches %u\n", lac_pair_table_get_rows(ui_find(page, "table"))->len);

    gint64 start = g_get_monotonic_time();
    gtk_editable_set_text(filter, "");
    print_seconds("filter", MAX(slowest, wait_for_rows(start)));
}

static void sort_by(GtkWidget *page, const char *action, const char *name)
{
    gint64 start = g_get_monotonic_time();

    ui_activate(page, action);
    print_seconds(name, wait_for_rows(start));
}

static void work(GtkWindow *window, GtkWidget *page, const char *text)
{
    GtkWidget *view = ui_find(page, "view");
    GtkEditable *source = ui_find(ui_find(page, "editor"), "source");

    g_signal_connect_swapped(ui_find(page, "table"), "listed", G_CALLBACK(note_time), &listed_at);
    g_main_context_set_poll_func(NULL, watched_poll);
    sort_by(page, "table.sort::target", "first-sort");
    sort_by(page, "table.descending", "sort");
    print_stall("sort-stall");
    type_filter(page, text);
    print_stall("filter-stall");

    for (guint row = 0; row < 5; row++)
        ui_select(view, row, 1);
    ui_select(view, 0, lac_pair_table_get_rows(ui_find(page, "table"))->len);
    ui_select(view, 0, 1);
    print_stall("select-stall");

    ui_type(source, text);
    g_signal_emit_by_name(source, "entry-activated");
    ui_wait();
    ui_activate(window, "win.undo");
    print_stall("edit-stall");
}

static void visit_pages(GtkWindow *window, const char *text)
{
    g_autoptr(GString) megabyte = g_string_new(NULL);
    GtkWidget *entry = ui_find(ui_page(window, "lookup"), "entry");
    GtkTextView *view;

    ui_page(window, "coverage");
    print_stall("page-stall");
    view = GTK_TEXT_VIEW(
        lac_coverage_view_get_text(ui_find_type(window, LAC_TYPE_COVERAGE_VIEW), LAC_SOURCE));
    while (megabyte->len < 1000000)
        g_string_append(megabyte, "Haus ");
    ui_type(view, megabyte->str);
    for (guint key = 0; key < 3; key++) {
        gtk_text_buffer_insert_at_cursor(gtk_text_view_get_buffer(view), "e", 1);
        ui_wait();
    }
    print_stall("coverage-stall");
    ui_type(view, "");

    ui_page(window, "lookup");
    longest_stall = 0;
    for (glong count = 1; count <= g_utf8_strlen(text, -1); count++) {
        g_autofree char *typed = g_utf8_substring(text, 0, count);

        ui_type(entry, typed);
    }
    print_stall("lookup-stall");
}

static gboolean make_candidates(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    LacPair pair;

    for (guint32 id = 0; id < lac_snapshot_pair_limit(lac_edit_before(edit)); id += 4) {
        if (!lac_snapshot_pair(lac_edit_before(edit), id, &pair))
            continue;
        pair.status = LAC_STATUS_CANDIDATE;
        if (!lac_edit_set_pair(edit, id, &pair, error))
            return FALSE;
    }
    return TRUE;
}

static void review(GtkWindow *window)
{
    GtkWidget *page;

    lac_session_change(ui_session(window),
                       (LacChange){.name = "Candidates", .edit = make_candidates, .quiet = TRUE});
    ui_wait();
    page = ui_page(window, "review");
    ui_activate(page, "review.show::candidates");
    g_main_context_set_poll_func(NULL, watched_poll);
    for (guint key = 0; key < 20; key++) {
        g_assert_true(gtk_widget_get_mapped(ui_find(page, "accept")));
        ui_activate(ui_find(page, "accept"), key % 2 == 0 ? "queue.accept" : "queue.reject");
    }
    print_stall("review-stall");
}

int main(int argc, char **argv)
{
    gint64 start = g_get_monotonic_time();
    struct rusage usage;
    GtkWindow *window;
    GtkWidget *page;

    g_return_val_if_fail(argc > 1, 2);
    ui_start();
    window = ui_open_path(argv[1]);
    print_seconds("launch", g_get_monotonic_time() - start);
    page = ui_page(window, "pairs");
    g_print("rows %u\n", lac_pair_table_get_rows(ui_find(page, "table"))->len);
    if (argc > 2 && g_str_equal(argv[2], "--review")) {
        review(window);
    } else if (argc > 2) {
        work(window, page, argv[2]);
        getrusage(RUSAGE_SELF, &usage);
        g_print("peak %ld\n", usage.ru_maxrss * 1024);
        visit_pages(window, argv[2]);
    }
    ui_close(window);
    return 0;
}
