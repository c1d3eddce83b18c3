/* The list of what an import has to say: its guesses, each skipped row, and each conflict. */
#pragma once

#include "formats/import.h"

#include <adwaita.h>

#define LAC_TYPE_IMPORT_NOTES (lac_import_notes_get_type())
G_DECLARE_FINAL_TYPE(LacImportNotes, lac_import_notes, LAC, IMPORT_NOTES, AdwBin)

/* Takes @report, which may be NULL, of the file with the base name @file. Returns how many notes
 * there are. */
guint lac_import_notes_take(LacImportNotes *self, LacImportReport *report, const char *file);
