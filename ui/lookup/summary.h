/* Texts cut to what a row can show. An expression may have 64 KiB, which takes long to lay out. */
#pragma once

#include "query/lookup/match.h"

/* Returns @text, or its first @most characters and an ellipsis. */
char *lac_shorten(const char *text, glong most);

/* Returns the first translations of @match in one line, which is empty if it has none. */
char *lac_summarize_translations(const LacMatch *match, const LacSnapshot *snapshot,
                                 LacDirection direction);
