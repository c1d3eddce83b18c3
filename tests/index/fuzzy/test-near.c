#include "base/error.h"
#include "index/fuzzy/lanes.h"
#include "index/fuzzy/near.h"
#include "support/support.h"

typedef struct {
    const LacNearEngine *engine;
    const LacStrings *keys;
    GBytes *block;
    gpointer index;
    LacNearSearch *search;
} Subject;

static Subject subject_new(const LacNearEngine *engine, const LacStrings *keys,
                           const LacNearOptions *options, gboolean mapped)
{
    Subject subject = {.engine = engine, .keys = keys, .search = lac_near_search_new()};

    if (engine->build != NULL) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) block = engine->build(keys, options, NULL, &error);

        g_assert_no_error(error);
        subject.block = mapped ? support_map(block) : g_bytes_ref(block);
        subject.index = engine->open(subject.block);
        g_assert_nonnull(subject.index);
    }
    return subject;
}

static void subject_clear(Subject *subject)
{
    g_free(subject->index);
    g_bytes_unref(subject->block);
    lac_near_search_free(subject->search);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Subject, subject_clear)

/* Compares the engine with measuring every key, and returns how many wrong keys it added. */
static guint check(Subject *subject, const char *text, guint edits, LacMetric metric)
{
    const LacStrings *keys = subject->keys;
    const LacNearQuery query = {text, strlen(text), edits, metric};
    const LacNearMatches matches =
        lac_near_find(subject->search, subject->engine, subject->index, keys, &query);
    g_autofree guint8 *reported = g_new0(guint8, keys->count + 1);
    g_auto(LacRuler) ruler = {0};
    guint wrong = 0;

    for (gsize i = 0; i < matches.count; i++) {
        g_assert_cmpuint(matches.items[i].key, <, keys->count);
        g_assert_cmpuint(reported[matches.items[i].key], ==, 0);
        reported[matches.items[i].key] = matches.items[i].distance + 1;
    }
    lac_ruler_set(&ruler, metric, text, query.length);
    for (guint32 key = 0; key < keys->count; key++) {
        const char *other = lac_strings_get(keys, key);
        guint distance = lac_ruler_measure(&ruler, other, lac_strings_length(keys, key), edits);
        guint expected = distance <= edits ? distance + 1 : 0;

        if (!subject->engine->exact && reported[key] != 0)
            wrong += expected == 0;
        else if (reported[key] != expected)
            g_error("%s, metric %d, %u edits of “%.60s”: “%.60s” has %u, not %u",
                    subject->engine->name, metric, edits, text, other, reported[key], expected);
    }
    return wrong;
}

static void check_all_limits(Subject *subject, const char *text)
{
    for (guint edits = 0; edits <= subject->engine->max_edits; edits++) {
        check(subject, text, edits, LAC_METRIC_DAMERAU);
        check(subject, text, edits, LAC_METRIC_LEVENSHTEIN);
    }
}

/* Returns @text after up to @most random edits. */
static char *mistype(GRand *random, const char *text, const char *alphabet, guint most)
{
    glong length = 0;
    g_autofree gunichar *read = g_utf8_to_ucs4_fast(text, -1, &length);
    g_autoptr(GArray) typed = g_array_new(TRUE, FALSE, sizeof(gunichar));

    g_array_append_vals(typed, read, length);
    for (int left = g_rand_int_range(random, 0, most + 1); left > 0 && typed->len > 0; left--) {
        g_autofree char *letter = support_random_text(random, alphabet, 1, 1);
        const guint place = g_rand_int_range(random, 0, typed->len);
        const guint kind = g_rand_int_range(random, 0, 4);
        gunichar character =
            kind == 0 ? g_array_index(typed, gunichar, place) : g_utf8_get_char(letter);

        if (kind != 1)
            g_array_remove_index(typed, place);
        if (kind != 2)
            g_array_insert_val(
                typed, MIN(place + (kind == 0 || (kind == 1 && left & 1)), typed->len), character);
    }
    return g_ucs4_to_utf8((const gunichar *)(gpointer)typed->data, typed->len, NULL, NULL, NULL);
}

static char *random_query(GRand *random, const LacStrings *keys, const char *alphabet, guint most)
{
    return mistype(random, lac_strings_get(keys, g_rand_int_range(random, 0, keys->count)),
                   alphabet, most);
}

/* More characters than a byte can number. */
static char *large_alphabet(void)
{
    GString *alphabet = g_string_new(NULL);

    for (gunichar character = 0x4e00; character < 0x4e00 + 700; character++)
        g_string_append_unichar(alphabet, character);
    return g_string_free(alphabet, FALSE);
}

static void test_random(gconstpointer engine)
{
    g_autofree char *han = large_alphabet();
    const struct {
        const char *alphabet;
        guint count;
        guint longest;
    } sets[] = {
        {SUPPORT_BINARY, 600, 10},  {SUPPORT_UNICODE, 900, 5},
        {SUPPORT_UNICODE, 300, 14}, {han, 1200, 3},
        {"abж", 12, 600},           {"a", 9, 9},
        {SUPPORT_UNICODE, 1, 3},
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(5);

    for (gsize i = 0; i < G_N_ELEMENTS(sets); i++) {
        g_auto(LacPool) keys = LAC_POOL_INIT;

        support_random_keys(random, sets[i].alphabet, sets[i].count, sets[i].longest, &keys);
        g_auto(Subject) subject = subject_new(engine, &keys.strings, NULL, i % 2);
        check_all_limits(&subject, "");
        check_all_limits(&subject, "a€");
        for (guint round = 0; round < (g_test_thorough() ? 5000 : 150); round++) {
            g_autofree char *query = random_query(random, &keys.strings, sets[i].alphabet,
                                                  subject.engine->max_edits + 1);

            check_all_limits(&subject, query);
        }
    }
}

static void test_example(gconstpointer engine)
{
    const LacStrings keys = {"abcc\0accb\0baca\0caac\0cbcc", (guint32[]){0, 5, 10, 15, 20, 25}, 5};
    const LacNearQuery query = {"acc", 3, 1};
    g_auto(Subject) subject = subject_new(engine, &keys, NULL, FALSE);
    LacNearMatches matches = lac_near_find(subject.search, engine, subject.index, &keys, &query);

    g_assert_true(lac_near_engine_named(subject.engine->name) == engine);
    g_assert_cmpuint(matches.count, ==, 2);
    g_assert_cmpuint(1U << matches.items[0].key | 1U << matches.items[1].key, ==, 3);
}

static void test_no_keys(gconstpointer engine)
{
    const LacPool keys = LAC_POOL_INIT;
    g_auto(Subject) subject = subject_new(engine, &keys.strings, NULL, TRUE);

    check_all_limits(&subject, "");
    check_all_limits(&subject, "word");
}

/* Many keys with a long common prefix, and a very long key of one letter. */
static void test_lopsided(gconstpointer engine)
{
    g_autofree char *run = g_strnfill(50000, 'a');
    g_autofree char *crowded = g_strdup_printf("%.40sb1243", run);
    g_auto(LacPool) keys = LAC_POOL_INIT;

    lac_pool_add(&keys, run, strlen(run));
    for (guint i = 0; i < 5000; i++) {
        g_autofree char *key = g_strdup_printf("%.40sb%04u", run, i);

        lac_pool_add(&keys, key, strlen(key));
    }

    g_auto(Subject) subject = subject_new(engine, &keys.strings, NULL, FALSE);
    check_all_limits(&subject, crowded);
    check_all_limits(&subject, run + 1);
    run[30000] = 'b';
    check_all_limits(&subject, run);
}

/* The Thue-Morse word and its complement have one signature modulo 2^64, whatever the base. */
static void test_equal_signatures(gconstpointer engine)
{
    g_auto(LacPool) keys = LAC_POOL_INIT;
    char word[2048];

    for (guint key = 0; key < 2; key++) {
        for (guint i = 0; i < sizeof word; i++)
            word[i] = "ab"[__builtin_parity(i) ^ key];
        lac_pool_add(&keys, word, sizeof word);
    }

    g_auto(Subject) subject = subject_new(engine, &keys.strings, NULL, FALSE);
    for (guint key = 0; key < 2; key++) {
        g_autofree char *longer = g_strconcat("c", lac_strings_get(&keys.strings, key), NULL);

        check_all_limits(&subject, longer);
        check_all_limits(&subject, longer + 1);
        check_all_limits(&subject, longer + 2);
    }
}

static void test_refusals(gconstpointer data)
{
    const LacNearEngine *engine = data;
    const LacStrings keys = {"word", (guint32[]){0, 5}, 1};
    g_autoptr(GBytes) block = engine->build(&keys, NULL, NULL, NULL);
    g_autoptr(GBytes) cut = g_bytes_new_from_bytes(block, 0, g_bytes_get_size(block) - 64);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(LacProgress) progress = lac_progress_new(cancellable);
    g_autoptr(GError) error = NULL;

    g_assert_null(engine->open(cut));
    g_cancellable_cancel(cancellable);
    g_assert_null(engine->build(&keys, NULL, progress, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_CANCELLED);
}

static int by_score(gconstpointer a, gconstpointer b, gpointer data)
{
    const guint32 *scores = data;
    const guint32 left = ((const LacNearMatch *)a)->key;
    const guint32 right = ((const LacNearMatch *)b)->key;

    return scores[left] != scores[right] ? (int)(scores[right] - scores[left])
                                         : (int)(left - right);
}

static void test_top(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autofree char *han = large_alphabet();

    for (guint set = 0; set < 3; set++) {
        const char *alphabet = set == 0 ? han : SUPPORT_UNICODE;
        g_auto(LacPool) keys = LAC_POOL_INIT;

        support_random_keys(random, alphabet, 20000, set == 0 ? 2 : 5, &keys);
        g_autofree guint32 *scores = g_new0(guint32, keys.strings.count);
        for (guint32 key = 0; set < 2 && key < keys.strings.count; key++)
            scores[key] = g_rand_int_range(random, 0, 50);

        const LacNearOptions options = {.scores = set < 2 ? scores : NULL};
        g_auto(Subject) subject = subject_new(&lac_near_hash, &keys.strings, &options, TRUE);
        for (guint round = 0; round < 1500; round++) {
            g_autofree char *text = random_query(random, &keys.strings, alphabet, 1);
            const LacNearQuery query = {text, strlen(text), round % 9 > 0, round % 2};
            const guint count = g_rand_int_range(random, 0, 40);
            LacNearMatches all =
                lac_near_find(subject.search, subject.engine, subject.index, subject.keys, &query);
            g_autofree LacNearMatch *best = g_memdup2(all.items, all.count * sizeof *all.items);

            g_qsort_with_data(best, all.count, sizeof *best, by_score, scores);
            LacNearMatches top = lac_near_top(subject.search, subject.engine, subject.index,
                                              subject.keys, &query, count);
            g_assert_cmpmem(top.items, top.count * sizeof *best, best,
                            MIN(count, all.count) * sizeof *best);
        }
    }
}

/* A poor filter makes monte-carlo add keys, within its rate, and changes nothing for las-vegas. */
static void test_rates(void)
{
    static const double rates[] = {0.5, 0.05, 1e-30};
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_auto(LacPool) keys = LAC_POOL_INIT;

    support_random_keys(random, SUPPORT_UNICODE, 3000, 9, &keys);
    for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
        const LacNearOptions options = {.false_positive_rate = rates[i]};
        g_auto(Subject) carlo = subject_new(&lac_near_monte_carlo, &keys.strings, &options, FALSE);
        g_auto(Subject) vegas = subject_new(&lac_near_las_vegas, &keys.strings, &options, FALSE);
        const guint n_queries = 600;
        guint wrong = 0;

        for (guint round = 0; round < n_queries; round++) {
            g_autofree char *query = random_query(random, &keys.strings, SUPPORT_UNICODE, 2);

            wrong += check(&carlo, query, 1, LAC_METRIC_DAMERAU);
            check(&vegas, query, 1, LAC_METRIC_DAMERAU);
        }
        g_assert_cmpfloat(wrong, <=, rates[i] * n_queries);
        g_assert_cmpuint(wrong, >=, (guint)(rates[i] * n_queries / 16));
    }
}

static void test_lanes(void)
{
    for (guint mask = 0; mask < 1U << 16; mask += 7) {
        LacLanes16 halves[2] = {0};
        LacLanes32 wide = {0};

        for (guint i = 0; i < 16; i++)
            halves[i / 8][i % 8] = -(mask >> i & 1);
        for (guint i = 0; i < 4; i++)
            wide[i] = -(mask >> i & 1);
        g_assert_cmpuint(lac_lanes16_mask(halves[0], halves[1]), ==, mask);
        g_assert_cmpuint(lac_lanes16_mask_portable(halves[0], halves[1]), ==, mask);
        g_assert_cmpuint(lac_lanes32_mask(wide), ==, mask % 16);
        g_assert_cmpuint(lac_lanes32_mask_portable(wide), ==, mask % 16);
    }
}

static void add_test(const LacNearEngine *engine, const char *name, GTestDataFunc func)
{
    g_autofree char *path = g_strdup_printf("/near/%s/%s", engine->name, name);

    g_test_add_data_func(path, engine, func);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    for (const LacNearEngine *const *engine = lac_near_engines; *engine != NULL; engine++) {
        add_test(*engine, "example", test_example);
        add_test(*engine, "random", test_random);
        add_test(*engine, "no-keys", test_no_keys);
        add_test(*engine, "lopsided", test_lopsided);
        add_test(*engine, "equal-signatures", test_equal_signatures);
        if ((*engine)->build != NULL)
            add_test(*engine, "refusals", test_refusals);
    }
    g_test_add_func("/near/top", test_top);
    g_test_add_func("/near/rates", test_rates);
    g_test_add_func("/near/lanes", test_lanes);
    return g_test_run();
}
