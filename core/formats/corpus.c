#include "formats/corpus.h"

#include "formats/plan.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define BATCH_BYTES (128U << 10)
#define BATCHES 3
#define STEPS 10000
#define BARS " ||| "

typedef struct {
    LacPool texts; /* source and target of each segment */
    GArray *lines;
    gboolean last;
} Batch;

typedef struct {
    LacSegments segments;
    LacReadOptions *options;
    LacProgress *progress;
    LacReader *reader;
    LacInput *translation;
    gboolean plain, barred, swapped;
    LacPlan plan;
    const char *wanted[2]; /* among the plan's tags */

    GThread *thread;
    Batch batches[BATCHES];
    GAsyncQueue *empty, *full;
    Batch *filling; /* the thread's */
    Batch *reading;
    guint position;
    int stopping;
    GError *error; /* the thread's, until it sends the last batch */
} Corpus;

/* On the thread */

static Batch *take_empty(Corpus *corpus)
{
    Batch *batch = g_async_queue_pop(corpus->empty);

    lac_pool_clear(&batch->texts);
    g_array_set_size(batch->lines, 0);
    batch->last = FALSE;
    return batch;
}

static gboolean put(Corpus *corpus, guint64 line, const char *source, const char *target)
{
    Batch *batch = corpus->filling;
    const char *texts[] = {source, target};

    for (guint side = 0; side < 2; side++) {
        const char *text = texts[side ^ corpus->swapped];
        g_autofree char *valid =
            g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);

        text = valid != NULL ? valid : text;
        lac_pool_add(&batch->texts, text, strlen(text));
    }
    g_array_append_val(batch->lines, line);
    if (batch->texts.strings.offsets[batch->texts.strings.count] >= BATCH_BYTES) {
        g_async_queue_push(corpus->full, batch);
        corpus->filling = take_empty(corpus);
    }
    return !g_atomic_int_get(&corpus->stopping);
}

static gboolean take_entry(LacReader *reader, const LacEntry *entry, GError **error)
{
    Corpus *corpus = reader->data;
    const GPtrArray *tags = corpus->plan.tags;
    const char *texts[] = {"", ""};

    for (guint i = entry->n_terms; i-- > 0;) {
        const LacTerm *term = entry->terms[i];
        const char *tag = term->language < tags->len ? tags->pdata[term->language] : NULL;
        const char *own =
            term->language < reader->tags->len ? reader->tags->pdata[term->language] : NULL;

        for (guint side = 0; side < 2; side++) {
            if (corpus->wanted[side] != NULL &&
                g_strcmp0(tag != NULL ? tag : own, corpus->wanted[side]) == 0)
                texts[side] = term->text->str;
        }
    }
    return (*texts[0] == '\0' && *texts[1] == '\0') || put(corpus, entry->line, texts[0], texts[1]);
}

static void fail_uneven(const LacInput *longer, const LacInput *shorter, GError **error)
{
    lac_input_fail(longer, lac_input_line_number(longer), error, LAC_ERROR_FORMAT,
                   _("“%s” ends before this line, so the two files are not aligned."),
                   lac_input_name(shorter));
}

static void read_lines(Corpus *corpus, GError **error)
{
    LacInput *input = corpus->reader->input, *other = corpus->translation;
    char *source, *target = NULL;
    gsize length;

    if (!lac_input_rewind(input, error) || (other != NULL && !lac_input_rewind(other, error)))
        return;
    while (lac_input_line(input, &source, &length, error)) {
        if (other != NULL && !lac_input_line(other, &target, &length, error)) {
            if (*error != NULL)
                return;
            if (*source == '\0')
                continue;
            fail_uneven(input, other, error);
            return;
        }
        if (corpus->barred && (target = strstr(source, BARS)) != NULL) {
            *target = '\0';
            target += strlen(BARS);
        }
        if (!put(corpus, lac_input_line_number(input), source, target != NULL ? target : ""))
            return;
    }
    while (*error == NULL && other != NULL && lac_input_line(other, &target, &length, error)) {
        if (length > 0)
            fail_uneven(other, input, error);
    }
}

static gpointer produce(gpointer data)
{
    static const LacSink sink = {take_entry};
    Corpus *corpus = data;

    corpus->filling = take_empty(corpus);
    if (corpus->plain)
        read_lines(corpus, &corpus->error);
    else
        lac_reader_run(corpus->reader, &sink, corpus, &corpus->error);
    corpus->filling->last = TRUE;
    g_async_queue_push(corpus->full, corpus->filling);
    return NULL;
}

/* On the caller's thread */

static void next_batch(Corpus *corpus)
{
    if (corpus->reading != NULL)
        g_async_queue_push(corpus->empty, corpus->reading);
    corpus->reading = g_async_queue_pop(corpus->full);
    corpus->position = 0;
    corpus->segments.done = STEPS * MAX(lac_progress_get_fraction(corpus->progress), 0);
}

static gboolean next(LacSegments *segments, LacSegment *segment, GError **error)
{
    Corpus *corpus = (Corpus *)segments;

    if (corpus->thread == NULL) {
        corpus->thread = g_thread_new("corpus", produce, corpus);
        next_batch(corpus);
    }
    while (corpus->position == corpus->reading->lines->len && !corpus->reading->last)
        next_batch(corpus);
    if (corpus->position == corpus->reading->lines->len) {
        if (corpus->error != NULL)
            g_propagate_error(error, g_error_copy(corpus->error));
        return FALSE;
    }

    const LacStrings *texts = &corpus->reading->texts.strings;
    guint i = corpus->position++;
    gsize target_length = lac_strings_length(texts, 2 * i + 1);

    *segment = (LacSegment){lac_strings_get(texts, 2 * i), lac_strings_length(texts, 2 * i),
                            target_length > 0 ? lac_strings_get(texts, 2 * i + 1) : NULL,
                            target_length, g_array_index(corpus->reading->lines, guint64, i)};
    return TRUE;
}

static gboolean stop(LacSegments *segments, GError **error)
{
    Corpus *corpus = (Corpus *)segments;

    if (corpus->thread == NULL)
        return TRUE;
    g_atomic_int_set(&corpus->stopping, TRUE);
    while (!corpus->reading->last)
        next_batch(corpus);
    g_thread_join(g_steal_pointer(&corpus->thread));
    g_async_queue_push(corpus->empty, g_steal_pointer(&corpus->reading));
    g_clear_error(&corpus->error);
    corpus->stopping = FALSE;
    segments->done = 0;
    return TRUE;
}

static void free_corpus(LacSegments *segments)
{
    Corpus *corpus = (Corpus *)segments;

    stop(segments, NULL);
    for (guint i = 0; i < BATCHES; i++) {
        lac_pool_clear(&corpus->batches[i].texts);
        g_array_unref(corpus->batches[i].lines);
    }
    g_async_queue_unref(corpus->empty);
    g_async_queue_unref(corpus->full);
    lac_plan_clear(&corpus->plan);
    g_clear_pointer(&corpus->reader, lac_reader_free);
    g_clear_pointer(&corpus->translation, lac_input_free);
    lac_progress_unref(corpus->progress);
    lac_read_options_free(corpus->options);
    g_free((char *)segments->name);
    g_free(corpus);
}

/* Opening */

static gboolean fits(const char *tag, const char *wanted)
{
    return tag != NULL && wanted != NULL && lac_language_choose(&tag, 1, wanted, NULL) == 0;
}

/* Reads on only while a later language could be a better fit. */
static gboolean survey_entry(LacReader *reader, const LacEntry *entry, GError **error)
{
    const char *asked[] = {reader->options.from, reader->options.to};
    guint exact = 0, named = 0;

    for (guint i = 0; i < reader->tags->len; i++) {
        named += reader->tags->pdata[i] != NULL;
        for (guint side = 0; side < 2; side++)
            exact += asked[side] != NULL && g_strcmp0(reader->tags->pdata[i], asked[side]) == 0;
    }
    if (reader->sides_used[LAC_SIDE_SOURCE] || reader->table.roles->len > 0)
        return FALSE;
    return named < 2 || exact < (guint)(asked[0] != NULL) + (asked[1] != NULL);
}

static gboolean choose_sides(Corpus *corpus, GError **error)
{
    static const LacSink survey = {survey_entry};
    LacReader *reader = corpus->reader;
    g_autoptr(GPtrArray) none = g_ptr_array_new();

    reader->segments = TRUE;
    if (!lac_reader_run(reader, &survey, corpus, error))
        return FALSE;
    /* The first entry may be untranslated. */
    reader->sides_used[LAC_SIDE_TARGET] |= reader->sides_used[LAC_SIDE_SOURCE];
    if (!lac_plan_make(&corpus->plan, reader, none, error))
        return FALSE;
    memcpy(corpus->wanted, corpus->plan.wanted, sizeof corpus->wanted);
    for (guint side = 0; side < 2; side++) {
        for (guint i = 0; corpus->wanted[side] == NULL && i < reader->tags->len; i++) {
            const char *tag = corpus->plan.tags->pdata[i];

            if ((reader->tags->pdata[i] != NULL || reader->sides_used[i]) &&
                g_strcmp0(tag, corpus->wanted[1 - side]) != 0)
                corpus->wanted[side] = tag;
        }
    }
    if (corpus->wanted[0] != NULL && !lac_language_is_unnamed(corpus->wanted[0]))
        corpus->segments.source_language = corpus->wanted[0];
    if (corpus->wanted[1] != NULL && !lac_language_is_unnamed(corpus->wanted[1]))
        corpus->segments.target_language = corpus->wanted[1];
    return TRUE;
}

/* Whether the names, as in en-de.tsv or news.en beside news.de, have the languages reversed. */
static gboolean names_are_reversed(const Corpus *corpus, const char *path, const char *translation)
{
    g_autofree char *source = NULL, *target = NULL;

    if (translation != NULL) {
        g_free(lac_path_stem(path, &source));
        g_free(lac_path_stem(translation, &target));
    } else {
        lac_languages_of_path(path, &source, &target);
    }
    return fits(source, corpus->options->to) && fits(target, corpus->options->from);
}

static gboolean has_bars(const char *text)
{
    gsize length = strcspn(text, "\r\n");
    const char *bars = g_strstr_len(text, length, BARS);

    return bars != NULL && bars == g_strrstr_len(text, length, BARS);
}

/* Prose has commas and lines of two words, and is a table only if it has tabs or is called one. */
static gboolean looks_plain(const LacInput *input)
{
    const LacFormat *format = lac_format_detect(input, NULL);
    g_autofree char *extension = NULL;
    gsize length;

    g_free(lac_path_stem(lac_input_path(input), &extension));
    lac_input_head(input, &length);
    if (format == NULL)
        return length == 0 || *lac_input_head_text(input) != '\0';
    return has_bars(lac_input_head_text(input)) || format->words_only ||
           g_str_equal(format->name, "pairs") ||
           (g_str_equal(format->name, "csv") && !g_str_equal(extension, "csv"));
}

static Corpus *new_corpus(const LacReadOptions *options)
{
    Corpus *corpus = g_new0(Corpus, 1);
    LacReadOptions named = *options;

    if (named.from != NULL && lac_language_is_unnamed(named.from))
        named.from = NULL;
    if (named.to != NULL && lac_language_is_unnamed(named.to))
        named.to = NULL;
    corpus->segments = (LacSegments){next, stop, free_corpus, .size = STEPS};
    corpus->options = lac_read_options_copy(&named);
    corpus->progress = lac_progress_new(NULL);
    corpus->empty = g_async_queue_new();
    corpus->full = g_async_queue_new();
    for (guint i = 0; i < BATCHES; i++) {
        corpus->batches[i] = (Batch){LAC_POOL_INIT, g_array_new(FALSE, FALSE, sizeof(guint64))};
        g_async_queue_push(corpus->empty, &corpus->batches[i]);
    }
    return corpus;
}

LacSegments *lac_corpus_open(const char *path, const char *translation,
                             const LacReadOptions *options, GError **error)
{
    Corpus *corpus = new_corpus(options);
    g_autoptr(LacSegments) segments = &corpus->segments;
    LacInput *input = lac_input_open(path, options->encoding, corpus->progress, error);
    LacReadOptions reading = *corpus->options;

    if (input == NULL)
        return NULL;
    segments->name = g_path_get_basename(lac_input_name(input));
    corpus->plain = translation != NULL || g_strcmp0(options->format, LAC_PLAIN_TEXT) == 0 ||
                    (options->format == NULL && looks_plain(input));
    corpus->barred = corpus->plain && translation == NULL && has_bars(lac_input_head_text(input));
    if (corpus->plain)
        reading.format = "wordlist";
    if ((corpus->reader = lac_reader_new(input, &reading, error)) == NULL)
        return NULL;
    if (translation != NULL &&
        (corpus->translation = lac_input_open(translation, options->encoding, NULL, error)) == NULL)
        return NULL;
    if (!corpus->plain && !choose_sides(corpus, error))
        return NULL;

    gboolean names_sides = corpus->reader->tags->len > 2 ||
                           corpus->reader->tags->pdata[0] != NULL ||
                           corpus->reader->tags->pdata[1] != NULL;

    corpus->swapped = !names_sides && (!corpus->plain || corpus->barred || translation != NULL) &&
                      names_are_reversed(corpus, path, translation);
    return g_steal_pointer(&segments);
}
