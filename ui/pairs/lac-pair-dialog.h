/* Adds or edits one pair, over any page. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_PAIR_DIALOG (lac_pair_dialog_get_type())
G_DECLARE_FINAL_TYPE(LacPairDialog, lac_pair_dialog, LAC, PAIR_DIALOG, AdwWindow)

/* @source and @target may be NULL. */
GtkWindow *lac_pair_dialog_new_to_add(LacSession *session, const char *source, const char *target);
GtkWindow *lac_pair_dialog_new_to_edit(LacSession *session, guint32 pair);
