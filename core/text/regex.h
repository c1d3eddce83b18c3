/* A user's regular expression, in PCRE2's syntax, matched anywhere in a text and in any case.
 * GRegex allocates for every match and cannot bound its work, so this calls PCRE2 itself. */
#pragma once

#include <glib.h>

/* For one thread at a time. */
typedef struct LacRegex LacRegex;

/* Fails with LAC_ERROR_INVALID, and says where @source is wrong. */
LacRegex *lac_regex_new(const char *source, GError **error) G_GNUC_WARN_UNUSED_RESULT;
void lac_regex_free(LacRegex *regex);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacRegex, lac_regex_free)

/* @text is valid UTF-8. Fails with LAC_ERROR_LIMIT once the expression has backtracked far more
 * than the length and the number of the texts so far can explain. */
gboolean lac_regex_match(LacRegex *regex, const char *text, gsize length, gboolean *matches,
                         GError **error) G_GNUC_WARN_UNUSED_RESULT;
