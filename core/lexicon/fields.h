/* The named fields of a pair, in one string: NAME, U+001F, VALUE, with U+001E between fields.
 * Names are distinct, and no value is empty. */
#pragma once

#include <glib.h>

/* Neither string ends in a NUL. */
typedef struct {
    const char *name;
    gsize name_length;
    const char *value;
    gsize value_length;
} LacField;

/* Reads the field at *@fields and moves past it. FALSE at the end, and for NULL. */
gboolean lac_fields_next(const char **fields, LacField *field);

/* Returns a copy of the value of @name, or NULL. */
char *lac_fields_get(const char *fields, const char *name);

/* Sets, or with an empty @value removes, a field. The two separators become spaces. */
void lac_fields_set(GString *fields, const char *name, const char *value);

/* The same, but keeps what the field holds: a further value follows it after "; ". */
void lac_fields_add(GString *fields, const char *name, const char *value);

/* Appends the fields as a JSON object, as base/json.h does other values. */
void lac_fields_to_json(GString *out, const char *name, const char *fields);
