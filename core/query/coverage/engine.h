/* What differs between the coverage engines: the index of a language's base keys, and two searches
 * in it. Statuses, acronyms and recent edits are dealt with once, outside the engines. */
#pragma once

#include "index/suffix/suffix-tree.h"
#include "lexicon/indexes.h"
#include "query/coverage/coverage.h"

typedef struct {
    LacSpot *items;
    guint32 count;
    gsize capacity;
} LacSpotList;

void lac_spot_list_grow(LacSpotList *list);

static inline LacSpot *lac_spot_list_add(LacSpotList *list, guint32 key, guint32 key_start,
                                         guint32 key_end)
{
    if (G_UNLIKELY(list->count == list->capacity))
        lac_spot_list_grow(list);
    list->items[list->count] = (LacSpot){.key = key, .key_start = key_start, .key_end = key_end};
    return &list->items[list->count++];
}

/* Is told of a key that may hold a word. @offset is where, or LAC_NONE if the engine cannot say.
 * Returns FALSE to stop. */
typedef LacOccurrenceFunc LacHolderFunc;

struct LacCoverEngine {
    const char *name;

    /* Adds, in any order, every key that equals a stretch of @text between two boundaries. */
    const LacIndexKind *kind;
    void (*spot)(gconstpointer index, const LacStrings *keys, const LacWords *text,
                 LacSpotList *spots);

    /* Offers at least every key that has @word among its words, and more than that word. */
    const LacIndexKind *inside_kind;
    void (*offer_holders)(gconstpointer index, const char *word, gsize length, LacHolderFunc func,
                          gpointer data);

    /* The DFS timestamps of a key's node. Where it is set, they decide what is translated. */
    LacSuffixStamps (*stamps)(gconstpointer index, guint32 key);
};

extern const LacCoverEngine lac_cover_engine_trie;
extern const LacCoverEngine lac_cover_engine_suffix_tree;
extern const LacCoverEngine lac_cover_engine_suffix_array;
extern const LacCoverEngine lac_cover_engine_compact;

/* The suffix tree without its suffix links: what the paper measures as a suffix array. */
extern const LacCoverEngine lac_cover_engine_unlinked_tree;

/* The first place at or after @from where an entry can start, or else the length of the key. */
static inline guint32 lac_next_entry_start(const LacWords *text, guint32 from)
{
    while (from < text->key_length && (!text->boundaries[from] || text->key[from] == ' '))
        from++;
    return MIN(from, text->key_length);
}

/* The recent keys of a language in a suffix tree, which the suffix-tree engine can search. */
extern const LacOnlineKind lac_recent_tree_kind;

/* A suffix array over the words of the longer keys, and the search in it. */
extern const LacIndexKind lac_key_words_kind;
void lac_key_words_offer(gconstpointer index, const char *word, gsize length, LacHolderFunc func,
                         gpointer data);
