/* The first rows of a file to import. Emits "changed" when the user gives a column another role. */
#pragma once

#include "formats/preview.h"

#include <adwaita.h>

#define LAC_TYPE_PREVIEW_TABLE (lac_preview_table_get_type())
G_DECLARE_FINAL_TYPE(LacPreviewTable, lac_preview_table, LAC, PREVIEW_TABLE, AdwBin)

void lac_preview_table_show(LacPreviewTable *self, const LacPreview *preview);

/* Returns the role of every column, for LacReadOptions.columns. */
GStrv lac_preview_table_roles(LacPreviewTable *self);
