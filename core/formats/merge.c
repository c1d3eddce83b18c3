#include "formats/merge-private.h"

#include "text/language.h"
#include "text/utf8.h"

#include <glib/gi18n-lib.h>
#include <string.h>

void lac_merge_note(Merge *merge, GArray *notes, guint64 line, const char *reason)
{
    LacRowNote note = {merge->file, line,
                       g_string_chunk_insert_const(merge->report->reasons, reason)};

    g_array_append_val(notes, note);
}

static void take_skip(LacReader *reader, guint64 line, const char *reason)
{
    Merge *merge = reader->data;

    lac_merge_note(merge, merge->report->skipped, line, reason);
}

static void take_property(LacReader *reader, const char *name, const char *value)
{
    Merge *merge = reader->data;

    if (lac_snapshot_property(lac_edit_before(merge->edit), name) == NULL)
        lac_edit_set_property(merge->edit, name, value);
}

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
            if (merge->wanted_names[role] == NULL)
                merge->wanted_names[role] = lac_language_name(merge->plan.wanted[role]);
            lac_reader_skip(merge->reader, entry->line, _("It has no term in %s."),
                            merge->wanted_names[role]);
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

        if (!lac_merge_expression(merge, item, error))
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
            if (!lac_merge_pair(merge, entry, &items[i], &items[j], error))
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
        (!merge_batch(merge, error) || !lac_merge_update_plan(merge, error)))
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
    if ((!merge->started || merge->version != merge->reader->version) &&
        !lac_merge_update_plan(merge, error))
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
    g_free(merge.wanted_names[0]);
    g_free(merge.wanted_names[1]);
    return done;
}
