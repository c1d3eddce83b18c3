#include "lexicon/history.h"
#include "query/compare/compare.h"
#include "support/lexicons.h"
#include "support/support.h"

#include <string.h>

static LacComparison *compare(LacLexicon *here, LacLexicon *there, LacDirection direction)
{
    g_autoptr(LacSnapshot) first = support_snapshot(here);
    g_autoptr(LacSnapshot) second = support_snapshot(there);
    g_autoptr(GError) error = NULL;
    LacComparison *comparison = lac_compare(first, second, direction, LAC_MATCH_TAGS, NULL, &error);

    g_assert_no_error(error);
    return comparison;
}

static void assert_counts(LacComparison *comparison, guint32 here, guint32 there, guint32 changed,
                          guint32 same)
{
    g_assert_cmpuint(lac_comparison_count(comparison, LAC_ONLY_HERE), ==, here);
    g_assert_cmpuint(lac_comparison_count(comparison, LAC_ONLY_THERE), ==, there);
    g_assert_cmpuint(lac_comparison_count(comparison, LAC_CHANGED), ==, changed);
    g_assert_cmpuint(lac_comparison_count(comparison, LAC_SAME), ==, same);
    lac_comparison_unref(comparison);
}

static void take_all(LacLexicon *lexicon, const LacComparison *comparison)
{
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Take over");

    for (guint verdict = 0; verdict < LAC_SAME; verdict++)
        g_assert_true(lac_take_over(edit, comparison, verdict, NULL,
                                    lac_comparison_count(comparison, verdict), NULL, NULL));
    support_commit(edit);
}

static LacSnapshot *combine(const LacComparison *comparison, LacSetOperation operation)
{
    g_autoptr(LacLexicon) lexicon = lac_lexicon_new_temporary();
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Combine");

    g_assert_true(lac_combine(edit, comparison, operation, NULL, NULL));
    support_commit(edit);
    return support_snapshot(lexicon);
}

/* The second lexicon has its languages the other way round. */
static void test_random(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autoptr(GHashTable) verdicts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) first = g_string_new(NULL);
    g_autoptr(GString) second = g_string_new(NULL);
    guint32 counts[LAC_N_VERDICTS] = {0};

    for (guint i = 0; i < 1500; i++) {
        const char *alphabet = i % 2 ? "a\1\2" : SUPPORT_UNICODE;
        g_autofree char *source = support_random_text(random, alphabet, 0, 3);
        g_autofree char *target = support_random_text(random, alphabet, 0, 3);
        g_autofree char *line = g_strdup_printf("a%sa\ta%sa", source, target);
        LacVerdict verdict = g_rand_int_range(random, 0, LAC_N_VERDICTS);

        if (g_hash_table_contains(verdicts, line))
            continue;
        if (verdict != LAC_ONLY_THERE)
            g_string_append_printf(first, "%s\n", line);
        if (verdict != LAC_ONLY_HERE)
            g_string_append_printf(second, "a%sa\ta%sa\t%s\n", target, source,
                                   verdict == LAC_CHANGED ? "forbidden" : "accepted");
        g_hash_table_insert(verdicts, g_steal_pointer(&line), GUINT_TO_POINTER(verdict));
        counts[verdict]++;
    }

    g_autoptr(LacLexicon) here = support_lexicon("en", "pt", first->str);
    g_autoptr(LacLexicon) there = support_lexicon("pt-BR", "en", second->str);
    g_autoptr(LacComparison) comparison = compare(here, there, SUPPORT_FORWARD);
    for (guint verdict = 0; verdict < LAC_N_VERDICTS; verdict++) {
        g_assert_cmpuint(lac_comparison_count(comparison, verdict), ==, counts[verdict]);
        for (guint32 i = 0; i < counts[verdict]; i++) {
            LacComparedPair pair = lac_comparison_get(comparison, verdict, i);
            g_autofree char *line = g_strjoin("\t", pair.texts[0], pair.texts[1], NULL);

            g_assert_cmpuint(GPOINTER_TO_UINT(g_hash_table_lookup(verdicts, line)), ==, verdict);
            g_assert_true(g_hash_table_remove(verdicts, line));
        }
    }

    for (guint operation = 1; operation <= LAC_SET_UNION; operation++) {
        g_autoptr(LacSnapshot) result = combine(comparison, operation);

        g_assert_cmpuint(lac_snapshot_n_pairs(result), ==,
                         (operation & LAC_SET_ONLY_FIRST ? counts[LAC_ONLY_HERE] : 0) +
                             (operation & LAC_SET_ONLY_SECOND ? counts[LAC_ONLY_THERE] : 0) +
                             (operation & LAC_SET_BOTH ? counts[2] + counts[3] : 0));
    }

    take_all(here, comparison);
    assert_counts(compare(here, there, (LacDirection){1, 0}), 0, 0, 0,
                  counts[1] + counts[2] + counts[3]);
    lac_step_free(lac_history_undo(here, NULL, NULL));
    assert_counts(compare(here, there, SUPPORT_FORWARD), counts[0], counts[1], counts[2],
                  counts[3]);
}

static LacLexicon *lexicon_with(LacPair details)
{
    LacLexicon *lexicon = support_lexicon("en", "pt", "");
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Add");

    details.source = lac_edit_add_expression(edit, 0, "tree", NULL);
    details.target = lac_edit_add_expression(edit, 1, "árvore", NULL);
    lac_edit_add_pair(edit, &details, NULL, NULL);
    support_commit(edit);
    return lexicon;
}

static LacPair only_pair(const LacSnapshot *snapshot)
{
    LacPair pair;

    g_assert_cmpuint(lac_snapshot_n_pairs(snapshot), ==, 1);
    g_assert_true(lac_snapshot_pair(snapshot, lac_snapshot_pair_limit(snapshot) - 1, &pair));
    return pair;
}

static void test_details_come_along(void)
{
    g_autoptr(LacLexicon) here = lexicon_with(
        (LacPair){0, 0, LAC_STATUS_CANDIDATE, NAN, "noun", "mine", "", "a\037x\036b\037x"});
    g_autoptr(LacLexicon) there = lexicon_with(
        (LacPair){0, 0, LAC_STATUS_ACCEPTED, 0.5, "", "theirs", "book", "b\037y\036c\037y"});
    g_autoptr(LacComparison) comparison = compare(here, there, SUPPORT_FORWARD);

    g_autoptr(LacSnapshot) united = combine(comparison, LAC_SET_UNION);
    LacPair pair = only_pair(united);
    g_assert_cmpint(pair.status, ==, LAC_STATUS_CANDIDATE);
    g_assert_cmpstr(pair.note, ==, "mine; theirs");
    g_assert_cmpstr(pair.origin, ==, "book");
    g_assert_cmpstr(pair.fields, ==, "a\037x\036b\037x\036c\037y");

    take_all(here, comparison);
    g_autoptr(LacSnapshot) taken = support_snapshot(here);
    pair = only_pair(taken);
    g_assert_cmpint(pair.status, ==, LAC_STATUS_ACCEPTED);
    g_assert_cmpfloat(pair.score, ==, 0.5);
    g_assert_cmpstr(pair.note, ==, "theirs");
    g_assert_cmpstr(pair.part_of_speech, ==, "noun");
    g_assert_cmpstr(pair.fields, ==, "b\037y\036c\037y\036a\037x");
}

static void test_languages(void)
{
    g_autoptr(LacLexicon) here = support_lexicon("en", "pt", "tree\tárvore\n");
    g_autoptr(LacLexicon) unnamed = support_lexicon("und", "und-x-target", "tree\tárvore\n");
    g_autoptr(LacLexicon) german = support_lexicon("en", "de", "tree\tárvore\n");
    g_autoptr(LacLexicon) empty = lac_lexicon_new_temporary();

    assert_counts(compare(here, unnamed, (LacDirection){1, 0}), 0, 0, 0, 1);
    assert_counts(compare(unnamed, here, SUPPORT_FORWARD), 0, 0, 0, 1);
    assert_counts(compare(here, empty, SUPPORT_FORWARD), 1, 0, 0, 0);

    g_autoptr(LacComparison) all = compare(here, german, LAC_ALL_LANGUAGES);
    g_autoptr(LacSnapshot) united = combine(all, LAC_SET_UNION);
    g_assert_cmpuint(lac_snapshot_n_pairs(united), ==, 2);
    g_assert_cmpstr(lac_snapshot_language(united, 2), ==, "de");

    g_autoptr(LacSnapshot) first = support_snapshot(here);
    g_autoptr(LacSnapshot) second = support_snapshot(german);
    g_autoptr(GError) error = NULL;
    g_assert_null(lac_compare(first, second, SUPPORT_FORWARD, LAC_MATCH_TAGS, NULL, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_LANGUAGE);
    assert_counts(lac_compare(first, second, SUPPORT_FORWARD, LAC_MATCH_NUMBERS, NULL, NULL), 0, 0,
                  0, 1);
}

static void test_changed_meanwhile(void)
{
    g_autoptr(LacLexicon) here = support_lexicon("en", "pt", "old\tvelho\ntree\tárvore\n");
    g_autoptr(LacLexicon) there =
        support_lexicon("en", "pt", "new\tnovo\ntree\tárvore\tcandidate\n");
    g_autoptr(LacComparison) comparison = compare(here, there, SUPPORT_FORWARD);

    support_remove(here, "old", "velho");
    support_remove(here, "tree", "árvore");
    support_add(here, "new\tnovo\trejected\nlate\ttarde\n");
    take_all(here, comparison);
    assert_counts(compare(here, there, SUPPORT_FORWARD), 1, 0, 0, 2);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/compare/random", test_random);
    g_test_add_func("/compare/details-come-along", test_details_come_along);
    g_test_add_func("/compare/languages", test_languages);
    g_test_add_func("/compare/changed-meanwhile", test_changed_meanwhile);
    return g_test_run();
}
