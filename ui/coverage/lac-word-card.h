/* What the lexicon has on one word of a covered text: why it has its state, and its entries with
 * their translations, or for an unknown word the entries that are spelled nearly so.
 *
 * It emits "respelled" with a string when the user picks one of those. */
#pragma once

#include "query/coverage/coverage.h"

#include <adwaita.h>

#define LAC_TYPE_WORD_CARD (lac_word_card_get_type())
G_DECLARE_FINAL_TYPE(LacWordCard, lac_word_card, LAC, WORD_CARD, AdwBin)

/* For a @word of LAC_NONE it says what it is for. Keeps nothing of @coverage. */
void lac_word_card_show(LacWordCard *self, const LacCoverage *coverage, LacSide side, guint32 word);
