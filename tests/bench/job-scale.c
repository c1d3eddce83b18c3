/* The same work on a lexicon and on one ten times as large. */
#include "bench.h"
#include "generate.h"

#include "query/coverage/coverage.h"
#include "query/lookup/lookup.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>

#define GROWTH 10
#define MAX_JOB_GROWTH 12
#define MAX_QUERY_GROWTH 2
#define N_QUERIES 200

typedef struct {
    const char *name;
    const char *pairs, *lexicon, *corpus, *output;
} Size;

static Size size_new(const char *name)
{
    const char *const endings[] = {".tsv", ".lacuna", "-corpus.tsv", "-out.tsv"};
    const char *paths[G_N_ELEMENTS(endings)];

    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *file = g_strconcat(name, endings[i], NULL);
        paths[i] = bench_scratch(file);
    }
    return (Size){name, paths[0], paths[1], paths[2], paths[3]};
}

/* Runs lacuna-cli with @line, in which LEX, PAIRS, CORPUS and OUT stand for the files of @size. */
static BenchMeasure command(const Size *size, const char *line)
{
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    g_autoptr(GPtrArray) argv = g_ptr_array_new_null_terminated(8, NULL, TRUE);

    g_ptr_array_add(argv, (gpointer)bench_program("app/lacuna-cli"));
    for (char **word = words; *word != NULL; word++)
        g_ptr_array_add(argv, (gpointer)(g_str_equal(*word, "LEX")      ? size->lexicon
                                         : g_str_equal(*word, "PAIRS")  ? size->pairs
                                         : g_str_equal(*word, "CORPUS") ? size->corpus
                                         : g_str_equal(*word, "OUT")    ? size->output
                                                                        : *word));
    return bench_command((const char *const *)argv->pdata, NULL, 1, NULL);
}

/* Reports time and memory, and returns the larger lexicon's measure. */
static BenchMeasure compare_command(const Size sizes[2], const char *what, const char *line,
                                    double limit)
{
    BenchMeasure small = command(&sizes[0], line);
    BenchMeasure large = command(&sizes[1], line);
    g_autofree char *memory = g_strdup_printf("%s, peak memory", what);

    bench_report((BenchRow){what, BENCH_SECONDS, BENCH_VALUE(large.value), sizes[0].name,
                            BENCH_VALUE(small.value), BENCH_WITHIN, limit});
    bench_report((BenchRow){memory, BENCH_BYTES, BENCH_VALUE(large.peak), sizes[0].name,
                            BENCH_VALUE(small.peak), BENCH_WITHIN, MAX_JOB_GROWTH});
    return large;
}

/* Queries */

typedef struct {
    const char *what;
    const char *before, *after; /* what makes a word into the query */
    LacLookupOptions options;
    gboolean is_coverage;
} QueryKind;

static const QueryKind query_kinds[] = {
    {"coverage of a sentence", "Das ", " ist nicht mehr im Haus", .is_coverage = TRUE},
    {"lookup of a word", "", "", {.top = 10}},
    {"lookup of a misspelling", "", "q", {.top = 10}},
    {"lookup within one edit", "", "q", {LAC_LOOKUP_DISTANCE, .edits = 1}},
    {"lookup within two edits", "", "q", {LAC_LOOKUP_DISTANCE, .edits = 2}},
    {"lookup of a prefix", "", "*", {.top = 10}},
    {"lookup of a pattern", "*", "*", {.top = 10}},
    {"lookup of words inside entries", "\"", "\"", {.top = 10}},
    {"lookup by Soundex", "", "", {LAC_LOOKUP_SOUNDEX, .top = 10}},
    {"lookup by regular expression", "/^", "e?n$/", {.top = 10}},
};

typedef struct {
    const QueryKind *kind;
    GPtrArray *queries;
    LacLookup *lookup;
    LacCoverage *coverage;
} Asking;

static void ask(gpointer data)
{
    const Asking *asking = data;
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i < asking->queries->len; i++) {
        const char *query = g_ptr_array_index(asking->queries, i);
        if (asking->kind->is_coverage
                ? !lac_coverage_run(asking->coverage, query, strlen(query), NULL, 0, NULL, &error)
                : !lac_lookup_find(asking->lookup, query, &asking->kind->options, matches, NULL,
                                   &error))
            bench_check(error);
    }
}

static BenchMeasure time_queries(LacSnapshot *snapshot, const QueryKind *kind, GPtrArray *queries)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, (LacDirection){0, 1});
    g_autoptr(LacCoverage) coverage = lac_coverage_new(snapshot, (LacDirection){0, 1}, NULL, 0);
    Asking asking = {kind, queries, lookup, coverage};

    lac_lookup_prepare(lookup, LAC_PREPARE_MANY, FALSE, NULL, &error);
    bench_check(error);
    ask(&asking);
    return bench_time(ask, &asking, queries->len, 3);
}

/* From words of the smaller lexicon, which the larger one has too. */
static GPtrArray *make_queries(LacSnapshot *snapshot, const QueryKind *kind)
{
    const LacStrings *keys = lac_snapshot_base_keys(snapshot, 0);
    guint count = bench_is_tiny() || *kind->before == '/' ? N_QUERIES / 40 : N_QUERIES;
    GPtrArray *queries = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    while (queries->len < count) {
        const char *key = lac_strings_get(keys, g_rand_int(random) % keys->count);
        if (strlen(key) > 4 && key[strspn(key, "abcdefghijklmnopqrstuvwxyz")] == '\0')
            g_ptr_array_add(queries, g_strconcat(kind->before, key, kind->after, NULL));
    }
    return queries;
}

static void compare_queries(const Size sizes[2])
{
    g_autoptr(LacLexicon) one = lac_lexicon_open(sizes[0].lexicon, NULL);
    g_autoptr(LacLexicon) other = lac_lexicon_open(sizes[1].lexicon, NULL);
    g_autoptr(LacSnapshot) small = lac_lexicon_snapshot(one, NULL, NULL);
    g_autoptr(LacSnapshot) large = lac_lexicon_snapshot(other, NULL, NULL);

    for (const QueryKind *kind = query_kinds; kind < query_kinds + G_N_ELEMENTS(query_kinds);
         kind++) {
        g_autoptr(GPtrArray) queries = make_queries(small, kind);
        bench_report((BenchRow){kind->what, BENCH_SECONDS, time_queries(large, kind, queries),
                                sizes[0].name, time_queries(small, kind, queries), BENCH_WITHIN,
                                MAX_QUERY_GROWTH});
    }
}

static void generate(Size sizes[2])
{
    guint64 pairs = bench_is_tiny() ? 100 : 1000000;

    /* Room for the indexes of both. */
    g_setenv("LACUNA_CACHE_MB", "16000", TRUE);
    sizes[0] = size_new("1 million");
    sizes[1] = size_new("10 million");
    bench_generate_pairs(sizes[0].pairs, pairs);
    bench_generate_pairs(sizes[1].pairs, pairs * GROWTH);
}

/* The lexicon and the corpus grow one at a time. */
static void compare_corpora(const Size sizes[2])
{
    const char *line = "gaps LEX CORPUS --top 100";
    guint64 bytes = bench_is_tiny() ? 10000 : 100000000;

    bench_generate_corpus(sizes[0].corpus, sizes[0].pairs, bytes);
    bench_generate_corpus(sizes[1].corpus, sizes[1].pairs, bytes);

    BenchMeasure middle = command(&sizes[1], line);
    bench_report((BenchRow){"gaps of a corpus of 100 MB", BENCH_SECONDS, middle, sizes[0].name,
                            command(&sizes[0], line), BENCH_WITHIN, MAX_QUERY_GROWTH});
    bench_generate_corpus(sizes[1].corpus, sizes[1].pairs, bytes * GROWTH);
    bench_report((BenchRow){"gaps of a corpus of 1 GB", BENCH_SECONDS, command(&sizes[1], line),
                            "100 MB", middle, BENCH_WITHIN, MAX_JOB_GROWTH});
    g_unlink(sizes[1].corpus);
}

static void run_scale(void)
{

    Size sizes[2];

    generate(sizes);

    BenchMeasure import = compare_command(sizes, "import", "import LEX PAIRS", MAX_JOB_GROWTH);
    bench_report((BenchRow){"import of ten million pairs, peak memory", BENCH_BYTES,
                            BENCH_VALUE(import.peak), .goal = BENCH_AT_MOST, 3e9});
    compare_command(sizes, "first coverage, which builds its indexes", "cover LEX Haus house",
                    MAX_JOB_GROWTH);
    compare_command(sizes, "opening, and coverage", "cover LEX Haus house", MAX_QUERY_GROWTH);
    compare_command(sizes, "export", "export LEX OUT", MAX_JOB_GROWTH);
    compare_command(sizes, "all checks", "check LEX", MAX_JOB_GROWTH);
    compare_command(sizes, "statistics", "stats LEX", MAX_JOB_GROWTH);

    compare_corpora(sizes);
    compare_command(sizes, "diff against its export", "diff LEX OUT", MAX_JOB_GROWTH);
    compare_command(sizes, "undo of the import", "undo LEX", MAX_JOB_GROWTH);
}

const BenchJob bench_job_scale = {
    .name = "scale",
    .summary = "whole-lexicon jobs on ten million pairs, beside one million",
    .run = run_scale,
    .only_by_name = TRUE,
};

static void run_scale_queries(void)
{
    Size sizes[2];

    generate(sizes);
    command(&sizes[0], "import LEX PAIRS");
    command(&sizes[1], "import LEX PAIRS");
    compare_command(sizes, "first lookup, which builds its indexes", "lookup LEX Hauss",
                    MAX_JOB_GROWTH);
    compare_queries(sizes);
}

const BenchJob bench_job_scale_queries = {
    .name = "scale-queries",
    .summary = "every kind of query on ten million pairs, beside one million",
    .run = run_scale_queries,
    .only_by_name = TRUE,
};

/* Lopsided lexicons */

static void write_lopsided(const Size *size, gboolean shares_source, guint count)
{
    g_autoptr(GString) text = g_string_new("de\ten\n");
    g_autofree char *prefix = g_strnfill(200, 'a');

    for (guint i = 0; i < count; i++) {
        char word[] = {'a' + i % 26, 'a' + i / 26 % 26, 'a' + i / 676 % 26, 'a' + i / 17576, '\0'};
        if (shares_source)
            g_string_append_printf(text, "Haus\thouse%s\n", word);
        else
            g_string_append_printf(text, "%s%s\thouse%s\n", prefix, word, word);
    }
    g_unlink(size->lexicon);
    g_file_set_contents(size->pairs, text->str, -1, NULL);
}

static void run_lopsided(void)
{
    static const char *const lines[] = {"import LEX PAIRS",  "cover LEX Haus houseaaaa",
                                        "lookup LEX Hauss",  "lookup LEX *aab*",
                                        "check LEX",         "stats LEX",
                                        "export LEX OUT",    "diff LEX OUT",
                                        "add LEX Haus home", "undo LEX"};
    const Size sizes[] = {size_new("a tenth"), size_new("whole")};
    guint count = bench_is_tiny() ? 100 : 100000;

    for (guint shares_source = 0; shares_source < 2; shares_source++) {
        write_lopsided(&sizes[0], shares_source, count / GROWTH);
        write_lopsided(&sizes[1], shares_source, count);
        for (gsize i = 0; i < G_N_ELEMENTS(lines); i++) {
            g_autofree char *what = g_strdup_printf(
                "%s: `%s`", shares_source ? "100,000 translations" : "100,000 long prefixes",
                lines[i]);
            bench_report((BenchRow){what, BENCH_SECONDS, command(&sizes[1], lines[i]),
                                    sizes[0].name, command(&sizes[0], lines[i]), BENCH_WITHIN,
                                    MAX_JOB_GROWTH});
        }
    }
}

const BenchJob bench_job_lopsided = {
    .name = "lopsided",
    .summary = "one expression with very many translations, and very many with one long prefix",
    .run = run_lopsided,
};
