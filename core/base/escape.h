/* Keeps a user's text mere text in XML, HTML and spreadsheets. A @length of -1 is up to the NUL. */
#pragma once

#include <glib.h>

/* For the content of an XML or HTML element. Characters that XML 1.0 forbids become U+FFFD. */
void lac_escape_markup(GString *out, const char *text, gssize length);

/* The same for a quoted attribute, where tabs and line breaks need escaping too. */
void lac_escape_attribute(GString *out, const char *text, gssize length);

/* Appends one cell of a CSV or TSV file, quoted where it must be. Text that a spreadsheet would run
 * as a formula gets an apostrophe in front, and so does such text that has apostrophes already. */
void lac_escape_cell(GString *out, const char *text, char separator);

/* Returns @cell without the apostrophe that lac_escape_cell() puts before a formula. */
const char *lac_unguard_cell(const char *cell);
