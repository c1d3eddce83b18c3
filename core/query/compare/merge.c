#include "lexicon/fields.h"
#include "query/compare/compare-private.h"

#include <glib/gi18n-lib.h>

/* Gives @details what it lacks and @other has. Its fields then lie in @fields. */
static void complete(LacPair *details, const LacPair *other, GString *fields)
{
    LacField field;

    if (isnan(details->score))
        details->score = other->score;
    if (*details->part_of_speech == '\0')
        details->part_of_speech = other->part_of_speech;
    if (*details->origin == '\0')
        details->origin = other->origin;

    g_string_assign(fields, details->fields);
    for (const char *rest = other->fields; lac_fields_next(&rest, &field);) {
        g_autofree char *name = g_strndup(field.name, field.name_length);
        g_autofree char *value = g_strndup(field.value, field.value_length);
        g_autofree char *own = lac_fields_get(fields->str, name);

        if (own == NULL)
            lac_fields_set(fields, name, value);
    }
    details->fields = fields->str;
}

/* Returns the id of the expression at one end of @pair, old or new, or LAC_NONE on error. */
static guint32 add_end(LacEdit *edit, const LacComparedPair *pair, guint end, GError **error)
{
    guint32 language = lac_edit_add_language(edit, pair->tags[end], error);
    if (language == LAC_NONE)
        return LAC_NONE;

    guint32 id = lac_edit_add_expression(edit, language, pair->texts[end], error);
    LacExpression expression;
    if (id != LAC_NONE && pair->frequencies[end] > 0 &&
        lac_edit_expression(edit, id, &expression) && expression.frequency == 0)
        lac_edit_set_frequency(edit, id, pair->frequencies[end]);
    return id;
}

/* Adds @pair with @details. If it exists, these replace its own, and it keeps the others. */
static gboolean put_pair(LacEdit *edit, const LacComparedPair *pair, LacPair details,
                         GError **error)
{
    gboolean added;
    LacPair old;

    details.source = add_end(edit, pair, 0, error);
    details.target = details.source != LAC_NONE ? add_end(edit, pair, 1, error) : LAC_NONE;
    if (details.target == LAC_NONE)
        return FALSE;

    guint32 id = lac_edit_add_pair(edit, &details, &added, error);
    if (id == LAC_NONE || added || !lac_edit_pair(edit, id, &old))
        return id != LAC_NONE;

    /* What the edit hands out does not outlive its next change. */
    g_autofree char *part_of_speech = g_strdup(old.part_of_speech);
    g_autofree char *origin = g_strdup(old.origin);
    g_autoptr(GString) fields = g_string_new(NULL);
    old.part_of_speech = part_of_speech;
    old.origin = origin;
    complete(&details, &old, fields);
    return lac_edit_set_pair(edit, id, &details, error);
}

static guint32 find_end(LacEdit *edit, const LacComparedPair *pair, guint end)
{
    for (guint32 language = 0; language < lac_edit_n_languages(edit); language++) {
        if (g_str_equal(lac_edit_language(edit, language), pair->tags[end]))
            return lac_edit_find_expression(edit, language, pair->texts[end]);
    }
    return LAC_NONE;
}

static gboolean take_pair(LacEdit *edit, const LacComparedPair *pair, GError **error)
{
    if (pair->verdict != LAC_ONLY_HERE)
        return put_pair(edit, pair, pair->there, error);

    guint32 source = find_end(edit, pair, 0);
    guint32 target = find_end(edit, pair, 1);
    guint32 id = source != LAC_NONE && target != LAC_NONE ? lac_edit_find_pair(edit, source, target)
                                                          : LAC_NONE;
    if (id != LAC_NONE)
        lac_edit_remove_pair(edit, id);
    return TRUE;
}

gboolean lac_take_over(LacEdit *edit, const LacComparison *comparison, LacVerdict verdict,
                       const guint32 *rows, guint32 count, LacProgress *progress, GError **error)
{
    lac_progress_begin(progress, _("Taking over differences"));
    for (guint32 i = 0; i < count; i++) {
        LacComparedPair pair = lac_comparison_get(comparison, verdict, rows != NULL ? rows[i] : i);

        if (!lac_progress_report(progress, i, count, error) || !take_pair(edit, &pair, error))
            return FALSE;
    }
    return TRUE;
}

char *lac_name_take_over(guint32 count)
{
    return g_strdup_printf(ngettext("Take over %'u difference", "Take over %'u differences", count),
                           count);
}

static LacPair merge_details(const LacComparedPair *pair, GString *note, GString *fields)
{
    LacPair details = pair->verdict == LAC_ONLY_THERE ? pair->there : pair->here;

    if (pair->verdict < LAC_CHANGED)
        return details;

    complete(&details, &pair->there, fields);
    if (strstr(pair->there.note, details.note) != NULL) {
        details.note = pair->there.note;
    } else if (strstr(details.note, pair->there.note) == NULL) {
        g_string_printf(note, "%s; %s", details.note, pair->there.note);
        details.note = note->str;
    }
    return details;
}

static gboolean precedes(const LacComparedPair *one, const LacComparedPair *other)
{
    int order = strcmp(one->texts[0], other->texts[0]);

    return (order != 0 ? order : strcmp(one->texts[1], other->texts[1])) < 0;
}

gboolean lac_combine(LacEdit *edit, const LacComparison *comparison, LacSetOperation operation,
                     LacProgress *progress, GError **error)
{
    static const guint kept_by[LAC_N_VERDICTS] = {LAC_SET_ONLY_FIRST, LAC_SET_ONLY_SECOND,
                                                  LAC_SET_BOTH, LAC_SET_BOTH};
    g_autoptr(GString) note = g_string_new(NULL);
    g_autoptr(GString) fields = g_string_new(NULL);
    LacDirection direction = comparison->direction;
    guint n_tags = direction.from == LAC_NONE ? comparison->tags->len : 2;
    guint32 next[LAC_N_VERDICTS] = {0};
    LacComparedPair heads[LAC_N_VERDICTS] = {0};
    guint64 total = 0;

    for (guint i = 0; i < n_tags; i++) {
        guint32 language = direction.from == LAC_NONE ? i : i == 0 ? direction.from : direction.to;

        if (lac_edit_add_language(edit, comparison->tags->pdata[language], error) == LAC_NONE)
            return FALSE;
    }
    for (guint verdict = 0; verdict < LAC_N_VERDICTS; verdict++)
        total += operation & kept_by[verdict] ? lac_comparison_count(comparison, verdict) : 0;

    lac_progress_begin(progress, _("Combining pairs"));
    for (guint64 done = 0; done < total; done++) {
        LacComparedPair *least = NULL;

        /* Merging the verdicts keeps the translations of an expression together. */
        for (guint verdict = 0; verdict < LAC_N_VERDICTS; verdict++) {
            LacComparedPair *head = &heads[verdict];

            if (head->texts[0] == NULL && (operation & kept_by[verdict]) &&
                next[verdict] < lac_comparison_count(comparison, verdict))
                *head = lac_comparison_get(comparison, verdict, next[verdict]++);
            if (head->texts[0] != NULL && (least == NULL || precedes(head, least)))
                least = head;
        }
        g_assert(least != NULL);
        if (!lac_progress_report(progress, done, total, error) ||
            !put_pair(edit, least, merge_details(least, note, fields), error))
            return FALSE;
        least->texts[0] = NULL;
    }
    return TRUE;
}
