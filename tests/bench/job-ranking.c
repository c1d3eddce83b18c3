/* How often lookup ranks the word that was meant first, and the search for the weights that do so.
 * The words are parted into two halves: one is tuned on, and only the other is reported. */
#include "bench.h"
#include "by-ear.h"

#include "query/lookup/lookup.h"
#include "query/lookup/ranking.h"

#include <stdio.h>

#define TOP 5

typedef struct {
    char *typed;
    guint32 meant; /* an expression */
} Example;

typedef struct {
    LacSnapshot *snapshot;
    LacLookup *lookup;
    GArray *matches;
    GArray *typos;
    GArray *by_ear;
} Trial;

static void clear_example(gpointer example)
{
    g_free(((Example *)example)->typed);
}

static GArray *new_examples(void)
{
    GArray *examples = g_array_new(FALSE, FALSE, sizeof(Example));

    g_array_set_clear_func(examples, clear_example);
    return examples;
}

/* All misspellings of one word fall into the same half. */
static void add_example(const Trial *trial, GArray *examples, const char *line, gboolean for_tuning)
{
    const char *meant = strchr(line, '\t') + 1;
    Example example = {NULL, lac_snapshot_find_expression(trial->snapshot, 0, meant)};

    if (example.meant == LAC_NONE || (g_str_hash(meant) % 2 == 0) != for_tuning)
        return;
    example.typed = g_strndup(line, meant - 1 - line);
    g_array_append_val(examples, example);
}

static gboolean open_trial(Trial *trial, gboolean for_tuning)
{
    const char *words =
        bench_is_tiny() ? bench_dataset("words-en.txt") : bench_shared("data/freq-en.tsv");
    g_auto(LacPool) lines = LAC_POOL_INIT;
    g_autoptr(GError) error = NULL;

    if (words == NULL)
        return FALSE;
    trial->snapshot = bench_snapshot(words, "en", NULL);
    trial->lookup = lac_lookup_new(trial->snapshot, (LacDirection){0, LAC_NONE});
    trial->matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    trial->typos = new_examples();
    trial->by_ear = new_examples();
    lac_lookup_prepare(trial->lookup, LAC_PREPARE_MANY, TRUE, NULL, &error);
    bench_check(error);

    bench_read_lines(bench_dataset("typos-en.tsv"), &lines);
    for (guint32 i = 0; i < lines.strings.count; i++)
        add_example(trial, trial->typos, lac_strings_get(&lines.strings, i), for_tuning);
    for (guint i = 0; i < G_N_ELEMENTS(by_ear); i++)
        add_example(trial, trial->by_ear, by_ear[i], for_tuning);
    return TRUE;
}

static void close_trial(Trial *trial)
{
    g_array_unref(trial->by_ear);
    g_array_unref(trial->typos);
    g_array_unref(trial->matches);
    lac_lookup_free(trial->lookup);
    lac_snapshot_unref(trial->snapshot);
}

/* Returns the place of the word that was meant, from 0, or G_MAXUINT. */
static guint look_up(const Trial *trial, const Example *example, const LacLookupOptions *options)
{
    g_autoptr(GError) error = NULL;

    if (!lac_lookup_find(trial->lookup, example->typed, options, trial->matches, NULL, &error))
        bench_check(error);
    for (guint i = 0; i < trial->matches->len; i++) {
        if (g_array_index(trial->matches, LacMatch, i).expression == example->meant)
            return i;
    }
    return G_MAXUINT;
}

typedef struct {
    double first, in_top, seconds;
} Score;

static Score score(const Trial *trial, const GArray *examples, LacLookupOptions options)
{
    Score sum = {.seconds = -bench_now()};

    for (guint i = 0; i < examples->len; i++) {
        guint place = look_up(trial, &g_array_index(examples, Example, i), &options);

        sum.first += place == 0;
        sum.in_top += place < TOP;
    }
    return (Score){sum.first / examples->len, sum.in_top / examples->len,
                   (sum.seconds + bench_now()) / examples->len};
}

static void report_share(const char *what, guint count, double ours, double peer, double target)
{
    g_autofree char *title = g_strdup_printf("%s (of %u)", what, count);

    bench_report((BenchRow){title, BENCH_SHARE, BENCH_VALUE(ours), "3 edits, then frequency",
                            BENCH_VALUE(peer), target > 0 ? BENCH_AT_LEAST : BENCH_NO_TARGET,
                            target});
}

static void run_ranking(void)
{
    const LacLookupOptions plain = {.top = TOP};
    const LacLookupOptions as_symspell = {LAC_LOOKUP_DISTANCE, TOP, .edits = 3};
    Trial trial;

    if (!open_trial(&trial, FALSE))
        return;

    guint count = trial.typos->len;
    if (count > 0) {
        Score ours = score(&trial, trial.typos, plain);
        Score peer = score(&trial, trial.typos, as_symspell);

        report_share("typos: right word first", count, ours.first, peer.first, 0.93);
        report_share("typos: in the top five", count, ours.in_top, peer.in_top, 0.985);
        bench_report(
            (BenchRow){"a ranked lookup of a typo", BENCH_SECONDS, BENCH_VALUE(ours.seconds)});
    }
    count = trial.by_ear->len;
    if (count > 0) {
        Score ours = score(&trial, trial.by_ear, plain);
        Score peer = score(&trial, trial.by_ear, as_symspell);

        report_share("by ear, model-labelled: first", count, ours.first, peer.first, 0);
        report_share("by ear, model-labelled: top five", count, ours.in_top, peer.in_top, 0);
    }
    close_trial(&trial);
}

const BenchJob bench_job_ranking = {
    "ranking", "how often lookup puts the word that was meant first", run_ranking};

/* Tuning: one weight at a time, towards the likeliest choice among each example's best matches */

#define RIVALS 6
#define ROUNDS 5
#define COST_PER_NAT 10.0
#define LEAST_COST 5

/* The words spelled by ear are few, so each counts for several. */
#define EAR_IMPORTANCE 4

/* Holds a weight near where it starts unless the examples speak against that. */
#define PULL 0.004

typedef struct {
    LacForm typed;
    LacForm rivals[RIVALS];
    float commonness[RIVALS];
    guint n_rivals, right;
    double importance;
} Contest;

static void add_contests(const Trial *trial, const GArray *examples, double importance,
                         GArray *contests)
{
    const LacLookupOptions options = {LAC_LOOKUP_SPELLING, RIVALS};
    const LacSoundRules *rules = lac_sound_rules_for_language("en");

    for (guint i = 0; i < examples->len; i++) {
        const Example *example = &g_array_index(examples, Example, i);
        Contest contest = {.right = look_up(trial, example, &options), .importance = importance};

        if (contest.right == G_MAXUINT || trial->matches->len < 2 ||
            g_array_index(trial->matches, LacMatch, 0).kind == LAC_MATCH_EXACT)
            continue;
        lac_form_set(&contest.typed, rules, example->typed);
        for (guint j = 0; j < trial->matches->len; j++) {
            LacExpression word;

            lac_snapshot_expression(trial->snapshot,
                                    g_array_index(trial->matches, LacMatch, j).expression, &word);
            lac_form_set(&contest.rivals[j], rules, word.text);
            contest.commonness[contest.n_rivals++] =
                lac_key_commonness(trial->snapshot, 0, word.key);
        }
        g_array_append_val(contests, contest);
    }
}

/* The negative logarithm of the chance that every contest is decided rightly. */
static double surprise(const GArray *contests, const LacWeights *weights)
{
    double sum = 0;

    for (guint i = 0; i < contests->len; i++) {
        const Contest *contest = &g_array_index(contests, Contest, i);
        double odds[RIVALS] = {0};
        double all = 0;

        for (guint j = 0; j < contest->n_rivals; j++) {
            int cost =
                lac_misspelling_cost(weights, &contest->typed, &contest->rivals[j], 0, G_MAXINT);

            odds[j] = exp(-lac_rank_cost(weights, cost, contest->commonness[j]) / COST_PER_NAT);
            all += odds[j];
        }
        sum -= contest->importance * log(odds[contest->right] / all);
    }
    return sum;
}

/* Moves *@weight by steps while that helps. *@best is the surprise before and after. */
static void tune_weight(const GArray *contests, LacWeights *weights, int *weight, int start,
                        int least, int step, double *best)
{
    for (int tried = 0; tried < 2; tried++, step = -step) {
        while (*weight + step >= least) {
            double pull = PULL * (pow(*weight + step - start, 2) - pow(*weight - start, 2));

            *weight += step;

            double now = surprise(contests, weights);
            if (now + pull >= *best - 0.01) {
                *weight -= step;
                break;
            }
            *best = now;
            tried = 1;
        }
    }
}

static void print_costs(const char *name, const int *costs)
{
    printf("%s:", name);
    for (guint slip = 0; slip < LAC_N_SLIPS; slip++)
        printf(" %d", costs[slip]);
    printf("\n");
}

static void run_tuning(void)
{
    g_autoptr(GArray) contests = g_array_new(FALSE, FALSE, sizeof(Contest));
    const LacWeights *start = &lac_weights;
    LacWeights weights = *start;
    Trial trial;

    if (!open_trial(&trial, TRUE))
        return;
    add_contests(&trial, trial.typos, 1, contests);
    add_contests(&trial, trial.by_ear, EAR_IMPORTANCE, contests);

    double before = surprise(contests, &weights);
    double best = before;
    for (int step = ROUNDS; step > 0; step--) {
        for (guint slip = LAC_SLIP_WRONG; slip < LAC_N_SLIPS; slip++) {
            int least = slip < LAC_SLIP_AT_START ? LEAST_COST : 0;

            tune_weight(contests, &weights, &weights.fingers[slip], start->fingers[slip], least,
                        step, &best);
            tune_weight(contests, &weights, &weights.ear[slip], start->ear[slip], least, step,
                        &best);
        }
        tune_weight(contests, &weights, &weights.by_ear, start->by_ear, 0, step, &best);
        tune_weight(contests, &weights, &weights.ear_blend, start->ear_blend, 0, step, &best);
        tune_weight(contests, &weights, &weights.commonness, start->commonness, 0, step, &best);
    }
    print_costs("fingers", weights.fingers);
    print_costs("ear", weights.ear);
    printf("by_ear: %d, ear_blend: %d, commonness: %d\n", weights.by_ear, weights.ear_blend,
           weights.commonness);
    bench_report((BenchRow){"surprise at the right words, in nats", BENCH_COUNT, BENCH_VALUE(best),
                            "present weights", BENCH_VALUE(before)});
    close_trial(&trial);
}

const BenchJob bench_job_ranking_tune = {
    "ranking-tune", "searches for better weights for the ranking, and prints them", run_tuning,
    .only_by_name = TRUE};
