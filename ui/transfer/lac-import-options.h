/* How a file is to be read. Each row shows what was detected until the user chooses otherwise.
 * Emits "changed" when the options do. */
#pragma once

#include "formats/preview.h"

#include <adwaita.h>

#define LAC_TYPE_IMPORT_OPTIONS (lac_import_options_get_type())
G_DECLARE_FINAL_TYPE(LacImportOptions, lac_import_options, LAC, IMPORT_OPTIONS, AdwBin)

/* Shows how @preview was read, in the rows that matter for such a file. */
void lac_import_options_show(LacImportOptions *self, const LacPreview *preview);

/* Takes the columns' @roles. They hold until another choice changes what the columns are. */
void lac_import_options_take_roles(LacImportOptions *self, GStrv roles);

/* Returns the user's choices. */
LacReadOptions *lac_import_options_read(LacImportOptions *self);
