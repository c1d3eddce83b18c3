/* Patterns in which * stands for any characters or none, and ? for exactly one. */
#pragma once

#include <glib.h>

/* Whether all of @text matches @pattern. Both are valid UTF-8. Only the latest star is ever tried
 * again, so the time is at most the text's length times that of the longest run without a star. */
gboolean lac_wildcard_match(const char *pattern, const char *text);
