#include "query/stats/encodings.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <time.h>

/* Shorter work is repeated, and the fastest run counts. */
#define ENOUGH_SECONDS 0.002
/* Longer work gets fresh memory each time. */
#define REPEATED_SECONDS 0.5
/* So that no ratio divides by 0. */
#define LEAST_SECONDS 1e-9

static double processor_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static double time_retrieval(const LacDoubleArray *trie, const LacStrings *strings)
{
    double start = processor_seconds();
    guint32 found = 0;

    for (guint32 i = 0; i < strings->count; i++)
        found += lac_double_array_find(trie, lac_strings_get(strings, i),
                                       lac_strings_length(strings, i)) == i;
    g_warn_if_fail(found == strings->count);
    return processor_seconds() - start;
}

static gboolean measure(LacEncodingMeasures *measures, const LacStrings *strings,
                        LacEncoding encoding, LacProgress *progress, GError **error)
{
    double first_start = processor_seconds();
    double construction = INFINITY;
    double retrieval = INFINITY;

    for (;;) {
        double start = processor_seconds();
        g_auto(LacPack) pack = {0};

        if (!lac_double_array_build(&pack, strings, encoding, LAC_LAYOUT_PLAIN, progress, error))
            return FALSE;
        construction = fmin(construction, processor_seconds() - start);

        g_autoptr(GBytes) block = lac_pack_finish(&pack);
        LacUnpack unpack = lac_unpack(block);
        LacDoubleArray trie;
        if (!lac_double_array_open(&trie, &unpack))
            g_return_val_if_reached(FALSE);
        retrieval = fmin(retrieval, time_retrieval(&trie, strings));
        if (processor_seconds() - first_start < ENOUGH_SECONDS)
            continue;

        *measures = (LacEncodingMeasures){
            .nodes = trie.shape.nodes,
            .length = trie.shape.length,
            .bytes = trie.bytes,
            .compression_ratio = (double)trie.shape.nodes / (double)trie.shape.length,
            .construction_seconds = fmax(construction, LEAST_SECONDS),
            .retrieval_seconds = fmax(retrieval, LEAST_SECONDS),
        };
        lac_double_array_occupancy(&trie, measures->occupancy, LAC_OCCUPANCY_PARTS);
        return TRUE;
    }
}

gboolean lac_encodings_measure(LacEncodings *encodings, const LacStrings *strings,
                               LacProgress *progress, GError **error)
{
    LacEncodingMeasures *methods = encodings->methods;

    lac_progress_begin(progress, _("Measuring encodings"));
    for (guint i = 0; i < LAC_N_ENCODINGS; i++) {
        if (!lac_progress_report(progress, i, LAC_N_ENCODINGS, error) ||
            !measure(&methods[i], strings, i, progress, error))
            return FALSE;
        methods[i].space_reduction = 1 - (double)methods[i].bytes / (double)methods[0].bytes;
    }
    /* The first build paid for the memory that the others used again, which would flatter them. */
    if (methods[0].construction_seconds < REPEATED_SECONDS &&
        !measure(&methods[0], strings, LAC_ENCODING_BASELINE, progress, error))
        return FALSE;
    encodings->chosen = lac_encoding_choose(strings);
    return TRUE;
}

double lac_encodings_rcr(const LacEncodings *encodings, LacEncoding method, LacRcrWeights weights)
{
    const LacEncodingMeasures *own = &encodings->methods[method];
    const LacEncodingMeasures *base = &encodings->methods[LAC_ENCODING_BASELINE];
    double total = weights.space + weights.construction + weights.retrieval;

    if (total == 0)
        return 1;
    return pow((double)own->bytes / (double)base->bytes, weights.space / total) *
           pow(own->construction_seconds / base->construction_seconds,
               weights.construction / total) *
           pow(own->retrieval_seconds / base->retrieval_seconds, weights.retrieval / total);
}
