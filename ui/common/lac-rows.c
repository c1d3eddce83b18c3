#include "common/lac-rows.h"

#include "common/compat.h"
#include "text/utf8.h"

/* GTK keeps widgets for about this many rows, and builds or frees ROWS_PER_STEP in a few ms. */
#define ROWS_WITH_WIDGETS 210
#define ROWS_PER_STEP 12

#define CELL_BYTES 400

struct _LacRows {
    GObject parent_instance;
    GtkSelectionMode mode;
    guint count;
    guint announced; /* what GTK has been told, which is on its way to @count */
    guint step;
    GtkBitset *selected;
    GHashTable *bound; /* from each list item that has a row to its Cells */
};

typedef struct {
    LacRows *rows;
    LacCellNew make;
    LacCellFill fill;
    gpointer data;
} Cells;

static void list_model_init(GListModelInterface *interface);
static void selection_model_init(GtkSelectionModelInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(LacRows, lac_rows, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init)
                                  G_IMPLEMENT_INTERFACE(GTK_TYPE_SELECTION_MODEL,
                                                        selection_model_init))

static GType get_item_type(GListModel *model)
{
    return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *model)
{
    return LAC_ROWS(model)->announced;
}

static gpointer get_item(GListModel *model, guint position)
{
    return position < LAC_ROWS(model)->announced ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void list_model_init(GListModelInterface *interface)
{
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

const GtkBitset *lac_rows_get_selected(LacRows *self)
{
    return self->selected;
}

void lac_rows_set_selected(LacRows *self, const GtkBitset *rows)
{
    g_autoptr(GtkBitset) changes = self->selected;
    guint first;

    self->selected = gtk_bitset_copy(rows);
    gtk_bitset_remove_range_closed(self->selected, self->count, G_MAXUINT - 1);
    gtk_bitset_difference(changes, self->selected);
    if (gtk_bitset_is_empty(changes) || self->announced == 0)
        return;
    first = MIN(gtk_bitset_get_minimum(changes), self->announced - 1);
    gtk_selection_model_selection_changed(
        GTK_SELECTION_MODEL(self), first,
        MIN(gtk_bitset_get_maximum(changes), self->announced - 1) - first + 1);
}

static gboolean is_selected(GtkSelectionModel *model, guint position)
{
    return gtk_bitset_contains(LAC_ROWS(model)->selected, position);
}

static GtkBitset *get_selection_in_range(GtkSelectionModel *model, guint position, guint count)
{
    return gtk_bitset_ref(LAC_ROWS(model)->selected);
}

static gboolean set_selection(GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
    LacRows *self = LAC_ROWS(model);
    g_autoptr(GtkBitset) added = gtk_bitset_copy(selected);
    g_autoptr(GtkBitset) next = gtk_bitset_copy(self->selected);

    gtk_bitset_intersect(added, mask);
    /* “All” means the rows that GTK has yet to hear of, too. */
    if (self->announced > 1 && gtk_bitset_get_size(added) == self->announced)
        gtk_bitset_add_range(added, 0, self->count);
    if (self->mode == GTK_SELECTION_NONE ||
        (self->mode != GTK_SELECTION_MULTIPLE && gtk_bitset_get_size(added) > 1))
        return FALSE;
    if (self->mode != GTK_SELECTION_MULTIPLE && !gtk_bitset_is_empty(added))
        gtk_bitset_remove_all(next);
    gtk_bitset_subtract(next, mask);
    gtk_bitset_union(next, added);
    lac_rows_set_selected(self, next);
    return TRUE;
}

static void selection_model_init(GtkSelectionModelInterface *interface)
{
    interface->is_selected = is_selected;
    interface->get_selection_in_range = get_selection_in_range;
    interface->set_selection = set_selection;
}

static void announce(LacRows *self, guint count)
{
    guint before = self->announced;
    guint kept = MIN(before, count);

    self->announced = count;
    if (count != before)
        g_list_model_items_changed(G_LIST_MODEL(self), kept, before - kept, count - kept);
}

static gboolean take_step(gpointer rows)
{
    LacRows *self = rows;
    guint built = MIN(self->announced, ROWS_WITH_WIDGETS);

    if (self->count > self->announced)
        announce(self,
                 built < ROWS_WITH_WIDGETS ? MIN(self->count, built + ROWS_PER_STEP) : self->count);
    else
        announce(self, MAX(self->count, built - MIN(built, 4 * ROWS_PER_STEP)));
    if (self->announced != self->count)
        return G_SOURCE_CONTINUE;
    self->step = 0;
    return G_SOURCE_REMOVE;
}

static void fill_cell(gpointer item, gpointer data, gpointer unused)
{
    const Cells *cells = data;
    GtkWidget *cell = gtk_list_item_get_child(item);
    guint row = gtk_list_item_get_position(item);

    gtk_widget_set_child_visible(cell, row < cells->rows->count);
    if (row < cells->rows->count)
        cells->fill(cell, row, cells->data);
}

void lac_rows_set_count(LacRows *self, guint count)
{
    g_autoptr(GtkBitset) selected = gtk_bitset_copy(self->selected);

    self->count = count;
    g_clear_handle_id(&self->step, g_source_remove);
    g_hash_table_foreach(self->bound, fill_cell, NULL);
    lac_rows_set_selected(self, selected);
    if (take_step(self) == G_SOURCE_CONTINUE)
        self->step = g_idle_add(take_step, self);
}

guint lac_rows_get_count(LacRows *self)
{
    return self->count;
}

void lac_rows_scroll_to(LacRows *self, GtkWidget *view, guint row, gboolean focus)
{
    GHashTableIter iter;
    gpointer item;

    if (row >= self->count)
        return;
    if (row >= self->announced)
        announce(self, self->count);
    lac_scroll_list(view, row);

    g_hash_table_iter_init(&iter, self->bound);
    while (focus && g_hash_table_iter_next(&iter, &item, NULL)) {
        GtkWidget *widget = gtk_widget_get_parent(gtk_list_item_get_child(item));

        if (gtk_list_item_get_position(item) != row)
            continue;
        gtk_widget_grab_focus(GTK_IS_COLUMN_VIEW(view) ? gtk_widget_get_parent(widget) : widget);
        break;
    }
}

guint lac_rows_find(LacRows *self, GtkWidget *picked)
{
    GHashTableIter iter;
    gpointer item;

    g_hash_table_iter_init(&iter, self->bound);
    while (g_hash_table_iter_next(&iter, &item, NULL)) {
        GtkWidget *cell = gtk_list_item_get_child(item);

        if (picked == cell || picked == gtk_widget_get_parent(cell))
            return gtk_list_item_get_position(item);
    }
    return GTK_INVALID_LIST_POSITION;
}

GtkWidget *lac_text_cell_new(void)
{
    return g_object_new(GTK_TYPE_INSCRIPTION, "text-overflow",
                        GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, "valign", GTK_ALIGN_CENTER, NULL);
}

void lac_text_cell_set(GtkWidget *cell, const char *text)
{
    char line[CELL_BYTES + 1];
    gsize length = strnlen(text, CELL_BYTES);

    while (!lac_utf8_is_start(text[length]))
        length--;
    memcpy(line, text, length);
    line[length] = '\0';
    gtk_inscription_set_text(GTK_INSCRIPTION(cell), g_strdelimit(line, "\t\n\r", ' '));
}

static void setup_cell(GtkListItemFactory *factory, GtkListItem *item, Cells *cells)
{
    gtk_list_item_set_child(item,
                            cells->make != NULL ? cells->make(cells->data) : lac_text_cell_new());
}

static void bind_cell(GtkListItemFactory *factory, GtkListItem *item, Cells *cells)
{
    g_hash_table_insert(cells->rows->bound, item, cells);
    fill_cell(item, cells, NULL);
}

static void unbind_cell(GtkListItemFactory *factory, GtkListItem *item, Cells *cells)
{
    g_hash_table_remove(cells->rows->bound, item);
}

static void cells_free(gpointer data)
{
    Cells *cells = data;

    g_object_unref(cells->rows);
    g_free(cells);
}

GtkListItemFactory *lac_rows_new_factory(LacRows *self, LacCellNew make, LacCellFill fill,
                                         gpointer data)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    Cells *cells = g_new(Cells, 1);

    *cells = (Cells){g_object_ref(self), make, fill, data};
    g_object_set_data_full(G_OBJECT(factory), "lac-cells", cells, cells_free);
    g_signal_connect(factory, "setup", G_CALLBACK(setup_cell), cells);
    g_signal_connect(factory, "bind", G_CALLBACK(bind_cell), cells);
    g_signal_connect(factory, "unbind", G_CALLBACK(unbind_cell), cells);
    return factory;
}

LacRows *lac_rows_new(GtkSelectionMode mode)
{
    LacRows *self = g_object_new(LAC_TYPE_ROWS, NULL);

    self->mode = mode;
    return self;
}

static void lac_rows_finalize(GObject *object)
{
    LacRows *self = LAC_ROWS(object);

    g_clear_handle_id(&self->step, g_source_remove);
    gtk_bitset_unref(self->selected);
    g_hash_table_unref(self->bound);
    G_OBJECT_CLASS(lac_rows_parent_class)->finalize(object);
}

static void lac_rows_class_init(LacRowsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lac_rows_finalize;
}

static void lac_rows_init(LacRows *self)
{
    self->selected = gtk_bitset_new_empty();
    self->bound = g_hash_table_new(NULL, NULL);
}
