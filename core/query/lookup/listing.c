#include "query/lookup/side-private.h"

#include "base/error.h"
#include "index/kgram/kgram.h"
#include "index/succinct/permuterm.h"
#include "query/lookup/scan.h"
#include "text/wildcard.h"

#include <glib/gi18n-lib.h>

/* More than any commonness, so that nearer keys come first. */
#define COST_PER_EDIT 64

static void list_keys(LacSide *side, LacMatchKind kind)
{
    for (guint i = 0; i < side->keys->len; i++) {
        LacHit hit = {.key = g_array_index(side->keys, guint32, i), LAC_NONE, kind};

        hit.cost = -lac_side_commonness(side, hit.key);
        if (hit.cost == 0)
            continue;
        if (kind != LAC_MATCH_PATTERN) {
            guint32 length = 0;
            const char *text = lac_snapshot_key(side->snapshot, side->language, hit.key, &length);
            guint edits = lac_ruler_measure(&side->ruler, text, length, side->ruler.length + length);

            hit.cost += (double)edits * COST_PER_EDIT;
            hit.kind = edits == 0 ? LAC_MATCH_EXACT : kind;
        }
        lac_side_add(side, hit);
    }
}

/* Edits */

static gconstpointer randomized_index(LacSide *side, const LacNearEngine *engine)
{
    double rate = side->options->false_positive_rate;

    if (side->randomized.engine != engine || side->randomized.rate != rate) {
        GBytes *block = lac_near_index_build(engine, lac_snapshot_base(side->snapshot),
                                             side->language, rate, side->progress, &side->error);

        if (block == NULL)
            return NULL;
        g_free(side->randomized.index);
        g_bytes_unref(side->randomized.block);
        side->randomized.engine = engine;
        side->randomized.rate = rate;
        side->randomized.block = block;
        side->randomized.index = engine->open(block);
    }
    return side->randomized.index;
}

/* The query's own key comes first however rare it is, and so is sought apart. */
static void find_commonest(LacSide *side, const LacNearEngine *engine, gconstpointer index)
{
    const LacLookupOptions *options = side->options;
    LacNearQuery query = {side->key->str, side->key->len, options->edits, options->metric};
    LacNearMatches matches = lac_near_top(side->near, engine, index, side->base, &query, options->top);
    guint32 own = lac_strings_find(side->base, query.text, query.length);

    g_array_set_size(side->keys, 0);
    if (own != LAC_NONE)
        g_array_append_val(side->keys, own);
    for (gsize i = 0; i < matches.count; i++)
        g_array_append_val(side->keys, matches.items[i].key);
}

static const LacNearEngine *choose_near_engine(const LacLookupOptions *options)
{
    if (options->engine != NULL)
        return lac_near_engine_named(options->engine);
    if (options->edits > LAC_NEAR_MAX_EDITS)
        return NULL;
    return options->edits == 0 ? &lac_near_trie : lac_near_engine_for(options->edits);
}

gboolean lac_side_list_near(LacSide *side)
{
    const LacNearEngine *engine = choose_near_engine(side->options);
    gconstpointer index = NULL;

    if (engine != NULL && engine->build != NULL) {
        const LacIndexKind *kind = lac_near_index_kind(engine);

        index = kind != NULL ? lac_side_index(side, kind) : randomized_index(side, engine);
        if (index == NULL)
            return FALSE;
    }
    /* The scores in the index are those of the base. */
    if (engine != NULL && engine->top != NULL && side->options->top > 0 &&
        lac_snapshot_base(side->snapshot) == side->snapshot)
        find_commonest(side, engine, index);
    else
        lac_side_find_near(side, engine, index, side->options->edits);
    list_keys(side, LAC_MATCH_EDITS);
    return TRUE;
}

/* Soundex */

gboolean lac_side_list_soundex(LacSide *side)
{
    guint64 term = lac_soundex_term(side->key->str);
    const LacPostings *index = term != 0 ? lac_side_index(side, &lac_soundex_index_kind) : NULL;

    if (index == NULL)
        return term == 0;

    LacPostingList list = lac_postings_find(index, term);
    guint kept = 0;

    g_array_set_size(side->keys, 0);
    g_array_append_vals(side->keys, list.keys, list.count);
    lac_side_add_recent_keys(side);
    for (guint i = 0; i < side->keys->len; i++) {
        guint32 key = g_array_index(side->keys, guint32, i);

        if (lac_soundex_term(lac_snapshot_key(side->snapshot, side->language, key, NULL)) == term)
            g_array_index(side->keys, guint32, kept++) = key;
    }
    g_array_set_size(side->keys, kept);
    list_keys(side, LAC_MATCH_SOUND);
    return TRUE;
}

/* Patterns */

static gboolean names_permuterm(const char *engine)
{
    return g_strcmp0(engine, "permuterm") == 0 || g_strcmp0(engine, "bwt") == 0;
}

/* Checks the keys that start as the pattern does, unless there are more than @most. */
static gboolean match_by_prefix(LacSide *side, guint32 most)
{
    const char *pattern = side->key->str;
    guint32 first = 0;
    guint32 end = 0;

    lac_strings_prefix_range(side->base, pattern, strcspn(pattern, "*?"), &first, &end);
    if (end - first > most)
        return FALSE;
    for (guint32 key = first; key < end; key++) {
        if (lac_wildcard_match(pattern, lac_strings_get(side->base, key)))
            g_array_append_val(side->keys, key);
    }
    return TRUE;
}

static gboolean match_base(LacSide *side)
{
    /* Checking so many keys takes no longer than opening an index. */
    const guint32 few_keys = 4096;
    const char *engine = side->options->engine;
    const char *pattern = side->key->str;

    if (names_permuterm(engine)) {
        const LacPermuterm *index = lac_side_index(side, lac_near_index_kind(&lac_near_bwt));

        return index != NULL && lac_permuterm_match(index, side->base, pattern, side->keys,
                                                    side->progress, &side->error);
    }

    gboolean is_prefix = strcmp(pattern + strcspn(pattern, "*?"), "*") == 0;
    if (engine == NULL && match_by_prefix(side, is_prefix ? G_MAXUINT32 : few_keys))
        return TRUE;
    if (!lac_kgram_can_match(pattern) || g_strcmp0(engine, "scan") == 0) {
        lac_scan_pattern(side->base, 0, pattern, side->keys);
        return TRUE;
    }

    const LacPostings *index = lac_side_index(side, &lac_kgram_index_kind);
    if (index != NULL)
        lac_kgram_match(index, side->base, pattern, side->keys);
    return index != NULL;
}

gboolean lac_side_list_pattern(LacSide *side)
{
    g_array_set_size(side->keys, 0);
    if (!match_base(side))
        return FALSE;
    lac_scan_pattern(side->recent, side->base->count, side->key->str, side->keys);
    list_keys(side, LAC_MATCH_PATTERN);
    return TRUE;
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
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("The engine “%s” cannot match patterns. Choose permuterm, kgram or scan."),
                        name);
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
