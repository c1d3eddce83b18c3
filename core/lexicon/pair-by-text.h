/* One pair as a person names it: by two spellings and a direction. */
#pragma once

#include "lexicon/edit.h"

/* The pair of any status with exactly these spellings (valid UTF-8), or LAC_NONE. */
guint32 lac_find_pair_by_text(const LacSnapshot *snapshot, LacDirection direction,
                              const char *source, const char *target);

/* Chooses two languages as lac_snapshot_direction() does, and adds those that the lexicon lacks. A
 * side that neither the lexicon nor a tag names gets an unnamed language. */
gboolean lac_edit_provide_direction(LacEdit *edit, const char *from, const char *to,
                                    LacDirection *direction, GError **error);

typedef struct {
    const char *source;
    const char *target;
    LacStatus status;
    const char *part_of_speech; /* NULL keeps what the pair has */
    const char *note;           /* likewise */
} LacPairText;

typedef enum {
    LAC_PUT_UNCHANGED,
    LAC_PUT_CHANGED,
    LAC_PUT_ADDED,
} LacPutOutcome;

/* Adds the pair, or gives the existing one this status and these details. @outcome may be NULL. */
gboolean lac_edit_put_pair(LacEdit *edit, LacDirection direction, const LacPairText *text,
                           LacPutOutcome *outcome, GError **error);
