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
    gboolean is_word;  /* some side has it as an entry */
    float explanation; /* the cheapest so far */
    GArray *hits;
    double bound; /* a hit that costs more cannot be among the best */
    GError *error;

    /* Scratch */
    LacNearSearch *near;
    GArray *keys;  /* of guint32 */
    GArray *terms; /* of guint64 */
    LacWords query_words;
    LacWords words;
} LacSide;

/* side.c */

void lac_side_init(LacSide *side, LacSnapshot *snapshot, guint32 language);
void lac_side_clear(LacSide *side);

void lac_side_begin(LacSide *side, const char *query, const LacLookupOptions *options,
                    LacProgress *progress);

/* NULL with the side's error set on failure, as the searches below return FALSE. */
gconstpointer lac_side_index(LacSide *side, const LacIndexKind *kind);

/* 0 for a key that is not known. */
float lac_side_commonness(const LacSide *side, guint32 key);

/* Fills in the hit's text. Of several hits of one key, the cheapest stays. */
void lac_side_add(LacSide *side, LacHit hit);

/* Leaves the best hits, in order. */
void lac_side_settle(LacSide *side);

/* Replaces side->keys with the keys of both layers within @edits. Without an @engine it measures
 * every key. */
void lac_side_find_near(LacSide *side, const LacNearEngine *engine, gconstpointer index,
                        guint edits);

/* Appends every recent key to side->keys, which are candidates still to be checked. */
void lac_side_add_recent_keys(LacSide *side);

/* plain.c: text, ranked */

gboolean lac_side_has_entry(const LacSide *side);
gboolean lac_side_search_plain(LacSide *side);

/* Whether the best hit so far explains the query so badly that it is worth looking further. */
gboolean lac_side_is_stumped(const LacSide *side);
gboolean lac_side_search_similar(LacSide *side);

/* completion.c: the keys that start with the query, whatever their accents. */

typedef void (*LacCompletionFunc)(LacSide *side, guint32 key, guint accents, guint extra_bytes);
void lac_side_complete(LacSide *side, gboolean whole_only, LacCompletionFunc func);

/* listing.c: every key that meets a condition, the commonest first */

gboolean lac_side_list_near(LacSide *side);
gboolean lac_side_list_soundex(LacSide *side);
gboolean lac_side_list_pattern(LacSide *side);

/* Fails unless the engine of @options, if it names one, can answer such a query. */
gboolean lac_check_engine(const LacLookupOptions *options, gboolean is_pattern, GError **error);
