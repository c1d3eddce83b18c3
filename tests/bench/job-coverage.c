/* Bilingual coverage: against its baseline, on two threads, and on lopsided texts. */
#include "bench.h"
#include "n-grams.h"
#include "sentences.h"

#include <string.h>

#define RUNS 101
#define CORPUS_COPIES 1500
#define MEGABYTE (1 << 20)

typedef struct {
    NGrams *n_grams;
    guint32 count; /* of texts */
    LacWords *texts;
    guint64 *translated;
} Baseline;

static void run_baseline(gpointer data)
{
    Baseline *baseline = data;

    for (guint32 i = 0; i < baseline->count; i += 2)
        n_grams_cover(baseline->n_grams, baseline->texts + i, baseline->translated + i);
}

static gboolean links_punctuation(const LacCoveredText *text)
{
    for (const LacSpot *spot = text->spots; spot < text->spots + text->n_spots; spot++) {
        if ((spot->flags & LAC_SPOT_TRANSLATED) != 0 &&
            (spot->first == spot->end ||
             spot->key_start < text->words.words[spot->first].key_start ||
             spot->key_end > text->words.words[spot->end - 1].key_end))
            return TRUE;
    }
    return FALSE;
}

static void check_baseline(LacCoverage *coverage, const LacStrings *texts, const Baseline *baseline)
{
    for (guint32 i = 0; i < texts->count; i++) {
        const LacCoveredText *text = lac_coverage_text(coverage, i % 2);
        guint64 translated = 0;

        bench_cover_pair(coverage, texts, i / 2);
        for (guint32 word = 0; word < text->words.n_words; word++)
            translated |= (guint64)(text->states[word] == LAC_STATE_TRANSLATED) << word;
        if (translated != baseline->translated[i] &&
            !links_punctuation(lac_coverage_text(coverage, LAC_SOURCE)) &&
            !links_punctuation(lac_coverage_text(coverage, LAC_TARGET)))
            bench_fail("the baseline covers other words of “%s”", text->text);
    }
}

static BenchMeasure time_flags(LacSnapshot *snapshot, const LacStrings *texts, LacCoverFlags flags,
                               guint runs)
{
    g_autoptr(LacCoverage) coverage = lac_coverage_new(snapshot, BENCH_FORWARD, NULL, flags);
    BenchPass pass = {coverage, texts};

    bench_cover_all(&pass); /* builds the indexes */
    return bench_time(bench_cover_all, &pass, texts->count / 2.0, runs);
}

static void compare_with_baseline(LacSnapshot *snapshot, const LacStrings *texts)
{
    g_autoptr(LacCoverage) coverage = lac_coverage_new(snapshot, BENCH_FORWARD, NULL, 0);
    g_autoptr(NGrams) n_grams = n_grams_new(snapshot);
    g_autofree LacWords *words = g_new0(LacWords, texts->count);
    g_autofree guint64 *translated = g_new0(guint64, texts->count);
    Baseline baseline = {n_grams, texts->count, words, translated};

    for (guint32 i = 0; i < texts->count; i++) {
        lac_words_split(&words[i], LAC_FOLDING_DEFAULT, lac_strings_get(texts, i),
                        lac_strings_length(texts, i));
        if (words[i].n_words > 64)
            bench_fail("sentence %u is too long for the baseline", i / 2 + 1);
    }

    BenchMeasure peer = bench_time(run_baseline, &baseline, texts->count / 2.0, RUNS);
    check_baseline(coverage, texts, &baseline);
    bench_report((BenchRow){"a sentence pair, from raw text to gaps", BENCH_SECONDS,
                            time_flags(snapshot, texts, 0, RUNS), "GHashTable of n-grams", peer,
                            BENCH_FASTER, 4});
    for (guint32 i = 0; i < texts->count; i++)
        lac_words_clear(&words[i]);
}

static void run_coverage(void)
{
    g_autoptr(LacSnapshot) snapshot = bench_snapshot(bench_dataset("de-en.tsv"), "de", "en");
    g_auto(LacPool) texts = LAC_POOL_INIT;

    bench_read_sentences(bench_dataset("de-en-sentences.tsv"), "\t", &texts);
    compare_with_baseline(snapshot, &texts.strings);
    bench_report(
        (BenchRow){"the same with hints and links", BENCH_SECONDS,
                   time_flags(snapshot, &texts.strings, LAC_COVER_HINTS | LAC_COVER_LINKS, 5)});
}

const BenchJob bench_job_coverage = {"coverage", "Bilingual coverage on one core", run_coverage};

/* Returns the path of a file that has @text over and over, in at least @size bytes. */
static const char *write_repeated(const char *name, const char *text, gsize size)
{
    g_autoptr(GString) contents = g_string_sized_new(size);
    g_autoptr(GError) error = NULL;

    while (contents->len < size)
        g_string_append(contents, text);
    g_file_set_contents_full(bench_scratch(name), contents->str, (gssize)contents->len,
                             G_FILE_SET_CONTENTS_NONE, 0600, &error);
    bench_check(error);
    return bench_scratch(name);
}

static char *read_dataset(const char *name)
{
    g_autoptr(GError) error = NULL;
    char *text = NULL;

    g_file_get_contents(bench_dataset(name), &text, NULL, &error);
    bench_check(error);
    return text;
}

static void run_threads(void)
{
    g_autofree char *sentences = read_dataset("de-en-sentences.tsv");
    const char *corpus = write_repeated("corpus.tsv", sentences,
                                        strlen(sentences) * (bench_is_tiny() ? 2 : CORPUS_COPIES));
    const char *argv[] = {bench_program("app/lacuna-cli"),
                          "cover",
                          bench_import(bench_dataset("de-en.tsv"), "de", "en"),
                          "--summary",
                          "--file",
                          corpus,
                          NULL};
    g_autofree char *one_answer = NULL, *two_answer = NULL;

    bench_command(argv, NULL, 1, NULL); /* builds the indexes */
    g_setenv("LACUNA_THREADS", "1", TRUE);
    BenchMeasure one = bench_command(argv, NULL, 5, &one_answer);
    g_setenv("LACUNA_THREADS", "2", TRUE);
    BenchMeasure two = bench_command(argv, NULL, 5, &two_answer);
    if (!g_str_equal(one_answer, two_answer))
        bench_fail("two threads cover other words than one");
    bench_report((BenchRow){"cover --file of 1.7 million sentence pairs, two threads",
                            BENCH_SECONDS, two, "one thread", one, BENCH_FASTER, 1.7});
}

const BenchJob bench_job_coverage_threads = {"coverage-threads",
                                             "Coverage of a corpus on two threads", run_threads};

/* Seconds for one pair of texts, each @size bytes of its piece over and over. */
static BenchMeasure time_repeated(LacSnapshot *snapshot, const char *const pieces[2], gsize size)
{
    g_auto(LacPool) texts = LAC_POOL_INIT;

    for (guint side = 0; side < 2; side++) {
        g_autoptr(GString) text = g_string_new(NULL);

        while (text->len < size)
            g_string_append(text, pieces[side]);
        lac_pool_add(&texts, text->str, text->len);
    }
    return time_flags(snapshot, &texts.strings, LAC_COVER_HINTS | LAC_COVER_LINKS, 3);
}

/* Linear work takes ten times as long on ten times the text, and quadratic work a hundred times. */
static void run_lopsided(void)
{
    g_autoptr(LacSnapshot) snapshot = bench_snapshot(bench_dataset("de-en.tsv"), "de", "en");
    g_autoptr(GString) german = g_string_new(NULL), english = g_string_new(NULL);
    g_auto(LacPool) texts = LAC_POOL_INIT;
    gsize size = bench_is_tiny() ? 10000 : MEGABYTE;

    bench_read_sentences(bench_dataset("de-en-sentences.tsv"), "\t", &texts);
    for (guint32 i = 0; i < texts.strings.count && (i % 2 == 1 || english->len < size / 40); i++)
        g_string_append_printf(i % 2 == 0 ? german : english, "%s. ",
                               lac_strings_get(&texts.strings, i));

    const struct {
        const char *what, *pieces[2];
    } cases[] = {
        {"a megabyte of sentences on each side", {german->str, english->str}},
        {"a megabyte of one word repeated", {"Haus ", "house "}},
        {"a megabyte that is one word", {"haus", "house"}},
        {"a megabyte without spaces", {"辞書", "-"}},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        bench_report((BenchRow){cases[i].what, BENCH_SECONDS,
                                time_repeated(snapshot, cases[i].pieces, size), "a tenth of it",
                                time_repeated(snapshot, cases[i].pieces, size / 10), BENCH_WITHIN,
                                20});
}

const BenchJob bench_job_coverage_lopsided = {
    "coverage-lopsided", "Coverage of long and repetitive texts", run_lopsided};
