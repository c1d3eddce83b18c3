#include "formats/gettext/catalogue.h"

#include "formats/dictionary/article.h"
#include "formats/gettext/plural.h"
#include "formats/sides.h"
#include "lexicon/fields.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <string.h>

char *lac_catalogue_charset(const char *header)
{
    const char *type = strstr(header, "Content-Type:");
    const char *name = type != NULL ? g_strstr_len(type, strcspn(type, "\r\n"), "charset=") : NULL;

    if (name == NULL)
        return NULL;
    name += strlen("charset=");
    if (g_ascii_strncasecmp(name, "UTF", 3) == 0 || g_str_has_prefix(name, "CHARSET") ||
        g_str_has_prefix(name, "ASCII") || !g_ascii_isalnum(*name))
        return NULL;
    return g_strndup(name, strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_"));
}

static char *header_value(const char *header, const char *name)
{
    gsize length = strlen(name);

    for (const char *line = header; line != NULL; line = strchr(line, '\n')) {
        line += *line == '\n';
        if (g_ascii_strncasecmp(line, name, length) == 0 && line[length] == ':')
            return g_strstrip(g_strndup(line + length + 1, strcspn(line + length + 1, "\n")));
    }
    return NULL;
}

/* Gettext has a tag under one name, and PyGlossary the language's name under another. */
static char *header_language(const char *header, const char *tag_key, const char *name_key)
{
    g_autofree char *tag = header_value(header, tag_key);
    g_autofree char *name = header_value(header, name_key);

    if (tag == NULL || *tag == '\0')
        return name != NULL ? lac_language_guess(name) : NULL;
    if (g_str_has_suffix(tag, "@latin"))
        memcpy(strrchr(tag, '@'), "-Latn", sizeof "-Latn");
    tag[strcspn(tag, "@.")] = '\0';
    return lac_language_normalize(tag);
}

static void read_header(LacCatalogue *catalogue, const char *header)
{
    g_autofree char *source = header_language(header, "X-Source-Language", "sourceLang");
    g_autofree char *target = header_language(header, "Language", "targetLang");
    g_autofree char *forms = header_value(header, "Plural-Forms");
    const char *rule = forms != NULL ? strstr(forms, "plural=") : NULL;

    catalogue->ours = strstr(header, LAC_CATALOGUE_GENERATOR) != NULL;
    /* Programs are written in English, and few catalogues say so. */
    if (source != NULL || target == NULL || strcmp(target, "en") == 0 ||
        !lac_sides_suggest(catalogue->reader, "en", target))
        lac_reader_name_sides(catalogue->reader, source, target);
    if (rule == NULL)
        return;

    /* Ten is past the dual and the paucal, in the languages that have them. */
    int singular = lac_plural_form(rule + strlen("plural="), 1);
    int plural = lac_plural_form(rule + strlen("plural="), 10);
    if (singular >= 0 && plural >= 0) {
        catalogue->singular = singular;
        catalogue->plural = plural;
    }
}

static const char *form(const LacMessage *message, guint number)
{
    const char *end = message->forms + message->forms_size;
    const char *text = message->forms;

    for (; number > 0 && text < end; number--)
        text += strlen(text) + 1;
    return text < end ? text : "";
}

/* PyGlossary tells equal headwords apart as "word (2)". */
static void remove_number(GString *headword)
{
    const char *bracket = g_strrstr(headword->str, " (");

    if (bracket != NULL && g_ascii_isdigit(bracket[2]) &&
        strcmp(bracket + 2 + strspn(bracket + 2, G_CSET_DIGITS), ")") == 0)
        g_string_truncate(headword, bracket - headword->str);
}

static gboolean emit(LacCatalogue *catalogue, const LacMessage *message, const char *text,
                     const char *translation, GError **error)
{
    LacEntry *entry = lac_reader_begin(catalogue->reader, message->line);
    const LacDetails *details = message->details;
    LacTerm *source = lac_entry_add(entry, LAC_SIDE_SOURCE, text, -1);

    if (details != NULL) {
        entry->details.status = details->status;
        entry->details.score = details->score;
        g_string_assign(entry->details.part_of_speech, details->part_of_speech->str);
        g_string_assign(entry->details.note, details->note->str);
        g_string_assign(entry->details.origin, details->origin->str);
        g_string_assign(entry->details.fields, details->fields->str);
    }
    if (!catalogue->ours || !g_str_has_prefix(message->context, LAC_MADE_UP_CONTEXT))
        lac_fields_add(entry->details.fields, LAC_FIELD_CONTEXT, message->context);
    if (!catalogue->ours && !lac_reader_wants_segments(catalogue->reader) &&
        lac_article_is_markup(text, translation)) {
        remove_number(source->text);
        lac_article_add_markup(entry, translation);
    } else {
        lac_entry_add(entry, LAC_SIDE_TARGET, translation, -1);
    }
    return lac_reader_emit(catalogue->reader, entry, error);
}

gboolean lac_catalogue_add(LacCatalogue *catalogue, const LacMessage *message, GError **error)
{
    if (*message->text == '\0') {
        if (catalogue->has_header || *message->context != '\0')
            lac_reader_skip(catalogue->reader, message->line, _("The message has no source text."));
        else
            read_header(catalogue, form(message, 0));
        catalogue->has_header = TRUE;
        return TRUE;
    }
    if (*message->plural == '\0')
        return emit(catalogue, message, message->text, form(message, 0), error);

    const char *plural = form(message, catalogue->plural);
    const char *singular = form(message, catalogue->singular);
    if (!emit(catalogue, message, message->text, singular, error))
        return FALSE;
    /* An untranslated message is reported once. */
    return (*plural == '\0' && *singular == '\0' &&
            !lac_reader_wants_segments(catalogue->reader)) ||
           emit(catalogue, message, message->plural, plural, error);
}
