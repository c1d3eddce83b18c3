#include "key-sets.h"

void bench_read_keys(const char *dataset, LacPool *keys)
{
    g_auto(LacPool) lines = LAC_POOL_INIT;

    bench_read_lines(bench_dataset(dataset), &lines);
    lac_pool_add_sorted(keys, &lines.strings, NULL);
}

void bench_shuffle_keys(const LacStrings *keys, LacPool *shuffled)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autofree guint32 *order = g_new0(guint32, keys->count);

    for (guint32 i = 0; i < keys->count; i++) {
        guint32 other = g_rand_int_range(random, 0, (gint32)i + 1);

        order[i] = order[other];
        order[other] = i;
    }
    for (guint32 i = 0; i < keys->count; i++)
        lac_pool_add(shuffled, lac_strings_get(keys, order[i]), lac_strings_length(keys, order[i]));
}

const char *bench_label(const char *dataset, const char *what)
{
    g_autofree char *label = g_strdup_printf("%s: %s", dataset, what);

    return g_intern_string(label);
}
