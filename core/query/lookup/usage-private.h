/* How often a language uses each word and biword, in a lexicon and in any corpora.
 *
 * The counts are a sum of layers: the index of the lexicon's base, less what the recent edits took
 * away, plus what they brought, plus the corpora. */
#pragma once

#include "base/progress.h"
#include "index/fuzzy/near.h"
#include "lexicon/snapshot.h"
#include "query/lookup/biwords.h"

typedef enum {
    LAC_LAYER_BASE,
    LAC_LAYER_REMOVED,
    LAC_LAYER_ADDED,
    LAC_LAYER_CORPUS,
    LAC_N_LAYERS
} LacLayer;

/* Start with {0}, and with the block of a corpus if there is one. */
typedef struct {
    LacBiwords layers[LAC_N_LAYERS];
    GBytes *blocks[LAC_N_LAYERS];
} LacUsage;

typedef struct {
    guint32 numbers[LAC_N_LAYERS];
    double count; /* 0 for an unknown word */
} LacUsedWord;

/* @snapshot must outlive @usage. Does nothing the second time. */
gboolean lac_usage_open(LacUsage *usage, LacSnapshot *snapshot, guint32 language,
                        LacProgress *progress, GError **error);
void lac_usage_clear(LacUsage *usage);

double lac_usage_total(const LacUsage *usage);
LacUsedWord lac_usage_word(const LacUsage *usage, const char *word, gsize length);
double lac_usage_biword(const LacUsage *usage, const LacUsedWord *first, const LacUsedWord *second);

/* Adds to @words the words of any layer within the edits of @query, each once, in order. */
void lac_usage_near(const LacUsage *usage, LacNearSearch *search, const LacNearQuery *query,
                    GPtrArray *words);
