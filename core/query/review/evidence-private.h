/* What a lexicon says about each of its own pairs. Every figure leaves the pair itself out, so that
 * a wrong pair does not vouch for itself. It takes time and memory in proportion to the text. */
#pragma once

#include "query/review/confidence.h"

#include "query/coverage/coverage.h"

/* Each is about 0 to 1. */
typedef enum {
    LAC_SIGN_TRANSLATED,   /* the share of words that shorter pairs translate, on the worse side */
    LAC_SIGN_UNTRANSLATED, /* the share that are entries, but without their translation */
    LAC_SIGN_LIKENESS,     /* of the two spellings */
    LAC_SIGN_LENGTH,       /* how far the ratio of characters is from the usual one */
    LAC_SIGN_WORDS,        /* the same for words */
    LAC_SIGN_SYNONYMS,     /* a rival of the source and one of the target are a pair too */
    LAC_SIGN_RIVALS,       /* both sides have rivals, and no two of those are a pair */
    LAC_SIGN_MEAN_BOND,    /* how often pieces of the two sides meet in other pairs */
    LAC_SIGN_BEST_BOND,
    LAC_SIGN_WORST_BOND,
    LAC_SIGN_NOVELTY, /* the share of pieces that no other pair has */
    LAC_SIGN_FOREIGN, /* each side looks like the other's language */
    LAC_SIGN_SCORE,   /* the imported score, from -1 to 1 around the mean */
} LacSign;

#define LAC_N_SIGNS 13
#define LAC_MAX_PIECES 12

/* Sides are LAC_SOURCE and LAC_TARGET. */
typedef struct {
    guint32 id;
    guint8 status;
    guint8 clashes; /* all its words are entries, and each side has one that is not translated */
    guint8
        unbonded; /* each side has a piece that other pairs hold, but never with this other side */
    guint32 expressions[2];
    guint32 keys[2];
    float signs[LAC_N_SIGNS];
} LacStudiedPair;

typedef struct {
    guint32 characters; /* 0 for a key that no studied pair has */
    guint32 words;      /* without neutral ones */
    guint32 first_piece, n_pieces;
    /* The evidence, in nats, that it belongs to the other side's language. */
    float foreign;
    gboolean has_neutral;
} LacKeyFacts;

struct LacEvidence {
    LacSnapshot *snapshot;
    LacDirection direction;
    guint32 languages[2];

    LacStudiedPair *pairs; /* those of the direction, by id */
    guint32 n_pairs;
    LacKeyFacts *facts[2]; /* for each key */
    GArray *pieces[2];     /* hashes of the beginnings and ends of words */
};

static inline const LacKeyFacts *lac_facts_of(const LacEvidence *evidence,
                                              const LacStudiedPair *pair, guint side)
{
    return &evidence->facts[side][pair->keys[side]];
}

/* Pairs come in no order of their keys. This starts fetching those of a pair some way after @pair.
 */
static inline void lac_fetch_keys_ahead(const LacEvidence *evidence, const LacStudiedPair *pair)
{
    if (evidence->pairs + evidence->n_pairs - pair <= 16)
        return;
    for (guint side = 0; side < 2; side++) {
        const LacStrings *keys =
            lac_snapshot_base_keys(evidence->snapshot, evidence->languages[side]);
        if (MAX(pair[16].keys[side], pair[8].keys[side]) >= keys->count)
            continue;
        __builtin_prefetch(&keys->offsets[pair[16].keys[side]]);
        __builtin_prefetch(lac_strings_get(keys, pair[8].keys[side]));
        __builtin_prefetch(lac_facts_of(evidence, pair + 8, side));
    }
}

/* Calls @func for runs of the pairs, on all cores. FALSE if it is cancelled or a call fails. */
typedef gboolean (*LacRunFunc)(LacStudiedPair *first, LacStudiedPair *end, guint run, gpointer data,
                               GError **error);
guint lac_evidence_n_runs(const LacEvidence *evidence);
gboolean lac_evidence_each_run(const LacEvidence *evidence, LacRunFunc func, gpointer data,
                               LacProgress *progress, GError **error);

/* The parts of lac_evidence_gather(), each of which fills in its signs. */
void lac_weigh_languages(LacEvidence *evidence);
gboolean lac_weigh_bonds(LacEvidence *evidence, LacProgress *progress, GError **error);
gboolean lac_weigh_rivals(LacEvidence *evidence, LacProgress *progress, GError **error);
