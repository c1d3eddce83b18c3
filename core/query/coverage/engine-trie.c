/* The default engine: one walk down the double array from each place where an entry can start. */
#include "lexicon/key-trie.h"
#include "query/coverage/engine.h"

static inline void spot_from(const LacDoubleArray *trie, const LacWords *text, guint32 start,
                             LacSpotList *spots)
{
    LacPrefixes walk =
        lac_prefixes(trie, text->key + start, text->key_length - start, text->boundaries + start);

    while (lac_prefixes_next(&walk))
        lac_spot_list_add(spots, walk.key, start, start + walk.length);
}

static void spot(gconstpointer index, const LacStrings *keys, const LacWords *text,
                 LacSpotList *spots)
{
    const LacWord *word = text->words;
    const LacWord *last = word + text->n_words;

    /* Leaps over the words, so that only what lies between them is read twice. */
    for (guint32 start = 0; (start = lac_next_entry_start(text, start)) < text->key_length;) {
        spot_from(index, text, start, spots);
        if (word < last && word->key_start <= start) {
            start = MAX(word->key_end, start + 1);
            start += text->key[start] == ' ';
            word++;
        } else {
            start++;
        }
    }
}

const LacCoverEngine lac_cover_engine_trie = {
    .name = "trie",
    .kind = &lac_key_trie_kind,
    .spot = spot,
    .inside_kind = &lac_key_words_kind,
    .offer_holders = lac_key_words_offer,
};
