/* The dialog for the few settings that there are. */
#pragma once

#include <adwaita.h>

#define LAC_TYPE_PREFERENCES (lac_preferences_get_type())
G_DECLARE_FINAL_TYPE(LacPreferences, lac_preferences, LAC, PREFERENCES, AdwWindow)
