/* Pairs through a third language: two expressions that translate the same one. A word of several
 * meanings joins strangers that way, so the score is the share of their translations that the two
 * have in common. */
#include "query/corpus/suggest/suggest-private.h"

#include <glib/gi18n-lib.h>

/* An expression with more pairs than this says little about any of them. */
#define MAX_PAIRS 200
#define MAX_NAMED 3

typedef struct {
    guint32 ends[2];
    guint32 count;
    float score;
    guint32 pivots[MAX_NAMED];
} Bridge;

typedef struct {
    const LacCorpus *corpus;
    guint32 via;
} Search;

/* Steps @pairs to the next translation of @expression that counts, and describes it. */
static gboolean next_translation(LacSnapshot *snapshot, guint32 expression, LacIds *pairs,
                                 guint32 *id, LacExpression *translation)
{
    LacPair pair;

    while (lac_ids_next(pairs)) {
        if (lac_snapshot_pair(snapshot, pairs->id, &pair) && lac_status_counts(pair.status)) {
            *id = lac_pair_other(&pair, expression);
            return lac_snapshot_expression(snapshot, *id, translation);
        }
    }
    return FALSE;
}

static LacIds few_pairs_of(LacSnapshot *snapshot, guint32 expression)
{
    LacIds pairs = lac_snapshot_pairs_of(snapshot, expression);

    return lac_ids_left(pairs) <= MAX_PAIRS ? pairs : (LacIds){0};
}

static gboolean next_pivot(const Search *search, guint32 expression, LacIds *pairs, guint32 *pivot)
{
    LacDirection direction = search->corpus->direction;
    LacExpression found;

    while (next_translation(search->corpus->snapshot, expression, pairs, pivot, &found)) {
        if (search->via != LAC_NONE
                ? found.language == search->via
                : found.language != direction.from && found.language != direction.to)
            return TRUE;
    }
    return FALSE;
}

static guint count_pivots(const Search *search, guint32 expression)
{
    LacIds pairs = lac_snapshot_pairs_of(search->corpus->snapshot, expression);
    guint count = 0;

    if (lac_ids_left(pairs) > MAX_PAIRS)
        return MAX_PAIRS;
    for (guint32 pivot = 0; next_pivot(search, expression, &pairs, &pivot);)
        count++;
    return count;
}

static int compare_routes(gconstpointer one, gconstpointer other)
{
    guint64 a = *(const guint64 *)one;
    guint64 b = *(const guint64 *)other;

    return (a > b) - (a < b);
}

/* Fills @routes with each target and the pivot that leads to it, in one number, in order. */
static void find_routes(const Search *search, guint32 source, GArray *routes)
{
    LacSnapshot *snapshot = search->corpus->snapshot;
    LacExpression found;
    guint32 pivot = 0;
    guint32 target = 0;

    g_array_set_size(routes, 0);
    for (LacIds pairs = few_pairs_of(snapshot, source);
         next_pivot(search, source, &pairs, &pivot);) {
        for (LacIds onward = few_pairs_of(snapshot, pivot);
             next_translation(snapshot, pivot, &onward, &target, &found);) {
            guint64 route = (guint64)target << 32 | pivot;

            if (found.language == search->corpus->direction.to)
                g_array_append_val(routes, route);
        }
    }
    g_array_sort(routes, compare_routes);
}

static void add_bridges(const Search *search, guint32 source, guint32 source_key,
                        const GArray *routes, GArray *bridges)
{
    const guint64 *route = (const guint64 *)routes->data;
    guint n_source = count_pivots(search, source);

    for (guint i = 0; i < routes->len;) {
        Bridge bridge = {{source, route[i] >> 32}};
        LacExpression target;

        for (; i < routes->len && route[i] >> 32 == bridge.ends[LAC_TARGET]; i++, bridge.count++) {
            if (bridge.count < MAX_NAMED)
                bridge.pivots[bridge.count] = (guint32)route[i];
        }
        if (!lac_snapshot_expression(search->corpus->snapshot, bridge.ends[LAC_TARGET], &target) ||
            lac_keys_are_paired(search->corpus, (guint32[]){source_key, target.key}))
            continue;
        bridge.score =
            2.0F * bridge.count / (n_source + count_pivots(search, bridge.ends[LAC_TARGET]) + 1);
        g_array_append_val(bridges, bridge);
    }
}

static int compare_bridges(gconstpointer one, gconstpointer other)
{
    float a = ((const Bridge *)one)->score;
    float b = ((const Bridge *)other)->score;

    return (a < b) - (a > b);
}

static void prune(GArray *bridges, guint top)
{
    g_array_sort(bridges, compare_bridges);
    if (top > 0 && bridges->len > top)
        g_array_set_size(bridges, top);
}

static LacSuggestion describe(LacSnapshot *snapshot, const Bridge *bridge)
{
    LacSuggestion suggestion = {.score = bridge->score, .count = bridge->count};
    GString *through = g_string_new(NULL);
    LacExpression pivot;

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
        suggestion.texts[side] = g_strdup(lac_snapshot_text(snapshot, bridge->ends[side]));
    for (guint i = 0; i < MIN(bridge->count, MAX_NAMED); i++) {
        if (lac_snapshot_expression(snapshot, bridge->pivots[i], &pivot))
            g_string_append_printf(through, "%s%s: %s", i > 0 ? "; " : "",
                                   lac_snapshot_language(snapshot, pivot.language), pivot.text);
    }
    suggestion.through = g_string_free(through, FALSE);
    return suggestion;
}

gboolean lac_suggest_from_pivots(const LacCorpus *corpus, guint32 via, guint top, GArray *pairs,
                                 LacProgress *progress, GError **error)
{
    g_autoptr(GArray) routes = g_array_new(FALSE, FALSE, sizeof(guint64));
    g_autoptr(GArray) bridges = g_array_new(FALSE, FALSE, sizeof(Bridge));
    guint32 limit = lac_snapshot_expression_limit(corpus->snapshot);
    Search search = {corpus, via};
    LacExpression source;

    if (lac_snapshot_n_languages(corpus->snapshot) < 3)
        return TRUE;
    lac_progress_begin(progress, _("Looking through other languages"));
    for (guint32 id = 0; id < limit; id++) {
        if (id % 1024 == 0 && !lac_progress_report(progress, id, limit, error))
            return FALSE;
        if (!lac_snapshot_expression(corpus->snapshot, id, &source) ||
            source.language != corpus->direction.from)
            continue;
        find_routes(&search, id, routes);
        add_bridges(&search, id, source.key, routes, bridges);
        if (top > 0 && bridges->len / 2 > top)
            prune(bridges, top);
    }
    prune(bridges, top);
    for (guint i = 0; i < bridges->len; i++) {
        LacSuggestion suggestion = describe(corpus->snapshot, &g_array_index(bridges, Bridge, i));

        g_array_append_val(pairs, suggestion);
    }
    return TRUE;
}
