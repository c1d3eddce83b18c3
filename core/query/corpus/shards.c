/* A shard is JSON lines: a heading with its totals, and then all its gaps. */
#include "base/error.h"
#include "base/json.h"
#include "query/corpus/gap-counter.h"

#include <glib/gi18n-lib.h>
#include <json-glib/json-glib.h>

#define SHARD_VERSION 1

static const char *const side_names[] = {"source", "target"};

static const char *language_of(const LacCorpus *corpus, LacSide side)
{
    const char *tag = lac_corpus_tag(corpus, side);

    return tag != NULL ? tag : "";
}

static guint accepted_states(const LacCorpus *corpus)
{
    return corpus->flags & (LAC_COVER_ACCEPT_APPROXIMATE | LAC_COVER_ACCEPT_INSIDE);
}

void lac_gap_to_json(GString *out, const LacCorpus *corpus, const LacGap *gap)
{
    lac_json_begin_object(out, NULL);
    lac_json_string(out, "text", gap->text);
    lac_json_string(out, "language", language_of(corpus, gap->side));
    lac_json_int(out, "count", gap->count);
    lac_json_int(out, "words", gap->n_words);
    lac_json_bool(out, "known", gap->known);
    lac_json_double(out, "coverage", round(gap->coverage * 100) / 100);
    lac_json_begin_array(out, "concordance");
    for (guint i = 0; i < lac_gap_n_lines(gap); i++) {
        const LacConcordanceLine *line = &g_array_index(gap->concordance, LacConcordanceLine, i);

        lac_json_begin_object(out, NULL);
        lac_json_int(out, "line", line->line);
        lac_excerpt_to_json(out, &line->excerpt);
        lac_json_end_object(out);
    }
    lac_json_end_array(out);
    lac_json_end_object(out);
}

void lac_gaps_shard_heading(GString *out, const LacCorpus *corpus, const LacGaps *gaps)
{
    lac_json_begin_object(out, NULL);
    lac_json_int(out, "shard", SHARD_VERSION);
    lac_json_int(out, "gaps", gaps->gaps->len);
    lac_json_int(out, "segments", gaps->tally.n_segments);
    lac_json_int(out, "bilingual", gaps->tally.n_bilingual);
    lac_json_int(out, "lines", gaps->tally.last_line);
    lac_json_int(out, "accept", accepted_states(corpus));
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        lac_json_begin_object(out, side_names[side]);
        lac_json_string(out, "language", language_of(corpus, side));
        lac_json_int(out, "words", gaps->tally.n_counted[side]);
        lac_json_int(out, "covered", gaps->tally.n_covered[side]);
        lac_json_end_object(out);
    }
    lac_json_end_object(out);
}

typedef struct {
    const LacCorpus *corpus;
    JsonParser *parser;
    GString *key;
    GString *record;
    gboolean malformed; /* some member was missing or of another type */

    LacTally tally;
    guint64 lines_before; /* the present shard */
    guint64 n_expected;   /* gaps still to come in it */

    /* The first reading counts, and the second gives the listed gaps their concordance. */
    LacGapCounter *counter;
    const LacGapIndex *index;
    guint n_lines;
} Merge;

static JsonNode *member(Merge *merge, JsonNode *object, const char *name, GType type)
{
    JsonNode *node = object != NULL && JSON_NODE_HOLDS_OBJECT(object)
                         ? json_object_get_member(json_node_get_object(object), name)
                         : NULL;

    if (node != NULL && json_node_get_value_type(node) == type)
        return node;
    merge->malformed = TRUE;
    return NULL;
}

static guint64 number(Merge *merge, JsonNode *object, const char *name)
{
    JsonNode *node = member(merge, object, name, G_TYPE_INT64);
    gint64 value = node != NULL ? json_node_get_int(node) : 0;

    merge->malformed |= value < 0;
    return value;
}

static const char *string(Merge *merge, JsonNode *object, const char *name)
{
    JsonNode *node = member(merge, object, name, G_TYPE_STRING);
    const char *value = node != NULL ? json_node_get_string(node) : "";

    merge->malformed |= !g_utf8_validate(value, -1, NULL);
    return merge->malformed ? "" : value;
}

/* Returns whether the shard was made with the same settings. */
static gboolean read_heading(Merge *merge, JsonNode *root)
{
    gboolean same = number(merge, root, "accept") == accepted_states(merge->corpus);

    merge->malformed |= number(merge, root, "shard") != SHARD_VERSION;
    merge->n_expected = number(merge, root, "gaps");
    merge->lines_before = merge->tally.last_line;
    merge->tally.last_line += number(merge, root, "lines");
    merge->tally.n_segments += number(merge, root, "segments");
    merge->tally.n_bilingual += number(merge, root, "bilingual");
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        JsonNode *totals = member(merge, root, side_names[side], JSON_TYPE_OBJECT);

        same &= strcmp(string(merge, totals, "language"), language_of(merge->corpus, side)) == 0;
        merge->tally.n_counted[side] += number(merge, totals, "words");
        merge->tally.n_covered[side] += number(merge, totals, "covered");
    }
    return same;
}

static void read_concordance(Merge *merge, JsonNode *root, LacGap *gap)
{
    JsonNode *node = member(merge, root, "concordance", JSON_TYPE_ARRAY);
    guint count = node != NULL ? json_array_get_length(json_node_get_array(node)) : 0;

    for (guint i = 0; i < count && lac_gap_n_lines(gap) < merge->n_lines; i++) {
        JsonNode *line = json_array_get_element(json_node_get_array(node), i);
        const char *before = string(merge, line, "before");
        const char *text = string(merge, line, "text");
        LacExcerpt excerpt = {g_strconcat(before, text, string(merge, line, "after"), NULL),
                              strlen(before), strlen(before) + strlen(text)};

        lac_gap_add_line(
            gap, (LacConcordanceLine){merge->lines_before + number(merge, line, "line"), excerpt});
    }
}

static gboolean read_gap(Merge *merge, JsonNode *root, GError **error)
{
    const LacCorpus *corpus = merge->corpus;
    const char *language = string(merge, root, "language");
    LacSide side = strcmp(language, language_of(corpus, LAC_SOURCE)) == 0 ? LAC_SOURCE : LAC_TARGET;
    LacGapCount count = {.text = string(merge, root, "text"),
                         .side = side,
                         .n_words = number(merge, root, "words"),
                         .count = number(merge, root, "count")};

    merge->n_expected--;
    merge->malformed |= *count.text == '\0' || *language == '\0' ||
                        strcmp(language, language_of(corpus, side)) != 0;
    if (merge->malformed)
        return TRUE;
    count.text_length = strlen(count.text);
    count.key = lac_key(lac_snapshot_folding(corpus->snapshot, lac_corpus_language(corpus, side)),
                        count.text, count.text_length, merge->key);
    count.key_length = merge->key->len;

    if (merge->index == NULL) {
        lac_gap_count_put(g_string_truncate(merge->record, 0), &count);
        return lac_gap_counter_add(merge->record->str, merge->record->len, merge->counter, error);
    }

    LacGap *gap = lac_gap_index_find(merge->index, side, count.key, count.key_length);
    if (gap != NULL)
        read_concordance(merge, root, gap);
    return TRUE;
}

static gboolean fail_at(const LacSegments *lines, guint64 line, const char *cause, GError **error)
{
    return lac_fail(error, LAC_ERROR_FORMAT, "%s:%" G_GUINT64_FORMAT ": %s", lines->name, line,
                    cause);
}

static gboolean read_shards(Merge *merge, LacSegments *lines, LacProgress *progress, GError **error)
{
    g_autoptr(GError) failure = NULL;
    LacSegment line = {.line = 1};
    gboolean empty = TRUE;

    if (!lines->rewind(lines, error))
        return FALSE;
    while (lines->next(lines, &line, &failure) &&
           lac_progress_report(progress, lines->done, lines->size, &failure)) {
        if (line.source_length == 0)
            continue;

        JsonNode *root =
            json_parser_load_from_data(merge->parser, line.source, line.source_length, NULL)
                ? json_parser_get_root(merge->parser)
                : NULL;
        gboolean same = TRUE;
        if (merge->n_expected == 0)
            same = read_heading(merge, root);
        else if (!read_gap(merge, root, error))
            return FALSE;

        if (merge->malformed)
            return fail_at(lines, line.line,
                           _("This is not the next line of a shard. Give the whole output of "
                             "“gaps --shard”."),
                           error);
        if (!same)
            return fail_at(lines, line.line,
                           _("This shard was counted with other languages or another --accept. "
                             "Give the same options when merging."),
                           error);
        empty = FALSE;
    }
    if (failure != NULL) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    return (merge->n_expected == 0 && !empty) ||
           fail_at(lines, line.line, _("The shard is cut short. Count it again."), error);
}

static gboolean read_all(Merge *merge, const GPtrArray *files, LacProgress *progress,
                         GError **error)
{
    merge->tally = (LacTally){0};
    for (guint i = 0; i < files->len; i++) {
        if (!read_shards(merge, g_ptr_array_index(files, i), progress, error))
            return FALSE;
    }
    return TRUE;
}

LacGaps *lac_gaps_merge(const LacCorpus *corpus, const GPtrArray *files, LacGapOptions options,
                        LacProgress *progress, GError **error)
{
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GString) key = g_string_new(NULL);
    g_autoptr(GString) record = g_string_new(NULL);
    g_autoptr(LacGapCounter) counter = lac_gap_counter_new(LAC_GAP_TABLE_BYTES);
    Merge merge = {corpus, parser, key, record, .counter = counter, .n_lines = options.n_lines};

    lac_progress_begin(progress, _("Counting gaps"));
    if (!read_all(&merge, files, progress, error))
        return NULL;

    g_autoptr(LacGaps) gaps =
        lac_gap_counter_finish(counter, corpus, &merge.tally, options.top, progress, error);
    if (gaps == NULL || options.n_lines == 0)
        return g_steal_pointer(&gaps);

    g_autoptr(LacGapIndex) index = lac_gap_index_new(gaps);
    merge.index = index;
    lac_progress_begin(progress, _("Finding examples"));
    return read_all(&merge, files, progress, error) ? g_steal_pointer(&gaps) : NULL;
}
