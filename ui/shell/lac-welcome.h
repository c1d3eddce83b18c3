/* What a window without a lexicon shows: the ways to get one, and the recent ones. */
#pragma once

#include <adwaita.h>

#define LAC_TYPE_WELCOME (lac_welcome_get_type())
G_DECLARE_FINAL_TYPE(LacWelcome, lac_welcome, LAC, WELCOME, AdwBin)
