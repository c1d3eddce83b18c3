/* Runs each job in a process of its own, and prints one Markdown table. */
#include "harness.h"

#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define MEMORY_CAP (G_GUINT64_CONSTANT(8) << 30)
#define SECONDS_CAP 3600

extern const BenchJob bench_job_machine, bench_job_import, bench_job_startup, bench_job_edit,
    bench_job_window, bench_job_stardict, bench_job_readers, bench_job_coverage,
    bench_job_coverage_threads, bench_job_spotting, bench_job_engines, bench_job_suffix_links,
    bench_job_links, bench_job_suggest, bench_job_near_one, bench_job_near_more,
    bench_job_near_compact, bench_job_patterns, bench_job_ranking, bench_job_ranking_tune,
    bench_job_correct, bench_job_trie, bench_job_encodings, bench_job_sdd, bench_job_sdd_paper,
    bench_job_checks, bench_job_confidence, bench_job_lopsided, bench_job_coverage_lopsided,
    bench_job_lookup_lopsided, bench_job_scale, bench_job_scale_queries;

static const BenchJob *const jobs[] = {
    &bench_job_machine,
    &bench_job_import,
    &bench_job_startup,
    &bench_job_edit,
    &bench_job_window,
    &bench_job_stardict,
    &bench_job_readers,
    &bench_job_coverage,
    &bench_job_coverage_threads,
    &bench_job_spotting,
    &bench_job_engines,
    &bench_job_suffix_links,
    &bench_job_links,
    &bench_job_suggest,
    &bench_job_near_one,
    &bench_job_near_more,
    &bench_job_near_compact,
    &bench_job_patterns,
    &bench_job_ranking,
    &bench_job_ranking_tune,
    &bench_job_correct,
    &bench_job_trie,
    &bench_job_encodings,
    &bench_job_sdd,
    &bench_job_sdd_paper,
    &bench_job_checks,
    &bench_job_confidence,
    &bench_job_lopsided,
    &bench_job_coverage_lopsided,
    &bench_job_lookup_lopsided,
    &bench_job_scale,
    &bench_job_scale_queries,
    NULL,
};

static const BenchJob *find_job(const char *name)
{
    for (const BenchJob *const *job = jobs; *job != NULL; job++) {
        if (strcmp((*job)->name, name) == 0)
            return *job;
    }
    bench_fail("there is no job %s; --list shows them", name);
}

static int job_main(const char *name, const char *scratch, gboolean tiny)
{
    struct rusage usage;

    setrlimit(RLIMIT_DATA, &(struct rlimit){MEMORY_CAP, MEMORY_CAP});
    alarm(SECONDS_CAP);
    bench_enter_job(name, scratch, tiny);
    find_job(name)->run();
    getrusage(RUSAGE_SELF, &usage);
    bench_report((BenchRow){"peak memory of the job, peers and data included", BENCH_BYTES,
                            BENCH_VALUE(usage.ru_maxrss * 1024.0)});
    return 0;
}

static gboolean run(const char *const *argv)
{
    g_autoptr(GError) error = NULL;
    int status = 0;

    g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status,
                 &error);
    bench_check(error);
    return status == 0;
}

static gboolean run_job(const BenchJob *job, gboolean tiny)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *scratch = g_dir_make_tmp("lacuna-bench-XXXXXX", &error);

    bench_check(error);

    gboolean done = run((const char *[]){bench_program("tests/bench/lacuna-bench"), BENCH_RUN_JOB,
                                         job->name, scratch, tiny ? "tiny" : "full", NULL});
    if (!done)
        fprintf(stderr, "The job %s failed.\n", job->name);
    return run((const char *[]){"rm", "-rf", scratch, NULL}) && done;
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();
    gboolean tiny = FALSE;
    gboolean all = FALSE;
    guint failed = 0;

    setlocale(LC_ALL, "C.UTF-8");
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (argc == 5 && strcmp(argv[1], BENCH_RUN_JOB) == 0)
        return job_main(argv[2], argv[3], strcmp(argv[4], "tiny") == 0);
    if (argc > 3 && strcmp(argv[1], BENCH_MEASURE) == 0)
        return bench_measure_main(argv[2], argv + 3);
    if (argc == 2 && strcmp(argv[1], "--list") == 0) {
        for (const BenchJob *const *job = jobs; *job != NULL; job++)
            printf("%-18s %s%s\n", (*job)->name, (*job)->summary,
                   (*job)->only_by_name ? " (by name, or with --all)" : "");
        return 0;
    }

    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--tiny") == 0)
            tiny = TRUE;
        else if (strcmp(argv[i], "--all") == 0)
            all = TRUE;
        else
            g_ptr_array_add(chosen, (gpointer)find_job(argv[i]));
    }
    all |= tiny;
    if (chosen->len == 0) {
        for (const BenchJob *const *job = jobs; *job != NULL; job++) {
            if (all || !(*job)->only_by_name)
                g_ptr_array_add(chosen, (gpointer)*job);
        }
    }

    bench_print_table_head();
    for (guint i = 0; i < chosen->len; i++)
        failed += !run_job(g_ptr_array_index(chosen, i), tiny);
    return failed > 0;
}
