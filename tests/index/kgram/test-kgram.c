#include "index/kgram/bags.h"
#include "index/kgram/kgram.h"
#include "index/kgram/sketches.h"
#include "support/support.h"
#include "text/distance.h"
#include "text/wildcard.h"

static gboolean holds(const GArray *found, guint32 key)
{
    for (guint i = 0; i < found->len; i++) {
        if (g_array_index(found, guint32, i) == key)
            return TRUE;
    }
    return FALSE;
}

static void check_queries(GRand *random, const char *alphabet, const LacStrings *keys,
                          GBytes *block)
{
    g_autofree char *with_stars = g_strconcat(alphabet, alphabet, "*?", NULL);
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint32));
    LacUnpack unpack = lac_unpack(block);
    LacPostings index = lac_postings_open(&unpack);
    guint n_matched = 0;
    guint n_resembling = 0;

    g_assert_false(unpack.failed);
    for (guint round = 0; round < 400; round++) {
        g_autofree char *pattern = support_random_text(random, with_stars, 1, 5);
        guint next = 0;

        if (!lac_kgram_can_match(pattern))
            continue;
        lac_kgram_match(&index, keys, pattern, found);
        for (guint32 key = 0; key < keys->count; key++) {
            if (lac_wildcard_match(pattern, lac_strings_get(keys, key))) {
                g_assert_cmpuint(next, <, found->len);
                g_assert_cmpuint(g_array_index(found, guint32, next++), ==, key);
            }
        }
        g_assert_cmpuint(next, ==, found->len);
        n_matched += next;
    }
    for (guint round = 0; round < 20; round++) {
        g_autofree char *query = support_random_text(random, alphabet, 1, 9);
        g_autoptr(LacResemblance) resemblance = lac_resemblance_new(query);

        lac_resemblance_candidates(resemblance, &index, keys, found);
        for (guint32 key = 0; key < keys->count; key++) {
            if (lac_resemblance_measure(resemblance, lac_strings_get(keys, key)) > 0) {
                g_assert_true(holds(found, key));
                n_resembling++;
            }
        }
    }
    g_assert_cmpint(n_matched > 0 && n_resembling > 0, ==, keys->count > 0);
}

static void check_bags(GRand *random, const char *alphabet, const LacStrings *keys, GBytes *block)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint32));
    LacUnpack unpack = lac_unpack(block);

    lac_postings_open(&unpack);

    LacBags bags = lac_bags_open(&unpack);
    g_assert_false(unpack.failed);
    for (guint round = 0; round < 90; round++) {
        g_autofree char *query = support_random_text(random, alphabet, 0, 8);
        guint edits = round % (LAC_BAGS_MAX_EDITS + 1);

        lac_bags_candidates(&bags, query, edits, found);
        for (guint32 key = 0; key < keys->count; key++) {
            if (lac_distance(LAC_METRIC_DAMERAU, query, strlen(query), lac_strings_get(keys, key),
                             lac_strings_length(keys, key), edits) <= edits)
                g_assert_true(holds(found, key));
        }
    }
}

static void test_random(void)
{
    static const struct {
        const char *alphabet;
        guint count, longest;
    } sets[] = {{SUPPORT_BINARY, 600, 12}, {SUPPORT_UNICODE, 1500, 6}, {SUPPORT_BINARY, 0, 1}};
    g_autoptr(GRand) random = g_rand_new_with_seed(3);

    for (guint i = 0; i < G_N_ELEMENTS(sets); i++) {
        g_auto(LacPool) keys = LAC_POOL_INIT;
        g_auto(LacPack) pack = {0};

        support_random_keys(random, sets[i].alphabet, sets[i].count, sets[i].longest, &keys);
        g_assert_true(lac_kgram_build(&pack, &keys.strings, NULL, NULL));
        lac_bags_build(&pack, &keys.strings);

        g_autoptr(GBytes) block = lac_pack_finish(&pack);
        g_autoptr(GBytes) mapped = support_map(block);
        check_queries(random, sets[i].alphabet, &keys.strings, block);
        check_queries(random, sets[i].alphabet, &keys.strings, mapped);
        check_bags(random, sets[i].alphabet, &keys.strings, block);
        check_bags(random, sets[i].alphabet, &keys.strings, mapped);
    }
}

static void test_sketches(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    LacSketch short_one = lac_sketch_of("sää", 0);
    LacSketch long_one = lac_sketch_of("house", 0);

    g_assert_cmpuint(lac_sketch_edits(&short_one, &long_one), ==, 4);
    for (guint round = 0; round < 5000; round++) {
        guint shortest = round % 100 == 0 ? 250 : 0;
        g_autofree char *a = support_random_text(random, SUPPORT_UNICODE, shortest, shortest + 9);
        g_autofree char *b = support_random_text(random, SUPPORT_UNICODE, shortest, shortest + 9);
        LacSketch one = lac_sketch_of(a, 0);
        LacSketch other = lac_sketch_of(b, 0);

        g_assert_cmpuint(lac_sketch_edits(&one, &other), <=,
                         lac_distance(LAC_METRIC_DAMERAU, a, strlen(a), b, strlen(b), 300));
    }
}

static void test_jaccard(void)
{
    g_autoptr(LacResemblance) bord = lac_resemblance_new("bord");
    g_autoptr(LacResemblance) banana = lac_resemblance_new("banana");

    g_assert_cmpfloat(lac_resemblance_measure(bord, "boardroom"), ==, 2.0 / 9);
    g_assert_cmpfloat(lac_resemblance_measure(bord, "border"), ==, 3.0 / 5);
    g_assert_cmpfloat(lac_resemblance_measure(bord, "bord"), ==, 1);
    g_assert_cmpfloat(lac_resemblance_measure(bord, "xyz"), ==, 0);
    g_assert_cmpfloat(lac_resemblance_measure(banana, "bananananas"), ==, 3.0 / 4);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/kgram/random", test_random);
    g_test_add_func("/kgram/jaccard", test_jaccard);
    g_test_add_func("/kgram/sketches", test_sketches);
    return g_test_run();
}
