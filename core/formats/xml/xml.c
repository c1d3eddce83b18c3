#include "formats/xml/xml.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

#define BLOCK_BYTES 65536
/* Entities may make the text this many times longer than the file. */
#define MAX_EXPANSION 10

/* Nodes lie on a stack of blocks, which falls back to an element's mark at its end. */
typedef struct {
    guint n_blocks;
    char *free;
    gsize left;
    gsize used;
} Mark;

typedef struct {
    LacXmlNode *element;
    LacXmlNode *last_child;
    Mark mark;
} Level;

typedef struct {
    const LacXmlSource *source;
    const LacXmlHandler *handler;
    gpointer data;
    xmlParserCtxt *context;
    GError *error;
    gboolean stopped;
    gboolean at_end;
    guint64 bytes_read;
    guint64 bytes_seen;

    GPtrArray *blocks;
    Mark top;
    GString *text;
    Level levels[LAC_XML_MAX_DEPTH + 1]; /* level 0 is the document */
    guint depth;
    guint record_depth; /* of the record or the skipped element that is open, or 0 */
    gboolean skipping;
} Parser;

/* The content of an entity is parsed in a context of its own, which inherits this pointer. */
static Parser *parser_of(void *context)
{
    return ((xmlParserCtxt *)context)->_private;
}

static guint current_line(const Parser *parser)
{
    return xmlSAX2GetLineNumber(parser->context);
}

static void stop(Parser *parser, void *context)
{
    parser->stopped = TRUE;
    xmlStopParser(context);
}

/* Counts @length more bytes of content, and stops past a limit. */
static gboolean admit(Parser *parser, void *context, gsize length)
{
    if (parser->stopped) {
        xmlStopParser(context);
        return FALSE;
    }
    parser->bytes_seen += length;
    if (parser->top.used + parser->text->len + length > LAC_XML_MAX_RECORD_BYTES)
        lac_fail(&parser->error, LAC_ERROR_LIMIT, _("%s:%u: One entry is larger than %u MB."),
                 parser->source->name, current_line(parser), LAC_XML_MAX_RECORD_BYTES >> 20);
    else if (parser->bytes_seen > MAX_EXPANSION * (parser->bytes_read + BLOCK_BYTES))
        lac_fail(&parser->error, LAC_ERROR_LIMIT,
                 _("%s:%u: Entities make the text over %d times longer than the file."),
                 parser->source->name, current_line(parser), MAX_EXPANSION);
    else
        return TRUE;
    stop(parser, context);
    return FALSE;
}

static void *allocate(Parser *parser, gsize size)
{
    Mark *top = &parser->top;

    size = (size + sizeof(void *) - 1) & ~(sizeof(void *) - 1);
    if (size > top->left) {
        top->left = MAX(size, BLOCK_BYTES);
        top->free = g_malloc(top->left);
        g_ptr_array_add(parser->blocks, top->free);
        top->n_blocks++;
    }
    top->free += size;
    top->left -= size;
    top->used += size;
    return top->free - size;
}

static const char *keep(Parser *parser, const void *text, gsize length)
{
    char *copy = allocate(parser, length + 1);

    memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

static LacXmlNode *add_node(Parser *parser, const char *name)
{
    Level *level = &parser->levels[parser->depth];
    LacXmlNode *node = allocate(parser, sizeof *node);

    *node = (LacXmlNode){.name = name, .line = current_line(parser), .parent = level->element};
    if (parser->record_depth != 0) {
        *(level->last_child ? &level->last_child->next : &level->element->first) = node;
        level->last_child = node;
    }
    return node;
}

static void end_text(Parser *parser)
{
    if (parser->text->len > 0)
        add_node(parser, "")->text = keep(parser, parser->text->str, parser->text->len);
    g_string_truncate(parser->text, 0);
}

static void on_text(void *context, const xmlChar *text, int length)
{
    Parser *parser = parser_of(context);

    if (admit(parser, context, length) && parser->record_depth != 0 && !parser->skipping)
        g_string_append_len(parser->text, (const char *)text, length);
}

static void on_start(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int n_namespaces, const xmlChar **namespaces, int n_attributes,
                     int n_defaulted, const xmlChar **attributes)
{
    Parser *parser = parser_of(context);
    gsize size = 1;

    /* Each attribute is five pointers: name, prefix, URI, and the two ends of the value. */
    for (int i = 0; i < n_attributes; i++)
        size += attributes[5 * i + 4] - attributes[5 * i + 3];
    if (!admit(parser, context, size))
        return;
    if (parser->depth == LAC_XML_MAX_DEPTH) {
        lac_fail(&parser->error, LAC_ERROR_LIMIT,
                 _("%s:%u: Elements are nested more than %d deep."), parser->source->name,
                 current_line(parser), LAC_XML_MAX_DEPTH);
        stop(parser, context);
        return;
    }
    if (parser->skipping) {
        parser->depth++;
        return;
    }

    end_text(parser);
    Mark mark = parser->top;
    LacXmlNode *element = add_node(parser, (const char *)name);
    LacXmlAttribute *copies = allocate(parser, n_attributes * sizeof *copies);
    for (int i = 0; i < n_attributes; i++, attributes += 5) {
        copies[i].name = (const char *)attributes[0];
        copies[i].value = keep(parser, attributes[3], attributes[4] - attributes[3]);
    }
    element->attributes = copies;
    element->n_attributes = n_attributes;
    parser->levels[++parser->depth] = (Level){.element = element, .mark = mark};
    if (parser->record_depth != 0)
        return;

    LacXmlStep step = parser->handler->open(element, parser->data, &parser->error);
    parser->record_depth = step == LAC_XML_ENTER ? 0 : parser->depth;
    parser->skipping = step == LAC_XML_SKIP;
    if (step == LAC_XML_STOP)
        stop(parser, context);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    Parser *parser = parser_of(context);
    const Level *level = &parser->levels[parser->depth];

    if (parser->stopped)
        return;
    end_text(parser);
    if (parser->depth == parser->record_depth) {
        if (!parser->skipping &&
            !parser->handler->take(level->element, parser->data, &parser->error))
            stop(parser, context);
        parser->record_depth = 0;
        parser->skipping = FALSE;
    }
    if (parser->record_depth == 0) {
        parser->top = level->mark;
        g_ptr_array_set_size(parser->blocks, parser->top.n_blocks);
    }
    parser->depth--;
}

/* An external entity stays undeclared, so that using it is an error and nothing is loaded. */
static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    if (type == XML_INTERNAL_GENERAL_ENTITY || type == XML_INTERNAL_PARAMETER_ENTITY)
        xmlSAX2EntityDecl(context, name, type, public_id, system_id, content);
}

/* Whether the file ends before the markup at hand does. */
static gboolean is_cut_short(const Parser *parser)
{
    const xmlParserInput *input = parser->context->input;
    char more;

    return input != NULL && memchr(input->cur, '>', input->end - input->cur) == NULL &&
           (parser->at_end || parser->source->read(parser->source->stream, &more, 1, NULL) == 0);
}

static void report(Parser *parser, const xmlError *problem)
{
    const char *file = parser->source->name;

    guint line = current_line(parser);
    g_autofree char *cause = g_utf8_make_valid(problem->message ? problem->message : "", -1);

    if (problem->code == XML_ERR_UNDECLARED_ENTITY || problem->code == XML_WAR_UNDECLARED_ENTITY)
        lac_fail(&parser->error, LAC_ERROR_DAMAGED,
                 _("%s:%u: The entity “%s” is not defined in this file, and other files are "
                   "never loaded. Replace it with its text."),
                 file, line, problem->str1 ? problem->str1 : "");
    else if (problem->code != XML_ERR_DOCUMENT_END && is_cut_short(parser))
        lac_fail(&parser->error, LAC_ERROR_DAMAGED,
                 _("%s:%u: The file is cut short. Copy or export it again."), file, line);
    else
        lac_fail(&parser->error, LAC_ERROR_DAMAGED, _("%s:%u: The XML is broken: %s"), file, line,
                 g_strchomp(g_strdelimit(cause, "\n", ' ')));
}

/* libxml2 2.12 made the second parameter const, so the callback is cast to either type. */
static void on_error(void *context, const xmlError *problem)
{
    Parser *parser = parser_of(context);
    gboolean loses_text =
        problem->code == XML_WAR_UNDECLARED_ENTITY && parser->context->inSubset == 0;

    if (parser->stopped || (problem->level != XML_ERR_FATAL && !loses_text))
        return;
    report(parser, problem);
    /* Stopping here would free the input under the parser. The next callback does it. */
    parser->stopped = TRUE;
}

static int on_read(void *data, char *buffer, int size)
{
    Parser *parser = data;

    if (parser->stopped)
        return 0;
    gssize count = parser->source->read(parser->source->stream, buffer, size, &parser->error);
    parser->stopped = count < 0;
    parser->at_end = count == 0;
    parser->bytes_read += MAX(count, 0);
    return MAX(count, 0);
}

/* Errors of conversion go to a handler of the thread, which by default prints them. */
static void ignore_message(void *data, const char *format, ...)
{
}

gboolean lac_xml_parse(const LacXmlSource *source, const LacXmlHandler *handler, gpointer data,
                       GError **error)
{
    static gsize initialized;
    xmlSAXHandler sax = {
        .initialized = XML_SAX2_MAGIC,
        .startDocument = xmlSAX2StartDocument,
        .internalSubset = xmlSAX2InternalSubset,
        .entityDecl = on_entity,
        .getEntity = xmlSAX2GetEntity,
        .getParameterEntity = xmlSAX2GetParameterEntity,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_text,
        .serror = (xmlStructuredErrorFunc)on_error,
    };
    g_autoptr(GPtrArray) blocks = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) text = g_string_new(NULL);
    Parser parser = {source, handler, data, .blocks = blocks, .text = text};

    if (g_once_init_enter(&initialized)) {
        xmlInitParser();
        g_once_init_leave(&initialized, 1);
    }
    xmlSetGenericErrorFunc(NULL, ignore_message);
    parser.context =
        xmlCreateIOParserCtxt(&sax, NULL, on_read, NULL, &parser, XML_CHAR_ENCODING_NONE);
    if (parser.context == NULL)
        g_error("Out of memory for an XML parser");
    parser.context->_private = &parser;
    xmlCtxtUseOptions(parser.context, XML_PARSE_NONET | XML_PARSE_NOENT |
                                          (source->decoded ? XML_PARSE_IGNORE_ENC : 0));
    if (xmlParseDocument(parser.context) != 0 && !parser.stopped)
        lac_fail(&parser.error, LAC_ERROR_DAMAGED, _("%s:%u: The XML is broken."), source->name,
                 current_line(&parser));
    xmlFreeDoc(parser.context->myDoc);
    xmlFreeParserCtxt(parser.context);
    if (parser.error == NULL)
        return TRUE;
    g_propagate_error(error, parser.error);
    return FALSE;
}
