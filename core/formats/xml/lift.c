/* SIL's Lexicon Interchange FormaT, as FieldWorks and WeSay write it. A sense's glosses are its
 * translations; its definitions are, only where it has no gloss. */

#include "config.h"
#include "formats/attributes.h"
#include "formats/dictionary/gloss.h"
#include "formats/xml/document.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define PRODUCER "Lacuna "

static gboolean is_sense(const LacXmlNode *node)
{
    return lac_xml_is(node, "sense") || lac_xml_is(node, "subsense");
}

/* A gloss is shaped like a form. Early versions have the text right inside it. */
static const char *form_text(LacDocument *document, const LacXmlNode *form)
{
    const LacXmlNode *text = lac_xml_child(form, "text");

    return lac_document_text(document, text != NULL ? text : form);
}

static void add_forms(LacDocument *document, LacEntry *entry, const LacXmlNode *form)
{
    static const LacGlossStyle style = {.commas = LAC_COMMAS_STAY};

    for (; form != NULL; form = lac_xml_sibling(form, form->name)) {
        guint language = lac_reader_language(document->reader, lac_xml_attribute(form, "lang"));

        if (document->ours)
            lac_entry_add(entry, language, form_text(document, form), -1);
        else
            lac_gloss_add(entry, language, form_text(document, form), &style);
    }
}

/* Forms in several writing systems say which is which. */
static void read_forms(LacDocument *document, const LacXmlNode *form, const char *name,
                       gboolean qualified, LacDetails *details)
{
    qualified |= lac_xml_sibling(form, "form") != NULL;
    for (; form != NULL; form = lac_xml_sibling(form, "form"))
        lac_attributes_read(details, name, form_text(document, form),
                            qualified ? lac_xml_attribute(form, "lang") : NULL);
}

static void read_level(LacDocument *document, const LacXmlNode *level, gboolean translating,
                       LacEntry *entry)
{
    LacDetails *details = &entry->details;
    gboolean has_gloss = lac_xml_child(level, "gloss") != NULL;

    if (translating)
        add_forms(document, entry, lac_xml_child(level, "gloss"));
    for (const LacXmlNode *child = lac_xml_child(level, NULL); child != NULL;
         child = lac_xml_sibling(child, NULL)) {
        const LacXmlNode *form = lac_xml_child(child, "form");
        const char *type = lac_xml_attribute(child, lac_xml_is(child, "trait") ? "name" : "type");
        const char *value = lac_xml_attribute(child, "value");
        const char *name = type != NULL && lac_xml_is(child, "field") ? type : child->name;

        if (lac_xml_is(child, "grammatical-info") && value != NULL)
            g_string_assign(details->part_of_speech, value);
        else if (lac_xml_is(child, "trait") && type != NULL)
            lac_attributes_read(details, type, value, NULL);
        else if (strcmp(name, LAC_ATTRIBUTE_WITHHELD) == 0 ||
                 (lac_xml_is(child, "definition") && !has_gloss))
            add_forms(document, entry, translating ? form : NULL);
        else if (!lac_xml_is(child, "lexical-unit"))
            read_forms(document, form, name, FALSE, details);
    }
}

static gboolean read_sense(LacDocument *document, const LacXmlNode *article,
                           const LacXmlNode *headword, const LacXmlNode *sense, GError **error)
{
    LacEntry *entry = lac_reader_begin(document->reader, sense->line);
    guint language = lac_reader_language(document->reader, lac_xml_attribute(headword, "lang"));

    entry->kind = LAC_ENTRY_HEADWORD;
    lac_entry_add(entry, language, form_text(document, headword), -1);
    read_forms(document, lac_xml_sibling(headword, "form"), "form", TRUE, &entry->details);
    read_level(document, article, FALSE, entry);
    if (sense->parent != article)
        read_level(document, sense->parent, FALSE, entry);
    read_level(document, sense, TRUE, entry);
    /* A sense may do nothing but hold its subsenses. */
    if (entry->n_terms == 1 && lac_xml_child(sense, "subsense") != NULL)
        return TRUE;
    return lac_reader_emit(document->reader, entry, error);
}

static gboolean take_entry(const LacXmlNode *article, gpointer data, GError **error)
{
    LacDocument *document = data;
    const LacXmlNode *headword = lac_xml_child(lac_xml_child(article, "lexical-unit"), "form");
    guint n_senses = 0;

    if (headword == NULL)
        headword = lac_xml_child(lac_xml_child(article, "citation"), "form");
    if (lac_xml_attribute(article, "dateDeleted") != NULL) {
        lac_reader_skip(document->reader, article->line, _("The entry is marked as deleted."));
        return TRUE;
    }
    if (headword == NULL) {
        lac_reader_skip(document->reader, article->line, _("The entry has no headword."));
        return TRUE;
    }
    for (const LacXmlNode *node = article->first; node != NULL;
         node = lac_xml_following(node, article, is_sense(node))) {
        if (is_sense(node) && !(lac_document_admit_sense(document, article, ++n_senses, error) &&
                                read_sense(document, article, headword, node, error)))
            return FALSE;
    }
    if (n_senses == 0)
        lac_reader_skip(document->reader, article->line, _("The entry has no translation."));
    return TRUE;
}

static LacXmlStep open_element(const LacXmlNode *element, gpointer data, GError **error)
{
    LacDocument *document = data;

    if (element->parent != NULL)
        return lac_xml_is(element, "entry") ? LAC_XML_TAKE : LAC_XML_SKIP;

    const char *producer = lac_xml_attribute(element, "producer");
    document->ours = producer != NULL && g_str_has_prefix(producer, PRODUCER);
    return LAC_XML_ENTER;
}

static gboolean read_lift(LacReader *reader, GError **error)
{
    static const char *const roots[] = {"lift", NULL};
    static const LacXmlHandler handler = {open_element, take_entry};

    return lac_document_read(reader, roots, &handler, NULL, error);
}

static void append_form(GString *out, const char *element, const char *language, const char *text)
{
    g_string_append_printf(out, "<%s lang=\"%s\">", element, language);
    lac_document_append_element(out, "text", NULL, text);
    g_string_append_printf(out, "</%s>", element);
}

static void append_field_in(GString *out, const char *name, const char *language, const char *value)
{
    g_string_append(out, "      <field");
    lac_document_append_attribute(out, "type", name);
    g_string_append_c(out, '>');
    append_form(out, "form", language, value);
    g_string_append(out, "</field>\n");
}

static void append_field(GString *out, const char *name, const char *value)
{
    append_field_in(out, name, "und", value);
}

static void open_entry(GString *out, const LacRow *row)
{
    g_string_append_printf(out, "  <entry id=\"entry-%u-%u\">\n    <lexical-unit>",
                           row->pair.source, row->pair.target);
    append_form(out, "form", row->source_language, row->source);
    g_string_append(out, "</lexical-unit>\n");
}

static void append_sense(GString *out, const LacRow *row)
{
    g_string_append(out, "    <sense>\n");
    if (*row->pair.part_of_speech != '\0') {
        g_string_append(out, "      <grammatical-info");
        lac_document_append_attribute(out, "value", row->pair.part_of_speech);
        g_string_append(out, "/>\n");
    }
    if (lac_status_counts(row->pair.status)) {
        g_string_append(out, "      ");
        append_form(out, "gloss", row->target_language, row->target);
        g_string_append_c(out, '\n');
    } else {
        append_field_in(out, LAC_ATTRIBUTE_WITHHELD, row->target_language, row->target);
    }
    if (*row->pair.note != '\0') {
        g_string_append(out, "      <note>");
        append_form(out, "form", row->target_language, row->pair.note);
        g_string_append(out, "</note>\n");
    }
    lac_attributes_write(out, &row->pair,
                         LAC_KEEPS_DETAILS & ~(LAC_KEEPS_PART_OF_SPEECH | LAC_KEEPS_NOTE),
                         append_field);
    g_string_append(out, "    </sense>\n");
}

static gboolean write_lift(LacWriter *writer, GError **error)
{
    GString *out = writer->out;

    g_string_append(out, LAC_XML_DECLARATION
                    "<lift version=\"0.13\" producer=\"" PRODUCER LAC_VERSION "\">\n");
    if (!lac_document_write_entries(writer, open_entry, append_sense, "  </entry>\n", error))
        return FALSE;
    g_string_append(out, "</lift>\n");
    return TRUE;
}

static LacFit sniff(const LacInput *input)
{
    return lac_document_fit(input, "lift");
}

const LacFormat lac_format_lift = {
    .name = "lift",
    .label = N_("LIFT lexicon"),
    .extensions = "lift",
    .sniff = sniff,
    .read = read_lift,
    .write = write_lift,
    .keeps = LAC_KEEPS_DETAILS,
    .grouped = TRUE,
};
