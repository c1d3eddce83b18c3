/* A weighted edit distance: how unlikely it is that someone who meant one word typed another.
 *
 * Each kind of slip has a cost, and the distance is that of the cheapest series of slips, found in
 * time proportional to the product of the lengths. Unlike the edit distance of distance.h it is not
 * symmetric, because people leave letters out far more readily than they add a given one. */
#pragma once

#include <glib.h>

typedef enum {
    LAC_SLIP_ACCENT,
    LAC_SLIP_SEPARATOR, /* a space, hyphen or apostrophe is missing, extra or another one */

    LAC_SLIP_WRONG,
    LAC_SLIP_WRONG_VOWEL,
    LAC_SLIP_WRONG_SOUND, /* a letter that sounds alike */
    LAC_SLIP_WRONG_KEY,   /* a neighbour on the keyboard */
    LAC_SLIP_WRONG_ECHO,  /* a letter that stands nearby in the word */

    LAC_SLIP_MISSING,
    LAC_SLIP_MISSING_VOWEL,
    LAC_SLIP_MISSING_WEAK, /* h, w, y, r or n, which are easily not heard */
    LAC_SLIP_MISSING_DOUBLE,

    LAC_SLIP_EXTRA,
    LAC_SLIP_EXTRA_VOWEL,
    LAC_SLIP_EXTRA_KEY,
    LAC_SLIP_EXTRA_ECHO,
    LAC_SLIP_EXTRA_DOUBLE,

    LAC_SLIP_SWAP,
    LAC_SLIP_SWAP_ACROSS, /* of two letters around a third */
    LAC_SLIP_MOVE,        /* of a letter past two others */

    /* These are added to the cost of a slip in such a place. */
    LAC_SLIP_AT_START,
    LAC_SLIP_MISSING_AT_END,
    LAC_SLIP_EXTRA_AT_END,
    LAC_SLIP_WRONG_AT_END,

    LAC_N_SLIPS
} LacSlip;

#define LAC_MAX_SLIP_LETTERS 64

typedef struct {
    gunichar character;
    gunichar bare;
    guint16 traits;
    guint8 key; /* its place on the keyboard, or 0 */
} LacLetter;

typedef struct {
    LacLetter letters[LAC_MAX_SLIP_LETTERS];
    guint length;
} LacLetters;

/* FALSE if @key has more than LAC_MAX_SLIP_LETTERS characters. */
gboolean lac_letters_set(LacLetters *letters, const char *key);

/* A cost beyond @limit is given up early, and some number beyond @limit is returned. */
int lac_slips_cost(const int costs[LAC_N_SLIPS], const LacLetters *typed, const LacLetters *meant,
                   int limit);
