/* What every job of the benchmark is given. A job is one BenchJob in a job-*.c file, and runs in a
 * process of its own, with capped memory and time. Any failure ends it through bench_fail(). */
#pragma once

#include "lexicon/lexicon.h"

typedef struct {
    const char *name;
    const char *summary;
    void (*run)(void);
    gboolean only_by_name; /* too long for a run of everything */
} BenchJob;

G_NORETURN void bench_fail(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Fails if @error is set. */
void bench_check(const GError *error);

/* Whether this run only shows that the job works: every data set is then a few hundred made-up
 * lines of the same shape, and no target is judged. */
gboolean bench_is_tiny(void);

/* Files. The paths live until the job ends. */

/* A data set of build-aux/make-datasets, by its file name. */
const char *bench_dataset(const char *name);

/* A file under $LACUNA_SHARED, or NULL after a line that says what was skipped. */
const char *bench_shared(const char *name);

/* A name in the job's own folder, which also holds its cache and is removed afterwards. */
const char *bench_scratch(const char *name);

/* A built program, by its path in the build folder: "app/lacuna-cli". */
const char *bench_program(const char *name);

/* A new lexicon file that @path was imported into. @to may be NULL. */
const char *bench_import(const char *path, const char *from, const char *to);

/* The snapshot of such a lexicon, which the caller frees. */
LacSnapshot *bench_snapshot(const char *path, const char *from, const char *to);

/* Fills the empty @lines with the lines of a file. */
void bench_read_lines(const char *path, LacPool *lines);

/* Measures */

typedef struct {
    double value;  /* the median, where it was measured several times */
    double spread; /* (largest - smallest) / median */
    double peak;   /* bytes of a command's peak resident memory, or 0 */
} BenchMeasure;

#define BENCH_VALUE(number) ((BenchMeasure){.value = (double)(number)})

/* The seconds that @func takes, divided by @n_items, over @runs runs. */
BenchMeasure bench_time(void (*func)(gpointer data), gpointer data, double n_items, guint runs);

/* The seconds that a command takes. The shell line @prepare, if given, runs untimed before each
 * run. If not NULL, @output receives what the last run printed. */
BenchMeasure bench_command(const char *const *argv, const char *prepare, guint runs, char **output);

/* The median and spread of @samples, which it sorts. */
BenchMeasure bench_summarize(double *samples, guint count);
double bench_now(void);

typedef enum {
    BENCH_SECONDS,
    BENCH_BYTES,
    BENCH_COUNT,
    BENCH_SHARE, /* from 0 to 1, shown as a percentage */
} BenchUnit;

typedef enum {
    BENCH_NO_TARGET,
    BENCH_FASTER,   /* peer / ours is at least the target */
    BENCH_WITHIN,   /* ours / peer is at most the target */
    BENCH_AT_MOST,  /* ours is at most the target */
    BENCH_AT_LEAST, /* ours is at least the target */
} BenchGoal;

typedef struct {
    const char *what;
    BenchUnit unit;
    BenchMeasure ours;
    const char *peer_name; /* NULL if there is no peer */
    BenchMeasure peer;
    BenchGoal goal;
    double target;
} BenchRow;

/* Prints a row of the table. */
void bench_report(BenchRow row);
