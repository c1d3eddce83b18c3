#include "query/corpus/ranking.h"

#include "query/corpus/records.h"

#include <glib/gi18n-lib.h>

typedef struct {
    GArray *kept;
    guint top;
    guint64 n_seen;
    gboolean full; /* the first @top are sorted, and only a worse segment can join them */
} Ranking;

static void clear_ranked(gpointer data)
{
    LacRankedSegment *ranked = data;

    g_free(ranked->source);
    g_free(ranked->target);
}

static int compare_ranked(gconstpointer one, gconstpointer other)
{
    const LacRankedSegment *a = one;
    const LacRankedSegment *b = other;
    guint64 a_share = (guint64)a->n_covered * b->n_counted;
    guint64 b_share = (guint64)b->n_covered * a->n_counted;

    if (a_share != b_share)
        return a_share < b_share ? -1 : 1;
    if (a->n_counted != b->n_counted)
        return a->n_counted > b->n_counted ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

static void prune(Ranking *ranking)
{
    g_array_sort(ranking->kept, compare_ranked);
    ranking->full = ranking->top > 0 && ranking->kept->len >= ranking->top;
    if (ranking->full)
        g_array_set_size(ranking->kept, ranking->top);
}

static void visit(const LacSegment *segment, const LacCoverage *coverage, guint worker,
                  GString *out, gpointer data)
{
    const LacCoveredText *source = lac_coverage_text(coverage, LAC_SOURCE);
    const LacCoveredText *target = lac_coverage_text(coverage, LAC_TARGET);
    guint32 words[] = {source->n_counted + target->n_counted,
                       source->n_covered + target->n_covered};

    if (words[0] > 0) {
        lac_record_put(out, words, sizeof words);
        lac_record_put_segment(out, segment);
    }
}

static gboolean collect(const char *results, gsize length, gpointer data, GError **error)
{
    Ranking *ranking = data;

    for (const char *end = results + length; results < end;) {
        guint32 words[2];

        lac_record_take(&results, words, sizeof words);
        LacSegment segment = lac_record_take_segment(&results);
        LacRankedSegment ranked = {NULL, NULL, segment.line, ranking->n_seen++, words[0], words[1]};
        if (ranking->full && compare_ranked(&ranked, &g_array_index(ranking->kept, LacRankedSegment,
                                                                    ranking->top - 1)) > 0)
            continue;

        ranked.source = g_strdup(segment.source);
        ranked.target = g_strdup(segment.target);
        g_array_append_val(ranking->kept, ranked);
        if (ranking->kept->len == 2 * (gsize)ranking->top)
            prune(ranking);
    }
    return TRUE;
}

GArray *lac_corpus_rank(const LacCorpus *corpus, guint top, LacTally *tally, LacProgress *progress,
                        GError **error)
{
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(LacRankedSegment));
    Ranking ranking = {kept, top};

    g_array_set_clear_func(kept, clear_ranked);
    lac_progress_begin(progress, _("Covering the corpus"));
    if (!lac_corpus_cover(corpus, visit, collect, &ranking, tally, progress, error))
        return NULL;
    prune(&ranking);
    return g_steal_pointer(&kept);
}
