#include "index/succinct/permuterm.h"
#include "support/support.h"
#include "text/wildcard.h"

#include <string.h>

static LacPermuterm *build(const LacStrings *keys, gboolean mapped, GBytes **block)
{
    g_auto(LacPack) pack = {0};

    g_assert_true(lac_permuterm_build(&pack, keys, NULL, NULL));
    g_autoptr(GBytes) fresh = lac_pack_finish(&pack);
    *block = mapped ? support_map(fresh) : g_bytes_ref(fresh);

    LacUnpack unpack = lac_unpack(*block);
    return lac_permuterm_open(&unpack);
}

static void test_rank(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (guint density = 0; density <= 4; density++) {
        const guint64 count = 2 * LAC_BITS_SECTION + density * 129;
        g_autofree guint64 *words = g_new0(guint64, lac_bits_words(count));
        g_auto(LacPack) pack = {0};
        guint64 ones = 0;

        for (guint64 i = 0; i < count; i++)
            lac_bits_set(words, i, g_rand_int(random) % 4 < density);
        lac_bit_vector_build(&pack, words, count);

        g_autoptr(GBytes) block = lac_pack_finish(&pack);
        LacUnpack unpack = lac_unpack(block);
        const LacBitVector bits = lac_bit_vector_open(&unpack);
        for (guint64 i = 0; i <= count; ones += words[i / 64] >> i % 64 & 1, i++)
            g_assert_cmpuint(lac_bit_vector_rank(&bits, i), ==, ones);
    }
}

static void check_search(const LacPermuterm *index, const LacStrings *keys, const char *text)
{
    const gsize length = strlen(text);
    LacRows rows = lac_permuterm_prepend_text(index, lac_permuterm_all_rows(index), text, length);
    LacRows starting = lac_permuterm_prepend(index, rows, LAC_PERMUTERM_BOUNDARY);
    g_autofree guint *occurrences = g_new0(guint, keys->count);

    for (guint32 row = rows.first; row < rows.end; row++)
        occurrences[lac_permuterm_row_key(index, row)]++;
    for (guint32 key = 0; key < keys->count; key++) {
        const char *at = lac_strings_get(keys, key);
        guint expected = 0;

        g_assert_cmpint(g_str_has_prefix(at, text), ==,
                        key >= starting.first && key < starting.end);
        for (; (at = strstr(at, text)) != NULL; at++)
            expected++;
        g_assert_cmpuint(occurrences[key], ==, expected);
    }
}

static void check_match(const LacPermuterm *index, const LacStrings *keys, const char *pattern)
{
    g_autoptr(GArray) expected = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint32));

    for (guint32 key = 0; key < keys->count; key++) {
        if (lac_wildcard_match(pattern, lac_strings_get(keys, key)))
            g_array_append_val(expected, key);
    }
    for (guint with_keys = 0; with_keys < 2; with_keys++) {
        g_assert_true(
            lac_permuterm_match(index, with_keys ? keys : NULL, pattern, found, NULL, NULL));
        g_assert_cmpmem(found->data, found->len * sizeof(guint32), expected->data,
                        expected->len * sizeof(guint32));
    }
}

static void test_random(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(GString) extracted = g_string_new(NULL);

    for (guint set = 0; set < 6; set++) {
        const char *alphabet = set % 2 ? SUPPORT_BINARY : SUPPORT_UNICODE;
        g_autofree char *with_wildcards = g_strconcat(alphabet, set % 2 ? "*?" : "*****??", NULL);
        g_auto(LacPool) keys = LAC_POOL_INIT;
        g_autoptr(GBytes) block = NULL;

        support_random_keys(random, alphabet, set < 2 ? 2 : 500, 9, &keys);
        g_autofree LacPermuterm *index = build(&keys.strings, set >= 4, &block);
        for (guint32 key = 0; key < keys.strings.count; key++) {
            lac_permuterm_extract(index, key, extracted);
            g_assert_cmpstr(extracted->str, ==, lac_strings_get(&keys.strings, key));
        }
        for (guint round = 0; round < 200; round++) {
            g_autofree char *text = support_random_text(random, alphabet, 1, 4);
            g_autofree char *pattern = support_random_text(random, with_wildcards, 0, 7);

            check_search(index, &keys.strings, text);
            check_match(index, &keys.strings, pattern);
        }
    }
}

static void test_patterns(void)
{
    static const char *const words[] = {"filibuster", "fishmonger", "lemon", "monday",
                                        "redo",       "retired",    "sermon"};
    static const char *const cases[][2] = {
        {"mon*", "monday "},   {"*mon", "lemon sermon "},
        {"se*mon", "sermon "}, {"fi*mo*er", "fishmonger "},
        {"red*", "redo "},     {"?emo?", "lemon "},
        {"red*do", ""},
    };
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_auto(LacPool) keys = LAC_POOL_INIT;
    g_autoptr(GBytes) block = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        lac_pool_add(&keys, words[i], strlen(words[i]));

    g_autofree LacPermuterm *index = build(&keys.strings, FALSE, &block);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) listed = g_string_new(NULL);

        g_assert_true(lac_permuterm_match(index, NULL, cases[i][0], found, NULL, NULL));
        for (guint j = 0; j < found->len; j++)
            g_string_append_printf(listed, "%s ", words[g_array_index(found, guint32, j)]);
        g_assert_cmpstr(listed->str, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/permuterm/rank", test_rank);
    g_test_add_func("/permuterm/random", test_random);
    g_test_add_func("/permuterm/patterns", test_patterns);
    return g_test_run();
}
