/* Drives the real window. Every function asserts that it worked, and every one that acts waits
 * until the window is idle again. Warnings are fatal. */
#pragma once

#include "common/lac-page.h"
#include "support/lexicons.h"
#include "support/support.h"

/* Call it first in main(), in place of support_init(). */
void ui_init(int *argc, char ***argv);

/* The part of it that starts the application, for programs that are no tests. */
void ui_start(void);

/* Settings last from test to test, in memory. ui_open() does this itself. */
void ui_forget_settings(void);

/* Opens a window on a new lexicon file. @rows is as for support_add(). */
GtkWindow *ui_open(const char *from, const char *to, const char *rows);

/* Opens a window as `lacuna PATH` does. For NULL it shows the welcome page. */
GtkWindow *ui_open_path(const char *path);

/* Opens a window by “Try the Sample”, which leaves it on the Coverage page. */
GtkWindow *ui_open_sample(void);

/* Adds @rows, as for support_add(), to the lexicon of a window. */
void ui_add(GtkWindow *window, const char *rows);

/* Closes the window as a user would. */
void ui_close(GtkWindow *window);

LacSession *ui_session(GtkWindow *window);

/* Goes to a page, and returns it. */
gpointer ui_page(GtkWindow *window, const char *name);

/* The topmost dialog over @window, or NULL. */
gpointer ui_dialog(GtkWindow *window);

/* Runs the main loop until no job is left and nothing is pending. */
void ui_wait(void);

/* For what only a timer brings about. */
#define UI_WAIT_UNTIL(condition)                                  \
    for (gint64 ui_since = g_get_monotonic_time(); !(condition);) \
    ui_pause(ui_since)
void ui_pause(gint64 start);

/* Finding widgets under @root. */

/* Walks them all, from @root itself until NULL. */
GtkWidget *ui_next_widget(gpointer root, GtkWidget *widget);

/* By its id in a template. */
gpointer ui_find(gpointer root, const char *id);

/* The first one of a type that is on screen, or NULL. */
gpointer ui_find_type(gpointer root, GType type);

/* The first one on screen whose text holds @text, or NULL. */
gpointer ui_find_text(gpointer root, const char *text);

/* Acting */

/* Replaces the text of an entry or a text view. */
void ui_type(gpointer widget, const char *text);

/* Selects @count rows from @first, and no others, in a list view or a column view. */
void ui_select(gpointer view, guint first, guint count);

/* Clicks the button or row with this label or tooltip. */
void ui_click(gpointer root, const char *label);

/* Activates an action such as "win.undo", or with a parameter "pairs.set-status::rejected". */
void ui_activate(gpointer widget, const char *action);

/* Answers the next lac_choose_file(). */
void ui_will_choose(const char *path);

/* Writes a picture of a window as NAME.png into the folder $LACUNA_SCREENSHOTS, if that is set. */
void ui_screenshot(gpointer window, const char *name);
