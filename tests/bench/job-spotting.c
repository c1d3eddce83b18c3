/* Finding the entries of a large lexicon in running text, against Hyperscan. Lacuna starts from the
 * raw text. Hyperscan is handed it folded, with the word boundaries marked. */
#include "bench.h"

#include "lexicon/key-trie.h"
#include "query/coverage/engine.h"

#include <hs.h>

#define RUNS 5
#define ENGLISH 1

typedef struct {
    const LacStrings *keys, *lines;
    const LacDoubleArray *trie;
    hs_database_t *database;
    hs_scratch_t *scratch;
    GString *folded, *boundaries; /* of all lines, with a line break after each */
    guint64 checksum;
} Spotting;

static guint64 fingerprint(guint32 key, guint64 end)
{
    return (key + 1) * (end * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15));
}

static void spot_with_trie(gpointer data)
{
    Spotting *job = data;
    g_auto(LacWords) words = {0};
    LacSpotList spots = {0};
    guint64 offset = 0;

    job->checksum = 0;
    for (guint32 line = 0; line < job->lines->count; line++) {
        lac_words_split(&words, LAC_FOLDING_DEFAULT, lac_strings_get(job->lines, line),
                        lac_strings_length(job->lines, line));
        spots.count = 0;
        lac_cover_engine_trie.spot(job->trie, job->keys, &words, &spots);
        for (guint32 i = 0; i < spots.count; i++)
            job->checksum += fingerprint(spots.items[i].key, offset + spots.items[i].key_end);
        offset += words.key_length + 1;
    }
    g_free(spots.items);
}

static int matched(unsigned key, unsigned long long from, unsigned long long end, unsigned flags,
                   void *data)
{
    Spotting *job = data;
    const char *boundaries = job->boundaries->str;

    if (boundaries[end] && boundaries[end - lac_strings_length(job->keys, key)])
        job->checksum += fingerprint(key, end);
    return 0;
}

static void spot_with_hyperscan(gpointer data)
{
    Spotting *job = data;

    job->checksum = 0;
    if (hs_scan(job->database, job->folded->str, job->folded->len, 0, job->scratch, matched, job) !=
        HS_SUCCESS)
        bench_fail("Hyperscan could not scan");
}

/* Returns the bytes of the database and its scratch space. */
static gsize prepare_hyperscan(Spotting *job)
{
    guint32 count = job->keys->count;
    g_autofree const char **literals = g_new(const char *, count);
    g_autofree size_t *lengths = g_new(size_t, count);
    g_autofree unsigned *ids = g_new(unsigned, count), *flags = g_new0(unsigned, count);
    g_auto(LacWords) words = {0};
    hs_compile_error_t *error = NULL;
    size_t database = 0, scratch = 0;

    for (guint32 key = 0; key < count; key++) {
        literals[key] = lac_strings_get(job->keys, key);
        lengths[key] = lac_strings_length(job->keys, key);
        ids[key] = key;
    }
    if (hs_compile_lit_multi(literals, flags, ids, lengths, count, HS_MODE_BLOCK, NULL,
                             &job->database, &error) != HS_SUCCESS)
        bench_fail("Hyperscan could not compile: %s", error->message);
    if (hs_alloc_scratch(job->database, &job->scratch) != HS_SUCCESS ||
        hs_database_size(job->database, &database) != HS_SUCCESS ||
        hs_scratch_size(job->scratch, &scratch) != HS_SUCCESS)
        bench_fail("Hyperscan has no scratch space");
    for (guint32 line = 0; line < job->lines->count; line++) {
        lac_words_split(&words, LAC_FOLDING_DEFAULT, lac_strings_get(job->lines, line),
                        lac_strings_length(job->lines, line));
        g_string_append_printf(job->folded, "%s\n", words.key);
        g_string_append_len(job->boundaries, (const char *)words.boundaries, words.key_length + 1);
    }
    return database + scratch;
}

static void run_spotting(void)
{
    g_autoptr(LacSnapshot) snapshot = bench_snapshot(bench_dataset("de-en.tsv"), "de", "en");
    g_autoptr(GString) folded = g_string_new(NULL), boundaries = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    g_auto(LacPool) lines = LAC_POOL_INIT;
    Spotting job = {lac_snapshot_base_keys(snapshot, ENGLISH), &lines.strings,
                    lac_key_trie(snapshot, ENGLISH, NULL, &error), .folded = folded,
                    .boundaries = boundaries};

    bench_check(error);
    bench_read_lines(bench_dataset("bible-verses.txt"), &lines);

    gsize peer_bytes = prepare_hyperscan(&job);
    BenchMeasure peer = bench_time(spot_with_hyperscan, &job, 1, RUNS);
    guint64 expected = job.checksum;
    BenchMeasure ours = bench_time(spot_with_trie, &job, 1, RUNS);
    if (job.checksum != expected || expected == 0)
        bench_fail("Hyperscan and the trie find different entries");
    bench_report((BenchRow){"spotting the English entries in the Bible", BENCH_SECONDS, ours,
                            "Hyperscan", peer, BENCH_FASTER, 1});
    bench_report((BenchRow){"the index for that", BENCH_BYTES, BENCH_VALUE(job.trie->bytes),
                            "Hyperscan", BENCH_VALUE(peer_bytes), BENCH_WITHIN, 0.2});
    hs_free_scratch(job.scratch);
    hs_free_database(job.database);
}

const BenchJob bench_job_spotting = {"spotting", "Spotting entries in running text", run_spotting};
