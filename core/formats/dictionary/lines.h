/* What the dictionaries with one entry a line share. Blank lines and comments (#) are no entries.
 */
#pragma once

#include "formats/format.h"

/* Likely if most entries at the start of @input satisfy @fits, which may change the line. */
LacFit lac_lines_fit(const LacInput *input, gboolean (*fits)(char *line));

/* Reads @line, which it may change, and emits or skips it. */
typedef gboolean (*LacLineFunc)(LacReader *reader, char *line, guint64 number, GError **error);

gboolean lac_lines_read(LacReader *reader, LacLineFunc read, GError **error);

/* Ends the text at *@rest before @separator, moves *@rest past it or to NULL, and returns the text
 * without spaces at its ends. NULL once *@rest is. */
char *lac_lines_cut(char **rest, const char *separator);
