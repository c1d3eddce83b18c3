/* The Statistics page: three views of figures, each measured when it is shown, and the explorer.
 * Whatever text it is opened with, it shows the explorer on the rows selected in Pairs. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_STATS_PAGE (lac_stats_page_get_type())
G_DECLARE_FINAL_TYPE(LacStatsPage, lac_stats_page, LAC, STATS_PAGE, LacPage)
