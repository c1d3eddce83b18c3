/* The least covered segments of a corpus. Memory is in proportion to how many are asked for. */
#pragma once

#include "query/corpus/corpus.h"

typedef struct {
    char *source;
    char *target; /* NULL if there is none */
    guint64 line;
    guint64 number;    /* its place among the segments that have words */
    guint32 n_counted; /* the words of both sides */
    guint32 n_covered;
} LacRankedSegment;

/* Returns the @top least covered segments, or with 0 all, in an array of LacRankedSegment that owns
 * them. Of two with the same share, the longer comes first, and then the earlier. Segments without
 * a word to cover are left out. */
GArray *lac_corpus_rank(const LacCorpus *corpus, guint top, LacTally *tally, LacProgress *progress,
                        GError **error);
