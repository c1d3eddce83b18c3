#include "base/error.h"
#include "index/trie/double-array.h"
#include "support/support.h"

static GBytes *build(const LacStrings *keys, LacEncoding encoding, LacLayout layout)
{
    g_auto(LacPack) pack = {0};

    g_assert_true(lac_double_array_build(&pack, keys, encoding, layout, NULL, NULL));
    return lac_pack_finish(&pack);
}

static LacDoubleArray view(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    LacDoubleArray trie;

    g_assert_true(lac_double_array_open(&trie, &unpack));
    return trie;
}

static void check_prefixes(const LacDoubleArray *trie, const LacStrings *keys, const char *text,
                           gsize length, const guint8 *ends)
{
    LacPrefixes walk = lac_prefixes(trie, text, length, ends);

    for (gsize n = 1; n <= length; n++) {
        guint32 key = lac_strings_find(keys, text, n);

        if (key == LAC_NONE || (ends != NULL && !ends[n]))
            continue;
        g_assert_true(lac_prefixes_next(&walk));
        g_assert_cmpuint(walk.key, ==, key);
        g_assert_cmpuint(walk.length, ==, n);
    }
    g_assert_false(lac_prefixes_next(&walk));
}

static void check_queries(GBytes *block, const LacStrings *keys, const char *alphabet,
                          GRand *random)
{
    LacDoubleArray trie = view(block);

    for (guint32 i = 0; i < keys->count; i++) {
        const char *key = lac_strings_get(keys, i);
        g_assert_cmpuint(lac_double_array_find(&trie, key, strlen(key)), ==, i);
    }
    for (guint i = 0; i < 150; i++) {
        g_autofree char *ending = support_random_text(random, i % 8 ? alphabet : "z€𝔷", 0, 3);
        g_autoptr(GString) text = g_string_new(NULL);

        if (keys->count > 0)
            g_string_append(text, lac_strings_get(keys, g_rand_int_range(random, 0, keys->count)));
        if (text->len > 0 && g_rand_boolean(random))
            g_string_truncate(text, g_utf8_prev_char(text->str + text->len) - text->str);
        g_string_append(text, ending);

        g_autofree guint8 *ends = g_new(guint8, text->len + 1);
        for (gsize n = 0; n <= text->len; n++)
            ends[n] = g_rand_boolean(random);
        g_assert_cmpuint(lac_double_array_find(&trie, text->str, text->len), ==,
                         lac_strings_find(keys, text->str, text->len));
        check_prefixes(&trie, keys, text->str, text->len, NULL);
        check_prefixes(&trie, keys, text->str, text->len, ends);
    }
}

static char *han_alphabet(guint count)
{
    GString *alphabet = g_string_new("a");

    for (guint i = 0; i < count; i++)
        g_string_append_unichar(alphabet, 0x4e00 + i * 7);
    return g_string_free(alphabet, FALSE);
}

static void test_random(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autofree char *han = han_alphabet(700);
    const struct {
        const char *alphabet;
        guint count, length;
    } sets[] = {
        {SUPPORT_BINARY, 0, 1},
        {SUPPORT_BINARY, 1, 9},
        {SUPPORT_BINARY, 500, 12},
        {SUPPORT_UNICODE, 1500, 7},
        {SUPPORT_UNICODE, 4, 200},
        {han, 3, 80},
        {han, 1500, 3},
    };

    for (guint i = 0; i < G_N_ELEMENTS(sets); i++) {
        g_auto(LacPool) keys = LAC_POOL_INIT;

        support_random_keys(random, sets[i].alphabet, sets[i].count, sets[i].length, &keys);
        for (guint variant = 0; variant < LAC_N_ENCODINGS * 2; variant++) {
            g_autoptr(GBytes) fresh = build(&keys.strings, variant / 2, variant % 2);
            g_autoptr(GBytes) mapped = support_map(fresh);

            check_queries(fresh, &keys.strings, sets[i].alphabet, random);
            check_queries(mapped, &keys.strings, sets[i].alphabet, random);
        }
    }
}

/* The paper's key set K: dividing shares the first code of 上 and 中. */
static void test_node_counts(void)
{
    const char *words[] = {"上浮", "上海", "中国", "中国象棋", "中间"};
    const guint nodes[LAC_N_ENCODINGS] = {10, 10, 10, 16, 22, 15, 15};
    g_auto(LacPool) keys = LAC_POOL_INIT;

    for (guint i = 0; i < G_N_ELEMENTS(words); i++)
        lac_pool_add(&keys, words[i], strlen(words[i]));
    for (guint method = 0; method < LAC_N_ENCODINGS; method++) {
        g_autoptr(GBytes) block = build(&keys.strings, method, LAC_LAYOUT_PLAIN);
        LacDoubleArray trie = view(block);
        double share;

        g_assert_cmpuint(trie.shape.nodes, ==, nodes[method]);
        lac_double_array_occupancy(&trie, &share, 1);
        g_assert_cmpfloat_with_epsilon(share * trie.shape.length, nodes[method], 1e-6);
    }
}

static void test_choice(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autofree char *han = han_alphabet(700);
    const char *alphabets[] = {"abcdefghä", "абвгд ", han};
    const LacEncoding best[] = {LAC_ENCODING_UTF8, LAC_ENCODING_FREQUENCY,
                                LAC_ENCODING_FREQUENCY_DIVIDED};

    for (guint i = 0; i < G_N_ELEMENTS(best); i++) {
        g_auto(LacPool) keys = LAC_POOL_INIT;

        support_random_keys(random, alphabets[i], 500, 6, &keys);
        g_assert_cmpint(lac_encoding_choose(&keys.strings), ==, best[i]);

        g_autoptr(GBytes) block = build(&keys.strings, best[i], LAC_LAYOUT_COMPACT);
        g_assert_false(view(block).shape.wide);
    }
}

static void test_outgrows_narrow_units(void)
{
    g_auto(LacPool) keys = LAC_POOL_INIT;
    g_autofree char *key = g_strnfill(255, 'x');

    for (guint i = 0; i < 70000; i++) {
        key[g_snprintf(key, 6, "%05u", i)] = 'x';
        lac_pool_add(&keys, key, 255);
    }

    g_autoptr(GBytes) block = build(&keys.strings, LAC_ENCODING_UTF8, LAC_LAYOUT_COMPACT);
    LacDoubleArray trie = view(block);
    g_assert_true(trie.shape.wide);
    g_assert_cmpuint(lac_double_array_find(&trie, key, 255), ==, 69999);
}

static void test_refusals(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(LacProgress) progress = lac_progress_new(cancellable);
    g_autoptr(GError) error = NULL;
    g_auto(LacPool) keys = LAC_POOL_INIT;
    g_auto(LacPack) pack = {0};

    lac_pool_add(&keys, "word", 4);
    g_cancellable_cancel(cancellable);
    g_assert_false(lac_double_array_build(&pack, &keys.strings, LAC_ENCODING_UTF8,
                                          LAC_LAYOUT_COMPACT, progress, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_CANCELLED);

    g_autoptr(GBytes) block = build(&keys.strings, LAC_ENCODING_UTF8, LAC_LAYOUT_COMPACT);
    g_autoptr(GBytes) half = g_bytes_new_from_bytes(block, 0, g_bytes_get_size(block) / 2);
    LacUnpack unpack = lac_unpack(half);
    LacDoubleArray trie;
    g_assert_false(lac_double_array_open(&trie, &unpack));
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/double-array/random", test_random);
    g_test_add_func("/double-array/node-counts", test_node_counts);
    g_test_add_func("/double-array/choice", test_choice);
    g_test_add_func("/double-array/outgrows-narrow-units", test_outgrows_narrow_units);
    g_test_add_func("/double-array/refusals", test_refusals);
    return g_test_run();
}
