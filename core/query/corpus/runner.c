#include "query/corpus/runner.h"

#include "base/error.h"
#include "base/parallel.h"
#include "text/words.h"

#include <glib/gi18n-lib.h>
#include <pthread.h>

#define BATCH_SEGMENTS 512
#define BATCH_BYTES (48 << 10)
#define BATCHES_PER_WORKER 4

typedef struct {
    LacSegment segments[BATCH_SEGMENTS];
    guint count;
    GString *texts;
    GString *results;
    gboolean visited;
} Batch;

typedef struct {
    LacSegments *segments;
    LacVisitFunc visit;
    LacCollectFunc collect;
    gpointer data;
    LacProgress *progress;
    Batch *batches; /* a ring */
    guint n_batches;

    pthread_mutex_t reading; /* guards the segments and the next three */
    guint64 n_read;
    gboolean exhausted;
    GError *read_error;

    pthread_mutex_t collecting; /* guards each batch's @visited and the rest */
    pthread_cond_t collected;
    guint64 n_collected;
    gboolean stopped;
    GError *collect_error;
} Run;

static gboolean read_segment(Run *run, LacSegment *segment)
{
    if (!run->segments->next(run->segments, segment, &run->read_error))
        return FALSE;
    if (segment->source_length <= LAC_MAX_TEXT_BYTES &&
        (segment->target == NULL || segment->target_length <= LAC_MAX_TEXT_BYTES))
        return TRUE;

    g_autofree char *line = g_strdup_printf("%" G_GUINT64_FORMAT, segment->line);
    return lac_fail(&run->read_error, LAC_ERROR_LIMIT,
                    _("%s:%s: The segment is longer than %u MiB. Split it into lines."),
                    run->segments->name, line, LAC_MAX_TEXT_BYTES >> 20);
}

static void fill(Run *run, Batch *batch)
{
    g_string_truncate(batch->texts, 0);
    batch->count = 0;
    run->exhausted = !lac_progress_report(run->progress, run->segments->done, run->segments->size,
                                          &run->read_error);
    while (!run->exhausted && batch->count < BATCH_SEGMENTS && batch->texts->len < BATCH_BYTES) {
        LacSegment *segment = &batch->segments[batch->count];

        run->exhausted = !read_segment(run, segment);
        if (run->exhausted)
            break;
        g_string_append_len(batch->texts, segment->source, segment->source_length + 1);
        if (segment->target != NULL)
            g_string_append_len(batch->texts, segment->target, segment->target_length + 1);
        batch->count++;
    }
}

/* Returns NULL when there is no more to do. */
static Batch *take_batch(Run *run)
{
    Batch *batch = NULL;

    pthread_mutex_lock(&run->reading);
    pthread_mutex_lock(&run->collecting);
    while (!run->stopped && run->n_read - run->n_collected == run->n_batches)
        pthread_cond_wait(&run->collected, &run->collecting);
    gboolean stopped = run->stopped;
    pthread_mutex_unlock(&run->collecting);

    if (!stopped && !run->exhausted) {
        batch = &run->batches[run->n_read++ % run->n_batches];
        fill(run, batch);
    }
    pthread_mutex_unlock(&run->reading);
    return batch;
}

/* Whoever finishes the batch that is due collects it, and those that wait behind it. The others go
 * on meanwhile: they see it as not visited, so they collect nothing. */
static void hand_in(Run *run, Batch *batch)
{
    pthread_mutex_lock(&run->collecting);
    batch->visited = TRUE;
    while (!run->stopped && run->batches[run->n_collected % run->n_batches].visited) {
        Batch *due = &run->batches[run->n_collected % run->n_batches];

        due->visited = FALSE;
        pthread_mutex_unlock(&run->collecting);
        gboolean go_on = run->collect == NULL || run->collect(due->results->str, due->results->len,
                                                              run->data, &run->collect_error);
        pthread_mutex_lock(&run->collecting);
        run->stopped = !go_on;
        run->n_collected++;
        pthread_cond_signal(&run->collected);
    }
    pthread_mutex_unlock(&run->collecting);
}

static void work(guint task, guint worker, gpointer data)
{
    Run *run = data;

    for (Batch *batch = take_batch(run); batch != NULL; batch = take_batch(run)) {
        const char *text = batch->texts->str;

        g_string_truncate(batch->results, 0);
        for (guint i = 0; i < batch->count; i++) {
            LacSegment segment = batch->segments[i];

            segment.source = text;
            text += segment.source_length + 1;
            if (segment.target != NULL) {
                segment.target = text;
                text += segment.target_length + 1;
            }
            run->visit(&segment, worker, batch->results, run->data);
        }
        hand_in(run, batch);
    }
}

gboolean lac_corpus_run(LacSegments *segments, LacVisitFunc visit, LacCollectFunc collect,
                        gpointer data, LacProgress *progress, GError **error)
{
    guint n_workers = lac_parallel_workers();
    Run run = {
        .segments = segments,
        .visit = visit,
        .collect = collect,
        .data = data,
        .progress = progress,
        .n_batches = n_workers * BATCHES_PER_WORKER,
        .reading = PTHREAD_MUTEX_INITIALIZER,
        .collecting = PTHREAD_MUTEX_INITIALIZER,
        .collected = PTHREAD_COND_INITIALIZER,
    };

    if (!segments->rewind(segments, error))
        return FALSE;

    run.batches = g_new0(Batch, run.n_batches);
    for (guint i = 0; i < run.n_batches; i++) {
        run.batches[i].texts = g_string_new(NULL);
        run.batches[i].results = g_string_new(NULL);
    }
    lac_parallel_for(n_workers, work, &run);
    for (guint i = 0; i < run.n_batches; i++) {
        g_string_free(run.batches[i].texts, TRUE);
        g_string_free(run.batches[i].results, TRUE);
    }
    g_free(run.batches);

    /* What lies beyond the place where the run was stopped does not count. */
    if (run.stopped)
        g_clear_error(&run.read_error);

    GError *failure = run.stopped ? run.collect_error : run.read_error;
    if (failure != NULL)
        g_propagate_error(error, failure);
    return failure == NULL;
}
