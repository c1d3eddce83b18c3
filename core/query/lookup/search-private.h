/* The search of one language. The two sides of a lookup share nothing that changes, so they can run
 * on two threads. Each gathers its own best hits, which lookup.c then merges. */
#pragma once

#include "query/lookup/indexes-private.h"
#include "query/lookup/lookup.h"
#include "query/lookup/ranking.h"
#include "text/stem.h"

typedef struct {
    double cost;
    const char *text; /* of the key, which breaks ties */
    guint32 key;
    guint32 expression; /* LAC_NONE for all of the key's */
    LacMatchKind kind;
    float similarity;
} LacHit;

typedef struct {
    LacSnapshot *snapshot;
    guint32 language;
    LacFolding folding;
    const LacSoundRules *rules;
    const LacStrings *base;
    const LacStrings *recent;
    gboolean has_edits;

    /* Made when first needed. */
    const LacPlainIndex *plain;
    gconstpointer parts;
    LacStemmer *stemmer;
    struct {
        const LacNearEngine *engine;
        double rate;
        GBytes *block;
        gpointer index;
    } randomized;

    /* The present query */
    const LacLookupOptions *options;
    LacProgress *progress;
    const char *query;
    GString *key;
    LacRuler ruler;
    LacForm form;
    gboolean is_word;  /* some language has it as an entry */
    float explanation; /* the cheapest so far */
    GArray *hits;
    LacHit worst; /* of the best; its cost is infinite until there are enough */
    GError *error;

    /* Scratch */
    LacNearSearch *near;
    GArray *keys;  /* of guint32 */
    GArray *terms; /* of guint64 */
    LacWords query_words;
    LacWords words;
} LacSearch;

/* search.c */

void lac_search_init(LacSearch *search, LacSnapshot *snapshot, guint32 language);
void lac_search_clear(LacSearch *search);

void lac_search_begin(LacSearch *search, const char *query, const LacLookupOptions *options,
                      LacProgress *progress);

/* NULL on failure. Like the searches below, it then sets the search's error. */
gconstpointer lac_search_index(LacSearch *search, const LacIndexKind *kind);

/* 0 for a key that is not known. */
float lac_search_commonness(const LacSearch *search, guint32 key);

/* Whether to go on to item @i of a long loop. Sets the search's error once it is cancelled. */
static inline gboolean lac_search_goes_on(LacSearch *search, guint i)
{
    return search->error == NULL &&
           (i % 1024 != 1023 || lac_progress_check(search->progress, &search->error));
}

/* Whether a hit of this @cost and key could still be among the best. */
gboolean lac_search_may_rank(const LacSearch *search, double cost, const char *text);

/* Fills in the hit's text. Of several hits of one key, the cheapest stays. */
void lac_search_add(LacSearch *search, LacHit hit);

/* Leaves the best hits, in order. */
void lac_search_settle(LacSearch *search);

/* Spares @search the hits that could not displace one of @earlier, which wins ties. */
void lac_search_follow(LacSearch *search, LacSearch *earlier);

/* Replaces search->keys with the keys of both layers within @edits. Without an @engine it measures
 * every key. */
void lac_search_near_keys(LacSearch *search, const LacNearEngine *engine, gconstpointer index,
                          guint edits);

/* Appends every recent key to search->keys, which are candidates still to be checked. */
void lac_search_add_recent_keys(LacSearch *search);

/* Starts to load the texts of search->keys, so that their cache misses overlap. */
void lac_search_fetch_keys(const LacSearch *search);

/* Opens search->plain, and cuts the query into search->query_words. */
gboolean lac_search_begin_words(LacSearch *search);

/* After that: replaces search->keys with candidates, among them all longer keys that hold those
 * words. */
void lac_search_word_candidates(LacSearch *search);

/* plain.c: text, ranked */

gboolean lac_search_has_entry(const LacSearch *search);
void lac_search_find_plain(LacSearch *search);

/* Whether the best hit so far explains the query so badly that it is worth looking further. */
gboolean lac_search_is_stumped(const LacSearch *search);
void lac_search_find_similar(LacSearch *search);

/* completion.c: the keys that start with the query, whatever their accents. */

typedef void (*LacCompletionFunc)(LacSearch *search, guint32 key, guint accents, guint extra_bytes);
void lac_search_complete(LacSearch *search, gboolean whole_only, LacCompletionFunc func);

/* listing.c: every key that meets a condition */

void lac_search_list_near(LacSearch *search);
void lac_search_list_soundex(LacSearch *search);
void lac_search_list_pattern(LacSearch *search);
void lac_search_list_words(LacSearch *search);

/* Whether a regular expression has enough fixed letters for the following, whose query it is. */
gboolean lac_search_narrows_regex(const LacSearch *search, const char *source);
void lac_search_list_regex(LacSearch *search);

/* Fails unless the engine of @options, if it names one, can answer such a query. */
gboolean lac_check_engine(const LacLookupOptions *options, gboolean is_pattern, GError **error);
