/* GTK lays a paragraph out in one go, and again at every keystroke, so a megabyte on one line would
 * freeze the window. */
#pragma once

#include <glib.h>

#define LAC_LONGEST_PARAGRAPH 2000 /* bytes */

/* Returns the UTF-8 @text with its longer paragraphs broken, or NULL if it has none. A break takes
 * the place of a space if there is one, after a sentence if possible, and so changes no word. */
GString *lac_break_paragraphs(const char *text, gsize length);
