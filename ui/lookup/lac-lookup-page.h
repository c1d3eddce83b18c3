/* The Lookup page: one search box, its matches as one types, and the article of the selected one.
 */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_LOOKUP_PAGE (lac_lookup_page_get_type())
G_DECLARE_FINAL_TYPE(LacLookupPage, lac_lookup_page, LAC, LOOKUP_PAGE, LacPage)
