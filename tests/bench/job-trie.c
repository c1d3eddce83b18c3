/* The product's trie beside its peers, and the double-array paper's Table 6. */
#include "key-sets.h"
#include "peers/tries.h"
#include "query/stats/encodings.h"

#include <datrie/trie.h>

#define RUNS 7

typedef long (*FindFunc)(const void *index, const char *key, size_t length);

typedef struct {
    FindFunc find;
    const void *index;
    const LacStrings *queries;
    guint64 sum; /* of the answers */
} Lookups;

static void look_up_all(gpointer data)
{
    Lookups *lookups = data;
    guint64 sum = 0;

    for (guint32 i = 0; i < lookups->queries->count; i++)
        sum += lookups->find(lookups->index, lac_strings_get(lookups->queries, i),
                             lac_strings_length(lookups->queries, i));
    lookups->sum = sum;
}

static double time_lookups(const char *name, FindFunc find, const void *index,
                           const LacStrings *queries)
{
    Lookups lookups = {find, index, queries};
    double seconds = bench_time(look_up_all, &lookups, queries->count, 1).value;

    if (lookups.sum != (guint64)queries->count * (queries->count - 1) / 2)
        bench_fail("%s does not give each key its number", name);
    return seconds;
}

static long find_ours(const void *trie, const char *key, size_t length)
{
    return lac_double_array_find(trie, key, length);
}

static long find_hashed(const void *table, const char *key, size_t length)
{
    return (long)GPOINTER_TO_UINT(g_hash_table_lookup((GHashTable *)table, key)) - 1;
}

/* libdatrie takes at most 255 symbols, so it gets bytes, each widened to its own type. */
static const AlphaChar *widen(const char *key, size_t length)
{
    static AlphaChar symbols[1024];

    if (length >= G_N_ELEMENTS(symbols))
        bench_fail("a key is too long for the libdatrie shim");
    for (size_t i = 0; i <= length; i++)
        symbols[i] = (guchar)key[i];
    return symbols;
}

static long find_datrie(const void *trie, const char *key, size_t length)
{
    TrieData number;

    return trie_retrieve(trie, widen(key, length), &number) ? number : -1;
}

static Trie *build_datrie(const LacStrings *keys)
{
    AlphaMap *alphabet = alpha_map_new();

    alpha_map_add_range(alphabet, 1, 0xf4);

    Trie *trie = trie_new(alphabet);
    for (guint32 i = 0; i < keys->count; i++)
        trie_store(trie, widen(lac_strings_get(keys, i), lac_strings_length(keys, i)), (TrieData)i);
    alpha_map_free(alphabet);
    return trie;
}

typedef struct {
    const char *dataset;
    const LacStrings *queries;
    const LacDoubleArray *trie;
} Race;

/* The two take turns, so that whatever else the machine does slows both. */
static void race(const Race *race, const char *name, FindFunc find, const void *index)
{
    double ours[RUNS];
    double theirs[RUNS];

    for (guint run = 0; run < RUNS; run++) {
        ours[run] = time_lookups("the double array", find_ours, race->trie, race->queries);
        theirs[run] = time_lookups(name, find, index, race->queries);
    }
    bench_report((BenchRow){bench_label(race->dataset, "exact lookup, random order"), BENCH_SECONDS,
                            bench_summarize(ours, RUNS), name, bench_summarize(theirs, RUNS),
                            BENCH_FASTER, 1});
}

/* Debian has no darts-clone, so @clone_bytes is a figure measured elsewhere on the same keys. */
static void compare_tries(const char *dataset, double clone_bytes)
{
    g_auto(LacPool) keys = LAC_POOL_INIT;
    g_auto(LacPool) queries = LAC_POOL_INIT;
    g_auto(LacPack) pack = {0};
    LacDoubleArray trie;
    size_t bytes;

    bench_read_keys(dataset, &keys);
    bench_shuffle_keys(&keys.strings, &queries);

    double start = bench_now();
    gboolean built = lac_double_array_build(
        &pack, &keys.strings, lac_encoding_choose(&keys.strings), LAC_LAYOUT_COMPACT, NULL, NULL);
    double seconds = bench_now() - start;
    g_autoptr(GBytes) block = lac_pack_finish(&pack);
    LacUnpack unpack = lac_unpack(block);
    if (!built || !lac_double_array_open(&trie, &unpack))
        bench_fail("the double array cannot be built");
    bench_report((BenchRow){bench_label(dataset, "size"), BENCH_BYTES,
                            BENCH_VALUE(g_bytes_get_size(block)), "darts-clone (not run)",
                            BENCH_VALUE(clone_bytes), BENCH_WITHIN, 1});

    Race rules = {dataset, &queries.strings, &trie};
    g_autofree const char **list = g_new(const char *, keys.strings.count);
    g_autoptr(GHashTable) table = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint32 i = 0; i < keys.strings.count; i++) {
        list[i] = lac_strings_get(&keys.strings, i);
        g_hash_table_insert(table, (gpointer)list[i], GUINT_TO_POINTER(i + 1));
    }
    race(&rules, "GHashTable", find_hashed, table);

    start = bench_now();
    void *darts = peer_darts_build(list, keys.strings.count, &bytes);
    bench_report((BenchRow){bench_label(dataset, "construction"), BENCH_SECONDS,
                            BENCH_VALUE(seconds), "Darts", BENCH_VALUE(bench_now() - start)});
    bench_report((BenchRow){bench_label(dataset, "size"), BENCH_BYTES,
                            BENCH_VALUE(g_bytes_get_size(block)), "Darts", BENCH_VALUE(bytes)});
    race(&rules, "Darts", peer_darts_find, darts);
    peer_darts_free(darts);

    void *marisa = peer_marisa_build(list, keys.strings.count, &bytes);
    bench_report((BenchRow){bench_label(dataset, "size"), BENCH_BYTES,
                            BENCH_VALUE(g_bytes_get_size(block)), "marisa", BENCH_VALUE(bytes)});
    race(&rules, "marisa", peer_marisa_find, marisa);
    peer_marisa_free(marisa);

    Trie *datrie = build_datrie(&keys.strings);
    race(&rules, "libdatrie", find_datrie, datrie);
    trie_free(datrie);
}

static void run_tries(void)
{
    compare_tries("words-en.txt", 9.26e6);
    compare_tries("words-zh.txt", 6.20e6);
}

const BenchJob bench_job_trie = {"trie", "Exact lookup in the double array", run_tries};

static void run_encodings(void)
{
    g_auto(LacPool) keys = LAC_POOL_INIT;
    g_autoptr(GError) error = NULL;
    LacEncodings encodings;

    bench_read_keys("words-zh.txt", &keys);
    if (!lac_encodings_measure(&encodings, &keys.strings, NULL, &error))
        bench_fail("%s", error->message);
    for (guint i = 0; i < LAC_N_ENCODINGS; i++) {
        const LacEncodingMeasures *m = &encodings.methods[i];
        g_autofree char *method = g_strdup_printf("words-zh.txt, method %u", i);
        const BenchRow rows[] = {
            {"nodes", BENCH_COUNT, BENCH_VALUE(m->nodes)},
            {"array length", BENCH_COUNT, BENCH_VALUE(m->length)},
            {"compression ratio", BENCH_SHARE, BENCH_VALUE(m->compression_ratio)},
            {"space reduction", BENCH_SHARE, BENCH_VALUE(m->space_reduction)},
            {"size", BENCH_BYTES, BENCH_VALUE(m->bytes)},
            {"construction", BENCH_SECONDS, BENCH_VALUE(m->construction_seconds)},
            {"retrieval of all", BENCH_SECONDS, BENCH_VALUE(m->retrieval_seconds)},
            {"RCR", BENCH_SHARE, BENCH_VALUE(lac_encodings_rcr(&encodings, i, LAC_PAPER_WEIGHTS))},
        };

        for (guint j = 0; j < G_N_ELEMENTS(rows); j++) {
            BenchRow row = rows[j];

            row.what = bench_label(method, row.what);
            bench_report(row);
        }
    }
}

const BenchJob bench_job_encodings = {"encodings", "The seven double-array encodings on Chinese",
                                      run_encodings};
