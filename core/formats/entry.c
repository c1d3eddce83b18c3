#include "formats/entry.h"

#include <string.h>

static void empty(GString **text)
{
    if (*text == NULL) {
        *text = g_string_new(NULL);
    } else {
        (*text)->len = 0;
        (*text)->str[0] = '\0';
    }
}

void lac_details_reset(LacDetails *details)
{
    details->status = LAC_STATUS_ACCEPTED;
    details->score = NAN;
    empty(&details->part_of_speech);
    empty(&details->note);
    empty(&details->origin);
    empty(&details->fields);
}

void lac_details_clear(LacDetails *details)
{
    if (details->note == NULL)
        return;
    g_string_free(details->part_of_speech, TRUE);
    g_string_free(details->note, TRUE);
    g_string_free(details->origin, TRUE);
    g_string_free(details->fields, TRUE);
    *details = (LacDetails){0};
}

static gboolean holds_lines(const char *note, const char *text)
{
    gsize length = strlen(text);

    for (const char *line = note; line != NULL; line = strchr(line, '\n')) {
        line += *line == '\n';
        if (strncmp(line, text, length) == 0 && (line[length] == '\0' || line[length] == '\n'))
            return TRUE;
    }
    return FALSE;
}

void lac_details_add_note(LacDetails *details, const char *text)
{
    if (*text == '\0' || holds_lines(details->note->str, text))
        return;
    if (details->note->len > 0)
        g_string_append_c(details->note, '\n');
    g_string_append(details->note, text);
}

void lac_entry_reset(LacEntry *entry, guint64 line)
{
    entry->line = line;
    entry->kind = LAC_ENTRY_CONCEPT;
    entry->n_terms = 0;
    lac_details_reset(&entry->details);
}

LacTerm *lac_entry_add(LacEntry *entry, guint language, const char *text, gssize length)
{
    if (entry->n_terms == entry->capacity) {
        entry->capacity = MAX(2, 2 * entry->capacity);
        entry->terms = g_renew(LacTerm *, entry->terms, entry->capacity);
        for (guint i = entry->n_terms; i < entry->capacity; i++)
            entry->terms[i] = g_new0(LacTerm, 1);
    }

    LacTerm *term = entry->terms[entry->n_terms++];

    term->language = language;
    term->frequency = 0;
    empty(&term->text);
    g_string_append_len(term->text, text, length);
    lac_details_reset(&term->details);
    return term;
}

static void copy_details(LacDetails *empty, const LacDetails *details)
{
    empty->status = details->status;
    empty->score = details->score;
    if (details->part_of_speech->len + details->note->len + details->origin->len +
            details->fields->len ==
        0)
        return;
    g_string_assign(empty->part_of_speech, details->part_of_speech->str);
    g_string_assign(empty->note, details->note->str);
    g_string_assign(empty->origin, details->origin->str);
    g_string_assign(empty->fields, details->fields->str);
}

void lac_entry_copy(LacEntry *copy, const LacEntry *entry)
{
    lac_entry_reset(copy, entry->line);
    copy->kind = entry->kind;
    copy_details(&copy->details, &entry->details);
    for (guint i = 0; i < entry->n_terms; i++) {
        const LacTerm *term = entry->terms[i];
        LacTerm *twin = lac_entry_add(copy, term->language, term->text->str, term->text->len);

        twin->frequency = term->frequency;
        copy_details(&twin->details, &term->details);
    }
}

void lac_entry_clear(LacEntry *entry)
{
    for (guint i = 0; i < entry->capacity; i++) {
        if (entry->terms[i]->text != NULL)
            g_string_free(entry->terms[i]->text, TRUE);
        lac_details_clear(&entry->terms[i]->details);
        g_free(entry->terms[i]);
    }
    g_free(entry->terms);
    lac_details_clear(&entry->details);
    *entry = (LacEntry){0};
}
