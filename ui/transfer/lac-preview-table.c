#include "transfer/lac-preview-table.h"

#include "formats/table/role.h"
#include "transfer/lac-column-head.h"

/* Each cell is a widget, so a wide table shows fewer rows. */
#define MAX_COLUMNS 64
#define MAX_CELLS 256
#define MAX_CELL_CHARS 80
#define CELL_WIDTH 24

struct _LacPreviewTable {
    AdwBin parent_instance;
    GtkGrid *grid; /* row 0 has the heads, which stay, so that the focus does */
    guint n_heads;
    guint n_rows;
    GPtrArray *roles; /* of all columns, shown or not */
};

G_DEFINE_FINAL_TYPE(LacPreviewTable, lac_preview_table, ADW_TYPE_BIN)

static guint changed_signal;

static LacColumnHead *head_at(LacPreviewTable *self, guint column)
{
    return LAC_COLUMN_HEAD(gtk_grid_get_child_at(self->grid, column, 0));
}

static void head_changed(LacPreviewTable *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static void resize(LacPreviewTable *self, guint n_columns)
{
    for (; self->n_rows > 0; self->n_rows--)
        gtk_grid_remove_row(self->grid, self->n_rows);
    while (self->n_heads > n_columns)
        gtk_grid_remove_column(self->grid, --self->n_heads);
    while (self->n_heads < n_columns) {
        GtkWidget *head = g_object_new(LAC_TYPE_COLUMN_HEAD, "hexpand", TRUE, NULL);

        g_signal_connect_swapped(head, "changed", G_CALLBACK(head_changed), self);
        gtk_grid_attach(self->grid, head, self->n_heads++, 0, 1, 1);
    }
}

static GtkWidget *new_cell(const char *text, LacRole role)
{
    glong length = g_utf8_strlen(text, -1);
    g_autofree char *start = g_utf8_substring(text, 0, MIN(length, MAX_CELL_CHARS));
    GtkWidget *cell =
        g_object_new(GTK_TYPE_LABEL, "label", g_strdelimit(start, "\t\r\n", ' '), "xalign", 0.0,
                     "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", CELL_WIDTH, NULL);

    if (!lac_role_is_term(role))
        gtk_widget_add_css_class(cell, role == LAC_ROLE_IGNORED ? "left-out" : "detail");
    return cell;
}

/* Runs once the columns have their widths. */
static gboolean scroll_to_terms(GtkWidget *head, GdkFrameClock *clock, gpointer viewport)
{
    GtkAdjustment *across = gtk_scrollable_get_hadjustment(viewport);
    graphene_rect_t bounds;

    if (gtk_widget_get_width(head) == 0 ||
        !gtk_widget_compute_bounds(head, gtk_widget_get_parent(head), &bounds))
        return G_SOURCE_CONTINUE;
    if (bounds.origin.x > gtk_adjustment_get_page_size(across) / 2)
        gtk_adjustment_set_value(across, bounds.origin.x);
    return G_SOURCE_REMOVE;
}

void lac_preview_table_show(LacPreviewTable *self, const LacPreview *preview)
{
    gboolean is_new = self->n_heads == 0;

    g_clear_pointer(&self->roles, g_ptr_array_unref);
    self->roles = g_ptr_array_ref(preview->roles);
    resize(self, MIN(preview->roles->len, MAX_COLUMNS));
    self->n_rows = MIN(preview->rows->len, MAX_CELLS / MAX(self->n_heads, 1));

    for (guint column = 0; column < self->n_heads; column++) {
        LacRole role = lac_role_of_header(preview->roles->pdata[column], NULL);

        lac_column_head_show(head_at(self, column), column, preview->headers->pdata[column],
                             preview->roles->pdata[column],
                             preview->is_table ? preview->languages : NULL);
        if (is_new && lac_role_is_term(role)) {
            gtk_widget_add_tick_callback(GTK_WIDGET(head_at(self, column)), scroll_to_terms,
                                         gtk_widget_get_parent(GTK_WIDGET(self->grid)), NULL);
            is_new = FALSE;
        }
        for (guint row = 0; row < self->n_rows; row++) {
            char **cells = preview->rows->pdata[row];

            gtk_grid_attach(self->grid,
                            new_cell(column < g_strv_length(cells) ? cells[column] : "", role),
                            column, row + 1, 1, 1);
        }
    }
}

GStrv lac_preview_table_roles(LacPreviewTable *self)
{
    GStrv roles = g_new0(char *, self->roles->len + 1);

    for (guint i = 0; i < self->roles->len; i++)
        roles[i] = g_strdup(i < self->n_heads ? lac_column_head_get_role(head_at(self, i))
                                              : self->roles->pdata[i]);
    return roles;
}

static void lac_preview_table_finalize(GObject *object)
{
    g_clear_pointer(&LAC_PREVIEW_TABLE(object)->roles, g_ptr_array_unref);
    G_OBJECT_CLASS(lac_preview_table_parent_class)->finalize(object);
}

static void lac_preview_table_class_init(LacPreviewTableClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lac_preview_table_finalize;
    changed_signal = g_signal_new("changed", LAC_TYPE_PREVIEW_TABLE, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void lac_preview_table_init(LacPreviewTable *self)
{
    self->grid = g_object_new(GTK_TYPE_GRID, "valign", GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->grid), "preview-table");
    gtk_widget_add_css_class(GTK_WIDGET(self), "view");
    adw_bin_set_child(
        ADW_BIN(self),
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child",
                     g_object_new(GTK_TYPE_VIEWPORT, "child", self->grid, "scroll-to-focus", TRUE,
                                  "hscroll-policy", GTK_SCROLL_NATURAL, NULL),
                     "overlay-scrolling", FALSE, NULL));
}
