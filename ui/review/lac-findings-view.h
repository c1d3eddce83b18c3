/* The checks that have found something, beside the findings of the chosen one. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_FINDINGS_VIEW (lac_findings_view_get_type())
G_DECLARE_FINAL_TYPE(LacFindingsView, lac_findings_view, LAC, FINDINGS_VIEW, LacPage)
