#include "coverage/marks.h"

#include "common/compat.h"

#define RADIUS 5
#define OVERHANG 1.0
#define WAVE 3

/* From the GNOME palette: for light, then for dark. */
static const char *const colors[LAC_N_STATES][2] = {
    [LAC_STATE_TRANSLATED] = {"#26a269", "#57e389"},  [LAC_STATE_KNOWN] = {"#c88800", "#f8e45c"},
    [LAC_STATE_APPROXIMATE] = {"#1c71d8", "#78aeed"}, [LAC_STATE_INSIDE] = {"#9141ac", "#dc8add"},
    [LAC_STATE_UNKNOWN] = {"#e01b24", "#ff7b63"},     [LAC_STATE_NEUTRAL] = {"#77767b", "#9a9996"},
};

static const double tints[LAC_N_STATES] = {0.13, 0.18, 0.13, 0.13, 0.2};

LacMarks lac_marks_for(gpointer widget, gboolean bilingual)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    LacMarks marks = {.light = lac_widget_color(widget),
                      .accent = lac_named_color(widget, "accent_color"),
                      .high_contrast = adw_style_manager_get_high_contrast(style),
                      .bilingual = bilingual};

    for (guint state = 0; state < LAC_N_STATES; state++)
        gdk_rgba_parse(&marks.colors[state], colors[state][adw_style_manager_get_dark(style)]);
    if (!bilingual)
        marks.colors[LAC_STATE_KNOWN] = marks.colors[LAC_STATE_TRANSLATED];
    return marks;
}

static void set_color(cairo_t *cr, GdkRGBA color, double alpha)
{
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, alpha);
}

static void add_rounded(cairo_t *cr, double x, double y, double width, double height)
{
    double radius = MIN(RADIUS, MIN(width, height) / 2);

    cairo_new_sub_path(cr);
    cairo_arc(cr, x + width - radius, y + radius, radius, -G_PI_2, 0);
    cairo_arc(cr, x + width - radius, y + height - radius, radius, 0, G_PI_2);
    cairo_arc(cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
    cairo_arc(cr, x + radius, y + radius, radius, G_PI, G_PI + G_PI_2);
    cairo_close_path(cr);
}

static void add_box(cairo_t *cr, const GdkRectangle *box)
{
    add_rounded(cr, box->x - OVERHANG, box->y - 1, box->width + 2 * OVERHANG, box->height + 5);
}

static void draw_underline(cairo_t *cr, LacWordState state, const GdkRectangle *box)
{
    static const double dashes[] = {5, 4}, dots[] = {0, 4};
    double y = box->y + box->height;

    cairo_set_line_width(cr, state == LAC_STATE_UNKNOWN ? 1.4 : 2);
    cairo_set_line_cap(cr, state == LAC_STATE_INSIDE ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
    cairo_set_dash(cr, state == LAC_STATE_INSIDE ? dots : dashes,
                   state == LAC_STATE_APPROXIMATE || state == LAC_STATE_INSIDE ? 2 : 0, 0);
    cairo_move_to(cr, box->x + 1, y);
    if (state != LAC_STATE_UNKNOWN)
        cairo_line_to(cr, box->x + box->width - 1, y);
    for (int i = 1; state == LAC_STATE_UNKNOWN && i * WAVE < box->width; i++) {
        double crest = i % 2 == 0 ? -1.9 : 1.9;

        cairo_rel_curve_to(cr, 1, crest, WAVE - 1, crest, WAVE, 0);
    }
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

void lac_marks_draw(const LacMarks *marks, cairo_t *cr, LacWordState state, const GdkRectangle *box)
{
    if (state == LAC_STATE_NEUTRAL || (state == LAC_STATE_KNOWN && !marks->bilingual))
        return;
    set_color(cr, marks->colors[state], tints[state] * (marks->high_contrast ? 1.5 : 1));
    add_box(cr, box);
    cairo_fill(cr);
    if (state != LAC_STATE_TRANSLATED) {
        set_color(cr, marks->colors[state], 1);
        draw_underline(cr, state, box);
    }
}

void lac_marks_draw_frame(const LacMarks *marks, cairo_t *cr, gboolean chosen,
                          const GdkRectangle *box)
{
    set_color(cr, chosen ? marks->accent : marks->light, chosen || marks->high_contrast ? 1 : 0.6);
    cairo_set_line_width(cr, chosen ? 2 : 1.5);
    add_box(cr, box);
    cairo_stroke(cr);
}

void lac_marks_draw_meter(const LacMarks *marks, cairo_t *cr, const guint32 *counts, int width,
                          int height)
{
    double total = 0, x = 0;

    for (guint state = 0; state < LAC_STATE_NEUTRAL; state++)
        total += counts[state];
    add_rounded(cr, 0, 0, width, height);
    cairo_clip(cr);
    set_color(cr, marks->light, total > 0 ? 0 : 0.1);
    cairo_paint(cr);
    for (guint state = 0; state < LAC_STATE_NEUTRAL; state++) {
        if (counts[state] == 0)
            continue;

        double share = (width + 2) * (counts[state] / total);
        set_color(cr, marks->colors[state], 0.85);
        cairo_rectangle(cr, x, 0, MAX(share - 2, 1), height);
        cairo_fill(cr);
        x += share;
    }
}
