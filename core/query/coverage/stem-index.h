/* Finds the keys of which some words are another form. A phrase is known by a hash of the stems of
 * its words and of what stands between them, so "suffix trees" and "suffix tree" hash alike.
 *
 * The index takes about 14 bytes for each key, and a search two cache misses. Keys that start or
 * end with punctuation are left out: "C" is no form of "C++". */
#pragma once

#include "lexicon/indexes.h"
#include "text/stem.h"

typedef struct LacStemIndex LacStemIndex;

/* Over LAC_ONE_LANGUAGE(). */
extern const LacIndexKind lac_stem_index_kind;

/* A search of the index and of the recent keys, for one thread at a time. */
typedef struct LacStemSearch LacStemSearch;

/* @snapshot, whose index this is, must outlive the search. */
LacStemSearch *lac_stem_search_new(const LacStemIndex *index, LacSnapshot *snapshot,
                                   guint32 language);
void lac_stem_search_free(LacStemSearch *search);

LacStemmer *lac_stem_search_stemmer(const LacStemSearch *search);

/* The hash of the phrase of one word, given by its key. */
guint64 lac_stem_search_hash(LacStemSearch *search, const char *word, gsize length);

/* The hash of @phrase followed by the text @between and by @word, which is a hash too. */
guint64 lac_stem_hash_join(guint64 phrase, const char *between, gsize length, guint64 word);

/* FALSE if no key starts with @phrase and has more words. TRUE is only likely. */
gboolean lac_stem_search_may_go_on(const LacStemSearch *search, guint64 phrase);

/* Replaces the contents of @keys, an array of guint32, with the keys of @phrase, known or not. */
void lac_stem_search_find(const LacStemSearch *search, guint64 phrase, GArray *keys);
