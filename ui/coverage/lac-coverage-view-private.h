/* What the Coverage page needs of the highlighted view beyond its embedded use. The view emits
 *
 * - "word-changed" when the word in focus is another one, or has been covered anew;
 * - "clicked" after a click or a selection in one of its texts. */
#pragma once

#include "coverage/lac-coverage-view.h"
#include "coverage/lac-marked-text.h"

/* Turns it into two cards to type in. */
void lac_coverage_view_make_editable(LacCoverageView *self);

LacMarkedText *lac_coverage_view_get_text(LacCoverageView *self, LacSide side);

/* Whether the texts have changed since the run that is shown. */
gboolean lac_coverage_view_is_stale(LacCoverageView *self);

/* The side that had the keyboard last. */
LacSide lac_coverage_view_get_side(LacCoverageView *self);

/* The word in focus, or LAC_NONE: that under the pointer, or else that at the cursor. */
guint32 lac_coverage_view_get_word(LacCoverageView *self, LacSide *side);
