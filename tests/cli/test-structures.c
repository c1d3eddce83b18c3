/* The commands stats, diff and combine. */
#include "support/run.h"
#include "support/support.h"

#include <string.h>

static void write_file(const char *name, const char *contents)
{
    g_free(support_write(name, contents, -1));
}

static void assert_output(char *output, const char *expected)
{
    g_assert_cmpstr(output, ==, expected);
    g_free(output);
}

static gint64 figure(JsonObject *figures, const char *section, const char *measure)
{
    return json_object_get_int_member(json_object_get_object_member(figures, section), measure);
}

static JsonObject *stats_of(const char *words)
{
    g_autofree char *output =
        SUPPORT_CLI_OUTPUT("stats", words, "--format", "wordlist", "--factors", "--json");

    return support_json_line(output, 0);
}

static void test_paper(void)
{
    write_file("one.txt", "aaaab\naaab\naabab\naabb\naa\nabbab\nabbb\nab\nbbab\nbbb\nb\n");
    write_file("six.txt", "baab\n");

    g_autoptr(JsonObject) one = stats_of("one.txt");
    g_assert_cmpint(json_object_get_int_member(one, "expressions"), ==, 11);
    g_assert_cmpint(json_object_get_int_member(one, "pairs"), ==, 0);
    g_assert_cmpint(figure(one, "trie", "edges"), ==, 20);
    g_assert_cmpint(figure(one, "automaton", "edges"), ==, 10);
    g_assert_cmpint(figure(one, "sdd", "nodes"), ==, 7);

    JsonArray *methods = json_object_get_array_member(one, "double_array");
    g_assert_cmpuint(json_array_get_length(methods), ==, 7);
    for (guint i = 0; i < 7; i++) {
        JsonObject *method = json_array_get_object_element(methods, i);

        g_assert_cmpint(json_object_get_int_member(method, "method"), ==, i);
        g_assert_cmpint(json_object_get_int_member(method, "nodes"), <=,
                        json_object_get_int_member(method, "length"));
        g_assert_cmpint(json_object_get_int_member(method, "bytes"), >=,
                        8 * json_object_get_int_member(method, "length"));
        g_assert_cmpfloat(json_object_get_double_member(method, "rcr"), >, 0);
    }

    g_autoptr(JsonObject) six = stats_of("six.txt");
    g_assert_cmpint(figure(six, "factor_sdd", "strings"), ==, 9);
    g_assert_cmpint(figure(six, "factor_sdd", "nodes"), ==, 6);
}

static void test_stats_options(void)
{
    write_file("terms.tsv", "en\tpt\ntree\t=árvore\ntrie\t=árvore\nTree\t=árvores\n");

    g_autofree char *plain = SUPPORT_CLI_OUTPUT("stats", "terms.tsv");
    g_assert_true(g_regex_match_simple("\nTrie +10 +120\n", plain, 0, 0));

    g_autofree char *csv =
        SUPPORT_CLI_OUTPUT("stats", "terms.tsv", "--from", "pt", "--csv", "--weights", "1,0,0");
    g_assert_nonnull(strstr(csv, "\nlexicon,,expressions,2\n"));
    g_assert_nonnull(strstr(csv, "\ntrie,,edges,8\n"));
    g_assert_nonnull(strstr(csv, "\nweights,,retrieval,0\n"));

    g_autofree char *dot_path = support_path("drawing.dot");
    g_free(SUPPORT_CLI_OUTPUT("stats", "terms.tsv", "--draw", "drawing.dot", "--structure", "sdd",
                              "--prefix", "tri", "--word", "trie"));
    g_autofree char *dot = support_read(dot_path);
    g_assert_nonnull(strstr(dot, "[label=\"i\", color="));

    SUPPORT_CLI_FAILS("three numbers", "stats", "terms.tsv", "--weights", "1,nan,1");
    SUPPORT_CLI_FAILS("go with --draw", "stats", "terms.tsv", "--prefix", "t");
    SUPPORT_CLI_FAILS("No expression starts", "stats", "terms.tsv", "--draw", "a.dot", "--prefix",
                      "x");
    SUPPORT_CLI_FAILS("missing.tsv", "stats", "missing.tsv");
}

/* The second has its columns the other way round. */
static void write_two_lexicons(void)
{
    write_file("a.tsv", "en\tpt\tnote\ntree\tárvore\t\nleaf\tfolha\tmine\nroot\traiz\t\n");
    write_file("b.tsv", "pt\ten\tnote\tdomain\nárvore\ttree\t\t\nfolha\tleaf\ttheirs\t\n"
                        "nó\tnode\t\tgraphs\n");
}

static void test_diff(void)
{
    const char *differences =
        "-\troot\traiz\n+\tnode\tnó\n~\tleaf\tfolha\tNote “mine” → “theirs”\n";

    write_two_lexicons();
    assert_output(SUPPORT_CLI_OUTPUT("diff", "a.tsv", "b.tsv"), differences);
    assert_output(SUPPORT_CLI_OUTPUT("diff", "a.tsv", "a.tsv"), "");

    g_autofree char *json = SUPPORT_CLI_OUTPUT("diff", "a.tsv", "b.tsv", "--json", "--all");
    g_autoptr(JsonObject) last = support_json_line(json, 3);
    g_assert_cmpstr(json_object_get_string_member(last, "kind"), ==, "same");

    g_free(SUPPORT_CLI_OUTPUT("import", "a.lacuna", "a.tsv"));
    assert_output(SUPPORT_CLI_OUTPUT("diff", "a.lacuna", "b.tsv", "--take", "only_second,changed"),
                  "Took over 2 differences.\n");
    assert_output(SUPPORT_CLI_OUTPUT("diff", "a.lacuna", "b.tsv"), "-\troot\traiz\n");
    assert_output(SUPPORT_CLI_OUTPUT("diff", "a.lacuna", "--step", "1"),
                  "-\tnode\tnó\n~\tleaf\tfolha\tNote “theirs” → “mine”\n");
    g_free(SUPPORT_CLI_OUTPUT("undo", "a.lacuna"));
    assert_output(SUPPORT_CLI_OUTPUT("diff", "a.lacuna", "b.tsv"), differences);

    write_file("c.tsv", "de\tfr\nBaum\tarbre\n");
    SUPPORT_CLI_FAILS("no pairs of en and pt", "diff", "a.tsv", "c.tsv");
    SUPPORT_CLI_FAILS("second file", "diff", "a.tsv");
    SUPPORT_CLI_FAILS("99", "diff", "a.lacuna", "--step", "99");
    SUPPORT_CLI_FAILS("--take", "diff", "a.lacuna", "b.tsv", "--take", "changed,same");
}

static void test_combine(void)
{
    static const char *const cases[][3] = {
        {"union", "all.lacuna", "leaf\tfolha\nnode\tnó\nroot\traiz\ntree\tárvore\n"},
        {"intersection", "both.csv", "leaf\tfolha\ntree\tárvore\n"},
        {"difference", "own.tsv", "root\traiz\n"},
        {"xor", "either.tsv", "node\tnó\nroot\traiz\n"},
    };

    write_two_lexicons();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_free(SUPPORT_CLI_OUTPUT("combine", cases[i][0], "a.tsv", "b.tsv", cases[i][1]));
        assert_output(SUPPORT_CLI_OUTPUT("list", cases[i][1]), cases[i][2]);
    }

    g_autofree char *json = SUPPORT_CLI_OUTPUT("list", "all.lacuna", "--json");
    g_assert_nonnull(strstr(json, "mine; theirs"));
    g_assert_nonnull(strstr(json, "graphs"));

    SUPPORT_CLI_FAILS("all.lacuna", "combine", "xor", "a.tsv", "b.tsv", "all.lacuna");
    assert_output(SUPPORT_CLI_OUTPUT("list", "all.lacuna"), cases[0][2]);
    SUPPORT_CLI_FAILS("no operation", "combine", "plus", "a.tsv", "b.tsv", "out.tsv");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/stats/paper", test_paper);
    g_test_add_func("/stats/options", test_stats_options);
    g_test_add_func("/diff/files-and-history", test_diff);
    g_test_add_func("/combine/operations", test_combine);
    return g_test_run();
}
