/* The names of the states, each drawn as its words are. */
#pragma once

#include "widgets/lac-wrap-box.h"

#define LAC_TYPE_LEGEND (lac_legend_get_type())
G_DECLARE_FINAL_TYPE(LacLegend, lac_legend, LAC, LEGEND, LacWrapBox)

/* With one text nothing is translated, and a known word is no gap. */
void lac_legend_set_bilingual(LacLegend *self, gboolean bilingual);
