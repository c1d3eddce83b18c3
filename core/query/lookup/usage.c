#include "query/lookup/usage-private.h"

#include "lexicon/indexes.h"
#include "query/lookup/ranking.h"

#define KEYS_BETWEEN_REPORTS 16384

/* Word lists count into the billions. */
#define MAX_TIMES 1000000000

/* An entry counts once, and once more for each time that its expressions were seen. */
static void count_key(LacBiwordCounter *counter, const LacSnapshot *snapshot, guint32 language,
                      guint32 key)
{
    guint32 length = 0;
    const char *text = lac_snapshot_key(snapshot, language, key, &length);

    if ((lac_snapshot_key_flags(snapshot, language, key) & LAC_KEY_KNOWN) == 0)
        return;

    double times = 1 + lac_key_frequency(snapshot, language, key);
    lac_biword_counter_add(counter, text, length, MIN(times, MAX_TIMES));
}

static GBytes *build(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                     GError **error)
{
    g_autoptr(LacBiwordCounter) counter =
        lac_biword_counter_new(lac_snapshot_folding(base, languages.from));
    guint32 count = lac_snapshot_n_keys(base, languages.from);

    for (guint32 key = 0; key < count; key++) {
        if (key % KEYS_BETWEEN_REPORTS == 0 && !lac_progress_report(progress, key, count, error))
            return NULL;
        count_key(counter, base, languages.from, key);
    }
    return lac_biword_counter_pack(counter);
}

static gpointer open_block(GBytes *block)
{
    LacBiwords biwords;

    return lac_biwords_open(&biwords, block) ? g_memdup2(&biwords, sizeof biwords) : NULL;
}

static const LacIndexKind biwords_kind = {"biwords", 1, build, open_block, g_free};

/* Opens the block of a layer, which is that of @counter unless it has one. */
static void set_layer(LacUsage *usage, LacLayer layer, const LacBiwordCounter *counter)
{
    if (usage->blocks[layer] == NULL)
        usage->blocks[layer] = lac_biword_counter_pack(counter);
    lac_biwords_open(&usage->layers[layer], usage->blocks[layer]);
}

gboolean lac_usage_open(LacUsage *usage, LacSnapshot *snapshot, guint32 language,
                        LacProgress *progress, GError **error)
{
    if (usage->blocks[LAC_LAYER_ADDED] != NULL)
        return TRUE;

    const LacBiwords *index =
        lac_snapshot_index(snapshot, &biwords_kind, LAC_ONE_LANGUAGE(language), progress, error);
    if (index == NULL)
        return FALSE;

    const LacSnapshot *base = lac_snapshot_base(snapshot);
    guint32 n_base = lac_snapshot_base_keys(snapshot, language)->count;
    guint32 n_keys = base != snapshot ? lac_snapshot_n_keys(snapshot, language) : 0;
    LacFolding folding = lac_snapshot_folding(snapshot, language);
    g_autoptr(LacBiwordCounter) removed = lac_biword_counter_new(folding);
    g_autoptr(LacBiwordCounter) added = lac_biword_counter_new(folding);

    usage->layers[LAC_LAYER_BASE] = *index;
    set_layer(usage, LAC_LAYER_CORPUS, added);
    for (guint32 key = 0; key < n_keys; key++) {
        if (key < n_base && !(lac_snapshot_key_flags(snapshot, language, key) & LAC_KEY_EDITED))
            continue;
        if (key < n_base)
            count_key(removed, base, language, key);
        count_key(added, snapshot, language, key);
    }
    set_layer(usage, LAC_LAYER_REMOVED, removed);
    set_layer(usage, LAC_LAYER_ADDED, added);
    return TRUE;
}

void lac_usage_clear(LacUsage *usage)
{
    for (guint layer = 0; layer < LAC_N_LAYERS; layer++)
        g_clear_pointer(&usage->blocks[layer], g_bytes_unref);
}

static double sign(LacLayer layer)
{
    return layer == LAC_LAYER_REMOVED ? -1 : 1;
}

double lac_usage_total(const LacUsage *usage)
{
    double total = 0;

    for (guint layer = 0; layer < LAC_N_LAYERS; layer++)
        total += sign(layer) * usage->layers[layer].total;
    return total;
}

LacUsedWord lac_usage_word(const LacUsage *usage, const char *word, gsize length)
{
    LacUsedWord used = {0};

    for (guint layer = 0; layer < LAC_N_LAYERS; layer++) {
        guint32 number = lac_strings_find(&usage->layers[layer].words, word, length);

        used.numbers[layer] = number;
        if (number != LAC_NONE)
            used.count += sign(layer) * usage->layers[layer].counts[number];
    }
    return used;
}

double lac_usage_biword(const LacUsage *usage, const LacUsedWord *first, const LacUsedWord *second)
{
    double count = 0;

    for (guint layer = 0; layer < LAC_N_LAYERS; layer++)
        count += sign(layer) * lac_biwords_count(&usage->layers[layer], first->numbers[layer],
                                                 second->numbers[layer]);
    return count;
}

static int compare_words(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void lac_usage_near(const LacUsage *usage, LacNearSearch *search, const LacNearQuery *query,
                    GPtrArray *words)
{
    for (guint layer = 0; layer < LAC_N_LAYERS; layer++) {
        const LacStrings *all = &usage->layers[layer].words;
        LacNearMatches matches = lac_near_find(search, &lac_near_trie, NULL, all, query);

        for (gsize i = 0; i < matches.count; i++)
            g_ptr_array_add(words, (gpointer)lac_strings_get(all, matches.items[i].key));
    }
    g_ptr_array_sort(words, compare_words);

    guint kept = 0;
    for (guint i = 0; i < words->len; i++) {
        if (kept == 0 || strcmp(words->pdata[kept - 1], words->pdata[i]) != 0)
            words->pdata[kept++] = words->pdata[i];
    }
    g_ptr_array_set_size(words, kept);
}
