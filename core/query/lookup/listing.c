#include "query/lookup/search-private.h"

#include "base/error.h"
#include "index/kgram/kgram.h"
#include "index/succinct/permuterm.h"
#include "query/lookup/scan.h"
#include "text/regex-pattern.h"
#include "text/regex.h"
#include "text/wildcard.h"

#include <glib/gi18n-lib.h>

/* More than any commonness, so that nearer keys come first. */
#define COST_PER_EDIT 64

/* Checking so many keys takes no longer than opening an index. */
#define FEW_KEYS 4096

/* The most edits that a key can be from the query and still rank. */
static guint most_edits(const LacSearch *search)
{
    return isinf(search->worst.cost) ? G_MAXUINT : (guint)(search->worst.cost / COST_PER_EDIT + 1);
}

/* Lists search->keys by distance, and then by commonness; unless @soundex is 0, only those with
 * that term. */
static void list_nearest(LacSearch *search, guint64 soundex)
{
    LacMatchKind kind = soundex != 0 ? LAC_MATCH_SOUND : LAC_MATCH_EDITS;

    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++) {
        guint32 key = g_array_index(search->keys, guint32, i);
        guint32 length = 0;
        const char *text = lac_snapshot_key(search->snapshot, search->language, key, &length);
        guint limit = MIN(most_edits(search), MAX(search->ruler.length, length));
        guint edits = lac_ruler_measure(&search->ruler, text, length, limit);

        if (edits > limit || (soundex != 0 && lac_soundex_term(text) != soundex))
            continue;

        float commonness = lac_search_commonness(search, key);
        if (commonness > 0)
            lac_search_add(search, (LacHit){.cost = (double)edits * COST_PER_EDIT - commonness,
                                            .key = key,
                                            .expression = LAC_NONE,
                                            .kind = edits == 0 ? LAC_MATCH_EXACT : kind});
    }
}

/* Edits */

static gconstpointer randomized_index(LacSearch *search, const LacNearEngine *engine)
{
    double rate = search->options->false_positive_rate;

    if (search->randomized.engine != engine || search->randomized.rate != rate) {
        GBytes *block =
            lac_near_index_build(engine, lac_snapshot_base(search->snapshot), search->language,
                                 rate, search->progress, &search->error);

        if (block == NULL)
            return NULL;
        g_free(search->randomized.index);
        g_bytes_unref(search->randomized.block);
        search->randomized.engine = engine;
        search->randomized.rate = rate;
        search->randomized.block = block;
        search->randomized.index = engine->open(block);
    }
    return search->randomized.index;
}

/* The query's own key comes first however rare it is, and so is sought apart. */
static void find_commonest(LacSearch *search, const LacNearEngine *engine, gconstpointer index)
{
    const LacLookupOptions *options = search->options;
    LacNearQuery query = {search->key->str, search->key->len, options->edits, options->metric};
    LacNearMatches matches =
        lac_near_top(search->near, engine, index, search->base, &query, options->top);
    guint32 own = lac_strings_find(search->base, query.text, query.length);

    g_array_set_size(search->keys, 0);
    if (own != LAC_NONE)
        g_array_append_val(search->keys, own);
    for (gsize i = 0; i < matches.count; i++)
        g_array_append_val(search->keys, matches.items[i].key);
}

static const LacNearEngine *choose_near_engine(const LacLookupOptions *options)
{
    if (options->engine != NULL)
        return lac_near_engine_named(options->engine);
    if (options->edits > LAC_NEAR_MAX_EDITS)
        return NULL;
    return options->edits == 0 ? &lac_near_trie : lac_near_engine_for(options->edits);
}

void lac_search_list_near(LacSearch *search)
{
    const LacNearEngine *engine = choose_near_engine(search->options);
    gconstpointer index = NULL;

    if (engine != NULL && engine->build != NULL) {
        const LacIndexKind *kind = lac_near_index_kind(engine);

        index = kind != NULL ? lac_search_index(search, kind) : randomized_index(search, engine);
        if (index == NULL)
            return;
    }
    /* The scores in the index are those of the base. */
    if (engine != NULL && engine->top != NULL && search->options->top > 0 &&
        lac_snapshot_base(search->snapshot) == search->snapshot)
        find_commonest(search, engine, index);
    else
        lac_search_near_keys(search, engine, index, search->options->edits);
    list_nearest(search, 0);
}

/* Soundex */

/* Goes outwards by the distance that the sketches allow, until no farther key could rank. */
void lac_search_list_soundex(LacSearch *search)
{
    guint64 term = lac_soundex_term(search->key->str);
    const LacSketches *index = term != 0 ? lac_search_index(search, &lac_soundex_index_kind) : NULL;

    if (index == NULL)
        return;

    LacPostingList list = lac_postings_find(&index->postings, term);
    const LacSketch *sketches = lac_sketches_of(index, list);
    LacSketch own = lac_sketch_of(search->key->str, term);
    g_autofree guint8 *bounds = g_malloc(list.count + 1);
    const guint8 *end = bounds + list.count;
    guint farthest = 0;

    for (guint32 i = 0; i < list.count; i++) {
        guint edits = lac_sketch_edits(&own, &sketches[i]);

        bounds[i] = MIN(edits, G_MAXUINT8);
        farthest = MAX(farthest, bounds[i]);
    }
    /* It has each key's commonness at hand. */
    if (search->plain == NULL)
        search->plain = lac_snapshot_ready_index(search->snapshot, &lac_plain_index_kind,
                                                 LAC_ONE_LANGUAGE(search->language));
    g_array_set_size(search->keys, 0);
    lac_search_add_recent_keys(search);
    for (guint edits = 0; edits <= MIN(farthest, most_edits(search)); edits++) {
        for (const guint8 *at = bounds; (at = memchr(at, (int)edits, end - at)) != NULL; at++)
            g_array_append_val(search->keys, list.keys[at - bounds]);
        lac_search_fetch_keys(search);
        list_nearest(search, term);
        g_array_set_size(search->keys, 0);
    }
}

/* Patterns */

static gboolean names_permuterm(const char *engine)
{
    return g_strcmp0(engine, "permuterm") == 0 || g_strcmp0(engine, "bwt") == 0;
}

/* Checks the keys that start as the pattern does, unless there are more than @most. */
static gboolean match_by_prefix(LacSearch *search, const char *pattern, guint32 most)
{
    guint32 first = 0;
    guint32 end = 0;

    lac_strings_prefix_range(search->base, pattern, strcspn(pattern, "*?"), &first, &end);
    if (end - first > most)
        return FALSE;
    for (guint32 key = first; key < end; key++) {
        if (lac_wildcard_match(pattern, lac_strings_get(search->base, key)))
            g_array_append_val(search->keys, key);
    }
    return TRUE;
}

static gboolean match_base(LacSearch *search)
{

    const char *engine = search->options->engine;
    const char *pattern = search->key->str;

    if (names_permuterm(engine)) {
        const LacPermuterm *index = lac_search_index(search, lac_near_index_kind(&lac_near_bwt));

        return index != NULL && lac_permuterm_match(index, search->base, pattern, search->keys,
                                                    search->progress, &search->error);
    }

    gboolean is_prefix = strcmp(pattern + strcspn(pattern, "*?"), "*") == 0;
    if (engine == NULL && match_by_prefix(search, pattern, is_prefix ? G_MAXUINT32 : FEW_KEYS))
        return TRUE;
    if (!lac_kgram_can_match(pattern) || g_strcmp0(engine, "scan") == 0) {
        lac_scan_pattern(search->base, 0, pattern, search->keys);
        return TRUE;
    }

    const LacPostings *index = lac_search_index(search, &lac_kgram_index_kind);
    if (index != NULL)
        lac_kgram_match(index, search->base, pattern, search->keys);
    return index != NULL;
}

static void add_listed(LacSearch *search, guint32 key)
{
    if (lac_snapshot_key_flags(search->snapshot, search->language, key) & LAC_KEY_KNOWN)
        lac_search_add(search,
                       (LacHit){.cost = -lac_key_frequency(search->snapshot, search->language, key),
                                .key = key,
                                .expression = LAC_NONE,
                                .kind = LAC_MATCH_PATTERN});
}

void lac_search_list_pattern(LacSearch *search)
{
    g_array_set_size(search->keys, 0);
    if (!match_base(search))
        return;
    lac_scan_pattern(search->recent, search->base->count, search->key->str, search->keys);
    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++)
        add_listed(search, g_array_index(search->keys, guint32, i));
}

/* Regular expressions */

gboolean lac_search_narrows_regex(const LacSearch *search, const char *source)
{
    g_autofree char *pattern = lac_regex_pattern(source, search->folding);

    return lac_kgram_can_match(pattern);
}

/* Builds no index, which would take longer than to try every expression. */
static void find_regex_candidates(LacSearch *search)
{
    g_autofree char *pattern = lac_regex_pattern(search->query, search->folding);

    g_array_set_size(search->keys, 0);
    if (!match_by_prefix(search, pattern, FEW_KEYS)) {
        const LacPostings *index = lac_snapshot_ready_index(search->snapshot, &lac_kgram_index_kind,
                                                            LAC_ONE_LANGUAGE(search->language));

        if (index != NULL)
            lac_kgram_match(index, search->base, pattern, search->keys);
        else if (*pattern != '*')
            match_by_prefix(search, pattern, G_MAXUINT32);
        else
            lac_scan_pattern(search->base, 0, pattern, search->keys);
    }
    lac_scan_pattern(search->recent, search->base->count, pattern, search->keys);
}

void lac_search_list_regex(LacSearch *search)
{
    g_autoptr(LacRegex) regex = lac_regex_new(search->query, 0, &search->error);

    if (regex == NULL)
        return;
    find_regex_candidates(search);
    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++) {
        guint32 key = g_array_index(search->keys, guint32, i);

        for (LacIds ids = lac_snapshot_expressions_of(search->snapshot, search->language, key);
             lac_ids_next(&ids);) {
            LacExpression expression;
            gboolean matches = FALSE;

            if (lac_snapshot_expression(search->snapshot, ids.id, &expression) &&
                !lac_regex_match(regex, expression.text, expression.length, &matches,
                                 &search->error))
                return;
            if (matches && lac_snapshot_is_known(search->snapshot, ids.id))
                lac_search_add(search, (LacHit){.cost = -(double)expression.frequency,
                                                .key = key,
                                                .expression = ids.id,
                                                .kind = LAC_MATCH_PATTERN});
        }
    }
}

/* Whole words */

void lac_search_list_words(LacSearch *search)
{
    const GString *wanted = search->key;
    guint32 own =
        lac_snapshot_find_key(search->snapshot, search->language, wanted->str, wanted->len);

    if (!lac_search_begin_words(search))
        return;
    lac_search_word_candidates(search);
    if (own != LAC_NONE)
        add_listed(search, own);
    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++) {
        guint32 key = g_array_index(search->keys, guint32, i);
        guint32 length = 0;
        const char *text = lac_snapshot_key(search->snapshot, search->language, key, &length);

        if (key != own &&
            lac_key_holds_words(&search->words, search->folding, text, length, wanted->str))
            add_listed(search, key);
    }
}

gboolean lac_check_engine(const LacLookupOptions *options, gboolean is_pattern, GError **error)
{
    const char *name = options->engine;

    if (name == NULL)
        return TRUE;

    const LacNearEngine *near = lac_near_engine_named(name);
    gboolean for_patterns =
        names_permuterm(name) || strcmp(name, "kgram") == 0 || strcmp(name, "scan") == 0;

    if (near == NULL && !for_patterns) {
        g_autoptr(GString) names = g_string_new(NULL);

        for (const LacNearEngine *const *engine = lac_near_engines; *engine != NULL; engine++)
            g_string_append_printf(names, "%s, ", (*engine)->name);
        g_string_append(names, "permuterm, kgram, scan");
        return lac_fail(error, LAC_ERROR_INVALID, _("There is no engine “%s”. Choose one of: %s."),
                        name, names->str);
    }
    if (is_pattern && !for_patterns)
        return lac_fail(
            error, LAC_ERROR_INVALID,
            _("The engine “%s” cannot match patterns. Choose permuterm, kgram or scan."), name);
    if (options->mode != LAC_LOOKUP_DISTANCE)
        return TRUE;
    if (near == NULL)
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("The engine “%s” matches patterns, and cannot count edits."), name);
    if (options->edits > near->max_edits)
        return lac_fail(error, LAC_ERROR_INVALID,
                        ngettext("The engine “%s” finds at most %u edit. Leave the engine out.",
                                 "The engine “%s” finds at most %u edits. Leave the engine out.",
                                 near->max_edits),
                        name, near->max_edits);
    return TRUE;
}
