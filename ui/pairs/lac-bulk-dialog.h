/* Asks how to replace, set, split or merge, and shows the changes before they are made. */
#pragma once

#include "common/lac-page.h"
#include "query/pairs/bulk.h"

#define LAC_TYPE_BULK_DIALOG (lac_bulk_dialog_get_type())
G_DECLARE_FINAL_TYPE(LacBulkDialog, lac_bulk_dialog, LAC, BULK_DIALOG, AdwWindow)

/* It works on @rows, which are the @selected ones or else all that are shown. @fields ends in NULL.
 */
GtkWindow *lac_bulk_dialog_new(LacSession *session, LacBulkAction action, GArray *rows,
                               gboolean selected, const char *const *fields);
