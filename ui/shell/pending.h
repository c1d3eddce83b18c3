/* Pages and dialogs that may not be linked in. */
#pragma once

#include "common/lac-page.h"

#define WEAK __attribute__((weak))
WEAK GtkWindow *lac_import_dialog_new(LacSession *session, const char *path);
WEAK GtkWindow *lac_export_dialog_new(LacSession *session, GArray *filtered);
