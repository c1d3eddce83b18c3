/* What keys and words need to know about characters. ICU is asked once for each. */
#pragma once

#include "text/key.h"

#include <string.h>

/* A key is at most this many times the length of its text. */
#define LAC_KEY_GROWTH 4

typedef enum {
    LAC_CLASS_SPACE,
    LAC_CLASS_IGNORED,  /* left out of keys */
    LAC_CLASS_JOINER,   /* a hyphen or an apostrophe */
    LAC_CLASS_SYMBOL,   /* any other punctuation or symbol */
    LAC_CLASS_UNSPACED, /* from here on, parts of words */
    LAC_CLASS_LETTER,
    LAC_CLASS_DIGIT,
} LacClass;

/* A character with the marks that follow it: the unit that is normalized and folded. */
typedef struct {
    LacClass class;
    gboolean lowercase;
    guint bytes;      /* of the text */
    guint characters; /* of the text */
    guint key_bytes;
} LacCluster;

/* Reads the cluster at @text, which is before @end, and writes its key to @key. Spaces and ignored
 * characters write nothing. */
LacCluster lac_read_cluster(LacFolding folding, const char *text, const char *end, char *key);

/* Returns the length of the character at @text, which is before @end. */
guint lac_read_character(const char *text, const char *end, gunichar *character);

LacClass lac_character_class(gunichar character);

/* Whether NFC leaves @character alone, whatever precedes it. */
gboolean lac_character_is_stable(gunichar character);

/* The fast path: folds the ASCII letters at @text, eight at a time, and returns how many. Leaves a
 * letter that a mark may follow to lac_read_cluster(). Writes up to 8 bytes past them. */
static inline gsize lac_fold_ascii(LacFolding folding, const char *text, const char *end, char *key,
                                   gboolean *lowercase)
{
    const guint64 ones = G_GUINT64_CONSTANT(0x0101010101010101);
    guint64 small_letters = 0;
    gsize count = 0;

    if (folding == LAC_FOLDING_TURKIC)
        return 0;
    for (guint run = 8; run == 8; count += run) {
        gsize left = end - text - count;
        guint64 bytes = 0;

        if (G_LIKELY(left >= 8)) {
            memcpy(&bytes, text + count, 8);
            bytes = GUINT64_FROM_LE(bytes);
        } else {
            for (gsize i = 0; i < left; i++)
                bytes |= (guint64)(guchar)text[count + i] << (8 * i);
        }

        guint64 folded = (bytes | ones * 0x20) & ones * 0x7f;
        guint64 letters = (folded + ones * (0x80 - 'a')) & ~(folded + ones * (0x7f - 'z')) & ~bytes;
        guint64 others = ~letters & ones * 0x80;
        run = others != 0 ? __builtin_ctzll(others) / 8 : 8;
        small_letters |= bytes & (((others & -others) >> 7) - 1);
        folded = GUINT64_TO_LE(folded);
        memcpy(key + count, &folded, 8);
    }
    *lowercase |= (small_letters & ones * 0x20) != 0;
    if (count > 0 && text + count < end && (guchar)(text[count] - ' ') >= 0x7f - ' ')
        count--;
    return count;
}
