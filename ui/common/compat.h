/* Everything that later versions of GTK or libadwaita deprecate or do another way. */
#pragma once

#include <adwaita.h>

/* @owner is the widget that asked. Not called if the user cancels, or if that widget is gone. */
typedef void (*LacFileFunc)(gpointer owner, const char *path);

/* Asks for a file to open or, given a @suggested_name, for one to write. Takes over @filter, which
 * may be NULL; “All Files” is offered beside it. */
void lac_choose_file(gpointer owner, const char *title, const char *suggested_name,
                     GtkFileFilter *filter, LacFileFunc chosen);

/* Where files to write are first offered, from @window and its dialogs. NULL is the user's
 * documents. */
void lac_set_save_folder(GtkWindow *window, const char *folder);

/* A message, in plain text, over the window of @widget. */
void lac_alert(gpointer widget, const char *heading, const char *body);

/* Asks before something that cannot be undone. @verb labels the button, and has a mnemonic. */
void lac_confirm(gpointer owner, const char *heading, const char *body, const char *verb,
                 void (*confirmed)(gpointer owner));

/* Opens a file in the user's application for it. */
void lac_launch_file(gpointer widget, const char *path);

/* The colour of the widget's text. */
GdkRGBA lac_widget_color(gpointer widget);

/* A named colour of the style, such as "accent_color". */
GdkRGBA lac_named_color(gpointer widget, const char *name);

void lac_scroll_list(GtkWidget *view, guint row);

/* For a view that leaves the sorting to its owner: clicking the header of such a column makes the
 * view's sorter emit "changed", and the second function then tells the column, or NULL. */
void lac_column_make_sortable(GtkColumnViewColumn *column);
GtkColumnViewColumn *lac_column_view_sorted_by(GtkColumnView *view, gboolean *descending);

void lac_add_style_sheet(const char *resource);

/* From now on, the button inside a menu button or a drop-down, which is what has the focus, takes
 * the accessible name of the whole; and a button with a mnemonic is not read out twice. */
void lac_mend_button_names(void);

/* Shows @dialog over the window of @widget. It is modal, and Escape closes it. */
void lac_present_dialog(gpointer widget, GtkWindow *dialog);

void lac_show_about(gpointer widget);

/* GTK 4.8 has Tab stop at every row of a list, be they a million. */
void lac_let_tab_leave_lists(GtkWindow *window);
