/* Gives a pair other expressions without losing what it holds. */
#pragma once

#include "lexicon/edit.h"

typedef enum {
    LAC_RELINK_MOVED,
    LAC_RELINK_MERGED,   /* into the pair that links them already, which gains its details */
    LAC_RELINK_CONFLICT, /* that pair's status contradicts its own, so nothing was done */
} LacRelinkOutcome;

/* Makes the pair @id link @one and @other. An expression that it leaves without a pair is purged,
 * and passes its frequency on. @outcome may be NULL. */
gboolean lac_edit_relink(LacEdit *edit, guint32 id, guint32 one, guint32 other,
                         LacRelinkOutcome *outcome, GError **error);

/* The merge alone: the pair @id gains the details of @added, and the surer of the two statuses. */
gboolean lac_edit_absorb(LacEdit *edit, guint32 id, const LacPair *added, GError **error);

/* Whether one status says yes and the other no, or they are two kinds of no. */
gboolean lac_statuses_conflict(LacStatus one, LacStatus other);
