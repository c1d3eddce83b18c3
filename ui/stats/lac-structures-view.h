/* The sizes of the structures. Asks for the missing ones through the action "stats.factors". */
#pragma once

#include "query/stats/structures.h"

#include <adwaita.h>

#define LAC_TYPE_STRUCTURES_VIEW (lac_structures_view_get_type())
G_DECLARE_FINAL_TYPE(LacStructuresView, lac_structures_view, LAC, STRUCTURES_VIEW, AdwBin)

void lac_structures_view_show(LacStructuresView *self, const LacStructureSizes *sizes);
