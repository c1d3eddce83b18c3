#include "formats/merge.h"

#include "formats/plan.h"
#include "lexicon/fields.h"
#include "text/language.h"
#include "text/utf8.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Beyond this, a pair that a file repeats gathers no more notes, which would take quadratic time.
 */
#define MAX_GATHERED_BYTES 8192

/* Entries wait until there are this many, so that the cache misses of their terms overlap. */
#define BATCH_ENTRIES 16

/* A usable term of the entry at hand. */
typedef struct {
    const LacTerm *term;
    guint32 language;
    guint32 expression;
} Item;

typedef struct {
    LacEdit *edit;
    LacReader *reader;
    guint file;
    LacImportReport *report;
    char *origin;

    GPtrArray *have; /* the lexicon's tags before this file */
    LacPlan plan;
    guint version;    /* of the reader's languages, when the plan was made */
    gboolean planned; /* the plan lacks nothing */
    gboolean misread; /* entries went by under another plan */
    gboolean started;
    guint32 languages[LAC_MAX_LANGUAGES]; /* the lexicon's number for each of the file's */
    guint32 wanted[2];

    LacEntry batch[BATCH_ENTRIES];
    guint n_waiting;
    Item *items;
    guint capacity;
    LacDetails details; /* of the pair at hand */
    LacDetails merged;
} Merge;

static void note_row(Merge *merge, GArray *notes, guint64 line, const char *reason)
{
    LacRowNote note = {merge->file, line,
                       g_string_chunk_insert_const(merge->report->reasons, reason)};

    g_array_append_val(notes, note);
}

static void take_skip(LacReader *reader, guint64 line, const char *reason)
{
    Merge *merge = reader->data;

    note_row(merge, merge->report->skipped, line, reason);
}

static void take_property(LacReader *reader, const char *name, const char *value)
{
    Merge *merge = reader->data;

    if (lac_snapshot_property(lac_edit_before(merge->edit), name) == NULL)
        lac_edit_set_property(merge->edit, name, value);
}

/* Languages */

static gboolean is_planned(const Merge *merge, const char *tag)
{
    for (guint i = 0; i < merge->plan.tags->len; i++) {
        if (g_strcmp0(merge->plan.tags->pdata[i], tag) == 0 &&
            (i > LAC_SIDE_TARGET || merge->reader->sides_used[i]))
            return TRUE;
    }
    return FALSE;
}

/* Gives the name @tag to a language of the lexicon that has none, or else adds it. */
static guint32 join_language(Merge *merge, const char *tag, GError **error)
{
    guint32 unnamed = LAC_NONE;

    for (guint32 i = lac_edit_n_languages(merge->edit); i-- > 0;) {
        const char *own = lac_edit_language(merge->edit, i);

        if (g_str_equal(own, tag))
            return i;
        if (lac_language_is_unnamed(own) && !is_planned(merge, own))
            unnamed = i;
    }
    if (unnamed == LAC_NONE || lac_language_is_unnamed(tag))
        return lac_edit_add_language(merge->edit, tag, error);
    g_ptr_array_add(merge->plan.remarks,
                    g_strdup_printf(_("Language %u of the lexicon had no name, and is now %s."),
                                    unnamed + 1, tag));
    return lac_edit_rename_language(merge->edit, unnamed, tag, error) ? unnamed : LAC_NONE;
}

/* Whether the file has, or says that it has, terms of its language @number. */
static gboolean is_present(const LacReader *reader, guint number)
{
    return reader->tags->pdata[number] != NULL || reader->sides_used[number];
}

static gboolean join_languages(Merge *merge, GError **error)
{
    const LacPlan *plan = &merge->plan;

    for (guint role = 0; role < 2; role++) {
        const char *tag = plan->wanted[role];

        if (tag != NULL && (merge->wanted[role] = join_language(merge, tag, error)) == LAC_NONE)
            return FALSE;
    }
    for (guint i = 0; i < plan->tags->len; i++) {
        const char *tag = plan->tags->pdata[i];
        /* The source side comes first even if its first term comes later. */
        gboolean present =
            is_present(merge->reader, i) ||
            (i == LAC_SIDE_SOURCE && merge->reader->sides_used[1] && merge->reader->tags->len == 2);

        if (tag == NULL || !present || merge->languages[i] != LAC_NONE)
            continue;
        if ((merge->languages[i] = join_language(merge, tag, error)) == LAC_NONE)
            return FALSE;
    }
    return TRUE;
}

static gboolean update_plan(Merge *merge, GError **error)
{
    g_auto(LacPlan) old = merge->plan;

    merge->plan = (LacPlan){0};
    merge->version = merge->reader->version;
    merge->misread |= merge->started && !merge->planned;
    merge->planned = lac_plan_make(&merge->plan, merge->reader, merge->have, NULL);
    merge->started = TRUE;
    for (guint i = 0; old.tags != NULL && i < old.tags->len; i++) {
        gboolean settled = merge->languages[i] != LAC_NONE;

        merge->misread |= settled && g_strcmp0(old.tags->pdata[i], merge->plan.tags->pdata[i]) != 0;
    }
    if (old.remarks != NULL)
        g_ptr_array_extend_and_steal(merge->plan.remarks, g_steal_pointer(&old.remarks));
    return !merge->planned || merge->misread || join_languages(merge, error);
}

/* Pairs */

static void add_fields(GString *fields, const char *more, gboolean to_existing)
{
    LacField field;

    if (fields->len == 0) {
        g_string_append(fields, more);
        return;
    }
    while (lac_fields_next(&more, &field)) {
        g_autofree char *name = g_strndup(field.name, field.name_length);
        g_autofree char *value = g_strndup(field.value, field.value_length);
        g_autofree char *old = lac_fields_get(fields->str, name);

        if (old == NULL || (to_existing && strstr(old, value) == NULL))
            lac_fields_add(fields, name, value);
    }
}

static void gather(LacDetails *all, const LacDetails *part)
{
    all->status = MAX(all->status, part->status);
    if (isnan(all->score))
        all->score = part->score;
    if (all->part_of_speech->len == 0 && part->part_of_speech->len > 0)
        g_string_assign(all->part_of_speech, part->part_of_speech->str);
    if (all->origin->len == 0 && part->origin->len > 0)
        g_string_assign(all->origin, part->origin->str);
    if (part->note->len > 0)
        lac_details_add_note(all, part->note->str);
    if (part->fields->len > 0)
        add_fields(all->fields, part->fields->str, TRUE);
}

static void note_conflict(Merge *merge, guint64 line, const LacPair *pair, const char *sentence)
{
    LacExpression source, target;

    lac_edit_expression(merge->edit, pair->source, &source);
    lac_edit_expression(merge->edit, pair->target, &target);

    g_autofree char *reason = g_strdup_printf("%s – %s: %s", source.text, target.text, sentence);
    note_row(merge, merge->report->conflicts, line, reason);
}

static LacStatus merge_status(Merge *merge, guint64 line, const LacPair *old, LacStatus status)
{
    g_autofree char *sentence = NULL;

    if (status == old->status || (lac_status_counts(status) && lac_status_counts(old->status)))
        return old->status;
    if (status == LAC_STATUS_FORBIDDEN && lac_status_counts(old->status)) {
        note_conflict(merge, line, old, _("The pair was in use, and is now forbidden."));
        return status;
    }
    sentence = g_strdup_printf(_("The pair keeps the status “%s”; the file has “%s”."),
                               lac_status_label(old->status), lac_status_label(status));
    note_conflict(merge, line, old, sentence);
    return old->status;
}

/* A pair that came with this import gathers what its repeats say. An older one keeps its own. */
static gboolean merge_duplicate(Merge *merge, guint64 line, guint32 id, const LacPair *incoming,
                                GError **error)
{
    LacDetails *merged = &merge->merged;
    LacPair old, pair;

    lac_edit_pair(merge->edit, id, &old);

    gboolean gathers = !lac_snapshot_pair(lac_edit_before(merge->edit), id, &pair) &&
                       strlen(old.note) + strlen(old.fields) < MAX_GATHERED_BYTES;

    lac_details_reset(merged);
    g_string_assign(merged->note, old.note);
    g_string_assign(merged->fields, old.fields);
    g_string_assign(merged->origin, old.origin);
    g_string_assign(merged->part_of_speech,
                    *old.part_of_speech != '\0' ? old.part_of_speech : incoming->part_of_speech);
    lac_details_add_note(merged, incoming->note);
    add_fields(merged->fields, incoming->fields, gathers);
    if (!gathers && *old.note != '\0' && !g_str_equal(merged->note->str, old.note)) {
        g_autofree char *sentence =
            g_strdup_printf(_("The pair keeps its note; the file has “%s”."), incoming->note);

        note_conflict(merge, line, &old, sentence);
        g_string_assign(merged->note, old.note);
    }
    pair = (LacPair){old.source,
                     old.target,
                     merge_status(merge, line, &old, incoming->status),
                     isnan(old.score) ? incoming->score : old.score,
                     merged->part_of_speech->str,
                     merged->note->str,
                     merged->origin->str,
                     merged->fields->str};
    merge->report->duplicates++;
    if (pair.status == old.status && !isnan(pair.score) == !isnan(old.score) &&
        g_str_equal(pair.part_of_speech, old.part_of_speech) && g_str_equal(pair.note, old.note) &&
        g_str_equal(pair.fields, old.fields))
        return TRUE;
    merge->report->updated += !gathers;
    return lac_edit_set_pair(merge->edit, id, &pair, error);
}

static gboolean add_expression(Merge *merge, Item *item, GError **error)
{
    LacExpression expression;

    if (item->expression != LAC_NONE)
        return TRUE;
    item->expression =
        lac_edit_add_expression(merge->edit, item->language, item->term->text->str, error);
    if (item->expression == LAC_NONE)
        return FALSE;
    /* The larger stands, so that importing twice changes nothing. */
    if (item->term->frequency > 0 &&
        lac_edit_expression(merge->edit, item->expression, &expression) &&
        item->term->frequency > expression.frequency)
        lac_edit_set_frequency(merge->edit, item->expression, item->term->frequency);
    return TRUE;
}

static gboolean add_pair(Merge *merge, const LacEntry *entry, Item *one, Item *other,
                         GError **error)
{
    LacDetails *details = &merge->details;
    gboolean added;

    if (!add_expression(merge, one, error) || !add_expression(merge, other, error))
        return FALSE;
    lac_details_reset(details);
    details->status = merge->reader->options.status;
    gather(details, &entry->details);
    gather(details, &one->term->details);
    gather(details, &other->term->details);

    LacPair pair = {one->expression,
                    other->expression,
                    details->status,
                    details->score,
                    details->part_of_speech->str,
                    details->note->str,
                    details->origin->len > 0 ? details->origin->str : merge->origin,
                    details->fields->str};
    guint32 id = lac_edit_add_pair(merge->edit, &pair, &added, error);

    if (id == LAC_NONE)
        return FALSE;
    merge->report->added += added;
    merge->report->words_only = FALSE;
    return added || merge_duplicate(merge, entry->line, id, &pair, error);
}

/* Entries */

static gboolean is_blank(const GString *text)
{
    for (const char *at = text->str; *at != '\0'; at = g_utf8_next_char(at)) {
        if (!g_unichar_isspace(g_utf8_get_char(at)))
            return FALSE;
    }
    return TRUE;
}

/* Spares nearly every term the full check, which adding it repeats. */
static gboolean is_plainly_fine(const GString *text)
{
    if (text->len >= LAC_MAX_EXPRESSION_BYTES / 4 || !lac_utf8_is_valid(text->str, text->len))
        return FALSE;

    gunichar first = g_utf8_get_char(text->str);

    return g_ascii_isgraph(text->str[0]) || g_unichar_islower(first) || g_unichar_isupper(first) ||
           g_unichar_get_script(first) == G_UNICODE_SCRIPT_HAN;
}

/* Lists the terms that can be imported, and reports those that cannot. */
static guint collect_items(Merge *merge, const LacEntry *entry, gboolean *reported)
{
    guint count = 0;

    if (entry->n_terms > merge->capacity) {
        merge->capacity = 2 * entry->n_terms;
        merge->items = g_renew(Item, merge->items, merge->capacity);
    }
    for (guint i = 0; i < entry->n_terms; i++) {
        const LacTerm *term = entry->terms[i];
        g_autoptr(GError) flaw = NULL;

        if (term->language != LAC_NONE && merge->languages[term->language] == LAC_NONE)
            continue;
        if ((is_plainly_fine(term->text) || lac_check_expression(term->text->str, &flaw)) &&
            term->language != LAC_NONE) {
            merge->items[count++] = (Item){term, merge->languages[term->language], LAC_NONE};
        } else if (!g_utf8_validate(term->text->str, -1, NULL) || !is_blank(term->text)) {
            take_skip(merge->reader, entry->line,
                      flaw != NULL ? flaw->message : _("A term has no valid language tag."));
            *reported = TRUE;
        }
    }
    return count;
}

static void skip_unpaired(Merge *merge, const LacEntry *entry, guint count)
{
    for (guint role = 0; role < 2; role++) {
        gboolean found = merge->wanted[role] == LAC_NONE;

        for (guint i = 0; i < count; i++)
            found |= merge->items[i].language == merge->wanted[role];
        if (!found) {
            lac_reader_skip(merge->reader, entry->line, _("It has no term in %s."),
                            merge->plan.wanted[role]);
            return;
        }
    }
    take_skip(merge->reader, entry->line,
              count > 0 ? _("It has no translation.") : _("It has no term."));
}

static gboolean add_words(Merge *merge, guint count, GError **error)
{
    for (Item *item = merge->items; item < merge->items + count; item++) {
        gboolean known = lac_edit_find_expression(merge->edit, item->language,
                                                  item->term->text->str) != LAC_NONE;

        if (!add_expression(merge, item, error))
            return FALSE;
        merge->report->new_words += !known;
        merge->report->known_words += known;
    }
    return TRUE;
}

static gint compare_items(gconstpointer a, gconstpointer b, gpointer unused)
{
    guint32 one = ((const Item *)a)->language, other = ((const Item *)b)->language;

    return (one > other) - (one < other);
}

static gboolean is_wanted(const Merge *merge, const LacEntry *entry, guint32 one, guint32 other)
{
    guint32 needed[] = {merge->wanted[0], merge->wanted[1], LAC_NONE};

    if (entry->kind == LAC_ENTRY_HEADWORD && entry->terms[0]->language != LAC_NONE &&
        (needed[0] == LAC_NONE || needed[1] == LAC_NONE))
        needed[2] = merge->languages[entry->terms[0]->language];
    for (gsize i = 0; i < G_N_ELEMENTS(needed); i++) {
        if (needed[i] != LAC_NONE && needed[i] != one && needed[i] != other)
            return FALSE;
    }
    return TRUE;
}

static guint language_end(const Item *items, guint first, guint count)
{
    guint end = first;

    while (end < count && items[end].language == items[first].language)
        end++;
    return end;
}

static gboolean merge_entry(Merge *merge, const LacEntry *entry, GError **error)
{
    gboolean accounted = FALSE;
    guint64 n_pairs = 0;

    guint count = collect_items(merge, entry, &accounted);
    Item *items = merge->items;

    if (entry->kind == LAC_ENTRY_WORDS)
        return add_words(merge, count, error);
    if (count > 2)
        g_qsort_with_data(items, count, sizeof *items, compare_items, NULL);
    for (guint first = 0, end; first < count; first = end) {
        end = language_end(items, first, count);
        n_pairs += (guint64)(end - first) * (count - end);
    }
    if (n_pairs > LAC_MAX_PAIRS_PER_ENTRY) {
        lac_reader_skip(merge->reader, entry->line,
                        _("It would give more than the limit of %d pairs."),
                        LAC_MAX_PAIRS_PER_ENTRY);
        return TRUE;
    }
    for (guint i = 0, end = 0; i < count; i++) {
        end = i == end ? language_end(items, i, count) : end;
        for (guint j = end; j < count; j++) {
            if (!is_wanted(merge, entry, items[i].language, items[j].language))
                continue;
            if (!add_pair(merge, entry, &items[i], &items[j], error))
                return FALSE;
            accounted = TRUE;
        }
    }
    if (!accounted)
        skip_unpaired(merge, entry, count);
    return TRUE;
}

static gboolean merge_batch(Merge *merge, GError **error)
{
    for (guint i = 0; i < merge->n_waiting; i++) {
        if (!merge_entry(merge, &merge->batch[i], error))
            return FALSE;
    }
    merge->n_waiting = 0;
    return TRUE;
}

static gboolean take_entry(LacReader *reader, const LacEntry *entry, GError **error)
{
    Merge *merge = reader->data;

    if ((!merge->started || merge->version != reader->version) &&
        (!merge_batch(merge, error) || !update_plan(merge, error)))
        return FALSE;
    if (!merge->planned || merge->misread)
        return TRUE;
    for (guint i = 0; i < entry->n_terms; i++) {
        const LacTerm *term = entry->terms[i];

        if (term->language != LAC_NONE && merge->languages[term->language] != LAC_NONE)
            lac_edit_expect_expression(merge->edit, merge->languages[term->language], term->text);
    }
    lac_entry_copy(&merge->batch[merge->n_waiting++], entry);
    return merge->n_waiting < BATCH_ENTRIES || merge_batch(merge, error);
}

static void add_distinct(GPtrArray *strings, const char *text)
{
    if (!g_ptr_array_find_with_equal_func(strings, text, g_str_equal, NULL))
        g_ptr_array_add(strings, g_strdup(text));
}

static void add_remarks(Merge *merge, const GPtrArray *remarks)
{
    for (guint i = 0; i < remarks->len; i++) {
        g_autofree char *remark =
            g_strdup_printf("%s: %s", merge->origin, (char *)remarks->pdata[i]);

        add_distinct(merge->report->remarks, remark);
    }
}

static gboolean finish(Merge *merge, GError **error)
{
    g_auto(LacPlan) final = {0};

    if (!merge_batch(merge, error) || !lac_plan_make(&final, merge->reader, merge->have, error))
        return FALSE;
    if ((!merge->started || merge->version != merge->reader->version) && !update_plan(merge, error))
        return FALSE;
    add_remarks(merge, merge->reader->remarks);
    add_remarks(merge, merge->plan.remarks);
    for (guint i = 0; i < merge->plan.tags->len; i++) {
        if (merge->languages[i] != LAC_NONE)
            add_distinct(merge->report->languages,
                         lac_edit_language(merge->edit, merge->languages[i]));
    }
    g_ptr_array_add(merge->report->formats, (gpointer)merge->reader->format);
    return TRUE;
}

gboolean lac_merge_file(LacEdit *edit, LacReader *reader, guint file, LacImportReport *report,
                        gboolean *again, GError **error)
{
    static const LacSink sink = {take_entry, take_skip, take_property};
    g_autofree char *origin = g_path_get_basename(lac_input_name(reader->input));
    g_autoptr(GPtrArray) have = g_ptr_array_new_with_free_func(g_free);
    Merge merge = {edit, reader, file, report, origin, have, .wanted = {LAC_NONE, LAC_NONE}};

    memset(merge.languages, 0xff, sizeof merge.languages);
    for (guint32 i = 0; i < lac_edit_n_languages(edit); i++)
        g_ptr_array_add(have, g_strdup(lac_edit_language(edit, i)));

    gboolean done = lac_reader_run(reader, &sink, &merge, error) && finish(&merge, error);

    *again = merge.misread;
    for (guint i = 0; i < BATCH_ENTRIES; i++)
        lac_entry_clear(&merge.batch[i]);
    lac_plan_clear(&merge.plan);
    lac_details_clear(&merge.details);
    lac_details_clear(&merge.merged);
    g_free(merge.items);
    return done;
}
