/* StarDict export against PyGlossary, and the memory of the readers on a small and a large file. */

#include "bench.h"

#include "formats/export.h"
#include "formats/import.h"
#include "formats/reader-private.h"

#include <malloc.h>
#include <string.h>

static guint count_pairs(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LacSnapshot) snapshot = lac_read_snapshot(path, NULL, NULL, NULL, &error);

    bench_check(error);
    return lac_snapshot_n_pairs(snapshot);
}

/* PyGlossary writes one article for each line of the table. */
static guint count_articles(const char *path)
{
    g_autofree char *text = NULL;
    const char *count =
        g_file_get_contents(path, &text, NULL, NULL) ? strstr(text, "\nwordcount=") : NULL;

    return count != NULL ? g_ascii_strtoull(count + strlen("\nwordcount="), NULL, 10) : 0;
}

static void run_stardict(void)
{
    const char *table = bench_dataset("de-en.tsv");
    const char *program = bench_program("app/lacuna-cli");
    const char *ours = bench_scratch("ours.ifo");
    const char *theirs = bench_scratch("theirs.ifo");
    const char *const from_table[] = {program, "export", table, ours, NULL};
    const char *const from_lexicon[] = {program, "export", bench_import(table, "de", "en"), ours,
                                        NULL};
    const char *const convert[] = {"pyglossary",
                                   "--cmd",
                                   "--no-progress-bar",
                                   "--read-format=Tabfile",
                                   "--write-format=Stardict",
                                   "--write-options=dictzip=False",
                                   table,
                                   theirs,
                                   NULL};
    BenchMeasure peer = bench_command(convert, NULL, 1, NULL);

    bench_report((BenchRow){"StarDict from the table", BENCH_SECONDS,
                            bench_command(from_table, NULL, 3, NULL), "PyGlossary", peer,
                            BENCH_FASTER, 10});
    bench_report((BenchRow){"StarDict from its lexicon", BENCH_SECONDS,
                            bench_command(from_lexicon, NULL, 3, NULL), "PyGlossary", peer,
                            BENCH_FASTER, 10});

    guint n_pairs = count_pairs(ours);
    if (n_pairs != count_pairs(table) || count_articles(theirs) < n_pairs)
        bench_fail("The dictionaries differ: %u pairs and %u articles", n_pairs,
                   count_articles(theirs));
}

const BenchJob bench_job_stardict = {
    .name = "stardict",
    .summary = "Export of de-en.tsv as a StarDict dictionary",
    .run = run_stardict,
};

typedef struct {
    guint64 n_entries;
    double peak;
} Watch;

static double heap_in_use(void)
{
    struct mallinfo2 heap = mallinfo2();

    return (double)(heap.uordblks + heap.hblkhd);
}

static gboolean watch_entry(LacReader *reader, const LacEntry *entry, GError **error)
{
    Watch *watch = reader->data;

    if (watch->n_entries++ % 4096 == 0)
        watch->peak = MAX(watch->peak, heap_in_use());
    return TRUE;
}

static double reading_peak(LacSnapshot *snapshot, const LacExportOptions *options)
{
    static const LacSink sink = {watch_entry};
    const char *path = bench_scratch("pairs.out");
    g_autoptr(GError) error = NULL;
    g_autoptr(LacExportReport) report = lac_export(snapshot, path, options, NULL, &error);
    bench_check(error);

    double before = heap_in_use();
    Watch watch = {.peak = before};
    g_autoptr(LacReader) reader = lac_reader_open(path, &(LacReadOptions){0}, NULL, &error);
    if (reader == NULL || !lac_reader_run(reader, &sink, &watch, &error))
        bench_check(error);
    if (watch.n_entries == 0)
        bench_fail("Nothing was read as %s", options->format);
    return watch.peak - before;
}

static void run_readers(void)
{
    static const char *const formats[] = {"tsv", "tbx", "tmx",  "po",
                                          "tei", "dix", "lift", "stardict"};
    g_autoptr(LacSnapshot) snapshot = bench_snapshot(bench_dataset("de-en-200k.tsv"), "de", "en");
    guint32 n_few = lac_snapshot_n_pairs(snapshot) / 10;
    g_autofree guint32 *few = g_new(guint32, n_few);

    for (guint32 i = 0; i < n_few; i++)
        few[i] = i;
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autofree char *what = g_strdup_printf("Heap while reading %s", formats[i]);
        double small =
            reading_peak(snapshot, &(LacExportOptions){formats[i], .pairs = few, .n_pairs = n_few});
        double large = reading_peak(snapshot, &(LacExportOptions){formats[i]});

        bench_report((BenchRow){what, BENCH_BYTES, BENCH_VALUE(large), "a tenth of the file",
                                BENCH_VALUE(small), BENCH_WITHIN, 1.5});
    }
}

const BenchJob bench_job_readers = {
    .name = "readers",
    .summary = "Memory of the readers, which must not grow with the file",
    .run = run_readers,
};
