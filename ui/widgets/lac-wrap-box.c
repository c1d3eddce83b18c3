#include "widgets/lac-wrap-box.h"

#define SPACING 9

G_DEFINE_TYPE(LacWrapBox, lac_wrap_box, GTK_TYPE_WIDGET)

typedef struct {
    GtkWidget *end; /* the first child of the next line */
    int spare;
    int n_expanding;
} Line;

static GtkWidget *shown_from(GtkWidget *child)
{
    while (child != NULL && !gtk_widget_should_layout(child))
        child = gtk_widget_get_next_sibling(child);
    return child;
}

static GtkWidget *next_shown(GtkWidget *child)
{
    return shown_from(gtk_widget_get_next_sibling(child));
}

static int least_size(GtkWidget *child, GtkOrientation orientation, int for_size)
{
    int minimum = 0;

    gtk_widget_measure(child, orientation, for_size, &minimum, NULL, NULL, NULL);
    return minimum;
}

static Line fill_line(GtkWidget *first, int width)
{
    Line line = {first, width + SPACING};

    for (; line.end != NULL; line.end = next_shown(line.end)) {
        int needed = least_size(line.end, GTK_ORIENTATION_HORIZONTAL, -1) + SPACING;

        if (needed > line.spare && line.end != first)
            break;
        line.spare = MAX(line.spare - needed, 0);
        line.n_expanding += gtk_widget_get_hexpand(line.end);
    }
    return line;
}

/* Returns the height that @width leads to, and with @allocates puts the children there. */
static int arrange(GtkWidget *box, int width, gboolean allocates)
{
    gboolean mirrored = gtk_widget_get_direction(box) == GTK_TEXT_DIR_RTL;
    GtkWidget *child = shown_from(gtk_widget_get_first_child(box));
    int top = 0;

    while (child != NULL) {
        Line line = fill_line(child, width);
        int x = line.n_expanding > 0 ? 0 : line.spare / 2;
        int share = line.spare / MAX(line.n_expanding, 1);
        int tallest = 0;

        for (; child != NULL && child != line.end; child = next_shown(child)) {
            GtkAllocation place = {x, top, least_size(child, GTK_ORIENTATION_HORIZONTAL, -1)};

            place.width += gtk_widget_get_hexpand(child) ? share : 0;
            place.height = least_size(child, GTK_ORIENTATION_VERTICAL, place.width);
            place.x = mirrored ? width - x - place.width : x;
            if (allocates)
                gtk_widget_size_allocate(child, &place, -1);
            x += place.width + SPACING;
            tallest = MAX(tallest, place.height);
        }
        top += tallest + SPACING;
    }
    return MAX(top - SPACING, 0);
}

static void lac_wrap_box_measure(GtkWidget *box, GtkOrientation orientation, int for_size,
                                 int *minimum, int *natural, int *minimum_baseline,
                                 int *natural_baseline)
{
    int widest = 0, one_line = 0;

    for (GtkWidget *child = shown_from(gtk_widget_get_first_child(box)); child != NULL;
         child = next_shown(child)) {
        int width = least_size(child, GTK_ORIENTATION_HORIZONTAL, -1);

        widest = MAX(widest, width);
        one_line += (one_line > 0 ? SPACING : 0) + width;
    }
    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        *minimum = widest;
        *natural = one_line;
    } else {
        *minimum = *natural = arrange(box, for_size >= 0 ? for_size : one_line, FALSE);
    }
}

static void lac_wrap_box_size_allocate(GtkWidget *box, int width, int height, int baseline)
{
    arrange(box, width, TRUE);
}

static GtkSizeRequestMode lac_wrap_box_get_request_mode(GtkWidget *box)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void lac_wrap_box_dispose(GObject *object)
{
    while (gtk_widget_get_first_child(GTK_WIDGET(object)) != NULL)
        gtk_widget_unparent(gtk_widget_get_first_child(GTK_WIDGET(object)));
    G_OBJECT_CLASS(lac_wrap_box_parent_class)->dispose(object);
}

static void lac_wrap_box_class_init(LacWrapBoxClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = lac_wrap_box_dispose;
    widget->measure = lac_wrap_box_measure;
    widget->size_allocate = lac_wrap_box_size_allocate;
    widget->get_request_mode = lac_wrap_box_get_request_mode;
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void lac_wrap_box_init(LacWrapBox *self)
{
}
