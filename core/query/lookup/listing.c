#include "query/lookup/search-private.h"

#include "base/error.h"
#include "index/kgram/kgram.h"
#include "index/succinct/permuterm.h"
#include "query/lookup/scan.h"
#include "text/wildcard.h"

#include <glib/gi18n-lib.h>

/* More than any commonness, so that nearer keys come first. */
#define COST_PER_EDIT 64

/* Lists search->keys by distance, and then by commonness. */
static void list_nearest(LacSearch *search, LacMatchKind kind)
{
    for (guint i = 0; i < search->keys->len && lac_search_goes_on(search, i); i++) {
        guint32 key = g_array_index(search->keys, guint32, i);
        float commonness = lac_search_commonness(search, key);
        guint32 length = 0;
        const char *text = lac_snapshot_key(search->snapshot, search->language, key, &length);
        guint edits =
            lac_ruler_measure(&search->ruler, text, length, MAX(search->ruler.length, length));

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
    list_nearest(search, LAC_MATCH_EDITS);
}

/* Soundex */

void lac_search_list_soundex(LacSearch *search)
{
    guint64 term = lac_soundex_term(search->key->str);
    const LacPostings *index = term != 0 ? lac_search_index(search, &lac_soundex_index_kind) : NULL;

    if (index == NULL)
        return;

    LacPostingList list = lac_postings_find(index, term);
    guint kept = 0;

    g_array_set_size(search->keys, 0);
    g_array_append_vals(search->keys, list.keys, list.count);
    lac_search_add_recent_keys(search);
    for (guint i = 0; i < search->keys->len; i++) {
        guint32 key = g_array_index(search->keys, guint32, i);

        if (lac_soundex_term(lac_snapshot_key(search->snapshot, search->language, key, NULL)) ==
            term)
            g_array_index(search->keys, guint32, kept++) = key;
    }
    g_array_set_size(search->keys, kept);
    list_nearest(search, LAC_MATCH_SOUND);
}

/* Patterns */

static gboolean names_permuterm(const char *engine)
{
    return g_strcmp0(engine, "permuterm") == 0 || g_strcmp0(engine, "bwt") == 0;
}

/* Checks the keys that start as the pattern does, unless there are more than @most. */
static gboolean match_by_prefix(LacSearch *search, guint32 most)
{
    const char *pattern = search->key->str;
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
    /* Checking so many keys takes no longer than opening an index. */
    const guint32 few_keys = 4096;
    const char *engine = search->options->engine;
    const char *pattern = search->key->str;

    if (names_permuterm(engine)) {
        const LacPermuterm *index = lac_search_index(search, lac_near_index_kind(&lac_near_bwt));

        return index != NULL && lac_permuterm_match(index, search->base, pattern, search->keys,
                                                    search->progress, &search->error);
    }

    gboolean is_prefix = strcmp(pattern + strcspn(pattern, "*?"), "*") == 0;
    if (engine == NULL && match_by_prefix(search, is_prefix ? G_MAXUINT32 : few_keys))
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
