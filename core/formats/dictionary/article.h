/* Finds the translations in a dictionary's article that was laid out for the screen, in HTML, XDXF,
 * Pango markup or plain text. No standard says which part is which, so this goes by the habits of
 * FreeDict, WikDict, XDXF and PyGlossary:
 *
 * - green text is grammar, grey text pronunciation, and a line of links a cross-reference;
 * - where some text stands alone in a <div>, that is the translation, and the rest defines it;
 * - otherwise every line or list item holds translations, parted by commas and semicolons. */
#pragma once

#include "formats/entry.h"

/* Adds the translations to @entry, which holds the headword, in LAC_SIDE_TARGET. */
void lac_article_add_markup(LacEntry *entry, const char *markup);
void lac_article_add_text(LacEntry *entry, const char *text);

/* Whether @translation is such markup. It is not where @headword has tags too, as in the messages
 * of a program. */
gboolean lac_article_is_markup(const char *headword, const char *translation);
