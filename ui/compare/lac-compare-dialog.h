/* Compares the open lexicon with a file or with an earlier state of itself, and takes over all or
 * chosen differences as one step. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_COMPARE_DIALOG (lac_compare_dialog_get_type())
G_DECLARE_FINAL_TYPE(LacCompareDialog, lac_compare_dialog, LAC, COMPARE_DIALOG, AdwWindow)

GtkWindow *lac_compare_dialog_new(LacSession *session);
