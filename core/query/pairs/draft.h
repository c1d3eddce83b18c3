/* One row as a person has typed it. */
#pragma once

#include "lexicon/edit.h"
#include "query/pairs/row.h"

/* Owns its strings, none of which is NULL. */
typedef struct {
    guint32 row; /* the one that it replaces, or LAC_NONE for a new one */
    LacDirection direction;
    char *source, *target; /* with one of them blank, the other is an unpaired expression */
    LacStatus status;
    char *score, *part_of_speech, *note, *origin, *fields;
} LacDraft;

/* Holds what @row does. For LAC_NONE, or a row that is not there, it is blank and new. */
LacDraft *lac_draft_new(const LacSnapshot *snapshot, LacDirection direction, guint32 row);
LacDraft *lac_draft_copy(const LacDraft *draft);
void lac_draft_free(LacDraft *draft);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacDraft, lac_draft_free)

gboolean lac_draft_equal(const LacDraft *a, const LacDraft *b);

/* Stages the draft, names the edit after it, and sets draft->row to where it now is. If the lexicon
 * has such a pair already, the two are merged (see moves.h) and take the draft's status.
 * Changing a pair into one whose status contradicts it fails. */
gboolean lac_draft_write(LacDraft *draft, LacEdit *edit, GError **error);
