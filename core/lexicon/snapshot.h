/* A lexicon at one moment. It never changes, so any number of threads may read it, and the
 * strings that it hands out live as long as it does.
 *
 * It has two layers. The base is a set of flat arrays, mapped from the cache, for some earlier
 * state. The recent edits, a few thousand at most, lie over it. The functions here answer for both
 * together; see indexes.h for structures built on the base. */
#pragma once

#include "lexicon/model.h"
#include "text/key.h"

typedef struct LacSnapshot LacSnapshot;

LacSnapshot *lac_snapshot_ref(LacSnapshot *snapshot);
void lac_snapshot_unref(LacSnapshot *snapshot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacSnapshot, lac_snapshot_unref)

/* Differs between any two states of any lexicons, copies that went separate ways included. */
guint64 lac_snapshot_state(const LacSnapshot *snapshot);

/* Languages */

guint32 lac_snapshot_n_languages(const LacSnapshot *snapshot);
const char *lac_snapshot_language(const LacSnapshot *snapshot, guint32 language);
LacFolding lac_snapshot_folding(const LacSnapshot *snapshot, guint32 language);

/* Chooses as lac_language_choose() does. LAC_NONE on error. */
guint32 lac_snapshot_find_language(const LacSnapshot *snapshot, const char *tag, GError **error);

/* Either tag may be NULL, which takes the first language that the other leaves. Fails for a
 * lexicon without languages. */
gboolean lac_snapshot_direction(const LacSnapshot *snapshot, const char *from, const char *to,
                                LacDirection *direction, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Expressions and pairs. Ids are below the limit, in the order of their making, with holes: reading
 * an id that does not exist returns FALSE. */

guint32 lac_snapshot_expression_limit(const LacSnapshot *snapshot);
gboolean lac_snapshot_expression(const LacSnapshot *snapshot, guint32 id,
                                 LacExpression *expression);

/* The spelling alone, or "" for an id that does not exist. */
const char *lac_snapshot_text(const LacSnapshot *snapshot, guint32 id);

/* The expression with exactly this spelling (see lac_spelling()), or LAC_NONE. */
guint32 lac_snapshot_find_expression(const LacSnapshot *snapshot, guint32 language,
                                     const char *spelling);

/* An expression is known unless it has pairs and all of them are rejected. */
gboolean lac_snapshot_is_known(const LacSnapshot *snapshot, guint32 expression);

/* Of all languages and statuses. */
guint32 lac_snapshot_n_pairs(const LacSnapshot *snapshot);
guint32 lac_snapshot_pair_limit(const LacSnapshot *snapshot);
gboolean lac_snapshot_pair(const LacSnapshot *snapshot, guint32 id, LacPair *pair);

/* Reads a pair with its source in direction.from. FALSE too if it links other languages. */
gboolean lac_snapshot_pair_in(const LacSnapshot *snapshot, guint32 id, LacDirection direction,
                              LacPair *pair);

/* The pair of two expressions, in either order and of any status, or LAC_NONE. */
guint32 lac_snapshot_find_pair(const LacSnapshot *snapshot, guint32 one, guint32 other);

/* Walks ids in ascending order, without allocating:
 *
 *   for (LacIds ids = lac_snapshot_pairs_of(snapshot, expression); lac_ids_next(&ids);)
 *       use(ids.id);
 */
typedef struct {
    guint32 id;
    const guint32 *next;
    const guint32 *end;
} LacIds;

static inline gboolean lac_ids_next(LacIds *ids)
{
    if (ids->next == ids->end)
        return FALSE;
    ids->id = *ids->next++;
    return TRUE;
}

static inline guint32 lac_ids_left(LacIds ids)
{
    return ids.end - ids.next;
}

/* The pairs of an expression, with every language and of every status. */
LacIds lac_snapshot_pairs_of(const LacSnapshot *snapshot, guint32 expression);

/* Keys are numbered per language: first the base's, in byte order, then the recent ones. Numbers
 * hold for this snapshot alone. Edits may have left a key without expressions. No key is empty. */

guint32 lac_snapshot_n_keys(const LacSnapshot *snapshot, guint32 language);
const LacStrings *lac_snapshot_base_keys(const LacSnapshot *snapshot, guint32 language);

/* Item i is key number i + the count of base keys. Unsorted, and none is a base key. Snapshots of
 * one lexicon over one base only ever add to the end. */
const LacStrings *lac_snapshot_recent_keys(const LacSnapshot *snapshot, guint32 language);

/* @length may be NULL. */
const char *lac_snapshot_key(const LacSnapshot *snapshot, guint32 language, guint32 key,
                             guint32 *length);
guint32 lac_snapshot_find_key(const LacSnapshot *snapshot, guint32 language, const char *key,
                              gsize length);
LacIds lac_snapshot_expressions_of(const LacSnapshot *snapshot, guint32 language, guint32 key);

typedef enum {
    LAC_KEY_PLAIN = 1 << 0,   /* has a known expression that is no acronym */
    LAC_KEY_ACRONYM = 1 << 1, /* has a known expression that is one */
    LAC_KEY_KNOWN = LAC_KEY_PLAIN | LAC_KEY_ACRONYM,
    /* Its expressions or their pairs may differ from the base's, so what an index of the base says
     * about them does not hold. */
    LAC_KEY_EDITED = 1 << 2,
} LacKeyFlags;

guint lac_snapshot_key_flags(const LacSnapshot *snapshot, guint32 language, guint32 key);

/* Properties: named strings kept with the lexicon, such as a dismissed finding. NULL if unset. */
const char *lac_snapshot_property(const LacSnapshot *snapshot, const char *name);

/* Returns the sorted names that start with @prefix, in an array that the caller frees. */
GPtrArray *lac_snapshot_list_properties(const LacSnapshot *snapshot, const char *prefix);
