#include "lexicon/key-trie.h"

static GBytes *build_trie(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                          GError **error)
{
    const LacStrings *keys = lac_snapshot_base_keys(base, languages.from);
    g_auto(LacPack) pack = {0};

    if (!lac_double_array_build(&pack, keys, lac_encoding_choose(keys), LAC_LAYOUT_COMPACT,
                                progress, error))
        return NULL;
    return lac_pack_finish(&pack);
}

static gpointer open_trie(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    LacDoubleArray trie;

    return lac_double_array_open(&trie, &unpack) ? g_memdup2(&trie, sizeof trie) : NULL;
}

const LacIndexKind lac_key_trie_kind = {"key-trie", 1, build_trie, open_trie, g_free};

const LacDoubleArray *lac_key_trie(LacSnapshot *snapshot, guint32 language, LacProgress *progress,
                                   GError **error)
{
    return lac_snapshot_index(snapshot, &lac_key_trie_kind, LAC_ONE_LANGUAGE(language), progress,
                              error);
}
