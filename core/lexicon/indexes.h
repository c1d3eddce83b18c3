/* Structures that are derived from a snapshot's base. Each is built when it is first asked for,
 * kept in the cache folder, and mapped by later processes.
 *
 * An index knows nothing of the recent edits. A query adds lac_snapshot_recent_keys() to what it
 * finds there, and checks lac_snapshot_key_flags() for keys that have gone or changed. */
#pragma once

#include "base/progress.h"
#include "lexicon/snapshot.h"

/* Define one as a static constant beside the query that uses it. */
typedef struct {
    const char *name; /* unique, and fit for a file name */
    guint version;    /* raise it whenever the block or its meaning changes */

    /* Returns a block (see base/pack.h). @base has no recent edits, and may be asked for other
     * indexes. May be called on any thread. */
    GBytes *(*build)(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                     GError **error);

    /* Returns a view of @block, which outlives it, in constant time. NULL has it rebuilt. */
    gpointer (*open)(GBytes *block);
    GDestroyNotify close;
} LacIndexKind;

/* The @languages of an index over one language. */
#define LAC_ONE_LANGUAGE(language) ((LacDirection){(language), LAC_NONE})

/* Returns the open index, which lives as long as @snapshot, or NULL on error. Blocks while it is
 * built, here or by another thread. Takes a lock, so a query asks once, not once per word. */
gconstpointer lac_snapshot_index(LacSnapshot *snapshot, const LacIndexKind *kind,
                                 LacDirection languages, LacProgress *progress,
                                 GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* The same if it is open or in the cache already; otherwise NULL, and nothing is built. */
gconstpointer lac_snapshot_ready_index(LacSnapshot *snapshot, const LacIndexKind *kind,
                                       LacDirection languages);

/* The state that the indexes describe, as a snapshot that lives as long as @snapshot. */
LacSnapshot *lac_snapshot_base(LacSnapshot *snapshot);

/* The pairs that may differ from the base's: added, changed or removed. */
LacIds lac_snapshot_recent_pairs(const LacSnapshot *snapshot);

/* A structure over the recent keys of a language that grows with them, one key at a time. */
typedef struct {
    gpointer (*create)(void);
    gpointer (*copy)(gconstpointer index);
    /* Keys come in the order of lac_snapshot_recent_keys(). */
    void (*add)(gpointer index, const char *key, gsize length);
    GDestroyNotify free;
} LacOnlineKind;

/* Returns the structure, which lives as long as @snapshot, or NULL if there are no recent keys. It
 * continues from that of an earlier snapshot, which is copied only while that one is in use. */
gconstpointer lac_snapshot_online_index(LacSnapshot *snapshot, const LacOnlineKind *kind,
                                        guint32 language);
