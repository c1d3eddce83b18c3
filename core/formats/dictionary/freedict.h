/* The plain text that FreeDict's stylesheets make of an entry for dictd:
 *
 *     headword /pronunciation/ <grammar>
 *     1. [usage] translation <grammar>, translation
 *     a definition
 *           "an example"  - its translation
 *        Synonym: {cross-reference}
 */
#pragma once

#include "formats/reader.h"

/* Emits the article @text, which is valid UTF-8 and gets changed, as from the line @number. */
gboolean lac_freedict_read(LacReader *reader, guint64 number, char *text, GError **error);
