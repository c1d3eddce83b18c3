/* Lookup as a new process, as patterns and filters within one, and on a lopsided lexicon. */
#include "bench.h"

#include "query/lookup/filter.h"
#include "query/lookup/lookup.h"

#define RUNS 15

static void expect_in(const char *output, const char *text, const char *program)
{
    if (strstr(output, text) == NULL)
        bench_fail("%s did not find %s", program, text);
}

/* Returns the first pair from the middle of the file on whose source is one long word. */
static GStrv choose_pair(const char *path)
{
    g_auto(LacPool) lines = LAC_POOL_INIT;

    bench_read_lines(path, &lines);
    for (guint32 i = bench_is_tiny() ? 0 : lines.strings.count / 2; i < lines.strings.count; i++) {
        const char *line = lac_strings_get(&lines.strings, i);

        if (g_regex_match_simple("^[A-Za-z]{6,12}\t[A-Za-z ]+$", line, 0, 0))
            return g_strsplit(line, "\t", 2);
    }
    bench_fail("%s has no plain word to look up", path);
}

static BenchMeasure time_answer(const char *const *argv, const char *answer)
{
    g_autofree char *output = NULL;

    bench_command(argv, NULL, 1, NULL); /* builds the indexes, and warms the file cache */

    BenchMeasure measure = bench_command(argv, NULL, RUNS, &output);
    expect_in(output, answer, argv[0]);
    return measure;
}

static void run_startup(void)
{
    const char *tsv = bench_dataset("de-en.tsv");
    const char *cli = bench_program("app/lacuna-cli");
    const char *lexicon = bench_import(tsv, "de", "en");
    const char *database = bench_scratch("peer.db");
    g_auto(GStrv) pair = choose_pair(tsv);
    g_autofree char *typo = g_strdup_printf("%.3s%s", pair[0], pair[0] + 4);
    g_autofree char *import = g_strdup_printf(".import \"%s\" pairs", tsv);
    g_autofree char *select = g_strdup_printf("SELECT en FROM pairs WHERE de = '%s'", pair[0]);

    bench_command((const char *[]){"sqlite3", database, "CREATE TABLE pairs (de, en)",
                                   ".mode ascii", ".separator \\t \\n", import,
                                   "CREATE INDEX de ON pairs (de)", NULL},
                  NULL, 1, NULL);

    BenchMeasure grep = time_answer((const char *[]){"grep", pair[0], tsv, NULL}, pair[1]);
    BenchMeasure any_case =
        time_answer((const char *[]){"grep", "-i", pair[0], tsv, NULL}, pair[1]);
    BenchMeasure sqlite = time_answer((const char *[]){"sqlite3", database, select, NULL}, pair[1]);
    g_autofree char *forget =
        g_strdup_printf("rm -f \"%s\"/lacuna/*/lookup-*", g_get_user_cache_dir());
    const char *const *first = (const char *[]){cli, "lookup", lexicon, pair[0], NULL};
    const struct {
        const char *what;
        BenchMeasure measure;
    } ours[] = {
        {"a new process looks up a word", time_answer(first, pair[1])},
        {"a new process looks up a typo",
         time_answer((const char *[]){cli, "lookup", lexicon, typo, NULL}, pair[1])},
        {"a new process covers a pair",
         time_answer((const char *[]){cli, "cover", "--json", lexicon, pair[0], pair[1], NULL},
                     "\"translated\"")},
    };

    for (guint i = 0; i < G_N_ELEMENTS(ours); i++) {
        bench_report((BenchRow){ours[i].what, BENCH_SECONDS, ours[i].measure, "grep", grep,
                                BENCH_FASTER, 1});
        bench_report((BenchRow){ours[i].what, BENCH_SECONDS, ours[i].measure, "sqlite3", sqlite,
                                BENCH_WITHIN, 10});
    }
    bench_report((BenchRow){ours[0].what, BENCH_SECONDS, ours[0].measure, "grep -i", any_case});
    bench_report((BenchRow){"a new process only prints its version", BENCH_SECONDS,
                            time_answer((const char *[]){cli, "--version", NULL}, "."), "grep",
                            grep});
    bench_report((BenchRow){"the first lookup, which builds its index", BENCH_SECONDS,
                            bench_command(first, forget, 3, NULL)});
}

const BenchJob bench_job_startup = {
    "startup", "a new process answers one lookup or cover, beside grep and sqlite3", run_startup};

typedef struct {
    LacSnapshot *snapshot;
    LacLookup *lookup;
    const char *query;
    LacLookupOptions options;
    GArray *matches;
    guint repeats;
} Search;

static void search(gpointer data)
{
    Search *job = data;
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i < job->repeats; i++) {
        if (!lac_lookup_find(job->lookup, job->query, &job->options, job->matches, NULL, &error))
            bench_check(error);
    }
}

/* grep prints lines, so the expressions of the pattern are picked from their cells. */
static void check_against_grep(const Search *job, const char *lines, const char *regex)
{
    g_auto(GStrv) cells = g_strsplit_set(lines, "\t\n", -1);
    g_autoptr(GHashTable) expected = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) found = g_hash_table_new(g_str_hash, g_str_equal);

    for (char **cell = cells; *cell != NULL; cell++) {
        if (g_regex_match_simple(regex, *cell, G_REGEX_CASELESS, 0))
            g_hash_table_add(expected, *cell);
    }
    for (guint i = 0; i < job->matches->len; i++) {
        const char *text =
            lac_snapshot_text(job->snapshot, g_array_index(job->matches, LacMatch, i).expression);

        if (!g_hash_table_contains(expected, text))
            bench_fail("grep does not find %s", text);
        g_hash_table_add(found, (gpointer)text);
    }
    if (g_hash_table_size(found) != g_hash_table_size(expected))
        bench_fail("grep finds %u expressions, and lookup %u", g_hash_table_size(expected),
                   g_hash_table_size(found));
}

static void filter_pairs(gpointer data)
{
    const Search *job = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(LacFilter) filter =
        lac_filter_new(job->snapshot, (LacDirection){0, 1}, job->query, NULL, &error);
    guint passed = 0;

    bench_check(error);
    for (guint32 id = 0; id < lac_snapshot_pair_limit(job->snapshot); id++) {
        LacPair pair;

        passed += lac_snapshot_pair(job->snapshot, id, &pair) &&
                  lac_filter_passes(filter, pair.source, pair.target);
    }
    if (passed == 0 && !bench_is_tiny())
        bench_fail("no pair passes %s", job->query);
}

static void run_patterns(void)
{
    static const char *const engines[] = {NULL, "permuterm", "scan"};
    static const char *const filters[] = {
        "e", "haus", "*schutz*gesetz", "\"the\"", "de:*ung AND NOT en:*ion", "/^un.+able$/"};
    const char *tsv = bench_dataset("de-en.tsv");
    g_autoptr(LacSnapshot) snapshot = bench_snapshot(tsv, "de", "en");
    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, (LacDirection){0, 1});
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    Search job = {snapshot, lookup, bench_is_tiny() ? "*a*e" : "*schutz*gesetz", {0}, matches, 20};
    const char *regex = bench_is_tiny() ? "a.*e" : "schutz.*gesetz";
    g_autofree char *anchored = g_strconcat(regex, "$", NULL);
    g_autofree char *lines = NULL;
    BenchMeasure grep = bench_command(
        (const char *[]){"env", "LC_ALL=C", "grep", "-i", regex, tsv, NULL}, NULL, RUNS, &lines);

    for (guint i = 0; i < G_N_ELEMENTS(engines); i++) {
        g_autofree char *what =
            g_strdup_printf("%s by %s", job.query, i > 0 ? engines[i] : "default (k-grams)");

        job.options.engine = engines[i];
        search(&job);
        check_against_grep(&job, lines, anchored);
        bench_report((BenchRow){what, BENCH_SECONDS, bench_time(search, &job, job.repeats, RUNS),
                                "grep -i", grep, i == 0 ? BENCH_FASTER : BENCH_NO_TARGET, 100});
    }
    for (guint i = 0; i < G_N_ELEMENTS(filters); i++) {
        g_autofree char *what = g_strdup_printf("filtering the pairs by %s", filters[i]);

        job.query = filters[i];
        bench_report((BenchRow){what, BENCH_SECONDS, bench_time(filter_pairs, &job, 1, 3),
                                .goal = BENCH_AT_MOST, .target = 0.3});
    }
}

const BenchJob bench_job_patterns = {
    "patterns", "a pattern with two stars beside grep, and the filter over all pairs",
    run_patterns};

/* Lopsided lexicons */

/* One expression has all the translations, and those differ only at the end of @phrase. */
static LacSnapshot *lopsided_snapshot(guint count, const char *phrase)
{
    g_autofree char *name = g_strdup_printf("lopsided-%u.tsv", count);
    const char *path = bench_scratch(name);
    g_autoptr(GString) rows = g_string_new(NULL);
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i < count; i++)
        g_string_append_printf(rows, "Haus\t%s %u\n", phrase, i);
    g_file_set_contents(path, rows->str, rows->len, &error);
    bench_check(error);
    return bench_snapshot(path, "de", "en");
}

static BenchMeasure time_best(LacSnapshot *snapshot, const char *query)
{
    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, (LacDirection){0, 1});
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    Search job = {snapshot, lookup, query, {.top = 10}, matches, 1};

    search(&job);
    if (matches->len == 0)
        bench_fail("nothing matches %s", query);
    return bench_time(search, &job, 1, 5);
}

static void run_lopsided(void)
{
    static const char phrase[] =
        "international union of the makers of kitchen sinks and of the sellers of kitchen sinks "
        "and of all those who fit kitchen sinks or mend them, in its local branch with the number";
    const guint count = bench_is_tiny() ? 100 : 100000;
    g_autoptr(LacSnapshot) large = lopsided_snapshot(count, phrase);
    g_autoptr(LacSnapshot) small = lopsided_snapshot(count / 10, phrase);
    g_autofree char *typo = g_strconcat(phrase + 1, " 5", NULL);
    const char *const queries[][2] = {{"the expression, misspelled", "Huas"},
                                      {"the common prefix", phrase},
                                      {"a word in it", "kitchen"},
                                      {"a translation, misspelled", typo},
                                      {"a pattern", "*kitchen*5"}};

    for (guint i = 0; i < G_N_ELEMENTS(queries); i++) {
        BenchMeasure ours = time_best(large, queries[i][1]);

        bench_report((BenchRow){queries[i][0], BENCH_SECONDS, ours, "a tenth of the pairs",
                                time_best(small, queries[i][1])});
    }
}

const BenchJob bench_job_lookup_lopsided = {
    "lookup-lopsided", "one expression with 100,000 translations that share a long prefix",
    run_lopsided};
