/* A corpus held against a lexicon: what every corpus query starts from. */
#pragma once

#include "query/corpus/runner.h"
#include "query/coverage/coverage.h"

/* Owns nothing. */
typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    LacCoverFlags flags;
    /* NULL stands for the lexicon's own pairs of several words a side, each covered by the rest. */
    LacSegments *segments;
    const LacCoverEngine *engine; /* NULL is the fastest */
} LacCorpus;

/* Words by LacSide, as LacCoveredText counts them. */
typedef struct {
    guint64 n_segments;
    guint64 n_bilingual;
    guint64 n_counted[2];
    guint64 n_covered[2];
    guint64 last_line;
} LacTally;

static inline double lac_tally_side_percent(const LacTally *tally, LacSide side)
{
    return lac_cover_percent(tally->n_covered[side], tally->n_counted[side]);
}

/* The coverage of both sides together, if @n_more further words were covered. */
double lac_tally_percent(const LacTally *tally, guint64 n_more);

static inline guint32 lac_corpus_language(const LacCorpus *corpus, LacSide side)
{
    return side == LAC_SOURCE ? corpus->direction.from : corpus->direction.to;
}

/* The tag of that language, or NULL if the lexicon has no second one. */
const char *lac_corpus_tag(const LacCorpus *corpus, LacSide side);

/* As LacVisitFunc, after a run of @coverage on the segment. */
typedef void (*LacCoveredFunc)(const LacSegment *segment, const LacCoverage *coverage, guint worker,
                               GString *out, gpointer data);

/* Covers every segment, as lac_corpus_run() visits them. A blank translation counts as none, and so
 * does any translation if the lexicon has one language. @tally may be NULL. */
gboolean lac_corpus_cover(const LacCorpus *corpus, LacCoveredFunc visit, LacCollectFunc collect,
                          gpointer data, LacTally *tally, LacProgress *progress,
                          GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Fails, and says what to give instead, unless @tally saw a translation or nothing at all. */
gboolean lac_corpus_check_bilingual(const LacCorpus *corpus, const LacTally *tally, GError **error);
