/* The Coverage page: a text and its translation highlighted as they are typed, or a whole corpus.
 */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_COVERAGE_PAGE (lac_coverage_page_get_type())
G_DECLARE_FINAL_TYPE(LacCoveragePage, lac_coverage_page, LAC, COVERAGE_PAGE, LacPage)
