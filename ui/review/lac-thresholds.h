/* The histogram of the candidates' confidence, to accept or reject them in bulk at a threshold. */
#pragma once

#include "session/lac-session.h"

#include <adwaita.h>

#define LAC_TYPE_THRESHOLDS (lac_thresholds_get_type())
G_DECLARE_FINAL_TYPE(LacThresholds, lac_thresholds, LAC, THRESHOLDS, AdwBin)

/* @candidates is a list of lac_candidates_list(). Both are referenced. */
void lac_thresholds_set(LacThresholds *self, LacSession *session, GArray *candidates);
