#pragma once

#include "base/id-map.h"
#include "base/interner.h"
#include "lexicon/base-private.h"
#include "lexicon/indexes.h"
#include "lexicon/journal-private.h"

/* Rows as they are now. They hide the base's rows with the same ids. */
typedef struct {
    guint32 language; /* LAC_NONE if it is gone */
    guint32 key;
    guint32 text; /* in @strings */
    guint64 frequency;
} LacRecentExpression;

typedef struct {
    LacBasePair row; /* its strings are in @strings */
    LacBaseDetail detail;
} LacRecentPair;

/* Lists of ids that replace the base's. Snapshots share those that did not change. */
typedef struct {
    LacIdMap places;
    GPtrArray *lists; /* of GArray */
} LacRecentLists;

/* What has changed since the base. All zero where nothing has. */
typedef struct {
    guint n_rows; /* read so far; a row that was touched twice counts twice */
    LacInterner strings;

    LacIdMap expression_places;
    GArray *expressions;
    LacIdMap pair_places;
    GArray *pairs;
    GArray *pair_ids; /* ascending */

    LacInterner *keys;  /* for each language */
    LacIdMap key_flags; /* by language and key */
    LacRecentLists expressions_of;
    LacRecentLists pairs_of;

    GBytes *properties;
} LacRecent;

typedef struct LacIndexSet LacIndexSet;

struct LacSnapshot {
    guint64 state;
    LacSnapshot *parent; /* the snapshot of the base alone, or NULL if this is it */
    LacBase *base;       /* owned by that one */
    LacRecent recent;

    guint32 expression_limit, pair_limit, n_pairs;
    LacStrings property_names, property_values;

    LacIndexSet *indexes; /* if there is no parent */
    GMutex online_lock;
    GPtrArray *online;
};

/* Returns a snapshot of a base, or NULL if @block is none. Its indexes are kept if @cached. */
LacSnapshot *lac_snapshot_new(GBytes *block, guint64 state, gboolean cached);

/* Returns @earlier with the @touched rows as the database has them, or NULL if that fails. */
LacSnapshot *lac_snapshot_advance(LacSnapshot *earlier, LacDatabase *database,
                                  const LacTouched *touched, guint64 state);
void lac_recent_clear(LacRecent *recent, guint32 n_languages);

LacIndexSet *lac_index_set_new(gboolean cached);
void lac_index_set_free(LacIndexSet *set);

/* Builds for @snapshot each index that @model has open. */
gboolean lac_snapshot_warm_like(LacSnapshot *snapshot, LacSnapshot *model, LacProgress *progress,
                                GError **error);

/* Lets the new @snapshot continue the online indexes of @earlier. */
void lac_snapshot_inherit_online(LacSnapshot *snapshot, LacSnapshot *earlier);
