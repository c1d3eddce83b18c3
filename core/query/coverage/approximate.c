/* Inflected forms of entries, of one word or several. A word is tried by its Snowball stem, then as
 * Hunspell's lemma of it, and at last as a compound. */
#include "query/coverage/coverage-private.h"

/* Longer phrases are not tried, which bounds the work for each word. */
#define LONGEST_PHRASE 12

/* A stem can have dozens of entries. A hint names those that are spelled most like the text. */
#define MOST_FORMS_NAMED 3

gboolean lac_coverage_would_approximate(const LacCoverage *coverage, const LacCoverSide *side,
                                        guint32 word)
{
    LacWordState state = side->text.states[word];
    gboolean may_link = coverage->bilingual && (coverage->flags & LAC_COVER_ACCEPT_APPROXIMATE);

    return (side->text.words.words[word].flags & (LAC_WORD_UNSPACED | LAC_WORD_NEUTRAL)) == 0 &&
           (state == LAC_STATE_UNKNOWN || (state == LAC_STATE_KNOWN && may_link));
}

/* An acronym keeps its capitals when it takes an ending: LEDs. */
static gboolean has_capitals(const LacCoveredText *text, const LacSpot *spot, guint32 entry_length)
{
    const LacWord *first = &text->words.words[spot->first];
    guint32 length = text->words.words[spot->end - 1].byte_end - first->byte_start;

    return lac_is_acronym(text->text + first->byte_start, MIN(length, entry_length));
}

/* Grows with the letters that must be taken off the text and put on to get the entry. */
static guint32 unlikeness(const LacCoverSide *side, const LacSpot *spot)
{
    const char *text = side->text.words.key + spot->key_start;
    guint32 text_length = spot->key_end - spot->key_start, length, common = 0;
    const char *key = lac_snapshot_key(side->snapshot, side->text.language, spot->key, &length);

    while (common < MIN(length, text_length) && key[common] == text[common])
        common++;
    /* Entries are base forms as a rule, so putting on weighs more. */
    return text_length - common + 2 * (length - common);
}

static int compare_forms(gconstpointer a, gconstpointer b, gpointer side)
{
    return (int)unlikeness(side, a) - (int)unlikeness(side, b);
}

/* Adds a spot for each entry that words @first to @end - 1, whose hash is @phrase, are a form of.
 */
static gboolean add_forms(LacCoverage *coverage, LacCoverSide *side, guint32 first, guint32 end,
                          guint64 phrase)
{
    const LacWords *words = &side->text.words;
    LacSpot spot = {0, first, end, words->words[first].key_start, words->words[end - 1].key_end};
    guint32 count = side->spots.count;

    lac_stem_search_find(side->stems, phrase, coverage->keys);
    for (guint i = 0; i < coverage->keys->len; i++) {
        guint32 length;

        spot.key = g_array_index(coverage->keys, guint32, i);
        const char *key = lac_snapshot_key(side->snapshot, side->text.language, spot.key, &length);
        if (length == spot.key_end - spot.key_start &&
            memcmp(key, words->key + spot.key_start, length) == 0)
            continue;

        guint key_flags = lac_side_key_flags(side, spot.key);
        gboolean capitals =
            (key_flags & LAC_KEY_ACRONYM) && has_capitals(&side->text, &spot, length);
        spot.flags = LAC_SPOT_INFLECTED | (capitals ? LAC_SPOT_CAPITALS : 0) |
                     (key_flags & LAC_KEY_EDITED ? LAC_SPOT_EDITED : 0);
        if (lac_key_fits(key_flags, capitals))
            *lac_spot_list_add(&side->spots, 0, 0, 0) = spot;
    }
    if (side->spots.count > count + 1)
        g_qsort_with_data(side->spots.items + count, (int)(side->spots.count - count),
                          sizeof(LacSpot), compare_forms, side);
    return side->spots.count > count;
}

static gboolean has_entries(const LacCoverSide *side, guint64 phrase, GArray *keys)
{
    lac_stem_search_find(side->stems, phrase, keys);
    return keys->len > 0;
}

static gboolean is_entry(const char *key, gsize length, gpointer data)
{
    const LacCoverSide *side = data;
    guint32 found = lac_snapshot_find_key(side->snapshot, side->text.language, key, length);

    return found != LAC_NONE && (lac_side_key_flags(side, found) & LAC_KEY_PLAIN) != 0;
}

static guint64 hash_word(LacCoverage *coverage, LacCoverSide *side, guint32 number)
{
    const LacWord *word = &side->text.words.words[number];
    guint64 hash = lac_stem_search_hash(side->stems, side->text.words.key + word->key_start,
                                        word->key_end - word->key_start);

    if (side->text.states[number] != LAC_STATE_UNKNOWN ||
        !lac_coverage_would_approximate(coverage, side, number) ||
        has_entries(side, hash, coverage->keys))
        return hash;

    const char *lemma =
        lac_stemmer_lemma(lac_stem_search_stemmer(side->stems), side->text.text + word->byte_start,
                          word->byte_end - word->byte_start, is_entry, side);
    return lemma != NULL ? lac_stem_search_hash(side->stems, lemma, strlen(lemma)) : hash;
}

/* Tries the phrases that start at word @first and reach word @needy. Returns whether the word alone
 * is a form of some entry. */
static gboolean add_phrases(LacCoverage *coverage, LacCoverSide *side, guint32 first, guint32 needy)
{
    const LacWords *words = &side->text.words;
    const guint64 *stems = (const guint64 *)coverage->stems->data;
    guint64 phrase = stems[first];
    gboolean alone = first == needy && add_forms(coverage, side, first, first + 1, phrase);

    for (guint32 last = first + 1; last < MIN(words->n_words, first + LONGEST_PHRASE) &&
                                   lac_stem_search_may_go_on(side->stems, phrase);
         last++) {
        const LacWord *word = &words->words[last];

        phrase = lac_stem_hash_join(phrase, words->key + word[-1].key_end,
                                    word->key_start - word[-1].key_end, stems[last]);
        if (last >= needy)
            add_forms(coverage, side, first, last + 1, phrase);
    }
    return alone;
}

void lac_coverage_approximate(LacCoverage *coverage, LacCoverSide *side)
{
    guint32 n_words = side->text.words.n_words;
    guint32 hashed = 0, tried = 0; /* the words before these are done with */

    g_array_set_size(coverage->stems, n_words);
    for (guint32 needy = 0; needy < n_words; needy++) {
        if (!lac_coverage_would_approximate(coverage, side, needy))
            continue;
        tried = MAX(tried, needy + 1 - MIN(needy + 1, LONGEST_PHRASE));
        for (hashed = MAX(hashed, tried); hashed < MIN(n_words, needy + LONGEST_PHRASE); hashed++)
            g_array_index(coverage->stems, guint64, hashed) = hash_word(coverage, side, hashed);
        for (; tried < needy; tried++)
            add_phrases(coverage, side, tried, needy);
        if (!add_phrases(coverage, side, tried++, needy))
            lac_coverage_split_compound(coverage, side, needy);
    }
}

/* A word that is an entry, and links through some other form, is translated. One that is no entry
 * stays approximate, so that it goes on saying what it rests on. */
void lac_side_mark_approximate(LacCoverSide *side)
{
    guint8 *states = side->text.states;
    guint rank = 0; /* among the spots of the same words */

    for (guint32 i = 0; i < side->spots.count; i++) {
        const LacSpot *spot = &side->spots.items[i];
        gboolean translated = (spot->flags & LAC_SPOT_TRANSLATED) != 0;
        gboolean same_words =
            i > 0 && spot[-1].key_start == spot->key_start && spot[-1].key_end == spot->key_end;

        rank = same_words ? rank + 1 : 0;
        for (guint32 word = spot->first; word < spot->end; word++) {
            LacHint hint = {word, spot->key};

            if (states[word] == LAC_STATE_KNOWN && translated)
                states[word] = LAC_STATE_TRANSLATED;
            if (states[word] == LAC_STATE_UNKNOWN)
                states[word] = LAC_STATE_APPROXIMATE;
            if (states[word] == LAC_STATE_APPROXIMATE && (translated || rank < MOST_FORMS_NAMED))
                g_array_append_val(side->hints, hint);
        }
    }
}
