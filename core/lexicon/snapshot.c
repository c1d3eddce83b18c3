#include "lexicon/snapshot-private.h"

#include "base/error.h"
#include "lexicon/rows-private.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <string.h>

LacSnapshot *lac_snapshot_new(GBytes *block, guint64 state, gboolean cached)
{
    LacBase *base = lac_base_open(block);

    if (base == NULL)
        return NULL;

    LacSnapshot *snapshot = g_atomic_rc_box_new0(LacSnapshot);
    snapshot->state = state;
    snapshot->base = base;
    snapshot->expression_limit = base->texts.count;
    snapshot->pair_limit = base->pair_limit;
    snapshot->n_pairs = base->n_pairs;
    snapshot->property_names = base->property_names;
    snapshot->property_values = base->property_values;
    snapshot->indexes = lac_index_set_new(cached);
    g_mutex_init(&snapshot->online_lock);
    return snapshot;
}

LacSnapshot *lac_snapshot_ref(LacSnapshot *snapshot)
{
    return g_atomic_rc_box_acquire(snapshot);
}

static void clear(gpointer data)
{
    LacSnapshot *snapshot = data;

    g_clear_pointer(&snapshot->online, g_ptr_array_unref);
    g_mutex_clear(&snapshot->online_lock);
    if (snapshot->parent != NULL) {
        lac_recent_clear(&snapshot->recent, lac_snapshot_n_languages(snapshot));
        lac_snapshot_unref(snapshot->parent);
    } else {
        lac_index_set_free(snapshot->indexes);
        lac_base_free(snapshot->base);
    }
}

void lac_snapshot_unref(LacSnapshot *snapshot)
{
    g_atomic_rc_box_release_full(snapshot, clear);
}

guint64 lac_snapshot_state(const LacSnapshot *snapshot)
{
    return snapshot->state;
}

/* The place of a recent row or list, or LAC_NONE. Without edits this costs one comparison. */
static inline guint32 place_in(const LacIdMap *places, guint64 id)
{
    return places->count > 0 ? lac_id_map_get(places, id) : LAC_NONE;
}

static LacIds ids_of_array(const GArray *array)
{
    if (array == NULL || array->len == 0)
        return (LacIds){LAC_NONE};

    const guint32 *ids = (const guint32 *)array->data;
    return (LacIds){LAC_NONE, ids, ids + array->len};
}

/* Languages */

guint32 lac_snapshot_n_languages(const LacSnapshot *snapshot)
{
    return snapshot->base->tags.count;
}

const char *lac_snapshot_language(const LacSnapshot *snapshot, guint32 language)
{
    g_return_val_if_fail(language < lac_snapshot_n_languages(snapshot), "");
    return lac_strings_get(&snapshot->base->tags, language);
}

LacFolding lac_snapshot_folding(const LacSnapshot *snapshot, guint32 language)
{
    return language < lac_snapshot_n_languages(snapshot)
               ? snapshot->base->languages[language].folding
               : LAC_FOLDING_DEFAULT;
}

guint32 lac_snapshot_find_language(const LacSnapshot *snapshot, const char *tag, GError **error)
{
    guint32 count = lac_snapshot_n_languages(snapshot);
    g_autofree const char **tags = g_new(const char *, count + 1);

    for (guint32 i = 0; i < count; i++)
        tags[i] = lac_snapshot_language(snapshot, i);
    return (guint32)lac_language_choose(tags, count, tag, error);
}

gboolean lac_snapshot_direction(const LacSnapshot *snapshot, const char *from, const char *to,
                                LacDirection *direction, GError **error)
{
    const char *tags[] = {from, to};
    guint32 sides[] = {LAC_NONE, LAC_NONE};
    guint32 count = lac_snapshot_n_languages(snapshot);

    if (count == 0)
        return lac_fail(error, LAC_ERROR_LANGUAGE,
                        _("The lexicon is empty. Import or add a pair first."));
    for (guint i = 0; i < 2; i++) {
        sides[i] =
            tags[i] != NULL ? lac_snapshot_find_language(snapshot, tags[i], error) : LAC_NONE;
        if (tags[i] != NULL && sides[i] == LAC_NONE)
            return FALSE;
    }
    for (guint i = 0; i < 2; i++) {
        guint32 first_free = sides[1 - i] == 0 ? 1 : 0;
        if (sides[i] == LAC_NONE && first_free < count)
            sides[i] = first_free;
    }
    if (sides[0] == LAC_NONE || sides[0] == sides[1])
        return lac_fail(error, LAC_ERROR_LANGUAGE,
                        _("The source and the target are the same language, %s"),
                        lac_snapshot_language(snapshot, sides[1]));
    *direction = (LacDirection){sides[0], sides[1]};
    return TRUE;
}

/* Expressions */

guint32 lac_snapshot_expression_limit(const LacSnapshot *snapshot)
{
    return snapshot->expression_limit;
}

gboolean lac_snapshot_expression(const LacSnapshot *snapshot, guint32 id, LacExpression *expression)
{
    const LacRecent *recent = &snapshot->recent;
    const LacBase *base = snapshot->base;
    guint32 place = place_in(&recent->expression_places, id);

    if (G_UNLIKELY(place != LAC_NONE)) {
        const LacRecentExpression *row =
            &g_array_index(recent->expressions, LacRecentExpression, place);
        const LacStrings *strings = &recent->strings.pool.strings;
        *expression = (LacExpression){lac_strings_get(strings, row->text),
                                      lac_strings_length(strings, row->text), row->language,
                                      row->key, row->frequency};
    } else if (id < base->texts.count) {
        *expression =
            (LacExpression){lac_strings_get(&base->texts, id), lac_strings_length(&base->texts, id),
                            base->expressions[id].language, base->expressions[id].key,
                            id < base->n_frequencies ? base->frequencies[id] : 0};
    } else {
        *expression = (LacExpression){"", 0, LAC_NONE, LAC_NONE, 0};
    }
    return expression->language != LAC_NONE;
}

const char *lac_snapshot_text(const LacSnapshot *snapshot, guint32 id)
{
    LacExpression expression;

    lac_snapshot_expression(snapshot, id, &expression);
    return expression.text;
}

guint32 lac_snapshot_find_expression(const LacSnapshot *snapshot, guint32 language,
                                     const char *spelling)
{
    if (lac_snapshot_n_keys(snapshot, language) == 0)
        return LAC_NONE;

    g_autoptr(GString) key = g_string_new(NULL);
    lac_filing_key(lac_snapshot_folding(snapshot, language), spelling, strlen(spelling), key);

    guint32 number = lac_snapshot_find_key(snapshot, language, key->str, key->len);
    for (LacIds ids = lac_snapshot_expressions_of(snapshot, language, number);
         lac_ids_next(&ids);) {
        if (strcmp(lac_snapshot_text(snapshot, ids.id), spelling) == 0)
            return ids.id;
    }
    return LAC_NONE;
}

gboolean lac_snapshot_is_known(const LacSnapshot *snapshot, guint32 expression)
{
    LacIds ids = lac_snapshot_pairs_of(snapshot, expression);
    LacPair pair;

    if (lac_ids_left(ids) == 0)
        return *lac_snapshot_text(snapshot, expression) != '\0';
    while (lac_ids_next(&ids)) {
        if (lac_snapshot_pair(snapshot, ids.id, &pair) && pair.status != LAC_STATUS_REJECTED)
            return TRUE;
    }
    return FALSE;
}

/* Pairs */

guint32 lac_snapshot_n_pairs(const LacSnapshot *snapshot)
{
    return snapshot->n_pairs;
}

guint32 lac_snapshot_pair_limit(const LacSnapshot *snapshot)
{
    return snapshot->pair_limit;
}

static inline gboolean unfold_pair(const LacBasePair *row, const LacBaseDetail *detail,
                                   const LacStrings *notes, LacPair *pair)
{
    *pair = LAC_PAIR(row->source, row->target);
    pair->status = row->status;
    pair->origin = lac_strings_get(notes, row->origin);
    if (detail != NULL) {
        pair->score = detail->score;
        pair->part_of_speech = lac_strings_get(notes, detail->part_of_speech);
        pair->note = lac_strings_get(notes, detail->note);
        pair->fields = lac_strings_get(notes, detail->fields);
    }
    return row->source != LAC_NONE;
}

gboolean lac_snapshot_pair(const LacSnapshot *snapshot, guint32 id, LacPair *pair)
{
    const LacRecent *recent = &snapshot->recent;
    const LacBase *base = snapshot->base;
    guint32 place = place_in(&recent->pair_places, id);

    if (G_UNLIKELY(place != LAC_NONE)) {
        const LacRecentPair *found = &g_array_index(recent->pairs, LacRecentPair, place);
        return unfold_pair(&found->row, &found->detail, &recent->strings.pool.strings, pair);
    }
    if (id < base->pair_limit)
        return unfold_pair(&base->pairs[id], id < base->n_details ? &base->details[id] : NULL,
                           &base->notes, pair);
    *pair = LAC_PAIR(LAC_NONE, LAC_NONE);
    return FALSE;
}

static guint32 language_of(const LacSnapshot *snapshot, guint32 expression)
{
    guint32 place = place_in(&snapshot->recent.expression_places, expression);

    return place != LAC_NONE
               ? g_array_index(snapshot->recent.expressions, LacRecentExpression, place).language
               : snapshot->base->expressions[expression].language;
}

gboolean lac_snapshot_pair_in(const LacSnapshot *snapshot, guint32 id, LacDirection direction,
                              LacPair *pair)
{
    if (!lac_snapshot_pair(snapshot, id, pair) || direction.to == LAC_NONE)
        return FALSE;
    if (direction.from > direction.to) {
        guint32 source = pair->target;
        pair->target = pair->source;
        pair->source = source;
    }
    return lac_snapshot_n_languages(snapshot) == 2 ||
           (language_of(snapshot, pair->source) == direction.from &&
            language_of(snapshot, pair->target) == direction.to);
}

LacIds lac_snapshot_pairs_of(const LacSnapshot *snapshot, guint32 expression)
{
    const LacRecentLists *recent = &snapshot->recent.pairs_of;
    guint32 place = place_in(&recent->places, expression);

    if (G_UNLIKELY(place != LAC_NONE))
        return ids_of_array(g_ptr_array_index(recent->lists, place));
    if (expression < snapshot->base->texts.count)
        return lac_lists_get(&snapshot->base->pairs_of, expression);
    return ids_of_array(NULL);
}

guint32 lac_snapshot_find_pair(const LacSnapshot *snapshot, guint32 one, guint32 other)
{
    LacIds ids = lac_snapshot_pairs_of(snapshot, one);
    LacIds others = lac_snapshot_pairs_of(snapshot, other);
    LacPair pair;

    if (lac_ids_left(others) < lac_ids_left(ids))
        ids = others;
    while (lac_ids_next(&ids)) {
        lac_snapshot_pair(snapshot, ids.id, &pair);
        if ((pair.source == one && pair.target == other) ||
            (pair.source == other && pair.target == one))
            return ids.id;
    }
    return LAC_NONE;
}

LacIds lac_snapshot_recent_pairs(const LacSnapshot *snapshot)
{
    return ids_of_array(snapshot->recent.pair_ids);
}

/* Keys. A language that does not exist has none. */

static const LacStrings no_keys = {"", lac_no_offsets, 0};

const LacStrings *lac_snapshot_base_keys(const LacSnapshot *snapshot, guint32 language)
{
    return language < lac_snapshot_n_languages(snapshot) ? &snapshot->base->languages[language].keys
                                                         : &no_keys;
}

const LacStrings *lac_snapshot_recent_keys(const LacSnapshot *snapshot, guint32 language)
{
    return snapshot->recent.keys != NULL && language < lac_snapshot_n_languages(snapshot)
               ? &snapshot->recent.keys[language].pool.strings
               : &no_keys;
}

guint32 lac_snapshot_n_keys(const LacSnapshot *snapshot, guint32 language)
{
    return lac_snapshot_base_keys(snapshot, language)->count +
           lac_snapshot_recent_keys(snapshot, language)->count;
}

const char *lac_snapshot_key(const LacSnapshot *snapshot, guint32 language, guint32 key,
                             guint32 *length)
{
    const LacStrings *keys = lac_snapshot_base_keys(snapshot, language);

    if (key >= keys->count) {
        key -= keys->count;
        keys = lac_snapshot_recent_keys(snapshot, language);
    }
    if (length != NULL)
        *length = lac_strings_length(keys, key);
    return lac_strings_get(keys, key);
}

guint32 lac_snapshot_find_key(const LacSnapshot *snapshot, guint32 language, const char *key,
                              gsize length)
{
    const LacStrings *keys = lac_snapshot_base_keys(snapshot, language);
    guint32 number = lac_strings_find(keys, key, length);

    if (number != LAC_NONE || lac_snapshot_recent_keys(snapshot, language)->count == 0)
        return number;
    number = lac_interner_find(&snapshot->recent.keys[language], key, length);
    return number != LAC_NONE ? keys->count + number : LAC_NONE;
}

LacIds lac_snapshot_expressions_of(const LacSnapshot *snapshot, guint32 language, guint32 key)
{
    const LacRecentLists *recent = &snapshot->recent.expressions_of;
    guint32 place = place_in(&recent->places, lac_id_couple(language, key));

    if (G_UNLIKELY(place != LAC_NONE))
        return ids_of_array(g_ptr_array_index(recent->lists, place));
    if (key < lac_snapshot_base_keys(snapshot, language)->count)
        return lac_lists_get(&snapshot->base->languages[language].expressions, key);
    return ids_of_array(NULL);
}

guint lac_snapshot_key_flags(const LacSnapshot *snapshot, guint32 language, guint32 key)
{
    guint32 flags = place_in(&snapshot->recent.key_flags, lac_id_couple(language, key));

    if (G_UNLIKELY(flags != LAC_NONE))
        return flags;
    return key < lac_snapshot_base_keys(snapshot, language)->count
               ? snapshot->base->languages[language].flags[key]
               : 0;
}

/* Properties */

const char *lac_snapshot_property(const LacSnapshot *snapshot, const char *name)
{
    guint32 i = lac_strings_find(&snapshot->property_names, name, strlen(name));

    return i != LAC_NONE ? lac_strings_get(&snapshot->property_values, i) : NULL;
}

GPtrArray *lac_snapshot_list_properties(const LacSnapshot *snapshot, const char *prefix)
{
    GPtrArray *names = g_ptr_array_new();
    guint32 first = 0;
    guint32 end = 0;

    lac_strings_prefix_range(&snapshot->property_names, prefix, strlen(prefix), &first, &end);
    for (guint32 i = first; i < end; i++)
        g_ptr_array_add(names, (gpointer)lac_strings_get(&snapshot->property_names, i));
    return names;
}
