#include "index/kgram/kgram.h"

#include "base/id-map.h"
#include "text/wildcard.h"

#include <string.h>

#define CHARACTER_BITS 21
#define BOUNDARY 0

typedef enum {
    BIGRAMS,
    TRIGRAMS, /* with boundaries */
    TRIGRAMS_OF_PATTERN,
} Grams;

/* Replaces the contents of @grams with those of @text, each as its characters side by side. */
static void set_grams(Grams kind, const char *text, GArray *grams)
{
    const guint k = kind == BIGRAMS ? 2 : 3;
    const guint64 mask = (G_GUINT64_CONSTANT(1) << k * CHARACTER_BITS) - 1;
    guint count = 0;
    guint run = kind == BIGRAMS ? 0 : 1;
    guint64 gram = BOUNDARY;

    g_array_set_size(grams, strlen(text));
    for (; *text != '\0'; text = g_utf8_next_char(text)) {
        gunichar character = (guchar)*text < 0x80 ? (guchar)*text : g_utf8_get_char(text);

        gram = gram << CHARACTER_BITS | character;
        run = kind == TRIGRAMS_OF_PATTERN && (*text == '*' || *text == '?') ? 0 : run + 1;
        if (run >= k)
            g_array_index(grams, guint64, count++) = gram & mask;
    }
    if (kind != BIGRAMS && run + 1 >= k)
        g_array_index(grams, guint64, count++) = (gram << CHARACTER_BITS | BOUNDARY) & mask;
    g_array_set_size(grams, count);
}

static GArray *list_grams(Grams kind, const char *text)
{
    GArray *grams = g_array_new(FALSE, FALSE, sizeof(guint64));

    set_grams(kind, text, grams);
    return grams;
}

static void add_trigrams(const char *key, gsize length, GArray *terms, gpointer unused)
{
    set_grams(TRIGRAMS, key, terms);
}

gboolean lac_kgram_build(LacPack *pack, const LacStrings *keys, LacProgress *progress,
                         GError **error)
{
    return lac_postings_build(pack, keys, add_trigrams, NULL, NULL, progress, error);
}

gboolean lac_kgram_can_match(const char *pattern)
{
    g_autoptr(GArray) grams = list_grams(TRIGRAMS_OF_PATTERN, pattern);

    return grams->len > 0;
}

void lac_kgram_match(const LacPostings *index, const LacStrings *keys, const char *pattern,
                     GArray *found)
{
    g_autoptr(GArray) grams = list_grams(TRIGRAMS_OF_PATTERN, pattern);
    guint kept = 0;

    lac_postings_intersect(index, grams, found);
    for (guint i = 0; i < found->len; i++) {
        guint32 key = g_array_index(found, guint32, i);

        if (lac_wildcard_match(pattern, lac_strings_get(keys, key)))
            g_array_index(found, guint32, kept++) = key;
    }
    g_array_set_size(found, kept);
}

/* Maps each gram to the number of the latest text that had it, so that it counts once for each. */
typedef struct {
    LacIdMap latest;
    guint32 n_texts;
} GramSet;

struct LacResemblance {
    GArray *trigrams; /* of the query, distinct */
    GramSet trigram_set;
    GramSet bigram_set;
    GramSet other_bigrams;
    GArray *grams;
};

/* Adds @grams to @set as one more text, and leaves only the distinct ones in the array. */
static void add_distinct(GramSet *set, GArray *grams)
{
    guint kept = 0;

    set->n_texts++;
    for (guint i = 0; i < grams->len; i++) {
        guint64 gram = g_array_index(grams, guint64, i);

        if (lac_id_map_get(&set->latest, gram) != set->n_texts) {
            lac_id_map_set(&set->latest, gram, set->n_texts);
            g_array_index(grams, guint64, kept++) = gram;
        }
    }
    g_array_set_size(grams, kept);
}

/* How many of the grams in @set are among @grams. */
static guint count_shared(GramSet *set, const GArray *grams)
{
    guint shared = 0;

    set->n_texts++;
    for (guint i = 0; i < grams->len; i++) {
        guint64 gram = g_array_index(grams, guint64, i);

        if (lac_id_map_get(&set->latest, gram) < set->n_texts) {
            lac_id_map_set(&set->latest, gram, set->n_texts);
            shared++;
        }
    }
    return shared;
}

LacResemblance *lac_resemblance_new(const char *query)
{
    LacResemblance *resemblance = g_new0(LacResemblance, 1);

    resemblance->trigrams = list_grams(TRIGRAMS, query);
    resemblance->grams = list_grams(BIGRAMS, query);
    add_distinct(&resemblance->trigram_set, resemblance->trigrams);
    add_distinct(&resemblance->bigram_set, resemblance->grams);
    return resemblance;
}

void lac_resemblance_free(LacResemblance *resemblance)
{
    g_array_unref(resemblance->trigrams);
    g_array_unref(resemblance->grams);
    lac_id_map_clear(&resemblance->trigram_set.latest);
    lac_id_map_clear(&resemblance->bigram_set.latest);
    lac_id_map_clear(&resemblance->other_bigrams.latest);
    g_free(resemblance);
}

static guint trigrams_needed(const LacResemblance *resemblance)
{
    return MAX(1, resemblance->trigrams->len / 3);
}

double lac_resemblance_measure(LacResemblance *resemblance, const char *key)
{
    GArray *grams = resemblance->grams;

    set_grams(TRIGRAMS, key, grams);
    if (count_shared(&resemblance->trigram_set, grams) < trigrams_needed(resemblance))
        return 0;
    set_grams(BIGRAMS, key, grams);
    add_distinct(&resemblance->other_bigrams, grams);

    double shared = count_shared(&resemblance->bigram_set, grams);
    return shared == 0 ? 0 : shared / (resemblance->bigram_set.latest.count + grams->len - shared);
}

void lac_resemblance_candidates(const LacResemblance *resemblance, const LacPostings *index,
                                const LacStrings *keys, GArray *found)
{
    g_autofree guint32 *hits = g_new0(guint32, keys->count);
    guint needed = trigrams_needed(resemblance);

    g_array_set_size(found, 0);
    for (guint i = 0; i < resemblance->trigrams->len; i++) {
        LacPostingList list =
            lac_postings_find(index, g_array_index(resemblance->trigrams, guint64, i));

        for (guint32 j = 0; j < list.count; j++) {
            if (++hits[list.keys[j]] == needed)
                g_array_append_val(found, list.keys[j]);
        }
    }
}
