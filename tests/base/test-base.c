#include "base/id-map.h"
#include "base/interner.h"
#include "base/json.h"
#include "base/pack.h"
#include "base/parallel.h"
#include "support/support.h"

#include <math.h>
#include <string.h>

static int compare_strings(gconstpointer one, gconstpointer other, gpointer strings)
{
    return strcmp(lac_strings_get(strings, *(const guint32 *)one),
                  lac_strings_get(strings, *(const guint32 *)other));
}

static void test_order(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);

    for (guint round = 0; round < 40; round++) {
        g_auto(LacPool) pool = LAC_POOL_INIT;
        guint32 count = round * round * 2;
        g_autofree guint32 *expected = g_new(guint32, count + 1);
        g_autofree char *prefix = g_strnfill(round % 20, 'p');

        for (guint32 i = 0; i < count; i++) {
            g_autofree char *tail =
                support_random_text(random, round % 2 ? SUPPORT_BINARY : SUPPORT_UNICODE, 0, 12);
            g_autofree char *text = g_strconcat(prefix, tail, NULL);
            expected[i] = lac_pool_add(&pool, text, strlen(text));
        }
        g_qsort_with_data(expected, (int)count, sizeof *expected, compare_strings, &pool.strings);

        g_autofree guint32 *order = lac_strings_order(&pool.strings);
        g_assert_cmpmem(order, count * sizeof *order, expected, count * sizeof *order);
    }
}

static void test_searches(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_auto(LacPool) keys = LAC_POOL_INIT;
    g_auto(LacInterner) original = LAC_INTERNER_INIT;
    g_auto(LacInterner) interner = LAC_INTERNER_INIT;
    LacPack pack = {0};

    support_random_keys(random, SUPPORT_UNICODE, 500, 4, &keys);
    for (guint32 i = 0; i < keys.strings.count * 2; i++) {
        const char *key = lac_strings_get(&keys.strings, i / 2);
        g_assert_cmpuint(lac_interner_add(&original, key, strlen(key)), ==, i / 2);
    }
    lac_interner_copy(&interner, &original);
    lac_pack_add_strings(&pack, &keys.strings);

    g_autoptr(GBytes) block = lac_pack_finish(&pack);
    g_autoptr(GBytes) mapped = support_map(block);
    LacUnpack unpack = lac_unpack(mapped);
    LacStrings strings = lac_unpack_strings(&unpack);
    g_assert_false(unpack.failed);
    g_assert_null(lac_unpack_array(&unpack, 1, NULL));
    g_assert_true(unpack.failed);

    for (guint round = 0; round < 500; round++) {
        g_autofree char *query = support_random_text(random, SUPPORT_UNICODE, 0, 3);
        guint32 exact = LAC_NONE;
        guint32 first = 0;
        guint32 end = 0;

        lac_strings_prefix_range(&strings, query, strlen(query), &first, &end);
        for (guint32 i = 0; i < keys.strings.count; i++) {
            const char *key = lac_strings_get(&keys.strings, i);
            g_assert_cmpint(g_str_has_prefix(key, query), ==, i >= first && i < end);
            exact = strcmp(key, query) == 0 ? i : exact;
        }
        g_assert_cmpuint(lac_strings_find(&strings, query, strlen(query)), ==, exact);
        g_assert_cmpuint(lac_interner_find(&interner, query, strlen(query)), ==, exact);
    }
}

static void test_id_map(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_auto(LacIdMap) map = {0};
    guint32 expected[60][60];

    memset(expected, 0xff, sizeof expected);
    for (guint32 round = 0; round < 5000; round++) {
        guint32 high = g_rand_int(random) % 60;
        guint32 low = g_rand_int(random) % 60;
        g_assert_cmpuint(lac_id_map_get(&map, lac_id_couple(high, low)), ==, expected[high][low]);
        lac_id_map_set(&map, lac_id_couple(high, low), round);
        expected[high][low] = round;
    }
}

static void count_run(guint task, guint worker, gpointer runs)
{
    g_assert_cmpuint(worker, <, lac_parallel_workers());
    ((guint *)runs)[task]++;
}

static void test_parallel(void)
{
    guint runs[1000] = {0};

    lac_parallel_for(G_N_ELEMENTS(runs), count_run, runs);
    for (gsize i = 0; i < G_N_ELEMENTS(runs); i++)
        g_assert_cmpuint(runs[i], ==, 1);
}

static void test_json(void)
{
    g_autoptr(GString) out = g_string_new(NULL);

    lac_json_begin_object(out, NULL);
    lac_json_string(out, "a\"", "\\\n\x01\xff[");
    lac_json_begin_array(out, "b");
    lac_json_int(out, NULL, G_MININT64);
    lac_json_double(out, NULL, 0.1);
    lac_json_double(out, NULL, NAN);
    lac_json_bool(out, NULL, TRUE);
    lac_json_end_array(out);
    lac_json_end_object(out);
    g_assert_cmpstr(
        out->str, ==,
        "{\"a\\\"\":\"\\\\\\n\\u0001\ufffd[\",\"b\":[-9223372036854775808,0.1,null,true]}");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/base/order", test_order);
    g_test_add_func("/base/searches", test_searches);
    g_test_add_func("/base/id-map", test_id_map);
    g_test_add_func("/base/parallel", test_parallel);
    g_test_add_func("/base/json", test_json);
    return g_test_run();
}
