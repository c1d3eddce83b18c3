/* Pages and dialogs that may not be linked in. */
#pragma once

#include "common/lac-page.h"

#define WEAK __attribute__((weak))
WEAK GType lac_stats_page_get_type(void);
WEAK GtkWindow *lac_import_dialog_new(LacSession *session, const char *path);
WEAK GtkWindow *lac_export_dialog_new(LacSession *session, GArray *filtered);
WEAK GtkWindow *lac_compare_dialog_new(LacSession *session);
