/* The characters that some keys use, numbered in order. Symbol 0 is the NUL that ends each key. */
#pragma once

#include "base/pool.h"

typedef struct {
    guint32 count;
    gunichar *characters; /* by symbol */
    guint32 *frequencies; /* by symbol */
    guint32 *symbols;     /* by character */
    guint32 total;        /* of the frequencies */
} LacAlphabet;

LacAlphabet lac_alphabet_of(const LacStrings *keys);
void lac_alphabet_clear(LacAlphabet *alphabet);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacAlphabet, lac_alphabet_clear)
