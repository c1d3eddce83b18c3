/* The seven encodings of the double array, ranked by weights that the user sets. */
#pragma once

#include "query/stats/encodings.h"

#include <adwaita.h>

#define LAC_TYPE_ENCODINGS_VIEW (lac_encodings_view_get_type())
G_DECLARE_FINAL_TYPE(LacEncodingsView, lac_encodings_view, LAC, ENCODINGS_VIEW, AdwBin)

void lac_encodings_view_show(LacEncodingsView *self, const LacEncodings *encodings);
LacRcrWeights lac_encodings_view_get_weights(LacEncodingsView *self);
