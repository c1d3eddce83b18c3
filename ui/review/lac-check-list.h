/* The groups of findings with their counts: all safe fixes together, then each check. Emits
 * "chosen" when another group is selected. */
#pragma once

#include "query/review/checks.h"

#include <adwaita.h>

#define LAC_TYPE_CHECK_LIST (lac_check_list_get_type())
G_DECLARE_FINAL_TYPE(LacCheckList, lac_check_list, LAC, CHECK_LIST, AdwBin)

/* Shows the groups that have findings. If the chosen one has none left, the next takes its place.
 */
void lac_check_list_set(LacCheckList *self, const LacFindings *findings);

/* LAC_SAFE_CHECKS, or the bit of one check. */
LacChecks lac_check_list_get_chosen(LacCheckList *self);
