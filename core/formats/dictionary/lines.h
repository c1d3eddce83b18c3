/* What the dictionaries with one entry a line share. Blank lines and comments (#) are no entries.
 */
#pragma once

#include "formats/format.h"

/* It may change @line. */
typedef gboolean (*LacLineTest)(char *line);

/* Likely if most entries at the start of @input satisfy @fits. */
LacFit lac_lines_fit(const LacInput *input, LacLineTest fits);

/* Reads @line, which it may change, and emits or skips it. */
typedef gboolean (*LacLineFunc)(LacReader *reader, char *line, guint64 number, GError **error);

/* The file is taken to be cut short if it ends, without a line break, in a line that is not @whole.
 */
gboolean lac_lines_read(LacReader *reader, LacLineTest whole, LacLineFunc read, GError **error);

/* Ends the text at *@rest before @separator, moves *@rest past it or to NULL, and returns the text
 * without spaces at its ends. NULL once *@rest is. */
char *lac_lines_cut(char **rest, const char *separator);
