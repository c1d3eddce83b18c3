/* The text of an XML file in UTF-8, with the faults mended that translation tools commonly leave:
 * a declaration of the wrong encoding or after blank lines, and control characters, which come from
 * word processors and which XML forbids even as references. */
#pragma once

#include "formats/reader.h"

typedef struct LacMender LacMender;

/* Free the result with g_free(). */
LacMender *lac_mender_open(LacReader *reader, GError **error);

/* The read function of a LacXmlSource. */
gssize lac_mender_read(gpointer data, char *buffer, gsize size, GError **error);
