/* The base of a snapshot: every row of a lexicon in flat arrays, indexed by id, with the keys of
 * each language in order. It takes about 65 bytes a pair beside the text, and builds in linear
 * time. */
#pragma once

#include "lexicon/database-private.h"
#include "lexicon/snapshot.h"

/* The block's name in the cache. Raise the number when the layout changes. */
#define LAC_BASE_NAME "base-1"

typedef struct {
    guint32 language; /* LAC_NONE in a hole */
    guint32 key;
} LacBaseExpression;

typedef struct {
    guint32 source; /* LAC_NONE in a hole */
    guint32 target;
    guint32 status;
    guint32 origin; /* in @notes */
} LacBasePair;

typedef struct {
    double score;
    guint32 part_of_speech, note, fields; /* in @notes */
    guint32 unused;
} LacBaseDetail;

/* List i is ids[starts[i]] to ids[starts[i + 1] - 1]. */
typedef struct {
    const guint32 *starts;
    const guint32 *ids;
} LacLists;

static inline LacIds lac_lists_get(const LacLists *lists, guint32 i)
{
    return (LacIds){LAC_NONE, lists->ids + lists->starts[i], lists->ids + lists->starts[i + 1]};
}

typedef struct {
    LacFolding folding;
    LacStrings keys;
    LacLists expressions; /* of each key */
    const guint8 *flags;  /* of each key */
} LacBaseLanguage;

typedef struct {
    GBytes *block;
    LacStrings tags;
    LacBaseLanguage *languages;

    LacStrings texts;
    const LacBaseExpression *expressions;
    LacLists pairs_of;
    /* These stop after the last row that has a frequency, or a detail. */
    const guint64 *frequencies;
    gsize n_frequencies;
    const LacBaseDetail *details;
    gsize n_details;

    const LacBasePair *pairs;
    gsize pair_limit;
    guint32 n_pairs;
    LacStrings notes; /* the first is "" */

    LacStrings property_names, property_values;
} LacBase;

/* NULL if @block is no base. */
LacBase *lac_base_open(GBytes *block);
void lac_base_free(LacBase *base);
