/* Finds the encoding of text.
 *
 * Unicode shows in the bytes. A legacy code page can only be guessed: uchardet guesses, and since
 * it errs on short lists of words, its guess yields to a code page under which the letters are
 * those of the expected languages' alphabets. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *label;     /* marked with N_() */
    const char *languages; /* some tags of those that are written in it; NULL for Unicode */
} LacEncoding;

/* The usual encodings, ending in one without a name. */
const LacEncoding *lac_encodings(void);

/* The encoding that a byte-order mark at the start of @bytes stands for, or NULL. */
const char *lac_encoding_of_mark(const char *bytes, gsize length);

/* "UTF-8", "UTF-16LE" or "UTF-16BE" if @bytes, which may stop inside a character, look like it. */
const char *lac_encoding_of_unicode(const char *bytes, gsize length);

/* Returns the likeliest code page. @languages may be NULL, and ends in NULL. */
char *lac_encoding_guess(const char *bytes, gsize length, const char *const *languages);

/* Returns as much of @bytes as is valid, in UTF-8, or NULL for an unknown encoding. If not NULL,
 * @whole says whether that is all of them but for a last, cut character. */
GString *lac_encoding_decode(const char *bytes, gsize length, const char *encoding,
                             gboolean *whole);

/* Whether the UTF-8 @text is free of NULs, and nearly so of other control characters. */
gboolean lac_is_text(const char *text, gsize length);
