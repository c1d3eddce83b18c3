/* One search box. A query is a word, a misspelling, a phrase, a pattern, or a combination of these
 * (see syntax.h), and the answer is the known expressions that match it, best first.
 *
 * Invariant: an answer depends on the lexicon's content alone, not on which indexes are ready nor
 * on which entries are recent edits. A plain query needs one index, which takes a single pass over
 * the keys to build, and the k-gram index only if it finds nothing good without it.
 *
 * After Manning, Raghavan and Schütze, "Dictionaries and tolerant retrieval". */
#pragma once

#include "base/progress.h"
#include "query/lookup/match.h"
#include "text/distance.h"

typedef enum {
    LAC_LOOKUP_BEST,       /* matches of every kind; the only mode that reads the query's syntax */
    LAC_LOOKUP_SPELLING,   /* what a word may be a misspelling of: no longer entries */
    LAC_LOOKUP_CONTAINING, /* the longer entries that hold its words, the shortest first */
    LAC_LOOKUP_DISTANCE,   /* exactly the expressions within so many edits */
    LAC_LOOKUP_SOUNDEX,    /* exactly those with the same Soundex code */
} LacLookupMode;

/* {0} asks for all matches of every kind, in both languages. */
typedef struct {
    LacLookupMode mode;
    guint top;          /* 0 is all */
    gboolean from_only; /* leaves out the language that the direction leads to */
    guint edits;        /* for LAC_LOOKUP_DISTANCE */
    LacMetric metric;
    const char *engine;         /* of near.h; for patterns permuterm, kgram or scan; or NULL */
    double false_positive_rate; /* for the randomized engines; 0 is their default */
} LacLookupOptions;

/* The open indexes and the buffers for queries on one snapshot. For one thread at a time. Making
 * one costs next to nothing. */
typedef struct LacLookup LacLookup;

LacLookup *lac_lookup_new(LacSnapshot *snapshot, LacDirection direction);
void lac_lookup_free(LacLookup *lookup);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacLookup, lac_lookup_free)

typedef enum {
    LAC_PREPARE_PLAIN,    /* what every plain query needs */
    LAC_PREPARE_PATTERNS, /* what patterns and far misspellings need */
    LAC_PREPARE_MANY,     /* what pays off over many plain queries */
} LacPreparation;

/* Builds indexes ahead of the queries, which would otherwise build what they need. It changes no
 * answer. */
gboolean lac_lookup_prepare(LacLookup *lookup, LacPreparation preparation, gboolean from_only,
                            LacProgress *progress, GError **error);

/* Replaces the contents of @matches, an array of LacMatch. An empty query has none. Fails with
 * LAC_ERROR_INVALID for a query or options that make no sense, and with LAC_ERROR_LIMIT for a
 * query that is too long or a regular expression that runs away. */
gboolean lac_lookup_find(LacLookup *lookup, const char *query, const LacLookupOptions *options,
                         GArray *matches, LacProgress *progress,
                         GError **error) G_GNUC_WARN_UNUSED_RESULT;
