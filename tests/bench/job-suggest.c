/* How many hidden pairs the suggestions bring back.
 *
 * The lexicon is the dictionary's pairs with a one-word source, without a tenth of those sources.
 * The corpus is its pairs with several words on both sides. The weights of the suggestions were
 * chosen with another tenth hidden than this one. */
#include "bench.h"

#include "base/id-map.h"
#include "base/interner.h"
#include "base/output.h"
#include "formats/corpus.h"
#include "query/corpus/suggest/suggest.h"

#include <xxhash.h>

#define TOP 1000
#define HIDDEN_SEED 1
/* Dice's best pairs are those that met once by chance, so it gets the best least count up to this.
 */
#define MAX_LEAST_COUNT 10

typedef struct {
    LacCorpus corpus;
    GHashTable *hidden; /* "SOURCE KEY<TAB>TARGET KEY" */
    LacSuggestions *suggestions;
} Experiment;

static char *key_of(const char *text)
{
    GString *key = g_string_new(NULL);

    lac_key(LAC_FOLDING_DEFAULT, text, strlen(text), key);
    return g_string_free(key, FALSE);
}

static void save(const char *name, const GString *text)
{
    g_autoptr(GError) error = NULL;

    if (!lac_output_save(bench_scratch(name), text->str, text->len, &error))
        bench_check(error);
}

static void split_dictionary(GHashTable *hidden)
{
    g_autoptr(GString) lexicon = g_string_new("de\ten\n");
    g_autoptr(GString) corpus = g_string_new("de\ten\n");
    g_auto(LacPool) lines = LAC_POOL_INIT;

    bench_read_lines(bench_dataset("de-en.tsv"), &lines);
    for (guint32 i = 0; i < lines.strings.count; i++) {
        const char *line = lac_strings_get(&lines.strings, i);
        g_auto(GStrv) texts = g_strsplit(line, "\t", 2);
        g_autofree char *source = key_of(texts[0]);
        g_autofree char *target = key_of(texts[1]);

        if (strchr(source, ' ') != NULL) {
            if (strchr(target, ' ') != NULL)
                g_string_append_c(g_string_append(corpus, line), '\n');
        } else if (XXH32(source, strlen(source), HIDDEN_SEED) % 10 == 0) {
            g_hash_table_add(hidden, g_strjoin("\t", source, target, NULL));
        } else {
            g_string_append_c(g_string_append(lexicon, line), '\n');
        }
    }
    save("lexicon.tsv", lexicon);
    save("corpus.tsv", corpus);
}

/* Walks down a ranking, and counts the hidden pairs among the first with an unknown source. */
typedef struct {
    guint n_seen;
    guint n_found;
} Score;

static void judge(const Experiment *experiment, const char *source, const char *target,
                  Score *score)
{
    if (score->n_seen == TOP)
        return;

    g_autofree char *source_key = key_of(source);
    g_autofree char *target_key = key_of(target);
    g_autofree char *pair = g_strjoin("\t", source_key, target_key, NULL);
    if (lac_snapshot_find_key(experiment->corpus.snapshot, 0, source_key, strlen(source_key)) ==
        LAC_NONE) {
        score->n_seen++;
        score->n_found += g_hash_table_contains(experiment->hidden, pair);
    }
}

/* The two baselines count which items meet: the only gaps of a segment, or its uncovered words. */

typedef struct {
    guint32 items[2];
    guint32 count;
    double weight;
} Meeting;

typedef struct {
    gboolean by_words;
    LacInterner items[2];
    GArray *counts[2];
    LacIdMap numbers;
    GArray *meetings;
} Baseline;

/* Writes each item with a NUL after it, and ends each side with an empty one. */
static void list_items(const LacSegment *segment, const LacCoverage *coverage, guint worker,
                       GString *out, gpointer data)
{
    const Baseline *baseline = data;

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        const LacCoveredText *text = lac_coverage_text(coverage, side);
        const LacWord *words = text->words.words;

        for (guint32 i = 0; i < text->n_gaps && (baseline->by_words || text->n_gaps == 1); i++) {
            guint32 step = baseline->by_words ? 1 : text->gaps[i].end_word - text->gaps[i].first;

            for (guint32 word = text->gaps[i].first; word < text->gaps[i].end_word; word += step) {
                g_string_append_len(out, text->words.key + words[word].key_start,
                                    words[word + step - 1].key_end - words[word].key_start);
                g_string_append_c(out, '\0');
            }
        }
        g_string_append_c(out, '\0');
    }
}

static void meet(Baseline *baseline, guint32 source, guint32 target)
{
    guint32 number = lac_id_map_get(&baseline->numbers, lac_id_couple(source, target));

    if (number == LAC_NONE) {
        number = baseline->meetings->len;
        lac_id_map_set(&baseline->numbers, lac_id_couple(source, target), number);
        g_array_append_vals(baseline->meetings, &(Meeting){{source, target}}, 1);
    }
    g_array_index(baseline->meetings, Meeting, number).count++;
}

static gboolean count_items(const char *results, gsize length, gpointer data, GError **error)
{
    Baseline *baseline = data;
    g_autoptr(GArray) sources = g_array_new(FALSE, FALSE, sizeof(guint32));

    for (const char *end = results + length; results < end; g_array_set_size(sources, 0)) {
        for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++, results++) {
            for (; *results != '\0'; results += strlen(results) + 1) {
                guint32 item = lac_interner_add(&baseline->items[side], results, strlen(results));

                g_array_set_size(baseline->counts[side], baseline->items[side].pool.strings.count);
                g_array_index(baseline->counts[side], guint32, item)++;
                if (side == LAC_SOURCE)
                    g_array_append_val(sources, item);
                for (guint i = 0; side == LAC_TARGET && i < sources->len; i++)
                    meet(baseline, g_array_index(sources, guint32, i), item);
            }
        }
    }
    return TRUE;
}

static int compare_meetings(gconstpointer one, gconstpointer other)
{
    double a = ((const Meeting *)one)->weight;
    double b = ((const Meeting *)other)->weight;

    return (a < b) - (a > b);
}

static guint run_baseline(const Experiment *experiment, gboolean by_words)
{
    g_autoptr(GArray) meetings = g_array_new(FALSE, FALSE, sizeof(Meeting));
    g_autoptr(GArray) sources = g_array_new(FALSE, TRUE, sizeof(guint32));
    g_autoptr(GArray) targets = g_array_new(FALSE, TRUE, sizeof(guint32));
    Baseline baseline = {
        by_words, {LAC_INTERNER_INIT, LAC_INTERNER_INIT}, {sources, targets}, {0}, meetings};
    g_autoptr(GError) error = NULL;
    guint best = 0;

    if (!lac_corpus_cover(&experiment->corpus, list_items, count_items, &baseline, NULL, NULL,
                          &error))
        bench_check(error);

    Meeting *all = (Meeting *)meetings->data;
    for (guint i = 0; i < meetings->len; i++) {
        guint sum = g_array_index(sources, guint32, all[i].items[LAC_SOURCE]) +
                    g_array_index(targets, guint32, all[i].items[LAC_TARGET]);

        all[i].weight = by_words ? 2.0 * all[i].count / sum : all[i].count;
    }
    g_array_sort(meetings, compare_meetings);
    for (guint least = 1; least <= (by_words ? MAX_LEAST_COUNT : 1); least++) {
        Score score = {0};

        for (guint i = 0; i < meetings->len; i++) {
            if (all[i].count >= least)
                judge(experiment, lac_strings_get(&baseline.items[0].pool.strings, all[i].items[0]),
                      lac_strings_get(&baseline.items[1].pool.strings, all[i].items[1]), &score);
        }
        best = MAX(best, score.n_found);
    }

    lac_interner_clear(&baseline.items[LAC_SOURCE]);
    lac_interner_clear(&baseline.items[LAC_TARGET]);
    lac_id_map_clear(&baseline.numbers);
    return best;
}

static void suggest(gpointer data)
{
    Experiment *experiment = data;
    g_autoptr(GError) error = NULL;

    /* Some suggestions have a known source, and do not count. */
    experiment->suggestions = lac_suggest(&experiment->corpus, 5 * TOP, NULL, &error);
    bench_check(error);
}

static void run(void)
{
    g_autoptr(GHashTable) hidden = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GError) error = NULL;
    Score score = {0};

    split_dictionary(hidden);

    g_autoptr(LacSnapshot) snapshot = bench_snapshot(bench_scratch("lexicon.tsv"), "de", "en");
    g_autoptr(LacSegments) segments =
        lac_corpus_open(bench_scratch("corpus.tsv"), NULL, &(LacReadOptions){0}, &error);
    bench_check(error);

    Experiment experiment = {{snapshot, {0, 1}, .segments = segments}, hidden};
    BenchMeasure seconds = bench_time(suggest, &experiment, 1, 1);
    g_autoptr(LacSuggestions) suggestions = experiment.suggestions;
    for (guint i = 0; i < suggestions->pairs->len; i++) {
        char **texts = g_array_index(suggestions->pairs, LacSuggestion, i).texts;

        judge(&experiment, texts[LAC_SOURCE], texts[LAC_TARGET], &score);
    }

    bench_report((BenchRow){"hidden pairs in the top 1,000", BENCH_COUNT,
                            BENCH_VALUE(score.n_found), "Dice over uncovered words",
                            BENCH_VALUE(run_baseline(&experiment, TRUE)), BENCH_AT_LEAST, 400});
    bench_report((BenchRow){"hidden pairs in the top 1,000", BENCH_COUNT,
                            BENCH_VALUE(score.n_found), "leftovers alone",
                            BENCH_VALUE(run_baseline(&experiment, FALSE))});
    bench_report((BenchRow){"suggesting, from a cold cache", BENCH_SECONDS, seconds});
}

const BenchJob bench_job_suggest = {"suggest", "how many hidden pairs the suggestions bring back",
                                    run};
