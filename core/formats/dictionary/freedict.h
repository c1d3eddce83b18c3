/* The plain text that FreeDict's stylesheets make of an entry for dictd:
 *
 *     headword /pronunciation/ <grammar>
 *     1. [usage] translation <grammar>, translation
 *     a definition
 *           "an example"  - its translation
 *        Synonym: {cross-reference}
 */
#pragma once

#include "formats/entry.h"

/* Fills @entry from @article, which is valid UTF-8 and gets changed. */
void lac_freedict_read(LacEntry *entry, char *article);
