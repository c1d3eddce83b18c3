/* The default engine: one walk down the double array from each place where an entry can start.
 *
 * Where a walk ends is known only after loads that often miss the cache, so the processor cannot
 * run ahead into the next one. Most walks do get through their first word, though. So a batch of
 * walks takes those steps first, and their misses overlap. */
#include "lexicon/key-trie.h"
#include "query/coverage/engine.h"

#define BATCH 32

typedef struct {
    guint32 start, length;
    guint64 unit; /* that it has reached, or 0 if it has left the trie */
} Walk;

/* Walks towards @end, before which there is no boundary. The root is no leaf. */
LAC_WALK_INLINE Walk begin_walk(const LacDoubleArray *trie, gboolean wide, const LacWords *text,
                                guint32 start, guint32 end)
{
    const guchar *key = (const guchar *)text->key, *at = key + start;
    guint64 unit = lac_double_array_unit(trie, wide, 0);

    do {
        if (G_UNLIKELY(!lac_unit_step(trie, wide, !wide, &unit, &at, key + end)))
            return (Walk){0};
    } while (G_LIKELY(!lac_unit_has(unit, wide, LAC_UNIT_LEAF)) && at < key + end);

    const guint32 *base = (const guint32 *)trie->units + (lac_unit_value(unit, wide) << wide);
    if (lac_unit_has(unit, wide, LAC_UNIT_LEAF))
        base = trie->tails + lac_unit_value(unit, wide);
    __builtin_prefetch(base);
    return (Walk){start, at - key - start, unit};
}

static inline LacPrefixes prefixes_at(const LacDoubleArray *trie, const LacWords *text,
                                      guint32 start)
{
    return lac_prefixes(trie, text->key + start, text->key_length - start,
                        text->boundaries + start);
}

LAC_WALK_INLINE void finish_walk(const LacDoubleArray *trie, gboolean wide, const LacWords *text,
                                 Walk walk, LacSpotList *spots)
{
    guint32 start = walk.start;
    LacPrefixes rest = lac_prefixes_resume(prefixes_at(trie, text, start), walk.length, walk.unit);

    if (text->boundaries[start + walk.length] && lac_unit_has(walk.unit, wide, LAC_UNIT_FINAL))
        lac_spot_list_add(spots, lac_unit_key(trie, wide, walk.unit), start, start + walk.length);
    while (lac_prefixes_advance(&rest, wide, !wide))
        lac_spot_list_add(spots, rest.key, start, start + rest.length);
}

/* For a trie of bytes. Its units are @wide from some millions of keys on. */
LAC_WALK_INLINE void spot_in_batches(const LacDoubleArray *trie, gboolean wide,
                                     const LacWords *text, LacSpotList *spots)
{
    guint32 start = lac_next_entry_start(text, 0), word = 0;
    Walk walks[BATCH];

    while (start < text->key_length) {
        guint count = 0;

        while (count < BATCH && start < text->key_length) {
            guint32 end = start + 1;

            if (word < text->n_words && text->words[word].key_start <= start) {
                end = MAX(end, text->words[word].key_end);
                word++;
            }
            walks[count] = begin_walk(trie, wide, text, start, end);
            count += walks[count].unit != 0;
            start = lac_next_entry_start(text, end + (text->key[end] == ' '));
        }
        for (guint i = 0; i < count; i++)
            finish_walk(trie, wide, text, walks[i], spots);
    }
}

static void spot(gconstpointer index, const LacStrings *keys, const LacWords *text,
                 LacSpotList *spots)
{
    const LacDoubleArray *trie = index;

    if (trie->shape.encoding == LAC_ENCODING_UTF8 && keys->count > 1) {
        if (trie->by_bytes)
            spot_in_batches(trie, FALSE, text, spots);
        else
            spot_in_batches(trie, TRUE, text, spots);
        return;
    }
    for (guint32 start = 0; (start = lac_next_entry_start(text, start)) < text->key_length;
         start++) {
        for (LacPrefixes walk = prefixes_at(trie, text, start); lac_prefixes_next(&walk);)
            lac_spot_list_add(spots, walk.key, start, start + walk.length);
    }
}

const LacCoverEngine lac_cover_engine_trie = {
    .name = "trie",
    .kind = &lac_key_trie_kind,
    .spot = spot,
    .inside_kind = &lac_key_words_kind,
    .offer_holders = lac_key_words_offer,
};
