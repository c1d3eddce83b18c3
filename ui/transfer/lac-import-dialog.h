/* Imports a file: a preview that the user can correct, what the import would do, its progress, and
 * what it did. */
#pragma once

#include "session/lac-session.h"

#include <adwaita.h>

#define LAC_TYPE_IMPORT_DIALOG (lac_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(LacImportDialog, lac_import_dialog, LAC, IMPORT_DIALOG, AdwWindow)

GtkWindow *lac_import_dialog_new(LacSession *session, const char *path);
