/* How characters become the jump codes of a double array: the baseline and the six methods of
 * "Compression methods by code mapping and code dividing for Chinese dictionary stored in a
 * double-array trie".
 *
 * ASCII is always its own code, and the codes of other characters start at 0x80. A character
 * beyond the basic plane is one character here, where the paper takes it as two surrogates. */
#pragma once

#include "base/pool.h"

/* Numbered as in the paper. */
typedef enum {
    LAC_ENCODING_BASELINE,          /* the code point */
    LAC_ENCODING_ORDER,             /* its rank among the characters in use */
    LAC_ENCODING_FREQUENCY,         /* its rank by frequency */
    LAC_ENCODING_DIVIDED,           /* the code point's high bits, then its low byte */
    LAC_ENCODING_UTF8,              /* each byte */
    LAC_ENCODING_ORDER_DIVIDED,     /* the rank's high bits, then its low seven */
    LAC_ENCODING_FREQUENCY_DIVIDED, /* the same for the rank by frequency */
} LacEncoding;

#define LAC_N_ENCODINGS 7
#define LAC_FIRST_CODE 0x80

typedef struct {
    guint low_bits; /* of the second code; 0 where characters are not divided */
    /* By code point, or for UTF-8 by byte. Holds a character's rank + 1, or 0 if no key has it; a
     * byte's code. Empty where nothing is mapped. */
    const guint32 *map;
    gsize map_length;
} LacCoder;

/* @second is 0 for a character of one code, and @first for one that no key has. */
typedef struct {
    guint32 first;
    guint32 second;
} LacCodes;

/* Encodes the character at *@text, which is before @end, and moves past it. Not for UTF-8. */
static inline LacCodes lac_coder_read(const LacCoder *coder, const guchar **text, const guchar *end)
{
    const guchar *p = *text;
    guint32 c = p[0];

    if (c < LAC_FIRST_CODE) {
        *text += 1;
        return (LacCodes){c, 0};
    }
    if ((c & 0xf0) == 0xe0 && end - p >= 3) {
        c = (c & 0x0f) << 12 | (p[1] & 0x3f) << 6 | (p[2] & 0x3f);
        *text += 3;
    } else if ((c & 0xe0) == 0xc0 && end - p >= 2) {
        c = (c & 0x1f) << 6 | (p[1] & 0x3f);
        *text += 2;
    } else if (c >= 0xf0 && end - p >= 4) {
        c = (c & 0x07) << 18 | (p[1] & 0x3f) << 12 | (p[2] & 0x3f) << 6 | (p[3] & 0x3f);
        *text += 4;
    } else {
        *text += 1;
        return (LacCodes){0, 0};
    }
    if (coder->map_length > 0) {
        if (c >= coder->map_length || coder->map[c] == 0)
            return (LacCodes){0, 0};
        c = coder->map[c] - 1;
    } else if (coder->low_bits == 0) {
        return (LacCodes){c, 0};
    }
    if (coder->low_bits == 0)
        return (LacCodes){c + LAC_FIRST_CODE, 0};
    return (LacCodes){(c >> coder->low_bits) + LAC_FIRST_CODE,
                      (c & ((1U << coder->low_bits) - 1)) + LAC_FIRST_CODE};
}

guint lac_encoding_low_bits(LacEncoding encoding);

/* Returns the map of a LacCoder for @keys, an array of guint32. With @rank_bytes, UTF-8 gets small
 * codes for its common bytes, which draws siblings into one cache line. */
GArray *lac_encoding_map(LacEncoding encoding, const LacStrings *keys, gboolean rank_bytes);

/* The encoding that reads @keys in the fewest steps while every code fits a byte: UTF-8 for Latin
 * script, ranks by frequency for other alphabets, and those ranks divided for Han and Hangul. */
LacEncoding lac_encoding_choose(const LacStrings *keys);

/* A short translated name. */
const char *lac_encoding_label(LacEncoding encoding);
