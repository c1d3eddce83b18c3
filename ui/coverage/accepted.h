/* The states that the user counts as covered. The settings keep them. */
#pragma once

#include "query/coverage/coverage.h"

/* LAC_COVER_ACCEPT_ flags alone. */
LacCoverFlags lac_coverage_accepted(void);

/* Calls @changed with @owner, a GObject, whenever they change. */
void lac_coverage_watch_accepted(gpointer owner, GCallback changed);

/* Returns the actions "accept-approximate" and "accept-inside", which toggle them. */
GSimpleActionGroup *lac_coverage_accept_actions(void);
