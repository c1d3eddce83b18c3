#include "widgets/lac-chart.h"

#include "common/compat.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define GAP 8
#define MIN_WIDTH 200
#define FAINTEST 0.08
#define PLOT_LINES 7 /* the height of a histogram or a line, in lines of text */

typedef struct {
    char *label;
    char *text;
    double value;
    double *shades;
    guint n_shades;
} Item;

struct _LacChart {
    GtkWidget parent_instance;

    LacChartKind kind;
    GArray *items;
    guint highlighted;
    guint greatest; /* the item that sets the scale */
    gboolean described;
    graphene_rect_t plot; /* as last drawn */
};

G_DEFINE_FINAL_TYPE(LacChart, lac_chart, GTK_TYPE_WIDGET)

/* What drawing one frame needs. */
typedef struct {
    cairo_t *cr;
    PangoLayout *layout;
    GdkRGBA ink, accent;
    int width, height, line;
} Canvas;

static const Item *item_at(const LacChart *self, guint i)
{
    return &g_array_index(self->items, Item, i);
}

static double share_of(const LacChart *self, guint i)
{
    double greatest = item_at(self, self->greatest)->value;

    return greatest > 0 ? item_at(self, i)->value / greatest : 0;
}

static int line_height(GtkWidget *widget)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, "0");
    int height;

    pango_layout_get_pixel_size(layout, NULL, &height);
    return height;
}

static void set_color(const Canvas *canvas, GdkRGBA color, double opacity)
{
    cairo_set_source_rgba(canvas->cr, color.red, color.green, color.blue, color.alpha * opacity);
}

static int text_width(const Canvas *canvas, const char *text)
{
    int width;

    pango_layout_set_text(canvas->layout, text, -1);
    pango_layout_get_pixel_size(canvas->layout, &width, NULL);
    return width;
}

/* @align is the share of the text's width that lies left of @x. */
static void draw_text(const Canvas *canvas, const char *text, double x, double y, double align)
{
    cairo_move_to(canvas->cr, round(x - align * text_width(canvas, text)), round(y));
    pango_cairo_show_layout(canvas->cr, canvas->layout);
}

static void fill_bar(const LacChart *self, const Canvas *canvas, guint i, graphene_rect_t bar)
{
    gboolean muted = self->highlighted != G_MAXUINT && self->highlighted != i;
    const Item *item = item_at(self, i);
    guint n_parts = MAX(item->n_shades, 1);

    for (guint part = 0; part < n_parts; part++) {
        double left = roundf(bar.size.width * part / n_parts);
        double right = roundf(bar.size.width * (part + 1) / n_parts);
        double strength = item->n_shades > 0 ? FAINTEST + (1 - FAINTEST) * item->shades[part] : 1;

        set_color(canvas, muted ? canvas->ink : canvas->accent, muted ? 0.4 * strength : strength);
        cairo_rectangle(canvas->cr, bar.origin.x + left, bar.origin.y, right - left,
                        bar.size.height);
        cairo_fill(canvas->cr);
    }
}

static void set_bold(const Canvas *canvas, gboolean bold)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

    if (bold)
        pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
    pango_layout_set_attributes(canvas->layout, attributes);
}

static void draw_bars(LacChart *self, const Canvas *canvas)
{
    int labels = 0;
    int texts = 0;

    for (guint i = 0; i < self->items->len; i++) {
        set_bold(canvas, i == self->highlighted);
        labels = MAX(labels, text_width(canvas, item_at(self, i)->label));
        texts = MAX(texts, text_width(canvas, item_at(self, i)->text));
    }
    labels = MIN(labels, canvas->width / 2);

    int room = MAX(canvas->width - labels - texts - 2 * GAP, 0);
    self->plot = GRAPHENE_RECT_INIT(0, 0, canvas->width, self->items->len * (canvas->line + GAP));
    for (guint i = 0; i < self->items->len; i++) {
        double y = i * (canvas->line + GAP) + GAP / 2.0;
        double length = ceil(room * share_of(self, i));

        fill_bar(self, canvas, i, GRAPHENE_RECT_INIT(labels + GAP, y, length, canvas->line));
        set_color(canvas, canvas->ink, 1);
        set_bold(canvas, i == self->highlighted);
        draw_text(canvas, item_at(self, i)->text, labels + length + (length > 0 ? 2 : 1) * GAP, y,
                  0);
        pango_layout_set_width(canvas->layout, labels * PANGO_SCALE);
        draw_text(canvas, item_at(self, i)->label, 0, y, 0);
        pango_layout_set_width(canvas->layout, -1);
    }
}

static double column_middle(const LacChart *self, guint i)
{
    return self->plot.origin.x + self->plot.size.width * (i + 0.5) / self->items->len;
}

static double column_top(const LacChart *self, guint i)
{
    return self->plot.origin.y + floor(self->plot.size.height * (1 - share_of(self, i)));
}

/* The first of 1, 2, 5, 10, 20 and so on that is at least @least. */
static int round_step(double least)
{
    int power = 1;

    while (5 * power < least)
        power *= 10;
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : 5);
}

/* Rules the plot at 0 and at the greatest value, and labels as many columns as fit. */
static void draw_axes(LacChart *self, const Canvas *canvas)
{
    const char *greatest = item_at(self, self->greatest)->text;
    int left = text_width(canvas, greatest) + GAP;
    int top = canvas->line / 2;
    int bottom = canvas->height - canvas->line - GAP / 2;
    int widest = 0;

    self->plot = GRAPHENE_RECT_INIT(left, top, MAX(canvas->width - left, 1), bottom - top);
    set_color(canvas, canvas->ink, 0.2);
    cairo_rectangle(canvas->cr, left, top, self->plot.size.width, 1);
    cairo_rectangle(canvas->cr, left, bottom, self->plot.size.width, 1);
    cairo_fill(canvas->cr);

    set_color(canvas, canvas->ink, 0.8);
    draw_text(canvas, greatest, left - GAP, 0, 1);
    draw_text(canvas, "0", left - GAP, bottom - top, 1);
    for (guint i = 0; i < self->items->len; i++)
        widest = MAX(widest, text_width(canvas, item_at(self, i)->label));

    /* Counting from the end keeps the last label, which often says “and more”. */
    double column = self->plot.size.width / self->items->len;
    double pushed = MAX(widest - column, 0) / 2; /* the last label stays inside */
    int every = round_step((widest + GAP + pushed) / column);
    for (int i = (int)self->items->len - 1; i >= 0; i -= every) {
        double x = MIN(column_middle(self, i), canvas->width - widest / 2.0);
        draw_text(canvas, item_at(self, i)->label, x, bottom + GAP / 2.0, 0.5);
    }
}

static void draw_columns(const LacChart *self, const Canvas *canvas)
{
    double bottom = self->plot.origin.y + self->plot.size.height;
    double width = MAX(floorf(self->plot.size.width / self->items->len) - 2, 1);

    for (guint i = 0; i < self->items->len; i++) {
        double top = column_top(self, i);

        fill_bar(self, canvas, i,
                 GRAPHENE_RECT_INIT(round(column_middle(self, i) - width / 2), top, width,
                                    bottom - top));
    }
}

static void draw_line(const LacChart *self, const Canvas *canvas)
{
    double bottom = self->plot.origin.y + self->plot.size.height;

    cairo_new_path(canvas->cr);
    for (guint i = 0; i < self->items->len; i++)
        cairo_line_to(canvas->cr, column_middle(self, i), column_top(self, i));
    set_color(canvas, canvas->accent, 1);
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke_preserve(canvas->cr);
    cairo_line_to(canvas->cr, column_middle(self, self->items->len - 1), bottom);
    cairo_line_to(canvas->cr, column_middle(self, 0), bottom);
    set_color(canvas, canvas->accent, 0.15);
    cairo_fill(canvas->cr);

    if (self->highlighted < self->items->len) {
        set_color(canvas, canvas->accent, 1);
        cairo_arc(canvas->cr, column_middle(self, self->highlighted),
                  column_top(self, self->highlighted), GAP / 2.0, 0, 2 * G_PI);
        cairo_fill(canvas->cr);
    }
}

static void lac_chart_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LacChart *self = LAC_CHART(widget);

    if (self->items->len == 0)
        return;

    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, NULL);
    Canvas canvas = {
        .layout = layout,
        .ink = lac_widget_color(widget),
        .accent = lac_named_color(widget, "accent_color"),
        .width = gtk_widget_get_width(widget),
        .height = gtk_widget_get_height(widget),
        .line = line_height(widget),
    };

    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    canvas.cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, canvas.width, canvas.height));
    if (self->kind == LAC_CHART_BARS) {
        draw_bars(self, &canvas);
    } else {
        draw_axes(self, &canvas);
        (self->kind == LAC_CHART_LINE ? draw_line : draw_columns)(self, &canvas);
    }
    cairo_destroy(canvas.cr);
}

static void lac_chart_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                              int *minimum, int *natural, int *minimum_baseline,
                              int *natural_baseline)
{
    LacChart *self = LAC_CHART(widget);

    if (orientation == GTK_ORIENTATION_HORIZONTAL)
        *minimum = MIN_WIDTH;
    else if (self->kind == LAC_CHART_BARS)
        *minimum = self->items->len * (line_height(widget) + GAP);
    else
        *minimum = PLOT_LINES * line_height(widget);
    *natural = *minimum;
}

static char *describe(const Item *item)
{
    /* Translators: an item of a chart, and its value. */
    return g_strdup_printf(C_("chart", "%s: %s"), item->label, item->text);
}

static gboolean lac_chart_query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                                        GtkTooltip *tooltip)
{
    LacChart *self = LAC_CHART(widget);
    const graphene_rect_t *plot = &self->plot;
    double along = self->kind == LAC_CHART_BARS ? (y - plot->origin.y) / plot->size.height
                                                : (x - plot->origin.x) / plot->size.width;

    if (self->items->len == 0 || !(along >= 0 && along < 1))
        return FALSE;

    g_autofree char *text = describe(item_at(self, along * self->items->len));
    gtk_tooltip_set_text(tooltip, text);
    return TRUE;
}

/* Once per showing, not once per item: each change is a message to the screen reader. */
static void lac_chart_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    LacChart *self = LAC_CHART(widget);

    if (self->described)
        return;

    g_autoptr(GString) description = g_string_new(NULL);
    for (guint i = 0; i < self->items->len; i++) {
        g_autofree char *text = describe(item_at(self, i));
        g_string_append_printf(description, "%s\n", text);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description->str, -1);
    self->described = TRUE;
}

void lac_chart_reset(LacChart *self, LacChartKind kind, const char *title)
{
    self->kind = kind;
    self->highlighted = G_MAXUINT;
    self->greatest = 0;
    g_array_set_size(self->items, 0);
    self->described = FALSE;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

void lac_chart_add(LacChart *self, const char *label, double value, const char *text)
{
    Item item = {g_strdup(label), text != NULL ? g_strdup(text) : g_strdup_printf("%'.0f", value),
                 value};

    g_array_append_val(self->items, item);
    if (value > item_at(self, self->greatest)->value)
        self->greatest = self->items->len - 1;
    self->described = FALSE;
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

void lac_chart_shade(LacChart *self, const double *shares, guint count)
{
    Item *item = &g_array_index(self->items, Item, self->items->len - 1);

    item->shades = g_memdup2(shares, count * sizeof *shares);
    item->n_shades = count;
}

void lac_chart_highlight(LacChart *self, guint item)
{
    self->highlighted = item;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void item_clear(gpointer data)
{
    Item *item = data;

    g_free(item->label);
    g_free(item->text);
    g_free(item->shades);
}

static void lac_chart_finalize(GObject *object)
{
    g_array_unref(LAC_CHART(object)->items);
    G_OBJECT_CLASS(lac_chart_parent_class)->finalize(object);
}

static void lac_chart_class_init(LacChartClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_chart_finalize;
    widget_class->measure = lac_chart_measure;
    widget_class->size_allocate = lac_chart_size_allocate;
    widget_class->snapshot = lac_chart_snapshot;
    widget_class->query_tooltip = lac_chart_query_tooltip;
    gtk_widget_class_set_css_name(widget_class, "chart");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void lac_chart_init(LacChart *self)
{
    self->items = g_array_new(FALSE, FALSE, sizeof(Item));
    self->highlighted = G_MAXUINT;
    g_array_set_clear_func(self->items, item_clear);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    gtk_widget_add_css_class(GTK_WIDGET(self), "numeric");
}
