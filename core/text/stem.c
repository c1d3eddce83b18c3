#include "text/stem.h"

#include "text/hunspell-private.h"

#include <libstemmer.h>
#include <string.h>

/* No language has such words, and Snowball counts in int. */
#define LONGEST_WORD 256

struct LacStemmer {
    char *tag;
    struct sb_stemmer *snowball;
    LacHunspell *hunspell;
    gboolean sought_hunspell;
    GString *lemma;
};

LacStemmer *lac_stemmer_new(const char *tag)
{
    LacStemmer *stemmer = g_new0(LacStemmer, 1);
    g_autofree char *language = g_strndup(tag, strcspn(tag, "-"));
    gboolean norwegian = g_str_equal(language, "nb") || g_str_equal(language, "nn");

    stemmer->tag = g_strdup(tag);
    stemmer->snowball = sb_stemmer_new(norwegian ? "no" : language, "UTF_8");
    stemmer->lemma = g_string_new(NULL);
    return stemmer;
}

void lac_stemmer_free(LacStemmer *stemmer)
{
    g_clear_pointer(&stemmer->snowball, sb_stemmer_delete);
    g_string_free(stemmer->lemma, TRUE);
    g_free(stemmer->tag);
    g_free(stemmer);
}

const char *lac_stemmer_stem(LacStemmer *stemmer, const char *word, gsize length,
                             gsize *stem_length)
{
    *stem_length = length;
    if (stemmer->snowball == NULL || length > LONGEST_WORD)
        return word;

    const sb_symbol *stem =
        sb_stemmer_stem(stemmer->snowball, (const sb_symbol *)word, (int)length);
    if (stem == NULL || sb_stemmer_length(stemmer->snowball) == 0)
        return word;
    *stem_length = sb_stemmer_length(stemmer->snowball);
    return (const char *)stem;
}

const char *lac_stemmer_lemma(LacStemmer *stemmer, const char *word, gsize length,
                              LacLemmaFilter wanted, gpointer data)
{
    if (!stemmer->sought_hunspell) {
        /* The languages of Snowball inflect at the end. Their prefixes make other words, as in
         * "unhappy". */
        stemmer->hunspell = lac_hunspell_get(stemmer->tag, stemmer->snowball == NULL);
        stemmer->sought_hunspell = TRUE;
    }
    if (stemmer->hunspell == NULL || length > LONGEST_WORD ||
        !lac_hunspell_lemma(stemmer->hunspell, word, length, wanted, data, stemmer->lemma))
        return NULL;
    return stemmer->lemma->str;
}
