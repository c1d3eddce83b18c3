/* The languages of a file that has no proper place for them. */
#pragma once

#include "formats/reader.h"

/* Names the two sides, unless the user asked for another language, which counts for more. Returns
 * whether it did. */
gboolean lac_sides_suggest(LacReader *reader, const char *source, const char *target);

/* Names the sides after the first two languages that stand together in @title ("English - French",
 * "eng-fra"), which may be NULL, and tells the user. Failing that, the file's name does: firmly if
 * FreeDict gave it, and else as a suggestion. Returns whether it found any. */
gboolean lac_sides_guess(LacReader *reader, const char *title);

/* Finds two such languages. The caller frees them. */
gboolean lac_sides_find(const char *title, char **source, char **target);
