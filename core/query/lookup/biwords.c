#include "query/lookup/biwords.h"

#include "base/id-map.h"
#include "base/interner.h"

#include <stdlib.h>

struct LacBiwordCounter {
    LacFolding folding;
    LacWords text;
    LacInterner words;
    GArray *counts;
    LacIdMap biwords;
};

LacBiwordCounter *lac_biword_counter_new(LacFolding folding)
{
    LacBiwordCounter *counter = g_new0(LacBiwordCounter, 1);

    counter->folding = folding;
    counter->words = LAC_INTERNER_INIT;
    counter->counts = g_array_new(FALSE, TRUE, sizeof(guint32));
    return counter;
}

void lac_biword_counter_free(LacBiwordCounter *counter)
{
    lac_words_clear(&counter->text);
    lac_interner_clear(&counter->words);
    g_array_unref(counter->counts);
    lac_id_map_clear(&counter->biwords);
    g_free(counter);
}

static guint32 add_counts(guint32 count, guint32 more)
{
    return MIN((guint64)count + more, LAC_NONE - 1);
}

void lac_biword_counter_add(LacBiwordCounter *counter, const char *text, gsize length,
                            guint32 times)
{
    guint32 previous = LAC_NONE;

    lac_words_split(&counter->text, counter->folding, text, MIN(length, LAC_MAX_TEXT_BYTES));
    for (guint32 i = 0; i < counter->text.n_words; i++) {
        const LacWord *word = &counter->text.words[i];
        guint32 number = LAC_NONE;

        if (lac_word_is_spelled(word))
            number = lac_interner_add(&counter->words, counter->text.key + word->key_start,
                                      word->key_end - word->key_start);
        if (number != LAC_NONE) {
            if (number == counter->counts->len)
                g_array_set_size(counter->counts, number + 1);

            guint32 *count = &g_array_index(counter->counts, guint32, number);
            *count = add_counts(*count, times);
        }
        if (number != LAC_NONE && previous != LAC_NONE && !(word->flags & LAC_WORD_AFTER_PAUSE)) {
            guint64 biword = lac_id_couple(previous, number);
            guint32 count = lac_id_map_get(&counter->biwords, biword);

            lac_id_map_set(&counter->biwords, biword,
                           add_counts(count == LAC_NONE ? 0 : count, times));
        }
        previous = number;
    }
}

static int compare_biwords(const void *a, const void *b)
{
    const LacIdSlot *one = a;
    const LacIdSlot *other = b;
    guint64 first = lac_id_couple(one->key_high, one->key_low);
    guint64 second = lac_id_couple(other->key_high, other->key_low);

    return (first > second) - (first < second);
}

static void pack_biwords(LacPack *pack, const LacIdMap *map, const guint32 *ranks, guint32 n_words)
{
    g_autofree LacIdSlot *biwords = g_new(LacIdSlot, map->count + 1);
    gsize count = 0;

    for (gsize i = 0; i < map->n_slots; i++) {
        LacIdSlot slot = map->slots[i];

        if (slot.value != LAC_NONE)
            biwords[count++] = (LacIdSlot){ranks[slot.key_high], ranks[slot.key_low], slot.value};
    }
    qsort(biwords, count, sizeof *biwords, compare_biwords);

    guint32 *starts = lac_pack_reserve(pack, n_words + 1, sizeof(guint32));
    for (gsize i = 0; i < count; i++)
        starts[biwords[i].key_high + 1]++;
    for (guint32 word = 0; word < n_words; word++)
        starts[word + 1] += starts[word];

    guint32 *followers = lac_pack_reserve(pack, count, sizeof(guint32));
    for (gsize i = 0; i < count; i++)
        followers[i] = biwords[i].key_low;

    guint32 *counts = lac_pack_reserve(pack, count, sizeof(guint32));
    for (gsize i = 0; i < count; i++)
        counts[i] = biwords[i].value;
}

GBytes *lac_biword_counter_pack(const LacBiwordCounter *counter)
{
    guint32 n_words = counter->counts->len;
    g_autofree guint32 *ranks = g_new(guint32, n_words + 1);
    g_auto(LacPool) sorted = LAC_POOL_INIT;
    g_auto(LacPack) pack = {0};
    double total = 0;

    lac_pool_add_sorted(&sorted, &counter->words.pool.strings, ranks);
    lac_pack_add_strings(&pack, &sorted.strings);

    guint32 *counts = lac_pack_reserve(&pack, n_words, sizeof(guint32));
    for (guint32 word = 0; word < n_words; word++) {
        counts[ranks[word]] = g_array_index(counter->counts, guint32, word);
        total += counts[ranks[word]];
    }
    pack_biwords(&pack, &counter->biwords, ranks, n_words);
    lac_pack_add(&pack, &total, 1, sizeof total);
    return lac_pack_finish(&pack);
}

gboolean lac_biwords_open(LacBiwords *biwords, GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);

    biwords->words = lac_unpack_strings(&unpack);
    biwords->counts = lac_unpack_array(&unpack, sizeof(guint32), NULL);
    biwords->starts = lac_unpack_array(&unpack, sizeof(guint32), NULL);
    biwords->followers = lac_unpack_array(&unpack, sizeof(guint32), NULL);
    biwords->follower_counts = lac_unpack_array(&unpack, sizeof(guint32), NULL);

    const double *total = lac_unpack_array(&unpack, sizeof(double), NULL);
    if (unpack.failed)
        return FALSE;
    biwords->total = *total;
    return TRUE;
}

guint32 lac_biwords_count(const LacBiwords *biwords, guint32 first, guint32 second)
{
    if (first == LAC_NONE)
        return 0;
    for (guint32 low = biwords->starts[first], high = biwords->starts[first + 1]; low < high;) {
        guint32 middle = low + (high - low) / 2;

        if (biwords->followers[middle] == second)
            return biwords->follower_counts[middle];
        if (biwords->followers[middle] < second)
            low = middle + 1;
        else
            high = middle;
    }
    return 0;
}
