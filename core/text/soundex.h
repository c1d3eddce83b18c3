/* Soundex: a word's first letter, and three digits for the consonants after it.
 *
 * This is the scheme of Manning, Raghavan and Schütze, "Dictionaries and tolerant retrieval". It
 * differs from that of the US census in that H and W part equal digits as vowels do, and that the
 * first letter hides no digit: Ashcraft is A226 and Pfister P123. */
#pragma once

#include <glib.h>

#define LAC_SOUNDEX_SIZE 5

/* Writes the code of @key with its NUL. Accents and all but letters are passed over. FALSE if the
 * first letter is not Latin, or there is none. */
gboolean lac_soundex(const char *key, char code[LAC_SOUNDEX_SIZE]);
