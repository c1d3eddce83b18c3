/* A corpus in memory. */
#pragma once

#include "base/segments.h"

/* @lines are TEXT or TEXT<TAB>TRANSLATION. They are copied. */
LacSegments *support_segments(const char *lines);
