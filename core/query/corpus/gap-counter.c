#include "query/corpus/gap-counter.h"

#include "base/error.h"
#include "query/corpus/records.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>
#include <xxhash.h>

#define N_PARTS 256
/* What a gap takes in the table beside its texts. */
#define BYTES_PER_GAP 56

typedef struct {
    guint64 count;
    guint32 n_words;
    guint32 spelling; /* LAC_NONE if it is spelled as its key */
} Row;

typedef struct {
    LacInterner keys;
    GArray *rows;
} Table;

struct LacGapCounter {
    Table tables[2];
    LacPool spellings;
    gsize bytes;
    gsize max_bytes;

    FILE *file;
    GArray *offsets; /* where each part of each spill starts, and then the end of the file */
};

static void reset(LacGapCounter *counter)
{
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        lac_interner_clear(&counter->tables[side].keys);
        g_array_set_size(counter->tables[side].rows, 0);
    }
    lac_pool_clear(&counter->spellings);
    counter->bytes = 0;
}

LacGapCounter *lac_gap_counter_new(gsize table_bytes)
{
    LacGapCounter *counter = g_new0(LacGapCounter, 1);

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
        counter->tables[side] = (Table){LAC_INTERNER_INIT, g_array_new(FALSE, FALSE, sizeof(Row))};
    counter->spellings = LAC_POOL_INIT;
    counter->max_bytes = table_bytes;
    counter->offsets = g_array_new(FALSE, TRUE, sizeof(guint64));
    g_array_set_size(counter->offsets, 1);
    return counter;
}

void lac_gap_counter_free(LacGapCounter *counter)
{
    reset(counter);
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
        g_array_unref(counter->tables[side].rows);
    if (counter->file != NULL)
        fclose(counter->file);
    g_array_unref(counter->offsets);
    g_free(counter);
}

void lac_gap_count_put(GString *records, const LacGapCount *count)
{
    gsize start = records->len;
    const gsize numbers = sizeof *count - offsetof(LacGapCount, key_length);

    g_string_set_size(records, start + numbers + count->key_length + count->text_length);

    char *place = mempcpy(records->str + start,
                          (const char *)count + offsetof(LacGapCount, key_length), numbers);
    memcpy(mempcpy(place, count->key, count->key_length), count->text, count->text_length);
}

static LacGapCount take_count(const char **cursor)
{
    LacGapCount count;

    lac_record_take(cursor, (char *)&count + offsetof(LacGapCount, key_length),
                    sizeof count - offsetof(LacGapCount, key_length));
    count.key = lac_record_skip(cursor, count.key_length);
    count.text = lac_record_skip(cursor, count.text_length);
    return count;
}

static LacGapCount read_row(const LacGapCounter *counter, LacSide side, guint32 number)
{
    const LacStrings *keys = &counter->tables[side].keys.pool.strings;
    const Row *row = &g_array_index(counter->tables[side].rows, Row, number);
    const LacStrings *texts = row->spelling != LAC_NONE ? &counter->spellings.strings : keys;
    guint32 text = row->spelling != LAC_NONE ? row->spelling : number;

    return (LacGapCount){
        .key = lac_strings_get(keys, number),
        .text = lac_strings_get(texts, text),
        .key_length = lac_strings_length(keys, number),
        .text_length = lac_strings_length(texts, text),
        .side = side,
        .n_words = row->n_words,
        .count = row->count,
    };
}

static int compare_bytes(const char *a, gsize a_length, const char *b, gsize b_length)
{
    int order = memcmp(a, b, MIN(a_length, b_length));

    return order != 0 ? order : (a_length > b_length) - (a_length < b_length);
}

static void add_count(LacGapCounter *counter, const LacGapCount *count)
{
    Table *table = &counter->tables[count->side];
    guint32 number = lac_interner_add(&table->keys, count->key, count->key_length);
    gboolean is_new = number == table->rows->len;

    if (is_new) {
        Row row = {.spelling = LAC_NONE};

        g_array_append_val(table->rows, row);
        counter->bytes += BYTES_PER_GAP + count->key_length;
    }

    Row *row = &g_array_index(table->rows, Row, number);
    LacGapCount old = read_row(counter, count->side, number);
    int order = compare_bytes(count->text, count->text_length, old.text, old.text_length);

    row->count += count->count;
    row->n_words = MAX(row->n_words, count->n_words);
    if (order > 0 || (is_new && order != 0)) {
        row->spelling = lac_pool_add(&counter->spellings, count->text, count->text_length);
        counter->bytes += count->text_length + 1 + sizeof(guint32);
    }
}

static gboolean fail_file(GError **error)
{
    return lac_fail(error, LAC_ERROR_IO,
                    _("Could not keep the counts of the gaps in %s: %s. Set TMPDIR to a folder "
                      "with more room."),
                    g_get_tmp_dir(), g_strerror(errno));
}

static gboolean open_file(LacGapCounter *counter, GError **error)
{
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "lacuna-gaps-XXXXXX", NULL);
    int descriptor = g_mkstemp(path);

    if (descriptor < 0)
        return fail_file(error);
    g_unlink(path);
    counter->file = fdopen(descriptor, "w+b");
    if (counter->file == NULL) {
        fail_file(error);
        close(descriptor);
    }
    return counter->file != NULL;
}

static gboolean spill(LacGapCounter *counter, GError **error)
{
    GString *parts[N_PARTS];
    guint64 offset = g_array_index(counter->offsets, guint64, counter->offsets->len - 1);
    gboolean written = TRUE;

    if (counter->file == NULL && !open_file(counter, error))
        return FALSE;
    for (guint i = 0; i < N_PARTS; i++)
        parts[i] = g_string_new(NULL);
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        for (guint32 i = 0; i < counter->tables[side].rows->len; i++) {
            LacGapCount count = read_row(counter, side, i);

            lac_gap_count_put(parts[XXH32(count.key, count.key_length, 0) % N_PARTS], &count);
        }
    }
    for (guint i = 0; i < N_PARTS; i++) {
        written =
            written && fwrite(parts[i]->str, 1, parts[i]->len, counter->file) == parts[i]->len;
        offset += parts[i]->len;
        g_array_append_val(counter->offsets, offset);
        g_string_free(parts[i], TRUE);
    }
    if (!written || fflush(counter->file) != 0)
        return fail_file(error);
    reset(counter);
    return TRUE;
}

static void add_counts(LacGapCounter *counter, const char *records, gsize length)
{
    for (const char *end = records + length; records < end;) {
        LacGapCount count = take_count(&records);

        add_count(counter, &count);
    }
}

gboolean lac_gap_counter_add(const char *records, gsize length, gpointer data, GError **error)
{
    LacGapCounter *counter = data;

    add_counts(counter, records, length);
    return counter->bytes <= counter->max_bytes || spill(counter, error);
}

static gboolean load_part(LacGapCounter *counter, guint part, GError **error)
{
    g_autoptr(GString) records = g_string_new(NULL);

    reset(counter);
    for (guint i = part; i + 1 < counter->offsets->len; i += N_PARTS) {
        const guint64 *offset = &g_array_index(counter->offsets, guint64, i);

        g_string_set_size(records, offset[1] - offset[0]);
        if (fseeko(counter->file, offset[0], SEEK_SET) != 0 ||
            fread(records->str, 1, records->len, counter->file) != records->len)
            return fail_file(error);
        add_counts(counter, records->str, records->len);
    }
    return TRUE;
}

static void clear_line(gpointer data)
{
    LacConcordanceLine *line = data;

    g_free(line->excerpt.text);
    g_free(line->source);
    g_free(line->target);
}

void lac_gap_add_line(LacGap *gap, LacConcordanceLine line)
{
    if (gap->concordance == NULL) {
        gap->concordance = g_array_new(FALSE, FALSE, sizeof line);
        g_array_set_clear_func(gap->concordance, clear_line);
    }
    g_array_append_val(gap->concordance, line);
}

static void clear_gap(gpointer data)
{
    LacGap *gap = data;

    g_free(gap->key);
    g_free(gap->text);
    g_free(gap->counterpart);
    g_clear_pointer(&gap->concordance, g_array_unref);
}

void lac_gaps_free(LacGaps *gaps)
{
    g_array_unref(gaps->gaps);
    g_free(gaps);
}

static int compare_gaps(gconstpointer one, gconstpointer other)
{
    const LacGap *a = one;
    const LacGap *b = other;

    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    if (a->n_words != b->n_words)
        return a->n_words > b->n_words ? -1 : 1;
    return a->side != b->side ? (int)a->side - (int)b->side : strcmp(a->key, b->key);
}

static void prune(GArray *gaps, guint top)
{
    g_array_sort(gaps, compare_gaps);
    if (top > 0 && gaps->len > top)
        g_array_set_size(gaps, top);
}

/* Moves the best of the table to @result. Once *@pruned, its first @top are in order. */
static void keep_best(const LacGapCounter *counter, LacGaps *result, guint top, gboolean *pruned)
{
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        result->n_distinct += counter->tables[side].rows->len;
        for (guint32 i = 0; i < counter->tables[side].rows->len; i++) {
            LacGapCount count = read_row(counter, side, i);
            LacGap gap = {(char *)count.key, NULL, side, count.n_words, count.count};

            if (*pruned && compare_gaps(&gap, &g_array_index(result->gaps, LacGap, top - 1)) > 0)
                continue;
            gap.key = g_strdup(count.key);
            gap.text = g_strdup(count.text);
            g_array_append_val(result->gaps, gap);
            if (result->gaps->len == 2 * (gsize)top) {
                prune(result->gaps, top);
                *pruned = TRUE;
            }
        }
    }
}

LacGaps *lac_gap_counter_finish(LacGapCounter *counter, const LacCorpus *corpus,
                                const LacTally *tally, guint top, LacProgress *progress,
                                GError **error)
{
    g_autoptr(LacGaps) result = g_new0(LacGaps, 1);
    gboolean pruned = FALSE;
    guint64 n_filled = 0;

    result->tally = *tally;
    result->gaps = g_array_new(FALSE, FALSE, sizeof(LacGap));
    g_array_set_clear_func(result->gaps, clear_gap);

    if (counter->file == NULL)
        keep_best(counter, result, top, &pruned);
    else if (!spill(counter, error))
        return NULL;
    for (guint part = 0; counter->file != NULL && part < N_PARTS; part++) {
        if (!lac_progress_report(progress, part, N_PARTS, error) ||
            !load_part(counter, part, error))
            return NULL;
        keep_best(counter, result, top, &pruned);
    }
    prune(result->gaps, top);

    for (guint i = 0; i < result->gaps->len; i++) {
        LacGap *gap = &g_array_index(result->gaps, LacGap, i);
        guint32 language = lac_corpus_language(corpus, gap->side);
        guint32 key = lac_snapshot_find_key(corpus->snapshot, language, gap->key, strlen(gap->key));

        n_filled += gap->count * gap->n_words;
        gap->coverage = MIN(lac_tally_percent(tally, n_filled), 100);
        gap->known = key != LAC_NONE &&
                     (lac_snapshot_key_flags(corpus->snapshot, language, key) & LAC_KEY_PLAIN) != 0;
    }
    return g_steal_pointer(&result);
}
