#include "base/error.h"
#include "query/lookup/filter.h"
#include "query/stats/drawing.h"
#include "query/stats/figures.h"
#include "support/lexicons.h"
#include "support/run.h"
#include "support/support.h"

#include <string.h>

static const char *const figure_one[] = {"aa",    "aaaab", "aaab", "aabab", "aabb", "ab",
                                         "abbab", "abbb",  "b",    "bbab",  "bbb",  NULL};

static void fill(LacPool *pool, const char *const *words)
{
    for (; *words != NULL; words++)
        lac_pool_add(pool, *words, strlen(*words));
}

static void assert_tally(const GArray *tallies, guint i, const char *text, guint32 count)
{
    g_assert_cmpuint(i, <, tallies->len);
    g_assert_cmpstr(g_array_index(tallies, LacTally, i).text, ==, text);
    g_assert_cmpuint(g_array_index(tallies, LacTally, i).count, ==, count);
}

static void test_overview(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "pt",
                        "Undo\tdesfazer\nUndo\tanular\tcandidate\nUndo\tfazer\trejected\n"
                        "undoing\tanulação\ndoing\n");
    lac_snapshot_unref(support_snapshot(lexicon));
    support_add(lexicon, "gоing\tindo\tforbidden\n"); /* with a Cyrillic о */

    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autoptr(LacOverview) overview = lac_overview_new(snapshot, SUPPORT_FORWARD, 3, NULL, NULL);
    g_assert_cmpuint(overview->pairs, ==, 5);
    g_assert_cmpmem(overview->statuses, 16, ((guint32[]){2, 1, 1, 1}), 16);
    g_assert_cmpmem(overview->translations, 16, ((guint32[]){2, 1, 1, 0}), 16);
    g_assert_cmpmem(overview->lengths + 4, 16, ((guint32[]){1, 2, 0, 1}), 16);
    g_assert_cmpfloat(overview->mean_length, ==, 5.25);
    assert_tally(overview->languages, 0, "en", 4);
    assert_tally(overview->languages, 1, "pt", 5);
    assert_tally(overview->traits[LAC_TRAIT_SCRIPT], 0, "Latn", 4);
    assert_tally(overview->traits[LAC_TRAIT_SCRIPT], 1, "Cyrl", 1);
    assert_tally(overview->traits[LAC_TRAIT_LETTER], 0, "n", 4);
    assert_tally(overview->traits[LAC_TRAIT_LETTER], 7, "о", 1);
    assert_tally(overview->traits[LAC_TRAIT_PREFIX], 0, "und", 2);
    assert_tally(overview->traits[LAC_TRAIT_SUFFIX], 0, "ing", 3);
    assert_tally(overview->traits[LAC_TRAIT_SUBSTRING], 1, "doi", 2);

    g_autofree char *label = lac_trait_label(LAC_TRAIT_SCRIPT, "Cyrl");
    g_assert_cmpstr(label, ==, "Cyrillic");
}

static void test_tallies_lead_to_expressions(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autoptr(GString) rows = g_string_new(NULL);

    for (guint i = 0; i < 400; i++) {
        g_autofree char *text =
            support_random_text(random, SUPPORT_UNICODE "AÉßẞ-1/\\(.\"$ \u00ad\u0301\u00a0", 1, 9);
        g_string_append_printf(rows, "a%s\tx%u\n", text, i % 7);
    }

    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("fr", "de", rows->str);
    g_autoptr(LacOverview) overview = lac_overview_new(snapshot, SUPPORT_FORWARD, 0, NULL, NULL);
    for (guint trait = 0; trait < LAC_N_TRAITS; trait++) {
        g_assert_cmpuint(overview->traits[trait]->len, >, 2);
        for (guint i = 0; i < overview->traits[trait]->len; i++) {
            LacTally tally = g_array_index(overview->traits[trait], LacTally, i);
            g_autofree char *query = lac_trait_query(trait, tally.text);
            g_autoptr(LacFilter) filter =
                lac_filter_new(snapshot, SUPPORT_FORWARD, query, NULL, NULL);
            guint32 count = 0;

            for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++)
                count += lac_filter_passes(filter, id, LAC_NONE);
            g_assert_cmpuint(count, ==, tally.count);
        }
    }
}

static void test_rcr(void)
{
    /* The baseline and method 5 in the paper's Table 6. */
    const LacEncodings paper = {{
        {.bytes = 13714712, .construction_seconds = 504.437, .retrieval_seconds = 23.172},
        {.bytes = 8244704, .construction_seconds = 0.984, .retrieval_seconds = 26.234},
    }};

    g_assert_cmpfloat(lac_encodings_rcr(&paper, 0, LAC_PAPER_WEIGHTS), ==, 1);
    g_assert_cmpfloat_with_epsilon(lac_encodings_rcr(&paper, 1, LAC_PAPER_WEIGHTS), 0.4506, 1e-4);
    g_assert_cmpfloat_with_epsilon(lac_encodings_rcr(&paper, 1, (LacRcrWeights){7, 0, 0}), 0.6012,
                                   1e-4);
    g_assert_cmpfloat(lac_encodings_rcr(&paper, 1, (LacRcrWeights){0}), ==, 1);
}

static void test_no_strings(void)
{
    g_auto(LacPool) none = LAC_POOL_INIT;
    LacStructureSizes sizes;
    LacEncodings encodings;

    g_assert_true(lac_structures_measure(&sizes, &none.strings, TRUE, NULL, NULL));
    g_assert_cmpuint(sizes.count, ==, LAC_N_STRUCTURES);
    g_assert_cmpuint(sizes.nodes[LAC_STRUCTURE_SDD] + sizes.factors, ==, 0);
    g_assert_true(lac_encodings_measure(&encodings, &none.strings, NULL, NULL));
    g_assert_true(isfinite(lac_encodings_rcr(&encodings, 6, LAC_PAPER_WEIGHTS)));

    g_autoptr(LacDrawing) drawing = lac_drawing_new(&none.strings, LAC_STRUCTURE_SDD, "a");
    g_assert_cmpuint(drawing->nodes->len, ==, 0);
}

static guint count_lit(const LacDrawing *drawing)
{
    guint lit = 0;

    for (guint i = 0; i < drawing->edges->len; i++)
        lit += g_array_index(drawing->edges, LacDrawnEdge, i).lit;
    return lit;
}

static void test_drawings(void)
{
    g_auto(LacPool) words = LAC_POOL_INIT;

    fill(&words, figure_one);

    g_autoptr(LacDrawing) trie = lac_drawing_new(&words.strings, LAC_STRUCTURE_TRIE, "abbb");
    g_assert_cmpuint(trie->edges->len, ==, 20);
    g_assert_cmpuint(trie->nodes->len, ==, 21);
    g_assert_cmpuint(count_lit(trie), ==, 4);
    g_assert_true(trie->holds_word);

    g_autoptr(LacDrawing) dfa = lac_drawing_new(&words.strings, LAC_STRUCTURE_AUTOMATON, "abc");
    g_assert_cmpuint(dfa->edges->len, ==, 10);
    g_assert_cmpuint(count_lit(dfa), ==, 2);
    g_assert_false(dfa->holds_word);
    g_assert_true(g_array_index(dfa->nodes, LacDrawnNode, dfa->nodes->len - 1).shared);

    /* The paper spells abbb by the path 101101. */
    g_autoptr(LacDrawing) sdd = lac_drawing_new(&words.strings, LAC_STRUCTURE_SDD, "abbb");
    g_assert_cmpuint(sdd->nodes->len, ==, 7 + 1);
    g_assert_cmpuint(count_lit(sdd), ==, 6);
}

static void test_drawings_are_bounded(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_auto(LacPool) many = LAC_POOL_INIT;
    g_auto(LacPool) one = LAC_POOL_INIT;
    g_autofree char *text = support_random_text(random, SUPPORT_UNICODE, 5000, 5000);

    support_random_keys(random, SUPPORT_UNICODE, 2000, 6, &many);
    lac_pool_add(&one, text, strlen(text));

    g_autoptr(LacDrawing) part = lac_drawing_new(&many.strings, LAC_STRUCTURE_TRIE, "");
    g_autofree char *extent = lac_drawing_describe(part);
    g_assert_cmpuint(part->edges->len, <=, LAC_DRAWING_EDGES);
    g_assert_true(g_str_has_prefix(extent, "The drawing holds only"));

    const char *last = lac_strings_get(&many.strings, many.strings.count - 1);
    g_autoptr(LacDrawing) with_word = lac_drawing_new(&many.strings, LAC_STRUCTURE_TRIE, last);
    g_assert_cmpuint(with_word->edges->len, <=, LAC_DRAWING_EDGES);
    g_assert_true(with_word->holds_word);

    g_autoptr(LacDrawing) start = lac_drawing_new(&one.strings, LAC_STRUCTURE_TRIE, "");
    g_assert_cmpuint(start->edges->len, ==, LAC_DRAWING_EDGES);
    g_assert_true(start->cut);
}

static void test_graphviz(void)
{
    g_autofree char *dot = g_find_program_in_path("dot");
    g_autofree char *path = support_path("drawing.svg");
    g_autoptr(GError) error = NULL;
    g_auto(LacPool) words = LAC_POOL_INIT;

    if (dot == NULL) {
        g_test_skip("Graphviz is not installed");
        return;
    }
    fill(&words, (const char *[]){"\"a", "&a", "<\ta", "\\a", "𝔞a", NULL});

    g_autoptr(LacDrawing) drawing = lac_drawing_new(&words.strings, LAC_STRUCTURE_AUTOMATON, "&a");
    g_assert_true(lac_drawing_lay_out(drawing, NULL));
    for (guint i = 0; i < drawing->edges->len; i++) {
        LacDrawnEdge edge = g_array_index(drawing->edges, LacDrawnEdge, i);
        LacPoint from = g_array_index(drawing->nodes, LacDrawnNode, edge.from).centre;
        LacPoint start = g_array_index(drawing->points, LacPoint, edge.first_point);

        g_assert_cmpuint(edge.n_points % 3, ==, 1);
        g_assert_cmpfloat_with_epsilon(hypot(start.x - from.x, start.y - from.y),
                                       LAC_DRAWING_RADIUS, 2);
    }

    g_assert_true(lac_drawing_save(drawing, path, NULL));
    g_free(support_take_output(
        support_run(NULL, (const char *[]){"xmllint", "--noout", "--nonet", path, NULL})));

    g_autofree char *svg = support_read(path);
    const char *labels[] = {">&quot;<", ">&amp;<", ">&lt;<", ">\\<", ">U+0009<", ">𝔞<"};
    for (guint i = 0; i < G_N_ELEMENTS(labels); i++)
        g_assert_nonnull(strstr(svg, labels[i]));

    g_assert_false(lac_drawing_save(drawing, "drawing.png", &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_FORMAT);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/stats/overview", test_overview);
    g_test_add_func("/stats/tallies-lead-to-expressions", test_tallies_lead_to_expressions);
    g_test_add_func("/stats/rcr", test_rcr);
    g_test_add_func("/stats/no-strings", test_no_strings);
    g_test_add_func("/stats/drawings", test_drawings);
    g_test_add_func("/stats/drawings-are-bounded", test_drawings_are_bounded);
    g_test_add_func("/stats/graphviz", test_graphviz);
    return g_test_run();
}
