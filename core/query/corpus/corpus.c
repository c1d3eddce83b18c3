#include "query/corpus/corpus.h"

#include "base/error.h"
#include "base/parallel.h"
#include "query/corpus/long-entries.h"

#include <glib/gi18n-lib.h>
#include <stdatomic.h>

typedef struct {
    LacCoverage *coverage;
    LacTally tally;
    char apart[64]; /* so that no two workers write to one cache line */
} Worker;

typedef struct {
    const LacCorpus *corpus;
    LacCoveredFunc visit;
    LacCollectFunc collect;
    gpointer data;
    LacProgress *progress;
    Worker *workers;
    GError *_Atomic failure;
} Pass;

static void add_tally(LacTally *tally, const LacTally *more)
{
    tally->last_line = MAX(tally->last_line, more->last_line);
    tally->n_segments += more->n_segments;
    tally->n_bilingual += more->n_bilingual;
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        tally->n_counted[side] += more->n_counted[side];
        tally->n_covered[side] += more->n_covered[side];
    }
}

double lac_tally_percent(const LacTally *tally, guint64 n_more)
{
    return lac_cover_percent(tally->n_covered[LAC_SOURCE] + tally->n_covered[LAC_TARGET] + n_more,
                             tally->n_counted[LAC_SOURCE] + tally->n_counted[LAC_TARGET]);
}

const char *lac_corpus_tag(const LacCorpus *corpus, LacSide side)
{
    guint32 language = lac_corpus_language(corpus, side);

    return language != LAC_NONE ? lac_snapshot_language(corpus->snapshot, language) : NULL;
}

static gboolean is_blank(const char *text)
{
    while (g_ascii_isspace(*text))
        text++;
    return *text == '\0';
}

static void cover_segment(const LacSegment *given, guint number, GString *out, gpointer data)
{
    Pass *pass = data;
    const LacCorpus *corpus = pass->corpus;
    Worker *worker = &pass->workers[number];
    LacSegment segment = *given;
    GError *error = NULL;

    if (pass->failure != NULL)
        return;
    if (worker->coverage == NULL)
        worker->coverage =
            lac_coverage_new(corpus->snapshot, corpus->direction, corpus->engine, corpus->flags);
    if (segment.target == NULL || corpus->direction.to == LAC_NONE || is_blank(segment.target)) {
        segment.target = NULL;
        segment.target_length = 0;
    }
    if (corpus->segments == NULL)
        lac_coverage_leave_out(worker->coverage, lac_long_entry_pair(&segment));

    if (!lac_coverage_run(worker->coverage, segment.source, segment.source_length, segment.target,
                          segment.target_length, pass->progress, &error)) {
        GError *none = NULL;

        if (!atomic_compare_exchange_strong(&pass->failure, &none, error))
            g_error_free(error);
        return;
    }

    worker->tally.n_segments++;
    worker->tally.last_line = segment.line;
    worker->tally.n_bilingual += segment.target != NULL;
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        const LacCoveredText *text = lac_coverage_text(worker->coverage, side);

        worker->tally.n_counted[side] += text->n_counted;
        worker->tally.n_covered[side] += text->n_covered;
    }
    pass->visit(&segment, worker->coverage, number, out, pass->data);
}

static gboolean collect_results(const char *results, gsize length, gpointer data, GError **error)
{
    Pass *pass = data;

    if (pass->failure != NULL) {
        g_propagate_error(error, g_error_copy(pass->failure));
        return FALSE;
    }
    return pass->collect(results, length, pass->data, error);
}

gboolean lac_corpus_cover(const LacCorpus *corpus, LacCoveredFunc visit, LacCollectFunc collect,
                          gpointer data, LacTally *tally, LacProgress *progress, GError **error)
{
    guint n_workers = lac_parallel_workers();
    g_autofree Worker *workers = g_new0(Worker, n_workers);
    g_autoptr(LacSegments) entries =
        corpus->segments == NULL ? lac_long_entries_new(corpus->snapshot, corpus->direction) : NULL;
    Pass pass = {corpus, visit, collect, data, progress, workers};
    LacTally sum = {0};

    gboolean done = lac_corpus_run(entries != NULL ? entries : corpus->segments, cover_segment,
                                   collect_results, &pass, progress, error);
    for (guint i = 0; i < n_workers; i++) {
        add_tally(&sum, &workers[i].tally);
        g_clear_pointer(&workers[i].coverage, lac_coverage_free);
    }
    if (pass.failure != NULL)
        g_error_free(pass.failure);
    if (tally != NULL)
        *tally = sum;
    return done;
}

gboolean lac_corpus_check_bilingual(const LacCorpus *corpus, const LacTally *tally, GError **error)
{
    if (corpus->direction.to == LAC_NONE)
        return lac_fail(error, LAC_ERROR_LANGUAGE,
                        _("This needs a lexicon with two languages. Add some pairs first."));
    if (tally->n_bilingual == 0 && tally->n_segments > 0)
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("%s: No segment has a translation. Give a TSV, TMX, PO or XLIFF file "
                          "with translations, or two aligned files."),
                        corpus->segments->name);
    return TRUE;
}
