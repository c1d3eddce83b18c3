#include "support/run.h"
#include "support/support.h"

#include <string.h>

#define LEXICON "en-pt.tsv"
#define CORPUS "texts.tsv"

static void write_files(void)
{
    g_free(support_write(
        LEXICON,
        "en\tpt\tstatus\nbilingual\tbilingue\t\nfile\tarquivo\t\nfile\tficheiro\tforbidden\n", -1));
    g_free(support_write(CORPUS,
                         "bilingual suffix tree\tárvore de sufixos bilingue\n"
                         "Suffix tree file\tficheiro, árvore de sufixos\n"
                         "a suffix tree, file\tarquivo\nsuffix tree\t\n",
                         -1));
}

static void expect(SupportRun *run, int status, const char *output)
{
    g_assert_cmpstr(run->out, ==, output);
    g_assert_cmpint(run->status, ==, status);
    support_run_free(run);
}

static void test_gaps(void)
{
    write_files();
    expect(
        SUPPORT_CLI("gaps", LEXICON, CORPUS, "--top", "1", "--json"), 0,
        "{\"text\":\"árvore de sufixos\",\"language\":\"pt\",\"count\":2,\"words\":3,\"known\":false,"
        "\"coverage\":47.62,\"concordance\":[{\"line\":1,\"before\":\"\",\"text\":\"árvore de sufixos\","
        "\"after\":\" bilingue\"}]}\n");
    expect(SUPPORT_CLI_WITH_INPUT("Red file\nfile, red\n", "gaps", LEXICON, "-", "--curve",
                                  "--concordance", "2", "--fail-under", "50.5"),
           1,
           "      2  red  [en]\n          1: [Red] file\n          2: file, [red]\n"
           "Coverage by the number of gaps filled\n      0   50.0%  ████████████████████\n"
           "      1  100.0%  ████████████████████████████████████████\n"
           "Gaps listed: 1 of 1. Filling them would raise coverage from 50.0% to 100.0%.\n");
    expect(SUPPORT_CLI_WITH_INPUT("files\n", "gaps", LEXICON, "-", "--accept", "approximate",
                                  "--fail-under", "100%"),
           0, "There are no gaps.\n");
    expect(SUPPORT_CLI_WITH_INPUT("", "gaps", LEXICON, "-", "--json"), 0, "");
    SUPPORT_CLI_FAILS("negative", "gaps", LEXICON, CORPUS, "--top", "-1");
    SUPPORT_CLI_FAILS("percentage", "gaps", LEXICON, CORPUS, "--fail-under", "most");
    SUPPORT_CLI_FAILS("missing.po", "gaps", LEXICON, "missing.po");
}

/* The same segments give the same suggestion in every kind of file. */
static void test_formats(void)
{
    static const char *const files[][2] = {
        {"a.tsv", "pt\ten\nárvore de sufixos bilingue\tbilingual suffix tree\n"},
        {"a.txt", "bilingual suffix tree ||| árvore de sufixos bilingue\n"},
        {"a.po", "msgid \"bilingual suffix tree\"\nmsgstr \"árvore de sufixos bilingue\"\n"},
        {"a.tmx",
         "<tmx version=\"1.4\"><header srclang=\"pt-BR\"/><body><tu>"
         "<tuv xml:lang=\"pt-BR\"><seg>árvore de sufixos bilingue</seg></tuv>"
         "<tuv xml:lang=\"en-US\"><seg>bilingual suffix tree</seg></tuv></tu></body></tmx>"},
        {"a.xlf",
         "<xliff version=\"1.2\"><file source-language=\"en\" target-language=\"pt\"><body>"
         "<trans-unit id=\"1\"><source>bilingual suffix tree</source>"
         "<target>árvore de sufixos bilingue</target></trans-unit></body></file></xliff>"},
        {"a.en", "bilingual suffix tree\n"},
    };

    write_files();
    g_free(support_write("a.pt", "árvore de sufixos bilingue\n", -1));
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_free(support_write(files[i][0], files[i][1], -1));

        g_autofree char *output =
            SUPPORT_CLI_OUTPUT("suggest", LEXICON, "--json", files[i][0],
                               g_str_has_suffix(files[i][0], ".en") ? "a.pt" : NULL);
        g_autoptr(JsonObject) pair = support_json_line(output, 0);
        g_assert_cmpstr(json_object_get_string_member(pair, "source"), ==, "suffix tree");
        g_assert_cmpstr(json_object_get_string_member(pair, "target"), ==, "árvore de sufixos");
        g_assert_cmpint(json_object_get_int_member(pair, "count"), ==, 1);
        g_assert_cmpfloat(json_object_get_double_member(pair, "score"), >, 0);
    }
    SUPPORT_CLI_FAILS("No segment has a translation", "suggest", LEXICON, "a.en");
    SUPPORT_CLI_FAILS("not both", "suggest", LEXICON, CORPUS, "--via", "es");

    /* The encoding is the corpus's, and the lexicon stays UTF-8. */
    g_free(support_write("pt-en.tsv", "árvore\ttree\n", -1));
    g_free(support_write("old.txt", "\xe1rvore\n", -1));
    expect(SUPPORT_CLI("gaps", "pt-en.tsv", "old.txt", "--encoding", "latin1"), 0,
           "There are no gaps.\n");
}

static void test_terms_and_report(void)
{
    write_files();
    expect(
        SUPPORT_CLI("terms", LEXICON, CORPUS, "--json"), 1,
        "{\"line\":2,\"finding\":\"forbidden\",\"term\":{\"text\":\"file\",\"start\":12,\"end\":16},"
        "\"used\":{\"text\":\"ficheiro\",\"start\":0,\"end\":8},\"expected\":[\"arquivo\"]}\n");
    expect(SUPPORT_CLI("terms", LEXICON, CORPUS, "--fail-under", "60"), 0,
           "texts.tsv:2: “file” must not be translated as “ficheiro”. Use: arquivo\n"
           "             Suffix tree [file]\n             [ficheiro], árvore de sufixos\n"
           "Terms checked: 3. Findings: 1. Translated as listed: 66.6%.\n");
    expect(SUPPORT_CLI("report", LEXICON, CORPUS, "-o", "r.html", "--fail-under", "90"), 1,
           "Wrote the report. Coverage is 19.0%.\n");

    g_autofree char *path = support_path("r.html");
    g_autofree char *html = support_read(path);
    expect(SUPPORT_CLI("report", LEXICON, CORPUS), 0, html);
    SUPPORT_CLI_FAILS("would replace", "report", LEXICON, CORPUS, "-o", CORPUS);
}

/* The commands of the guide, with blocks small enough to make several shards. */
static void test_shards(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GString) lines = g_string_new(NULL);
    g_autofree char *parallel = g_find_program_in_path("parallel");

    if (parallel == NULL) {
        g_test_skip("GNU parallel is not installed");
        return;
    }
    write_files();
    for (guint i = 0; i < 2 * 400; i++) {
        g_autofree char *text = support_random_text(random, "aAbé辞  ,\"", 0, 8);

        g_string_append_printf(lines, i % 2 == 0 ? "x %s file\t" : "arquivo %s y\n", text);
    }
    g_free(support_write("big.tsv", lines->str, -1));

    g_autofree char *shards = support_take_output(support_run(
        NULL, (const char *const[]){parallel, "--will-cite", "--pipepart", "-a", "big.tsv",
                                    "--block", "5k", "--keep-order", "--quote", support_cli_path(),
                                    "gaps", LEXICON, "-", "--shard", "--concordance", "3", NULL}));
    g_assert_true(g_regex_match_simple("(\\{\"shard\".*){3}", shards, G_REGEX_DOTALL, 0));

    g_autofree char *whole = SUPPORT_CLI_OUTPUT("gaps", LEXICON, "big.tsv", "--top", "0", "--json",
                                                "--concordance", "3");
    expect(SUPPORT_CLI_WITH_INPUT(shards, "gaps", LEXICON, "--merge", "-", "--top", "0", "--json",
                                  "--concordance", "3"),
           0, whole);

    g_free(support_write("all.jsonl", shards, -1));
    g_free(support_write("cut.jsonl", shards, strchr(shards, '\n') - shards));
    SUPPORT_CLI_FAILS("cut short", "gaps", LEXICON, "--merge", "all.jsonl", "cut.jsonl");
    SUPPORT_CLI_FAILS("another --accept", "gaps", LEXICON, "--merge", "all.jsonl", "--accept",
                      "inside");
    SUPPORT_CLI_FAILS("texts.tsv:1", "gaps", LEXICON, "--merge", CORPUS);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/corpus/gaps", test_gaps);
    g_test_add_func("/corpus/formats", test_formats);
    g_test_add_func("/corpus/terms-and-report", test_terms_and_report);
    g_test_add_func("/corpus/shards", test_shards);
    return g_test_run();
}
