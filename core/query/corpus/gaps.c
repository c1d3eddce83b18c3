#include "query/corpus/gaps.h"

#include "query/corpus/gap-counter.h"
#include "query/corpus/records.h"

#include <glib/gi18n-lib.h>

struct LacGapIndex {
    LacInterner keys[2];
    GPtrArray *gaps[2];
};

LacGapIndex *lac_gap_index_new(LacGaps *gaps)
{
    LacGapIndex *index = g_new(LacGapIndex, 1);

    *index = (LacGapIndex){{LAC_INTERNER_INIT, LAC_INTERNER_INIT},
                           {g_ptr_array_new(), g_ptr_array_new()}};
    for (guint i = 0; i < gaps->gaps->len; i++) {
        LacGap *gap = &g_array_index(gaps->gaps, LacGap, i);

        lac_interner_add(&index->keys[gap->side], gap->key, strlen(gap->key));
        g_ptr_array_add(index->gaps[gap->side], gap);
    }
    return index;
}

void lac_gap_index_free(LacGapIndex *index)
{
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        lac_interner_clear(&index->keys[side]);
        g_ptr_array_unref(index->gaps[side]);
    }
    g_free(index);
}

LacGap *lac_gap_index_find(const LacGapIndex *index, LacSide side, const char *key, gsize length)
{
    guint32 number = lac_interner_find(&index->keys[side], key, length);

    return number != LAC_NONE ? g_ptr_array_index(index->gaps[side], number) : NULL;
}

static LacGapCount read_gap(const LacCoveredText *text, LacSide side, const LacStretch *gap)
{
    guint32 key_start = text->words.words[gap->first].key_start;

    return (LacGapCount){
        .key = text->words.key + key_start,
        .text = text->text + gap->byte_start,
        .key_length = text->words.words[gap->end_word - 1].key_end - key_start,
        .text_length = gap->byte_end - gap->byte_start,
        .side = side,
        .n_words = gap->end_word - gap->first,
        .count = 1,
    };
}

static void count_gaps(const LacSegment *segment, const LacCoverage *coverage, guint worker,
                       GString *out, gpointer data)
{
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        const LacCoveredText *text = lac_coverage_text(coverage, side);

        for (guint32 i = 0; i < text->n_gaps; i++) {
            LacGapCount count = read_gap(text, side, &text->gaps[i]);

            lac_gap_count_put(out, &count);
        }
    }
}

/* The second reading, which ends as soon as every gap has its lines. */
typedef struct {
    const LacGapIndex *index;
    LacGapOptions options;
    guint64 n_missing;
} Concordance;

/* A segment is followed by a list of these, which ends with a NULL @gap. */
typedef struct {
    LacGap *gap;
    guint32 start, end;
    guint32 other_start, other_end; /* of the counterpart; both 0 without one */
} Sighting;

/* Longer segments are shown by their excerpts alone, or each line would copy them. */
#define MAX_WHOLE_SEGMENT 4096

static void sight_gaps(const LacSegment *segment, const LacCoverage *coverage, guint worker,
                       GString *out, gpointer data)
{
    const Concordance *concordance = data;
    gsize start = out->len;

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        const LacCoveredText *text = lac_coverage_text(coverage, side);
        const LacCoveredText *other = lac_coverage_text(coverage, !side);

        for (guint32 i = 0; i < text->n_gaps; i++) {
            LacGapCount count = read_gap(text, side, &text->gaps[i]);
            Sighting sighting = {
                lac_gap_index_find(concordance->index, side, count.key, count.key_length),
                text->gaps[i].byte_start, text->gaps[i].byte_end};

            if (sighting.gap == NULL)
                continue;
            if (text->n_gaps == 1 && other->n_gaps == 1) {
                sighting.other_start = other->gaps->byte_start;
                sighting.other_end = other->gaps->byte_end;
            }
            if (out->len == start)
                lac_record_put_segment(out, segment);
            lac_record_put(out, &sighting, sizeof sighting);
        }
    }
    if (out->len > start)
        lac_record_put(out, &(Sighting){0}, sizeof(Sighting));
}

static void add_line(Concordance *concordance, const LacSegment *segment, const Sighting *sighting)
{
    LacGap *gap = sighting->gap;
    const char *text = gap->side == LAC_SOURCE ? segment->source : segment->target;

    if (lac_gap_n_lines(gap) >= concordance->options.n_lines)
        return;

    LacConcordanceLine line = {segment->line,
                               lac_excerpt_cut(text, sighting->start, sighting->end)};
    if (concordance->options.whole_segments &&
        segment->source_length + segment->target_length <= MAX_WHOLE_SEGMENT) {
        line.source = g_strdup(segment->source);
        line.target = g_strdup(segment->target);
    }
    if (gap->counterpart == NULL && sighting->other_end > 0)
        gap->counterpart = g_strndup((gap->side == LAC_SOURCE ? segment->target : segment->source) +
                                         sighting->other_start,
                                     sighting->other_end - sighting->other_start);
    lac_gap_add_line(gap, line);
    concordance->n_missing--;
}

static gboolean collect_lines(const char *results, gsize length, gpointer data, GError **error)
{
    Concordance *concordance = data;

    for (const char *end = results + length; results < end;) {
        LacSegment segment = lac_record_take_segment(&results);
        Sighting sighting;

        for (lac_record_take(&results, &sighting, sizeof sighting); sighting.gap != NULL;
             lac_record_take(&results, &sighting, sizeof sighting))
            add_line(concordance, &segment, &sighting);
    }
    return concordance->n_missing > 0;
}

static gboolean find_concordance(const LacCorpus *corpus, LacGaps *gaps, LacGapOptions options,
                                 LacProgress *progress, GError **error)
{
    g_autoptr(LacGapIndex) index = lac_gap_index_new(gaps);
    Concordance concordance = {index, options};

    for (guint i = 0; i < gaps->gaps->len; i++)
        concordance.n_missing += MIN(g_array_index(gaps->gaps, LacGap, i).count, options.n_lines);
    if (concordance.n_missing == 0)
        return TRUE;

    lac_progress_begin(progress, _("Finding examples"));
    return lac_corpus_cover(corpus, sight_gaps, collect_lines, &concordance, NULL, progress, error);
}

LacGaps *lac_corpus_gaps(const LacCorpus *corpus, LacGapOptions options, LacProgress *progress,
                         GError **error)
{
    g_autoptr(LacGapCounter) counter = lac_gap_counter_new(LAC_GAP_TABLE_BYTES);
    LacTally tally;

    lac_progress_begin(progress, _("Counting gaps"));
    if (!lac_corpus_cover(corpus, count_gaps, lac_gap_counter_add, counter, &tally, progress,
                          error))
        return NULL;

    g_autoptr(LacGaps) gaps =
        lac_gap_counter_finish(counter, corpus, &tally, options.top, progress, error);
    if (gaps == NULL || !find_concordance(corpus, gaps, options, progress, error))
        return NULL;
    return g_steal_pointer(&gaps);
}

double lac_gaps_curve(const LacGaps *gaps, guint n_filled)
{
    return n_filled > 0 ? g_array_index(gaps->gaps, LacGap, n_filled - 1).coverage
                        : lac_tally_percent(&gaps->tally, 0);
}

char *lac_gaps_summarize(const LacGaps *gaps)
{
    guint count = gaps->gaps->len;

    if (count == 0)
        return g_strdup(_("There are no gaps."));
    return g_strdup_printf(
        _("Gaps listed: %'u of %'.0f. Filling them would raise coverage from %.1f%% to %.1f%%."),
        count, (double)gaps->n_distinct, lac_shown_percent(lac_gaps_curve(gaps, 0)),
        lac_shown_percent(lac_gaps_curve(gaps, count)));
}
