/* A plain query. Each way in which a key can match proposes its own candidates and says what they
 * cost (see ranking.h); a key that matches in several ways keeps the cheapest. */
#include "query/lookup/search-private.h"

#include "index/kgram/kgram.h"
#include "query/lookup/scan.h"

/* No commonness makes up for these. */
#define COST_EXACT (-2000)
#define COST_ACCENTS (-1000)

#define COST_COMPLETION 62
#define COST_WORDS 80
#define COST_WORDS_APART 110
#define COST_LONGER 14 /* times the logarithm of the bytes that the query lacks */
#define COST_LEMMA 50
#define COST_OTHER_FORM 75
#define COST_PER_ENDING_EDIT 3
/* Were the form of a very common word right, the lexicon would probably have it. */
#define COST_PER_LEMMA_COMMONNESS 2
#define COST_SIMILAR 220
#define COST_DISSIMILAR 300 /* times the share of bigrams that differ */

/* Whoever types an entry is less likely to have meant another than to want those that hold it. */
#define COST_MISSPELLED_ENTRY 50

/* While some match is cheaper than this, words with other consonants are not tried. */
#define COST_CONVINCING 60

/* A word that only sounds like the query must cost less than this, and so much for each letter. */
#define COST_FAR_SOUND 110
#define COST_FAR_SOUND_PER_LETTER 10

#define COST_STUMPED 150

#define MIN_LETTERS_FOR_TWO_EDITS 4
#define MIN_LETTERS_FOR_SIMILAR 4
#define MAX_TIMES_LONGER 8 /* for a key that is similar */
#define MIN_SIMILARITY 0.2
#define MIN_SIMILARITY_OF_MISSPELLING 0.3
#define MAX_SOUND_LENGTH_DIFFERENCE 4

#define MIN_STEM 2   /* characters */
#define SHORT_STEM 3 /* characters */
#define MAX_ENDING 8 /* bytes */

static void offer(LacSearch *search, guint32 key, LacMatchKind kind, float explanation, float share)
{
    float commonness = lac_search_commonness(search, key);

    if (commonness == 0)
        return;
    search->explanation = MIN(search->explanation, explanation);
    lac_search_add(search, (LacHit){.cost = lac_rank_cost(&lac_weights, explanation, commonness),
                                    .key = key,
                                    .expression = LAC_NONE,
                                    .kind = kind,
                                    .similarity = share});
}

static const char *text_of(const LacSearch *search, guint32 key, guint32 *length)
{
    return lac_snapshot_key(search->snapshot, search->language, key, length);
}

static guint32 candidate(const LacSearch *search, guint i)
{
    return g_array_index(search->keys, guint32, i);
}

static guint32 find_key(const LacSearch *search, const char *text, gsize length)
{
    return lac_find_known_key(search->snapshot, search->language, text, length);
}

gboolean lac_search_has_entry(const LacSearch *search)
{
    return find_key(search, search->key->str, search->key->len) != LAC_NONE;
}

static float cost_of_length(guint extra_bytes)
{
    return COST_LONGER * logf(MAX(extra_bytes, 1));
}

static void offer_completion(LacSearch *search, guint32 key, guint accents, guint extra_bytes)
{
    int cost = accents * lac_weights.fingers[LAC_SLIP_ACCENT];

    if (extra_bytes > 0)
        offer(search, key, LAC_MATCH_PREFIX, COST_COMPLETION + cost + cost_of_length(extra_bytes),
              0);
    else if (accents > 0)
        offer(search, key, LAC_MATCH_ACCENTS, COST_ACCENTS + cost, 0);
    else
        offer(search, key, LAC_MATCH_EXACT, COST_EXACT, 0);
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

            found =
                word->key_end - word->key_start == length &&
                memcmp(entry->key + word->key_start, query->key + wanted->key_start, length) == 0;
        }
        if (!found || (wanted->flags & LAC_WORD_UNSPACED))
            return FALSE;
    }
    return TRUE;
}

static void offer_containing(LacSearch *search)
{
    if (search->query_words.n_words == 0)
        return;
    lac_search_word_candidates(search);
    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++) {
        guint32 key = candidate(search, i);
        guint32 length = 0;
        const char *text = text_of(search, key, &length);
        float longer = cost_of_length(length - MIN(length, search->key->len));

        if (length < search->key->len || strcmp(text, search->key->str) == 0 ||
            ((search->explanation < COST_STUMPED || COST_WORDS + longer >= COST_STUMPED) &&
             !lac_search_may_rank(search,
                                  lac_rank_cost(&lac_weights, COST_WORDS + longer,
                                                lac_search_commonness(search, key)),
                                  text)))
            continue;
        if (lac_key_holds_words(&search->words, search->folding, text, length, search->key->str))
            offer(search, key, LAC_MATCH_WORDS, COST_WORDS + longer, 0);
        else if (search->words.n_words > 1 && holds_all_words(&search->words, &search->query_words))
            offer(search, key, LAC_MATCH_WORDS, COST_WORDS_APART + longer, 0);
    }
}

/* Inflected forms */

static gboolean is_entry(const char *key, gsize length, gpointer search)
{
    return find_key(search, key, length) != LAC_NONE;
}

/* Returns whether the key is known. One that @is_stem is likelier than the nearest form. */
static gboolean offer_form(LacSearch *search, guint32 key, gboolean is_stem)
{
    guint32 length = 0;
    const char *text = text_of(search, key, &length);
    guint edits = is_stem ? 0 : lac_ruler_measure(&search->ruler, text, length, MAX_ENDING);

    offer(search, key, LAC_MATCH_INFLECTED,
          (length < search->key->len ? COST_LEMMA : COST_OTHER_FORM) +
              COST_PER_ENDING_EDIT * edits +
              COST_PER_LEMMA_COMMONNESS * lac_search_commonness(search, key),
          0);
    return lac_search_commonness(search, key) > 0;
}

/* Stemmers cut endings off, so the forms of a word start much as its stem does, and lie together
 * among the sorted keys. That spares an index of stems, which takes long to build. */
static gboolean offer_same_stem(LacSearch *search)
{
    gsize stem_length = 0;
    const char *own =
        lac_stemmer_stem(search->stemmer, search->key->str, search->key->len, &stem_length);
    g_autofree char *stem = g_strndup(own, stem_length);
    glong letters = g_utf8_strlen(stem, -1);
    gboolean found = FALSE;

    if (letters < MIN_STEM)
        return FALSE;

    /* The stem of "carry" is "carri". */
    gsize start = g_utf8_offset_to_pointer(stem, letters - (letters > SHORT_STEM)) - stem;
    guint32 first = 0;
    guint32 end = 0;

    lac_strings_prefix_range(search->base, stem, start, &first, &end);
    g_array_set_size(search->keys, 0);
    for (guint32 key = first; key < end; key++) {
        if (lac_strings_length(search->base, key) <= stem_length + MAX_ENDING)
            g_array_append_val(search->keys, key);
    }
    lac_search_add_recent_keys(search);
    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++) {
        guint32 length = 0;
        const char *text = text_of(search, candidate(search, i), &length);
        gsize other_length = 0;

        if (length > stem_length + MAX_ENDING || strncmp(text, stem, start) != 0 ||
            memchr(text, ' ', length) != NULL)
            continue;

        const char *other = lac_stemmer_stem(search->stemmer, text, length, &other_length);
        if (other_length == stem_length && memcmp(other, stem, stem_length) == 0)
            found |= offer_form(search, candidate(search, i), length == stem_length);
    }
    return found;
}

static void offer_inflected(LacSearch *search)
{
    if (search->query_words.n_words != 1)
        return;
    if (search->stemmer == NULL)
        search->stemmer =
            lac_stemmer_new(lac_snapshot_language(search->snapshot, search->language));
    if (offer_same_stem(search) || search->is_word)
        return;

    const char *lemma =
        lac_stemmer_lemma(search->stemmer, search->query, strlen(search->query), is_entry, search);
    if (lemma != NULL)
        offer_form(search, find_key(search, lemma, strlen(lemma)), FALSE);
}

/* Misspellings */

static guint edit_limit(const LacSearch *search)
{
    return search->ruler.length >= MIN_LETTERS_FOR_TWO_EDITS ? 2 : search->ruler.length > 1;
}

static int cost_of_misspelling(LacSearch *search, const char *text, guint edits, int limit)
{
    LacForm meant;

    lac_form_set(&meant, search->rules, text);
    return lac_misspelling_cost(&lac_weights, &search->form, &meant, edits, limit);
}

static int cost_of_doubt(const LacSearch *search)
{
    return search->is_word ? COST_MISSPELLED_ENTRY : 0;
}

/* Offers @key as what the query misspells, if the slips from its @word cost @most at most. They are
 * weighed only as far as the key could rank, or could change how well the query is explained. */
static void offer_misspelled(LacSearch *search, guint32 key, LacMatchKind kind, const char *word,
                             guint edits, float surcharge, int most)
{
    if (!isinf(search->worst.cost)) {
        double useful =
            search->worst.cost - lac_rank_cost(&lac_weights, 0, lac_search_commonness(search, key));

        if (!search->is_word && search->explanation >= COST_CONVINCING)
            useful =
                MAX(useful, search->explanation >= COST_STUMPED ? COST_STUMPED : COST_CONVINCING);
        most = MIN(most, (int)(useful - surcharge + 1));
    }
    if (most < 0)
        return;

    int cost = cost_of_misspelling(search, word, edits, most);
    if (cost <= most)
        offer(search, key, kind, cost + surcharge, 0);
}

static void offer_near(LacSearch *search)
{
    guint limit = edit_limit(search);

    if (search->parts != NULL) {
        lac_search_near_keys(search, &lac_near_parts, search->parts, limit);
    } else {
        lac_bags_candidates(&search->plain->bags, search->key->str, limit, search->keys);
        lac_search_add_recent_keys(search);
    }
    lac_search_fetch_keys(search);
    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++) {
        guint32 length = 0;
        const char *text = text_of(search, candidate(search, i), &length);
        guint edits = lac_ruler_measure(&search->ruler, text, length, limit);

        if (edits <= limit)
            offer_misspelled(search, candidate(search, i), LAC_MATCH_EDITS, text, edits,
                             cost_of_doubt(search), G_MAXINT);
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

static gboolean wants_phrases(const LacSearch *search)
{
    return !search->is_word && search->options->mode == LAC_LOOKUP_BEST;
}

/* Words with other consonants have to have some letters in common. */
static guint most_edits_by_sound(const LacSearch *search, guint word_length, gboolean is_variant)
{
    return MAX(search->ruler.length, word_length) * (is_variant ? 5 : 6) / 6;
}

/* Offers @key if its main word has a skeleton in search->terms. */
static void offer_by_sound(LacSearch *search, guint32 key, gboolean is_variant)
{
    guint32 length = 0;
    const char *text = text_of(search, key, &length);
    char word[LAC_MAX_SOUNDS + 1];
    char sounds[LAC_MAX_SOUNDS + 1];

    if (length + MAX_SOUND_LENGTH_DIFFERENCE < search->key->len || !lac_main_word(text, word))
        return;

    guint word_length = strlen(word);
    gboolean is_phrase = word_length < length;
    if (word_length > search->key->len + MAX_SOUND_LENGTH_DIFFERENCE ||
        (is_phrase && !wants_phrases(search)))
        return;

    guint most_edits = most_edits_by_sound(search, word_length, is_variant);
    guint edits = lac_ruler_measure(&search->ruler, word, word_length, most_edits);
    if (is_phrase ? edits > edit_limit(search) : edits <= edit_limit(search) || edits > most_edits)
        return;
    lac_sounds(search->rules, word, sounds);
    if (!holds_term(search->terms, lac_skeleton(sounds)))
        return;
    if (is_phrase)
        offer_misspelled(search, key, edits == 0 ? LAC_MATCH_WORDS : LAC_MATCH_NEAR_WORD, word,
                         edits, cost_of_length(length - word_length), G_MAXINT);
    else
        offer_misspelled(search, key, LAC_MATCH_SOUND, word, edits, cost_of_doubt(search),
                         COST_FAR_SOUND + COST_FAR_SOUND_PER_LETTER * (int)search->ruler.length -
                             1);
}

/* FALSE only if offer_by_sound() would pass over the key of @sketch. @own is the query's. */
static gboolean may_sound_alike(const LacSearch *search, const LacSketch *own,
                                const LacSketch *sketch, gboolean is_variant)
{
    if (sketch->size > search->key->len + MAX_SOUND_LENGTH_DIFFERENCE)
        return FALSE;
    if (sketch->is_part)
        return wants_phrases(search) && lac_sketch_edits(own, sketch) <= edit_limit(search);
    return (gsize)sketch->size + MAX_SOUND_LENGTH_DIFFERENCE >= search->key->len &&
           lac_sketch_edits(own, sketch) <= most_edits_by_sound(search, sketch->size, is_variant);
}

static void offer_skeletons(LacSearch *search, gboolean are_variants)
{
    const LacSketches *index = &search->plain->skeletons;
    const guint64 *skeletons = (const guint64 *)search->terms->data;
    const LacSketch own = lac_sketch_of(search->key->str, 0);
    g_autofree LacPostingList *lists = g_new(LacPostingList, search->terms->len);

    for (guint i = 0; i < search->terms->len; i++) {
        lists[i] = lac_postings_find(&index->postings, skeletons[i]);
        __builtin_prefetch(lac_sketches_of(index, lists[i]));
    }
    g_array_set_size(search->keys, 0);
    for (guint i = 0; i < search->terms->len; i++) {
        const LacSketch *sketches = lac_sketches_of(index, lists[i]);
        guint8 check = lac_sketch_check(skeletons[i]);

        for (guint32 j = 0; j < lists[i].count; j++) {
            if (sketches[j].check == check &&
                may_sound_alike(search, &own, &sketches[j], are_variants))
                g_array_append_val(search->keys, lists[i].keys[j]);
        }
    }
    lac_search_fetch_keys(search);
    lac_search_add_recent_keys(search);
    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++)
        offer_by_sound(search, candidate(search, i), are_variants);
}

static void offer_sounding(LacSearch *search)
{
    char sounds[LAC_MAX_SOUNDS + 1];

    lac_sounds(search->rules, search->key->str, sounds);

    guint64 skeleton = lac_skeleton(sounds);
    if (skeleton == 0 || search->ruler.length <= 2)
        return;
    g_array_set_size(search->terms, 0);
    g_array_append_val(search->terms, skeleton);
    offer_skeletons(search, FALSE);
    if (search->is_word || search->explanation < COST_CONVINCING)
        return;
    g_array_set_size(search->terms, 0);
    lac_skeleton_add_variants(skeleton, search->terms);
    offer_skeletons(search, TRUE);
}

void lac_search_find_plain(LacSearch *search)
{
    gboolean longer_too = search->options->mode == LAC_LOOKUP_BEST;

    if (!lac_search_begin_words(search))
        return;
    lac_form_set(&search->form, search->rules, search->key->str);

    if (search->options->mode == LAC_LOOKUP_CONTAINING) {
        offer_containing(search);
        return;
    }
    lac_search_complete(search, !longer_too, offer_completion);
    offer_inflected(search);
    if (longer_too)
        offer_containing(search);
    /* Misspellings take longest to weigh, and gain most from knowing what they have to beat. */
    offer_near(search);
    offer_sounding(search);
}

gboolean lac_search_is_stumped(const LacSearch *search)
{
    return search->explanation >= COST_STUMPED && search->ruler.length >= MIN_LETTERS_FOR_SIMILAR;
}

void lac_search_find_similar(LacSearch *search)
{
    const LacPostings *index = lac_search_index(search, &lac_kgram_index_kind);

    if (index == NULL)
        return;

    g_autoptr(LacResemblance) resemblance = lac_resemblance_new(search->key->str);
    lac_resemblance_candidates(resemblance, index, search->base, search->keys);
    lac_search_add_recent_keys(search);
    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++) {
        guint32 key = candidate(search, i);
        guint32 length = 0;
        const char *text = text_of(search, key, &length);
        double similarity = length <= MAX_TIMES_LONGER * search->key->len
                                ? lac_resemblance_measure(resemblance, text)
                                : 0;

        if (similarity < MIN_SIMILARITY)
            continue;

        float cost = COST_SIMILAR + COST_DISSIMILAR * (1 - similarity);
        if (similarity >= MIN_SIMILARITY_OF_MISSPELLING && search->form.letters.length > 0) {
            int slips = cost_of_misspelling(search, text, LAC_MAX_SLIP_LETTERS, (int)cost);

            cost = MIN(cost, slips);
        }
        offer(search, key, LAC_MATCH_SIMILAR, cost, similarity);
    }
}
