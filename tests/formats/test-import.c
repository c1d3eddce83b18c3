/* Languages, merging and limits, which are the same for every format. */
#include "base/output.h"
#include "lexicon/history.h"
#include "support/imports.h"
#include "support/lexicons.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#define THREE "de,en-US,fr\nBaum,tree,arbre\nTür,,porte\n"
#define ENGLISHES "en-US,en-GB,de\ncolor,colour,Farbe\n"

static void test_languages(void)
{
    SUPPORT_IMPORTS("a.csv", THREE,
                    "de:Baum = en-US:tree\nde:Baum = fr:arbre\nen-US:tree = fr:arbre\n"
                    "de:Tür = fr:porte\n",
                    NULL);
    SUPPORT_IMPORTS("a.csv", THREE,
                    "en-US:tree = de:Baum\nskipped 3: It has no term in English (United States).\n"
                    "remark: The file’s en-US was taken for en, as the only fit.\n",
                    .from = "en", .to = "German");
    SUPPORT_IMPORTS("a.csv", THREE, "error: *pt*de, en-US, fr*", .from = "de", .to = "pt");
    SUPPORT_IMPORTS("a.csv", ENGLISHES, "error: *en-US*en-GB*", .from = "en", .to = "de");
    SUPPORT_IMPORTS("a.csv", ENGLISHES, "en-GB:colour = de:Farbe\n", .from = "en-GB", .to = "de");
    SUPPORT_IMPORTS("a.csv", "a,b\n", "error: *two different languages.", .from = "en", .to = "en");
    SUPPORT_IMPORTS("a.csv", "a,b\n", "und:a = und-x-target:b\n", NULL);
    SUPPORT_IMPORTS("de-fr.csv", "a,b\n", "pt:a = es:b\n", .from = "pt", .to = "es");
}

static void test_lexicon_languages(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "de", "");
    g_autoptr(LacLexicon) other = support_lexicon("en", "de", "");

    SUPPORT_IMPORTS_INTO(lexicon, "de-en.tsv", "Baum\ttree\n", "en:tree = de:Baum\n", NULL);
    SUPPORT_IMPORTS_INTO(lexicon, "a.csv", "de,en-US\nTür,door\n",
                         "*\nen:door = de:Tür\nremark: The file’s en-US was taken for en*\n", NULL);
    SUPPORT_IMPORTS_INTO(
        lexicon, "pt-de.tsv", "porta\tTür\n",
        "*\n*\nde:Tür = pt:porta\nremark: The languages pt and de were taken from*\n", NULL);
    SUPPORT_IMPORTS_INTO(lexicon, "my-de.tsv", "leaf\tBlatt\n",
                         "*\n*\n*\nen:leaf = de:Blatt\nremark: The name suggests my and de, but*\n",
                         NULL);
    SUPPORT_IMPORTS_INTO(other, "a.csv", ENGLISHES,
                         "de:Farbe = en-US:color\nde:Farbe = en-GB:colour\n"
                         "en-US:color = en-GB:colour\n",
                         NULL);
}

/* en-US is the only fit for en until the last row. */
static void test_late_language(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "de", "");

    SUPPORT_IMPORTS_INTO(lexicon, "a.jsonl",
                         "{\"en-US\":\"color\",\"de\":\"Farbe\"}\n"
                         "{\"en-GB\":\"colour\",\"de\":\"Farbe\"}\n",
                         "de:Farbe = en-US:color\nde:Farbe = en-GB:colour\n", NULL);
}

static void test_merging(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "de", "tree\tBaum\ntree\tTraum\trejected\ndoor\tTor\n");

    SUPPORT_IMPORTS_INTO(lexicon, "a.csv", "en,de,note\ntree,Baum,first\n",
                         "en:tree = de:Baum | note: first\n*\n*\n", NULL);
    SUPPORT_IMPORTS_INTO(
        lexicon, "a.csv",
        "en,de,note,status\ntree,Baum,second,\ntree,Traum,,accepted\ndoor,Tor,,deprecated\n"
        "tree,Gehölz,a,\ntree,Gehölz,b,\n,leer\n",
        "en:tree = de:Baum | note: first\nen:tree = de:Traum | status: rejected\n"
        "en:door = de:Tor | status: forbidden\nen:tree = de:Gehölz | note: a\\nb\n"
        "skipped 7: It has no translation.\nconflict 2: tree – Baum: *keeps its note*“second”.\n"
        "conflict 3: tree – Traum: *keeps the status*\nconflict 4: door – Tor: *now forbidden.\n",
        NULL);
    SUPPORT_IMPORTS("en-de.csv", "a,b\nc,d,forbidden\n",
                    "en:a = de:b | status: candidate\nen:c = de:d | status: forbidden\n",
                    .status = LAC_STATUS_CANDIDATE);
}

static guint count_steps(LacLexicon *lexicon)
{
    g_autoptr(GPtrArray) steps = lac_history_list(lexicon, NULL);

    return steps->len;
}

static void test_steps(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "de", "tree\tBaum\n");
    g_autoptr(LacSnapshot) before = support_snapshot(lexicon);
    g_autofree char *one = support_write("a.csv", "en,de,note\ntree,Baum,a\ndoor,Tür,b\nx,\n", -1);
    g_autofree char *two = support_write("b.tsv", "en\tfr\ndoor\tporte\n", -1);
    g_autofree char *broken = support_write("c.csv", "en,de\nleaf,Blatt\na,\"b", -1);
    const char *paths[] = {one, two, NULL};
    LacReadOptions options = {0};
    guint steps = count_steps(lexicon);

    g_assert_null(lac_import(lexicon, (const char *[]){one, broken, NULL}, &options, NULL, NULL));

    g_autoptr(LacImportReport) trial = lac_import_trial(before, paths, &options, NULL, NULL);
    g_assert_cmpuint(count_steps(lexicon), ==, steps);
    support_assert_like(lac_import_report_summary(trial, TRUE),
                        "Would add 2 pairs. 1 is a duplicate. 1 * new details. Would skip 1 row.");

    g_autoptr(LacImportReport) first = lac_import(lexicon, paths, &options, NULL, NULL);
    g_autoptr(LacImportReport) second = lac_import(lexicon, paths, &options, NULL, NULL);
    g_assert_cmpuint(first->added, ==, 2);
    support_assert_like(lac_import_report_summary(second, FALSE),
                        "Added 0 pairs. 3 are duplicates. Skipped 1 row.");
    g_assert_cmpuint(second->conflicts->len, ==, 0);
    g_assert_cmpuint(count_steps(lexicon), ==, steps + 1);

    lac_step_free(lac_history_undo(lexicon, NULL, NULL));
    g_autoptr(LacSnapshot) after = support_snapshot(lexicon);
    support_assert_like(support_list_pairs(after, LAC_KEEPS_DETAILS), "en:tree = de:Baum\n");
    g_assert_cmpuint(lac_snapshot_n_languages(after), ==, 2);
}

static void test_cancel(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(LacProgress) progress = lac_progress_new(cancellable);
    g_autofree char *path = support_write("a.csv", "a,b\n", -1);
    g_autoptr(GError) error = NULL;

    g_cancellable_cancel(cancellable);
    g_assert_null(lac_read_snapshot(path, NULL, NULL, progress, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_CANCELLED);
}

/* Writes @text @times over, compressed as @name says, and returns the path. */
static char *write_packed(const char *name, const char *text, guint times)
{
    char *path = support_path(name);
    g_autoptr(LacOutput) output = lac_output_open(path, NULL);

    for (guint i = 0; i < times; i++) {
        g_string_append(lac_output_buffer(output), text);
        g_assert_true(lac_output_drain(output, NULL));
    }
    g_assert_true(lac_output_commit(output, NULL));
    return path;
}

static void test_compressed(void)
{
    static const char *const names[] = {"en-de.tsv.gz", "en-de.tsv.xz"};

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = write_packed(names[i], "tree\tBaum\n", 1);
        GStatBuf status;

        support_assert_like(support_import(NULL, path, (LacReadOptions){0}), "en:tree = de:Baum\n");
        g_assert_cmpint(g_stat(path, &status), ==, 0);
        g_assert_cmpint(truncate(path, status.st_size - 5), ==, 0);
        support_assert_refused(path, LAC_ERROR_DAMAGED, "cut short");
    }
}

static void test_limits(void)
{
    g_autofree char *word = g_strnfill(LAC_MAX_EXPRESSION_BYTES + 1, 'a');
    g_autofree char *row = g_strconcat("en,de\na,b\n", word, ",c\n", NULL);
    g_autofree char *comment = g_strconcat("# ", word, "\n", NULL);
    g_autofree char *line = write_packed("line.tsv", word, LAC_MAX_LINE_BYTES >> 16);
    g_autofree char *bomb = write_packed("bomb.txt.gz", comment, LAC_FREE_EXPANSION_BYTES >> 16);
    g_autofree char *nested = g_strconcat("{\"a\":", g_strdelimit(word, "a", '['), NULL);

    g_autoptr(GString) wide = g_string_new("{");

    for (guint i = 0; i <= 1024; i++)
        g_string_append_printf(wide, "\"%u\":1%c", i, i < 1024 ? ',' : '}');
    SUPPORT_IMPORTS("a.jsonl", wide->str, "error:1: *limit of 1024 columns.", NULL);
    SUPPORT_IMPORTS("a.csv", row, "en:a = de:b\nskipped 3: *longer than*\n", NULL);
    SUPPORT_IMPORTS("a.jsonl", nested, "error:1: Values are nested more than 32 deep.", NULL);
    support_assert_refused(line, LAC_ERROR_LIMIT,
                           ":1: The line is longer than the limit of 16 MiB");
    support_assert_refused(bomb, LAC_ERROR_LIMIT, "unpacks to more than");
}

static void test_bad_files(void)
{
    g_autofree char *missing = support_path("missing.tsv");

    support_assert_refused(missing, LAC_ERROR_IO, "missing.tsv: No such file");
    support_assert_refused(g_get_tmp_dir(), LAC_ERROR_IO, "directory");
    SUPPORT_IMPORTS("a.tsv", "", "error: The file is empty.", NULL);
    SUPPORT_IMPORTS("a.tsv", "\211PNG\r\n\032\n\1\2\3\4", "error: This is binary data*", NULL);
    SUPPORT_IMPORTS("a.xls", "\320\317\021\340\1\2\3\4", "error: *Save it as .xlsx or CSV*", NULL);
    SUPPORT_IMPORTS("a.csv", "<html><p>a,b</p></html>", "error: This is not a file that*", NULL);
    SUPPORT_IMPORTS("a.json", "[\n {\"a\": 1}\n]", "error: This is one JSON document*", NULL);
    SUPPORT_IMPORTS("a.jsonl", "{\"lacuna\":2}\n", "error: A later version*", NULL);
    SUPPORT_IMPORTS("a.jsonl", "{\"source\":\"a\",\"target\":\"b\"}\n{\"sour",
                    "error:2: *cut short*", NULL);
}

static void test_foreign_json(void)
{
    SUPPORT_IMPORTS(
        "en-de.jsonl",
        "{\"id\":7,\"translation\":{\"de\":[\"Auto\",\"Wagen\"],\"en\":\"car\"}}\n\n"
        "{\"source\":\"007\",\"target\":\"\\ud835\\udd1e\",\"pos\":\"n\",\"score\":null}\n"
        "{\"English\":\"gap\",\"note\":\"x\"}\n",
        "de:Auto = en:car | id: 7\nde:Wagen = en:car | id: 7\n"
        "de:𝔞 = en:007 | part of speech: n\nskipped 4: It has no translation.\n",
        NULL);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/import/languages", test_languages);
    g_test_add_func("/import/lexicon-languages", test_lexicon_languages);
    g_test_add_func("/import/late-language", test_late_language);
    g_test_add_func("/import/merging", test_merging);
    g_test_add_func("/import/steps", test_steps);
    g_test_add_func("/import/cancel", test_cancel);
    g_test_add_func("/import/compressed", test_compressed);
    g_test_add_func("/import/limits", test_limits);
    g_test_add_func("/import/bad-files", test_bad_files);
    g_test_add_func("/import/foreign-json", test_foreign_json);
    return g_test_run();
}
