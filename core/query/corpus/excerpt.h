/* A few words of a corpus with what stands around them: a concordance line, or a piece of evidence.
 */
#pragma once

#include <glib.h>

/* One line of text: white space has become spaces, and "…" shows where it was cut. */
typedef struct {
    char *text;
    guint32 start, end; /* the bytes of @text that it is about */
} LacExcerpt;

/* Cuts out bytes @start to @end - 1 of @text, with some fifty characters on either side, or if it
 * marks nothing with a few hundred after. Takes no time in the length of the rest. */
LacExcerpt lac_excerpt_cut(const char *text, guint32 start, guint32 end);

/* Appends "before", "text" and "after" to an open JSON object. */
void lac_excerpt_to_json(GString *out, const LacExcerpt *excerpt);

/* Appends it as HTML or Pango markup, with what it is about between the two tags. */
void lac_excerpt_to_markup(GString *out, const LacExcerpt *excerpt, const char *open,
                           const char *close);
