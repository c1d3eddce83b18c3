/* A plain query. Each way in which a key can match proposes its own candidates and says what they
 * cost (see ranking.h); a key that matches in several ways keeps the cheapest. */
#include "query/lookup/side-private.h"

#include "index/kgram/kgram.h"
#include "query/lookup/scan.h"

/* No commonness makes up for these. */
#define COST_EXACT (-2000)
#define COST_ACCENTS (-1000)

#define COST_COMPLETION 62
#define COST_WORDS 80
#define COST_WORDS_APART 110
#define COST_LONGER 14 /* times the logarithm of the bytes that the query lacks */
#define COST_LEMMA 66
#define COST_OTHER_FORM 90
#define COST_PER_ENDING_EDIT 3
#define COST_SIMILAR 160
#define COST_DISSIMILAR 300 /* times the share of bigrams that differ */

/* Whoever types an entry is less likely to have meant another than to want those that hold it. */
#define COST_MISSPELLED_ENTRY 50

/* While some match is cheaper than this, words with other consonants are not tried. */
#define COST_CONVINCING 60

/* A word that only sounds like the query must cost less than this, and so much for each letter. */
#define COST_FAR_SOUND 110
#define COST_FAR_SOUND_PER_LETTER 10

#define COST_STUMPED 170

#define MIN_LETTERS_FOR_TWO_EDITS 4
#define MIN_LETTERS_FOR_SIMILAR 4
#define MIN_SIMILARITY 0.2
#define MAX_SOUND_LENGTH_DIFFERENCE 4

#define MIN_STEM 2   /* characters */
#define SHORT_STEM 3 /* characters */
#define MAX_ENDING 8 /* bytes */

static void offer(LacSide *side, guint32 key, LacMatchKind kind, float explanation, float share)
{
    float commonness = lac_side_commonness(side, key);

    if (commonness == 0)
        return;
    side->explanation = MIN(side->explanation, explanation);
    lac_side_add(side, (LacHit){.cost = lac_rank_cost(&lac_weights, explanation, commonness),
                                .key = key,
                                .expression = LAC_NONE,
                                .kind = kind,
                                .similarity = share});
}

static const char *text_of(const LacSide *side, guint32 key, guint32 *length)
{
    return lac_snapshot_key(side->snapshot, side->language, key, length);
}

static guint32 candidate(const LacSide *side, guint i)
{
    return g_array_index(side->keys, guint32, i);
}

static gboolean is_known(const LacSide *side, guint32 key)
{
    return key != LAC_NONE &&
           (lac_snapshot_key_flags(side->snapshot, side->language, key) & LAC_KEY_KNOWN) != 0;
}

static guint32 find_key(const LacSide *side, const char *text, gsize length)
{
    return lac_snapshot_find_key(side->snapshot, side->language, text, length);
}

gboolean lac_side_has_entry(const LacSide *side)
{
    return is_known(side, find_key(side, side->key->str, side->key->len));
}

static float cost_of_length(guint extra_bytes)
{
    return COST_LONGER * logf(MAX(extra_bytes, 1));
}

static void offer_completion(LacSide *side, guint32 key, guint accents, guint extra_bytes)
{
    int cost = accents * lac_weights.fingers[LAC_SLIP_ACCENT];

    if (extra_bytes > 0)
        offer(side, key, LAC_MATCH_PREFIX, COST_COMPLETION + cost + cost_of_length(extra_bytes), 0);
    else if (accents > 0)
        offer(side, key, LAC_MATCH_ACCENTS, COST_ACCENTS + cost, 0);
    else
        offer(side, key, LAC_MATCH_EXACT, COST_EXACT, 0);
}

/* Entries that hold the query's words */

static gboolean holds_all_words(const LacWords *entry, const LacWords *query)
{
    for (guint32 i = 0; i < query->n_words; i++) {
        const LacWord *wanted = &query->words[i];
        guint32 length = wanted->key_end - wanted->key_start;
        gboolean found = FALSE;

        for (guint32 j = 0; j < entry->n_words && !found; j++) {
            const LacWord *word = &entry->words[j];

            found = word->key_end - word->key_start == length &&
                    memcmp(entry->key + word->key_start, query->key + wanted->key_start, length) == 0;
        }
        if (!found || (wanted->flags & LAC_WORD_UNSPACED))
            return FALSE;
    }
    return TRUE;
}

static void offer_containing(LacSide *side)
{
    if (side->query_words.n_words == 0)
        return;
    lac_word_terms(&side->query_words, side->terms);
    lac_postings_intersect(&side->plain->postings, side->terms, side->keys);
    lac_side_add_recent_keys(side);
    for (guint i = 0; i < side->keys->len; i++) {
        guint32 key = candidate(side, i);
        guint32 length = 0;
        const char *text = text_of(side, key, &length);
        float longer = cost_of_length(length - MIN(length, side->key->len));

        if (length < side->key->len ||
            lac_rank_cost(&lac_weights, COST_WORDS + longer, lac_side_commonness(side, key)) >
                side->bound)
            continue;
        if (lac_key_holds_words(&side->words, side->folding, text, length, side->key->str))
            offer(side, key, LAC_MATCH_WORDS, COST_WORDS + longer, 0);
        else if (side->words.n_words > 1 && holds_all_words(&side->words, &side->query_words))
            offer(side, key, LAC_MATCH_WORDS, COST_WORDS_APART + longer, 0);
    }
}

/* Inflected forms */

static gboolean is_entry(const char *key, gsize length, gpointer side)
{
    return is_known(side, find_key(side, key, length));
}

static void offer_form(LacSide *side, guint32 key)
{
    guint32 length = 0;
    const char *text = text_of(side, key, &length);
    guint edits = lac_ruler_measure(&side->ruler, text, length, MAX_ENDING);

    offer(side, key, LAC_MATCH_INFLECTED,
          (length < side->key->len ? COST_LEMMA : COST_OTHER_FORM) + COST_PER_ENDING_EDIT * edits,
          0);
}

/* Stemmers cut endings off, so the forms of a word start much as its stem does, and lie together
 * among the sorted keys. That spares an index of stems, which takes long to build. */
static void offer_same_stem(LacSide *side)
{
    gsize stem_length = 0;
    const char *own = lac_stemmer_stem(side->stemmer, side->key->str, side->key->len, &stem_length);
    g_autofree char *stem = g_strndup(own, stem_length);
    glong letters = g_utf8_strlen(stem, -1);

    if (letters < MIN_STEM)
        return;

    /* The stem of "carry" is "carri". */
    gsize start = g_utf8_offset_to_pointer(stem, letters - (letters > SHORT_STEM)) - stem;
    guint32 first = 0;
    guint32 end = 0;

    lac_strings_prefix_range(side->base, stem, start, &first, &end);
    g_array_set_size(side->keys, 0);
    for (guint32 key = first; key < end; key++) {
        if (lac_strings_length(side->base, key) <= stem_length + MAX_ENDING)
            g_array_append_val(side->keys, key);
    }
    lac_side_add_recent_keys(side);
    for (guint i = 0; i < side->keys->len; i++) {
        guint32 length = 0;
        const char *text = text_of(side, candidate(side, i), &length);
        gsize other_length = 0;

        if (length > stem_length + MAX_ENDING || strncmp(text, stem, start) != 0 ||
            memchr(text, ' ', length) != NULL)
            continue;

        const char *other = lac_stemmer_stem(side->stemmer, text, length, &other_length);
        if (other_length == stem_length && memcmp(other, stem, stem_length) == 0)
            offer_form(side, candidate(side, i));
    }
}

static void offer_inflected(LacSide *side)
{
    if (side->query_words.n_words != 1)
        return;
    if (side->stemmer == NULL)
        side->stemmer = lac_stemmer_new(lac_snapshot_language(side->snapshot, side->language));
    offer_same_stem(side);

    const char *lemma = side->is_word ? NULL : lac_stemmer_lemma(side->stemmer, side->query, strlen(side->query), is_entry, side);
    if (lemma != NULL)
        offer_form(side, find_key(side, lemma, strlen(lemma)));
}

/* Misspellings */

static guint edit_limit(const LacSide *side)
{
    return side->ruler.length >= MIN_LETTERS_FOR_TWO_EDITS ? 2 : side->ruler.length > 1;
}

static int cost_of_misspelling(LacSide *side, const char *text, guint edits)
{
    LacForm meant;

    lac_form_set(&meant, side->rules, text);
    return lac_misspelling_cost(&lac_weights, &side->form, &meant, edits);
}

static int cost_of_doubt(const LacSide *side)
{
    return side->is_word ? COST_MISSPELLED_ENTRY : 0;
}

static void offer_near(LacSide *side)
{
    guint limit = edit_limit(side);

    lac_side_find_near(side, side->parts != NULL ? &lac_near_parts : &lac_near_trie, side->parts,
                       limit);
    for (guint i = 0; i < side->keys->len; i++) {
        guint32 length = 0;
        const char *text = text_of(side, candidate(side, i), &length);
        guint edits = lac_ruler_measure(&side->ruler, text, length, limit);

        offer(side, candidate(side, i), LAC_MATCH_EDITS,
              cost_of_misspelling(side, text, edits) + cost_of_doubt(side), 0);
    }
}

static gboolean holds_term(const GArray *terms, guint64 term)
{
    for (guint i = 0; i < terms->len; i++) {
        if (g_array_index(terms, guint64, i) == term)
            return TRUE;
    }
    return FALSE;
}

/* Offers the words whose skeleton is among side->terms. */
static void offer_skeletons(LacSide *side)
{
    int too_far = COST_FAR_SOUND + COST_FAR_SOUND_PER_LETTER * side->ruler.length;
    guint limit = edit_limit(side);

    g_array_set_size(side->keys, 0);
    for (guint i = 0; i < side->terms->len; i++) {
        LacPostingList list =
            lac_postings_find(&side->plain->postings, g_array_index(side->terms, guint64, i));

        g_array_append_vals(side->keys, list.keys, list.count);
    }
    lac_side_add_recent_keys(side);
    for (guint i = 0; i < side->keys->len; i++) {
        guint32 length = 0;
        const char *text = text_of(side, candidate(side, i), &length);
        char sounds[LAC_MAX_SOUNDS + 1];

        if (ABS((int)length - (int)side->key->len) > MAX_SOUND_LENGTH_DIFFERENCE ||
            lac_sounds(side->rules, text, sounds) == 0 ||
            !holds_term(side->terms, lac_skeleton(sounds)) ||
            lac_ruler_measure(&side->ruler, text, length, limit) <= limit)
            continue;

        int cost = cost_of_misspelling(side, text, limit + 1);
        if (cost < too_far)
            offer(side, candidate(side, i), LAC_MATCH_SOUND, cost + cost_of_doubt(side), 0);
    }
}

static void offer_sounding(LacSide *side)
{
    char sounds[LAC_MAX_SOUNDS + 1];

    lac_sounds(side->rules, side->key->str, sounds);

    guint64 skeleton = lac_skeleton(sounds);
    if (skeleton == 0 || side->ruler.length <= 2)
        return;
    g_array_set_size(side->terms, 0);
    g_array_append_val(side->terms, skeleton);
    offer_skeletons(side);
    if (side->is_word || side->explanation < COST_CONVINCING)
        return;
    g_array_set_size(side->terms, 0);
    lac_skeleton_add_variants(skeleton, side->terms);
    offer_skeletons(side);
}

gboolean lac_side_search_plain(LacSide *side)
{
    gboolean longer_too = side->options->mode == LAC_LOOKUP_BEST;

    if (side->plain == NULL && (side->plain = lac_side_index(side, &lac_plain_index_kind)) == NULL)
        return FALSE;
    lac_form_set(&side->form, side->rules, side->key->str);
    lac_words_split(&side->query_words, side->folding, side->key->str, side->key->len);

    lac_side_complete(side, !longer_too, offer_completion);
    offer_inflected(side);
    offer_near(side);
    if (!lac_progress_check(side->progress, &side->error))
        return FALSE;
    offer_sounding(side);
    if (longer_too)
        offer_containing(side);
    return TRUE;
}

gboolean lac_side_is_stumped(const LacSide *side)
{
    return side->explanation >= COST_STUMPED && side->ruler.length >= MIN_LETTERS_FOR_SIMILAR;
}

gboolean lac_side_search_similar(LacSide *side)
{
    const LacPostings *index = lac_side_index(side, &lac_kgram_index_kind);

    if (index == NULL)
        return FALSE;

    g_autoptr(LacResemblance) resemblance = lac_resemblance_new(side->key->str);
    lac_resemblance_candidates(resemblance, index, side->base, side->keys);
    lac_side_add_recent_keys(side);
    for (guint i = 0; i < side->keys->len; i++) {
        guint32 key = candidate(side, i);
        double similarity = lac_resemblance_measure(resemblance, text_of(side, key, NULL));

        if (similarity >= MIN_SIMILARITY)
            offer(side, key, LAC_MATCH_SIMILAR, COST_SIMILAR + COST_DISSIMILAR * (1 - similarity),
                  similarity);
    }
    return TRUE;
}
