/* What a regular expression requires of a key, so that an index of keys can narrow its search.
 *
 * Only the letters and digits outside groups and classes count. An expression with a choice at its
 * top, with flags or with a rare escape requires nothing. */
#pragma once

#include "text/key.h"

/* Returns a pattern (see wildcard.h) that fits the key of every spelling that @source matches
 * without flags (see regex.h): "wor*n" for ^worde?n$, and "*" at worst. */
char *lac_regex_pattern(const char *source, LacFolding folding);
