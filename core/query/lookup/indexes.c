#include "query/lookup/indexes-private.h"

#include "index/kgram/kgram.h"
#include "query/lookup/ranking.h"
#include "text/soundex.h"

#include <xxhash.h>

#define MAX_SHORT_WORD 4 /* bytes */
#define MAX_SHORT_WORDS 2

typedef struct {
    LacFolding folding;
    LacWords words;
} KeyReader;

void lac_word_terms(const LacWords *words, GArray *terms)
{
    g_array_set_size(terms, words->n_words);
    for (guint32 i = 0; i < words->n_words; i++) {
        const LacWord *word = &words->words[i];

        g_array_index(terms, guint64, i) =
            XXH3_64bits(words->key + word->key_start, word->key_end - word->key_start);
    }
}

gboolean lac_main_word(const char *key, char word[LAC_MAX_SOUNDS + 1])
{
    guint n_short = 0;

    *word = '\0';
    for (const char *at = key; *at != '\0'; at += *at == ' ') {
        gsize length = strchrnul(at, ' ') - at;

        if (length <= MAX_SHORT_WORD && (at != key || at[length] != '\0')) {
            if (++n_short > MAX_SHORT_WORDS)
                return FALSE;
        } else if (*word != '\0' || length > LAC_MAX_SOUNDS) {
            return FALSE;
        } else {
            memcpy(word, at, length);
            word[length] = '\0';
        }
        at += length;
    }
    return *word != '\0';
}

static void add_word_terms(const char *key, gsize length, GArray *terms, gpointer data)
{
    KeyReader *reader = data;

    lac_words_split(&reader->words, reader->folding, key, length);
    if (reader->words.n_words != 1 ||
        reader->words.words[0].key_end - reader->words.words[0].key_start != length)
        lac_word_terms(&reader->words, terms);
}

static guint64 sketch_main_word(const char *key, LacSketch *sketch, gconstpointer rules)
{
    char word[LAC_MAX_SOUNDS + 1];
    char sounds[LAC_MAX_SOUNDS + 1];

    if (!lac_main_word(key, word) || lac_sounds(rules, word, sounds) == 0)
        return 0;

    guint64 skeleton = lac_skeleton(sounds);
    *sketch = lac_sketch_of(word, skeleton);
    sketch->is_part = key[sketch->size] != '\0';
    return skeleton;
}

static GBytes *build_plain(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                           GError **error)
{
    guint32 language = languages.from;
    const LacStrings *keys = lac_snapshot_base_keys(base, language);
    const LacSoundRules *rules =
        lac_sound_rules_for_language(lac_snapshot_language(base, language));
    KeyReader reader = {lac_snapshot_folding(base, language)};
    g_auto(LacPack) pack = {0};

    lac_fill_commonness(base, language, lac_pack_reserve(&pack, keys->count, sizeof(float)));

    gboolean built =
        lac_postings_build(&pack, keys, add_word_terms, &reader, NULL, progress, error);
    lac_words_clear(&reader.words);
    if (!built || !lac_sketches_build(&pack, keys, sketch_main_word, rules, progress, error))
        return NULL;
    lac_bags_build(&pack, keys);
    return lac_pack_finish(&pack);
}

static gpointer open_plain(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    LacPlainIndex index = {lac_unpack_array(&unpack, sizeof(float), NULL)};

    index.words = lac_postings_open(&unpack);
    index.skeletons = lac_sketches_open(&unpack);
    index.bags = lac_bags_open(&unpack);
    return unpack.failed ? NULL : g_memdup2(&index, sizeof index);
}

const LacIndexKind lac_plain_index_kind = {"lookup", 400 + LAC_SOUNDS_VERSION, build_plain,
                                           open_plain, g_free};

static gpointer open_postings(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    LacPostings postings = lac_postings_open(&unpack);

    return unpack.failed ? NULL : g_memdup2(&postings, sizeof postings);
}

static GBytes *build_kgram(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                           GError **error)
{
    g_auto(LacPack) pack = {0};

    if (!lac_kgram_build(&pack, lac_snapshot_base_keys(base, languages.from), progress, error))
        return NULL;
    return lac_pack_finish(&pack);
}

const LacIndexKind lac_kgram_index_kind = {"kgram", LAC_KGRAM_VERSION, build_kgram, open_postings,
                                           g_free};

guint64 lac_soundex_term(const char *key)
{
    char code[LAC_SOUNDEX_SIZE];
    guint64 term = 0;

    if (lac_soundex(key, code))
        memcpy(&term, code, sizeof code);
    return term;
}

static guint64 sketch_key(const char *key, LacSketch *sketch, gconstpointer unused)
{
    guint64 term = lac_soundex_term(key);

    *sketch = lac_sketch_of(key, term);
    return term;
}

static GBytes *build_soundex(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                             GError **error)
{
    g_auto(LacPack) pack = {0};

    if (!lac_sketches_build(&pack, lac_snapshot_base_keys(base, languages.from), sketch_key, NULL,
                            progress, error))
        return NULL;
    return lac_pack_finish(&pack);
}

static gpointer open_soundex(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    LacSketches index = lac_sketches_open(&unpack);

    return unpack.failed ? NULL : g_memdup2(&index, sizeof index);
}

const LacIndexKind lac_soundex_index_kind = {"soundex", 2, build_soundex, open_soundex, g_free};

GBytes *lac_near_index_build(const LacNearEngine *engine, LacSnapshot *base, guint32 language,
                             double false_positive_rate, LacProgress *progress, GError **error)
{
    const LacStrings *keys = lac_snapshot_base_keys(base, language);
    g_autofree gpointer scores = engine->top != NULL ? g_new(float, keys->count + 1) : NULL;

    /* The bits of floats that are not negative are in the same order as the floats. */
    if (scores != NULL)
        lac_fill_commonness(base, language, scores);
    return engine->build(keys, &(LacNearOptions){scores, false_positive_rate}, progress, error);
}

#define DEFINE_NEAR_KIND(engine)                                                                   \
    static GBytes *build_##engine(LacSnapshot *base, LacDirection languages,                       \
                                  LacProgress *progress, GError **error)                           \
    {                                                                                              \
        return lac_near_index_build(&lac_near_##engine, base, languages.from, 0, progress, error); \
    }                                                                                              \
    static gpointer open_##engine(GBytes *block)                                                   \
    {                                                                                              \
        return lac_near_##engine.open(block);                                                      \
    }                                                                                              \
    static const LacIndexKind engine##_kind = {"near-" #engine, LAC_NEAR_VERSION, build_##engine,  \
                                               open_##engine, g_free};

DEFINE_NEAR_KIND(hash)
DEFINE_NEAR_KIND(parts)
DEFINE_NEAR_KIND(bwt)

const LacIndexKind *lac_near_index_kind(const LacNearEngine *engine)
{
    if (engine == &lac_near_hash)
        return &hash_kind;
    if (engine == &lac_near_parts)
        return &parts_kind;
    return engine == &lac_near_bwt ? &bwt_kind : NULL;
}
