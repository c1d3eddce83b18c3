/* The pairs of a comparison, one verdict at a time, with a tick for each difference. Emits "chosen"
 * whenever the ticks change. */
#pragma once

#include "query/compare/compare.h"

#include <adwaita.h>

#define LAC_TYPE_DIFFERENCE_LIST (lac_difference_list_get_type())
G_DECLARE_FINAL_TYPE(LacDifferenceList, lac_difference_list, LAC, DIFFERENCE_LIST, AdwBin)

/* Shows @comparison with nothing ticked. */
void lac_difference_list_set(LacDifferenceList *self, LacComparison *comparison);

/* The ticked rows of a verdict other than LAC_SAME. */
const GtkBitset *lac_difference_list_get_chosen(LacDifferenceList *self, LacVerdict verdict);

/* Names the columns after the two languages. */
void lac_difference_list_set_languages(LacDifferenceList *self, const char *from, const char *to);
