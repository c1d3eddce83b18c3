/* What a corpus needs most: its gaps, counted by key and ranked by frequency.
 *
 * Counts are exact, and nothing but the concordance depends on the order of the segments, so the
 * counts of the shards of a corpus merge into those of the whole. Memory stays bounded however many
 * different gaps there are: see gap-counter.h. */
#pragma once

#include "query/corpus/corpus.h"
#include "query/corpus/excerpt.h"

typedef struct {
    guint64 line;
    LacExcerpt excerpt;
    char *source; /* the whole segment, if LacGapOptions asked for it */
    char *target;
} LacConcordanceLine;

typedef struct {
    char *key;
    char *text; /* of its spellings the last in code point order, which favours small letters */
    LacSide side;
    guint32 n_words;
    guint64 count;
    gboolean known;      /* it is an entry, whose translations the other side lacked */
    double coverage;     /* in percent, with this gap and all before it filled: the curve */
    GArray *concordance; /* its first occurrences, as LacConcordanceLine; NULL for none */
    /* The other side's gap in the first of these where each side has just one; otherwise NULL. */
    char *counterpart;
} LacGap;

static inline guint lac_gap_n_lines(const LacGap *gap)
{
    return gap->concordance != NULL ? gap->concordance->len : 0;
}

typedef struct {
    LacTally tally;
    guint64 n_distinct; /* all gaps, listed or not */
    GArray *gaps;       /* of LacGap: by count, then by words, then by side and key */
} LacGaps;

void lac_gaps_free(LacGaps *gaps);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacGaps, lac_gaps_free)

typedef struct {
    guint top;     /* 0 is all */
    guint n_lines; /* of concordance for each gap. They take a second reading. */
    gboolean whole_segments;
} LacGapOptions;

LacGaps *lac_corpus_gaps(const LacCorpus *corpus, LacGapOptions options, LacProgress *progress,
                         GError **error);

/* The coverage in percent with the first @n_filled listed gaps filled. */
double lac_gaps_curve(const LacGaps *gaps, guint n_filled);

/* Returns a sentence or two for people: the coverage, and what the listed gaps would add to it. */
char *lac_gaps_summarize(const LacGaps *gaps);

/* Shards (shards.c) */

/* Appends a gap as a JSON object. */
void lac_gap_to_json(GString *out, const LacCorpus *corpus, const LacGap *gap);

/* Appends the JSON object that stands on the line before the gaps of a shard, which are all listed.
 */
void lac_gaps_shard_heading(GString *out, const LacCorpus *corpus, const LacGaps *gaps);

/* Adds up the shards in @files, each a LacSegments of the lines of one or more shards. Line numbers
 * run on from shard to shard. The segments of @corpus are not read. */
LacGaps *lac_gaps_merge(const LacCorpus *corpus, const GPtrArray *files, LacGapOptions options,
                        LacProgress *progress, GError **error);
