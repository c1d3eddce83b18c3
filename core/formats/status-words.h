/* The words with which glossaries and termbases say whether a term may be used. */
#pragma once

#include "lexicon/model.h"

/* Knows them by their beginnings, in any case: "deprecatedTerm-admn-sts" is forbidden. */
gboolean lac_status_from_word(const char *word, LacStatus *status);
