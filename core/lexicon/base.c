#include "lexicon/base-private.h"

#include "base/pack.h"

static LacLists unpack_lists(LacUnpack *unpack, gsize *n_ids)
{
    LacLists lists;

    lists.starts = lac_unpack_array(unpack, sizeof(guint32), NULL);
    lists.ids = lac_unpack_array(unpack, sizeof(guint32), n_ids);
    return lists;
}

LacBase *lac_base_open(GBytes *block)
{
    LacBase *base = g_new0(LacBase, 1);
    LacUnpack unpack = lac_unpack(block);
    gsize n_pair_ends = 0;

    base->block = g_bytes_ref(block);
    base->tags = lac_unpack_strings(&unpack);
    base->texts = lac_unpack_strings(&unpack);
    base->expressions = lac_unpack_array(&unpack, sizeof(LacBaseExpression), NULL);
    base->frequencies = lac_unpack_array(&unpack, sizeof(guint64), &base->n_frequencies);
    base->pairs = lac_unpack_array(&unpack, sizeof(LacBasePair), &base->pair_limit);
    base->details = lac_unpack_array(&unpack, sizeof(LacBaseDetail), &base->n_details);
    base->notes = lac_unpack_strings(&unpack);
    base->pairs_of = unpack_lists(&unpack, &n_pair_ends);
    base->n_pairs = n_pair_ends / 2;

    base->languages = g_new0(LacBaseLanguage, base->tags.count);
    for (guint32 i = 0; i < base->tags.count; i++) {
        LacBaseLanguage *language = &base->languages[i];
        language->folding = lac_folding_for_language(lac_strings_get(&base->tags, i));
        language->keys = lac_unpack_strings(&unpack);
        language->expressions = unpack_lists(&unpack, NULL);
        language->flags = lac_unpack_array(&unpack, 1, NULL);
    }
    base->property_names = lac_unpack_strings(&unpack);
    base->property_values = lac_unpack_strings(&unpack);

    if (unpack.failed)
        g_clear_pointer(&base, lac_base_free);
    return base;
}

void lac_base_free(LacBase *base)
{
    g_bytes_unref(base->block);
    g_free(base->languages);
    g_free(base);
}
