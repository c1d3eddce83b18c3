/* Appends JSON to a string, without a tree: a listing writes a million objects.
 *
 * Commas are put in where they belong. @name is the member's name inside an object, and NULL in an
 * array or at the top. */
#pragma once

#include <glib.h>

void lac_json_begin_object(GString *out, const char *name);
void lac_json_end_object(GString *out);
void lac_json_begin_array(GString *out, const char *name);
void lac_json_end_array(GString *out);

/* NULL is null. Bytes that are not UTF-8 become U+FFFD. */
void lac_json_string(GString *out, const char *name, const char *value);
void lac_json_string_len(GString *out, const char *name, const char *value, gsize length);
void lac_json_int(GString *out, const char *name, gint64 value);
void lac_json_bool(GString *out, const char *name, gboolean value);

/* Reads back as the same number. What is not finite is null. */
void lac_json_double(GString *out, const char *name, double value);

/* Writes @value as lac_json_double() does, whatever the locale, and returns @buffer. */
char *lac_format_double(char buffer[G_ASCII_DTOSTR_BUF_SIZE], double value);
