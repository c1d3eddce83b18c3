/* An inverted index from terms to the keys that have them. A term is any 64-bit number that can be
 * computed from a key: a k-gram, the hash of a word, a phonetic code.
 *
 * Terms are hashed into lists and not stored, so a list holds every key that has the term, and now
 * and then keys that have another. Callers check what they find, as they must for k-grams anyway.
 * It takes four bytes for each term of each key, and one pass over the keys to build. */
#pragma once

#include "base/pack.h"
#include "base/progress.h"

typedef struct {
    const guint32 *starts;
    const guint32 *keys;
    guint32 n_lists;
} LacPostings;

/* Numbers of keys, ascending. */
typedef struct {
    const guint32 *keys;
    guint32 count;
} LacPostingList;

/* Fills @terms, an empty array of guint64, with those of @key. */
typedef void (*LacTermsFunc)(const char *key, gsize length, GArray *terms, gpointer data);

/* Adds the index to @pack. @keys have fewer than 2³² terms together. If not NULL, @listed receives
 * all lists as one, which lies in @pack. Calls @func for the keys in order. */
gboolean lac_postings_build(LacPack *pack, const LacStrings *keys, LacTermsFunc func, gpointer data,
                            LacPostingList *listed, LacProgress *progress,
                            GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* A view of the next arrays of @unpack, which notes any failure. */
LacPostings lac_postings_open(LacUnpack *unpack);

LacPostingList lac_postings_find(const LacPostings *postings, guint64 term);

/* Replaces the contents of @found, an array of guint32, with keys in order: all those that have
 * every one of @terms, and a few others. Takes time in the shortest list. @terms is not empty. */
void lac_postings_intersect(const LacPostings *postings, const GArray *terms, GArray *found);
