/* The welcome page, and then one lexicon for the rest of the window's life. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_WINDOW (lac_window_get_type())
G_DECLARE_FINAL_TYPE(LacWindow, lac_window, LAC, WINDOW, AdwApplicationWindow)

LacWindow *lac_window_new(GtkApplication *application);

/* The window that has the lexicon at @path open, or NULL. */
LacWindow *lac_window_find(GtkApplication *application, const char *path);

/* Opens a lexicon, in another window if this one has its own. Any other file is imported, into a
 * new lexicon if need be. Several calls take their turns. */
void lac_window_open(LacWindow *self, const char *path);

/* Opens the lexicon of the last run, and says nothing if it has gone. */
void lac_window_reopen(LacWindow *self, const char *path);

/* NULL on the welcome page. */
LacSession *lac_window_get_session(LacWindow *self);
