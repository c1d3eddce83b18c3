/* Spoils a twentieth of a real dictionary, and asks the confidence to find the spoiled pairs. */
#include "bench.h"

#include "lexicon/edit.h"
#include "query/review/checks.h"

#include <string.h>

#define SPOILED_SHARE 0.05
/* The built-in weights were fitted to a dictionary spoiled with seed 1. */
#define SEED 2

typedef enum {
    SOUND,
    WRONG_TARGET,
    DROPPED_WORD,
    ADDED_WORD,
    SWAPPED,
    N_KINDS,
} Kind;

static const char *const kind_names[N_KINDS] = {NULL, "another row’s target", "a dropped word",
                                                "an added word", "swapped sides"};

typedef struct {
    Kind kind;
    double doubt[2]; /* ours, and the baseline's */
} Row;

static char **cells_of(const LacStrings *lines, guint32 i)
{
    return g_strsplit(lac_strings_get(lines, i), "\t", 2);
}

/* Returns the spoiled target. A target of one word cannot drop one, and gets another row's. */
static char *spoil_target(GRand *random, const LacStrings *lines, const char *target, Kind *kind)
{
    g_auto(GStrv) other = cells_of(lines, g_rand_int(random) % lines->count);
    g_auto(GStrv) words = g_strsplit(target, " ", -1);
    g_auto(GStrv) spare = g_strsplit(other[1], " ", -1);
    guint count = g_strv_length(words);

    if (*kind == WRONG_TARGET || (*kind == DROPPED_WORD && count < 2)) {
        *kind = WRONG_TARGET;
        return g_strdup(other[1]);
    }

    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    guint place = g_rand_int(random) % (count + (*kind == ADDED_WORD));
    for (guint i = 0; i <= count; i++) {
        if (i == place && *kind == ADDED_WORD)
            g_strv_builder_add(builder, spare[g_rand_int(random) % g_strv_length(spare)]);
        if (i < count && (i != place || *kind == ADDED_WORD))
            g_strv_builder_add(builder, words[i]);
    }

    g_auto(GStrv) changed = g_strv_builder_end(builder);
    return g_strjoinv(" ", changed);
}

/* Appends a Row for each pair of the lexicon, by id. All are candidates, so there are no labels. */
static LacSnapshot *spoil(const char *path, GArray *rows)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(LacLexicon) lexicon = lac_lexicon_new_temporary();
    g_autoptr(LacEdit) edit = lac_edit_begin(lexicon, "Spoil", NULL, &error);
    g_auto(LacPool) lines = LAC_POOL_INIT;

    bench_read_lines(path, &lines);
    lac_edit_add_language(edit, "de", NULL);
    lac_edit_add_language(edit, "en", NULL);
    for (guint32 i = 0; i < lines.strings.count; i++) {
        g_auto(GStrv) cells = cells_of(&lines.strings, i);
        Kind kind = g_rand_double(random) < SPOILED_SHARE ? 1 + g_rand_int(random) % 4 : SOUND;
        g_autofree char *spoiled = kind != SOUND && kind != SWAPPED
                                       ? spoil_target(random, &lines.strings, cells[1], &kind)
                                       : NULL;
        const char *source = cells[kind == SWAPPED];
        const char *target = spoiled != NULL ? spoiled : cells[kind != SWAPPED];
        LacPair pair = LAC_PAIR(lac_edit_add_expression(edit, 0, source, NULL),
                                lac_edit_add_expression(edit, 1, target, NULL));
        gboolean added = FALSE;

        pair.status = LAC_STATUS_CANDIDATE;
        lac_edit_add_pair(edit, &pair, &added, NULL);
        if (added)
            g_array_append_val(rows, ((Row){kind,
                                            {0, log((double)g_utf8_strlen(source, -1) /
                                                    (double)g_utf8_strlen(target, -1))}}));
    }
    if (!lac_edit_commit(edit, NULL, &error))
        bench_check(error);
    return lac_lexicon_snapshot(lexicon, NULL, NULL);
}

static int compare_doubts(gconstpointer one, gconstpointer other, gpointer method)
{
    double a = ((const Row *)one)->doubt[GPOINTER_TO_UINT(method)];
    double b = ((const Row *)other)->doubt[GPOINTER_TO_UINT(method)];

    return (a < b) - (a > b);
}

typedef struct {
    double area[N_KINDS], precision[N_KINDS], recall[N_KINDS];
} Quality;

/* Each kind is scored against the sound pairs, with the most doubtful twentieth flagged. */
static Quality judge(GArray *rows, guint method)
{
    double seen[N_KINDS] = {0};
    double flagged[N_KINDS] = {0};
    Quality quality = {0};

    g_array_sort_with_data(rows, compare_doubts, GUINT_TO_POINTER(method));
    for (guint first = 0, end = 0; first < rows->len; first = end) {
        double doubt = g_array_index(rows, Row, first).doubt[method];
        double tied[N_KINDS] = {0};

        for (; end < rows->len && g_array_index(rows, Row, end).doubt[method] == doubt; end++)
            tied[g_array_index(rows, Row, end).kind]++;
        for (Kind kind = SOUND; kind < N_KINDS; kind++) {
            quality.area[kind] += tied[SOUND] * (seen[kind] + tied[kind] / 2);
            seen[kind] += tied[kind];
            flagged[kind] += first < rows->len * SPOILED_SHARE ? tied[kind] : 0;
        }
    }
    for (Kind kind = WRONG_TARGET; kind < N_KINDS; kind++) {
        quality.area[kind] /= fmax(seen[kind] * seen[SOUND], 1);
        quality.precision[kind] = flagged[kind] / fmax(flagged[kind] + flagged[SOUND], 1);
        quality.recall[kind] = flagged[kind] / fmax(seen[kind], 1);
    }
    return quality;
}

static void report(const char *measure, Kind kind, BenchUnit unit, const double *ours,
                   const double *baseline, double target)
{
    g_autofree char *what = g_strdup_printf("%s: %s", kind_names[kind], measure);

    bench_report((BenchRow){what, unit, BENCH_VALUE(ours[kind]), "length ratio",
                            BENCH_VALUE(baseline[kind]),
                            target > 0 ? BENCH_AT_LEAST : BENCH_NO_TARGET, target});
}

static void run_confidence(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
    g_autoptr(LacSnapshot) snapshot = spoil(bench_dataset("de-en.tsv"), rows);
    g_autoptr(LacConfidences) confidences =
        lac_confidences_for(snapshot, (LacDirection){0, 1}, NULL, &error);
    double mean = 0;

    bench_check(error);
    for (guint i = 0; i < rows->len; i++)
        mean += g_array_index(rows, Row, i).doubt[1] / rows->len;
    for (guint i = 0; i < rows->len; i++) {
        Row *row = &g_array_index(rows, Row, i);
        row->doubt[0] = -lac_confidence(confidences, i);
        row->doubt[1] = fabs(row->doubt[1] - mean);
    }

    Quality ours = judge(rows, 0);
    Quality baseline = judge(rows, 1);
    for (Kind kind = WRONG_TARGET; kind < N_KINDS; kind++) {
        report("area under the ROC curve", kind, BENCH_COUNT, ours.area, baseline.area,
               kind == WRONG_TARGET ? 0.9 : 0);
        report("precision", kind, BENCH_SHARE, ours.precision, baseline.precision, 0);
        report("recall", kind, BENCH_SHARE, ours.recall, baseline.recall, 0);
    }
}

const BenchJob bench_job_confidence = {
    .name = "confidence",
    .summary = "how well the confidence finds spoiled pairs, with no labels",
    .run = run_confidence,
};

static void run_checks(void)
{
    const char *cli = bench_program("app/lacuna-cli");
    const char *lexicon = bench_scratch("checked.lacuna");
    g_autofree char *remove = g_strdup_printf("rm -f '%s'", lexicon);
    BenchMeasure import =
        bench_command((const char *[]){cli, "import", lexicon, bench_dataset("de-en.tsv"), NULL},
                      remove, 3, NULL);

    /* The median is of runs that find the indexes built. */
    bench_report(
        (BenchRow){"all checks on de-en.tsv", BENCH_SECONDS,
                   bench_command((const char *[]){cli, "check", lexicon, NULL}, NULL, 3, NULL),
                   "its import", import, BENCH_WITHIN, 5});
}

const BenchJob bench_job_checks = {
    .name = "checks",
    .summary = "all checks, beside the import of the same pairs",
    .run = run_checks,
};
