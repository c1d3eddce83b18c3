/* The three costs from which docs/performance.md works out each job's limit. */
#include "bench.h"

#include "base/huge.h"

#include <string.h>

#define LINE_ITEMS 16
#define RUNS 5

typedef struct {
    guint32 *items;
    gsize n_lines;
    guint32 at;
} Block;

static void chase(gpointer data)
{
    Block *block = data;
    guint32 at = block->at;

    for (gsize i = 0; i < block->n_lines; i++)
        at = block->items[(gsize)at * LINE_ITEMS];
    block->at = at;
}

static void copy_afresh(gpointer data)
{
    Block *block = data;
    gsize bytes = block->n_lines * LINE_ITEMS * sizeof(guint32);
    g_autofree guint32 *copy = lac_huge(g_malloc(bytes));

    memcpy(copy, block->items, bytes);
    if (memcmp(copy, block->items, sizeof(guint32)) != 0)
        bench_fail("the copy differs");
}

static void run(void)
{
    gsize n_lines = bench_is_tiny() ? 1 << 10 : 1 << 20;
    g_autofree guint32 *items = lac_huge(g_new0(guint32, n_lines * LINE_ITEMS));
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Block block = {items, n_lines};

    /* Sattolo's shuffle makes one cycle through all the lines. */
    for (guint32 i = 1; i < n_lines; i++) {
        gsize other = g_rand_int(random) % i;
        items[(gsize)i * LINE_ITEMS] = items[other * LINE_ITEMS];
        items[other * LINE_ITEMS] = i;
    }
    bench_report((BenchRow){"a cache miss: one dependent load in 64 MiB", BENCH_SECONDS,
                            bench_time(chase, &block, (double)n_lines, RUNS)});
    if (block.at != 0)
        bench_fail("the lines are no cycle");
    bench_report((BenchRow){"copying a megabyte into fresh memory", BENCH_SECONDS,
                            bench_time(copy_afresh, &block, (double)n_lines * 64 / 1e6, RUNS)});
    bench_report((BenchRow){"starting a program that does nothing", BENCH_SECONDS,
                            bench_command((const char *[]){"true", NULL}, NULL, RUNS, NULL)});
}

const BenchJob bench_job_machine = {"machine", "what a cache miss, a byte and a process cost here",
                                    run};
