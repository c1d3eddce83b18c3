#include "pairs/lac-pair-table-private.h"

#include "query/pairs/listing.h"

#define MAX_FIELDS 40

G_DEFINE_FINAL_TYPE(LacPairTable, lac_pair_table, ADW_TYPE_BIN)

enum {
    LISTED,
    SELECTION_CHANGED,
    ACTIVATED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    char *query, *sort;
    guint kinds;
    gboolean descending;
    gboolean needs_fields;
    guint32 wanted;
    GArray *old_rows;
    GtkBitset *old_selected;

    GArray *rows;
    GtkBitset *selected;
    guint wanted_position;
    GStrv fields;
} Listing;

static void listing_free(gpointer data)
{
    Listing *listing = data;

    lac_snapshot_unref(listing->snapshot);
    g_free(listing->query);
    g_free(listing->sort);
    g_array_unref(listing->old_rows);
    gtk_bitset_unref(listing->old_selected);
    g_clear_pointer(&listing->rows, g_array_unref);
    g_clear_pointer(&listing->selected, gtk_bitset_unref);
    g_strfreev(listing->fields);
    g_free(listing);
}

static GArray *rows_at(GArray *rows, const GtkBitset *positions)
{
    guint count = gtk_bitset_get_size(positions), position = 0;
    GtkBitsetIter iter;
    GArray *chosen;

    if (count == rows->len)
        return g_array_ref(rows);
    chosen = g_array_sized_new(FALSE, FALSE, sizeof(guint32), count);
    for (gboolean more = gtk_bitset_iter_init_first(&iter, positions, &position); more;
         more = gtk_bitset_iter_next(&iter, &position))
        g_array_append_val(chosen, g_array_index(rows, guint32, position));
    return chosen;
}

/* Returns the positions in @rows of those that are at @positions in @old_rows. */
static GtkBitset *carry_selection(GArray *old_rows, const GtkBitset *positions, const GArray *rows)
{
    g_autoptr(GArray) chosen = rows_at(old_rows, positions);
    g_autoptr(GtkBitset) ids = gtk_bitset_new_empty();
    GtkBitset *carried = gtk_bitset_new_empty();
    guint least, most;

    for (guint i = 0; i < chosen->len; i++)
        gtk_bitset_add(ids, g_array_index(chosen, guint32, i));
    least = gtk_bitset_get_minimum(ids);
    most = gtk_bitset_get_maximum(ids);
    for (guint i = 0; chosen->len > 0 && i < rows->len; i++) {
        guint32 row = g_array_index(rows, guint32, i);

        if (row >= least && row <= most && gtk_bitset_contains(ids, row))
            gtk_bitset_add(carried, i);
    }
    return carried;
}

static gboolean listing_run(gpointer data, LacProgress *progress, GError **error)
{
    Listing *listing = data;
    GArray *rows = listing->rows = lac_list_rows(listing->snapshot, listing->direction,
                                                 listing->query, listing->kinds, progress, error);

    if (rows == NULL ||
        (listing->sort != NULL &&
         !lac_sort_rows(listing->snapshot, listing->direction, rows,
                        lac_column_parse(listing->sort), listing->descending, progress, error)))
        return FALSE;
    if (listing->needs_fields)
        listing->fields = lac_field_names(listing->snapshot, MAX_FIELDS);
    listing->selected = carry_selection(listing->old_rows, listing->old_selected, rows);
    for (guint i = 0; listing->wanted != LAC_NONE && i < rows->len; i++) {
        if (g_array_index(rows, guint32, i) == listing->wanted)
            listing->wanted_position = i;
    }
    return TRUE;
}

static void select_only(GtkBitset *selected, guint position)
{
    gtk_bitset_remove_all(selected);
    gtk_bitset_add(selected, position);
}

/* Settles listing->selected, and returns the position to scroll to, or LAC_NONE. */
static guint settle_selection(LacPairTable *self, Listing *listing)
{
    const GtkBitset *now = lac_rows_get_selected(self->model);

    if (self->rows != listing->old_rows || !gtk_bitset_equals(now, listing->old_selected)) {
        gtk_bitset_unref(listing->selected);
        listing->selected = carry_selection(self->rows, now, listing->rows);
    }
    if (listing->wanted == self->wanted)
        self->wanted = LAC_NONE;
    if (listing->wanted_position != LAC_NONE) {
        if (self->select_wanted)
            select_only(listing->selected, listing->wanted_position);
        return listing->wanted_position;
    }
    if (self->rearranged)
        return 0;

    /* The keyboard carries on from where rows were removed. */
    if (gtk_bitset_is_empty(listing->selected) && !gtk_bitset_is_empty(now) &&
        listing->rows->len > 0)
        select_only(listing->selected, MIN(gtk_bitset_get_minimum(now), listing->rows->len - 1));
    return LAC_NONE;
}

static void selection_changed(LacPairTable *self)
{
    g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

static void listing_done(gpointer table, gpointer data, const GError *error)
{
    LacPairTable *self = table;
    Listing *listing = data;
    guint position;

    if (g_error_matches(error, LAC_ERROR, LAC_ERROR_CANCELLED) && self->sort != NULL) {
        gtk_column_view_sort_by_column(self->view, NULL, GTK_SORT_ASCENDING);
        return;
    }
    if (error != NULL) {
        g_clear_pointer(&listing->rows, g_array_unref);
        listing->rows = g_array_new(FALSE, FALSE, sizeof(guint32));
        listing->selected = gtk_bitset_new_empty();
    }
    position = settle_selection(self, listing);
    self->rearranged = FALSE;

    g_clear_pointer(&self->snapshot, lac_snapshot_unref);
    self->snapshot = lac_snapshot_ref(listing->snapshot);
    self->direction = listing->direction;
    g_array_unref(self->rows);
    self->rows = g_steal_pointer(&listing->rows);
    if (listing->fields != NULL) {
        g_strfreev(self->fields);
        self->fields = g_steal_pointer(&listing->fields);
    }

    g_signal_handlers_block_by_func(self->model, selection_changed, self);
    lac_rows_set_count(self->model, self->rows->len);
    lac_rows_set_selected(self->model, listing->selected);
    g_signal_handlers_unblock_by_func(self->model, selection_changed, self);
    if (listing->needs_fields)
        lac_pair_table_update_columns(self);
    g_signal_emit(self, signals[LISTED], 0, error != NULL ? error->message : NULL);
    if (position != LAC_NONE)
        lac_rows_scroll_to(self->model, GTK_WIDGET(self->view), position, FALSE);
    selection_changed(self);
}

void lac_pair_table_relist(LacPairTable *self)
{
    static const LacJobKind job = {listing_run, listing_done, listing_free};
    LacSnapshot *snapshot = lac_session_get_snapshot(self->session);
    LacDirection direction = lac_session_get_direction(self->session);
    Listing listing = {
        .snapshot = lac_snapshot_ref(snapshot),
        .direction = direction,
        .query = g_strdup(self->query),
        .sort = g_strdup(self->sort),
        .kinds = self->kinds,
        .descending = self->descending,
        .needs_fields = snapshot != self->snapshot || direction.from != self->direction.from ||
                        direction.to != self->direction.to,
        .wanted = self->wanted,
        .old_rows = g_array_ref(self->rows),
        .old_selected = gtk_bitset_copy(lac_rows_get_selected(self->model)),
        .wanted_position = LAC_NONE,
    };

    lac_runner_follow(self->runner, &job, g_memdup2(&listing, sizeof listing));
}

void lac_pair_table_list(LacPairTable *self, const char *query, guint kinds)
{
    self->rearranged |= kinds != self->kinds || g_strcmp0(query, self->query) != 0;
    g_free(self->query);
    self->query = g_strdup(query);
    self->kinds = kinds;
    lac_pair_table_relist(self);
}

void lac_pair_table_reveal(LacPairTable *self, guint32 row, gboolean select)
{
    self->wanted = row;
    self->select_wanted = select;
    lac_pair_table_relist(self);
}

GArray *lac_pair_table_get_rows(LacPairTable *self)
{
    return self->rows;
}

guint lac_pair_table_count_selected(LacPairTable *self)
{
    return gtk_bitset_get_size(lac_rows_get_selected(self->model));
}

GArray *lac_pair_table_copy_selected(LacPairTable *self)
{
    return rows_at(self->rows, lac_rows_get_selected(self->model));
}

void lac_pair_table_unselect(LacPairTable *self)
{
    g_autoptr(GtkBitset) none = gtk_bitset_new_empty();

    lac_rows_set_selected(self->model, none);
}

void lac_pair_table_enter(LacPairTable *self)
{
    if (lac_pair_table_count_selected(self) == 0)
        gtk_selection_model_select_item(GTK_SELECTION_MODEL(self->model), 0, TRUE);
    lac_rows_scroll_to(self->model, GTK_WIDGET(self->view),
                       gtk_bitset_get_minimum(lac_rows_get_selected(self->model)), TRUE);
}

const char *const *lac_pair_table_get_fields(LacPairTable *self)
{
    return (const char *const *)self->fields;
}

GMenuModel *lac_pair_table_get_menu(LacPairTable *self)
{
    return G_MENU_MODEL(self->menu);
}

GActionGroup *lac_pair_table_get_actions(LacPairTable *self)
{
    return G_ACTION_GROUP(self->actions);
}

static void show_row_menu(LacPairTable *self, double x, double y)
{
    gtk_popover_set_pointing_to(GTK_POPOVER(self->row_menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->row_menu));
}

static void right_clicked(LacPairTable *self, int n_presses, double x, double y)
{
    GtkSelectionModel *model = GTK_SELECTION_MODEL(self->model);
    guint position = lac_rows_find(self->model, gtk_widget_pick(GTK_WIDGET(self), x, y, 0));

    if (position == GTK_INVALID_LIST_POSITION)
        return;
    if (!gtk_selection_model_is_selected(model, position))
        gtk_selection_model_select_item(model, position, TRUE);
    show_row_menu(self, x, y);
}

static gboolean menu_key_pressed(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    graphene_rect_t row = GRAPHENE_RECT_INIT(0, 0, 0, 0);

    if (!gtk_widget_compute_bounds(gtk_root_get_focus(gtk_widget_get_root(widget)), widget, &row))
        return FALSE;
    show_row_menu(LAC_PAIR_TABLE(widget), row.size.width / 4, row.origin.y + row.size.height);
    return TRUE;
}

static void row_activated(LacPairTable *self)
{
    g_signal_emit(self, signals[ACTIVATED], 0);
}

void lac_pair_table_set_up(LacPairTable *self, LacSession *session, GMenuModel *row_menu)
{
    self->session = g_object_ref(session);
    lac_session_watch(session, self->runner);
    gtk_popover_menu_set_menu_model(self->row_menu, row_menu);
}

static void lac_pair_table_dispose(GObject *object)
{
    LacPairTable *self = LAC_PAIR_TABLE(object);

    if (self->row_menu != NULL) {
        g_signal_handlers_disconnect_by_data(gtk_column_view_get_sorter(self->view), self);
        g_signal_handlers_disconnect_by_data(self->model, self);
        gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->row_menu)));
    }
    G_OBJECT_CLASS(lac_pair_table_parent_class)->dispose(object);
}

static void lac_pair_table_finalize(GObject *object)
{
    LacPairTable *self = LAC_PAIR_TABLE(object);

    g_object_unref(self->model);
    g_clear_object(&self->session);
    g_free(self->query);
    g_free(self->sort);
    g_clear_pointer(&self->snapshot, lac_snapshot_unref);
    g_array_unref(self->rows);
    g_strfreev(self->fields);
    g_string_free(self->buffer, TRUE);
    g_object_unref(self->actions);
    g_object_unref(self->menu);
    G_OBJECT_CLASS(lac_pair_table_parent_class)->finalize(object);
}

static void lac_pair_table_class_init(LacPairTableClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = lac_pair_table_dispose;
    G_OBJECT_CLASS(class)->finalize = lac_pair_table_finalize;
    signals[LISTED] = g_signal_new("listed", LAC_TYPE_PAIR_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    signals[SELECTION_CHANGED] =
        g_signal_new("selection-changed", LAC_TYPE_PAIR_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                     NULL, G_TYPE_NONE, 0);
    signals[ACTIVATED] = g_signal_new("activated", LAC_TYPE_PAIR_TABLE, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 0);

    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("pairs/lac-pair-table.ui"));
    gtk_widget_class_bind_template_child(widget, LacPairTable, view);
    gtk_widget_class_bind_template_callback(widget, right_clicked);
    gtk_widget_class_bind_template_callback(widget, row_activated);
    gtk_widget_class_add_binding(widget, GDK_KEY_Menu, 0, menu_key_pressed, NULL);
    gtk_widget_class_add_binding(widget, GDK_KEY_F10, GDK_SHIFT_MASK, menu_key_pressed, NULL);
}

static void lac_pair_table_init(LacPairTable *self)
{
    self->runner = lac_runner_new(self);
    self->model = lac_rows_new(GTK_SELECTION_MULTIPLE);
    self->wanted = LAC_NONE;
    self->rows = g_array_new(FALSE, FALSE, sizeof(guint32));
    self->fields = g_new0(char *, 1);
    self->buffer = g_string_new(NULL);

    gtk_widget_init_template(GTK_WIDGET(self));
    self->row_menu = GTK_POPOVER_MENU(gtk_popover_menu_new_from_model(NULL));
    g_object_set(self->row_menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
    gtk_widget_set_parent(GTK_WIDGET(self->row_menu), GTK_WIDGET(self));
    gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(self->model));
    g_signal_connect_swapped(self->model, "selection-changed", G_CALLBACK(selection_changed), self);
    lac_pair_table_init_columns(self);
}
