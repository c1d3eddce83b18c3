/* Near matches: the keys that lie within a few edits of a query. Several engines find them behind
 * this one interface. All but monte-carlo find exactly what lac_distance() would.
 *
 *   engine       edits  index
 *   hash         1      words with a hole; the fastest for one edit, and has top-k
 *   parts        3      keys by their parts; the fastest for two and three edits
 *   trie         3      none: it walks the sorted keys
 *   bwt          1      the compressed permuterm index; never reads the keys
 *   las-vegas    1      the same behind a random filter
 *   monte-carlo  1      hash without the keys' text; never misses, but may add a wrong key
 *
 * Keys are sorted, distinct, not empty and valid UTF-8. An open index may be searched by many
 * threads, each with its own LacNearSearch. */
#pragma once

#include "base/pack.h"
#include "base/progress.h"
#include "text/distance.h"

#define LAC_NEAR_MAX_EDITS 3
#define LAC_NEAR_DEFAULT_RATE 0.001

/* Changes whenever the block of some engine does. */
#define LAC_NEAR_VERSION 3

typedef struct {
    /* One for each key, or NULL for all equal. lac_near_top() prefers the highest. */
    const guint32 *scores;
    /* For the randomized engines: how many wrong candidates may pass for each query, on
     * average. Below 1; 0 is LAC_NEAR_DEFAULT_RATE. */
    double false_positive_rate;
} LacNearOptions;

typedef struct {
    const char *text; /* valid UTF-8 without NUL; may be empty */
    gsize length;
    guint edits; /* from 0 to the engine's max_edits */
    LacMetric metric;
} LacNearQuery;

typedef struct {
    guint32 key;
    guint32 distance;
} LacNearMatch;

/* Valid until the next use of the search that returned them. */
typedef struct {
    const LacNearMatch *items;
    gsize count;
} LacNearMatches;

/* The buffers that queries reuse. It serves any engine and any index. */
typedef struct LacNearSearch LacNearSearch;

typedef struct {
    const char *name;
    guint max_edits;
    gboolean exact;

    /* Returns a block (see base/pack.h); @options may be NULL. NULL
     * for an engine that has no index: its open is NULL too, and it is searched with a NULL index.
     */
    GBytes *(*build)(const LacStrings *keys, const LacNearOptions *options, LacProgress *progress,
                     GError **error);

    /* Returns a view of @block in constant time, or NULL if it is none of this engine's. Free it
     * with g_free(). */
    gpointer (*open)(GBytes *block);

    /* Called through the functions below. top may be NULL. */
    void (*find)(gconstpointer index, const LacStrings *keys, LacNearSearch *search);
    void (*top)(gconstpointer index, const LacStrings *keys, LacNearSearch *search, guint count);
} LacNearEngine;

extern const LacNearEngine lac_near_hash;
extern const LacNearEngine lac_near_parts;
extern const LacNearEngine lac_near_trie;
extern const LacNearEngine lac_near_bwt; /* its index is a LacPermuterm, and any of those will do */
extern const LacNearEngine lac_near_las_vegas;
extern const LacNearEngine lac_near_monte_carlo;

/* All engines, then NULL. */
extern const LacNearEngine *const lac_near_engines[];

/* NULL if there is none of that name. */
const LacNearEngine *lac_near_engine_named(const char *name);

/* The fastest engine for so many edits, once its index is built. */
const LacNearEngine *lac_near_engine_for(guint edits);

LacNearSearch *lac_near_search_new(void);
void lac_near_search_free(LacNearSearch *search);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacNearSearch, lac_near_search_free)

/* Returns each match once, in no particular order. @index was built from @keys by @engine. */
LacNearMatches lac_near_find(LacNearSearch *search, const LacNearEngine *engine,
                             gconstpointer index, const LacStrings *keys,
                             const LacNearQuery *query);

/* Returns the @count matches of the highest scores, best first and then by key, without visiting
 * the others. @engine must have a top. */
LacNearMatches lac_near_top(LacNearSearch *search, const LacNearEngine *engine, gconstpointer index,
                            const LacStrings *keys, const LacNearQuery *query, guint count);
