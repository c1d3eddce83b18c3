/* The one way to read XML: libxml2's streaming parser, which hands over one record at a time as a
 * small tree. Memory is that of the largest record.
 *
 * Nothing outside the file is ever loaded, be it a DTD or an entity. A file that is not well-formed
 * or is cut short is an error that names the file and the line. */
#pragma once

#include <glib.h>

#define LAC_XML_MAX_DEPTH 200
/* For the tree of one record. */
#define LAC_XML_MAX_RECORD_BYTES (64U << 20)

/* Names are local: they have no prefix. */
typedef struct {
    const char *name;
    const char *value;
} LacXmlAttribute;

typedef struct LacXmlNode LacXmlNode;

/* An element or a run of text. It lives until the element's end has been handled. */
struct LacXmlNode {
    const char *name; /* "" for text */
    const char *text; /* NULL for an element */
    const LacXmlAttribute *attributes;
    guint n_attributes;
    guint line;
    LacXmlNode *parent; /* NULL for the root */
    LacXmlNode *first;  /* children and siblings are linked inside a record only */
    LacXmlNode *next;
};

typedef enum {
    LAC_XML_ENTER, /* go on to its child elements, and ignore its text */
    LAC_XML_TAKE,  /* it is a record */
    LAC_XML_SKIP,
    LAC_XML_STOP, /* read no further: a failure if the error is set */
} LacXmlStep;

typedef struct {
    /* At the start of each element outside a record, with its attributes and ancestors. */
    LacXmlStep (*open)(const LacXmlNode *element, gpointer data, GError **error);
    /* At the end of a record. FALSE stops, which is a failure if the error is set. */
    gboolean (*take)(const LacXmlNode *record, gpointer data, GError **error);
} LacXmlHandler;

typedef struct {
    const char *name; /* for messages */
    /* Returns the count of bytes, 0 at the end, or -1 with the error set. */
    gssize (*read)(gpointer stream, char *buffer, gsize size, GError **error);
    gpointer stream;
    gboolean decoded; /* the bytes are UTF-8, whatever the document declares */
} LacXmlSource;

gboolean lac_xml_parse(const LacXmlSource *source, const LacXmlHandler *handler, gpointer data,
                       GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Walking a record. Every function here takes NULL for a node that is not there. */

gboolean lac_xml_is(const LacXmlNode *node, const char *name);

/* The value, or NULL. */
const char *lac_xml_attribute(const LacXmlNode *element, const char *name);

/* The value on @element or on its nearest ancestor that has one, as for xml:lang. */
const char *lac_xml_inherited(const LacXmlNode *element, const char *name);

/* The first child, or the next sibling, that is an element called @name (any, if NULL). */
const LacXmlNode *lac_xml_child(const LacXmlNode *element, const char *name);
const LacXmlNode *lac_xml_sibling(const LacXmlNode *node, const char *name);

/* The node after @node in document order within @top, passing over its children unless @descend. */
const LacXmlNode *lac_xml_following(const LacXmlNode *node, const LacXmlNode *top,
                                    gboolean descend);

/* Replaces the contents of @out with the text inside @element, and returns out->str. Elements
 * named in @left_out, which may be NULL, give none. Unless xml:space says "preserve", the line
 * breaks and indentation of the layout become one space, and the ends are trimmed. */
const char *lac_xml_text(const LacXmlNode *element, const char *const *left_out, GString *out);

/* That last step alone, for @text that was gathered from @element in another way. */
void lac_xml_remove_layout(const LacXmlNode *element, GString *text);

/* Whether the document that starts with the UTF-8 @head has a root called @name, in any case. */
gboolean lac_xml_has_root(const char *head, gsize length, const char *name);
