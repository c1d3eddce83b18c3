/* A pair's details as names and values, for the formats that can hold any such list.
 *
 * The names are "status", "score", "part of speech", "note", "origin", and those of the fields. A
 * field whose name means something else here is written with "field " before it. */
#pragma once

#include "formats/format.h"

/* Where a format has no mark for a bad translation, its text goes under this name, out of the sight
 * of programs that would take it for a good one. */
#define LAC_ATTRIBUTE_WITHHELD "do not use"

typedef void (*LacAttributeFunc)(GString *out, const char *name, const char *value);

/* Calls @append for each detail among @which that is set. An accepted status is not. */
void lac_attributes_write(GString *out, const LacPair *pair, LacKeeps which,
                          LacAttributeFunc append);

/* The reverse, which also knows the names and values of termbases. Anything else becomes a field,
 * with @language, if not NULL, in brackets after its name. */
void lac_attributes_read(LacDetails *details, const char *name, const char *value,
                         const char *language);

/* For formats that only have comments: "NAME: VALUE" on one line, with backslash escapes. */
void lac_attributes_append_line(GString *out, const char *name, const char *value);

/* Reads such a line, which it changes. Any other line is a note. */
void lac_attributes_read_line(LacDetails *details, char *line);

/* The same escapes for text alone. Undoing them works in place, and returns @text. */
void lac_attributes_escape(GString *out, const char *text);
char *lac_attributes_unescape(char *text);
