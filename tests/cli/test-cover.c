#include "support/run.h"
#include "support/support.h"

#define LEXICON "terms.lacuna"

static void make_lexicon(void)
{
    g_free(support_write("en-pt.tsv",
                         "en\tpt\nbilingual\tbilingue\nsuffix\tde sufixos\ntree\tárvore\n"
                         "bill of sale\tfatura\n",
                         -1));
    g_free(SUPPORT_CLI_OUTPUT("import", LEXICON, "en-pt.tsv"));
}

#define ASSERT_COVER(expected, ...)                                                  \
    G_STMT_START                                                                     \
    {                                                                                \
        g_autofree char *output = SUPPORT_CLI_OUTPUT("cover", LEXICON, __VA_ARGS__); \
        g_assert_cmpstr(output, ==, expected);                                       \
    }                                                                                \
    G_STMT_END

static void test_arguments(void)
{
    static const char *const engines[] = {"trie", "suffix-tree", "suffix-array", "compact"};

    make_lexicon();
    for (guint i = 0; i < G_N_ELEMENTS(engines); i++)
        ASSERT_COVER("{\"source\":{\"covered\":1,\"counted\":2,"
                     "\"gaps\":[{\"text\":\"of\",\"start\":0,\"end\":2}],\"words\":["
                     "{\"text\":\"of\",\"start\":0,\"end\":2,\"state\":\"inside\","
                     "\"entries\":[\"bill of sale\"]},"
                     "{\"text\":\"tree\",\"start\":3,\"end\":7,\"state\":\"translated\"}]},"
                     "\"target\":{\"covered\":1,\"counted\":1,\"gaps\":[],\"words\":["
                     "{\"text\":\"árvore\",\"start\":0,\"end\":6,\"state\":\"translated\"},"
                     "{\"text\":\"2\",\"start\":7,\"end\":8,\"state\":\"neutral\"}]},"
                     "\"links\":[{\"source\":[3,7],\"target\":[0,6]}]}\n",
                     "of tree", "árvore 2", "--json", "--engine", engines[i]);
    ASSERT_COVER("en  33%  [red trees], bilingual\n    trees: A form of “tree”.\n",
                 "red trees, bilingual");
    ASSERT_COVER("en  66%  [red] trees of\n", "red trees of", "--accept", "approximate,inside",
                 "--gaps-only");
    ASSERT_COVER("pt 100%  árvore\n", "árvore", "--from", "pt");
}

/* Scripts count on one answer for each line, whatever is in it. */
static void test_lines(void)
{
    g_autoptr(GString) lines = g_string_new("source\ttarget\n\n\"tree\n# a, b; c\n");

    make_lexicon();
    for (guint i = 0; i < 3000; i++)
        g_string_append_printf(lines, "tree w%u\tárvore\n", i);

    g_autofree char *output = support_take_output(
        SUPPORT_CLI_WITH_INPUT(lines->str, "cover", LEXICON, "--json", "--file", "-"));
    g_free(support_write("lines.tsv", lines->str, -1));
    g_autofree char *again = SUPPORT_CLI_OUTPUT("cover", LEXICON, "--json", "--file", "lines.tsv");
    g_auto(GStrv) answers = g_strsplit(output, "\n", -1);

    g_assert_cmpstr(output, ==, again);
    g_assert_cmpuint(g_strv_length(answers), ==, 3005);
    for (guint i = 0; i < 3004; i++) {
        g_autofree char *start = g_strdup_printf("{\"line\":%u,", i + 1);

        g_assert_true(g_str_has_prefix(answers[i], start));
    }
    g_assert_nonnull(strstr(answers[3003], "\"gaps\":[{\"text\":\"w2999\""));
}

static void test_corpora(void)
{
    static const char *const files[][2] = {
        {"a.tsv", "red tree\tárvore\t0.5\n"},
        {"b.tsv", "Portuguese\tEnglish\nárvore\tred tree\n"},
        {"semicolons.tsv", "\"pt\";\"en\"\nárvore;red tree\n"},
        {"c.txt", "red tree ||| árvore\n"},
        {"d.po",
         "msgid \"\"\nmsgstr \"Language: pt\\n\"\n\nmsgid \"red tree\"\nmsgstr \"árvore\"\n"},
        {"e.tmx", "<tmx version=\"1.4\"><header srclang=\"pt\"/><body><tu>"
                  "<tuv xml:lang=\"pt\"><seg>árvore</seg></tuv>"
                  "<tuv xml:lang=\"en\"><seg>red tree</seg></tuv></tu></body></tmx>"},
        {"f.xlf",
         "<xliff version=\"1.2\"><file source-language=\"en\" target-language=\"pt\"><body>"
         "<trans-unit id=\"1\"><source>red tree</source><target>árvore</target>"
         "</trans-unit></body></file></xliff>"},
    };
    static const char totals[] = "en: 1 of 2 words are covered (50.0%).\n"
                                 "pt: 1 of 1 word is covered (100.0%).\n";

    make_lexicon();
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_free(support_write(files[i][0], files[i][1], -1));
        ASSERT_COVER(totals, "--summary", "--file", files[i][0]);
    }
    g_free(support_write("one", "red tree\n", -1));
    g_free(support_write("other", "árvore\n", -1));
    ASSERT_COVER(totals, "--summary", "--file", "one", "--translation", "other");
    support_take_failure(SUPPORT_CLI_WITH_INPUT(files[5][1], "cover", LEXICON, "--file", "-"),
                         "--format tmx");
}

static void test_fail_under(void)
{
    make_lexicon();
    g_free(SUPPORT_CLI_OUTPUT("cover", LEXICON, "red tree", "--fail-under", "50"));

    g_autoptr(SupportRun) run =
        SUPPORT_CLI_WITH_INPUT("red tree\n", "cover", LEXICON, "--file=-", "--fail-under=50.5%");
    g_assert_cmpint(run->status, ==, 1);
    g_assert_cmpstr(run->out, ==,
                    "1: en  50%  [red] tree\nen: 1 of 2 words are covered (50.0%).\n");
    g_assert_nonnull(strstr(run->err, "50.5% is required"));
}

static void test_refusals(void)
{
    make_lexicon();
    SUPPORT_CLI_FAILS("suffix-array", "cover", LEXICON, "a", "--engine", "fast");
    SUPPORT_CLI_FAILS("approximate", "cover", LEXICON, "a", "--accept", "all");
    SUPPORT_CLI_FAILS("0 to 100", "cover", LEXICON, "a", "--fail-under", "nan");
    SUPPORT_CLI_FAILS("--file", "cover", LEXICON, "a", "--translation", "b");
    SUPPORT_CLI_FAILS("UTF-8", "cover", LEXICON, "a", "\xff");
    SUPPORT_CLI_FAILS("missing.txt", "cover", LEXICON, "--file", "missing.txt");
    g_free(support_write("binary", "a\0\1\2\0\0\3", 7));
    SUPPORT_CLI_FAILS("binary", "cover", LEXICON, "--file", "binary");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/cover/arguments", test_arguments);
    g_test_add_func("/cover/lines", test_lines);
    g_test_add_func("/cover/corpora", test_corpora);
    g_test_add_func("/cover/fail-under", test_fail_under);
    g_test_add_func("/cover/refusals", test_refusals);
    return g_test_run();
}
