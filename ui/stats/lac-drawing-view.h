/* Paints a drawing that is laid out, in the colours of the style. Its parent is a viewport. */
#pragma once

#include "query/stats/drawing.h"

#include <gtk/gtk.h>

#define LAC_TYPE_DRAWING_VIEW (lac_drawing_view_get_type())
G_DECLARE_FINAL_TYPE(LacDrawingView, lac_drawing_view, LAC, DRAWING_VIEW, GtkWidget)

/* Takes over @drawing. */
void lac_drawing_view_set(LacDrawingView *self, LacDrawing *drawing);

/* Multiplies the scale by @factor. With 0 the drawing fits the view again, while it stays legible.
 */
void lac_drawing_view_zoom(LacDrawingView *self, double factor);
