/* The order of matches: the noisy channel. A match costs what it takes to explain the query by it,
 * less a reward for being common. Costs are roughly tenths of a natural logarithm of the odds.
 *
 * A misspelling is explained either as slips of the fingers, on the letters, or as spelling by ear,
 * on the sounds; whichever is cheaper. */
#pragma once

#include "lexicon/snapshot.h"
#include "text/slips.h"
#include "text/sounds.h"

typedef struct {
    int fingers[LAC_N_SLIPS];
    int ear[LAC_N_SLIPS];
    int by_ear;     /* the cost of spelling by ear at all */
    int ear_blend;  /* the percentage of the letters' cost that still counts then */
    int commonness; /* the reward for each unit of it, in tenths of a cost */
} LacWeights;

/* What the benchmark's job "ranking-tune" arrives at, but with by_ear and ear_blend lower: its
 * examples are nearly all slips of the fingers. */
extern const LacWeights lac_weights;

/* The number of @key if it has a known expression, or else LAC_NONE. */
guint32 lac_find_known_key(const LacSnapshot *snapshot, guint32 language, const char *key,
                           gsize length);

/* 1 + ln(1 + frequency + pairs), summed over the key's expressions: without frequencies, a word of
 * many translations passes for common. 0 for a key that is not known. */
float lac_key_commonness(const LacSnapshot *snapshot, guint32 language, guint32 key);

/* The same for every key, but reading the expressions in order, which is several times faster. */
void lac_fill_commonness(const LacSnapshot *snapshot, guint32 language, float *commonness);

/* The sum of the frequencies of the key's expressions. */
double lac_key_frequency(const LacSnapshot *snapshot, guint32 language, guint32 key);

static inline float lac_rank_cost(const LacWeights *weights, float explanation, float commonness)
{
    return explanation - commonness * weights->commonness / 10;
}

/* A key as letters and as sounds. */
typedef struct {
    LacLetters letters; /* none for a very long key */
    LacLetters sounds;  /* none if it cannot be pronounced */
} LacForm;

void lac_form_set(LacForm *form, const LacSoundRules *rules, const char *key);

/* @edits, their distance, stands in for the letters of very long keys. For a cost beyond @limit,
 * returns some number beyond it. */
int lac_misspelling_cost(const LacWeights *weights, const LacForm *typed, const LacForm *meant,
                         guint edits, int limit);
