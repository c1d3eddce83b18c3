/* Takes apart the text that dictionaries print for people: "[med.] booster {n}; booster shot (of a
 * vaccine)" is two terms, with a usage label, a grammar label and a note.
 *
 * Semicolons outside brackets always part terms. A bracket that is never closed is plain text. The
 * time is linear in the text. */
#pragma once

#include "formats/entry.h"

#define LAC_FIELD_GRAMMAR "grammar"
#define LAC_FIELD_PRONUNCIATION "pronunciation"
#define LAC_FIELD_DEFINITION "definition"
#define LAC_FIELD_EXAMPLE "example"
#define LAC_FIELD_SEE_ALSO "see also"
#define LAC_FIELD_USAGE "usage"

typedef enum {
    LAC_COMMAS_STAY,
    LAC_COMMAS_PART_WORDS,   /* they part terms if that leaves none over three words */
    LAC_COMMAS_PART_PHRASES, /* they part terms, except within a sentence */
} LacCommas;

/* Round brackets hold notes, and square ones usage labels. For the other marks, a style names the
 * field that their content goes to, or has NULL where they are plain text. */
typedef struct {
    LacCommas commas;
    const char *braces;
    const char *angles;
    const char *slashes;
} LacGlossStyle;

/* Adds the terms of @text to @entry. Labels that stand without a term go to the entry. */
void lac_gloss_add(LacEntry *entry, guint language, const char *text, const LacGlossStyle *style);

/* Adds the grammar @labels ("masc, n, sg") to @details, and the part of speech that they imply. */
void lac_gloss_read_grammar(LacDetails *details, const char *labels);

/* The length of a sense's number at @text ("2. ", "IV. ", "b) ") with the spaces after it, or 0. */
gsize lac_gloss_number_length(const char *text);
