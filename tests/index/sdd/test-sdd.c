#include "index/sdd/sdd.h"
#include "support/support.h"

#include <string.h>

static LacSdd from_lines(LacSddStore *store, const char *text, const char *separator)
{
    g_auto(LacPool) pool = LAC_POOL_INIT;

    for (const char *p = text; *p != '\0'; p += *p != '\0') {
        gsize length = strcspn(p, separator);

        lac_pool_add(&pool, p, length);
        p += length;
    }

    g_autofree guint32 *order = lac_strings_order(&pool.strings);
    return lac_sdd_from_sorted(store, &pool.strings, order, NULL, NULL);
}

static void test_paper(void)
{
    g_autoptr(LacSddStore) store = lac_sdd_store_new();
    LacSdd set = from_lines(store, "aaaab aaab aabab aabb aa abbab abbb ab bbab bbb b aa", " ");
    LacSddSizes sizes = lac_sdd_measure(store, set);

    g_assert_cmpuint(sizes.strings, ==, 11);
    g_assert_cmpuint(sizes.trie_edges, ==, 20);
    g_assert_cmpuint(sizes.automaton_edges, ==, 10);
    g_assert_cmpuint(sizes.nodes, ==, 7);
    g_assert_cmpuint(lac_sdd_store_nodes(store), ==, 7);

    LacSdd factors = lac_sdd_factors(store, lac_sdd_from_string(store, "baab", 4), NULL, NULL);
    g_assert_cmpuint(lac_sdd_measure(store, factors).strings, ==, 9);
    g_assert_cmpuint(lac_sdd_measure(store, factors).nodes, ==, 6);
    g_assert_cmpuint(factors, ==, from_lines(store, " a aa aab ab b ba baa baab", " "));
}

static GHashTable *new_set(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static LacSdd from_set(LacSddStore *store, GHashTable *set)
{
    g_autoptr(GString) lines = g_string_new(NULL);
    g_autoptr(GList) strings = g_hash_table_get_keys(set);

    for (GList *item = strings; item != NULL; item = item->next)
        g_string_append_printf(lines, "%s\n", (char *)item->data);
    return from_lines(store, lines->str, "\n");
}

static gboolean check_next(const char *text, gsize length, gpointer data)
{
    GList **next = data;

    g_assert_nonnull(*next);
    g_assert_cmpstr(text, ==, (*next)->data);
    g_assert_cmpuint(length, ==, strlen(text));
    *next = (*next)->next;
    return TRUE;
}

static void check_set(LacSddStore *store, LacSdd sdd, GHashTable *set)
{
    g_autoptr(GList) sorted = g_list_sort(g_hash_table_get_keys(set), (GCompareFunc)strcmp);
    GList *next = sorted;

    g_assert_true(lac_sdd_each(store, sdd, check_next, &next));
    g_assert_null(next);
    g_assert_cmpuint(lac_sdd_measure(store, sdd).strings, ==, g_hash_table_size(set));
    g_assert_cmpuint(from_set(store, set), ==, sdd);
}

/* Changes @set and @sdd alike, one string at a time. */
static LacSdd change(LacSddStore *store, LacSdd sdd, GHashTable *set, GRand *random,
                     const char *alphabet)
{
    for (guint n = g_rand_int_range(random, 0, 80); n > 0; n--) {
        g_autofree char *text = support_random_text(random, alphabet, 0, 5);
        gsize length = strlen(text);
        gboolean had = g_hash_table_remove(set, text);
        guint action = g_rand_int_range(random, 0, 3);

        g_assert_cmpint(lac_sdd_contains(store, sdd, text, length), ==, had);
        sdd = (action == 0   ? lac_sdd_add
               : action == 1 ? lac_sdd_delete
                             : lac_sdd_switch)(store, sdd, text, length);
        if (action == 0 || (action == 2 && !had))
            g_hash_table_add(set, g_steal_pointer(&text));
    }
    return sdd;
}

static GHashTable *combine(LacSetOperation operation, GHashTable *const sets[2])
{
    GHashTable *result = new_set();

    for (guint side = 0; side < 2; side++) {
        g_autoptr(GList) strings = g_hash_table_get_keys(sets[side]);
        guint alone = side == 0 ? LAC_SET_ONLY_FIRST : LAC_SET_ONLY_SECOND;

        for (GList *item = strings; item != NULL; item = item->next) {
            if (operation & (g_hash_table_contains(sets[!side], item->data) ? LAC_SET_BOTH : alone))
                g_hash_table_add(result, g_strdup(item->data));
        }
    }
    return result;
}

static void check_substrings(LacSddStore *store, LacSdd sdd, GHashTable *set)
{
    g_autoptr(GHashTable) factors = new_set();
    g_autoptr(GHashTable) prefixes = new_set();
    g_autoptr(GList) strings = g_hash_table_get_keys(set);

    for (GList *item = strings; item != NULL; item = item->next) {
        glong length = g_utf8_strlen(item->data, -1);

        for (glong end = 0; end <= length; end++) {
            for (glong start = 0; start <= end; start++)
                g_hash_table_add(factors, g_utf8_substring(item->data, start, end));
            if (end > 0)
                g_hash_table_add(prefixes, g_utf8_substring(item->data, 0, end));
        }
    }
    check_set(store, lac_sdd_factors(store, sdd, NULL, NULL), factors);
    g_assert_cmpuint(lac_sdd_measure(store, sdd).trie_edges, ==, g_hash_table_size(prefixes));
}

static void test_algebra(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autoptr(LacSddStore) store = lac_sdd_store_new();

    for (guint round = 0; round < 120; round++) {
        const char *alphabet = round % 2 ? SUPPORT_BINARY : SUPPORT_UNICODE;
        g_autoptr(GHashTable) first = new_set();
        LacSdd roots[2] = {change(store, LAC_SDD_EMPTY, first, random, alphabet)};
        g_autoptr(GHashTable) second = combine(LAC_SET_UNION, (GHashTable *[]){first, first});

        roots[1] = change(store, roots[0], second, random, alphabet);
        if (round % 3 == 0) {
            lac_sdd_collect(store, roots, 1 + (roots[1] != roots[0]));
            roots[1] = from_set(store, second);
        }
        for (guint operation = 1; operation <= LAC_SET_UNION; operation++) {
            g_autoptr(GHashTable) expected = combine(operation, (GHashTable *[]){first, second});
            check_set(store, lac_sdd_meld(store, operation, roots[0], roots[1]), expected);
        }
        check_substrings(store, roots[1], second);
        check_set(store, roots[0], first);

        lac_sdd_collect(store, roots, 1);
        g_assert_cmpuint(lac_sdd_store_nodes(store), ==, lac_sdd_measure(store, roots[0]).nodes);
    }
}

static void test_reduce(void)
{
    /* The trie of ab and bb, with a branch that leads nowhere. */
    const LacSddNode trie[] = {{0},         {0},         {'b', 0, 1}, {'b', 0, 1},
                               {'c', 0, 0}, {'b', 4, 3}, {'a', 5, 2}};
    g_autoptr(LacSddStore) store = lac_sdd_store_new();
    LacSdd reduced = lac_sdd_reduce(store, trie, G_N_ELEMENTS(trie));

    g_assert_cmpuint(lac_sdd_store_nodes(store), ==, 3);
    g_assert_cmpuint(reduced, ==, from_lines(store, "ab bb", " "));
}

/* 2^60 strings in 120 nodes: only the cache lets a meld end. */
static void test_exponential(void)
{
    g_autoptr(LacSddStore) store = lac_sdd_store_new();
    LacSdd parity[2] = {LAC_SDD_EPSILON, LAC_SDD_EMPTY};
    LacSdd all = LAC_SDD_EPSILON;

    for (guint length = 1; length <= 70; length++) {
        LacSdd even = parity[0];
        LacSdd odd = parity[1];

        parity[0] = lac_sdd_make_node(store, 'a', lac_sdd_make_node(store, 'b', 0, odd), even);
        parity[1] = lac_sdd_make_node(store, 'a', lac_sdd_make_node(store, 'b', 0, even), odd);
        all = lac_sdd_make_node(store, 'a', lac_sdd_make_node(store, 'b', 0, all), all);
        if (length == 60)
            g_assert_cmpuint(lac_sdd_measure(store, all).strings, ==, G_GUINT64_CONSTANT(1) << 60);
    }
    g_assert_cmpuint(lac_sdd_meld(store, LAC_SET_UNION, parity[0], parity[1]), ==, all);
    g_assert_cmpuint(lac_sdd_measure(store, all).strings, ==, G_MAXUINT64);
}

static gboolean add_length(const char *text, gsize length, gpointer data)
{
    *(gsize *)data += length;
    return TRUE;
}

static void test_long_and_wide(void)
{
    const gsize length = 400000;
    g_autoptr(LacSddStore) store = lac_sdd_store_new();
    g_autofree char *text = g_strnfill(length, 'a');
    LacSdd deep = lac_sdd_add(store, lac_sdd_from_string(store, text, length), text, length - 1);
    LacSdd wide = LAC_SDD_EMPTY;
    gsize total = 0;

    lac_sdd_each(store, deep, add_length, &total);
    g_assert_cmpuint(total, ==, 2 * length - 1);
    deep = lac_sdd_factors(store, deep, NULL, NULL);
    g_assert_cmpuint(lac_sdd_measure(store, deep).strings, ==, length + 1);

    for (gunichar c = 0x10000 + length; c > 0x10000; c--)
        wide = lac_sdd_make_node(store, c, wide, LAC_SDD_EPSILON);
    wide = lac_sdd_add(store, wide, "\xf4\x8f\xbf\xbd", 4);
    wide = lac_sdd_factors(store, wide, NULL, NULL);
    g_assert_cmpuint(lac_sdd_measure(store, wide).strings, ==, length + 2);

    /* Each first letter brings a second that belongs at the far end of the factors so far. */
    wide = LAC_SDD_EMPTY;
    for (gunichar c = 0; c < 50000; c++)
        wide = lac_sdd_make_node(
            store, 0x20000 - c, wide,
            lac_sdd_make_node(store, 0x30000 + c, LAC_SDD_EMPTY, LAC_SDD_EPSILON));
    wide = lac_sdd_factors(store, wide, NULL, NULL);
    g_assert_cmpuint(lac_sdd_measure(store, wide).strings, ==, 3 * 50000 + 1);
}

static void test_datasets(void)
{
    const struct {
        const char *name;
        LacSddSizes sizes;
    } known[] = {
        {"words-en.txt", {.nodes = 439489, .trie_edges = 1651079, .automaton_edges = 536957}},
        {"words-zh.txt", {.nodes = 333165}},
        {"bible-verses.txt", {.nodes = 3296758}},
        {"bible-bigrams.txt", {.nodes = 170417, .strings = 156449}},
    };

    for (guint i = 0; i < G_N_ELEMENTS(known); i++) {
        g_autofree char *path = support_dataset(known[i].name);
        if (path == NULL)
            return;

        g_autofree char *text = support_read(path);
        g_autoptr(LacSddStore) store = lac_sdd_store_new();
        LacSdd sdd = from_lines(store, text, "\n");
        LacSddSizes sizes = lac_sdd_measure(store, sdd);

        g_assert_cmpuint(sizes.nodes, ==, known[i].sizes.nodes);
        g_assert_cmpuint(lac_sdd_store_bytes(store), <=, 20 * sizes.nodes);
        if (known[i].sizes.trie_edges != 0) {
            g_assert_cmpuint(sizes.trie_edges, ==, known[i].sizes.trie_edges);
            g_assert_cmpuint(sizes.automaton_edges, ==, known[i].sizes.automaton_edges);
        }
        if (known[i].sizes.strings != 0) {
            g_assert_cmpuint(sizes.strings, ==, known[i].sizes.strings);
            sizes = lac_sdd_measure(store, lac_sdd_factors(store, sdd, NULL, NULL));
            g_assert_cmpuint(sizes.strings, ==, 2004228);
            g_assert_cmpuint(sizes.nodes, ==, 311781);
        }
    }
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/sdd/paper", test_paper);
    g_test_add_func("/sdd/algebra", test_algebra);
    g_test_add_func("/sdd/reduce", test_reduce);
    g_test_add_func("/sdd/exponential", test_exponential);
    g_test_add_func("/sdd/long-and-wide", test_long_and_wide);
    g_test_add_func("/sdd/datasets", test_datasets);
    return g_test_run();
}
