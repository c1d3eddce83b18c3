/* A user's regular expression, in PCRE2's syntax, matched anywhere in a text.
 * GRegex allocates for every match and cannot bound its work, so this calls PCRE2 itself. */
#pragma once

#include <glib.h>

/* For one thread at a time. */
typedef struct LacRegex LacRegex;

typedef enum {
    LAC_REGEX_LITERAL = 1 << 0, /* the source and any replacement are plain text */
    LAC_REGEX_MATCH_CASE = 1 << 1,
    LAC_REGEX_WHOLE_WORDS = 1 << 2, /* no letter, mark or digit stands next to a match */
} LacRegexFlags;

/* Fails with LAC_ERROR_INVALID, and says where @source is wrong. */
LacRegex *lac_regex_new(const char *source, LacRegexFlags flags,
                        GError **error) G_GNUC_WARN_UNUSED_RESULT;
void lac_regex_free(LacRegex *regex);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacRegex, lac_regex_free)

/* @text is valid UTF-8. Fails with LAC_ERROR_LIMIT once the expression has backtracked far more
 * than the length and the number of the texts so far can explain. */
gboolean lac_regex_match(LacRegex *regex, const char *text, gsize length, gboolean *matches,
                         GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Replaces the contents of @out with @text, every match replaced. In @replacement, $1 and ${name}
 * stand for groups. Fails as a match does, and with LAC_ERROR_INVALID for a wrong replacement. */
gboolean lac_regex_replace(LacRegex *regex, const char *text, const char *replacement, GString *out,
                           GError **error) G_GNUC_WARN_UNUSED_RESULT;
