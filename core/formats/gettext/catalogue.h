/* What PO and MO files share: the header, and how a message becomes pairs. */
#pragma once

#include "formats/format.h"

/* The field that holds a message's msgctxt. */
#define LAC_FIELD_CONTEXT "context"
/* A catalogue needs a context for each further translation of one text. Those that Lacuna makes up
 * are this and a number. */
#define LAC_MADE_UP_CONTEXT "translation "
#define LAC_CATALOGUE_GENERATOR "X-Generator: Lacuna"

typedef struct {
    LacReader *reader;
    gboolean has_header;
    gboolean ours;
    guint singular, plural; /* the numbers of those two forms */
} LacCatalogue;

#define LAC_CATALOGUE(source) ((LacCatalogue){.reader = (source), .plural = 1})

/* All text is valid UTF-8. */
typedef struct {
    guint64 line;
    const char *context; /* "" if there is none, as for the plural */
    const char *text;
    const char *plural;
    const char *forms; /* the translations, each with a NUL after it */
    gsize forms_size;
    const LacDetails *details; /* or NULL */
} LacMessage;

/* Returns the charset that @header declares, or NULL for UTF-8 and for none. */
char *lac_catalogue_charset(const char *header);

/* Emits the pair of the singular and that of the plural, or reads the header. */
gboolean lac_catalogue_add(LacCatalogue *catalogue, const LacMessage *message, GError **error);
