#include "support/run.h"
#include "support/support.h"

#include <string.h>

static void import(const char *rows)
{
    g_free(support_write("in.tsv", rows, -1));
    g_free(SUPPORT_CLI_OUTPUT("import", "l.lacuna", "in.tsv"));
}

static void assert_list(const char *expected)
{
    g_autofree char *list = SUPPORT_CLI_OUTPUT("list", "l.lacuna");

    g_assert_cmpstr(list, ==, expected);
}

static void test_check_and_clean(void)
{
    import("en\tpt\ntree\tÃ¡rvore\nleaf\tfolha\ncafé\tcafé da manhã\n");

    g_autoptr(SupportRun) found = SUPPORT_CLI("check", "l.lacuna", "--json");
    g_autoptr(JsonObject) finding = support_json_line(found->out, 0);
    g_assert_cmpint(found->status, ==, 1);
    g_assert_cmpstr(json_object_get_string_member(finding, "check"), ==, "mojibake");
    g_assert_cmpstr(json_object_get_string_member(finding, "source"), ==, "tree");
    g_assert_cmpstr(json_object_get_string_member(finding, "target"), ==, "Ã¡rvore");
    g_assert_nonnull(strstr(json_object_get_string_member(finding, "message"), "encoding"));

    g_autofree char *preview = SUPPORT_CLI_OUTPUT("clean", "l.lacuna", "--dry-run");
    g_assert_nonnull(strstr(preview, "tree – árvore"));
    assert_list("tree\tÃ¡rvore\nleaf\tfolha\ncafé\tcafé da manhã\n");
    g_free(SUPPORT_CLI_OUTPUT("clean", "l.lacuna"));
    assert_list("tree\tárvore\nleaf\tfolha\ncafé\tcafé da manhã\n");
    g_free(SUPPORT_CLI_OUTPUT("check", "l.lacuna"));
    g_free(SUPPORT_CLI_OUTPUT("undo", "l.lacuna"));
    assert_list("tree\tÃ¡rvore\nleaf\tfolha\ncafé\tcafé da manhã\n");
}

static void test_settle(void)
{
    import("en\tpt\ntree\tárvore; planta\nmouse\tmouse\nsite\tsite\n");
    SUPPORT_CLI_FAILS("several", "check", "l.lacuna", "--only", "sevral");
    SUPPORT_CLI_FAILS("--only", "check", "l.lacuna", "--fix");
    g_free(SUPPORT_CLI_OUTPUT("check", "l.lacuna", "--only", "several", "--fix"));
    g_free(SUPPORT_CLI_OUTPUT("has", "l.lacuna", "tree", "planta"));
    g_free(SUPPORT_CLI_OUTPUT("check", "l.lacuna", "mouse", "--dismiss"));

    g_autoptr(SupportRun) left = SUPPORT_CLI("check", "l.lacuna");
    g_assert_nonnull(strstr(left->out, "site"));
    g_assert_null(strstr(left->out, "mouse"));
    g_free(SUPPORT_CLI_OUTPUT("check", "l.lacuna", "--off", "identical"));
    g_free(SUPPORT_CLI_OUTPUT("check", "l.lacuna"));
}

static void test_review(void)
{
    import(
        "en\tpt\tstatus\nold\tvelho\taccepted\ntree\tárvore\taccepted\nnew\tnova\taccepted\nleaf\tfolha\taccepted\n"
        "old tree\tárvore velho\tcandidate\nnew leaf\tárvore velho árvore velho\tcandidate\n");

    g_autofree char *list = SUPPORT_CLI_OUTPUT("list", "l.lacuna", "--json");
    g_autoptr(JsonObject) good = support_json_line(list, 4);
    g_autoptr(JsonObject) bad = support_json_line(list, 5);
    g_assert_cmpfloat(json_object_get_double_member(good, "confidence"), >, 0.6);
    g_assert_cmpfloat(json_object_get_double_member(bad, "confidence"), <, 0.6);

    SUPPORT_CLI_FAILS("from 0 to 1", "review", "l.lacuna", "--accept-from", "60");
    g_autofree char *done =
        SUPPORT_CLI_OUTPUT("review", "l.lacuna", "--accept-from", "0.6", "--reject-below", "0.6");
    g_assert_cmpstr(done, ==, "Accepted: 1. Rejected: 1. Left: 0.\n");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/cli/check/clean", test_check_and_clean);
    g_test_add_func("/cli/check/settle", test_settle);
    g_test_add_func("/cli/check/review", test_review);
    return g_test_run();
}
