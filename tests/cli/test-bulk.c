#include "support/run.h"
#include "support/support.h"

#define ASSERT_OUTPUT(expected, ...)                               \
    do {                                                           \
        g_autofree char *output = SUPPORT_CLI_OUTPUT(__VA_ARGS__); \
        g_assert_cmpstr(output, ==, expected);                     \
    } while (0)

#define ROWS "colour\tcor\ncolor\tcor\nroot\traiz; base\nfolha\tleaf\n"

static void make_lexicon(void)
{
    g_free(support_write("in.tsv", "en\tpt\n" ROWS, -1));
    g_free(SUPPORT_CLI_OUTPUT("import", "a.lacuna", "in.tsv"));
}

static void test_dry_run(void)
{
    make_lexicon();
    ASSERT_OUTPUT("colour – cor  →  color – cor\n1 row would change.\n", "replace", "a.lacuna",
                  "OUR", "or", "--dry-run");
    ASSERT_OUTPUT("{\"before\":\"folha – leaf\",\"after\":\"leaf – folha\"}\n"
                  "{\"changed\":1,\"skipped\":0,\"merged\":0,\"conflicts\":0}\n",
                  "swap", "in.tsv", "--where", "leaf", "--dry-run", "--json");
    ASSERT_OUTPUT(ROWS, "list", "a.lacuna");
}

static void test_steps(void)
{
    make_lexicon();
    ASSERT_OUTPUT("Merged 1 variant. 1 pair became part of one that was there.\n", "merge",
                  "a.lacuna", "color", "colour");
    ASSERT_OUTPUT("Changed 1 row.\n", "swap", "a.lacuna", "--where", "leaf");
    ASSERT_OUTPUT("Changed 1 row.\n", "split", "a.lacuna");
    ASSERT_OUTPUT("Changed 1 row.\n", "replace", "a.lacuna", "^(c)or$", "$1ores", "--regex",
                  "--from", "pt", "--column", "source");
    ASSERT_OUTPUT("Changed 1 row.\n", "set", "a.lacuna", "status", "rejected", "--where", "base");
    ASSERT_OUTPUT("Removed 1 row.\n", "drop", "a.lacuna", "--status", "rejected");
    ASSERT_OUTPUT("base\n1 row would be removed.\n", "purge", "a.lacuna", "--dry-run");
    ASSERT_OUTPUT("Removed 1 row.\n", "purge", "a.lacuna");
    ASSERT_OUTPUT("There is nothing to change.\n", "purge", "a.lacuna");
    ASSERT_OUTPUT("color\tcores\nroot\traiz\nleaf\tfolha\n", "list", "a.lacuna");
    for (guint step = 0; step < 7; step++)
        g_free(SUPPORT_CLI_OUTPUT("undo", "a.lacuna"));
    ASSERT_OUTPUT(ROWS, "list", "a.lacuna");
}

static void test_refusals(void)
{
    make_lexicon();
    SUPPORT_CLI_FAILS("--where", "drop", "a.lacuna");
    SUPPORT_CLI_FAILS("--where", "drop", "a.lacuna", "--where", " ");
    SUPPORT_CLI_FAILS("no status", "set", "a.lacuna", "status", "good");
    SUPPORT_CLI_FAILS("no row has", "merge", "a.lacuna", "color", "culler");
    SUPPORT_CLI_FAILS("regular expression", "replace", "a.lacuna", "(", "", "--regex");
    SUPPORT_CLI_FAILS("UTF-8", "replace", "a.lacuna", "a", "\xff");
    ASSERT_OUTPUT(ROWS, "list", "a.lacuna");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/bulk/dry-run", test_dry_run);
    g_test_add_func("/bulk/steps", test_steps);
    g_test_add_func("/bulk/refusals", test_refusals);
    return g_test_run();
}
