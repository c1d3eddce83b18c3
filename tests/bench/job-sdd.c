/* The SDD's targets, and the construction experiments of its paper. */
#include "index/sdd/sdd.h"
#include "key-sets.h"
#include "text/utf8.h"

#include <stdlib.h>

#define RUNS 5
#define MAX_BYTES_PER_NODE 20

static int by_text(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void sort_with_qsort(gpointer data)
{
    const LacStrings *strings = data;
    g_autofree const char **list = g_new(const char *, strings->count);

    for (guint32 i = 0; i < strings->count; i++)
        list[i] = lac_strings_get(strings, i);
    qsort(list, strings->count, sizeof *list, by_text);
}

static LacSdd construct(LacSddStore *store, const LacStrings *strings)
{
    g_autofree guint32 *order = lac_strings_order(strings);

    return lac_sdd_from_sorted(store, strings, order, NULL, NULL);
}

static void sort_and_construct(gpointer strings)
{
    g_autoptr(LacSddStore) store = lac_sdd_store_new();

    construct(store, strings);
}

static void measure_construction(const char *dataset)
{
    g_auto(LacPool) lines = LAC_POOL_INIT;
    g_auto(LacPool) shuffled = LAC_POOL_INIT;
    g_autoptr(LacSddStore) store = lac_sdd_store_new();

    bench_read_lines(bench_dataset(dataset), &lines);
    bench_shuffle_keys(&lines.strings, &shuffled);

    LacSddSizes sizes = lac_sdd_measure(store, construct(store, &shuffled.strings));
    bench_report((BenchRow){bench_label(dataset, "nodes"), BENCH_COUNT, BENCH_VALUE(sizes.nodes),
                            "minimal automaton", BENCH_VALUE(sizes.automaton_edges)});
    bench_report((BenchRow){bench_label(dataset, "bytes a node, with the unique table"),
                            BENCH_BYTES,
                            BENCH_VALUE((double)lac_sdd_store_bytes(store) / (double)sizes.nodes),
                            .goal = BENCH_AT_MOST, .target = MAX_BYTES_PER_NODE});
    bench_report((BenchRow){bench_label(dataset, "construction from shuffled lines"), BENCH_SECONDS,
                            bench_time(sort_and_construct, &shuffled.strings, 1, RUNS), "qsort",
                            bench_time(sort_with_qsort, &shuffled.strings, 1, RUNS), BENCH_WITHIN,
                            3});
}

/* Times the first meld of one @part of the keys with the same but for @differences, each time with
 * other differences and an empty cache. The part is a run, so that a key has the neighbours that it
 * has in the whole, and parts from them as late. */
static BenchMeasure time_meld(const LacStrings *keys, guint part, guint differences)
{
    g_autoptr(LacSddStore) store = lac_sdd_store_new();
    g_auto(LacPool) some = LAC_POOL_INIT;
    LacSdd sets[RUNS + 1];
    double samples[RUNS];

    for (guint32 i = (keys->count - keys->count / part) / 2;
         some.strings.count < keys->count / part; i++)
        lac_pool_add(&some, lac_strings_get(keys, i), lac_strings_length(keys, i));

    guint32 count = MIN(differences, some.strings.count / RUNS);
    sets[RUNS] = lac_sdd_from_sorted(store, &some.strings, NULL, NULL, NULL);
    for (guint run = 0; run < RUNS; run++) {
        sets[run] = sets[RUNS];
        for (guint32 i = 0; i < count; i++) {
            guint32 key = some.strings.count / count * i + run;

            sets[run] = lac_sdd_delete(store, sets[run], lac_strings_get(&some.strings, key),
                                       lac_strings_length(&some.strings, key));
        }
    }
    lac_sdd_collect(store, sets, G_N_ELEMENTS(sets));
    for (guint run = 0; run < RUNS; run++) {
        double start = bench_now();
        LacSdd difference = lac_sdd_meld(store, LAC_SET_XOR, sets[run], sets[RUNS]);

        samples[run] = bench_now() - start;
        if (lac_sdd_measure(store, difference).strings != count)
            bench_fail("the meld does not give the strings that differ");
    }
    return bench_summarize(samples, RUNS);
}

static void run_sdd(void)
{
    const char *datasets[] = {"words-en.txt", "words-zh.txt", "bible-bigrams.txt",
                              "bible-verses.txt", "de-en.tsv"};
    g_auto(LacPool) pairs = LAC_POOL_INIT;

    for (guint i = 0; i < G_N_ELEMENTS(datasets); i++)
        measure_construction(datasets[i]);

    /* A meld in the size of the lexicons would give ratios of 100 and 1. The first has no target:
     * a hundredth fits the processor's cache, and in the whole each step misses it. */
    bench_read_keys("de-en.tsv", &pairs);

    BenchRow meld = {"de-en.tsv: meld with 100 pairs less", BENCH_SECONDS,
                     time_meld(&pairs.strings, 1, 100)};
    bench_report((BenchRow){meld.what, meld.unit, meld.ours, "the same on a hundredth",
                            time_meld(&pairs.strings, bench_is_tiny() ? 2 : 100, 100)});
    bench_report((BenchRow){meld.what, meld.unit, meld.ours, "with 10,000 pairs less",
                            time_meld(&pairs.strings, 1, 10000), BENCH_FASTER, 30});
}

const BenchJob bench_job_sdd = {"sdd", "Building and melding SDDs", run_sdd};

/* The paper's ConstTRIE: a trie in binary form, then Reduce. Keys are taken last to first, and each
 * one's nodes deepest first, so that children come before their parents. */
static LacSdd construct_by_trie(LacSddStore *store, const LacStrings *keys)
{
    g_autoptr(GArray) nodes = g_array_new(FALSE, TRUE, sizeof(LacSddNode));
    g_autoptr(GArray) later = g_array_new(FALSE, TRUE, sizeof(LacSdd)); /* siblings, by depth */

    g_array_set_size(nodes, LAC_SDD_TERMINALS);
    for (guint32 i = keys->count; i-- > 0;) {
        glong length;
        g_autofree gunichar *key = g_utf8_to_ucs4_fast(lac_strings_get(keys, i), -1, &length);
        const char *before = i > 0 ? lac_strings_get(keys, i - 1) : "";
        glong shared = 0;

        while (shared < length && *before != '\0' && lac_utf8_take(&before) == key[shared])
            shared++;
        g_array_set_size(later, MAX(later->len, length + 1));

        /* The end of a key is the last of a 0-chain that was made earlier. */
        LacSdd *end = &g_array_index(later, LacSdd, length);
        while (*end >= LAC_SDD_TERMINALS)
            end = &g_array_index(nodes, LacSddNode, *end).zero;
        *end = LAC_SDD_EPSILON;
        for (glong depth = length - 1; depth >= shared; depth--) {
            LacSdd *siblings = &g_array_index(later, LacSdd, depth);
            LacSddNode node = {key[depth], siblings[0], siblings[1]};

            siblings[0] = nodes->len;
            siblings[1] = LAC_SDD_EMPTY;
            g_array_append_val(nodes, node);
        }
    }
    return lac_sdd_reduce(store, (const LacSddNode *)nodes->data, nodes->len);
}

/* The paper's ConstOTF, and with @suffixes its NaïveFSDD: one add for each string, or for the
 * prefixes of each suffix. */
static LacSdd construct_by_adding(LacSddStore *store, const LacStrings *strings, gboolean suffixes)
{
    LacSdd set = LAC_SDD_EMPTY;
    gsize collect_at = 1 << 20;

    for (guint32 i = 0; i < strings->count; i++) {
        const char *text = lac_strings_get(strings, i);
        const char *end = text + lac_strings_length(strings, i);
        LacSdd prefixes = LAC_SDD_EPSILON;

        if (!suffixes)
            set = lac_sdd_add(store, set, text, end - text);
        while (suffixes && end > text) {
            end = g_utf8_prev_char(end);
            prefixes = lac_sdd_make_node(store, g_utf8_get_char(end), LAC_SDD_EPSILON, prefixes);
            set = lac_sdd_meld(store, LAC_SET_UNION, set, prefixes);
        }
        if (lac_sdd_store_nodes(store) > collect_at) {
            lac_sdd_collect(store, &set, 1);
            collect_at = 2 * (gsize)lac_sdd_store_nodes(store) + (1 << 20);
        }
    }
    return set;
}

static void report_time(const char *dataset, const char *what, double start)
{
    bench_report(
        (BenchRow){bench_label(dataset, what), BENCH_SECONDS, BENCH_VALUE(bench_now() - start)});
}

static void repeat_experiments(const char *dataset)
{
    g_auto(LacPool) lines = LAC_POOL_INIT;
    g_auto(LacPool) keys = LAC_POOL_INIT;
    g_autoptr(LacSddStore) reducing = lac_sdd_store_new();
    g_autoptr(LacSddStore) store = lac_sdd_store_new();

    bench_read_lines(bench_dataset(dataset), &lines);

    double start = bench_now();
    lac_pool_add_sorted(&keys, &lines.strings, NULL);
    LacSdd reduced = construct_by_trie(reducing, &keys.strings);
    report_time(dataset, "trie, then reduce (ConstTRIE)", start);

    start = bench_now();
    LacSdd added = construct_by_adding(store, &lines.strings, FALSE);
    report_time(dataset, "one add for each line (ConstOTF)", start);
    if (added != construct(store, &lines.strings) || reduced != construct(reducing, &lines.strings))
        bench_fail("the constructions give different sets");

    lac_sdd_collect(store, &added, 1);
    start = bench_now();
    LacSddSizes factors = lac_sdd_measure(store, lac_sdd_factors(store, added, NULL, NULL));
    report_time(dataset, "factor SDD by recursion (RecFSDD)", start);
    bench_report(
        (BenchRow){bench_label(dataset, "factors"), BENCH_COUNT, BENCH_VALUE(factors.strings)});
    bench_report((BenchRow){bench_label(dataset, "factor SDD, nodes"), BENCH_COUNT,
                            BENCH_VALUE(factors.nodes)});

    lac_sdd_collect(store, NULL, 0);
    start = bench_now();
    LacSddSizes naive = lac_sdd_measure(store, construct_by_adding(store, &keys.strings, TRUE));
    report_time(dataset, "factor SDD suffix by suffix (NaïveFSDD)", start);
    if (naive.strings != factors.strings || naive.nodes != factors.nodes)
        bench_fail("the constructions give different factors");
}

static void run_experiments(void)
{
    repeat_experiments("bible-bigrams.txt");
    repeat_experiments("bible-verses.txt");
}

const BenchJob bench_job_sdd_paper = {"sdd-paper", "The SDD paper's construction experiments",
                                      run_experiments};
