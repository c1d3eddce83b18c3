/* Offers the dictionaries that are installed on the system. */
#pragma once

#include "common/compat.h"

#define LAC_TYPE_DICTIONARY_CHOOSER (lac_dictionary_chooser_get_type())
G_DECLARE_FINAL_TYPE(LacDictionaryChooser, lac_dictionary_chooser, LAC, DICTIONARY_CHOOSER,
                     AdwWindow)

/* As lac_choose_file(), for one of those. */
void lac_choose_dictionary(gpointer owner, LacFileFunc chosen);
