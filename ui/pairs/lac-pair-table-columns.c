/* The table's columns, their cells, and the menus that choose and sort them. */
#include "common/compat.h"
#include "common/settings.h"
#include "pairs/lac-pair-table-private.h"
#include "query/pairs/row.h"

#include <glib/gi18n-lib.h>

#define NAME_KEY "lac-column-name"

typedef struct {
    LacPairTable *table;
    LacColumn column;
} Cells;

static gboolean is_number(LacColumn column)
{
    return column.kind == LAC_COLUMN_SCORE || column.kind == LAC_COLUMN_FREQUENCY;
}

static GtkWidget *make_cell(gpointer data)
{
    const Cells *cells = data;
    GtkInscription *cell = GTK_INSCRIPTION(lac_text_cell_new());

    gtk_inscription_set_min_chars(cell, is_number(cells->column) ? 7 : 10);
    gtk_inscription_set_xalign(cell, is_number(cells->column) ? 1 : 0);
    return GTK_WIDGET(cell);
}

static const char *cell_text(LacPairTable *self, const LacPair *pair, LacColumn column)
{
    const char *text = lac_row_cell(self->snapshot, pair, column, self->buffer);

    if (*text == '\0')
        return text;
    switch (column.kind) {
    case LAC_COLUMN_STATUS:
        return lac_status_label(pair->status);
    case LAC_COLUMN_SCORE:
        g_string_printf(self->buffer, "%'g", pair->score);
        return self->buffer->str;
    case LAC_COLUMN_FREQUENCY:
        g_string_printf(self->buffer, "%'" G_GUINT64_FORMAT,
                        lac_row_frequency(self->snapshot, pair));
        return self->buffer->str;
    default:
        return text;
    }
}

static void fill_cell(GtkWidget *cell, guint position, gpointer data)
{
    const Cells *cells = data;
    LacPairTable *self = cells->table;
    LacPair pair;

    if (!lac_row_read(self->snapshot, self->direction, g_array_index(self->rows, guint32, position),
                      &pair))
        return;
    lac_text_cell_set(cell, cell_text(self, &pair, cells->column));
    if (cells->column.kind == LAC_COLUMN_STATUS &&
        !gtk_widget_has_css_class(cell, lac_status_name(pair.status)))
        gtk_widget_set_css_classes(cell, (const char *[]){lac_status_name(pair.status), NULL});
}

static const char *name_of(gpointer object)
{
    return g_object_get_data(object, NAME_KEY);
}

/* The view holds its columns, so the result needs no reference. */
static GtkColumnViewColumn *column_at(LacPairTable *self, guint position)
{
    g_autoptr(GObject) column =
        g_list_model_get_item(gtk_column_view_get_columns(self->view), position);

    return (GtkColumnViewColumn *)column;
}

static GtkColumnViewColumn *find_column(LacPairTable *self, const char *name)
{
    GtkColumnViewColumn *column;

    for (guint i = 0; (column = column_at(self, i)) != NULL; i++) {
        if (g_str_equal(name_of(column), name))
            break;
    }
    return column;
}

static GtkColumnViewColumn *new_column(LacPairTable *self, const char *name)
{
    GtkColumnViewColumn *column = gtk_column_view_column_new(NULL, NULL);
    g_autoptr(GtkListItemFactory) factory = NULL;
    Cells *cells = g_new(Cells, 1);

    g_object_set_data_full(G_OBJECT(column), NAME_KEY, g_strdup(name), g_free);
    g_object_set_data_full(G_OBJECT(column), "lac-cells", cells, g_free);
    *cells = (Cells){self, lac_column_parse(name_of(column))};
    factory = lac_rows_new_factory(self->model, make_cell, fill_cell, cells);
    g_object_set(column, "factory", factory, "resizable", TRUE, "header-menu", self->menu, "expand",
                 lac_column_is_side(cells->column) || cells->column.kind == LAC_COLUMN_NOTE, NULL);
    lac_column_make_sortable(column);
    return column;
}

static char *title_of(LacPairTable *self, const char *name)
{
    LacColumn column = lac_column_parse(name);

    if (!lac_column_is_side(column))
        return g_strdup(lac_column_label(column));
    return lac_session_language_name(self->session, column.kind == LAC_COLUMN_SOURCE
                                                        ? self->direction.from
                                                        : self->direction.to);
}

/* Menus take an underscore for a mnemonic. */
static void append_item(LacPairTable *self, GMenu *menu, const char *name, const char *action,
                        GVariant *target)
{
    g_autofree char *title = title_of(self, name);
    g_autoptr(GString) label = g_string_new(title);
    g_autoptr(GMenuItem) item = NULL;

    g_string_replace(label, "_", "__", 0);
    item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(item, action, target);
    g_menu_append_item(menu, item);
}

static void toggle_column(GSimpleAction *action, GVariant *shown, gpointer unused)
{
    g_auto(GStrv) before = g_settings_get_strv(lac_settings(), "columns");
    g_autoptr(GPtrArray) after = g_ptr_array_new();
    g_autofree char *name = g_strdup(name_of(action));

    for (char **other = before; *other != NULL; other++) {
        if (!g_str_equal(*other, name))
            g_ptr_array_add(after, *other);
    }
    if (g_variant_get_boolean(shown))
        g_ptr_array_add(after, name);
    g_ptr_array_add(after, NULL);
    g_settings_set_strv(lac_settings(), "columns", (const char *const *)after->pdata);
}

static void offer_column(LacPairTable *self, GMenu *menu, const char *name, gboolean shown)
{
    g_autofree char *full =
        g_strdup_printf("table.show-%d", g_menu_model_get_n_items(G_MENU_MODEL(menu)));
    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful(full + strlen("table."), NULL, g_variant_new_boolean(shown));

    g_object_set_data_full(G_OBJECT(action), NAME_KEY, g_strdup(name), g_free);
    g_signal_connect(action, "change-state", G_CALLBACK(toggle_column), NULL);
    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(action));
    append_item(self, menu, name, full, NULL);
}

static void show_columns(LacPairTable *self, GPtrArray *names)
{
    GtkColumnViewColumn *column;

    for (guint i = 0; (column = column_at(self, i)) != NULL;) {
        if (g_ptr_array_find_with_equal_func(names, name_of(column), g_str_equal, NULL))
            i++;
        else
            gtk_column_view_remove_column(self->view, column);
    }
    for (guint i = 0; i < names->len; i++) {
        g_autofree char *title = title_of(self, names->pdata[i]);

        if (find_column(self, names->pdata[i]) == NULL) {
            g_autoptr(GtkColumnViewColumn) added = new_column(self, names->pdata[i]);

            gtk_column_view_insert_column(self->view, i, added);
        }
        gtk_column_view_column_set_title(find_column(self, names->pdata[i]), title);
    }
}

static void fill_menu(LacPairTable *self, GPtrArray *offered, GPtrArray *shown)
{
    g_autoptr(GMenu) columns = g_menu_new();
    g_autoptr(GMenu) sorting = g_menu_new();
    g_autoptr(GMenu) reversal = g_menu_new();

    for (guint i = 0; i < offered->len; i++)
        offer_column(self, columns, offered->pdata[i],
                     g_ptr_array_find(shown, offered->pdata[i], NULL));
    g_menu_append(sorting, _("Order of Adding"), "table.sort::");
    for (guint i = 0; i < shown->len; i++)
        append_item(self, sorting, shown->pdata[i], "table.sort",
                    g_variant_new_string(shown->pdata[i]));
    g_menu_append(reversal, _("_Reversed"), "table.descending");
    g_menu_append_section(sorting, NULL, G_MENU_MODEL(reversal));

    g_menu_remove_all(self->menu);
    g_menu_append_submenu(self->menu, _("S_ort By"), G_MENU_MODEL(sorting));
    if (offered->len > 0)
        g_menu_append_submenu(self->menu, _("Co_lumns"), G_MENU_MODEL(columns));
}

static void sort_by(LacPairTable *self, const char *name, gboolean descending);

/* Only once there are rows, since a first sort can take seconds. */
static void restore_order(LacPairTable *self)
{
    g_autofree char *name = lac_recall(self->session, "pairs-sort");
    g_autofree char *order = lac_recall(self->session, "pairs-order");

    if (find_column(self, name) != NULL)
        sort_by(self, name, g_str_equal(order, "descending"));
}

void lac_pair_table_update_columns(LacPairTable *self)
{
    g_auto(GStrv) chosen = g_settings_get_strv(lac_settings(), "columns");
    g_autoptr(GPtrArray) offered = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) shown = g_ptr_array_new();
    g_autoptr(GString) layout = g_string_new(NULL);
    gboolean bilingual = self->direction.to != LAC_NONE;
    gboolean is_first = name_of(self->menu) == NULL;

    if (self->snapshot == NULL)
        return;
    for (guint kind = LAC_COLUMN_STATUS; bilingual && kind < LAC_COLUMN_FIELD; kind++)
        g_ptr_array_add(offered, g_strdup(lac_column_name(kind)));
    for (char **field = self->fields; *field != NULL; field++)
        g_ptr_array_add(offered, g_strconcat(LAC_FIELD_PREFIX, *field, NULL));

    g_ptr_array_add(shown, (gpointer)lac_column_name(LAC_COLUMN_SOURCE));
    g_ptr_array_add(
        shown, (gpointer)lac_column_name(bilingual ? LAC_COLUMN_TARGET : LAC_COLUMN_FREQUENCY));
    for (guint i = 0; i < offered->len; i++) {
        if (g_strv_contains((const char *const *)chosen, offered->pdata[i]))
            g_ptr_array_add(shown, offered->pdata[i]);
        g_string_append_printf(layout, "%s\n", (char *)offered->pdata[i]);
    }
    for (guint i = 0; i < shown->len; i++) {
        g_autofree char *title = title_of(self, shown->pdata[i]);

        g_string_append_printf(layout, "%s\n", title);
    }

    /* Every edit comes here, and GTK is slow to build menus. */
    if (g_strcmp0(layout->str, name_of(self->menu)) == 0)
        return;
    g_object_set_data_full(G_OBJECT(self->menu), NAME_KEY, g_strdup(layout->str), g_free);
    show_columns(self, shown);
    fill_menu(self, offered, shown);
    if (is_first)
        restore_order(self);
}

static GSimpleAction *action_named(LacPairTable *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), name));
}

static void sorting_changed(LacPairTable *self)
{
    GtkColumnViewColumn *column = lac_column_view_sorted_by(self->view, &self->descending);

    g_free(self->sort);
    self->sort = column != NULL ? g_strdup(name_of(column)) : NULL;
    g_simple_action_set_state(action_named(self, "sort"),
                              g_variant_new_string(column != NULL ? self->sort : ""));
    g_simple_action_set_state(action_named(self, "descending"),
                              g_variant_new_boolean(self->descending));
    g_simple_action_set_enabled(action_named(self, "descending"), column != NULL);
    lac_remember(self->session, "pairs-sort", column != NULL ? self->sort : "");
    lac_remember(self->session, "pairs-order", self->descending ? "descending" : "");
    self->rearranged = TRUE;
    lac_pair_table_relist(self);
}

/* Clearing first takes the arrow off the earlier column. */
static void sort_by(LacPairTable *self, const char *name, gboolean descending)
{
    GtkColumnViewColumn *column = find_column(self, name);
    GtkSorter *sorter = gtk_column_view_get_sorter(self->view);

    g_signal_handlers_block_by_func(sorter, sorting_changed, self);
    gtk_column_view_sort_by_column(self->view, NULL, GTK_SORT_ASCENDING);
    gtk_column_view_sort_by_column(self->view, column,
                                   descending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
    g_signal_handlers_unblock_by_func(sorter, sorting_changed, self);
    sorting_changed(self);
}

static void choose_sort(GSimpleAction *action, GVariant *name, gpointer self)
{
    sort_by(self, g_variant_get_string(name, NULL), FALSE);
}

static void choose_descending(GSimpleAction *action, GVariant *descending, gpointer self)
{
    sort_by(self, LAC_PAIR_TABLE(self)->sort, g_variant_get_boolean(descending));
}

void lac_pair_table_init_columns(LacPairTable *self)
{
    static const GActionEntry actions[] = {
        {"sort", NULL, "s", "''", choose_sort},
        {"descending", NULL, NULL, "false", choose_descending},
    };

    self->menu = g_menu_new();
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                    self);
    g_simple_action_set_enabled(action_named(self, "descending"), FALSE);
    g_signal_connect_swapped(gtk_column_view_get_sorter(self->view), "changed",
                             G_CALLBACK(sorting_changed), self);
    g_signal_connect_object(lac_settings(), "changed::columns",
                            G_CALLBACK(lac_pair_table_update_columns), self, G_CONNECT_SWAPPED);
}
