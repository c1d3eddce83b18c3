#include "formats/xml/document.h"

#include "base/escape.h"
#include "formats/xml/mender.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Reading a sense takes time in the number of its siblings. */
#define WRITTEN_SENSES 100

typedef struct {
    LacDocument document;
    const char *const *roots;
    const LacXmlHandler *handler;
} Reading;

LacFit lac_document_fit(const LacInput *input, const char *root)
{
    const char *head = lac_input_head_text(input);

    return lac_xml_has_root(head, strlen(head), root) ? LAC_FIT_CERTAIN : LAC_FIT_NONE;
}

static LacXmlStep open_element(const LacXmlNode *element, gpointer data, GError **error)
{
    Reading *reading = data;
    gboolean expected = element->parent != NULL;

    for (const char *const *root = reading->roots; !expected && *root != NULL; root++)
        expected = g_ascii_strcasecmp(element->name, *root) == 0;
    if (expected)
        return reading->handler->open(element, &reading->document, error);
    lac_input_fail(lac_reader_input(reading->document.reader), element->line, error,
                   LAC_ERROR_FORMAT, _("The document starts with <%s>, and not with <%s>."),
                   element->name, reading->roots[0]);
    return LAC_XML_STOP;
}

static gboolean take_record(const LacXmlNode *record, gpointer data, GError **error)
{
    Reading *reading = data;

    return reading->handler->take(record, &reading->document, error);
}

gboolean lac_document_read(LacReader *reader, const char *const *roots,
                           const LacXmlHandler *handler, gpointer state, GError **error)
{
    static const LacXmlHandler checking = {open_element, take_record};
    g_autofree LacMender *stream = lac_mender_open(reader, error);
    LacXmlSource source = {lac_input_name(lac_reader_input(reader)), lac_mender_read, stream,
                           .decoded = TRUE};
    g_autoptr(GString) text = g_string_new(NULL);
    Reading reading = {{.reader = reader, .state = state, .text = text}, roots, handler};

    return stream != NULL && lac_xml_parse(&source, &checking, &reading, error);
}

const char *lac_document_text(LacDocument *document, const LacXmlNode *element)
{
    return document->ours ? lac_document_segment(document, element)
                          : lac_xml_text(element, NULL, document->text);
}

/* The text that a code stands for. A line break must not join the words around it. */
static const char *equivalent(const LacXmlNode *code)
{
    static const char *const breaks[] = {"lb", "pb", "xlf:lb", "xlf:pb", NULL};

    for (guint i = 0; i < code->n_attributes; i++) {
        const LacXmlAttribute *attribute = &code->attributes[i];

        if (g_str_has_prefix(attribute->name, "equiv"))
            return attribute->value;
        if (g_strv_contains(breaks, attribute->value))
            return " ";
    }
    const char *native = code->first != NULL ? code->first->text : NULL;
    return native != NULL && g_ascii_strncasecmp(native, "<br", 3) == 0 ? " " : "";
}

const char *lac_document_segment(LacDocument *document, const LacXmlNode *element)
{
    static const char *const codes[] = {"bpt", "ept", "it", "ph", "ut", "x", NULL};
    GString *out = g_string_truncate(document->text, 0);

    for (const LacXmlNode *node = element; node != NULL;) {
        gboolean is_code = g_strv_contains(codes, node->name);

        const char *text = is_code ? equivalent(node) : node->text;

        /* The spaces on both sides of a code are one. */
        if (text != NULL)
            g_string_append(out,
                            text + (*text == ' ' && out->len > 0 && out->str[out->len - 1] == ' '));
        node = lac_xml_following(node, element, !is_code);
    }
    return out->str;
}

gboolean lac_document_admit_sense(LacDocument *document, const LacXmlNode *entry, guint n_senses,
                                  GError **error)
{
    return n_senses <= LAC_MAX_SENSES ||
           lac_input_fail(lac_reader_input(document->reader), entry->line, error, LAC_ERROR_LIMIT,
                          _("The entry has more than %d senses."), LAC_MAX_SENSES);
}

static gboolean has_control(const char *text)
{
    while ((guchar)*text >= ' ' || *text == '\t' || *text == '\n' || *text == '\r')
        text++;
    return *text != '\0';
}

gboolean lac_document_admit_row(LacWriter *writer, const LacRow *row)
{
    gboolean unfit = has_control(row->source) || has_control(row->target);

    writer->n_unfit += unfit;
    return !unfit;
}

gboolean lac_document_write_entries(LacWriter *writer, LacRowFunc open, LacRowFunc append_sense,
                                    const char *close, GError **error)
{
    guint32 source = LAC_NONE;
    guint n_senses = 0;

    for (guint32 i = 0; i < writer->n_rows; i++) {
        LacRow row = lac_writer_row(writer, i);

        if (!lac_document_admit_row(writer, &row))
            continue;
        if (row.pair.source != source || n_senses == WRITTEN_SENSES) {
            g_string_append(writer->out, source != LAC_NONE ? close : "");
            open(writer->out, &row);
            source = row.pair.source;
            n_senses = 0;
        }
        append_sense(writer->out, &row);
        n_senses++;
        if (!lac_writer_advance(writer, i + 1, error))
            return FALSE;
    }
    g_string_append(writer->out, source != LAC_NONE ? close : "");
    return TRUE;
}

void lac_document_append_attribute(GString *out, const char *name, const char *value)
{
    g_string_append_c(out, ' ');
    g_string_append(out, name);
    g_string_append(out, "=\"");
    lac_escape_attribute(out, value, -1);
    g_string_append_c(out, '"');
}

void lac_document_append_content(GString *out, const char *element, const char *text)
{

    g_string_append_c(out, '>');
    lac_escape_markup(out, text, -1);
    g_string_append(out, "</");
    g_string_append(out, element);
    g_string_append_c(out, '>');
}

void lac_document_append_element(GString *out, const char *element, const char *type,
                                 const char *text)
{
    g_string_append_c(out, '<');
    g_string_append(out, element);
    if (type != NULL)
        lac_document_append_attribute(out, "type", type);
    lac_document_append_content(out, element, text);
}

void lac_document_append_line(GString *out, guint depth, const char *element, const char *type,
                              const char *text)
{
    for (guint i = 0; i < depth; i++)
        g_string_append(out, "  ");
    lac_document_append_element(out, element, type, text);
    g_string_append_c(out, '\n');
}
