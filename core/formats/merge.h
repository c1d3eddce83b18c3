/* Turns the entries of one file into changes of an edit. import.h says by what rules. */
#pragma once

#include "formats/import.h"
#include "formats/reader-private.h"
#include "lexicon/edit.h"

/* An entry with more pairs than this is taken for a mistake, and skipped. */
#define LAC_MAX_PAIRS_PER_ENTRY 1000000

/* Reads all of @reader, which is file number @file of @report. Languages are settled as they turn
 * up. If a later one shows that an earlier choice was wrong, *@again is set: drop the edit and the
 * report, and start over with the same reader, which by then knows them all. */
gboolean lac_merge_file(LacEdit *edit, LacReader *reader, guint file, LacImportReport *report,
                        gboolean *again, GError **error);
