/* The parts of the benchmark that only its harness uses. */
#pragma once

#include "bench.h"

/* The first argument of the two ways in which the benchmark calls itself. */
#define BENCH_RUN_JOB "--run-job"
#define BENCH_MEASURE "--measure"

/* Sets up the process of one job. */
void bench_enter_job(const char *name, const char *scratch, gboolean tiny);
const char *bench_job_name(void);

/* Writes made-up stand-ins for the data sets into @folder. */
void bench_write_tiny_datasets(const char *folder);

/* Runs @argv, and writes its seconds and its peak memory to the file @result. */
int bench_measure_main(const char *result, char **argv);

void bench_print_table_head(void);
