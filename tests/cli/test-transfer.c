#include "support/imports.h"
#include "support/run.h"
#include "support/support.h"

static void test_import(void)
{
    g_autofree char *file = support_write("a.csv", "en,de\ntree,Baum\ntree,Baum\nleaf,\n", -1);
    g_autofree char *lexicon = support_path("a.lacuna");

    support_assert_like(SUPPORT_CLI_OUTPUT("import", "a.lacuna", "a.csv", "--dry-run"),
                        "a.csv:4: It has no translation.\n"
                        "Would add 1 pair. 1 is a duplicate. Would skip 1 row.\n");
    SUPPORT_CLI_FAILS("missing.csv", "import", "a.lacuna", "a.csv", "missing.csv");
    g_assert_false(g_file_test(lexicon, G_FILE_TEST_EXISTS));
    support_assert_like(
        SUPPORT_CLI_OUTPUT("import", "a.lacuna", "a.csv", "--json"),
        "{\"added\":1,\"duplicates\":1,*\"skipped\":[{*\"line\":4,\"reason\":\"It has "
        "no translation.\"}]*}\n");
    support_assert_like(SUPPORT_CLI_OUTPUT("import", "a.lacuna", "a.lacuna"),
                        "Added 0 pairs. 1 is a duplicate.\n");
}

static void test_options(void)
{
    g_free(support_take_output(SUPPORT_CLI_WITH_INPUT(
        "x:y:z\nT\201r/Tor:door:0,9\nBaum:dream:0,1\n", "import", "a.lacuna", "-", "--separator",
        ":", "--header", "1", "--columns", "de, en, score", "--synonyms", "/", "--min-score", "0.5",
        "--encoding", "cp850", "--status", "candidate")));
    support_assert_like(SUPPORT_CLI_OUTPUT("export", "a.lacuna", "-", "--from", "en"),
                        "en\tde\tstatus\tscore*\ndoor\tTür\tcandidate\t0.9*\n"
                        "door\tTor\tcandidate\t0.9*\n");
    SUPPORT_CLI_FAILS("--separator", "import", "a.lacuna", "a.csv", "--separator", "ab");
    SUPPORT_CLI_FAILS("--header", "import", "a.lacuna", "a.csv", "--header", "0");
    SUPPORT_CLI_FAILS("--status", "import", "a.lacuna", "a.csv", "--status", "good");
}

static void test_export(void)
{
    g_autofree char *file = support_write("a.csv", "en,de,status\na,b,\nc,d,rejected\n", -1);
    g_autoptr(SupportRun) run = SUPPORT_CLI("export", "a.csv", "b.xlsx");

    g_assert_cmpstr(run->out, ==, "Exported 1 pair.\n");
    g_assert_true(g_str_has_suffix(run->err, "1 rejected pair is left out.\n"));
    support_assert_like(SUPPORT_CLI_OUTPUT("list", "b.xlsx"), "a\tb\n");
    support_assert_like(
        SUPPORT_CLI_OUTPUT("export", "a.csv", "b.jsonl.gz", "--status", "all", "--json"),
        "{\"written\":2,\"format\":\"jsonl\",\"left_out\":[]}\n");
    g_free(SUPPORT_CLI_OUTPUT("import", "a.lacuna", "b.jsonl.gz"));
    SUPPORT_CLI_FAILS("--format", "export", "a.lacuna", "b.docx");
    SUPPORT_CLI_FAILS("does not write it", "export", "a.lacuna", "b", "--format", "ods");
    SUPPORT_CLI_FAILS("would destroy", "export", "a.csv", "a.lacuna", "--format", "tsv");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/transfer/import", test_import);
    g_test_add_func("/transfer/options", test_options);
    g_test_add_func("/transfer/export", test_export);
    return g_test_run();
}
