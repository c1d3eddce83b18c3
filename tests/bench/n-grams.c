#include "n-grams.h"

#include <string.h>

#define MOST_HITS (64 * 65 / 2)

typedef struct {
    guint32 target;
    guint8 from_acronym, to_acronym;
} Link;

/* Where an entry of the target stands in the present text. */
typedef struct {
    guint64 run;
    guint64 words, words_in_capitals;
} Found;

typedef struct {
    guint32 key;
    gboolean capitals;
    guint64 words;
} Hit;

struct NGrams {
    GHashTable *keys[2]; /* to their numbers + 1 */
    GPtrArray *links;    /* by source key */
    Found *found;
    guint64 run;
    Hit hits[MOST_HITS];
};

NGrams *n_grams_new(const LacSnapshot *snapshot)
{
    NGrams *self = g_new0(NGrams, 1);

    for (guint32 language = 0; language < 2; language++) {
        self->keys[language] = g_hash_table_new(g_str_hash, g_str_equal);
        for (guint32 key = 0; key < lac_snapshot_n_keys(snapshot, language); key++)
            g_hash_table_insert(self->keys[language],
                                (char *)lac_snapshot_key(snapshot, language, key, NULL),
                                GUINT_TO_POINTER(key + 1));
    }
    self->found = g_new0(Found, lac_snapshot_n_keys(snapshot, 1));
    self->links = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint32 key = 0; key < lac_snapshot_n_keys(snapshot, 0); key++)
        g_ptr_array_add(self->links, g_array_new(FALSE, FALSE, sizeof(Link)));
    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++) {
        LacExpression source, target;
        LacPair pair;

        if (lac_snapshot_pair(snapshot, id, &pair) &&
            lac_snapshot_expression(snapshot, pair.source, &source) &&
            lac_snapshot_expression(snapshot, pair.target, &target)) {
            Link link = {target.key, lac_is_acronym(source.text, source.length),
                         lac_is_acronym(target.text, target.length)};

            g_array_append_val(self->links->pdata[source.key], link);
        }
    }
    return self;
}

void n_grams_free(NGrams *self)
{
    g_hash_table_unref(self->keys[0]);
    g_hash_table_unref(self->keys[1]);
    g_ptr_array_unref(self->links);
    g_free(self->found);
    g_free(self);
}

static guint probe(GHashTable *keys, const LacWords *text, Hit *hits)
{
    guint count = 0;

    for (guint32 first = 0; first < text->n_words; first++) {
        Hit hit = {.capitals = TRUE};

        for (guint32 last = first; last < text->n_words; last++) {
            char *end = text->key + text->words[last].key_end, after = *end;

            *end = '\0';
            hit.key = GPOINTER_TO_UINT(
                          g_hash_table_lookup(keys, text->key + text->words[first].key_start)) -
                      1;
            *end = after;
            hit.words |= (guint64)1 << last;
            hit.capitals &= (text->words[last].flags & LAC_WORD_LOWERCASE) == 0;
            if (hit.key != LAC_NONE)
                hits[count++] = hit;
        }
    }
    return count;
}

void n_grams_cover(NGrams *self, const LacWords texts[2], guint64 translated[2])
{
    const Hit *end = self->hits + probe(self->keys[1], &texts[1], self->hits);

    self->run++;
    for (const Hit *hit = self->hits; hit < end; hit++) {
        Found *found = &self->found[hit->key];

        if (found->run != self->run)
            *found = (Found){self->run};
        found->words |= hit->words;
        found->words_in_capitals |= hit->capitals ? hit->words : 0;
    }

    translated[0] = translated[1] = 0;
    end = self->hits + probe(self->keys[0], &texts[0], self->hits);
    for (const Hit *hit = self->hits; hit < end; hit++) {
        const GArray *links = self->links->pdata[hit->key];

        for (guint i = 0; i < links->len; i++) {
            Link link = g_array_index(links, Link, i);
            const Found *found = &self->found[link.target];

            if (found->run != self->run || (link.from_acronym && !hit->capitals))
                continue;

            guint64 words = link.to_acronym ? found->words_in_capitals : found->words;
            translated[0] |= words != 0 ? hit->words : 0;
            translated[1] |= words;
        }
    }
}
