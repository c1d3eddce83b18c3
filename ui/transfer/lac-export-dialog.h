/* Exports pairs: the format, which of them, and what the format leaves out. */
#pragma once

#include "session/lac-session.h"

#include <adwaita.h>

#define LAC_TYPE_EXPORT_DIALOG (lac_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(LacExportDialog, lac_export_dialog, LAC, EXPORT_DIALOG, AdwWindow)

/* @filtered holds the guint32 ids of the pairs in the current view, or is NULL if the view has
 * them all. The dialog takes its own reference. */
GtkWindow *lac_export_dialog_new(LacSession *session, GArray *filtered);
