/* Counts gaps exactly in bounded memory. When its table is full, the counts go to a temporary file
 * in parts, by their hashes, and at the end one part at a time is added up. */
#pragma once

#include "base/interner.h"
#include "query/corpus/gaps.h"

/* A table of this many bytes holds about 400,000 gaps. */
#define LAC_GAP_TABLE_BYTES (32U << 20)

typedef struct LacGapCounter LacGapCounter;

LacGapCounter *lac_gap_counter_new(gsize table_bytes);
void lac_gap_counter_free(LacGapCounter *counter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacGapCounter, lac_gap_counter_free)

/* Neither string need end in a NUL. */
typedef struct {
    const char *key;
    const char *text;
    guint32 key_length;
    guint32 text_length;
    guint32 side;
    guint32 n_words;
    guint64 count;
} LacGapCount;

/* Appends @count to a list of records. */
void lac_gap_count_put(GString *records, const LacGapCount *count);

/* Adds such records to @data, a LacGapCounter. It is a LacCollectFunc. */
gboolean lac_gap_counter_add(const char *records, gsize length, gpointer data, GError **error);

/* Returns the @top gaps, or with 0 all, without their concordance. Only freeing may follow. */
LacGaps *lac_gap_counter_finish(LacGapCounter *counter, const LacCorpus *corpus,
                                const LacTally *tally, guint top, LacProgress *progress,
                                GError **error);

/* Gives @gap one more line of concordance, which it takes over. */
void lac_gap_add_line(LacGap *gap, LacConcordanceLine line);

/* Finds the listed gaps by their keys. */
typedef struct LacGapIndex LacGapIndex;

LacGapIndex *lac_gap_index_new(LacGaps *gaps);
void lac_gap_index_free(LacGapIndex *index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacGapIndex, lac_gap_index_free)

/* NULL if it is not listed. */
LacGap *lac_gap_index_find(const LacGapIndex *index, LacSide side, const char *key, gsize length);
