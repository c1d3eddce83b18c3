/* What the formats that are one XML document share. */
#pragma once

#include "formats/format.h"
#include "formats/xml/xml.h"

#define LAC_XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
#define LAC_MAX_SENSES 1000

/* The data that the handler of lac_document_read() is given. */
typedef struct {
    LacReader *reader;
    gboolean ours; /* set by a format on finding that Lacuna wrote the file */
    gpointer state;
    GString *text;
} LacDocument;

/* Certain if the root is called @root. */
LacFit lac_document_fit(const LacInput *input, const char *root);

/* Reads the document, whose root must be one of @roots, in any case. */
gboolean lac_document_read(LacReader *reader, const char *const *roots,
                           const LacXmlHandler *handler, gpointer state, GError **error);

/* lac_xml_text(), valid until the next call. In a file of ours all white space counts, since the
 * schemas of TBX and LIFT do not allow xml:space to say so. */
const char *lac_document_text(LacDocument *document, const LacXmlNode *element);

/* The same for a segment of TMX or XLIFF: codes are left out, and white space stays. */
const char *lac_document_segment(LacDocument *document, const LacXmlNode *element);

/* Fails once @entry has more than LAC_MAX_SENSES senses, each of which repeats its headwords. */
gboolean lac_document_admit_sense(LacDocument *document, const LacXmlNode *entry, guint n_senses,
                                  GError **error);

typedef void (*LacRowFunc)(GString *out, const LacRow *row);

/* Writes an entry for each source expression of a grouped format, with a sense for each of its
 * rows. Well before that limit, further senses go into a further entry. */
gboolean lac_document_write_entries(LacWriter *writer, LacRowFunc open, LacRowFunc append_sense,
                                    const char *close, GError **error);

/* Whether XML can hold the two expressions of @row. If not, the row is counted as left out. */
gboolean lac_document_admit_row(LacWriter *writer, const LacRow *row);

/* Appends ` name="value"`. */
void lac_document_append_attribute(GString *out, const char *name, const char *value);

/* Ends an open start tag, and appends @text and the end tag. */
void lac_document_append_content(GString *out, const char *element, const char *text);

/* Appends <element>text</element>, with a type attribute unless @type is NULL. */
void lac_document_append_element(GString *out, const char *element, const char *type,
                                 const char *text);

/* The same on a line of its own. */
void lac_document_append_line(GString *out, guint depth, const char *element, const char *type,
                              const char *text);
