/* From a text to the entries in it: what the engine and the recent keys find, less what the
 * lexicon does not count. */
#include "query/coverage/coverage-private.h"

#include <stdlib.h>

guint lac_side_key_flags(const LacCoverSide *side, guint32 key)
{
    if (G_LIKELY(key != side->left_out_key))
        return lac_snapshot_key_flags(side->snapshot, side->text.language, key);

    guint flags = LAC_KEY_EDITED;
    LacIds ids = lac_snapshot_expressions_of(side->snapshot, side->text.language, key);
    while (lac_ids_next(&ids)) {
        const char *text = lac_snapshot_text(side->snapshot, ids.id);

        if (ids.id != side->left_out && lac_snapshot_is_known(side->snapshot, ids.id))
            flags |= lac_is_acronym(text, strlen(text)) ? LAC_KEY_ACRONYM : LAC_KEY_PLAIN;
    }
    return flags;
}

static inline guint64 place_of(const LacSpot *spot)
{
    return (guint64)spot->key_start << 32 | spot->key_end;
}

static int compare_spots(const void *a, const void *b)
{
    return (place_of(a) > place_of(b)) - (place_of(a) < place_of(b));
}

/* Engines differ in the order of a few neighbours at most, as a rule, which insertion mends
 * fastest. Past a linear number of moves the library takes over. */
static void sort_spots(LacSpotList *spots)
{
    gsize moves_left = (gsize)spots->count * 8;

    for (guint32 i = 1; i < spots->count; i++) {
        if (G_LIKELY(place_of(&spots->items[i - 1]) < place_of(&spots->items[i])))
            continue;

        LacSpot spot = spots->items[i];
        guint32 to = i;
        for (; to > 0 && place_of(&spots->items[to - 1]) > place_of(&spot); to--)
            spots->items[to] = spots->items[to - 1];
        spots->items[to] = spot;
        if (i - to > moves_left) {
            qsort(spots->items, spots->count, sizeof(LacSpot), compare_spots);
            return;
        }
        moves_left -= i - to;
    }
}

/* Finds each spot's words, and drops it unless an expression of its key fits them. */
static void keep_entries(LacCoverSide *side)
{
    const LacWord *words = side->text.words.words;
    guint32 n_words = side->text.words.n_words;
    guint32 first = 0, end = 0, kept = 0, start = LAC_NONE, seen = 0;

    /* In a loop of their own, the cache misses of these reads overlap. */
    for (guint32 i = 0; i < side->spots.count; i++)
        side->spots.items[i].flags = lac_side_key_flags(side, side->spots.items[i].key);
    for (guint32 i = 0; i < side->spots.count; i++) {
        LacSpot spot = side->spots.items[i];
        guint key_flags = spot.flags;

        if (spot.key_start != start) {
            start = spot.key_start;
            while (first < n_words && words[first].key_start < start)
                first++;
            end = first;
            seen = 0;
        }
        for (; end < n_words && words[end].key_end <= spot.key_end; end++)
            seen |= words[end].flags;

        gboolean capitals = (seen & LAC_WORD_LOWERCASE) == 0;
        spot.first = first;
        spot.end = end;
        spot.flags =
            (capitals ? LAC_SPOT_CAPITALS : 0) | (key_flags & LAC_KEY_EDITED ? LAC_SPOT_EDITED : 0);
        side->spots.items[kept] = spot;
        kept += lac_key_fits(key_flags, capitals);
    }
    side->spots.count = kept;
}

void lac_side_spot(LacCoverSide *side, const LacCoverEngine *engine)
{
    LacCoveredText *text = &side->text;

    lac_words_split(&text->words, side->folding, text->text, text->length);
    side->spots.count = 0;
    engine->spot(side->index, side->keys, &text->words, &side->spots);
    if (side->recent != NULL) {
        guint32 first = side->spots.count;

        lac_cover_engine_suffix_tree.spot(side->recent, NULL, &text->words, &side->spots);
        for (guint32 i = first; i < side->spots.count; i++)
            side->spots.items[i].key += side->keys->count;
    }
    sort_spots(&side->spots);
    keep_entries(side);
    text->n_exact_spots = side->spots.count;
}
