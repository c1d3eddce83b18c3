/* Relinks many pairs at once (see lexicon/relink.h).
 *
 * A pair whose new place is taken waits until all have moved, since the one that is there may be
 * about to leave. So the result does not depend on the order of the moves. */
#pragma once

#include "base/id-map.h"
#include "lexicon/edit.h"

/* Start with {edit}. */
typedef struct {
    LacEdit *edit;
    guint32 merged;    /* pairs that became part of another */
    guint32 conflicts; /* pairs that stayed, because their twin's status contradicts theirs */

    /* private */
    GArray *waiting;
    GArray *replaced; /* expressions */
    LacIdMap wanted;
} LacMoves;

/* Returns the expression of @language that is spelled @text, which is to take the place of @old.
 * That hands on its frequency, and is forgotten in the end, unless some row has it then. @old may
 * be LAC_NONE. LAC_NONE on error. */
guint32 lac_moves_respell(LacMoves *moves, guint32 old, guint32 language, const char *text,
                          GError **error);

/* Makes pair @id into @pair, or adds @pair if @id is LAC_NONE. Its strings must last until
 * lac_moves_finish(). */
gboolean lac_moves_add(LacMoves *moves, guint32 id, const LacPair *pair, GError **error);

/* Moves or merges the pairs that wait. A new pair never overturns the status of its twin. */
gboolean lac_moves_finish(LacMoves *moves, GError **error);

void lac_moves_clear(LacMoves *moves);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacMoves, lac_moves_clear)
