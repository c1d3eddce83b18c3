/* The views of a corpus. Each is defined beside the widget that shows its details. */
#pragma once

#include "corpus/lac-corpus-list.h"

extern const LacListKind lac_segments_view;
extern const LacListKind lac_gaps_view;
extern const LacListKind lac_terms_view;
extern const LacListKind lac_suggestions_view;
