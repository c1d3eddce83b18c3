#include "harness.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

double bench_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static int compare_samples(const void *one, const void *other)
{
    double a = *(const double *)one;
    double b = *(const double *)other;

    return (a > b) - (a < b);
}

BenchMeasure bench_summarize(double *samples, guint count)
{
    qsort(samples, count, sizeof *samples, compare_samples);

    double median = (samples[(count - 1) / 2] + samples[count / 2]) / 2;
    return (BenchMeasure){median, median > 0 ? (samples[count - 1] - samples[0]) / median : 0};
}

static guint runs_to_make(guint wanted)
{
    return bench_is_tiny() ? 1 : MAX(wanted, 1);
}

BenchMeasure bench_time(void (*func)(gpointer data), gpointer data, double n_items, guint runs)
{
    guint count = runs_to_make(runs);
    g_autofree double *samples = g_new(double, count);

    for (guint i = 0; i < count; i++) {
        double start = bench_now();
        func(data);
        samples[i] = (bench_now() - start) / MAX(n_items, 1);
    }
    return bench_summarize(samples, count);
}

/* A child's peak memory starts at its parent's, so commands are started from a fresh process. */
int bench_measure_main(const char *result, char **argv)
{
    struct rusage usage;
    pid_t child = 0;
    int status = 0;
    double start = bench_now();

    if (posix_spawnp(&child, argv[0], NULL, NULL, argv, environ) != 0 ||
        wait4(child, &status, 0, &usage) < 0)
        bench_fail("cannot run %s", argv[0]);

    double figures[] = {bench_now() - start, (double)usage.ru_maxrss * 1024};
    g_file_set_contents_full(result, (const char *)figures, sizeof figures,
                             G_FILE_SET_CONTENTS_NONE, 0600, NULL);
    /* 1 is "no" for lacuna-cli and for grep. */
    return WIFEXITED(status) && WEXITSTATUS(status) <= 1 ? 0 : 2;
}

/* Output goes to a file: grep would notice /dev/null and stop at its first match. */
static void run(const char *const *argv, const char *shown)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_autoptr(GBytes) messages = NULL;

    g_subprocess_launcher_take_stdout_fd(
        launcher, open(bench_scratch("output"), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));

    g_autoptr(GSubprocess) process = g_subprocess_launcher_spawnv(launcher, argv, &error);
    bench_check(error);
    g_subprocess_communicate(process, NULL, NULL, NULL, &messages, &error);
    bench_check(error);
    if (!g_subprocess_get_successful(process))
        bench_fail("%s failed: %.*s", shown, (int)g_bytes_get_size(messages),
                   (const char *)g_bytes_get_data(messages, NULL));
}

BenchMeasure bench_command(const char *const *argv, const char *prepare, guint runs, char **output)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    guint count = runs_to_make(runs);
    g_autofree double *samples = g_new(double, count);
    double peak = 0;

    g_strv_builder_add_many(builder, bench_program("tests/bench/lacuna-bench"), BENCH_MEASURE,
                            bench_scratch("figures"), NULL);
    g_strv_builder_addv(builder, (const char **)argv);

    g_auto(GStrv) measured = g_strv_builder_end(builder);
    for (guint i = 0; i < count; i++) {
        g_autofree double *figures = NULL;
        if (prepare != NULL)
            run((const char *[]){"sh", "-c", prepare, NULL}, prepare);
        run((const char *const *)measured, argv[0]);
        if (!g_file_get_contents(bench_scratch("figures"), (char **)&figures, NULL, NULL))
            bench_fail("%s was not measured", argv[0]);
        samples[i] = figures[0];
        peak = MAX(peak, figures[1]);
    }
    if (output != NULL && !g_file_get_contents(bench_scratch("output"), output, NULL, NULL))
        bench_fail("the output of %s is gone", argv[0]);

    BenchMeasure measure = bench_summarize(samples, count);
    measure.peak = peak;
    return measure;
}
