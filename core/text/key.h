/* Spellings and keys. An expression is stored as it is spelled, and compared by its key.
 *
 * A key is NFC and fully case-folded (ß is ss), with ' for every apostrophe, - for every hyphen,
 * and one space for every run of white space but none at the ends. Soft hyphens, direction marks,
 * control characters and the vowel marks of Arabic and Hebrew are left out. Latin accents stay.
 *
 * All text is UTF-8. A byte that is not counts as one character, U+FFFD. */
#pragma once

#include <glib.h>

/* Changes whenever some text gets another key, so that indexes of keys are rebuilt. */
#define LAC_KEY_VERSION 1

typedef enum {
    LAC_FOLDING_DEFAULT,
    LAC_FOLDING_TURKIC, /* I is ı, and İ is i */
} LacFolding;

LacFolding lac_folding_for_language(const char *tag);

/* Replaces the contents of @key with the key of @text, and returns key->str. */
const char *lac_key(LacFolding folding, const char *text, gsize length, GString *key);

/* Replaces the contents of @spelling with the valid UTF-8 @text as a lexicon stores it: NFC, line
 * ends as \n, and no white space at the ends. Returns spelling->str. */
const char *lac_spelling(const char *text, gsize length, GString *spelling);

/* Whether @text has two or more letters, all of them capitals. */
gboolean lac_is_acronym(const char *text, gsize length);
