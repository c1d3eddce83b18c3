/* The sentence pairs that the coverage jobs run on. */
#pragma once

#include "query/coverage/coverage.h"

#define BENCH_FORWARD ((LacDirection){0, 1})

/* Fills the empty @texts from a file of two texts a line, with @separator between them. Pair i is
 * texts 2i and 2i + 1. */
void bench_read_sentences(const char *path, const char *separator, LacPool *texts);

void bench_cover_pair(LacCoverage *coverage, const LacStrings *texts, guint32 pair);

typedef struct {
    LacCoverage *coverage;
    const LacStrings *texts;
    guint64 checksum; /* of the gaps */
} BenchPass;

/* Covers every pair of a BenchPass. */
void bench_cover_all(gpointer data);
