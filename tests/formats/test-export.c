#include "formats/export.h"
#include "support/imports.h"
#include "support/lexicons.h"
#include "support/support.h"

#include <string.h>

#define STATUSES "a\tb\nc\td\tcandidate\ne\tf\trejected\ng\th\tforbidden\n"

/* Returns the file's text, and then a line for each loss. */
static char *export(LacSnapshot *snapshot, const char *name, LacExportOptions options)
{
    g_autofree char *path = support_path(name);
    g_autoptr(GError) error = NULL;
    g_autoptr(LacExportReport) report = lac_export(snapshot, path, &options, NULL, &error);

    g_assert_no_error(error);
    options.format = report->format->name;

    g_autoptr(LacExportReport) trial = lac_export_trial(snapshot, &options, NULL);
    g_autofree char *contents = support_read(path);
    GString *text = g_string_new(contents);

    g_assert_cmpuint(trial->written, ==, report->written);
    for (guint i = 0; i < report->losses->len; i++)
        g_string_append_printf(text, "%s\n", (char *)report->losses->pdata[i]);
    return g_string_free(text, FALSE);
}

#define ASSERT_EXPORTS(snapshot, name, pattern, ...) \
    support_assert_like(export((snapshot), (name), (LacExportOptions){__VA_ARGS__}), (pattern))

static void assert_comes_back(LacSnapshot *snapshot, const char *format)
{
    LacKeeps keeps = lac_format_find(format, NULL)->keeps;
    g_autofree char *path = support_export(snapshot, format, "out");
    g_autoptr(LacSnapshot) back = lac_read_snapshot(path, NULL, NULL, NULL, NULL);
    g_autofree char *expected = support_list_pairs(snapshot, keeps);
    g_autofree char *found = support_list_pairs(back, keeps);

    g_assert_cmpstr(found, ==, expected);
}

static void test_round_trip(gconstpointer format)
{
    g_autoptr(LacSnapshot) awkward = support_awkward_snapshot();
    g_autoptr(LacLexicon) lexicon = support_lexicon("id", "no", "");

    assert_comes_back(awkward, format);
    SUPPORT_IMPORTS_INTO(
        lexicon, "a.tsv",
        "language:id\tlanguage:no\tlanguage:x-own\torigin\n"
        "source\ttarget\t\there\n\"#a\"\t''=b\t_x0041_ \001\there\n\"\"\"q\"\t@c\t\there\n",
        "*\n*\n*\n*\n*\n", NULL);

    g_autoptr(LacSnapshot) three = support_snapshot(lexicon);
    assert_comes_back(three, format);
}

/* JSON Lines, and a lexicon itself, also bring frequencies, lone expressions and properties. */
static void test_everything(void)
{
    g_autofree char *path = support_path("a.lacuna");
    g_autoptr(LacLexicon) lexicon = lac_lexicon_create(path, NULL);

    SUPPORT_IMPORTS_INTO(lexicon, "a.csv",
                         "de,frequency,en,fr,status\nBaum,9,tree,arbre,rejected\n", "*\n*\n*\n",
                         NULL);

    g_autoptr(LacEdit) edit = support_begin(lexicon, "More");
    lac_edit_set_frequency(edit, lac_edit_add_expression(edit, 2, "seul", NULL), 1UL << 60);
    lac_edit_set_property(edit, "dismissed/\"x\"", "1");
    support_commit(edit);

    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autofree char *expected = support_describe(snapshot);
    g_autofree char *jsonl = support_export(snapshot, NULL, "a.jsonl");

    for (const char *const *file = (const char *[]){jsonl, path, NULL}; *file != NULL; file++) {
        g_autoptr(LacLexicon) copy = lac_lexicon_new_temporary();

        g_free(support_import(copy, *file, (LacReadOptions){0}));

        g_autoptr(LacSnapshot) back = support_snapshot(copy);
        g_autofree char *found = support_describe(back);
        g_assert_cmpstr(found, ==, expected);
    }
}

static void test_filters(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "de", STATUSES);
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);

    ASSERT_EXPORTS(snapshot, "a.csv",
                   "en,de,status\na,b,accepted\nc,d,candidate\ng,h,forbidden\n"
                   "1 rejected pair is left out.\n",
                   NULL);
    ASSERT_EXPORTS(snapshot, "a.csv", "de,en,status\nf,e,rejected\n", .from = "de",
                   .statuses = LAC_STATUS_BIT(LAC_STATUS_REJECTED));
    ASSERT_EXPORTS(snapshot, "a.tsv", "en\tde\tstatus\nc\td\tcandidate\na\tb\taccepted\n",
                   .pairs = (guint32[]){1, 0}, .n_pairs = 2);

    SUPPORT_IMPORTS_INTO(lexicon, "a.csv", "en,de,score\nc,d,0.2\ng,h,0.7\n", "*\n*\n*\n*\n*\n",
                         NULL);
    g_autoptr(LacSnapshot) scored = support_snapshot(lexicon);
    ASSERT_EXPORTS(scored, "a.csv", "en,de,status,score\na,b,accepted,\ng,h,forbidden,0.7\n*\n",
                   .has_min_score = TRUE, .min_score = 0.5);
}

static void test_losses(void)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "de", STATUSES "alone\n");

    ASSERT_EXPORTS(snapshot, "a.txt",
                   "# Glossary*\na\tb\nc\td\n1 rejected pair is left out, as the format cannot*\n"
                   "1 forbidden pair is left out, as the format cannot*\n"
                   "1 candidate is written like an accepted pair.\n"
                   "1 expression without a pair is left out.\n",
                   .statuses = LAC_ALL_STATUSES);
    ASSERT_EXPORTS(snapshot, "a.csv",
                   "source,target,fuzzy,translator_comments\na,b,False,\nc,d,True,\n*\n*\n*\n",
                   .format = "weblate");
    ASSERT_EXPORTS(snapshot, "a.csv",
                   "Entry_Note,en,Term_Info,de,Term_Info\n,a,,b,\n,c,,d,\n,g,,h,NonTerm\n*\n*\n*\n",
                   .format = "memoq");
    ASSERT_EXPORTS(snapshot, "a.lst", "a\nc\nalone\nThe translations are left out.\n*\n*\n*\n",
                   NULL);
}

/* In no format does a forbidden pair come back as a good one. */
static void test_forbidden(void)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of(
        "en", "de", "tree\tBaum\ntree\tTraum\tforbidden\ndoor\tTor\tforbidden\n");

    for (const LacFormat *const *format = lac_formats(); *format != NULL; format++) {
        if ((*format)->write == NULL || (*format)->read == NULL || (*format)->words_only)
            continue;

        g_autofree char *path = support_export(snapshot, (*format)->name, "en-de.out");
        g_autofree char *pairs = support_import(NULL, path, (LacReadOptions){(*format)->name});

        g_assert_nonnull(strstr(pairs, "en:tree = de:Baum"));
        g_assert_false(
            g_regex_match_simple("de:(Traum|Tor)(?! \\| status: forbidden)", pairs, 0, 0));
    }
}

static void test_formulas(void)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "de", "-ness\t=1+1\n+a\t@b, c\n");

    ASSERT_EXPORTS(snapshot, "a.csv", "en,de\n'-ness,'=1+1\n'+a,\"'@b, c\"\n", NULL);
    ASSERT_EXPORTS(snapshot, "a.tsv", "en\tde\n'-ness\t'=1+1\n'+a\t'@b, c\n", NULL);
}

static void test_target_survives(void)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "de", "a\tb\n");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(LacProgress) progress = lac_progress_new(cancellable);
    g_autofree char *path = support_write("old", "old", -1);

    g_cancellable_cancel(cancellable);
    for (const LacFormat *const *format = lac_formats(); *format != NULL; format++) {
        g_assert_null(
            lac_export(snapshot, path, &(LacExportOptions){(*format)->name}, progress, NULL));
        support_assert_like(support_read(path), "old");
    }
}

static void assert_dictionary(const char *tag, const char *rows, const char *expected)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of(tag, "en", rows);
    g_autofree char *html = export(snapshot, "a.html", (LacExportOptions){0});
    g_autoptr(GRegex) tags = g_regex_new("<[^>]*>", 0, 0, NULL);

    g_assert_nonnull(strstr(html, "columns: 2"));
    g_assert_true((strstr(html, "<main dir=\"rtl\">") != NULL) == g_str_equal(tag, "ar"));
    *strstr(html, "</main>") = '\0';
    support_assert_like(
        g_regex_replace_literal(tags, strchr(strstr(html, "<main"), '\n') + 1, -1, 0, "", 0, NULL),
        expected);
}

static void test_dictionary(void)
{
    static const char rows[] = "zon\tzone\nÄrt\tpea\nart\tart\tforbidden\nart\t<kind>\n";

    assert_dictionary("de", rows, "A\nart &lt;kind&gt;; art (do not use)\nÄrt pea\nZ\nzon zone\n");
    assert_dictionary("sv", rows, "A\nart *\nZ\nzon zone\nÄ\nÄrt pea\n");
    assert_dictionary(
        "cs", "chata\thut\nhrad\tcastle\ncena\tprice\tcandidate\n3D\t3D\nя\tI\n",
        "3D 3D\nC\ncena price (not reviewed)\nH\nhrad castle\nCH\nchata hut\n…\nя I\n");
    assert_dictionary("ar", "باب\tdoor\n", "ب\nباب door\n");
}

static void test_clipboard(void)
{
    g_autoptr(LacSnapshot) snapshot =
        support_snapshot_of("en", "de", "one\teins\n-ness\t\"heit\"\nfork\tForke\tforbidden\n");
    static const char *const expected[] = {
        "en:one = de:eins\n",
        "en:one = de:eins\nen:-ness = de:\"heit\"\n",
        "en:one = de:eins\nen:-ness = de:\"heit\"\nen:fork = de:Forke | status: forbidden\n",
    };

    for (guint count = 1; count <= G_N_ELEMENTS(expected); count++) {
        g_autoptr(LacLexicon) lexicon = support_lexicon("en", "de", "");
        g_autofree char *text =
            lac_export_text(snapshot, (LacDirection){1, 0}, (guint32[]){0, 1, 2}, count);

        lac_import_report_free(lac_import_text(
            lexicon, text, &(LacReadOptions){.from = "de", .to = "en"}, NULL, NULL));

        g_autoptr(LacSnapshot) pasted = support_snapshot(lexicon);
        support_assert_like(support_list_pairs(pasted, LAC_KEEPS_STATUS), expected[count - 1]);
    }
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_data_func("/export/round-trip/tsv", "tsv", test_round_trip);
    g_test_add_data_func("/export/round-trip/csv", "csv", test_round_trip);
    g_test_add_data_func("/export/round-trip/xlsx", "xlsx", test_round_trip);
    g_test_add_data_func("/export/round-trip/jsonl", "jsonl", test_round_trip);
    g_test_add_func("/export/everything", test_everything);
    g_test_add_func("/export/filters", test_filters);
    g_test_add_func("/export/losses", test_losses);
    g_test_add_func("/export/forbidden", test_forbidden);
    g_test_add_func("/export/formulas", test_formulas);
    g_test_add_func("/export/target-survives", test_target_survives);
    g_test_add_func("/export/dictionary", test_dictionary);
    g_test_add_func("/export/clipboard", test_clipboard);
    return g_test_run();
}
