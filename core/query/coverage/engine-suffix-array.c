/* The engine on a suffix array of the keys: from each start, a range of suffixes is narrowed one
 * word at a time. Also the suffix array that finds a word inside longer keys. */
#include "base/error.h"
#include "index/suffix/suffix-array.h"
#include "query/coverage/engine.h"

#include <glib/gi18n-lib.h>

static gpointer open_array(GBytes *block)
{
    return lac_suffix_array_open(block);
}

static void free_array(gpointer array)
{
    lac_suffix_array_free(array);
}

static GBytes *build_keys(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                          GError **error)
{
    lac_progress_begin(progress, _("Building the suffix array"));
    return lac_suffix_array_build(lac_snapshot_base_keys(base, languages.from), error);
}

static const LacIndexKind kind = {"suffix-array", 1, build_keys, open_array, free_array};

static void spot_from(const LacSuffixArray *array, const LacStrings *keys, const LacWords *text,
                      guint32 start, LacSpotList *spots)
{
    LacSuffixRange range = lac_suffix_array_all(array);

    for (guint32 end = start + 1; end <= text->key_length; end++) {
        if (!text->boundaries[end] || text->key[end - 1] == ' ')
            continue;

        guint32 reached = start + range.depth;
        if (!lac_suffix_array_narrow(array, &range, text->key + reached, end - reached))
            return;

        /* Any number of keys may end so. The sorted keys say at once which of them starts so. */
        LacSuffixRange ending = lac_suffix_array_ending(array, range);
        guint32 key = ending.first < ending.end
                          ? lac_strings_find(keys, text->key + start, end - start)
                          : LAC_NONE;
        if (key != LAC_NONE)
            lac_spot_list_add(spots, key, start, end);
    }
}

static void spot(gconstpointer index, const LacStrings *keys, const LacWords *text,
                 LacSpotList *spots)
{
    for (guint32 start = 0; (start = lac_next_entry_start(text, start)) < text->key_length; start++)
        spot_from(index, keys, text, start, spots);
}

const LacCoverEngine lac_cover_engine_suffix_array = {
    .name = "suffix-array",
    .kind = &kind,
    .spot = spot,
    .inside_kind = &lac_key_words_kind,
    .offer_holders = lac_key_words_offer,
};

/* Each key becomes its words with a space on either side, as in the paper, so that a search for
 * " en " never meets the thousands of words that end in "en". A key of one word becomes nothing. */
static GBytes *build_words(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                           GError **error)
{
    const LacStrings *keys = lac_snapshot_base_keys(base, languages.from);
    LacFolding folding = lac_snapshot_folding(base, languages.from);
    g_autoptr(GString) spaced = g_string_new(NULL);
    g_auto(LacPool) pool = LAC_POOL_INIT;
    g_auto(LacWords) words = {0};

    lac_progress_begin(progress, _("Indexing the words of longer entries"));
    for (guint32 key = 0; key < keys->count; key++) {
        if (key % 65536 == 0 && !lac_progress_check(progress, error))
            return NULL;
        lac_words_split(&words, folding, lac_strings_get(keys, key), lac_strings_length(keys, key));
        g_string_truncate(spaced, 0);
        for (guint32 i = 0; i < words.n_words; i++) {
            guint32 length = words.words[i].key_end - words.words[i].key_start;

            if (length == words.key_length)
                break;
            if (i == 0)
                g_string_append_c(spaced, ' ');
            g_string_append_len(spaced, words.key + words.words[i].key_start, length);
            g_string_append_c(spaced, ' ');
        }
        if (lac_pool_add(&pool, spaced->str, spaced->len) == LAC_NONE) {
            lac_fail(error, LAC_ERROR_LIMIT,
                     _("The lexicon has too much text to search inside its entries."));
            return NULL;
        }
    }
    return lac_suffix_array_build(&pool.strings, error);
}

const LacIndexKind lac_key_words_kind = {"key-words", 1, build_words, open_array, free_array};

void lac_key_words_offer(gconstpointer index, const char *word, gsize length, LacHolderFunc func,
                         gpointer data)
{
    LacSuffixRange range = lac_suffix_array_all(index);

    if (!lac_suffix_array_narrow(index, &range, " ", 1) ||
        !lac_suffix_array_narrow(index, &range, word, length) ||
        !lac_suffix_array_narrow(index, &range, " ", 1))
        return;
    for (guint32 suffix = range.first; suffix < range.end; suffix++) {
        if (!func(lac_suffix_array_locate(index, suffix, NULL), LAC_NONE, data))
            return;
    }
}
