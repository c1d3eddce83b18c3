/* lookup, correct and learn */
#include "support/run.h"
#include "support/support.h"

#define LEX "terms.lacuna"

static void import(const char *rows)
{
    g_autofree char *table = g_strconcat("en\tpt\n", rows, NULL);

    g_free(support_write("terms.tsv", table, -1));
    g_free(SUPPORT_CLI_OUTPUT("import", LEX, "terms.tsv"));
}

static void expect_output(char *output, const char *expected)
{
    g_assert_cmpstr(output, ==, expected);
    g_free(output);
}

/* @expected has a line for each query, with "text:distance" for each match, parted by "|". */
static void expect_matches(SupportRun *run, const char *expected)
{
    g_autofree char *output = support_take_output(run);
    g_autoptr(GString) found = g_string_new(NULL);
    guint line = 0;

    for (const char *at = output; *at != '\0'; at = strchr(at, '\n') + 1) {
        g_autoptr(JsonObject) answer = support_json_line(output, line);
        JsonArray *matches = json_object_get_array_member(answer, "matches");

        g_string_append(found, line++ > 0 ? "\n" : "");
        for (guint i = 0; i < json_array_get_length(matches); i++) {
            JsonObject *match = json_array_get_object_element(matches, i);

            g_string_append_printf(found, "%s%s:%d", i > 0 ? "|" : "",
                                   json_object_get_string_member(match, "text"),
                                   (int)json_object_get_int_member(match, "distance"));
        }
    }
    g_assert_cmpstr(found->str, ==, expected);
}

#define EXPECT(queries, expected, ...)                                                        \
    expect_matches(                                                                           \
        SUPPORT_CLI_WITH_INPUT(queries, "lookup", LEX, "--json", "--file", "-", __VA_ARGS__), \
        expected)

static void test_output(void)
{
    import("tree\tárvore\ntree\tpé\nfile\tficheiro\n");
    expect_output(SUPPORT_CLI_OUTPUT("lookup", LEX, "tere"),
                  "tree – árvore; pé  [en, 1 edit away]\n");
    expect_output(SUPPORT_CLI_OUTPUT("lookup", "terms.tsv", "arvore", "--json"),
                  "{\"query\":\"arvore\",\"matches\":[{\"text\":\"árvore\",\"language\":\"pt\","
                  "\"kind\":\"accents\",\"distance\":1,\"translations\":[\"tree\"]}]}\n");
    EXPECT("tree\n\nficheiro\n", "\n\nficheiro:0", "--from", "pt");

    g_autoptr(SupportRun) run = SUPPORT_CLI("lookup", LEX, "fiel tree");
    g_assert_cmpint(run->status, ==, 0);
    g_assert_nonnull(strstr(run->err, "Did you mean “file tree”?"));
}

static void test_edits(void)
{
    static const char *const engines[] = {"hash", "parts",     "trie",
                                          "bwt",  "las-vegas", "monte-carlo"};

    import("abcc\t1\naccb\t2\nbaca\t3\ncaac\t4\ncbcc\t5\nsnow\t6\ndog\t7\n");
    for (guint i = 0; i < G_N_ELEMENTS(engines); i++)
        EXPECT("acc\ndgo", "abcc:1|accb:1\ndog:1", "--distance", "1", "--engine", engines[i]);
    EXPECT("dgo", "", "--distance", "1", "--metric", "levenshtein");
    EXPECT("oslo", "snow:3", "--distance", "3", "--metric", "levenshtein");
    EXPECT("acc", "abcc:1", "--distance", "1", "--top", "1");
    EXPECT("sno", "snow:1", "--sounds-like");

    g_free(SUPPORT_CLI_OUTPUT("add", LEX, "ace", "ás"));
    g_free(SUPPORT_CLI_OUTPUT("add", LEX, "abcc", "1", "--status", "rejected"));
    EXPECT("acc", "accb:1|ace:1", "--distance", "1");
}

static void test_patterns(void)
{
    static const char *const engines[] = {"kgram", "permuterm", "scan"};
    g_autoptr(GString) rows =
        g_string_new("fishmonger\tpeixeiro\nfilibuster\tflibusteiro\nretired\treformado\n");

    for (guint i = 0; i < 12; i++)
        g_string_append_printf(rows, "z%x\t%u\n", i, i);
    import(rows->str);
    for (guint i = 0; i < G_N_ELEMENTS(engines); i++)
        EXPECT("fi*mo*er\nred*\n*ir?d", "fishmonger:0\n\nretired:0", "--engine", engines[i]);
    EXPECT("fi* AND NOT pt:fl*\n/^re.+d$/", "fishmonger:0\nretired:0", "--from", "en");
    /* A pattern lists all of its matches, and a word the best ten. */
    EXPECT("z?\nz",
           "z0:0|z1:0|z2:0|z3:0|z4:0|z5:0|z6:0|z7:0|z8:0|z9:0|za:0|zb:0\n"
           "z0:1|z1:1|z2:1|z3:1|z4:1|z5:1|z6:1|z7:1|z8:1|z9:1",
           "--from", "en");
}

static void test_correct(void)
{
    import("flew\tvoou\nform\tforma\nfrom\tde\nHeathrow\tHeathrow\nnotebook\tcaderno\n");
    g_free(support_write("news.txt", "They flew from Heathrow.\n", -1));
    expect_output(SUPPORT_CLI_OUTPUT("correct", LEX, "flew form Heathrow", "--json"),
                  "{\"query\":\"flew form Heathrow\",\"correction\":null}\n");
    /* The corpus is taken to be in the language that knows its words. */
    expect_output(SUPPORT_CLI_OUTPUT("correct", LEX, "flew form Heathrow", "--json", "--to", "en",
                                     "--corpus", "news.txt"),
                  "{\"query\":\"flew form Heathrow\",\"correction\":\"flew from Heathrow\"}\n");
    expect_output(support_take_output(SUPPORT_CLI_WITH_INPUT("note book\nflewfrom\n\nvoou de\n",
                                                             "correct", LEX, "--file", "-")),
                  "notebook\nflew from\n\nvoou de\n");
}

static void test_learn(void)
{
    import("grant\tbolsa\ngrunt\tbolso\n");
    g_free(support_write("english.txt", "A grunt, and another grunt.\n", -1));
    g_free(support_write("portuguese.txt", "O bolso e o outro bolso.\n", -1));
    g_free(support_write("both.tsv", "pt\ten\nbolsa bolsa bolsa\tgrant grant grant\n", -1));
    EXPECT("grnt\nbols", "grant:1\nbolsa:1", "--top", "1");
    expect_output(SUPPORT_CLI_OUTPUT("learn", LEX, "english.txt", "portuguese.txt", "--json"),
                  "{\"expressions\":2}\n");
    EXPECT("grnt\nbols", "grunt:1\nbolso:1", "--top", "1");
    expect_output(SUPPORT_CLI_OUTPUT("learn", LEX, "both.tsv"), "Counted 2 expressions.\n");
    EXPECT("grnt\nbols", "grant:1\nbolsa:1", "--top", "1");
    g_free(SUPPORT_CLI_OUTPUT("undo", LEX));
    EXPECT("grnt", "grunt:1", "--top", "1");

    g_free(support_write("counts.tsv", "grant\t50\n", -1));
    g_free(SUPPORT_CLI_OUTPUT("import", LEX, "counts.tsv", "--format", "wordlist", "--from", "en"));
    EXPECT("grnt", "grant:1", "--top", "1");
}

static void test_bad_input(void)
{
    g_autofree char *too_long = g_strnfill(100000, 'a');

    import("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\tb\n");
    expect_matches(SUPPORT_CLI("lookup", LEX, "", "--json"), "");
    EXPECT("*", "b:0", "--from", "pt");
    SUPPORT_CLI_FAILS("not valid UTF-8", "lookup", LEX, "caf\xe9");
    SUPPORT_CLI_FAILS("too long", "lookup", LEX, too_long);
    SUPPORT_CLI_FAILS("too long", "correct", LEX, too_long);
    SUPPORT_CLI_FAILS("takes too long", "lookup", LEX, "/^(a+)+$/");
    SUPPORT_CLI_FAILS("negative", "lookup", LEX, "a", "--distance", "-1");
    SUPPORT_CLI_FAILS("levenshtein", "lookup", LEX, "a", "--metric", "hamming");
    SUPPORT_CLI_FAILS("between 0 and 1", "lookup", LEX, "a", "--false-positives", "2");
    SUPPORT_CLI_FAILS("at most 1 edit", "lookup", LEX, "a", "--distance", "2", "--engine", "bwt");
    SUPPORT_CLI_FAILS("missing.txt", "correct", LEX, "a", "--corpus", "missing.txt");
    SUPPORT_CLI_FAILS("missing.txt", "learn", LEX, "missing.txt");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/lookup/output", test_output);
    g_test_add_func("/lookup/edits", test_edits);
    g_test_add_func("/lookup/patterns", test_patterns);
    g_test_add_func("/lookup/correct", test_correct);
    g_test_add_func("/lookup/learn", test_learn);
    g_test_add_func("/lookup/bad-input", test_bad_input);
    return g_test_run();
}
