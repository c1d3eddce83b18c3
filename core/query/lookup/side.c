#include "query/lookup/side-private.h"

#include "base/id-map.h"

/* Hits pile up this far beyond twice the wanted number before the worst are dropped. */
#define SPARE_HITS 32

void lac_side_init(LacSide *side, LacSnapshot *snapshot, guint32 language)
{
    *side = (LacSide){
        .snapshot = snapshot,
        .language = language,
        .folding = lac_snapshot_folding(snapshot, language),
        .rules = lac_sound_rules_for_language(lac_snapshot_language(snapshot, language)),
        .base = lac_snapshot_base_keys(snapshot, language),
        .recent = lac_snapshot_recent_keys(snapshot, language),
        .key = g_string_new(NULL),
        .hits = g_array_new(FALSE, FALSE, sizeof(LacHit)),
        .near = lac_near_search_new(),
        .keys = g_array_new(FALSE, FALSE, sizeof(guint32)),
        .terms = g_array_new(FALSE, FALSE, sizeof(guint64)),
    };
}

void lac_side_clear(LacSide *side)
{
    g_clear_pointer(&side->stemmer, lac_stemmer_free);
    g_free(side->randomized.index);
    g_bytes_unref(side->randomized.block);
    g_string_free(side->key, TRUE);
    lac_ruler_clear(&side->ruler);
    g_array_unref(side->hits);
    g_clear_error(&side->error);
    lac_near_search_free(side->near);
    g_array_unref(side->keys);
    g_array_unref(side->terms);
    lac_words_clear(&side->query_words);
    lac_words_clear(&side->words);
}

void lac_side_begin(LacSide *side, const char *query, const LacLookupOptions *options,
                    LacProgress *progress)
{
    side->query = query;
    side->options = options;
    side->progress = progress;
    side->explanation = INFINITY;
    side->bound = INFINITY;
    lac_key(side->folding, query, strlen(query), side->key);
    lac_ruler_set(&side->ruler, options->metric, side->key->str, side->key->len);
    g_array_set_size(side->hits, 0);
    g_clear_error(&side->error);
}

gconstpointer lac_side_index(LacSide *side, const LacIndexKind *kind)
{
    return lac_snapshot_index(side->snapshot, kind, LAC_ONE_LANGUAGE(side->language),
                              side->progress, &side->error);
}

float lac_side_commonness(const LacSide *side, guint32 key)
{
    if (side->plain != NULL && key < side->base->count &&
        (lac_snapshot_key_flags(side->snapshot, side->language, key) & LAC_KEY_EDITED) == 0)
        return side->plain->commonness[key];
    return lac_key_commonness(side->snapshot, side->language, key);
}

void lac_side_add(LacSide *side, LacHit hit)
{
    guint top = side->options->top;

    if (hit.cost > side->bound)
        return;
    hit.text = lac_snapshot_key(side->snapshot, side->language, hit.key, NULL);
    g_array_append_val(side->hits, hit);
    if (top > 0 && side->hits->len > 2 * (guint64)top + SPARE_HITS)
        lac_side_settle(side);
}

static int compare_hits(gconstpointer a, gconstpointer b)
{
    const LacHit *one = a;
    const LacHit *other = b;

    if (one->cost != other->cost)
        return one->cost < other->cost ? -1 : 1;
    if (one->key != other->key)
        return strcmp(one->text, other->text);
    return (int)one->kind - (int)other->kind;
}

void lac_side_settle(LacSide *side)
{
    guint top = side->options->top > 0 ? side->options->top : G_MAXUINT;
    g_auto(LacIdMap) seen = {0};
    guint kept = 0;

    g_array_sort(side->hits, compare_hits);
    for (guint i = 0; i < side->hits->len && kept < top; i++) {
        LacHit hit = g_array_index(side->hits, LacHit, i);

        if (hit.kind != LAC_MATCH_PATTERN) {
            if (lac_id_map_get(&seen, hit.key) != LAC_NONE)
                continue;
            lac_id_map_set(&seen, hit.key, 0);
        }
        g_array_index(side->hits, LacHit, kept++) = hit;
    }
    g_array_set_size(side->hits, kept);
    if (kept == top)
        side->bound = g_array_index(side->hits, LacHit, kept - 1).cost;
}

void lac_side_find_near(LacSide *side, const LacNearEngine *engine, gconstpointer index,
                        guint edits)
{
    LacNearQuery query = {side->key->str, side->key->len, edits, side->options->metric};
    guint32 unindexed = 0;

    g_array_set_size(side->keys, 0);
    if (engine != NULL) {
        LacNearMatches matches = lac_near_find(side->near, engine, index, side->base, &query);

        for (gsize i = 0; i < matches.count; i++)
            g_array_append_val(side->keys, matches.items[i].key);
        unindexed = side->base->count;
    }
    for (guint32 key = unindexed; key < side->base->count + side->recent->count; key++) {
        guint32 length = 0;
        const char *text = lac_snapshot_key(side->snapshot, side->language, key, &length);

        if (lac_ruler_measure(&side->ruler, text, length, edits) <= edits)
            g_array_append_val(side->keys, key);
    }
}

void lac_side_add_recent_keys(LacSide *side)
{
    guint before = side->keys->len;

    g_array_set_size(side->keys, before + side->recent->count);
    for (guint32 i = 0; i < side->recent->count; i++)
        g_array_index(side->keys, guint32, before + i) = side->base->count + i;
}
