/* What the inflected forms of a word have in common: its Snowball stem and, where a Hunspell
 * dictionary of the language is installed, its lemma.
 *
 * A stemmer is for one thread at a time. Making one reads no file. */
#pragma once

#include <glib.h>

typedef struct LacStemmer LacStemmer;

/* Never NULL: in a language that Snowball lacks, each word is its own stem. */
LacStemmer *lac_stemmer_new(const char *tag);
void lac_stemmer_free(LacStemmer *stemmer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacStemmer, lac_stemmer_free)

/* Returns the stem of @word, the key of one word. It is only good for comparing with other stems,
 * need not end in a NUL, and lasts as long as @word, until the next call. */
const char *lac_stemmer_stem(LacStemmer *stemmer, const char *word, gsize length,
                             gsize *stem_length);

typedef gboolean (*LacLemmaFilter)(const char *key, gsize length, gpointer data);

/* Returns the key of a lemma of @word, which is spelled as in its text, or NULL. It differs from
 * the word's own key, passes @wanted, and lasts until the next call.
 *
 * A dictionary takes long to load. That happens once in a process, and only when undoing one of
 * its affix rules gives a key that is @wanted. */
const char *lac_stemmer_lemma(LacStemmer *stemmer, const char *word, gsize length,
                              LacLemmaFilter wanted, gpointer data);
