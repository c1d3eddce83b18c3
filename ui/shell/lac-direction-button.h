/* The header's buttons that name the lexicon and choose the two languages to work on. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_DIRECTION_BUTTON (lac_direction_button_get_type())
G_DECLARE_FINAL_TYPE(LacDirectionButton, lac_direction_button, LAC, DIRECTION_BUTTON, GtkBox)

/* Call it whenever @session changes. NULL hides the buttons. */
void lac_direction_button_show(LacDirectionButton *self, LacSession *session);
