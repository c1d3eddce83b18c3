/* Finding keys without an index, by one search through their pool. */
#pragma once

#include "base/pool.h"
#include "text/words.h"

/* Each appends numbers in order to @found, an array of guint32, adding @first_number to them. */
void lac_scan_substring(const LacStrings *keys, guint32 first_number, const char *text,
                        GArray *found);
void lac_scan_pattern(const LacStrings *keys, guint32 first_number, const char *pattern,
                      GArray *found);

/* Whether the key @part stands in @key as whole words. @words is scratch. */
gboolean lac_key_holds_words(LacWords *words, LacFolding folding, const char *key, gsize length,
                             const char *part);
