/* Letters or affixes with their counts. Each gives its filter to the action "stats.show-entries".
 */
#pragma once

#include "query/stats/overview.h"

#include <adwaita.h>

#define LAC_TYPE_TALLY_BOX (lac_tally_box_get_type())
G_DECLARE_FINAL_TYPE(LacTallyBox, lac_tally_box, LAC, TALLY_BOX, AdwBin)

/* Letters come rarest first, and everything else commonest first. */
void lac_tally_box_show(LacTallyBox *self, LacOverview *overview, LacTrait trait);
