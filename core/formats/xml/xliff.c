/* XML Localization Interchange File Format, 1.0 to 1.2 and 2. Suggestions (alt-trans, matches) are
 * not translations, and are left out. */

#include "formats/attributes.h"
#include "formats/xml/document.h"

#include <glib/gi18n-lib.h>

static gboolean has_value(const char *value, const char *wanted)
{
    return g_strcmp0(value, wanted) == 0;
}

static const char *declared_language(const LacXmlNode *unit, guint side)
{
    static const char *const names[][2] = {{"source-language", "srcLang"},
                                           {"target-language", "trgLang"}};

    for (guint i = 0; i < 2; i++) {
        const char *tag = lac_xml_inherited(unit, names[side][i]);

        if (tag != NULL && *tag != '\0')
            return tag;
    }
    return NULL;
}

static guint language_of(LacDocument *document, const LacXmlNode *unit, const LacXmlNode *text,
                         guint side)
{
    const char *tag = declared_language(unit, side);

    if (tag == NULL)
        tag = lac_xml_attribute(text, "lang");
    if (tag != NULL)
        return lac_reader_language(document->reader, tag);
    /* The target's language is optional, and then is whichever other one the user asks for. */
    lac_reader_name_sides(document->reader, declared_language(unit, LAC_SIDE_SOURCE), NULL);
    return side;
}

/* @owner is the element that holds @target: a trans-unit, a segment or a glossary entry. */
static gboolean is_unreviewed(const LacXmlNode *owner, const LacXmlNode *target)
{
    const char *approved = lac_xml_attribute(owner, "approved");
    const char *state = lac_xml_inherited(target, "state");

    if (approved != NULL)
        return !has_value(approved, "yes");
    return state != NULL && (g_str_has_prefix(state, "needs-") || has_value(state, "new") ||
                             has_value(state, "initial"));
}

static void add_text(LacDocument *document, LacEntry *entry, const LacXmlNode *unit,
                     const LacXmlNode *text, guint side)
{
    lac_document_segment(document, text);
    lac_xml_remove_layout(text, document->text);
    lac_entry_add(entry, language_of(document, unit, text, side), document->text->str, -1);
}

/* Every segment of a unit gets the unit's details, which are in the document's state. */
static gboolean emit_segment(LacDocument *document, const LacXmlNode *owner,
                             const LacXmlNode *source, const LacXmlNode *target, GError **error)
{
    const LacDetails *shared = document->state;
    LacEntry *entry = lac_reader_begin(document->reader, source ? source->line : owner->line);

    g_string_assign(entry->details.note, shared->note->str);
    g_string_assign(entry->details.fields, shared->fields->str);
    if (is_unreviewed(owner, target))
        entry->details.status = LAC_STATUS_CANDIDATE;
    add_text(document, entry, owner, source, LAC_SIDE_SOURCE);
    if (target != NULL)
        add_text(document, entry, owner, target, LAC_SIDE_TARGET);
    return lac_reader_emit(document->reader, entry, error);
}

/* The mark of a segment that follows @node in @top. */
static const LacXmlNode *next_mark(const LacXmlNode *node, const LacXmlNode *top)
{
    node = lac_xml_following(node, top, node == top);
    while (node != NULL && !has_value(lac_xml_attribute(node, "mtype"), "seg"))
        node = lac_xml_following(node, top, TRUE);
    return node;
}

static gboolean segments_match(const LacXmlNode *source, const LacXmlNode *target)
{
    const LacXmlNode *one = next_mark(source, source);
    const LacXmlNode *other = next_mark(target, target);

    if (one == NULL)
        return FALSE;
    while (one != NULL && other != NULL &&
           has_value(lac_xml_attribute(one, "mid"), lac_xml_attribute(other, "mid"))) {
        one = next_mark(one, source);
        other = next_mark(other, target);
    }
    return one == NULL && other == NULL;
}

static gboolean emit_unit_1(LacDocument *document, const LacXmlNode *unit, GError **error)
{
    const LacXmlNode *source = lac_xml_child(unit, "seg-source");
    const LacXmlNode *target = lac_xml_child(unit, "target");

    if (!segments_match(source, target))
        return emit_segment(document, unit, lac_xml_child(unit, "source"), target, error);
    for (const LacXmlNode *one = next_mark(source, source), *other = next_mark(target, target);
         one != NULL; one = next_mark(one, source), other = next_mark(other, target)) {
        if (!emit_segment(document, unit, one, other, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean emit_glossary(LacDocument *document, const LacXmlNode *glossary, GError **error)
{
    for (const LacXmlNode *item = lac_xml_child(glossary, "glossEntry"); item != NULL;
         item = lac_xml_sibling(item, "glossEntry")) {
        LacEntry *entry = lac_reader_begin(document->reader, item->line);

        for (const LacXmlNode *child = item->first; child != NULL; child = child->next) {
            if (lac_xml_is(child, "term"))
                add_text(document, entry, item, child, LAC_SIDE_SOURCE);
            else if (lac_xml_is(child, "translation"))
                add_text(document, entry, item, child, LAC_SIDE_TARGET);
            else if (lac_xml_is(child, "definition"))
                lac_attributes_read(&entry->details, child->name,
                                    lac_document_text(document, child), NULL);
        }
        if (!lac_reader_emit(document->reader, entry, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean take_unit(const LacXmlNode *unit, gpointer data, GError **error)
{
    LacDocument *document = data;
    LacDetails *shared = document->state;
    const LacXmlNode *notes = lac_xml_child(unit, "notes");

    if (has_value(lac_xml_attribute(unit, "restype"), "x-gettext-domain-header"))
        return TRUE;
    if (has_value(lac_xml_inherited(unit, "translate"), "no")) {
        lac_reader_skip(document->reader, unit->line, _("It is marked as not to be translated."));
        return TRUE;
    }

    lac_details_reset(shared);
    lac_attributes_read(shared, "id", lac_xml_attribute(unit, "id"), NULL);
    lac_attributes_read(shared, "resname", lac_xml_attribute(unit, "resname"), NULL);
    for (const LacXmlNode *note = lac_xml_child(notes != NULL ? notes : unit, "note"); note != NULL;
         note = lac_xml_sibling(note, "note"))
        lac_details_add_note(shared, lac_document_text(document, note));
    if (lac_xml_is(unit, "trans-unit"))
        return emit_unit_1(document, unit, error);

    for (const LacXmlNode *segment = lac_xml_child(unit, "segment"); segment != NULL;
         segment = lac_xml_sibling(segment, "segment")) {
        if (!emit_segment(document, segment, lac_xml_child(segment, "source"),
                          lac_xml_child(segment, "target"), error))
            return FALSE;
    }
    return lac_reader_wants_segments(document->reader) ||
           emit_glossary(document, lac_xml_child(unit, "glossary"), error);
}

static LacXmlStep open_element(const LacXmlNode *element, gpointer data, GError **error)
{
    if (lac_xml_is(element, "header") || lac_xml_is(element, "skeleton"))
        return LAC_XML_SKIP;
    return lac_xml_is(element, "trans-unit") || lac_xml_is(element, "unit") ? LAC_XML_TAKE
                                                                            : LAC_XML_ENTER;
}

static gboolean read_xliff(LacReader *reader, GError **error)
{
    static const char *const roots[] = {"xliff", NULL};
    static const LacXmlHandler handler = {open_element, take_unit};
    g_auto(LacDetails) shared = {0};

    return lac_document_read(reader, roots, &handler, &shared, error);
}

static LacFit sniff(const LacInput *input)
{
    return lac_document_fit(input, "xliff");
}

const LacFormat lac_format_xliff = {
    .name = "xliff",
    .label = N_("XLIFF translation"),
    .extensions = "xlf xliff xliff2 sdlxliff mqxliff",
    .sniff = sniff,
    .read = read_xliff,
};
