/* Guesses what parts the cells of a text file, from its first lines. */
#pragma once

#include "formats/input.h"
#include "formats/table/cells.h"

typedef struct {
    LacDialect dialect; /* with no separator if the text is no table */
    char rival;         /* another separator that fits just as well, or 0 */
    gboolean declared;  /* the first line is Excel's "sep=;" */
} LacDialectGuess;

/* Considers only the characters of @separators; a single one is taken as given. */
LacDialectGuess lac_dialect_guess(const LacInput *input, const char *separators);

#define LAC_ANY_SEPARATOR "\t;,|= "
