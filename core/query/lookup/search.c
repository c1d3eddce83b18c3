#include "query/lookup/search-private.h"

#include "base/id-map.h"
#include "query/lookup/scan.h"

/* Hits pile up this far beyond 1.5 times the wanted number before the worst are dropped. */
#define SPARE_HITS 4

void lac_search_init(LacSearch *search, LacSnapshot *snapshot, guint32 language)
{
    *search = (LacSearch){
        .snapshot = snapshot,
        .language = language,
        .folding = lac_snapshot_folding(snapshot, language),
        .rules = lac_sound_rules_for_language(lac_snapshot_language(snapshot, language)),
        .base = lac_snapshot_base_keys(snapshot, language),
        .recent = lac_snapshot_recent_keys(snapshot, language),
        .has_edits = lac_snapshot_base(snapshot) != snapshot,
        .key = g_string_new(NULL),
        .hits = g_array_new(FALSE, FALSE, sizeof(LacHit)),
        .near = lac_near_search_new(),
        .keys = g_array_new(FALSE, FALSE, sizeof(guint32)),
        .terms = g_array_new(FALSE, FALSE, sizeof(guint64)),
    };
}

void lac_search_clear(LacSearch *search)
{
    g_clear_pointer(&search->stemmer, lac_stemmer_free);
    g_free(search->randomized.index);
    g_bytes_unref(search->randomized.block);
    g_string_free(search->key, TRUE);
    lac_ruler_clear(&search->ruler);
    g_array_unref(search->hits);
    g_clear_error(&search->error);
    lac_near_search_free(search->near);
    g_array_unref(search->keys);
    g_array_unref(search->terms);
    lac_words_clear(&search->query_words);
    lac_words_clear(&search->words);
}

void lac_search_begin(LacSearch *search, const char *query, const LacLookupOptions *options,
                      LacProgress *progress)
{
    search->query = query;
    search->options = options;
    search->progress = progress;
    search->explanation = INFINITY;
    search->worst = (LacHit){.cost = INFINITY, .text = ""};
    lac_key(search->folding, query, strlen(query), search->key);
    lac_ruler_set(&search->ruler, options->metric, search->key->str, search->key->len);
    g_array_set_size(search->hits, 0);
    g_clear_error(&search->error);
}

gconstpointer lac_search_index(LacSearch *search, const LacIndexKind *kind)
{
    return lac_snapshot_index(search->snapshot, kind, LAC_ONE_LANGUAGE(search->language),
                              search->progress, &search->error);
}

float lac_search_commonness(const LacSearch *search, guint32 key)
{
    if (search->plain != NULL && key < search->base->count &&
        (!search->has_edits ||
         (lac_snapshot_key_flags(search->snapshot, search->language, key) & LAC_KEY_EDITED) == 0))
        return search->plain->commonness[key];
    return lac_key_commonness(search->snapshot, search->language, key);
}

gboolean lac_search_may_rank(const LacSearch *search, double cost, const char *text)
{
    return cost != search->worst.cost ? cost < search->worst.cost
                                      : strcmp(text, search->worst.text) <= 0;
}

void lac_search_add(LacSearch *search, LacHit hit)
{
    guint top = search->options->top;

    if (hit.cost > search->worst.cost)
        return;
    hit.text = lac_snapshot_key(search->snapshot, search->language, hit.key, NULL);
    if (!lac_search_may_rank(search, hit.cost, hit.text))
        return;
    g_array_append_val(search->hits, hit);
    if (top > 0 && search->hits->len > top + (guint64)top / 2 + SPARE_HITS)
        lac_search_settle(search);
}

static int compare_hits(gconstpointer a, gconstpointer b)
{
    const LacHit *one = a;
    const LacHit *other = b;

    if (one->cost != other->cost)
        return one->cost < other->cost ? -1 : 1;
    if (one->key != other->key)
        return strcmp(one->text, other->text);
    if (one->kind != other->kind)
        return (int)one->kind - (int)other->kind;
    return (one->expression > other->expression) - (one->expression < other->expression);
}

void lac_search_settle(LacSearch *search)
{
    guint top = search->options->top > 0 ? search->options->top : G_MAXUINT;
    g_auto(LacIdMap) seen = {0};
    guint kept = 0;

    g_array_sort(search->hits, compare_hits);
    for (guint i = 0; i < search->hits->len && kept < top; i++) {
        LacHit hit = g_array_index(search->hits, LacHit, i);

        if (hit.kind != LAC_MATCH_PATTERN) {
            if (lac_id_map_get(&seen, hit.key) != LAC_NONE)
                continue;
            lac_id_map_set(&seen, hit.key, 0);
        }
        g_array_index(search->hits, LacHit, kept++) = hit;
    }
    g_array_set_size(search->hits, kept);
    if (kept == top && g_array_index(search->hits, LacHit, kept - 1).cost <= search->worst.cost)
        search->worst = g_array_index(search->hits, LacHit, kept - 1);
}

void lac_search_follow(LacSearch *search, LacSearch *earlier)
{
    if (earlier->options->top == 0 || earlier->hits->len < earlier->options->top)
        return;
    lac_search_settle(earlier);
    if (earlier->worst.cost < search->worst.cost)
        search->worst = (LacHit){.cost = earlier->worst.cost, .text = ""};
}

void lac_search_near_keys(LacSearch *search, const LacNearEngine *engine, gconstpointer index,
                          guint edits)
{
    LacNearQuery query = {search->key->str, search->key->len, edits, search->options->metric};
    guint32 unindexed = 0;

    g_array_set_size(search->keys, 0);
    if (engine != NULL) {
        LacNearMatches matches = lac_near_find(search->near, engine, index, search->base, &query);

        for (gsize i = 0; i < matches.count; i++)
            g_array_append_val(search->keys, matches.items[i].key);
        unindexed = search->base->count;
    }
    for (guint32 key = unindexed;
         key < search->base->count + search->recent->count && lac_search_goes_on(search, key);
         key++) {
        guint32 length = 0;
        const char *text = lac_snapshot_key(search->snapshot, search->language, key, &length);

        if (lac_ruler_measure(&search->ruler, text, length, edits) <= edits)
            g_array_append_val(search->keys, key);
    }
}

void lac_search_add_recent_keys(LacSearch *search)
{
    guint before = search->keys->len;

    g_array_set_size(search->keys, before + search->recent->count);
    for (guint32 i = 0; i < search->recent->count; i++)
        g_array_index(search->keys, guint32, before + i) = search->base->count + i;
}

void lac_search_fetch_keys(const LacSearch *search)
{
    const guint32 *keys = (const guint32 *)search->keys->data;

    for (guint i = 0; i < search->keys->len; i++) {
        guint32 key = MIN(keys[i], search->base->count);

        __builtin_prefetch(&search->base->offsets[key]);
        if (search->plain != NULL)
            __builtin_prefetch(&search->plain->commonness[key]);
    }
    for (guint i = 0; i < search->keys->len; i++)
        __builtin_prefetch(lac_strings_get(search->base, MIN(keys[i], search->base->count)));
}

gboolean lac_search_begin_words(LacSearch *search)
{
    lac_words_split(&search->query_words, search->folding, search->key->str, search->key->len);
    if (search->plain == NULL)
        search->plain = lac_search_index(search, &lac_plain_index_kind);
    return search->plain != NULL;
}

void lac_search_word_candidates(LacSearch *search)
{
    if (search->query_words.n_words > 0) {
        lac_word_terms(&search->query_words, search->terms);
        lac_postings_intersect(&search->plain->words, search->terms, search->keys);
    } else {
        g_array_set_size(search->keys, 0);
        lac_scan_substring(search->base, 0, search->key->str, search->keys);
    }
    lac_search_add_recent_keys(search);
}
