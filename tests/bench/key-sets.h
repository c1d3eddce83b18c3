/* The lines of a data set as a set of keys. */
#pragma once

#include "bench.h"

/* Fills the empty @keys with the distinct lines, sorted. */
void bench_read_keys(const char *dataset, LacPool *keys);

/* Fills the empty @shuffled with @keys in a random order that is the same in every run. */
void bench_shuffle_keys(const LacStrings *keys, LacPool *shuffled);

/* Returns "DATASET: WHAT", which lives until the job ends. */
const char *bench_label(const char *dataset, const char *what);
