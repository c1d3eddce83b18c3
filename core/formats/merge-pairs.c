#include "formats/merge-private.h"

#include "lexicon/fields.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Beyond this, a pair that a file repeats gathers no more notes, which would take quadratic time.
 */
#define MAX_GATHERED_BYTES 8192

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
    lac_merge_note(merge, merge->report->conflicts, line, reason);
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

gboolean lac_merge_expression(Merge *merge, Item *item, GError **error)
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

gboolean lac_merge_pair(Merge *merge, const LacEntry *entry, Item *one, Item *other, GError **error)
{
    LacDetails *details = &merge->details;
    gboolean added;

    if (!lac_merge_expression(merge, one, error) || !lac_merge_expression(merge, other, error))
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
