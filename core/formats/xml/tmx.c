/* Translation Memory eXchange, 1.1 to 1.4.
 *
 * A translation memory has no mark for a bad translation: other programs would offer it whatever
 * property it had. So rejected and forbidden pairs are not written. */

#include "base/escape.h"
#include "config.h"
#include "formats/attributes.h"
#include "formats/xml/document.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The standard asks for this before the name of a property of one's own. */
#define OWN_PREFIX "x-"

static void read_details(LacDocument *document, const LacXmlNode *element, const char *language,
                         LacDetails *details)
{
    for (const LacXmlNode *child = element->first; child != NULL; child = child->next) {
        const char *name = lac_xml_attribute(child, "type");

        if (lac_xml_is(child, "note"))
            lac_details_add_note(details, lac_document_segment(document, child));
        else if (lac_xml_is(child, "prop") && name != NULL)
            lac_attributes_read(
                details, g_str_has_prefix(name, OWN_PREFIX) ? name + strlen(OWN_PREFIX) : name,
                lac_document_segment(document, child), language);
    }
}

static gboolean take_unit(const LacXmlNode *unit, gpointer data, GError **error)
{
    LacDocument *document = data;
    LacEntry *entry = lac_reader_begin(document->reader, unit->line);

    read_details(document, unit, NULL, &entry->details);
    for (guint i = 0; i < unit->n_attributes; i++) {
        if (strcmp(unit->attributes[i].name, "srclang") != 0)
            lac_attributes_read(&entry->details, unit->attributes[i].name,
                                unit->attributes[i].value, NULL);
    }
    for (const LacXmlNode *variant = lac_xml_child(unit, "tuv"); variant != NULL;
         variant = lac_xml_sibling(variant, "tuv")) {
        const char *tag = lac_xml_attribute(variant, "lang");
        const char *text = lac_document_segment(document, lac_xml_child(variant, "seg"));
        LacTerm *term = lac_entry_add(entry, lac_reader_language(document->reader, tag), text, -1);

        read_details(document, variant, tag, &term->details);
    }
    return lac_reader_emit(document->reader, entry, error);
}

static LacXmlStep open_element(const LacXmlNode *element, gpointer data, GError **error)
{
    LacDocument *document = data;

    if (lac_xml_is(element, "header")) {
        lac_reader_language(document->reader, lac_xml_attribute(element, "srclang"));
        return LAC_XML_SKIP;
    }
    return lac_xml_is(element, "tu") ? LAC_XML_TAKE : LAC_XML_ENTER;
}

static gboolean read_tmx(LacReader *reader, GError **error)
{
    static const char *const roots[] = {"tmx", NULL};
    static const LacXmlHandler handler = {open_element, take_unit};

    return lac_document_read(reader, roots, &handler, NULL, error);
}

static void append_property(GString *out, const char *name, const char *value)
{
    g_string_append(out, "      <prop type=\"" OWN_PREFIX);
    lac_escape_attribute(out, name, -1);
    g_string_append(out, "\">");
    lac_escape_markup(out, value, -1);
    g_string_append(out, "</prop>\n");
}

static void append_variant(GString *out, const char *language, const char *text)
{
    g_string_append(out, "      <tuv");
    lac_document_append_attribute(out, "xml:lang", language);
    g_string_append(out, "><seg>");
    lac_escape_markup(out, text, -1);
    g_string_append(out, "</seg></tuv>\n");
}

static gboolean write_tmx(LacWriter *writer, GError **error)
{
    GString *out = writer->out;

    g_string_append_printf(out,
                           LAC_XML_DECLARATION
                           "<tmx version=\"1.4\">\n  <header creationtool=\"Lacuna\" "
                           "creationtoolversion=\"" LAC_VERSION "\" segtype=\"phrase\" "
                           "o-tmf=\"Lacuna\" adminlang=\"en\" srclang=\"%s\" "
                           "datatype=\"plaintext\"/>\n  <body>\n",
                           writer->from);
    for (guint32 i = 0; i < writer->n_rows; i++) {
        LacRow row = lac_writer_row(writer, i);

        if (!lac_document_admit_row(writer, &row))
            continue;
        g_string_append(out, "    <tu");
        if (strcmp(row.source_language, writer->from) != 0)
            lac_document_append_attribute(out, "srclang", row.source_language);
        g_string_append(out, ">\n");
        if (*row.pair.note != '\0') {
            g_string_append(out, "      <note>");
            lac_escape_markup(out, row.pair.note, -1);
            g_string_append(out, "</note>\n");
        }
        lac_attributes_write(out, &row.pair, LAC_KEEPS_DETAILS & ~LAC_KEEPS_NOTE, append_property);
        append_variant(out, row.source_language, row.source);
        append_variant(out, row.target_language, row.target);
        g_string_append(out, "    </tu>\n");
        if (!lac_writer_advance(writer, i + 1, error))
            return FALSE;
    }
    g_string_append(out, "  </body>\n</tmx>\n");
    return TRUE;
}

static LacFit sniff(const LacInput *input)
{
    return lac_document_fit(input, "tmx");
}

const LacFormat lac_format_tmx = {
    .name = "tmx",
    .label = N_("TMX translation memory"),
    .extensions = "tmx",
    .sniff = sniff,
    .read = read_tmx,
    .write = write_tmx,
    .keeps =
        (LAC_KEEPS_DETAILS & ~(LAC_KEEPS_REJECTED | LAC_KEEPS_FORBIDDEN)) | LAC_KEEPS_LANGUAGES,
};
