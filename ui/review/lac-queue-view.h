/* The candidates, one at a time. A key shows the next one at once, while the decision is written.
 */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_QUEUE_VIEW (lac_queue_view_get_type())
G_DECLARE_FINAL_TYPE(LacQueueView, lac_queue_view, LAC, QUEUE_VIEW, LacPage)
