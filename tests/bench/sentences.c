#include "sentences.h"

#include "bench.h"

#include <string.h>

void bench_read_sentences(const char *path, const char *separator, LacPool *texts)
{
    g_auto(LacPool) lines = LAC_POOL_INIT;

    bench_read_lines(path, &lines);
    for (guint32 i = 0; i < lines.strings.count; i++) {
        const char *line = lac_strings_get(&lines.strings, i), *target = strstr(line, separator);

        if (target == NULL)
            bench_fail("%s:%u has no translation", path, i + 1);
        lac_pool_add(texts, line, target - line);
        target += strlen(separator);
        lac_pool_add(texts, target, strlen(target));
    }
}

void bench_cover_pair(LacCoverage *coverage, const LacStrings *texts, guint32 pair)
{
    GError *error = NULL;

    if (!lac_coverage_run(coverage, lac_strings_get(texts, 2 * pair),
                          lac_strings_length(texts, 2 * pair), lac_strings_get(texts, 2 * pair + 1),
                          lac_strings_length(texts, 2 * pair + 1), NULL, &error))
        bench_check(error);
}

void bench_cover_all(gpointer data)
{
    BenchPass *pass = data;

    pass->checksum = 0;
    for (guint32 pair = 0; pair < pass->texts->count / 2; pair++) {
        bench_cover_pair(pass->coverage, pass->texts, pair);
        for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
            const LacCoveredText *text = lac_coverage_text(pass->coverage, side);

            pass->checksum = (pass->checksum * 31 + text->n_gaps) * 31 + text->n_covered;
        }
    }
}
