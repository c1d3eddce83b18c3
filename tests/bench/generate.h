/* Data of any size with the lengths and the sharing of de-en.tsv. */
#pragma once

#include <glib.h>

/* Writes @count pairs under a header. They are de-en.tsv over and over, and in each further copy
 * the words of over three letters have their consonants exchanged in another way. So a copy has
 * the real synonyms, compounds and inflections, and shares the short words with the others. */
void bench_generate_pairs(const char *path, guint64 count);

/* Writes about @bytes of sentence pairs, each made of five random pairs of the file @pairs, and
 * now and then of a word that it lacks. */
void bench_generate_corpus(const char *path, const char *pairs, guint64 bytes);
