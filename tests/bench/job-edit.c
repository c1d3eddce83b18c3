/* An edit must cost time in its own length, at any size of the lexicon. */
#include "bench.h"

#include "lexicon/edit.h"
#include "query/coverage/coverage.h"
#include "query/lookup/lookup.h"

#include <string.h>

#define SMALL_PAIRS 1000
#define N_EDITS 201

static const LacDirection direction = {0, 1};

/* Adds a new pair, and has coverage and lookup find it. Returns the seconds that took. */
static double edit_and_ask(LacLexicon *lexicon, guint number)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *source =
        g_strdup_printf("Quarkzwirn%c%c", 'a' + number % 26, 'a' + number / 26);
    g_autofree char *target =
        g_strdup_printf("quarktwine%c%c", 'a' + number % 26, 'a' + number / 26);
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    double start = bench_now();
    g_autoptr(LacEdit) edit = lac_edit_begin(lexicon, "Add", NULL, &error);

    bench_check(error);
    lac_edit_add_pair(edit,
                      &LAC_PAIR(lac_edit_add_expression(edit, 0, source, NULL),
                                lac_edit_add_expression(edit, 1, target, NULL)),
                      NULL, &error);
    if (error != NULL || !lac_edit_commit(edit, NULL, &error))
        bench_check(error);

    g_autoptr(LacSnapshot) snapshot = lac_lexicon_snapshot(lexicon, NULL, &error);
    bench_check(error);

    g_autoptr(LacCoverage) coverage = lac_coverage_new(snapshot, direction, NULL, 0);
    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, direction);
    if (!lac_coverage_run(coverage, source, strlen(source), target, strlen(target), NULL, &error) ||
        !lac_lookup_find(lookup, source, &(LacLookupOptions){LAC_LOOKUP_DISTANCE, .edits = 1},
                         matches, NULL, &error))
        bench_check(error);
    if (lac_coverage_text(coverage, LAC_SOURCE)->n_gaps > 0 || matches->len == 0)
        bench_fail("%s was added, but not found", source);
    return bench_now() - start;
}

static const char *write_head(const char *path, guint32 count)
{
    g_auto(LacPool) lines = LAC_POOL_INIT;
    g_autoptr(GString) head = g_string_new(NULL);

    bench_read_lines(path, &lines);
    for (guint32 i = 0; i < MIN(count, lines.strings.count); i++)
        g_string_append_printf(head, "%s\n", lac_strings_get(&lines.strings, i));
    g_file_set_contents(bench_scratch("head.tsv"), head->str, -1, NULL);
    return bench_scratch("head.tsv");
}

static void run(void)
{
    const char *path = bench_dataset("de-en.tsv");
    g_autoptr(LacLexicon) large = lac_lexicon_open(bench_import(path, "de", "en"), NULL);
    g_autoptr(LacLexicon) small =
        lac_lexicon_open(bench_import(write_head(path, SMALL_PAIRS), "de", "en"), NULL);
    guint count = bench_is_tiny() ? 3 : N_EDITS;
    double ours[N_EDITS];
    double peers[N_EDITS];

    /* The first builds the indexes. */
    edit_and_ask(large, N_EDITS);
    edit_and_ask(small, N_EDITS);
    for (guint i = 0; i < count; i++) {
        ours[i] = edit_and_ask(large, i);
        peers[i] = edit_and_ask(small, i);
    }
    bench_report((BenchRow){"one edit on disk, then coverage and lookup that see it, on de-en.tsv",
                            BENCH_SECONDS, bench_summarize(ours, count), "1,000 pairs",
                            bench_summarize(peers, count), BENCH_WITHIN, 2});
}

const BenchJob bench_job_edit = {
    .name = "edit",
    .summary = "one edit and a query, in a large lexicon and a small one",
    .run = run,
};
