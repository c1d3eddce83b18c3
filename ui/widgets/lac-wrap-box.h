/* Puts its children side by side as far as their minimum widths allow, and the rest on further
 * lines. Children that expand share what is left of a line; a line without any is centred. */
#pragma once

#include <gtk/gtk.h>

#define LAC_TYPE_WRAP_BOX (lac_wrap_box_get_type())
G_DECLARE_DERIVABLE_TYPE(LacWrapBox, lac_wrap_box, LAC, WRAP_BOX, GtkWidget)

struct _LacWrapBoxClass {
    GtkWidgetClass parent_class;
};
