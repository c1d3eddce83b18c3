#include "query/coverage/stem-index.h"

#include "base/id-map.h"
#include "base/pack.h"
#include "base/parallel.h"
#include "text/words.h"

#include <glib/gi18n-lib.h>
#include <xxhash.h>

#define KEYS_PER_TASK 16384
#define CACHE_SLOTS 4096
#define NO_HASH 0

/* The low bits of a hash choose the bucket, and the high ones are checked. */
typedef struct {
    guint32 check;
    guint32 key;
} Entry;

struct LacStemIndex {
    const guint32 *buckets; /* n_buckets + 1 places in entries */
    const Entry *entries;
    const guint
        *beginnings; /* a word of bits for each bucket: phrases that some key goes on from */
    gsize n_buckets; /* a power of two */
};

typedef struct {
    guint64 word, stem;
} CachedStem;

/* Hashes words and keys. Most words of any text are among a few thousand, hence the cache. */
typedef struct {
    LacStemmer *stemmer;
    LacFolding folding;
    LacWords words;
    CachedStem cache[CACHE_SLOTS];
} Hasher;

struct LacStemSearch {
    const LacStemIndex *index;
    Hasher hasher;

    /* The recent keys: a hash leads to the last of them, and each to the one before. */
    guint32 first_recent;
    LacIdMap last_recent;
    guint32 *earlier_recent;
    LacIdMap recent_beginnings;
};

static void hasher_init(Hasher *hasher, const LacSnapshot *snapshot, guint32 language)
{
    hasher->stemmer = lac_stemmer_new(lac_snapshot_language(snapshot, language));
    hasher->folding = lac_snapshot_folding(snapshot, language);
}

static void hasher_clear(Hasher *hasher)
{
    lac_stemmer_free(hasher->stemmer);
    lac_words_clear(&hasher->words);
}

static guint64 hash_word(Hasher *hasher, const char *word, gsize length)
{
    guint64 hash = XXH3_64bits(word, length);
    CachedStem *cached = &hasher->cache[hash % CACHE_SLOTS];

    if (cached->word != hash) {
        const char *stem = lac_stemmer_stem(hasher->stemmer, word, length, &length);
        *cached = (CachedStem){hash, XXH3_64bits(stem, length)};
    }
    return cached->stem;
}

guint64 lac_stem_hash_join(guint64 phrase, const char *between, gsize length, guint64 word)
{
    return XXH3_64bits_withSeed(&word, sizeof word, XXH3_64bits_withSeed(between, length, phrase));
}

typedef void (*BeginningFunc)(guint64 phrase, gpointer data);

static guint64 hash_key(Hasher *hasher, const LacStrings *keys, guint32 key, BeginningFunc func,
                        gpointer data)
{
    const LacWords *text = &hasher->words;
    guint64 phrase = NO_HASH;

    lac_words_split(&hasher->words, hasher->folding, lac_strings_get(keys, key),
                    lac_strings_length(keys, key));
    if (text->n_words == 0 || text->words[0].key_start > 0 ||
        text->words[text->n_words - 1].key_end < text->key_length)
        return NO_HASH;
    for (guint32 i = 0; i < text->n_words; i++) {
        const LacWord *word = &text->words[i];
        guint64 stem =
            hash_word(hasher, text->key + word->key_start, word->key_end - word->key_start);

        if (i > 0)
            func(phrase, data);
        phrase = i == 0 ? stem
                        : lac_stem_hash_join(phrase, text->key + word[-1].key_end,
                                             word->key_start - word[-1].key_end, stem);
    }
    return phrase;
}

static inline guint beginning_bits(guint64 phrase)
{
    return 1U << (phrase >> 32 & 31) | 1U << (phrase >> 40 & 31);
}

/* Building */

typedef struct {
    const LacSnapshot *base;
    guint32 language;
    LacProgress *progress;
    guint64 *hashes;
    guint *beginnings;
    gsize n_buckets;
} Build;

static void mark_beginning(guint64 phrase, gpointer data)
{
    Build *build = data;

    g_atomic_int_or(&build->beginnings[phrase & (build->n_buckets - 1)], beginning_bits(phrase));
}

static void hash_keys(guint task, guint worker, gpointer data)
{
    Build *build = data;
    const LacStrings *keys = lac_snapshot_base_keys(build->base, build->language);
    guint32 first = task * KEYS_PER_TASK;

    if (!lac_progress_report(build->progress, first, keys->count, NULL))
        return;

    g_autofree Hasher *hasher = g_new0(Hasher, 1);
    hasher_init(hasher, build->base, build->language);
    for (guint32 key = first; key < MIN(first + KEYS_PER_TASK, keys->count); key++)
        build->hashes[key] = hash_key(hasher, keys, key, mark_beginning, build);
    hasher_clear(hasher);
}

static GBytes *build_index(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                           GError **error)
{
    guint32 n_keys = lac_snapshot_base_keys(base, languages.from)->count;
    gsize n_buckets = (gsize)1 << g_bit_storage(n_keys / 2);
    g_autofree guint64 *hashes = g_new(guint64, n_keys);
    g_autofree guint *beginnings = g_new0(guint, n_buckets);
    g_autofree guint32 *buckets = g_new0(guint32, n_buckets + 1);
    Build build = {base, languages.from, progress, hashes, beginnings, n_buckets};
    g_auto(LacPack) pack = {0};

    lac_progress_begin(progress, _("Finding the stems of the entries"));
    lac_parallel_for((n_keys + KEYS_PER_TASK - 1) / KEYS_PER_TASK, hash_keys, &build);
    if (!lac_progress_check(progress, error))
        return NULL;

    for (guint32 key = 0; key < n_keys; key++)
        buckets[hashes[key] & (n_buckets - 1)] += hashes[key] != NO_HASH;
    for (gsize i = 1; i <= n_buckets; i++)
        buckets[i] += buckets[i - 1];

    Entry *entries = lac_pack_reserve(&pack, buckets[n_buckets], sizeof(Entry));
    for (guint32 key = n_keys; key-- > 0;) {
        if (hashes[key] != NO_HASH)
            entries[--buckets[hashes[key] & (n_buckets - 1)]] = (Entry){hashes[key] >> 32, key};
    }
    lac_pack_add(&pack, buckets, n_buckets + 1, sizeof *buckets);
    lac_pack_add(&pack, beginnings, n_buckets, sizeof *beginnings);
    return lac_pack_finish(&pack);
}

static gpointer open_index(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    LacStemIndex index;

    index.entries = lac_unpack_array(&unpack, sizeof(Entry), NULL);
    index.buckets = lac_unpack_array(&unpack, sizeof(guint32), NULL);
    index.beginnings = lac_unpack_array(&unpack, sizeof(guint), &index.n_buckets);
    return unpack.failed ? NULL : g_memdup2(&index, sizeof index);
}

const LacIndexKind lac_stem_index_kind = {"stems", 1, build_index, open_index, g_free};

/* Searching */

static void mark_recent_beginning(guint64 phrase, gpointer data)
{
    lac_id_map_set(data, phrase, 0);
}

LacStemSearch *lac_stem_search_new(const LacStemIndex *index, LacSnapshot *snapshot,
                                   guint32 language)
{
    LacStemSearch *search = g_new0(LacStemSearch, 1);
    const LacStrings *recent = lac_snapshot_recent_keys(snapshot, language);

    search->index = index;
    hasher_init(&search->hasher, snapshot, language);
    search->first_recent = lac_snapshot_base_keys(snapshot, language)->count;
    search->earlier_recent = g_new(guint32, recent->count);
    for (guint32 i = 0; i < recent->count; i++) {
        guint64 phrase =
            hash_key(&search->hasher, recent, i, mark_recent_beginning, &search->recent_beginnings);

        search->earlier_recent[i] = lac_id_map_get(&search->last_recent, phrase);
        lac_id_map_set(&search->last_recent, phrase, i);
    }
    return search;
}

void lac_stem_search_free(LacStemSearch *search)
{
    hasher_clear(&search->hasher);
    lac_id_map_clear(&search->last_recent);
    lac_id_map_clear(&search->recent_beginnings);
    g_free(search->earlier_recent);
    g_free(search);
}

LacStemmer *lac_stem_search_stemmer(const LacStemSearch *search)
{
    return search->hasher.stemmer;
}

guint64 lac_stem_search_hash(LacStemSearch *search, const char *word, gsize length)
{
    return hash_word(&search->hasher, word, length);
}

gboolean lac_stem_search_may_go_on(const LacStemSearch *search, guint64 phrase)
{
    const LacStemIndex *index = search->index;
    guint bits = beginning_bits(phrase);

    return (index->beginnings[phrase & (index->n_buckets - 1)] & bits) == bits ||
           lac_id_map_get(&search->recent_beginnings, phrase) != LAC_NONE;
}

void lac_stem_search_find(const LacStemSearch *search, guint64 phrase, GArray *keys)
{
    const LacStemIndex *index = search->index;
    const guint32 *bucket = &index->buckets[phrase & (index->n_buckets - 1)];

    g_array_set_size(keys, 0);
    for (guint32 i = bucket[0]; i < bucket[1]; i++) {
        if (index->entries[i].check == phrase >> 32)
            g_array_append_vals(keys, &index->entries[i].key, 1);
    }
    for (guint32 i = lac_id_map_get(&search->last_recent, phrase); i != LAC_NONE;
         i = search->earlier_recent[i]) {
        guint32 key = search->first_recent + i;
        g_array_append_val(keys, key);
    }
}
