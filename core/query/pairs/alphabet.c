#include "query/pairs/alphabet.h"

#include "base/pack.h"
#include "lexicon/indexes.h"
#include "text/collate.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const guint32 *ids;
    gsize count;
} Order;

/* Returns the sorted ids of the expressions of @language, less those that @except has too. */
static GArray *sort_expressions(LacSnapshot *snapshot, LacSnapshot *except, guint32 language,
                                const LacCollator *collator, LacProgress *progress, GError **error)
{
    guint32 limit = snapshot != except ? lac_snapshot_expression_limit(snapshot) : 0;
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autoptr(GPtrArray) texts = g_ptr_array_new();
    g_autofree guint32 *order = NULL;

    for (guint32 id = 0; id < limit; id++) {
        LacExpression expression;

        /* An expression that no edit has touched has the very same string. */
        if (!lac_snapshot_expression(snapshot, id, &expression) ||
            expression.language != language ||
            (except != NULL && expression.text == lac_snapshot_text(except, id)))
            continue;
        g_array_append_val(ids, id);
        g_ptr_array_add(texts, (gpointer)expression.text);
    }
    order =
        lac_collate_order(collator, (const char *const *)texts->pdata, ids->len, progress, error);
    if (order == NULL)
        return NULL;
    for (guint32 i = 0; i < ids->len; i++)
        order[i] = g_array_index(ids, guint32, order[i]);
    for (guint32 i = 0; i < ids->len; i++)
        g_array_index(ids, guint32, i) = order[i];
    return g_steal_pointer(&ids);
}

static GBytes *build_order(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                           GError **error)
{
    g_autoptr(LacCollator) collator = lac_collator_new(lac_snapshot_language(base, languages.from));
    g_autoptr(GArray) ids = NULL;
    LacPack pack = {0};

    lac_progress_begin(progress, _("Sorting"));
    ids = sort_expressions(base, NULL, languages.from, collator, progress, error);
    if (ids == NULL)
        return NULL;
    lac_pack_add(&pack, ids->data, ids->len, sizeof(guint32));
    return lac_pack_finish(&pack);
}

static gpointer open_order(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    Order order = {0};

    order.ids = lac_unpack_array(&unpack, sizeof(guint32), &order.count);
    return unpack.failed ? NULL : g_memdup2(&order, sizeof order);
}

static const LacIndexKind order_kind = {"alphabet", LAC_COLLATION_VERSION, build_order, open_order,
                                        g_free};

/* How many of the base's expressions do not come after @text. */
static gsize place_of(const Order *order, LacSnapshot *base, const LacCollator *collator,
                      const char *text)
{
    gsize low = 0, high = order->count;

    while (low < high) {
        gsize middle = low + (high - low) / 2;

        if (lac_collate(collator, lac_snapshot_text(base, order->ids[middle]), text) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

guint32 *lac_alphabet_ranks(LacSnapshot *snapshot, guint32 language, LacProgress *progress,
                            GError **error)
{
    LacSnapshot *base = lac_snapshot_base(snapshot);
    g_autoptr(LacCollator) collator = lac_collator_new(lac_snapshot_language(snapshot, language));
    const Order *order =
        lac_snapshot_index(snapshot, &order_kind, LAC_ONE_LANGUAGE(language), progress, error);
    g_autoptr(GArray) recent =
        order != NULL ? sort_expressions(snapshot, base, language, collator, progress, error)
                      : NULL;

    if (recent == NULL)
        return NULL;

    gsize limit = MAX(lac_snapshot_expression_limit(snapshot), lac_snapshot_expression_limit(base));
    guint32 *ranks = g_new0(guint32, limit + 1);
    g_autofree guint32 *places = g_new(guint32, recent->len + 1);

    for (guint32 i = 0; i < recent->len; i++)
        places[i] = place_of(order, base, collator,
                             lac_snapshot_text(snapshot, g_array_index(recent, guint32, i)));
    for (guint32 i = 0, n_before = 0; i < order->count; i++) {
        while (n_before < recent->len && places[n_before] <= i)
            n_before++;
        ranks[order->ids[i]] = i + n_before;
    }
    /* Last, because a recent expression may have the id of one that has gone. */
    for (guint32 i = 0; i < recent->len; i++)
        ranks[g_array_index(recent, guint32, i)] = places[i] + i;
    return ranks;
}
