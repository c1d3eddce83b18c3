/* The table of pairs with its filter, the editor beside it, and the commands on rows. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_PAIRS_PAGE (lac_pairs_page_get_type())
G_DECLARE_FINAL_TYPE(LacPairsPage, lac_pairs_page, LAC, PAIRS_PAGE, LacPage)

/* Drops the filter, and selects @pair. */
void lac_pairs_page_show_pair(LacPairsPage *self, guint32 pair);

/* Puts the cursor in the form for a new pair. */
void lac_pairs_page_start_pair(LacPairsPage *self);

/* The pairs (guint32) that pass the filter, in the table's order, or NULL if there is no filter. */
GArray *lac_pairs_page_get_filtered(LacPairsPage *self);
