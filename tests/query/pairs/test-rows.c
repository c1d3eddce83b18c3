#include "lexicon/history.h"
#include "query/pairs/bulk.h"
#include "query/pairs/draft.h"
#include "query/pairs/listing.h"
#include "support/lexicons.h"
#include "support/support.h"
#include "text/collate.h"

static GArray *list(LacSnapshot *snapshot, const char *query, guint kinds)
{
    g_autoptr(GError) error = NULL;
    GArray *rows = lac_list_rows(snapshot, SUPPORT_FORWARD, query, kinds, NULL, &error);

    g_assert_no_error(error);
    return rows;
}

static const char *cell(LacSnapshot *snapshot, guint32 row, const char *column, GString *buffer)
{
    LacPair pair;

    g_assert_true(lac_row_read(snapshot, SUPPORT_FORWARD, row, &pair));
    return lac_row_cell(snapshot, &pair, lac_column_parse(column), buffer);
}

/* Rows are written SOURCE=TARGET, with :DETAIL if @detail names a column, and a space between. */
static void assert_rows(LacLexicon *lexicon, const char *sort, const char *detail,
                        const char *expected)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autoptr(GArray) rows = list(snapshot, "", LAC_ROWS_ALL);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) buffer = g_string_new(NULL);

    g_assert_true(lac_sort_rows(snapshot, SUPPORT_FORWARD, rows,
                                lac_column_parse(sort + (*sort == '-')), *sort == '-', NULL, NULL));
    for (guint i = 0; i < rows->len; i++) {
        guint32 row = g_array_index(rows, guint32, i);

        g_string_append_printf(text, "%s%s=", i > 0 ? " " : "",
                               cell(snapshot, row, "source", buffer));
        g_string_append(text, cell(snapshot, row, "target", buffer));
        if (detail != NULL)
            g_string_append_printf(text, ":%s", cell(snapshot, row, detail, buffer));
    }
    g_assert_cmpstr(text->str, ==, expected);
}

/* Changes the rows that @query lets pass, and checks that the preview said the same. */
static LacBulkReport change(LacLexicon *lexicon, const char *query, LacBulk bulk)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autoptr(GArray) rows = list(snapshot, query, LAC_ROWS_ALL);
    g_auto(LacBulkReport) preview = LAC_BULK_REPORT(100);
    LacBulkReport report = LAC_BULK_REPORT(0);
    g_autoptr(LacEdit) edit = support_begin(lexicon, "");

    g_assert_true(lac_bulk_preview(&bulk, snapshot, SUPPORT_FORWARD, rows, &preview, NULL, NULL));
    g_assert_true(lac_bulk_apply(&bulk, edit, SUPPORT_FORWARD, rows, &report, NULL, NULL));
    support_commit(edit);
    g_assert_cmpuint(preview.shown.strings.count, ==, 2 * MIN(preview.changed, 100));
    g_assert_cmpuint(preview.changed, ==,
                     report.changed + (bulk.action != LAC_BULK_MERGE ? report.conflicts : 0));
    g_assert_cmpuint(preview.skipped, ==, report.skipped);
    return report;
}

static void set(LacLexicon *lexicon, const char *query, const char *column, const char *text)
{
    change(lexicon, query, (LacBulk){LAC_BULK_SET, lac_column_parse(column), .text = text});
}

static LacBulk replace(const char *find, const char *text, LacRegexFlags flags)
{
    return (LacBulk){LAC_BULK_REPLACE, .both_sides = TRUE, .find = find, .text = text,
                     .flags = flags};
}

static void test_collation(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("de", "sv", "z\tz\nä\tä\nB\tB\na 10\ta 10\na 9\ta 9\n");

    assert_rows(lexicon, "source", NULL, "ä=ä a 9=a 9 a 10=a 10 B=B z=z");
    assert_rows(lexicon, "target", NULL, "a 9=a 9 a 10=a 10 B=B z=z ä=ä");
    support_add(lexicon, "c\tö\nalone\n");
    assert_rows(lexicon, "-target", NULL, "c=ö ä=ä z=z B=B a 10=a 10 a 9=a 9 alone=");
}

static void test_random_order(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(LacLexicon) lexicon = support_lexicon("es", "ru", "");
    g_autoptr(LacCollator) collator = lac_collator_new("es");
    g_autoptr(GString) buffer = g_string_new(NULL);

    /* The first round fills the base, and later ones lie over it. */
    for (guint round = 0; round < 4; round++) {
        g_autoptr(GString) lines = g_string_new(NULL);

        for (guint i = 0; i < (round == 0 ? 3000 : 60); i++) {
            g_autofree char *text = support_random_text(random, SUPPORT_UNICODE "AÉn", 1, 5);
            g_string_append_printf(lines, "%s\t%u\n", text, i % 7);
        }
        support_add(lexicon, lines->str);
        if (round == 2)
            change(lexicon, "source:ab", replace("a", "ñn", LAC_REGEX_LITERAL));

        g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
        g_autoptr(GArray) rows = list(snapshot, "", LAC_ROWS_PAIRS);
        const guint32 *row = (guint32 *)rows->data;

        g_assert_true(lac_sort_rows(snapshot, SUPPORT_FORWARD, rows, lac_column_parse("source"),
                                    FALSE, NULL, NULL));
        g_assert_cmpuint(rows->len, ==, lac_snapshot_n_pairs(snapshot));
        for (guint i = 1; i < rows->len; i++) {
            int order = lac_collate(collator, cell(snapshot, row[i - 1], "source", buffer),
                                    cell(snapshot, row[i], "source", buffer));
            g_assert_true(order < 0 || (order == 0 && row[i - 1] < row[i]));
        }
    }
}

static void test_details(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "pt", "a\tx\tforbidden\nb\ty\nc\tz\tcandidate\n");

    assert_rows(lexicon, "status", "status", "b=y:accepted c=z:candidate a=x:forbidden");
    set(lexicon, "b", "score", "0,5");
    set(lexicon, "c", "score", "-2");
    assert_rows(lexicon, "score", "score", "c=z:-2 b=y:0.5 a=x:");
    assert_rows(lexicon, "-score", "score", "b=y:0.5 c=z:-2 a=x:");
    set(lexicon, "a OR c", "domain", "Zoo");
    set(lexicon, "c", "domain", "élan");
    set(lexicon, "b", "field:note", "a field");
    assert_rows(lexicon, "domain", "domain", "c=z:élan a=x:Zoo b=y:");
    assert_rows(lexicon, "source", "note", "a=x: b=y: c=z:");

    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_auto(GStrv) names = lac_field_names(snapshot, 10);
    g_autoptr(GArray) candidates = list(snapshot, "", LAC_ROWS_WITH(LAC_STATUS_CANDIDATE));
    g_assert_cmpstrv(names, ((const char *[]){"domain", "note", NULL}));
    g_assert_cmpuint(candidates->len, ==, 1);
}

static void test_replace(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "a.b\tA\naxb\tcasa\nto go\tir\n");

    change(lexicon, "", replace("a.b", "$1", LAC_REGEX_LITERAL));
    change(lexicon, "", replace("^to (\\w+)", "$1!", 0));
    change(lexicon, "", replace("a", "o", LAC_REGEX_LITERAL | LAC_REGEX_WHOLE_WORDS));
    assert_rows(lexicon, "target", NULL, "axb=casa go!=ir $1=o");
    g_assert_cmpuint(change(lexicon, "", replace("ir", " ", 0)).skipped, ==, 1);
    g_assert_cmpuint(change(lexicon, "", replace("CASA", "x", LAC_REGEX_MATCH_CASE)).changed, ==,
                     0);
    assert_rows(lexicon, "target", NULL, "axb=casa go!=ir $1=o");
}

static void test_chains(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "pt", "a\tx\naa\tx\tforbidden\nb\tc\nc\tb\n");

    /* Each takes the place of one that is about to leave. */
    g_assert_cmpuint(change(lexicon, "", replace("^a", "aa", 0)).changed, ==, 2);
    set(lexicon, "source:b", "note", "first");
    g_assert_cmpuint(change(lexicon, "b", (LacBulk){LAC_BULK_SWAP}).merged, ==, 0);
    assert_rows(lexicon, "source", "status",
                "aa=x:accepted aaa=x:forbidden b=c:accepted c=b:accepted");
    assert_rows(lexicon, "source", "note", "aa=x: aaa=x: b=c: c=b:first");
}

static void test_twins(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon(
        "en", "pt", "colour\tcor\tcandidate\ncolor\tcor\ngrey\tcinza\ngray\tcinza\tforbidden\n");

    set(lexicon, "colour", "note", "British");
    g_assert_cmpuint(change(lexicon, "", replace("our", "or", 0)).merged, ==, 1);
    g_assert_cmpuint(change(lexicon, "", replace("grey", "gray", 0)).conflicts, ==, 1);
    assert_rows(lexicon, "source", "status",
                "color=cor:accepted gray=cinza:forbidden grey=cinza:accepted");
    assert_rows(lexicon, "source", "note", "color=cor:British gray=cinza: grey=cinza:");
}

static void test_split(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon(
        "en", "pt", "bank (river, lake)\tmargem; beira;\tcandidate\na, b\tx|y\nb\ty\trejected\n");

    change(lexicon, "", (LacBulk){LAC_BULK_SPLIT, .both_sides = TRUE, .find = LAC_BULK_SEPARATORS});
    assert_rows(lexicon, "target", "status",
                "bank (river, lake)=beira:candidate bank (river, lake)=margem:candidate "
                "a=x:accepted b=x:accepted b=y:rejected a=y:accepted");
}

static void test_split_keeps_wholes(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "x\tP&amp;D; 1,5\n");

    change(lexicon, "", (LacBulk){LAC_BULK_SPLIT, .both_sides = TRUE, .find = LAC_BULK_SEPARATORS});
    assert_rows(lexicon, "target", "status", "x=1,5:accepted x=P&amp;D:accepted");
}

static void test_merge(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "pt", "e-mail\tcorreio\nemail\tcorreio\nemail\tmensagem\nEmail\n");
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autoptr(GArray) rows = list(snapshot, "", LAC_ROWS_ALL);
    g_auto(GStrv) spellings =
        lac_bulk_spellings(snapshot, SUPPORT_FORWARD, rows, lac_column_parse("source"), 9);

    g_assert_cmpstrv(spellings, ((const char *[]){"email", "e-mail", "Email", NULL}));
    g_assert_cmpuint(change(lexicon, "", (LacBulk){LAC_BULK_MERGE, .text = "e-mail"}).changed, ==,
                     2);
    assert_rows(lexicon, "target", NULL, "e-mail=correio e-mail=mensagem");
}

static void test_remove(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "a\tx\nb\tx\n");

    change(lexicon, "a", (LacBulk){LAC_BULK_REMOVE});
    assert_rows(lexicon, "source", NULL, "a= b=x");
    change(lexicon, "a", (LacBulk){LAC_BULK_REMOVE});
    assert_rows(lexicon, "source", NULL, "b=x");
    lac_step_free(lac_history_undo(lexicon, NULL, NULL));
    assert_rows(lexicon, "source", NULL, "a= b=x");
}

static void test_refusals(void)
{
    const LacBulk wrong[] = {
        replace("", "x", 0),
        replace("(", "x", 0),
        replace("a", "$9", 0),
        {LAC_BULK_SET, {LAC_COLUMN_STATUS}, .text = "fine"},
        {LAC_BULK_SET, {LAC_COLUMN_SCORE}, .text = "high"},
        {LAC_BULK_SET, {LAC_COLUMN_FIELD, ""}, .text = "x"},
        {LAC_BULK_SPLIT, {LAC_COLUMN_NOTE}, .find = ";"},
        {LAC_BULK_MERGE, .text = " "},
    };
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "pt", "a\tx\n");
    g_autoptr(GArray) rows = list(snapshot, "", LAC_ROWS_ALL);

    for (guint i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_auto(LacBulkReport) report = LAC_BULK_REPORT(1);
        g_autoptr(GError) error = NULL;

        g_assert_false(
            lac_bulk_preview(&wrong[i], snapshot, SUPPORT_FORWARD, rows, &report, NULL, &error));
        g_assert_error(error, LAC_ERROR, LAC_ERROR_INVALID);
    }
}

/* Types two sides over the first row whose source is @old, or into a new one. */
static gboolean type(LacLexicon *lexicon, const char *old, const char *source, const char *target)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autoptr(LacDraft) draft =
        lac_draft_new(snapshot, SUPPORT_FORWARD, lac_row_find(snapshot, SUPPORT_FORWARD, old));
    g_autoptr(LacEdit) edit = support_begin(lexicon, "");

    g_free(draft->source);
    g_free(draft->target);
    draft->source = g_strdup(source);
    draft->target = g_strdup(target);
    if (!lac_draft_write(draft, edit, NULL))
        return FALSE;
    support_commit(edit);
    return TRUE;
}

static void test_draft(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "pt", "tre\tárvore\nleaf\nbad\tmau\tforbidden\n");

    g_assert_true(type(lexicon, "tre", " tree ", "árvore"));
    g_assert_true(type(lexicon, "leaf", "leaf", "folha"));
    g_assert_true(type(lexicon, "", "", "raiz"));
    g_assert_false(type(lexicon, "", " ", ""));
    g_assert_false(type(lexicon, "leaf", "bad", "mau"));
    assert_rows(lexicon, "source", NULL, "bad=mau leaf=folha tree=árvore =raiz");
    g_assert_true(type(lexicon, "leaf", "tree", "árvore"));
    g_assert_true(type(lexicon, "bad", "bad", ""));
    assert_rows(lexicon, "source", NULL, "bad= tree=árvore =raiz");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/rows/collation", test_collation);
    g_test_add_func("/rows/random-order", test_random_order);
    g_test_add_func("/rows/details", test_details);
    g_test_add_func("/bulk/replace", test_replace);
    g_test_add_func("/bulk/chains", test_chains);
    g_test_add_func("/bulk/twins", test_twins);
    g_test_add_func("/bulk/split", test_split);
    g_test_add_func("/bulk/split-keeps-wholes", test_split_keeps_wholes);
    g_test_add_func("/bulk/merge", test_merge);
    g_test_add_func("/bulk/remove", test_remove);
    g_test_add_func("/bulk/refusals", test_refusals);
    g_test_add_func("/draft/write", test_draft);
    return g_test_run();
}
