#include "formats/xml/termbase.h"

#include "formats/attributes.h"
#include "formats/xml/document.h"
#include "lexicon/fields.h"
#include "text/language.h"

#include <string.h>

static const char *const CONCEPTS[] = {"termEntry", "conceptEntry", "conceptGrp", "entry", NULL};
static const char *const LANGUAGES[] = {"langSet", "langSec", "languageGrp", "langGroup", NULL};
static const char *const TERMS[] = {"tig", "ntig", "termSec", "termGrp", "termGroup", NULL};

/* A data category is named by its type attribute, or in the DCT style by its element. */
static void read_category(LacDocument *document, const LacXmlNode *element, const char *language,
                          LacDetails *details)
{
    const char *type = lac_xml_attribute(element, "type");
    const char *target = lac_xml_attribute(element, "target");
    const char *name = type != NULL ? type : element->name;
    const char *value = lac_document_text(document, element);

    if (target != NULL && (*value == '\0' || strstr(target, "://") != NULL))
        value = target;
    lac_attributes_read(details, strcmp(name, "concept") == 0 && !type ? "id" : name, value,
                        language);
}

/* Reads the details in @level, short of the levels below it, which are named in @inner. */
static void read_details(LacDocument *document, const LacXmlNode *level, const char *const *inner,
                         const char *language, LacDetails *details)
{
    static const char *const left_out[] = {"term",         "language",    "transacGrp",
                                           "termCompList", "termCompSec", NULL};

    for (const LacXmlNode *node = level->first; node != NULL;) {
        gboolean wanted = node->text == NULL && !g_strv_contains(left_out, node->name) &&
                          (inner == NULL || !g_strv_contains(inner, node->name));
        gboolean is_group =
            g_str_has_suffix(node->name, "Grp") || g_str_has_suffix(node->name, "Group");

        if (wanted && !is_group)
            read_category(document, node, language, details);
        node = lac_xml_following(node, level, wanted && is_group);
    }
}

/* MultiTerm has codes of its own, such as EN-US and IW, with the language's name beside them. */
static char *language_tag(const LacXmlNode *section)
{
    const LacXmlNode *label = lac_xml_child(section, "language");
    const char *code = lac_xml_attribute(label != NULL ? label : section, "lang");
    const char *name = lac_xml_attribute(label, "type");
    char *tag = code != NULL ? lac_language_normalize(code) : NULL;

    return tag == NULL && name != NULL ? lac_language_guess(name) : tag;
}

static void read_language(LacDocument *document, const LacXmlNode *section, LacEntry *entry)
{
    g_autofree char *tag = language_tag(section);
    guint language = lac_reader_language(document->reader, tag);
    LacDetails *shared = document->state;

    lac_details_reset(shared);
    read_details(document, section, TERMS, tag, shared);
    for (const LacXmlNode *group = section->first; group != NULL; group = group->next) {
        if (!g_strv_contains(TERMS, group->name))
            continue;

        const LacXmlNode *inner = lac_xml_child(group, "termGrp");
        const LacXmlNode *text = lac_xml_child(inner != NULL ? inner : group, "term");
        LacDetails *details =
            &lac_entry_add(entry, language, lac_document_text(document, text), -1)->details;

        details->status = shared->status;
        g_string_assign(details->note, shared->note->str);
        g_string_assign(details->fields, shared->fields->str);
        read_details(document, group, NULL, tag, details);
        if (details->part_of_speech->len == 0)
            g_string_assign(details->part_of_speech, shared->part_of_speech->str);
        /* A rejected pair is also marked as deprecated, for the sake of other programs. */
        if (entry->details.status == LAC_STATUS_REJECTED)
            details->status = LAC_STATUS_REJECTED;
    }
}

static gboolean take_concept(const LacXmlNode *concept, gpointer data, GError **error)
{
    LacDocument *document = data;
    LacEntry *entry = lac_reader_begin(document->reader, concept->line);
    const char *id = lac_xml_attribute(concept, "id");

    document->ours = id != NULL && g_str_has_prefix(id, LAC_TERMBASE_ID_PREFIX);
    if (!document->ours)
        lac_fields_set(entry->details.fields, "id", id);
    read_details(document, concept, LANGUAGES, NULL, &entry->details);
    for (const LacXmlNode *section = concept->first; section != NULL; section = section->next) {
        if (g_strv_contains(LANGUAGES, section->name))
            read_language(document, section, entry);
    }
    return lac_reader_emit(document->reader, entry, error);
}

static LacXmlStep open_element(const LacXmlNode *element, gpointer data, GError **error)
{
    LacDocument *document = data;

    if (element->parent == NULL)
        lac_reader_language(document->reader, lac_xml_attribute(element, "lang"));
    if (lac_xml_is(element, "languages")) {
        lac_reader_language(document->reader, lac_xml_attribute(element, "source"));
        lac_reader_language(document->reader, lac_xml_attribute(element, "target"));
    }
    if (lac_xml_is(element, "back"))
        return LAC_XML_SKIP;
    return g_strv_contains(CONCEPTS, element->name) ? LAC_XML_TAKE : LAC_XML_ENTER;
}

gboolean lac_termbase_read(LacReader *reader, GError **error)
{
    static const char *const roots[] = {"martif", "tbx", "mtf", NULL};
    static const LacXmlHandler handler = {open_element, take_concept};
    g_auto(LacDetails) shared = {0};

    return lac_document_read(reader, roots, &handler, &shared, error);
}
