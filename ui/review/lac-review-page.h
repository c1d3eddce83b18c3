/* The Review page: what the checks find, and the candidates that wait for a decision. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_REVIEW_PAGE (lac_review_page_get_type())
G_DECLARE_FINAL_TYPE(LacReviewPage, lac_review_page, LAC, REVIEW_PAGE, LacPage)
