/* A list model that is only a count: row i stands for item i of some array of the caller's. It is
 * its own selection model, over a bitset, so selecting a million rows makes no object.
 *
 * GTK builds some 200 row widgets anew whenever a model's items are replaced, which takes several
 * frames. So items are never replaced here: the widgets stay and are filled again, and the list
 * grows and shrinks at its end, a few rows per frame. */
#pragma once

#include <gtk/gtk.h>

#define LAC_TYPE_ROWS (lac_rows_get_type())
G_DECLARE_FINAL_TYPE(LacRows, lac_rows, LAC, ROWS, GObject)

/* @mode is GTK_SELECTION_NONE, GTK_SELECTION_SINGLE or GTK_SELECTION_MULTIPLE. */
LacRows *lac_rows_new(GtkSelectionMode mode);

/* Call it whenever the array changes. Fills every cell again, and keeps the scroll position and
 * what is left of the selection. */
void lac_rows_set_count(LacRows *self, guint count);
guint lac_rows_get_count(LacRows *self);

typedef GtkWidget *(*LacCellNew)(gpointer data);
typedef void (*LacCellFill)(GtkWidget *cell, guint row, gpointer data);

/* A cell for one line of text, and how to fill it: only the start of a long text is laid out. */
GtkWidget *lac_text_cell_new(void);
void lac_text_cell_set(GtkWidget *cell, const char *text);

/* Returns a factory for a list view, or for one column, whose model is @self. A NULL @make gives
 * text cells: GtkInscriptions, which unlike labels are filled without a new layout. */
GtkListItemFactory *lac_rows_new_factory(LacRows *self, LacCellNew make, LacCellFill fill,
                                         gpointer data);

/* The selected rows, which last until the selection changes. */
const GtkBitset *lac_rows_get_selected(LacRows *self);
void lac_rows_set_selected(LacRows *self, const GtkBitset *rows);

/* Scrolls the list view or column view @view to @row. With @focus, the keyboard goes there too. */
void lac_rows_scroll_to(LacRows *self, GtkWidget *view, guint row, gboolean focus);

/* The row of the cell that gtk_widget_pick() found, or GTK_INVALID_LIST_POSITION. */
guint lac_rows_find(LacRows *self, GtkWidget *picked);
