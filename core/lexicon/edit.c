#include "lexicon/edit-private.h"

#include "base/huge.h"
#include "lexicon/cache-private.h"
#include "lexicon/lexicon-private.h"
#include "lexicon/snapshot-private.h"
#include "text/language.h"
#include "text/utf8.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Pools hold 4 GiB. The margin is for keys, which can be longer than their text. */
#define MAX_TEXT_BYTES (G_GUINT64_CONSTANT(3) << 30)

static void language_free(gpointer data)
{
    LacEditLanguage *language = data;

    g_free(language->tag);
    lac_interner_clear(&language->texts);
    g_array_unref(language->ids);
    g_free(language);
}

static void append_language(LacEdit *edit, const char *tag)
{
    LacEditLanguage *language = g_new(LacEditLanguage, 1);

    *language = (LacEditLanguage){g_strdup(tag), LAC_INTERNER_INIT,
                                  g_array_new(FALSE, FALSE, sizeof(guint32))};
    g_ptr_array_add(edit->languages, language);
}

LacEdit *lac_edit_begin_trial(LacSnapshot *snapshot)
{
    LacEdit *edit = g_new0(LacEdit, 1);
    const LacBase *base = snapshot->base;

    edit->before = lac_snapshot_ref(snapshot);
    edit->name = g_strdup(_("Temporary lexicon"));
    edit->text_bytes = base->texts.offsets[base->texts.count];
    edit->note_bytes = base->notes.offsets[base->notes.count];
    edit->languages = g_ptr_array_new_with_free_func(language_free);
    for (guint32 i = 0; i < lac_snapshot_n_languages(snapshot); i++)
        append_language(edit, lac_snapshot_language(snapshot, i));
    edit->new_expressions = g_array_new(FALSE, FALSE, sizeof(LacNewExpression));
    edit->expression_changes = g_array_new(FALSE, FALSE, sizeof(LacExpressionChange));
    edit->new_pairs = g_array_new(FALSE, FALSE, sizeof(LacPair));
    edit->changed_pairs = g_array_new(FALSE, FALSE, sizeof(LacPair));
    edit->changed_ids = g_array_new(FALSE, FALSE, sizeof(guint32));
    edit->strings = g_hash_table_new(g_str_hash, g_str_equal);
    edit->chunk = g_string_chunk_new(4096);
    edit->properties = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    edit->spelling = g_string_new(NULL);
    return edit;
}

LacEdit *lac_edit_begin(LacLexicon *lexicon, const char *name, LacProgress *progress,
                        GError **error)
{
    LacStore *store = lac_lexicon_begin(lexicon, LAC_STORE_WRITE, progress);
    g_autoptr(LacSnapshot) before = lac_lexicon_current(lexicon);

    if (before == NULL) {
        lac_lexicon_end(lexicon, NULL, error);
        return NULL;
    }

    LacEdit *edit = lac_edit_begin_trial(before);
    edit->lexicon = lac_lexicon_ref(lexicon);
    edit->store = store;
    store->database.progress = NULL;
    lac_edit_set_name(edit, name);
    return edit;
}

/* Makes room for the work of committing. */
static void drop_searches(LacEdit *edit)
{
    lac_id_map_clear(&edit->pairs_by_ends);
    for (guint i = 0; i < edit->languages->len; i++) {
        LacEditLanguage *language = g_ptr_array_index(edit->languages, i);
        g_clear_pointer(&language->texts.slots, g_free);
        g_array_unref(language->ids);
        language->ids = g_array_new(FALSE, FALSE, sizeof(guint32));
    }
}

gboolean lac_edit_commit(LacEdit *edit, LacProgress *progress, GError **error)
{
    g_return_val_if_fail(edit->lexicon != NULL, FALSE);

    g_autoptr(LacLexicon) lexicon = g_steal_pointer(&edit->lexicon);
    LacDatabase *database = &edit->store->database;
    LacTouched touched = {0};

    database->progress = progress;
    lac_progress_begin(progress, _("Saving"));
    if (lac_progress_check(progress, &database->failure))
        lac_store_prepare_to_write(edit->store);

    drop_searches(edit);

    gboolean written = lac_edit_write(edit, database, &touched) || edit->store->unborn;
    if (lac_lexicon_end(lexicon, written ? &touched : NULL, error))
        return TRUE;
    lac_cache_forget(touched.state);
    return FALSE;
}

LacSnapshot *lac_edit_finish_trial(LacEdit *edit, LacProgress *progress, GError **error)
{
    drop_searches(edit);
    lac_edit_spare_paired(edit);
    lac_progress_begin(progress, _("Indexing pairs"));

    g_autoptr(GBytes) block = lac_base_of_edit(edit, progress, error);
    return block != NULL ? lac_snapshot_new(block, lac_journal_new_state(), FALSE) : NULL;
}

void lac_edit_free(LacEdit *edit)
{
    if (edit->lexicon != NULL) {
        lac_lexicon_end(edit->lexicon, NULL, NULL);
        lac_lexicon_unref(edit->lexicon);
    }
    lac_snapshot_unref(edit->before);
    g_free(edit->name);
    g_ptr_array_unref(edit->languages);
    g_array_unref(edit->new_expressions);
    g_array_unref(edit->expression_changes);
    lac_id_map_clear(&edit->expression_places);
    g_array_unref(edit->new_pairs);
    g_array_unref(edit->changed_pairs);
    g_array_unref(edit->changed_ids);
    lac_id_map_clear(&edit->pair_places);
    lac_id_map_clear(&edit->pairs_by_ends);
    g_hash_table_unref(edit->strings);
    g_string_chunk_free(edit->chunk);
    g_hash_table_unref(edit->properties);
    g_string_free(edit->spelling, TRUE);
    g_free(edit);
}

void lac_edit_set_name(LacEdit *edit, const char *name)
{
    char *valid = g_utf8_make_valid(name, -1);

    g_free(edit->name);
    edit->name = valid;
}

LacSnapshot *lac_edit_before(const LacEdit *edit)
{
    return edit->before;
}

static gboolean check_room(guint32 next_id, guint64 bytes, GError **error)
{
    if (next_id < LAC_MAX_ROWS && bytes < MAX_TEXT_BYTES)
        return TRUE;
    return lac_fail(
        error, LAC_ERROR_LIMIT,
        _("A lexicon holds at most 200 million pairs, as many expressions, and 3 GiB of "
          "text. Divide the data among several lexicons."));
}

/* Languages */

guint32 lac_edit_n_languages(const LacEdit *edit)
{
    return edit->languages->len;
}

const char *lac_edit_language(const LacEdit *edit, guint32 language)
{
    g_return_val_if_fail(language < edit->languages->len, "");
    return ((LacEditLanguage *)g_ptr_array_index(edit->languages, language))->tag;
}

/* Returns the normalized tag, and in @number the language that has it, or LAC_NONE. */
static char *read_tag(const LacEdit *edit, const char *given, guint32 *number, GError **error)
{
    char *tag = lac_language_normalize(given);

    if (tag == NULL)
        tag = lac_language_guess(given);
    if (tag == NULL) {
        g_autofree char *shown = g_utf8_make_valid(given, -1);
        lac_fail(error, LAC_ERROR_LANGUAGE,
                 _("“%s” is not a language. Use a tag such as en, pt-BR or zh-Hant."), shown);
    }
    *number = LAC_NONE;
    for (guint32 i = 0; i < edit->languages->len; i++) {
        if (g_strcmp0(lac_edit_language(edit, i), tag) == 0)
            *number = i;
    }
    return tag;
}

guint32 lac_edit_add_language(LacEdit *edit, const char *tag, GError **error)
{
    guint32 number = LAC_NONE;
    g_autofree char *normal = read_tag(edit, tag, &number, error);

    if (normal == NULL || number != LAC_NONE)
        return number;
    if (edit->languages->len == LAC_MAX_LANGUAGES) {
        lac_fail(error, LAC_ERROR_LIMIT, _("A lexicon holds at most %d languages"),
                 LAC_MAX_LANGUAGES);
        return LAC_NONE;
    }
    append_language(edit, normal);
    return edit->languages->len - 1;
}

gboolean lac_edit_rename_language(LacEdit *edit, guint32 language, const char *tag, GError **error)
{
    g_return_val_if_fail(language < edit->languages->len, FALSE);

    guint32 number = LAC_NONE;
    g_autofree char *normal = read_tag(edit, tag, &number, error);
    if (normal == NULL)
        return FALSE;
    if (number != LAC_NONE && number != language)
        return lac_fail(error, LAC_ERROR_LANGUAGE, _("The lexicon has the language %s already"),
                        normal);

    LacEditLanguage *renamed = g_ptr_array_index(edit->languages, language);
    g_free(renamed->tag);
    renamed->tag = g_steal_pointer(&normal);
    return TRUE;
}

/* Expressions */

static gboolean spell(const char *text, GString *spelling, GError **error)
{
    gsize length = strlen(text);

    if (!lac_utf8_is_valid(text, length))
        return lac_fail(error, LAC_ERROR_INVALID, _("The expression is not valid UTF-8"));
    if (length <= LAC_MAX_EXPRESSION_BYTES)
        lac_spelling(text, length, spelling);
    if (length > LAC_MAX_EXPRESSION_BYTES || spelling->len > LAC_MAX_EXPRESSION_BYTES)
        return lac_fail(error, LAC_ERROR_LIMIT, _("The expression is longer than %d bytes"),
                        LAC_MAX_EXPRESSION_BYTES);
    if (g_ascii_isgraph(spelling->str[0]))
        return TRUE;

    g_autoptr(GString) key = g_string_new(NULL);
    if (*lac_key(LAC_FOLDING_DEFAULT, spelling->str, spelling->len, key) == '\0')
        return lac_fail(error, LAC_ERROR_INVALID, _("The expression is empty"));
    return TRUE;
}

gboolean lac_check_expression(const char *text, GError **error)
{
    g_autoptr(GString) spelling = g_string_new(NULL);

    return spell(text, spelling, error);
}

guint32 lac_edit_find_expression(LacEdit *edit, guint32 language, const char *text)
{
    if (language >= edit->languages->len || !spell(text, edit->spelling, NULL))
        return LAC_NONE;

    const LacEditLanguage *own = g_ptr_array_index(edit->languages, language);
    guint32 number = lac_interner_find(&own->texts, edit->spelling->str, edit->spelling->len);
    return number != LAC_NONE
               ? g_array_index(own->ids, guint32, number)
               : lac_snapshot_find_expression(edit->before, language, edit->spelling->str);
}

guint32 lac_edit_add_expression(LacEdit *edit, guint32 language, const char *text, GError **error)
{
    g_return_val_if_fail(language < edit->languages->len, LAC_NONE);
    if (!spell(text, edit->spelling, error))
        return LAC_NONE;

    const GString *spelling = edit->spelling;
    guint32 id = lac_snapshot_find_expression(edit->before, language, spelling->str);
    if (id != LAC_NONE)
        return id;
    id = edit->before->expression_limit + edit->new_expressions->len;
    if (!check_room(id, edit->text_bytes + spelling->len, error))
        return LAC_NONE;

    LacEditLanguage *own = g_ptr_array_index(edit->languages, language);
    guint32 number = lac_interner_add(&own->texts, spelling->str, spelling->len);
    if (number == own->ids->len) {
        lac_huge_append(own->ids, &id);
        lac_huge_append(edit->new_expressions, &(LacNewExpression){language, number, LAC_NONE});
        edit->text_bytes += spelling->len + 1;
    }
    return g_array_index(own->ids, guint32, number);
}

void lac_edit_expect_expression(const LacEdit *edit, guint32 language, const GString *text)
{
    const LacEditLanguage *own = g_ptr_array_index(edit->languages, language);

    lac_interner_prefetch(&own->texts, text->str, text->len);
}

static LacNewExpression *new_expression(const LacEdit *edit, guint32 id)
{
    guint32 place = id - edit->before->expression_limit;

    return id >= edit->before->expression_limit && place < edit->new_expressions->len
               ? &g_array_index(edit->new_expressions, LacNewExpression, place)
               : NULL;
}

gboolean lac_edit_expression(const LacEdit *edit, guint32 id, LacExpression *expression)
{
    const LacNewExpression *row = new_expression(edit, id);
    const LacExpressionChange *change = lac_edit_change_of(edit, id);

    if (row != NULL) {
        const LacEditLanguage *own = g_ptr_array_index(edit->languages, row->language);
        const LacStrings *texts = &own->texts.pool.strings;
        *expression =
            (LacExpression){lac_strings_get(texts, row->text), lac_strings_length(texts, row->text),
                            row->language, LAC_NONE};
    } else if (!lac_snapshot_expression(edit->before, id, expression)) {
        return FALSE;
    }
    if (change != NULL)
        expression->frequency = change->frequency;
    return TRUE;
}

static LacExpressionChange *change_expression(LacEdit *edit, guint32 id)
{
    guint32 place = lac_id_map_get(&edit->expression_places, id);
    LacExpression expression;

    if (place == LAC_NONE) {
        if (!lac_edit_expression(edit, id, &expression))
            return NULL;
        place = edit->expression_changes->len;
        lac_id_map_set(&edit->expression_places, id, place);
        g_array_append_val(edit->expression_changes,
                           ((LacExpressionChange){id, FALSE, expression.frequency}));
    }
    return &g_array_index(edit->expression_changes, LacExpressionChange, place);
}

void lac_edit_set_frequency(LacEdit *edit, guint32 id, guint64 frequency)
{
    LacExpressionChange *change = change_expression(edit, id);

    if (change != NULL)
        change->frequency = MIN(frequency, G_MAXINT64);
}

void lac_edit_purge_expression(LacEdit *edit, guint32 id)
{
    LacExpressionChange *change = change_expression(edit, id);

    if (change != NULL)
        change->purged = TRUE;
}

/* Pairs */

static LacPair *staged_pair(const LacEdit *edit, guint32 id)
{
    guint32 place = id - edit->before->pair_limit;

    if (id >= edit->before->pair_limit)
        return place < edit->new_pairs->len ? &g_array_index(edit->new_pairs, LacPair, place)
                                            : NULL;
    place = lac_id_map_get(&edit->pair_places, id);
    return place != LAC_NONE ? &g_array_index(edit->changed_pairs, LacPair, place) : NULL;
}

gboolean lac_edit_pair(const LacEdit *edit, guint32 id, LacPair *pair)
{
    const LacPair *staged = staged_pair(edit, id);

    if (staged == NULL)
        return lac_snapshot_pair(edit->before, id, pair);
    *pair = *staged;
    return pair->source != LAC_NONE;
}

static guint64 ends(guint32 one, guint32 other)
{
    return lac_id_couple(MIN(one, other), MAX(one, other));
}

static gboolean links(const LacEdit *edit, guint32 id, guint32 one, guint32 other)
{
    LacPair pair;

    return id != LAC_NONE && lac_edit_pair(edit, id, &pair) &&
           ends(pair.source, pair.target) == ends(one, other);
}

guint32 lac_edit_find_pair(const LacEdit *edit, guint32 one, guint32 other)
{
    /* Most pairs of an import bring a new expression, which spares them the hash table. */
    const LacNewExpression *younger = new_expression(edit, MAX(one, other));

    if (younger != NULL &&
        (younger->first_pair == LAC_NONE || links(edit, younger->first_pair, one, other)))
        return younger->first_pair;

    guint32 id = lac_id_map_get(&edit->pairs_by_ends, ends(one, other));
    if (links(edit, id, one, other))
        return id;
    if (younger != NULL)
        return LAC_NONE;
    id = lac_snapshot_find_pair(edit->before, one, other);
    return links(edit, id, one, other) ? id : LAC_NONE;
}

static const char *keep_string(LacEdit *edit, const char *text)
{
    if (text == NULL || *text == '\0')
        return "";

    char *kept = g_hash_table_lookup(edit->strings, text);
    if (kept == NULL) {
        g_autofree char *valid =
            g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
        kept = g_string_chunk_insert(edit->chunk, valid != NULL ? valid : text);
        g_hash_table_add(edit->strings, kept);
        edit->note_bytes += strlen(kept) + 1;
    }
    return kept;
}

static guint32 language_of(const LacEdit *edit, guint32 id)
{
    const LacNewExpression *row = new_expression(edit, id);
    LacExpression expression;

    if (row != NULL)
        return row->language;
    lac_snapshot_expression(edit->before, id, &expression);
    return expression.language;
}

/* Makes @kept the pair as a snapshot would give it back. */
static gboolean keep_pair(LacEdit *edit, guint32 id, const LacPair *pair, LacPair *kept,
                          GError **error)
{
    guint32 from = language_of(edit, pair->source);
    guint32 to = language_of(edit, pair->target);

    if (from == LAC_NONE || to == LAC_NONE || from == to || (guint)pair->status >= LAC_N_STATUSES)
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("A pair links two expressions of different languages"));
    *kept = (LacPair){
        .source = from < to ? pair->source : pair->target,
        .target = from < to ? pair->target : pair->source,
        .status = pair->status,
        .score = isfinite(pair->score) ? pair->score : NAN,
        .part_of_speech = keep_string(edit, pair->part_of_speech),
        .note = keep_string(edit, pair->note),
        .origin = keep_string(edit, pair->origin),
        .fields = keep_string(edit, pair->fields),
    };
    if (!check_room(id, edit->note_bytes, error))
        return FALSE;

    LacNewExpression *younger = new_expression(edit, MAX(pair->source, pair->target));
    if (younger != NULL && younger->first_pair == LAC_NONE)
        younger->first_pair = id;
    else
        lac_id_map_set(&edit->pairs_by_ends, ends(pair->source, pair->target), id);
    return TRUE;
}

guint32 lac_edit_add_pair(LacEdit *edit, const LacPair *pair, gboolean *added, GError **error)
{
    guint32 id = lac_edit_find_pair(edit, pair->source, pair->target);
    LacPair kept;

    if (added != NULL)
        *added = FALSE;
    if (id != LAC_NONE)
        return id;
    id = edit->before->pair_limit + edit->new_pairs->len;
    if (!keep_pair(edit, id, pair, &kept, error))
        return LAC_NONE;
    lac_huge_append(edit->new_pairs, &kept);
    if (added != NULL)
        *added = TRUE;
    return id;
}

static void stage_pair(LacEdit *edit, guint32 id, LacPair pair)
{
    LacPair *staged = staged_pair(edit, id);

    if (staged != NULL) {
        *staged = pair;
    } else {
        lac_id_map_set(&edit->pair_places, id, edit->changed_pairs->len);
        g_array_append_val(edit->changed_pairs, pair);
        g_array_append_val(edit->changed_ids, id);
    }
}

gboolean lac_edit_set_pair(LacEdit *edit, guint32 id, const LacPair *pair, GError **error)
{
    guint32 twin = lac_edit_find_pair(edit, pair->source, pair->target);
    LacPair kept;

    if (!lac_edit_pair(edit, id, &kept))
        return lac_fail(error, LAC_ERROR_INVALID, _("The pair is no longer in the lexicon"));
    if (twin != LAC_NONE && twin != id)
        return lac_fail(error, LAC_ERROR_INVALID, _("The lexicon has this pair already"));
    if (!keep_pair(edit, id, pair, &kept, error))
        return FALSE;
    stage_pair(edit, id, kept);
    return TRUE;
}

void lac_edit_remove_pair(LacEdit *edit, guint32 id)
{
    LacPair pair;

    if (lac_edit_pair(edit, id, &pair))
        stage_pair(edit, id, LAC_PAIR(LAC_NONE, LAC_NONE));
}

void lac_edit_set_property(LacEdit *edit, const char *name, const char *value)
{
    g_return_if_fail(*name != '\0');
    g_hash_table_replace(edit->properties, g_utf8_make_valid(name, -1),
                         value != NULL ? g_utf8_make_valid(value, -1) : NULL);
}
