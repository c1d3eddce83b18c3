/* Words that stand in longer entries. The engine offers keys that may hold the word, and the
 * tokenizer decides, so that all engines agree. */
#include "query/coverage/coverage-private.h"

#include <xxhash.h>

#define MOST_NAMED 3
#define MOST_COMPARED 24 /* the shortest among so many entries are named */
#define MEMO_SLOTS 512

typedef struct {
    guint64 word; /* its hash */
    guint32 count;
    guint32 keys[MOST_NAMED], lengths[MOST_NAMED];
} Holders;

/* The answers for recent words, since the unknown words of a corpus come again and again. */
struct LacInsideMemo {
    Holders slots[MEMO_SLOTS];
};

typedef struct {
    const LacCoverSide *side;
    LacWords *entry;
    const char *word;
    guint32 length;
    gboolean spaced;
    guint32 first_key; /* what the offered numbers count from */
    guint n_compared;
    Holders *holders;
} Search;

static gboolean touches_letter(const Search *search, const char *key, guint32 offset)
{
    return search->spaced && ((offset > 0 && g_ascii_isalpha(key[offset - 1])) ||
                              g_ascii_isalpha(key[offset + search->length]));
}

static gboolean holds_word(const Search *search, const char *key, guint32 length)
{
    const LacWords *entry = search->entry;

    lac_words_split(search->entry, search->side->folding, key, length);
    for (const LacWord *word = entry->words; word < entry->words + entry->n_words; word++) {
        if (word->key_end - word->key_start == search->length &&
            memcmp(entry->key + word->key_start, search->word, search->length) == 0 &&
            !touches_letter(search, entry->key, word->key_start))
            return TRUE;
    }
    return FALSE;
}

static void keep_if_short(Holders *holders, guint32 key, guint32 length)
{
    guint32 place = holders->count;

    for (guint32 i = 0; i < holders->count; i++) {
        if (holders->keys[i] == key)
            return;
    }
    holders->count = MIN(holders->count + 1, MOST_NAMED);
    for (; place > 0 && holders->lengths[place - 1] > length; place--) {
        if (place < MOST_NAMED) {
            holders->keys[place] = holders->keys[place - 1];
            holders->lengths[place] = holders->lengths[place - 1];
        }
    }
    if (place < MOST_NAMED) {
        holders->keys[place] = key;
        holders->lengths[place] = length;
    }
}

static gboolean consider(guint32 number, guint32 offset, gpointer data)
{
    Search *search = data;
    const LacCoverSide *side = search->side;
    guint32 key = search->first_key + number, length;
    const char *text = lac_snapshot_key(side->snapshot, side->text.language, key, &length);

    if (length == search->length || (offset != LAC_NONE && touches_letter(search, text, offset)) ||
        (lac_side_key_flags(side, key) & LAC_KEY_KNOWN) == 0 || !holds_word(search, text, length))
        return TRUE;
    keep_if_short(search->holders, key, length);
    return ++search->n_compared < MOST_COMPARED;
}

static const Holders *find_holders(LacCoverage *coverage, LacCoverSide *side, const LacWord *word)
{
    const char *text = side->text.words.key + word->key_start;
    guint32 length = word->key_end - word->key_start;
    guint64 hash = XXH3_64bits_withSeed(text, length, side->left_out);
    Holders *holders = &side->memo->slots[hash % MEMO_SLOTS];
    Search search = {side,
                     &coverage->entry,
                     text,
                     length,
                     (word->flags & LAC_WORD_UNSPACED) == 0,
                     .holders = holders};

    if (holders->word == hash)
        return holders;
    *holders = (Holders){hash};
    coverage->engine->offer_holders(side->inside_index, text, length, consider, &search);
    if (side->recent != NULL) {
        search.first_key = side->keys->count;
        lac_cover_engine_suffix_tree.offer_holders(side->recent, text, length, consider, &search);
    }
    return holders;
}

void lac_coverage_find_inside(LacCoverage *coverage, LacCoverSide *side)
{
    if (side->memo == NULL)
        side->memo = g_new0(LacInsideMemo, 1);
    for (guint32 word = 0; word < side->text.words.n_words; word++) {
        if (side->text.states[word] != LAC_STATE_UNKNOWN)
            continue;

        const Holders *holders = find_holders(coverage, side, &side->text.words.words[word]);
        for (guint32 i = 0; i < holders->count; i++) {
            LacHint hint = {word, holders->keys[i]};

            g_array_append_val(side->hints, hint);
            side->text.states[word] = LAC_STATE_INSIDE;
        }
    }
}
