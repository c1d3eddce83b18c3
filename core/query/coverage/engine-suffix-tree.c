/* The paper's engine: one pass over the text, which descends as far as the tree allows and follows
 * suffix links to the next word. The entries that start at a word are ancestors of where it stands.
 * The same searches serve every engine for the recent keys. */
#include "base/error.h"
#include "query/coverage/engine.h"

#include <glib/gi18n-lib.h>

static GBytes *build(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                     GError **error)
{
    const LacStrings *keys = lac_snapshot_base_keys(base, languages.from);
    g_autoptr(LacSuffixTree) tree = lac_suffix_tree_new();

    lac_progress_begin(progress, _("Building the suffix tree"));
    for (guint32 key = 0; key < keys->count; key++) {
        if (key % 4096 == 0 && !lac_progress_report(progress, key, keys->count, error))
            return NULL;
        if (!lac_suffix_tree_add(tree, lac_strings_get(keys, key), lac_strings_length(keys, key))) {
            lac_fail(error, LAC_ERROR_LIMIT,
                     _("A suffix tree holds at most 2 GiB of text. Choose another engine."));
            return NULL;
        }
    }
    return lac_suffix_tree_pack(tree);
}

static gpointer open_tree(GBytes *block)
{
    return lac_suffix_tree_open(block);
}

static void free_tree(gpointer tree)
{
    lac_suffix_tree_free(tree);
}

static const LacIndexKind kind = {"suffix-tree", 1, build, open_tree, free_tree};

static void spot_all(const LacSuffixTree *tree, const LacWords *text, gboolean follow_links,
                     LacSpotList *spots)
{
    LacSuffixCursor cursor = {0};

    for (guint32 start = lac_next_entry_start(text, 0); start < text->key_length;) {
        guint32 reached = start + cursor.depth;
        guint32 key, length;

        lac_suffix_tree_descend(tree, &cursor, text->key + reached, text->key_length - reached);
        for (guint32 node = cursor.above;
             lac_suffix_tree_next_prefix(tree, &node, &key, &length);) {
            if (text->boundaries[start + length])
                lac_spot_list_add(spots, key, start, start + length);
        }

        guint32 next = lac_next_entry_start(text, start + 1);
        if (follow_links && next - start < cursor.depth)
            lac_suffix_tree_shorten(tree, &cursor, next - start);
        else
            cursor = (LacSuffixCursor){0};
        start = next;
    }
}

static void spot(gconstpointer index, const LacStrings *keys, const LacWords *text,
                 LacSpotList *spots)
{
    spot_all(index, text, TRUE, spots);
}

static void spot_unlinked(gconstpointer index, const LacStrings *keys, const LacWords *text,
                          LacSpotList *spots)
{
    spot_all(index, text, FALSE, spots);
}

static void offer_holders(gconstpointer index, const char *word, gsize length, LacHolderFunc func,
                          gpointer data)
{
    LacSuffixCursor cursor = {0};

    if (lac_suffix_tree_descend(index, &cursor, word, length) == length)
        lac_suffix_tree_each_occurrence(index, cursor, func, data);
}

static LacSuffixStamps stamps(gconstpointer index, guint32 key)
{
    return lac_suffix_tree_string_stamps(index, key);
}

const LacCoverEngine lac_cover_engine_suffix_tree = {
    .name = "suffix-tree",
    .kind = &kind,
    .spot = spot,
    .inside_kind = &kind,
    .offer_holders = offer_holders,
    .stamps = stamps,
};

const LacCoverEngine lac_cover_engine_unlinked_tree = {
    .name = "unlinked-tree",
    .kind = &kind,
    .spot = spot_unlinked,
    .inside_kind = &kind,
    .offer_holders = offer_holders,
    .stamps = stamps,
};

static gpointer create_recent(void)
{
    return lac_suffix_tree_new();
}

static gpointer copy_recent(gconstpointer tree)
{
    return lac_suffix_tree_copy(tree);
}

static void add_recent(gpointer tree, const char *key, gsize length)
{
    /* A few thousand keys of bounded length stay below the tree's limits. */
    if (!lac_suffix_tree_add(tree, key, length))
        g_return_if_reached();
}

const LacOnlineKind lac_recent_tree_kind = {create_recent, copy_recent, add_recent, free_tree};
