/* The words with which glossaries and termbases say whether a term may be used. */
#pragma once

#include "formats/reader.h"

/* Knows them by their beginnings, in any case: "deprecatedTerm-admn-sts" is forbidden. */
gboolean lac_status_from_word(const char *word, LacStatus *status);

/* Raises the status of @details to that of @word. An unknown word makes a candidate, is kept as
 * the field @name, and gets a remark. */
void lac_status_read(LacReader *reader, LacDetails *details, const char *name, const char *word);
