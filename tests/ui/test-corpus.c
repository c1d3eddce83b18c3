#include "ui/harness.h"

#include "common/settings.h"
#include "corpus/lac-corpus-list.h"
#include "coverage/lac-coverage-view.h"
#include "lexicon/pair-by-text.h"

#define LEXICON                                                                    \
    "the\to\nopen\tabrir\nclose\tfechar\nsave\tsalvar\nfile\tarquivo\nnew\tnovo\n" \
    "file\tficheiro\tforbidden\n"

static const char catalogue[] =
    "msgid \"\"\nmsgstr \"Language: pt\\nContent-Type: text/plain; charset=UTF-8\\n\"\n\n"
    "msgid \"Open the kernel\"\nmsgstr \"Abrir o núcleo\"\n\n"
    "msgid \"Close the kernel\"\nmsgstr \"Fechar o núcleo\"\n\n"
    "msgid \"Save the kernel %s\"\nmsgstr \"Salvar o núcleo %s\"\n\n"
    "msgid \"Open the router\"\nmsgstr \"Abrir o roteador\"\n\n"
    "msgid \"Close the router\"\nmsgstr \"Fechar o roteador\"\n\n"
    "msgid \"Router & <b>cable</b>\"\nmsgstr \"Roteador & <b>cabo</b>\"\n\n"
    "msgid \"Save the file\"\nmsgstr \"Salvar o ficheiro\"\n\n"
    "msgid \"New file now\"\nmsgstr \"Novo arquivo azul\"\n";

static gpointer go_to_corpus(GtkWindow *window)
{
    gpointer page = ui_page(window, "coverage");

    ui_click(page, "Corpus");
    return adw_bin_get_child(ui_find(page, "corpus_slot"));
}

static LacCorpusList *go_to(gpointer page, const char *view)
{
    ui_click(page, view);
    return ui_find_type(page, LAC_TYPE_CORPUS_LIST);
}

static const char *percent_of(gpointer page)
{
    return gtk_label_get_text(ui_find(page, "percent"));
}

/* LAC_NONE if it is not listed. */
static guint row_of(LacCorpusList *list, const char *title, const char *subtitle)
{
    const GArray *items = lac_corpus_list_get_listing(list)->items;

    for (guint i = 0; i < items->len; i++) {
        const LacListed *item = &g_array_index(items, LacListed, i);

        if (g_str_equal(item->title, title) && g_str_equal(item->subtitle, subtitle))
            return i;
    }
    return LAC_NONE;
}

static void choose(LacCorpusList *list, const char *title, const char *subtitle)
{
    g_assert_cmpuint(row_of(list, title, subtitle), !=, LAC_NONE);
    ui_select(ui_find(list, "view"), row_of(list, title, subtitle), 1);
}

static LacStatus status_of(GtkWindow *window, const char *source, const char *target)
{
    LacSnapshot *snapshot = lac_session_get_snapshot(ui_session(window));
    LacPair pair;

    g_assert_true(lac_snapshot_pair(
        snapshot, lac_find_pair_by_text(snapshot, SUPPORT_FORWARD, source, target), &pair));
    return pair.status;
}

/* A translated PO file is opened, and coverage rises with each gap and suggestion. */
static void test_journey(void)
{
    g_autofree char *path = support_write("pt.po", catalogue, -1);
    g_autofree char *report = support_path("report.html");
    GtkWindow *window = ui_open("en", "pt", LEXICON);
    gpointer page = go_to_corpus(window);

    ui_will_choose(path);
    ui_click(page, "Open Corpus…");
    g_assert_cmpstr(percent_of(page), ==, "60.8% covered");

    LacCorpusList *list = go_to(page, "Segments");
    g_assert_cmpstr(lac_corpus_list_get_selected(list)->title, ==, "Router & <b>cable</b>");
    g_assert_nonnull(lac_coverage_view_get_coverage(ui_find_type(list, LAC_TYPE_COVERAGE_VIEW)));

    list = go_to(page, "Gaps");
    g_assert_cmpstr(lac_corpus_list_get_selected(list)->title, ==, "kernel");
    g_assert_nonnull(ui_find_text(list, "Close the kernel"));
    ui_click(list, "Add Pair…");
    g_assert_cmpstr(gtk_editable_get_text(ui_find(ui_dialog(window), "target")), ==, "núcleo");
    ui_click(ui_dialog(window), "Add");
    g_assert_cmpstr(percent_of(page), ==, "73.9% covered");
    g_assert_cmpstr(lac_corpus_list_get_selected(list)->title, ==, "router");

    list = go_to(page, "Suggestions");
    g_assert_cmpuint(row_of(list, "router", "roteador"), ==, 0);
    g_assert_nonnull(ui_find_text(list, "together 3 times"));
    ui_click(list, "Accept");
    g_assert_cmpint(status_of(window, "router", "roteador"), ==, LAC_STATUS_ACCEPTED);
    g_assert_cmpstr(percent_of(page), ==, "86.9% covered");

    choose(list, "now", "azul");
    ui_click(list, "Reject");
    g_assert_cmpint(status_of(window, "now", "azul"), ==, LAC_STATUS_REJECTED);
    g_assert_cmpuint(row_of(list, "now", "azul"), ==, LAC_NONE);
    g_assert_cmpstr(percent_of(page), ==, "86.9% covered");

    choose(list, "cable", "cabo");
    g_assert_nonnull(ui_find_text(list, "Nothing else was left"));
    ui_activate(list, "suggestion.accept");
    g_assert_cmpstr(percent_of(page), ==, "91.3% covered");
    g_assert_nonnull(ui_find_text(list, "No Suggestions"));
    ui_activate(window, "win.undo");
    g_assert_cmpuint(row_of(list, "cable", "cabo"), ==, 0);
    g_assert_cmpstr(percent_of(page), ==, "86.9% covered");

    ui_will_choose(report);
    ui_activate(page, "corpus.report");
    g_autofree char *html = support_read(report);
    g_assert_nonnull(strstr(html, "Coverage of pt.po"));

    list = go_to(page, "Terminology");
    g_assert_nonnull(ui_find_text(list, "“file” must not be translated as “ficheiro”"));
    ui_click(list, "Open in Texts");
    g_assert_false(gtk_widget_get_mapped(page));

    const LacCoverage *shown =
        lac_coverage_view_get_coverage(ui_find_type(window, LAC_TYPE_COVERAGE_VIEW));
    g_assert_cmpstr(lac_coverage_text(shown, LAC_TARGET)->text, ==, "Salvar o ficheiro");
    ui_close(window);
}

/* Verdicts given faster than they are written each meet another pair. */
static void test_from_lexicon(void)
{
    GtkWindow *window =
        ui_open("en", "pt",
                "bilingual\tbilingue\nbilingual suffix tree\tárvore de sufixos bilingue\n"
                "bilingual book\tlivro bilingue\n");
    gpointer page = go_to_corpus(window);

    ui_click(page, "Suggest Pairs from the Lexicon");
    for (guint i = 0; i < 3; i++)
        gtk_widget_activate_action(ui_find_type(page, LAC_TYPE_CORPUS_LIST), "suggestion.accept",
                                   NULL);
    ui_wait();
    g_assert_cmpint(status_of(window, "suffix tree", "árvore de sufixos"), ==, LAC_STATUS_ACCEPTED);
    g_assert_cmpint(status_of(window, "book", "livro"), ==, LAC_STATUS_ACCEPTED);
    g_assert_cmpuint(lac_snapshot_n_pairs(lac_session_get_snapshot(ui_session(window))), ==, 5);
    ui_close(window);
}

static void test_files(void)
{
    g_autofree char *english = support_write("a.txt", "open files\nclose\n", -1);
    g_autofree char *portuguese = support_write("b.txt", "abrir arquivos\n", -1);
    GtkWindow *window = ui_open("en", "pt", LEXICON);
    gpointer page = go_to_corpus(window);

    lac_page_open(page, english, portuguese);
    ui_wait();
    g_assert_nonnull(ui_find_text(page, "not aligned"));
    g_free(support_write("b.txt", "abrir arquivos\nfechar\n", -1));
    ui_click(page, "Try Again");
    g_assert_cmpstr(percent_of(page), ==, "66.6% covered");
    g_settings_set_boolean(lac_settings(), "accept-approximate", TRUE);
    ui_wait();
    g_assert_cmpstr(percent_of(page), ==, "100.0% covered");

    lac_page_open(page, english, NULL);
    g_assert_nonnull(ui_find_text(go_to(page, "Suggestions"), "No segment has a translation"));

    g_autofree char *lexicon =
        g_strdup(lac_lexicon_path(lac_session_get_lexicon(ui_session(window))));
    ui_close(window);
    window = ui_open_path(lexicon);
    page = go_to_corpus(window);
    ui_click(page, "Reopen “a.txt”");
    g_assert_nonnull(ui_find_text(page, "open files"));
    ui_close(window);
}

static void test_open_from_texts(void)
{
    g_autofree char *path = support_write("a.txt", "open the door\n", -1);
    GtkWindow *window = ui_open("en", "pt", LEXICON);
    gpointer page = ui_page(window, "coverage");

    ui_will_choose(path);
    ui_activate(page, "coverage.open-corpus");
    g_assert_nonnull(ui_find_text(page, "66.6% covered"));
    ui_click(page, "Gaps");
    g_assert_nonnull(ui_find_text(page, "from 66.6% to 100.0%"));
    ui_close(window);
}

int main(int argc, char **argv)
{
    ui_init(&argc, &argv);
    g_test_add_func("/corpus/journey", test_journey);
    g_test_add_func("/corpus/from-lexicon", test_from_lexicon);
    g_test_add_func("/corpus/files", test_files);
    g_test_add_func("/corpus/open-from-texts", test_open_from_texts);
    return g_test_run();
}
