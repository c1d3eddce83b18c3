/* The process: its styles, its keys, and one window for each open lexicon. */
#pragma once

#include <adwaita.h>

#define LAC_TYPE_APPLICATION (lac_application_get_type())
G_DECLARE_FINAL_TYPE(LacApplication, lac_application, LAC, APPLICATION, AdwApplication)

/* @flags are added to its own. */
LacApplication *lac_application_new(GApplicationFlags flags);
