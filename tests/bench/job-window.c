/* The real window under Xvfb, drawn in software, as tests/ui/window-probe.c times it. With
 * LACUNA_BENCH_LEXICON set, that lexicon takes the place of de-en.tsv, and is left with one undone
 * step. */
#include "bench.h"

#include <string.h>

#define RUNS 5
#define FILTER "schutz"
#define MAX_STALL 0.032
#define MAX_KEYSTROKE 0.05
#define MAX_WAIT 0.3
#define FRAME (1.0 / 60)

/* Runs the window once, and adds what it printed to @outputs. */
static void probe(const char *lexicon, const char *text, GPtrArray *outputs)
{
    const char *argv[] = {"xvfb-run",
                          "--auto-servernum",
                          "--server-args=-screen 0 1280x1024x24",
                          bench_program("tests/ui/window-probe"),
                          lexicon,
                          text,
                          NULL};
    g_autofree char *output = NULL;

    bench_command(argv, NULL, 1, &output);
    g_ptr_array_add(outputs, g_strconcat("\n", output, NULL));
}

static BenchMeasure figure(const GPtrArray *outputs, const char *name)
{
    g_autofree char *label = g_strdup_printf("\n%s ", name);
    double samples[RUNS];

    for (guint i = 0; i < outputs->len; i++) {
        const char *line = strstr(outputs->pdata[i], label);

        if (line == NULL)
            bench_fail("the window did not report %s", name);
        samples[i] = g_ascii_strtod(line + strlen(label), NULL);
    }
    return bench_summarize(samples, outputs->len);
}

/* Counts the matches without the filter's code, which also brings the lexicon into the cache. */
static void count_rows(const char *path, guint *n_rows, guint *n_matches)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LacLexicon) lexicon = lac_lexicon_open(path, &error);
    g_autoptr(LacSnapshot) snapshot =
        lexicon != NULL ? lac_lexicon_snapshot(lexicon, NULL, &error) : NULL;
    g_autoptr(GString) key = g_string_new(NULL);
    LacPair pair;

    bench_check(error);
    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++) {
        const char *texts[2];
        gboolean matches = FALSE;

        if (!lac_snapshot_pair_in(snapshot, id, (LacDirection){0, 1}, &pair))
            continue;
        texts[0] = lac_snapshot_text(snapshot, pair.source);
        texts[1] = lac_snapshot_text(snapshot, pair.target);
        for (guint side = 0; side < 2; side++)
            matches |= strstr(lac_key(LAC_FOLDING_DEFAULT, texts[side], strlen(texts[side]), key),
                              FILTER) != NULL;
        *n_rows += 1;
        *n_matches += matches;
    }
}

static void report_limit(const char *what, BenchMeasure seconds, double limit)
{
    bench_report((BenchRow){what, BENCH_SECONDS, seconds, .goal = BENCH_AT_MOST, .target = limit});
}

static void run(void)
{
    const char *given = g_getenv("LACUNA_BENCH_LEXICON");
    const char *lexicon =
        given != NULL ? given : bench_import(bench_dataset("de-en.tsv"), "de", "en");
    guint n_rows = 0, n_matches = 0;

    count_rows(lexicon, &n_rows, &n_matches);

    g_autoptr(GPtrArray) first = g_ptr_array_new_with_free_func(g_free);
    probe(lexicon, FILTER, first);
    if (figure(first, "rows").value != n_rows || figure(first, "matches").value != n_matches)
        bench_fail("the window shows other rows than the lexicon has");
    bench_report((BenchRow){"first sort, which builds the order", BENCH_SECONDS,
                            figure(first, "first-sort")});
    bench_report(
        (BenchRow){"memory while it builds its indexes", BENCH_BYTES, figure(first, "peak")});
    if (bench_is_tiny())
        return;

    const char *sample = bench_import(bench_program("tests/ui/en-pt.tsv"), "en", "pt");
    g_autoptr(GPtrArray) small = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) large = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < RUNS; i++) {
        probe(sample, NULL, small);
        probe(lexicon, FILTER, large);
    }
    bench_report((BenchRow){"launch to a usable table", BENCH_SECONDS, figure(large, "launch"),
                            "the window on the sample", figure(small, "launch"), BENCH_WITHIN,
                            1.5});
    bench_report((BenchRow){"memory after sorting, filtering and editing", BENCH_BYTES,
                            figure(large, "peak"), .goal = BENCH_AT_MOST, .target = 400e6});
    report_limit("sort all rows", figure(large, "sort"), MAX_WAIT);
    report_limit("filter the sorted rows, slowest key", figure(large, "filter"), MAX_WAIT);
    report_limit("longest stall, sorting", figure(large, "sort-stall"), MAX_STALL);
    report_limit("longest stall, filtering", figure(large, "filter-stall"), MAX_STALL);
    report_limit("longest stall, selecting", figure(large, "select-stall"), MAX_STALL);
    report_limit("longest stall, editing and undoing", figure(large, "edit-stall"), MAX_STALL);
    report_limit("longest stall, first visit to a page", figure(large, "page-stall"),
                 MAX_KEYSTROKE);
    report_limit("longest stall, a megabyte in Coverage", figure(large, "coverage-stall"),
                 MAX_KEYSTROKE);
    report_limit("longest stall, typing in Lookup", figure(large, "lookup-stall"), MAX_KEYSTROKE);
    if (given != NULL)
        return;

    g_autoptr(GPtrArray) review = g_ptr_array_new_with_free_func(g_free);
    probe(lexicon, "--review", review);
    report_limit("longest stall, 20 answers in the review queue", figure(review, "review-stall"),
                 FRAME);
}

const BenchJob bench_job_window = {
    "window", "The window on a million rows: launch, sort, filter, stalls", run};
