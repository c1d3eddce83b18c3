/* Recognises what is no word of any language. Each function returns the length in bytes of such a
 * thing at @text, or 0, and looks a bounded way ahead unless it finds one. */
#pragma once

#include <glib.h>

/* 12, 3.14, 1,000 or 12:30, but not the start of 3D. */
gsize lac_number_length(const char *text, const char *end);

/* %s, %1$d, %(name)s, {0}, {{name}}, ${name}, <b>, </a> or &amp;. @after_digit tells the percent
 * sign of 50%ig. */
gsize lac_markup_length(const char *text, const char *end, gboolean after_digit);

/* A URL or an e-mail address. */
gsize lac_address_length(const char *text, const char *end);
