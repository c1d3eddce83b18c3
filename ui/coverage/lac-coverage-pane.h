/* One side of the highlighted view: a marked text under its language's name and percentage. */
#pragma once

#include "coverage/lac-marked-text.h"

#include <adwaita.h>

#define LAC_TYPE_COVERAGE_PANE (lac_coverage_pane_get_type())
G_DECLARE_FINAL_TYPE(LacCoveragePane, lac_coverage_pane, LAC, COVERAGE_PANE, AdwBin)

/* Turns the small, read-only pane into a card to type in, which shows @prompt while it is empty. */
void lac_coverage_pane_make_editable(LacCoveragePane *self, const char *prompt);

void lac_coverage_pane_set_language(LacCoveragePane *self, const char *name);
LacMarkedText *lac_coverage_pane_get_text(LacCoveragePane *self);

/* As lac_marked_text_show(). */
void lac_coverage_pane_show(LacCoveragePane *self, const LacCoverage *coverage, LacSide side);
