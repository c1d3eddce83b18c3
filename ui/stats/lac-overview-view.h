/* What the lexicon holds. Asks for other affixes through the action "stats.affix-length". */
#pragma once

#include "query/stats/overview.h"

#include <adwaita.h>

#define LAC_TYPE_OVERVIEW_VIEW (lac_overview_view_get_type())
G_DECLARE_FINAL_TYPE(LacOverviewView, lac_overview_view, LAC, OVERVIEW_VIEW, AdwBin)

/* @from names the language that was counted, and @to the other, or is "". */
void lac_overview_view_show(LacOverviewView *self, LacOverview *overview, const char *from,
                            const char *to);
