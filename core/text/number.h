/* Numbers as people type them, whatever the locale. Each function reads the whole text, and leaves
 * its result alone on failure. */
#pragma once

#include <glib.h>

/* With a decimal point or comma, and perhaps a percent sign. */
gboolean lac_parse_number(const char *text, double *result);

/* Digits alone. */
gboolean lac_parse_count(const char *text, guint64 *count);
