#include "stats/lac-drawing-view.h"

#include "common/compat.h"

#include <math.h>

/* In the drawing's points. */
#define MARGIN 12
#define ARROW_LENGTH 6
#define FONT_SIZE 15

#define MIN_SCALE 0.2
#define MIN_FITTED_SCALE 0.65
#define MAX_FITTED_SCALE 1.5
#define MAX_SCALE 4.0

struct _LacDrawingView {
    GtkWidget parent_instance;
    LacDrawing *drawing;
    double scale; /* 0 while it fits the view */
};

G_DEFINE_FINAL_TYPE(LacDrawingView, lac_drawing_view, GTK_TYPE_WIDGET)

typedef struct {
    cairo_t *cr;
    PangoLayout *layout;
    GdkRGBA ink, paper, lit, shared;
} Brush;

static LacPoint extent_of(const LacDrawingView *self)
{
    LacPoint size = self->drawing != NULL ? self->drawing->size : (LacPoint){0, 0};

    return (LacPoint){size.x + 2 * MARGIN, size.y + 2 * MARGIN};
}

static double scale_of(LacDrawingView *self)
{
    double fit = MIN(gtk_widget_get_width(GTK_WIDGET(self)) / extent_of(self).x,
                     gtk_widget_get_height(GTK_WIDGET(self)) / extent_of(self).y);

    return self->scale > 0 ? self->scale : CLAMP(fit, MIN_FITTED_SCALE, MAX_FITTED_SCALE);
}

/* What is lit is thick too, for those who do not see its colour. */
static void take_pen(const Brush *brush, gboolean lit)
{
    gdk_cairo_set_source_rgba(brush->cr, lit ? &brush->lit : &brush->ink);
    cairo_set_line_width(brush->cr, lit ? 3 : 1);
}

static void draw_label(const Brush *brush, const char *text, LacPoint centre)
{
    int width;
    int height;

    pango_layout_set_text(brush->layout, text, -1);
    pango_layout_get_pixel_size(brush->layout, &width, &height);
    cairo_save(brush->cr);
    cairo_translate(brush->cr, centre.x, centre.y);
    if (width > 2 * LAC_DRAWING_RADIUS)
        cairo_scale(brush->cr, 2.0 * LAC_DRAWING_RADIUS / width, 2.0 * LAC_DRAWING_RADIUS / width);
    cairo_move_to(brush->cr, -width / 2.0, -height / 2.0);
    gdk_cairo_set_source_rgba(brush->cr, &brush->ink);
    pango_cairo_show_layout(brush->cr, brush->layout);
    cairo_restore(brush->cr);
    cairo_new_path(brush->cr);
}

static void draw_edge(const Brush *brush, const LacDrawing *drawing, const LacDrawnEdge *edge)
{
    if (edge->n_points < 4)
        return;

    const LacPoint *p = &g_array_index(drawing->points, LacPoint, edge->first_point);
    const LacPoint *end = &p[edge->n_points - 1];
    cairo_t *cr = brush->cr;

    take_pen(brush, edge->lit);
    cairo_save(cr);
    cairo_set_dash(cr, (const double[]){4, 3}, edge->dashed ? 2 : 0, 0);
    cairo_move_to(cr, p->x, p->y);
    for (; end - p >= 3; p += 3)
        cairo_curve_to(cr, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
    cairo_stroke(cr);

    cairo_translate(cr, end->x, end->y);
    cairo_rotate(cr, atan2(end->y - end[-1].y, end->x - end[-1].x));
    cairo_move_to(cr, ARROW_LENGTH, 0);
    cairo_line_to(cr, -1, edge->lit ? -4.5 : -3);
    cairo_line_to(cr, -1, edge->lit ? 4.5 : 3);
    cairo_fill(cr);
    cairo_restore(cr);
}

static void draw_edge_label(const Brush *brush, const LacDrawnEdge *edge)
{
    if (edge->label[0] == '\0')
        return;
    gdk_cairo_set_source_rgba(brush->cr, &brush->paper);
    cairo_arc(brush->cr, edge->label_centre.x, edge->label_centre.y, FONT_SIZE / 2.0, 0, 2 * G_PI);
    cairo_fill(brush->cr);
    draw_label(brush, edge->label, edge->label_centre);
}

static void draw_node(const Brush *brush, const LacDrawnNode *node)
{
    const double radius = LAC_DRAWING_RADIUS;
    LacPoint at = node->centre;
    cairo_t *cr = brush->cr;

    if (node->terminal)
        cairo_rectangle(cr, at.x - radius, at.y - radius, 2 * radius, 2 * radius);
    else
        cairo_arc(cr, at.x, at.y, radius, 0, 2 * G_PI);
    if (node->shared) {
        gdk_cairo_set_source_rgba(cr, &brush->shared);
        cairo_fill_preserve(cr);
    }
    take_pen(brush, node->lit);
    cairo_stroke(cr);
    if (node->final) {
        cairo_set_line_width(cr, 1);
        cairo_arc(cr, at.x, at.y, radius - 4, 0, 2 * G_PI);
        cairo_stroke(cr);
    }
    draw_label(brush, node->label, at);
}

static void lac_drawing_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LacDrawingView *self = LAC_DRAWING_VIEW(widget);
    const LacDrawing *drawing = self->drawing;

    graphene_rect_t seen;

    /* Zoomed in, all of it would be too large for a texture. */
    if (drawing == NULL || !gtk_widget_compute_bounds(gtk_widget_get_parent(widget), widget, &seen))
        return;

    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    double width = gtk_widget_get_width(widget);
    double height = gtk_widget_get_height(widget);
    Brush brush = {gtk_snapshot_append_cairo(snapshot, &seen),
                   layout,
                   lac_widget_color(widget),
                   lac_named_color(widget, "view_bg_color"),
                   lac_named_color(widget, "accent_color"),
                   lac_named_color(widget, "yellow_4")};

    brush.shared.alpha = 0.5F;
    pango_font_description_set_absolute_size(font, FONT_SIZE * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    cairo_translate(brush.cr, width / 2, height / 2);
    cairo_scale(brush.cr, scale_of(self), scale_of(self));
    cairo_translate(brush.cr, -drawing->size.x / 2, -drawing->size.y / 2);
    for (guint i = 0; i < drawing->edges->len; i++)
        draw_edge(&brush, drawing, &g_array_index(drawing->edges, LacDrawnEdge, i));
    for (guint i = 0; i < drawing->edges->len; i++)
        draw_edge_label(&brush, &g_array_index(drawing->edges, LacDrawnEdge, i));
    for (guint i = 0; i < drawing->nodes->len; i++)
        draw_node(&brush, &g_array_index(drawing->nodes, LacDrawnNode, i));
    cairo_destroy(brush.cr);
}

static void lac_drawing_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                     int *minimum, int *natural, int *minimum_baseline,
                                     int *natural_baseline)
{
    LacDrawingView *self = LAC_DRAWING_VIEW(widget);
    LacPoint extent = extent_of(self);

    *minimum = *natural = ceil((orientation == GTK_ORIENTATION_HORIZONTAL ? extent.x : extent.y) *
                               (self->scale > 0 ? self->scale : MIN_FITTED_SCALE));
}

void lac_drawing_view_set(LacDrawingView *self, LacDrawing *drawing)
{
    g_clear_pointer(&self->drawing, lac_drawing_free);
    self->drawing = drawing;
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static GtkAdjustment *adjustment_of(LacDrawingView *self, GtkOrientation orientation)
{
    GtkScrollable *viewport = GTK_SCROLLABLE(gtk_widget_get_parent(GTK_WIDGET(self)));

    return orientation == GTK_ORIENTATION_HORIZONTAL ? gtk_scrollable_get_hadjustment(viewport)
                                                     : gtk_scrollable_get_vadjustment(viewport);
}

static void keep_middle(LacDrawingView *self, GtkOrientation orientation)
{
    GtkAdjustment *adjustment = adjustment_of(self, orientation);
    double page = gtk_adjustment_get_page_size(adjustment);
    double middle = (gtk_adjustment_get_value(adjustment) + page / 2) /
                    MAX(gtk_adjustment_get_upper(adjustment), 1);
    int size;

    gtk_widget_measure(GTK_WIDGET(self), orientation, -1, &size, NULL, NULL, NULL);
    gtk_adjustment_set_upper(adjustment, MAX(size, page));
    gtk_adjustment_set_value(adjustment, middle * size - page / 2);
}

void lac_drawing_view_zoom(LacDrawingView *self, double factor)
{
    self->scale = factor > 0 ? CLAMP(scale_of(self) * factor, MIN_SCALE, MAX_SCALE) : 0;
    gtk_widget_queue_resize(GTK_WIDGET(self));
    keep_middle(self, GTK_ORIENTATION_HORIZONTAL);
    keep_middle(self, GTK_ORIENTATION_VERTICAL);
}

static void lac_drawing_view_realize(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lac_drawing_view_parent_class)->realize(widget);
    for (guint orientation = 0; orientation <= GTK_ORIENTATION_VERTICAL; orientation++)
        g_signal_connect_object(adjustment_of(LAC_DRAWING_VIEW(widget), orientation), "notify",
                                G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

static void lac_drawing_view_finalize(GObject *object)
{
    g_clear_pointer(&LAC_DRAWING_VIEW(object)->drawing, lac_drawing_free);
    G_OBJECT_CLASS(lac_drawing_view_parent_class)->finalize(object);
}

static void lac_drawing_view_class_init(LacDrawingViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_drawing_view_finalize;
    widget->measure = lac_drawing_view_measure;
    widget->realize = lac_drawing_view_realize;
    widget->snapshot = lac_drawing_view_snapshot;
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
}

static void lac_drawing_view_init(LacDrawingView *self)
{
}
