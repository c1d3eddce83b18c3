/* The coverage engines side by side, and Table 4 of "Managing and querying a bilingual lexicon with
 * suffix trees". */
#include "bench.h"
#include "sentences.h"

#include "query/coverage/engine.h"

#define RUNS 21

/* Fails unless the gaps are those of earlier calls with the same *@checksum, which starts as 0. */
static BenchMeasure time_engine(LacSnapshot *snapshot, const LacCoverEngine *engine,
                                const LacStrings *texts, guint64 *checksum)
{
    g_autoptr(LacCoverage) coverage = lac_coverage_new(snapshot, BENCH_FORWARD, engine, 0);
    BenchPass pass = {coverage, texts};

    bench_cover_all(&pass); /* builds the indexes */
    if (*checksum != 0 && *checksum != pass.checksum)
        bench_fail("%s finds other gaps", engine->name);
    *checksum = pass.checksum;
    return bench_time(bench_cover_all, &pass, texts->count / 2.0, RUNS);
}

static BenchMeasure index_bytes(LacSnapshot *snapshot, const LacCoverEngine *engine)
{
    gsize bytes = 0;

    for (guint32 language = 0; language < 2; language++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GBytes) block = engine->kind->build(lac_snapshot_base(snapshot),
                                                      LAC_ONE_LANGUAGE(language), NULL, &error);

        bench_check(error);
        bytes += g_bytes_get_size(block);
    }
    return BENCH_VALUE(bytes);
}

static BenchMeasure text_bytes(const LacSnapshot *snapshot)
{
    gsize bytes = 0;
    LacExpression expression;

    for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++)
        bytes += lac_snapshot_expression(snapshot, id, &expression) ? expression.length : 0;
    return BENCH_VALUE(bytes);
}

static void run_engines(void)
{
    static const LacCoverEngine *const engines[] = {
        &lac_cover_engine_trie, &lac_cover_engine_suffix_tree, &lac_cover_engine_suffix_array,
        &lac_cover_engine_compact};
    g_autoptr(LacSnapshot) snapshot = bench_snapshot(bench_dataset("de-en.tsv"), "de", "en");
    g_auto(LacPool) texts = LAC_POOL_INIT;
    guint64 checksum = 0;

    bench_read_sentences(bench_dataset("de-en-sentences.tsv"), "\t", &texts);
    for (guint i = 0; i < G_N_ELEMENTS(engines); i++) {
        g_autofree char *speed = g_strdup_printf("%s: a sentence pair", engines[i]->name);
        g_autofree char *size = g_strdup_printf("%s: both indexes", engines[i]->name);

        bench_report((BenchRow){speed, BENCH_SECONDS,
                                time_engine(snapshot, engines[i], &texts.strings, &checksum)});
        bench_report((BenchRow){
            size, BENCH_BYTES, index_bytes(snapshot, engines[i]), "the expressions' text",
            text_bytes(snapshot),
            engines[i] == &lac_cover_engine_compact ? BENCH_WITHIN : BENCH_NO_TARGET, 1});
    }
}

const BenchJob bench_job_engines = {"engines", "The four coverage engines: speed and size",
                                    run_engines};

static LacSnapshot *first_pairs(const LacStrings *lines, guint32 count)
{
    g_autoptr(GString) rows = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    const char *path = bench_scratch("first.tsv");

    for (guint32 i = 0; i < count; i++)
        g_string_append_printf(rows, "%s\n", lac_strings_get(lines, i));
    g_file_set_contents_full(path, rows->str, (gssize)rows->len, G_FILE_SET_CONTENTS_NONE, 0600,
                             &error);
    bench_check(error);
    return bench_snapshot(path, "de", "en");
}

static void run_suffix_links(void)
{
    static const guint thousands[] = {10, 20, 50, 100, 200};
    g_auto(LacPool) lines = LAC_POOL_INIT, texts = LAC_POOL_INIT;

    bench_read_lines(bench_dataset("de-en-200k.tsv"), &lines);
    bench_read_sentences(bench_dataset("de-en-sentences.tsv"), "\t", &texts);
    for (guint i = 0; i < G_N_ELEMENTS(thousands); i++) {
        g_autoptr(LacSnapshot) snapshot =
            first_pairs(&lines.strings, lines.strings.count * thousands[i] / 200);
        g_autofree char *what =
            g_strdup_printf("%u,000 pairs: a query by suffix tree", thousands[i]);
        guint64 sum = 0;
        BenchMeasure tree =
            time_engine(snapshot, &lac_cover_engine_suffix_tree, &texts.strings, &sum);

        bench_report((BenchRow){
            what, BENCH_SECONDS, tree, "without suffix links",
            time_engine(snapshot, &lac_cover_engine_unlinked_tree, &texts.strings, &sum)});
        bench_report((BenchRow){
            what, BENCH_SECONDS, tree, "suffix array",
            time_engine(snapshot, &lac_cover_engine_suffix_array, &texts.strings, &sum)});
    }
}

const BenchJob bench_job_suffix_links = {
    "suffix-links", "Bilingual coverage by lexicon size, with and without suffix links",
    run_suffix_links};
