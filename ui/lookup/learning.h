/* Learning from a text file. Its frequencies go into the lexicon as one step, and its biwords serve
 * the "Did you mean" line while the lexicon is open. */
#pragma once

#include "lookup/lac-suggestion.h"

/* Reads the file on @runner, whose owner keeps @session and @suggestion alive. */
void lac_learn_from(LacSession *session, LacRunner *runner, LacSuggestion *suggestion,
                    const char *path);
