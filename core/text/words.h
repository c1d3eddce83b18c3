/* Text cut into words, beside its key. This is the only tokenizer.
 *
 * A word is a run of letters and digits with their marks, or one character of a script that has no
 * spaces, or a whole number, placeholder, tag or address. An entry matches where its key equals a
 * stretch of the text's key that starts and ends outside any word. */
#pragma once

#include "text/key.h"

typedef enum {
    LAC_WORD_NEUTRAL = 1 << 0,     /* a number, a placeholder, a tag or an address */
    LAC_WORD_LOWERCASE = 1 << 1,   /* holds a small letter, so no acronym covers it */
    LAC_WORD_UNSPACED = 1 << 2,    /* one character of Han, kana, Thai and the like */
    LAC_WORD_AFTER_PAUSE = 1 << 3, /* follows punctuation other than hyphens and apostrophes */
} LacWordFlags;

/* Ends are excluded. */
typedef struct {
    guint32 key_start, key_end;   /* bytes of the key */
    guint32 byte_start, byte_end; /* bytes of the text as given */
    guint32 start, end;           /* code points of the text as given */
    guint32 flags;
} LacWord;

/* Start with {0}. Splitting again reuses the buffers. */
typedef struct {
    char *key; /* what lac_key() gives for the whole text, with a NUL and 16 readable bytes after */
    guint32 key_length;
    /* key_length + 1 items: 1 before each character that is not in the middle of a word, and at
     * the end; otherwise 0. */
    guint8 *boundaries;
    LacWord *words;
    guint32 n_words;

    gsize key_capacity;
    gsize word_capacity;
} LacWords;

/* The longest text that lac_words_split() takes. */
#define LAC_MAX_TEXT_BYTES (256U << 20)

void lac_words_split(LacWords *words, LacFolding folding, const char *text, gsize length);
void lac_words_clear(LacWords *words);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacWords, lac_words_clear)
