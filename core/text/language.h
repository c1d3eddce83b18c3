/* BCP 47 language tags. */
#pragma once

#include <glib.h>

/* The two sides of a lexicon whose languages nobody has named. */
#define LAC_UNNAMED_SOURCE "und"
#define LAC_UNNAMED_TARGET "und-x-target"

/* Returns @tag in its usual spelling (EN_us is en-US, deu is de), or NULL if it is no tag. */
char *lac_language_normalize(const char *tag);

/* Returns the tag that a column header or a user means by @text: a tag of a known language, or a
 * language's name in English or in itself, in any case. NULL if it means none. */
char *lac_language_guess(const char *text);

/* Returns the name of @tag in the user's language, or else the tag itself. */
char *lac_language_name(const char *tag);

gboolean lac_language_is_unnamed(const char *tag);

/* Finds @wanted among the normalized @tags: the same tag, or else the only one that narrows or
 * widens it (en and en-US, but not en-GB and en-US). Returns its position, or -1 with
 * LAC_ERROR_LANGUAGE if none fits or LAC_ERROR_AMBIGUOUS if several do. The message lists @tags. */
int lac_language_choose(const char *const *tags, guint n_tags, const char *wanted, GError **error);
