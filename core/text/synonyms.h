/* Finds the items of a cell that lists synonyms, such as “car; auto”.
 *
 * A mark parts nothing inside brackets, a number (1,5), a tag (</b>), an entity (&amp;), a
 * placeholder or an address. */
#pragma once

#include <glib.h>

/* Returns where the item at @text ends: at one of the characters in @marks, or else at @end. */
const char *lac_synonym_end(const char *text, const char *end, const char *marks);
