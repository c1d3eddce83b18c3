#include "query/lookup/filter.h"
#include "query/lookup/syntax.h"
#include "support/lexicons.h"
#include "support/support.h"

/* @expected has the letter of each pair that passes: a for the first. */
static void expect(LacSnapshot *snapshot, const char *query, const char *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LacFilter) filter = lac_filter_new(snapshot, SUPPORT_FORWARD, query, NULL, &error);
    g_autoptr(GString) passed = g_string_new(NULL);
    char letter = 'a';

    g_assert_no_error(error);
    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++) {
        LacPair pair;

        if (!lac_snapshot_pair(snapshot, id, &pair))
            continue;
        if (lac_filter_passes(filter, pair.source, pair.target))
            g_string_append_c(passed, letter);
        letter++;
    }
    if (strcmp(passed->str, expected) != 0)
        g_error("%s lets %s pass, not %s", query, passed->str, expected);
}

static void test_queries(void)
{
    static const char *const cases[][2] = {
        {"", "abcdefg"},
        {"   ", "abcdefg"},
        {"HAUS", "abc"},
        {"ouse", "abc"},
        {"STRASSE", "g"},
        {"haus*", "ac"},
        {"*haus", "ab"},
        {"h?us", "a"},
        {"\"house\"", "ab"},
        {"/^.ouse$/", "a"},
        {"/haus|bank/", "abcd"},
        {"source:bank", "d"},
        {"target:haus", ""},
        {"en:town", "b"},
        {"EN:*house", "ab"},
        {"haus AND town", "b"},
        {"haus NOT town", "ac"},
        {"NOT haus", "defg"},
        {"NOT NOT haus", "abc"},
        {"bank OR haus AND town", "bd"},
        {"(bank OR haus) AND NOT (town OR keep)", "ad"},
        {"NOT(haus OR bank)", "efg"},
        {"town house OR street", "bg"},
        {"/(a|b) OR c/ OR \"street\"", "g"},
        /* What does not parse is text. */
        {"bank (river)", "d"},
        {"(river)", "d"},
        {"(bank (river) OR street)", "dg"},
        {"(riv", "d"},
        {"AND", "de"},
        {"AND gate", "e"},
        {"and/or", ""},
        {"note: x", ""},
        {"geht's?", "f"},
        {"\"", ""},
        {"/", ""},
    };
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("de", "en-GB",
                        "Haus\thouse\nStadthaus\ttown house\nHaushalt\thousekeeping\trejected\n"
                        "Sandbank\tbank (river)\n");

    lac_snapshot_unref(support_snapshot(lexicon));
    support_add(lexicon, "Und-Gatter\tAND gate\nWie geht’s? Gut.\tHow are you?\nStraße\tstreet\n");

    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        expect(snapshot, cases[i][0], cases[i][1]);
}

static void test_limits(void)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("de", "en", "Haus\thouse\n");
    g_autoptr(GString) query = g_string_new("haus");
    g_autoptr(GError) error = NULL;

    for (guint i = 1; i < LAC_MAX_QUERY_TERMS; i++)
        g_string_append(g_string_prepend(query, "x OR ("), ")");
    expect(snapshot, query->str, "a");
    g_string_append(query, " OR x");
    g_assert_null(lac_filter_new(snapshot, SUPPORT_FORWARD, query->str, NULL, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_LIMIT);
}

/* Any string of the language's signs is answered or refused. */
static void test_noise(void)
{
    static const char *const pieces[] = {"AND", "OR", "NOT", " ", " ", " ", "(",   ")",
                                         "\"",  "/",  "\\",  "*", "é", "a", "de:", "\u00a0"};
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("de", "en", "a é\ta\n");
    g_autoptr(GRand) random = g_rand_new_with_seed(7);

    for (guint round = 0; round < 3000; round++) {
        g_autoptr(GString) query = g_string_new(NULL);
        g_autoptr(GError) error = NULL;

        for (guint n = round % 12; n > 0; n--)
            g_string_append(query, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);

        g_autoptr(LacFilter) filter =
            lac_filter_new(snapshot, SUPPORT_FORWARD, query->str, NULL, &error);
        g_assert_true((filter == NULL) == (error != NULL));
    }
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/filter/queries", test_queries);
    g_test_add_func("/filter/limits", test_limits);
    g_test_add_func("/filter/noise", test_noise);
    return g_test_run();
}
