/* Near matches: all words of words-en.txt within some edits of each misspelling of typos-en.tsv.
 * Queries are asked one at a time. Sizes include the words' text wherever an engine reads it. */
#include "bench.h"
#include "symmetric-delete.h"

#include <hunspell.h>
#include <string.h>

#define RUNS 5
#define MB 1e6
#define BASELINE "symmetric delete"

/* Slow engines answer every so many of the queries. */
#define SAMPLE_STEP 32

typedef struct {
    LacPool words;
    LacPool typos;
    LacPool shuffled;
    LacPool sample;
    double file_size; /* of the words */
} Data;

static void data_clear(Data *data)
{
    lac_pool_clear(&data->words);
    lac_pool_clear(&data->typos);
    lac_pool_clear(&data->shuffled);
    lac_pool_clear(&data->sample);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Data, data_clear)

static void add_typo(LacPool *pool, const char *line)
{
    lac_pool_add(pool, line, strcspn(line, "\t"));
}

static Data read_data(void)
{
    Data data = {LAC_POOL_INIT, LAC_POOL_INIT, LAC_POOL_INIT, LAC_POOL_INIT};
    g_auto(LacPool) lines = LAC_POOL_INIT;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    bench_read_lines(bench_dataset("words-en.txt"), &lines);
    data.file_size = lines.strings.offsets[lines.strings.count];
    lac_pool_add_sorted(&data.words, &lines.strings, NULL);
    lac_pool_clear(&lines);

    bench_read_lines(bench_dataset("typos-en.tsv"), &lines);
    g_autofree guint32 *order = g_new0(guint32, lines.strings.count);
    for (guint32 i = 0; i < lines.strings.count; i++) {
        const guint32 place = g_rand_int_range(random, 0, i + 1);

        order[i] = order[place];
        order[place] = i;
        add_typo(&data.typos, lac_strings_get(&lines.strings, i));
    }
    for (guint32 i = 0; i < lines.strings.count; i++) {
        add_typo(&data.shuffled, lac_strings_get(&lines.strings, order[i]));
        if (i % SAMPLE_STEP == 0)
            add_typo(&data.sample, lac_strings_get(&lines.strings, order[i]));
    }
    return data;
}

static double size_of(const LacStrings *strings)
{
    return strings->offsets[strings->count] + (strings->count + 1.0) * sizeof(guint32);
}

/* One of our engines, or without one the baseline. */
typedef struct {
    const LacNearEngine *engine;
    const LacStrings *words;
    guint edits;
    GBytes *block;
    gpointer index;
    LacNearSearch *search;
    SymmetricDelete *baseline;
    double build_time;
    double size;
    const LacStrings *queries; /* those being timed */
} Finder;

static Finder finder_new(const LacNearEngine *engine, const Data *data, guint edits, double rate)
{
    Finder finder = {engine, &data->words.strings, edits, .search = lac_near_search_new()};
    const LacNearOptions options = {.false_positive_rate = rate};
    const double start = bench_now();
    g_autoptr(GError) error = NULL;

    if (engine == NULL) {
        finder.baseline = symmetric_delete_new(finder.words, edits);
        finder.size = symmetric_delete_size(finder.baseline);
    } else if (engine->build != NULL) {
        g_autoptr(GBytes) built = engine->build(finder.words, &options, NULL, &error);

        bench_check(error);
        /* A copy, since an index in use is a mapped file and has no huge pages. */
        finder.block = g_bytes_new(g_bytes_get_data(built, NULL), g_bytes_get_size(built));
        finder.index = engine->open(finder.block);
        finder.size = g_bytes_get_size(finder.block);
    }
    finder.build_time = bench_now() - start;
    if (engine == NULL || engine == &lac_near_parts || engine == &lac_near_trie)
        finder.size += size_of(finder.words);
    return finder;
}

static void finder_clear(Finder *finder)
{
    g_clear_pointer(&finder->baseline, symmetric_delete_free);
    g_free(finder->index);
    g_bytes_unref(finder->block);
    lac_near_search_free(finder->search);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Finder, finder_clear)

static LacNearMatches find(Finder *finder, const LacStrings *queries, guint32 i)
{
    const LacNearQuery query = {lac_strings_get(queries, i), lac_strings_length(queries, i),
                                finder->edits, LAC_METRIC_DAMERAU};

    if (finder->engine == NULL)
        return symmetric_delete_find(finder->baseline, query.text, query.length);
    return lac_near_find(finder->search, finder->engine, finder->index, finder->words, &query);
}

static void find_all(gpointer data)
{
    Finder *finder = data;

    for (guint32 i = 0; i < finder->queries->count; i++)
        find(finder, finder->queries, i);
}

static BenchMeasure time_queries(Finder *finder, const LacPool *queries)
{
    finder->queries = &queries->strings;
    return bench_time(find_all, finder, queries->strings.count, RUNS);
}

/* Fails unless @ours finds all that @peer does, and if it is exact, nothing else. Returns how many
 * other words it found. */
static gsize compare(Finder *ours, Finder *peer, const LacPool *queries)
{
    g_autofree guint8 *found = g_new0(guint8, ours->words->count);
    gsize others = 0;

    for (guint32 i = 0; i < queries->strings.count; i++) {
        const LacNearMatches got = find(ours, &queries->strings, i);
        const LacNearMatches expected = find(peer, &queries->strings, i);
        gboolean agree = got.count == expected.count || !ours->engine->exact;

        for (gsize j = 0; j < got.count; j++)
            found[got.items[j].key] = got.items[j].distance + 1;
        for (gsize j = 0; j < expected.count; j++) {
            const guint mark = found[expected.items[j].key];

            agree &= ours->engine->exact ? mark == expected.items[j].distance + 1 : mark != 0;
        }
        for (gsize j = 0; j < got.count; j++)
            found[got.items[j].key] = 0;
        if (!agree)
            bench_fail("%s disagrees with its peer on “%s”", ours->engine->name,
                       lac_strings_get(&queries->strings, i));
        others += got.count - expected.count;
    }
    return others;
}

static void report(const Finder *finder, const char *what, BenchRow row)
{
    g_autofree char *title = g_strdup_printf("%s, %u %s: %s", finder->engine->name, finder->edits,
                                             finder->edits == 1 ? "edit" : "edits", what);

    row.what = title;
    bench_report(row);
}

static void race(const Data *data, guint edits, double faster, double most_bytes)
{
    g_auto(Finder) ours = finder_new(lac_near_engine_for(edits), data, edits, 0);
    g_auto(Finder) peer = finder_new(NULL, data, edits, 0);

    compare(&ours, &peer, &data->typos);
    /* The file is sorted, so a query often finds in the processor's cache what the one before it
     * read. That serves an index of prefixes, and does not happen in use. */
    for (guint sorted = 0; sorted < 2; sorted++) {
        const LacPool *queries = sorted ? &data->typos : &data->shuffled;
        const BenchMeasure time = time_queries(&ours, queries);

        report(&ours, sorted ? "query, in alphabetical order" : "query, in random order",
               (BenchRow){NULL, BENCH_SECONDS, time, BASELINE, time_queries(&peer, queries),
                          BENCH_FASTER, faster});
    }
    report(&ours, "size",
           (BenchRow){NULL, BENCH_BYTES, BENCH_VALUE(ours.size), BASELINE, BENCH_VALUE(peer.size),
                      BENCH_AT_MOST, most_bytes});
    report(&ours, "build",
           (BenchRow){NULL, BENCH_SECONDS, BENCH_VALUE(ours.build_time), BASELINE,
                      BENCH_VALUE(peer.build_time)});
}

typedef struct {
    Hunhandle *handle;
    const LacStrings *queries;
} Speller;

static void suggest_all(gpointer data)
{
    const Speller *speller = data;

    for (guint32 i = 0; i < speller->queries->count; i++) {
        char **list = NULL;
        int count = Hunspell_suggest(speller->handle, &list, lac_strings_get(speller->queries, i));

        Hunspell_free_list(speller->handle, &list, count);
    }
}

/* Hunspell stops at fifteen suggestions and tries other edits too, so all that can be checked is
 * that we find those of its suggestions that are words one edit away. */
static void compare_with_hunspell(Finder *ours, const Speller *speller)
{
    for (guint32 i = 0; i < speller->queries->count; i++) {
        const char *typo = lac_strings_get(speller->queries, i);
        const LacNearMatches got = find(ours, speller->queries, i);
        char **list = NULL;
        const int count = Hunspell_suggest(speller->handle, &list, typo);

        for (int j = 0; j < count; j++) {
            const gsize length = strlen(list[j]);
            const guint32 key = lac_strings_find(ours->words, list[j], length);
            gsize place = 0;

            while (place < got.count && got.items[place].key != key)
                place++;
            if (key != LAC_NONE && place == got.count &&
                lac_distance(LAC_METRIC_DAMERAU, typo, strlen(typo), list[j], length, 1) <= 1)
                bench_fail("only Hunspell finds “%s” for “%s”", list[j], typo);
        }
        Hunspell_free_list(speller->handle, &list, count);
    }
}

static void race_hunspell(const Data *data)
{
    /* Without its search by n-grams and its splitting of words, which are not one edit. */
    static const char rules[] = "SET UTF-8\nTRY esianrtolcdugmphbyfvkwzxqj'\nMAXNGRAMSUGS 0\n"
                                "NOSPLITSUGS\n";
    const char *rules_path = bench_scratch("words.aff");
    const char *words_path = bench_scratch("words.dic");
    g_autoptr(GString) words = g_string_new(NULL);
    g_autoptr(GError) error = NULL;

    g_string_printf(words, "%u\n", data->words.strings.count);
    for (guint32 i = 0; i < data->words.strings.count; i++)
        g_string_append_printf(words, "%s\n", lac_strings_get(&data->words.strings, i));
    if (g_file_set_contents(rules_path, rules, -1, &error))
        g_file_set_contents(words_path, words->str, words->len, &error);
    bench_check(error);

    g_auto(Finder) ours = finder_new(&lac_near_hash, data, 1, 0);
    Speller speller = {Hunspell_create(rules_path, words_path), &data->sample.strings};
    compare_with_hunspell(&ours, &speller);
    report(&ours, "query",
           (BenchRow){NULL, BENCH_SECONDS, time_queries(&ours, &data->shuffled), "Hunspell",
                      bench_time(suggest_all, &speller, speller.queries->count, RUNS)});
    Hunspell_destroy(speller.handle);
}

static void run_one_edit(void)
{
    g_auto(Data) data = read_data();

    race(&data, 1, 5, 33 * MB);
    race_hunspell(&data);
}

static void run_more_edits(void)
{
    g_auto(Data) data = read_data();

    race(&data, 2, 4, 80 * MB);

    g_auto(Finder) parts = finder_new(&lac_near_parts, &data, 0, 0);
    g_auto(Finder) trie = finder_new(&lac_near_trie, &data, 0, 0);
    g_auto(LacPool) few = LAC_POOL_INIT;
    for (guint32 i = 0; i < data.sample.strings.count; i += 8)
        add_typo(&few, lac_strings_get(&data.sample.strings, i));
    for (guint edits = 2; edits <= LAC_NEAR_MAX_EDITS; edits++) {
        parts.edits = trie.edits = edits;
        compare(&parts, &trie, &few);
        report(&parts, "query",
               (BenchRow){NULL, BENCH_SECONDS, time_queries(&parts, &data.sample), "trie",
                          time_queries(&trie, &few)});
    }
}

static void run_compact(void)
{
    static const double rates[] = {0.1, 0.01, LAC_NEAR_DEFAULT_RATE};
    const LacNearEngine *const engines[] = {&lac_near_bwt, &lac_near_las_vegas};
    g_auto(Data) data = read_data();
    g_auto(Finder) peer = finder_new(NULL, &data, 1, 0);

    for (gsize i = 0; i < G_N_ELEMENTS(engines); i++) {
        g_auto(Finder) ours = finder_new(engines[i], &data, 1, 0);

        compare(&ours, &peer, &data.typos);
        report(&ours, "query",
               (BenchRow){NULL, BENCH_SECONDS, time_queries(&ours, &data.shuffled)});
        report(&ours, "size, of the word list's",
               (BenchRow){NULL, BENCH_SHARE, BENCH_VALUE(ours.size / data.file_size),
                          .goal = i == 0 ? BENCH_AT_MOST : BENCH_NO_TARGET, .target = 0.6});
    }
    for (gsize i = 0; i < G_N_ELEMENTS(rates); i++) {
        g_auto(Finder) ours = finder_new(&lac_near_monte_carlo, &data, 1, rates[i]);
        g_autofree char *what = g_strdup_printf("wrong words per query at rate %g", rates[i]);
        const double wrong = compare(&ours, &peer, &data.typos);

        report(&ours, what,
               (BenchRow){NULL, BENCH_SHARE, BENCH_VALUE(wrong / data.typos.strings.count),
                          .goal = BENCH_AT_MOST, .target = rates[i]});
        if (i + 1 < G_N_ELEMENTS(rates))
            continue;
        report(&ours, "query",
               (BenchRow){NULL, BENCH_SECONDS, time_queries(&ours, &data.shuffled)});
        report(&ours, "size", (BenchRow){NULL, BENCH_BYTES, BENCH_VALUE(ours.size)});
    }
}

const BenchJob bench_job_near_one = {
    .name = "near-one",
    .summary = "All words one edit from a misspelling, beside symmetric delete and Hunspell",
    .run = run_one_edit,
};

const BenchJob bench_job_near_more = {
    .name = "near-more",
    .summary = "All words two and three edits from a misspelling",
    .run = run_more_edits,
};

const BenchJob bench_job_near_compact = {
    .name = "near-compact",
    .summary = "One edit without the words' text: bwt, las-vegas and monte-carlo",
    .run = run_compact,
};
