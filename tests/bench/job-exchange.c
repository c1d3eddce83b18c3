/* StarDict export against PyGlossary, and the memory of the readers on a small and a large file. */

#include "bench.h"

#include "formats/export.h"
#include "formats/import.h"
#include "formats/reader-private.h"

#include <malloc.h>
#include <string.h>

#define PLACE_BYTES 8
/* The format allows 255 bytes. Lacuna cuts a longer headword, and PyGlossary does not. */
#define COMPARED_WORD_BYTES 250

static guint count_pairs(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LacSnapshot) snapshot = lac_read_snapshot(path, NULL, NULL, NULL, &error);

    bench_check(error);
    return lac_snapshot_n_pairs(snapshot);
}

/* A digest of the distinct headwords in their order. PyGlossary repeats one for each line. */
static char *digest_index(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_MD5);
    g_autofree char *index = NULL;
    const char *last = "";
    gsize size = 0;

    g_file_get_contents(path, &index, &size, &error);
    bench_check(error);
    for (const char *word = index; word < index + size; word += strlen(word) + 1 + PLACE_BYTES) {
        if (strlen(word) < COMPARED_WORD_BYTES && strcmp(word, last) != 0)
            g_checksum_update(digest, (const guchar *)word, strlen(word) + 1);
        last = word;
    }
    return g_strdup(g_checksum_get_string(digest));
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

    g_autofree char *our_words = digest_index(bench_scratch("ours.idx"));
    g_autofree char *their_words = digest_index(bench_scratch("theirs.idx"));
    if (strcmp(our_words, their_words) != 0)
        bench_fail("The two indexes differ in their headwords or their order");
    if (count_pairs(ours) != count_pairs(table))
        bench_fail("The dictionary lacks pairs of the table");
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

static double reading_peak(const char *path)
{
    static const LacSink sink = {watch_entry};
    g_autoptr(GError) error = NULL;
    double before = heap_in_use();
    Watch watch = {.peak = before};
    g_autoptr(LacReader) reader = lac_reader_open(path, &(LacReadOptions){0}, NULL, &error);

    if (reader == NULL || !lac_reader_run(reader, &sink, &watch, &error))
        bench_check(error);
    if (watch.n_entries == 0)
        bench_fail("Nothing was read from %s", path);
    return watch.peak - before;
}

/* A format that Lacuna does not write has a pattern: its entry is a number between two texts. */
typedef struct {
    const char *name;
    const char *head, *before, *after, *foot;
} Kind;

static const char *write_file(const Kind *kind, LacSnapshot *snapshot, guint32 count)
{
    const char *path = bench_scratch("pairs.out");
    g_autoptr(GError) error = NULL;

    if (kind->head == NULL) {
        g_autofree guint32 *ids = g_new(guint32, count);
        LacExportOptions options = {kind->name, .pairs = ids, .n_pairs = count};

        for (guint32 i = 0; i < count; i++)
            ids[i] = i;

        LacExportReport *report = lac_export(snapshot, path, &options, NULL, &error);
        g_clear_pointer(&report, lac_export_report_free);
    } else {
        g_autoptr(GString) text = g_string_new(kind->head);

        for (guint32 i = 0; i < count; i++)
            g_string_append_printf(text, "%s%u%s", kind->before, i, kind->after);
        g_string_append(text, kind->foot);
        g_file_set_contents_full(path, text->str, text->len, G_FILE_SET_CONTENTS_CONSISTENT, 0644,
                                 &error);
    }
    bench_check(error);
    return path;
}

static void run_readers(void)
{
    static const Kind kinds[] = {
        {"tsv"},
        {"tbx"},
        {"tmx"},
        {"po"},
        {"tei"},
        {"dix"},
        {"lift"},
        {"stardict"},
        {"xliff", "<xliff>", "<unit><segment><source>Haus ",
         "</source><target>house</target></segment></unit>\n", "</xliff>"},
        {"ding", "", "Haus ", " {n} [arch.] | Häuser :: house; home | houses\n", ""},
        {"edict", "", "家", " [いえ] /(n) house/home/\n", ""},
        {"moses", "", "haus ", " ||| house ||| 0.1 0.2 0.3 0.4 ||| 0-0\n", ""},
    };
    g_autoptr(LacSnapshot) snapshot = bench_snapshot(bench_dataset("de-en-200k.tsv"), "de", "en");
    guint32 count = lac_snapshot_n_pairs(snapshot);

    for (const Kind *kind = kinds; kind < kinds + G_N_ELEMENTS(kinds); kind++) {
        g_autofree char *what = g_strdup_printf("Heap while reading %s", kind->name);
        double small = reading_peak(write_file(kind, snapshot, count / 10));
        double large = reading_peak(write_file(kind, snapshot, count));

        bench_report((BenchRow){what, BENCH_BYTES, BENCH_VALUE(large), "a tenth of the file",
                                BENCH_VALUE(small), BENCH_WITHIN, 1.5});
    }
}

const BenchJob bench_job_readers = {
    .name = "readers",
    .summary = "Memory of the readers, which must not grow with the file",
    .run = run_readers,
};
