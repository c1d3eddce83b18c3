/* Names a lexicon's languages and adds further ones, as one step. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_LANGUAGES_DIALOG (lac_languages_dialog_get_type())
G_DECLARE_FINAL_TYPE(LacLanguagesDialog, lac_languages_dialog, LAC, LANGUAGES_DIALOG, AdwWindow)

GtkWindow *lac_languages_dialog_new(LacSession *session);
