#include "support/support.h"
#include "text/distance.h"
#include "text/wildcard.h"

#include <string.h>

/* The whole table, as the textbooks fill it. */
static guint naive_distance(LacMetric metric, const char *a_text, const char *b_text)
{
    glong n = 0;
    glong m = 0;
    g_autofree gunichar *a = g_utf8_to_ucs4_fast(a_text, -1, &n);
    g_autofree gunichar *b = g_utf8_to_ucs4_fast(b_text, -1, &m);
    g_autofree guint *table = g_new0(guint, (n + 1) * (m + 1));

    for (glong i = 0; i <= n; i++) {
        for (glong j = 0; j <= m; j++) {
            guint *cell = &table[i * (m + 1) + j];

            *cell = i + j;
            if (i == 0 || j == 0)
                continue;
            *cell = MIN(MIN(cell[-1], cell[-m - 1]) + 1, cell[-m - 2] + (a[i - 1] != b[j - 1]));
            if (metric == LAC_METRIC_DAMERAU && i > 1 && j > 1 && a[i - 1] == b[j - 2] &&
                a[i - 2] == b[j - 1])
                *cell = MIN(*cell, cell[-2 * m - 4] + 1);
        }
    }
    return table[n * (m + 1) + m];
}

static void test_examples(void)
{
    static const struct {
        const char *a;
        const char *b;
        guint damerau;
        guint levenshtein;
    } cases[] = {
        {"cat", "act", 1, 2},       {"cat", "dog", 3, 3}, {"oslo", "snow", 3, 3},
        {"ca", "abc", 3, 3},        {"", "辞書", 2, 2},   {"辞書", "書辞", 1, 2},
        {"arvore", "árvore", 1, 1}, {"", "", 0, 0},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *a = cases[i].a;
        const char *b = cases[i].b;

        g_assert_cmpuint(lac_distance(LAC_METRIC_DAMERAU, a, strlen(a), b, strlen(b), G_MAXUINT),
                         ==, cases[i].damerau);
        g_assert_cmpuint(lac_distance(LAC_METRIC_LEVENSHTEIN, b, strlen(b), a, strlen(a), 9), ==,
                         cases[i].levenshtein);
    }
}

/* Making the edits in the query must give the text. */
static void check_alignment(const LacRuler *ruler, const char *text, const GArray *differences)
{
    g_autofree gunichar *other = g_utf8_to_ucs4_fast(text, -1, NULL);
    g_autoptr(GString) made = g_string_new(NULL);
    const gunichar *query = ruler->characters;
    guint done = 0;

    for (guint i = 0; i < differences->len; i++) {
        LacDifference difference = g_array_index(differences, LacDifference, i);

        while (done < difference.in_query)
            g_string_append_unichar(made, query[done++]);
        g_assert_cmpint(g_utf8_strlen(made->str, -1), ==, difference.in_text);
        if (difference.kind == LAC_DIFFERENCE_SWAPPED) {
            g_assert_cmpint(ruler->metric, ==, LAC_METRIC_DAMERAU);
            g_string_append_unichar(made, query[done + 1]);
            g_string_append_unichar(made, query[done++]);
        } else if (difference.kind != LAC_DIFFERENCE_DELETED) {
            g_string_append_unichar(made, other[difference.in_text]);
        }
        done += difference.kind != LAC_DIFFERENCE_INSERTED;
    }
    while (done < ruler->length)
        g_string_append_unichar(made, query[done++]);
    g_assert_cmpstr(made->str, ==, text);
}

static void test_random(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GArray) differences = g_array_new(FALSE, FALSE, sizeof(LacDifference));
    g_auto(LacRuler) ruler = {0};

    for (guint round = 0; round < 8000; round++) {
        const char *alphabet = round & 1 ? SUPPORT_BINARY : SUPPORT_UNICODE;
        const LacMetric metric = round & 2 ? LAC_METRIC_DAMERAU : LAC_METRIC_LEVENSHTEIN;
        /* Some queries just fit one or three machine words, and some just do not. */
        const guint least = round % 7 == 0 ? 60 : round % 101 == 0 ? 188 : 0;
        g_autofree char *a = support_random_text(random, alphabet, least, least + 8);
        g_autofree char *b = support_random_text(random, alphabet, least, least + 8);
        const guint limit = g_rand_int_range(random, 0, least + 9);
        const guint expected = MIN(naive_distance(metric, a, b), limit + 1);

        lac_ruler_set(&ruler, metric, a, strlen(a));
        g_assert_cmpuint(lac_ruler_measure(&ruler, b, strlen(b), limit), ==, expected);
        g_assert_cmpuint(lac_ruler_align(&ruler, b, strlen(b), limit, differences), ==, expected);
        g_assert_cmpuint(differences->len, ==, expected <= limit ? expected : 0);
        if (expected <= limit)
            check_alignment(&ruler, b, differences);
    }
}

/* A few edits far apart in a long text, which random texts never are. */
static void test_long(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);

    for (guint round = 0; round < 200; round++) {
        const LacMetric metric = round & 1 ? LAC_METRIC_DAMERAU : LAC_METRIC_LEVENSHTEIN;
        g_autofree char *a = support_random_text(random, "aéè辞", 100, 260);
        glong length = 0;
        g_autofree gunichar *characters = g_utf8_to_ucs4_fast(a, -1, &length);

        /* Swaps across the edge of a strip are likeliest when the first one is at the start. */
        for (glong i = round % 3; i + 1 < length; i += g_rand_int_range(random, 61, 66)) {
            const gunichar first = characters[i];

            characters[i] = characters[i + 1];
            characters[i + 1] = first;
        }

        g_autofree char *b = g_ucs4_to_utf8(characters, length - round % 2, NULL, NULL, NULL);
        const guint limit = round % 9;
        g_assert_cmpuint(lac_distance(metric, a, strlen(a), b, strlen(b), limit), ==,
                         MIN(naive_distance(metric, a, b), limit + 1));
    }
}

static void test_wildcards(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (guint round = 0; round < 20000; round++) {
        g_autofree char *pattern = support_random_text(random, "aéè辞**?", 0, 5);
        g_autofree char *text = support_random_text(random, "aéè辞", 0, 6);
        g_autoptr(GString) source = g_string_new(pattern);

        g_string_replace(source, "?", ".", 0);
        g_string_replace(source, "*", ".*", 0);
        g_string_append_c(source, '$');
        g_assert_cmpint(lac_wildcard_match(pattern, text), ==,
                        g_regex_match_simple(source->str, text, G_REGEX_ANCHORED, 0));
    }
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/distance/examples", test_examples);
    g_test_add_func("/distance/random", test_random);
    g_test_add_func("/distance/long", test_long);
    g_test_add_func("/distance/wildcards", test_wildcards);
    return g_test_run();
}
