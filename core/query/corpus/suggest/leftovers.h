/* What is left of each segment once its translated words are taken out, cut into phrases.
 *
 * A phrase is a whole gap or a few neighbouring words of one. Only segments with something left on
 * both sides are kept, and reading stops when they have filled a fixed amount of memory. */
#pragma once

#include "base/interner.h"
#include "query/corpus/corpus.h"

/* A side with more words left over says nothing about any of them. */
#define LAC_MAX_LEFTOVER_WORDS 120

typedef enum {
    LAC_LEFTOVER_GAP = 1 << 0,      /* it is a whole gap */
    LAC_LEFTOVER_ALONE = 1 << 1,    /* it is the only gap of its side */
    LAC_LEFTOVER_ENTRY = 1 << 2,    /* the lexicon knows it, and it is no mere piece here */
    LAC_LEFTOVER_FRAGMENT = 1 << 3, /* a hyphen or an apostrophe ties it to its neighbour */
} LacLeftoverFlags;

/* One occurrence of a phrase. */
typedef struct {
    guint32 phrase;
    guint32 segment;
    guint16 byte_start, byte_end;
    guint8 first, end; /* its words, counting only those that are left over */
    guint8 position;   /* of its middle in the whole text, from 0 to 255 */
    guint8 flags;
} LacLeftover;

/* How a phrase and those around it recur together. Both shares are from 0 to 1. */
typedef struct {
    float bound;    /* of its occurrences, those in one and the same longer phrase */
    float cohesion; /* of the occurrences of its rarest word, those in this phrase; 0 for a word */
} LacPhraseTies;

typedef struct {
    LacInterner phrases; /* keys */
    GArray *counts;      /* guint32 by phrase: its occurrences */
    LacPhraseTies *ties; /* by phrase */
    GArray *leftovers;   /* LacLeftover, segment by segment */
    GArray *starts;      /* guint32 by segment, and one more: its first leftover */
    LacPool texts;       /* by segment */
} LacLeftoverSide;

typedef struct {
    LacLeftoverSide sides[2];
    GArray *lines; /* guint64 by segment */
    LacTally tally;
    gboolean partial;
} LacLeftovers;

LacLeftovers *lac_leftovers_gather(const LacCorpus *corpus, LacProgress *progress, GError **error);
void lac_leftovers_free(LacLeftovers *leftovers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacLeftovers, lac_leftovers_free)

static inline const LacLeftover *lac_leftover(const LacLeftoverSide *side, guint32 number)
{
    return &g_array_index(side->leftovers, LacLeftover, number);
}

static inline guint32 lac_leftover_start(const LacLeftoverSide *side, guint32 segment)
{
    return g_array_index(side->starts, guint32, segment);
}

static inline guint32 lac_phrase_count(const LacLeftoverSide *side, guint32 phrase)
{
    return g_array_index(side->counts, guint32, phrase);
}
