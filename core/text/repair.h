/* Repairs of damage that no writer intended. None changes a letter, its case or its accent. */
#pragma once

#include <glib.h>

typedef enum {
    LAC_REPAIR_MOJIBAKE = 1 << 0,  /* text that was wrongly read as Windows-1252 or Latin-1 */
    LAC_REPAIR_ENTITIES = 1 << 1,  /* &amp; and &#233; */
    LAC_REPAIR_TAGS = 1 << 2,      /* HTML's formatting tags, but not a <name> to fill in */
    LAC_REPAIR_INVISIBLE = 1 << 3, /* but not the joiners and marks that a script needs */
    LAC_REPAIR_SPACES = 1 << 4,    /* doubled spaces and tabs; a lone no-break space stays */
} LacRepairs;

#define LAC_N_REPAIRS 5
#define LAC_ALL_REPAIRS ((1 << LAC_N_REPAIRS) - 1)

/* Makes the @allowed repairs to the spelling @text until none applies, and returns those that did.
 * If any did, @repaired holds the result, as a spelling. A text that would vanish is left alone. */
LacRepairs lac_repair(const char *text, LacRepairs allowed, GString *repaired);

/* Returns @text with a sign for each doubled space and tab, and a code for each invisible
 * character. */
char *lac_reveal(const char *text);
