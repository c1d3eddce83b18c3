/* Lists the steps of a lexicon, returns to any of them, and forgets old ones. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_HISTORY_DIALOG (lac_history_dialog_get_type())
G_DECLARE_FINAL_TYPE(LacHistoryDialog, lac_history_dialog, LAC, HISTORY_DIALOG, AdwWindow)

GtkWindow *lac_history_dialog_new(LacSession *session);
