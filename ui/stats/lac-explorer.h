/* Draws the expressions with a prefix, or those selected in Pairs, as a trie, an automaton or an
 * SDD. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_EXPLORER (lac_explorer_get_type())
G_DECLARE_FINAL_TYPE(LacExplorer, lac_explorer, LAC, EXPLORER, LacPage)

void lac_explorer_draw_selection(LacExplorer *self);

/* Writes the drawing as SVG or DOT, as the end of @path says. */
void lac_explorer_save(LacExplorer *self, const char *path);
