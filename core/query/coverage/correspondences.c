#include "query/coverage/correspondences.h"

#include "base/pack.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

static gboolean is_acronym(const LacSnapshot *snapshot, const LacExpression *expression)
{
    /* The key's flags spare nearly every expression a look at its text. */
    return (lac_snapshot_key_flags(snapshot, expression->language, expression->key) &
            LAC_KEY_ACRONYM) != 0 &&
           lac_is_acronym(expression->text, expression->length);
}

/* Returns the link of a pair and sets *@from to its source key, or returns LAC_NONE. */
static guint32 read_link(const LacSnapshot *snapshot, const LacPair *pair, guint32 *from)
{
    LacExpression source, target;

    if (!lac_status_counts(pair->status) ||
        !lac_snapshot_expression(snapshot, pair->source, &source) ||
        !lac_snapshot_expression(snapshot, pair->target, &target))
        return LAC_NONE;
    *from = source.key;
    return target.key << LAC_LINK_KEY_SHIFT |
           (is_acronym(snapshot, &source) ? LAC_LINK_FROM_ACRONYM : 0) |
           (is_acronym(snapshot, &target) ? LAC_LINK_TO_ACRONYM : 0);
}

void lac_correspondences_read(const LacSnapshot *snapshot, LacDirection direction, guint32 key,
                              const guint32 left_out[2], GArray *links)
{
    LacIds expressions = lac_snapshot_expressions_of(snapshot, direction.from, key);

    while (lac_ids_next(&expressions)) {
        for (LacIds ids = lac_snapshot_pairs_of(snapshot, expressions.id); lac_ids_next(&ids);) {
            LacPair pair;
            guint32 from;

            if (!lac_snapshot_pair_in(snapshot, ids.id, direction, &pair) ||
                pair.source == left_out[0] || pair.target == left_out[1])
                continue;

            guint32 link = read_link(snapshot, &pair, &from);
            if (link != LAC_NONE)
                g_array_append_val(links, link);
        }
    }
}

static int compare_links(const void *a, const void *b)
{
    guint32 one = *(const guint32 *)a, other = *(const guint32 *)b;

    return (one > other) - (one < other);
}

static GBytes *build(LacSnapshot *base, LacDirection direction, LacProgress *progress,
                     GError **error)
{
    guint32 n_keys = lac_snapshot_base_keys(base, direction.from)->count;
    guint32 limit = lac_snapshot_pair_limit(base), count = 0;
    g_autofree guint32 *starts = g_new0(guint32, n_keys + 1);
    g_autofree guint32 *sources = g_new(guint32, limit);
    g_autofree guint32 *unsorted = g_new(guint32, limit);
    g_auto(LacPack) pack = {0};

    lac_progress_begin(progress, _("Indexing the translations"));
    for (guint32 id = 0; id < limit; id++) {
        LacPair pair;

        if (id % 65536 == 0 && !lac_progress_report(progress, id, limit, error))
            return NULL;
        if (lac_snapshot_pair_in(base, id, direction, &pair) &&
            (unsorted[count] = read_link(base, &pair, &sources[count])) != LAC_NONE)
            starts[sources[count++]]++;
    }
    for (guint32 key = 1; key <= n_keys; key++)
        starts[key] += starts[key - 1];

    guint32 *links = lac_pack_reserve(&pack, count, sizeof(guint32));
    for (guint32 i = 0; i < count; i++)
        links[--starts[sources[i]]] = unsorted[i];
    for (guint32 key = 0; key < n_keys; key++) {
        if (starts[key + 1] - starts[key] > 1)
            qsort(links + starts[key], starts[key + 1] - starts[key], sizeof *links, compare_links);
    }
    lac_pack_add(&pack, starts, n_keys + 1, sizeof *starts);
    return lac_pack_finish(&pack);
}

static gpointer open_index(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    LacCorrespondences index;

    index.links = lac_unpack_array(&unpack, sizeof(guint32), NULL);
    index.starts = lac_unpack_array(&unpack, sizeof(guint32), NULL);
    return unpack.failed ? NULL : g_memdup2(&index, sizeof index);
}

const LacIndexKind lac_correspondences_kind = {"correspondences", 1, build, open_index, g_free};
