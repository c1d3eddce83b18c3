#include "index/suffix/suffix-array.h"
#include "index/suffix/suffix-tree.h"
#include "support/support.h"

#include <string.h>

static const char *const alphabets[] = {SUPPORT_BINARY, "a b", SUPPORT_UNICODE};

/* Places are compared through a sum that does not depend on their order. */
static gboolean add_place(guint32 string, guint32 offset, gpointer data)
{
    guint64 mixed = ((guint64)string << 20 | offset) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);

    *(guint64 *)data += (mixed ^ mixed >> 29) | 1;
    return TRUE;
}

static guint64 naive_places(const LacStrings *strings, const char *text, gsize length)
{
    guint64 sum = 0;

    for (guint32 i = 0; i < strings->count; i++) {
        for (guint32 offset = 0; offset < lac_strings_length(strings, i); offset++) {
            if (strncmp(lac_strings_get(strings, i) + offset, text, length) == 0)
                add_place(i, offset, &sum);
        }
    }
    return sum;
}

static void check_array(GBytes *block, const LacStrings *strings, const char *text)
{
    g_autoptr(LacSuffixArray) array = lac_suffix_array_open(block);
    LacSuffixRange range = lac_suffix_array_all(array);
    LacSuffixRange stepped = range;
    gsize length = strlen(text);
    guint64 sum = 0;

    if (lac_suffix_array_narrow(array, &range, text, length)) {
        LacSuffixRange ending = lac_suffix_array_ending(array, range);

        for (gsize i = 0; i < length; i++)
            g_assert_true(lac_suffix_array_narrow(array, &stepped, text + i, 1));
        g_assert_cmpmem(&stepped, sizeof stepped, &range, sizeof range);
        for (guint32 i = range.first; i < range.end; i++) {
            guint32 offset = 0;
            guint32 string = lac_suffix_array_locate(array, i, &offset);

            add_place(string, offset, &sum);
            g_assert_cmpint(i < ending.end, ==,
                            offset + length == lac_strings_length(strings, string));
        }
    }
    g_assert_cmpuint(sum, ==, naive_places(strings, text, length));
}

static void test_array(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (guint round = 0; round < 30; round++) {
        const char *alphabet = alphabets[round % G_N_ELEMENTS(alphabets)];
        g_auto(LacPool) keys = LAC_POOL_INIT;

        support_random_keys(random, alphabet, round * 5, 12, &keys);
        g_autoptr(GBytes) block = lac_suffix_array_build(&keys.strings, NULL);
        g_autoptr(GBytes) mapped = support_map(block);
        for (guint i = 0; i < 50; i++) {
            g_autofree char *text = support_random_text(random, alphabet, 1, 5);

            check_array(i % 2 == 0 ? block : mapped, &keys.strings, text);
        }
    }
}

static void check_prefixes(const LacSuffixTree *tree, gboolean packed, const LacStrings *strings,
                           LacSuffixCursor cursor, const char *text)
{
    guint32 expected = 0;
    guint32 string = 0;
    guint32 length = 0;

    for (guint32 i = 0; i < strings->count; i++) {
        gboolean starts = g_str_has_prefix(text, lac_strings_get(strings, i));

        expected += starts;
        if (packed)
            g_assert_cmpint(lac_suffix_is_ancestor(lac_suffix_tree_string_stamps(tree, i),
                                                   lac_suffix_tree_node_stamps(tree, cursor.above)),
                            ==, starts);
    }
    for (guint32 node = cursor.above; lac_suffix_tree_next_prefix(tree, &node, &string, &length);
         expected--)
        g_assert_cmpmem(lac_strings_get(strings, string), lac_strings_length(strings, string), text,
                        length);
    g_assert_cmpuint(expected, ==, 0);
}

/* Slides over @text by suffix links, and compares each stop with a descent from the root. */
static void check_tree(const LacSuffixTree *tree, gboolean packed, const LacStrings *strings,
                       const char *text, gsize step)
{
    LacSuffixCursor cursor = {0};
    gsize length = strlen(text);

    for (gsize start = 0; start < length; start += step) {
        LacSuffixCursor fresh = {0};
        gsize left = length - start;
        gsize depth = lac_suffix_tree_descend(tree, &fresh, text + start, left);
        guint64 sum = 0;

        lac_suffix_tree_descend(tree, &cursor, text + start + cursor.depth, left - cursor.depth);
        g_assert_cmpmem(&cursor, sizeof cursor, &fresh, sizeof fresh);
        g_assert_true(depth == left || naive_places(strings, text + start, depth + 1) == 0);
        g_assert_true(lac_suffix_tree_each_occurrence(tree, cursor, add_place, &sum));
        g_assert_cmpuint(sum, ==, naive_places(strings, text + start, depth));
        check_prefixes(tree, packed, strings, cursor, text + start);
        lac_suffix_tree_shorten(tree, &cursor, step);
    }
}

static void test_tree(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (guint round = 0; round < 60; round++) {
        const char *alphabet = alphabets[round % G_N_ELEMENTS(alphabets)];
        g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        g_autoptr(LacSuffixTree) tree = lac_suffix_tree_new();
        g_auto(LacPool) keys = LAC_POOL_INIT;

        for (guint i = 0; i < round; i++) {
            g_autofree char *key = support_random_text(random, alphabet, 1, 12);
            g_autofree char *text = support_random_text(random, alphabet, 1, 20);

            if (!g_hash_table_add(seen, g_strdup(key)))
                continue;

            g_autoptr(LacSuffixTree) before = tree;
            tree = lac_suffix_tree_copy(before);
            g_assert_true(lac_suffix_tree_add(tree, key, strlen(key)));
            check_tree(before, FALSE, &keys.strings, key, 1);
            lac_pool_add(&keys, key, strlen(key));
            check_tree(tree, FALSE, &keys.strings, text, 1 + i % 3);
        }

        g_autoptr(GBytes) block = lac_suffix_tree_pack(tree);
        g_autoptr(GBytes) mapped = support_map(block);
        g_autoptr(LacSuffixTree) packed = lac_suffix_tree_open(mapped);
        for (guint i = 0; i < 10; i++) {
            g_autofree char *text = support_random_text(random, alphabet, 1, 30);

            check_tree(packed, TRUE, &keys.strings, text, 1 + i % 3);
        }
    }
}

/* A path of half a million nodes would hang a quadratic build, and overflow a recursive walk. */
static void test_repeated_letter(void)
{
    const guint32 length = 500000;
    g_autofree char *text = g_strnfill(length, 'a');
    g_autoptr(LacSuffixTree) tree = lac_suffix_tree_new();
    LacSuffixCursor cursor = {0};
    guint64 expected = 0;
    guint64 sum = 0;

    g_assert_true(lac_suffix_tree_add(tree, text, length));
    g_assert_true(lac_suffix_tree_add(tree, text, length / 2));
    g_autoptr(GBytes) block = lac_suffix_tree_pack(tree);
    g_autoptr(LacSuffixTree) packed = lac_suffix_tree_open(block);

    g_assert_cmpuint(lac_suffix_tree_descend(packed, &cursor, text, length / 2 + 1), ==,
                     length / 2 + 1);
    for (guint32 offset = 0; offset < length / 2; offset++)
        add_place(0, offset, &expected);
    lac_suffix_tree_each_occurrence(packed, cursor, add_place, &sum);
    g_assert_cmpuint(sum, ==, expected);
}

static void test_wrong_blocks(void)
{
    g_autoptr(LacSuffixTree) tree = lac_suffix_tree_new();
    g_autoptr(GBytes) tree_block = lac_suffix_tree_pack(tree);
    g_autoptr(GBytes) array_block = lac_suffix_array_build(&LAC_POOL_INIT.strings, NULL);

    g_assert_null(lac_suffix_array_open(tree_block));
    g_assert_null(lac_suffix_tree_open(array_block));
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/suffix/array", test_array);
    g_test_add_func("/suffix/tree", test_tree);
    g_test_add_func("/suffix/repeated-letter", test_repeated_letter);
    g_test_add_func("/suffix/wrong-blocks", test_wrong_blocks);
    return g_test_run();
}
