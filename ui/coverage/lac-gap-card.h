/* Goes through the gaps of a highlighted view, and adds the chosen one to the lexicon as a pair,
 * filled in from the gap or the selection on the other side. */
#pragma once

#include "coverage/lac-coverage-view.h"

#define LAC_TYPE_GAP_CARD (lac_gap_card_get_type())
G_DECLARE_FINAL_TYPE(LacGapCard, lac_gap_card, LAC, GAP_CARD, AdwBin)

/* @view is editable, and lives as long as the card. */
void lac_gap_card_attach(LacGapCard *self, LacSession *session, LacCoverageView *view);

/* Moves the cursor to the next gap, or to the one before, through both texts and round again. */
void lac_gap_card_step(LacGapCard *self, gboolean forward);

/* Fills the pair in from what is at the cursor, and puts the keyboard in it. */
void lac_gap_card_begin(LacGapCard *self);
