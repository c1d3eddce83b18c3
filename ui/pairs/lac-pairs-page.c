#include "pairs/lac-pairs-page.h"

#include "common/compat.h"
#include "common/settings.h"
#include "pairs/changes.h"
#include "pairs/lac-bulk-dialog.h"
#include "pairs/lac-pair-editor.h"
#include "pairs/lac-pair-table.h"
#include "query/pairs/listing.h"

#include <glib/gi18n-lib.h>

/* The items of the list beside the filter: all pairs, those of each status, and the unpaired. */
#define KIND_ALL 0
#define KIND_UNPAIRED (LAC_N_STATUSES + 1)

struct _LacPairsPage {
    LacPage parent_instance;
    GtkEditable *filter;
    GtkDropDown *kind;
    GtkToggleButton *show_editor;
    GMenu *page_menu, *row_menu;
    GtkStack *states, *panes;
    LacPairTable *table;
    AdwStatusPage *nothing, *several;
    GtkLabel *count;
    LacPairEditor *adder, *editor;
    GtkWidget *add;

    LacRunner *copier;
};

G_DEFINE_FINAL_TYPE(LacPairsPage, lac_pairs_page, LAC_TYPE_PAGE)

static LacSession *session_of(gpointer self)
{
    return lac_page_get_session(self);
}

static gboolean is_bilingual(LacPairsPage *self)
{
    return lac_session_get_direction(session_of(self)).to != LAC_NONE;
}

static guint chosen_kinds(LacPairsPage *self)
{
    guint kind = gtk_drop_down_get_selected(self->kind);

    if (kind == KIND_UNPAIRED || !is_bilingual(self))
        return LAC_ROWS_UNPAIRED;
    return kind == KIND_ALL ? LAC_ROWS_PAIRS : LAC_ROWS_WITH(kind - 1);
}

static gboolean is_filtered(LacPairsPage *self)
{
    return *gtk_editable_get_text(self->filter) != '\0' ||
           (is_bilingual(self) && chosen_kinds(self) != LAC_ROWS_PAIRS);
}

static void list_rows(LacPairsPage *self)
{
    if (session_of(self) != NULL)
        lac_pair_table_list(self->table, gtk_editable_get_text(self->filter), chosen_kinds(self));
}

static void update_actions(LacPairsPage *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean writable = lac_session_is_writable(session_of(self));
    gboolean pairs = chosen_kinds(self) != LAC_ROWS_UNPAIRED;
    guint n_selected = lac_pair_table_count_selected(self->table);
    gboolean can_change = writable && n_selected > 0;

    gtk_widget_action_set_enabled(widget, "pairs.copy", n_selected > 0);
    gtk_widget_action_set_enabled(widget, "pairs.paste", writable);
    gtk_widget_action_set_enabled(widget, "pairs.replace", writable);
    gtk_widget_action_set_enabled(widget, "pairs.purge", writable && is_bilingual(self));
    gtk_widget_action_set_enabled(widget, "pairs.remove", can_change);
    gtk_widget_action_set_enabled(widget, "pairs.split", can_change);
    gtk_widget_action_set_enabled(widget, "pairs.swap", can_change && is_bilingual(self));
    gtk_widget_action_set_enabled(widget, "pairs.set-status", can_change && pairs);
    gtk_widget_action_set_enabled(widget, "pairs.set-field", can_change && pairs);
    gtk_widget_action_set_enabled(widget, "pairs.merge", writable && n_selected > 1);
}

static void rows_listed(LacPairsPage *self, const char *refusal)
{
    guint count = lac_pair_table_get_rows(self->table)->len;
    g_autofree char *markup = g_markup_escape_text(
        refusal != NULL ? refusal : _("Try a shorter text, or a pattern such as mon*"), -1);
    g_autofree char *label =
        g_strdup_printf(chosen_kinds(self) == LAC_ROWS_UNPAIRED
                            ? ngettext("%'u expression", "%'u expressions", count)
                            : ngettext("%'u pair", "%'u pairs", count),
                        count);

    gtk_label_set_text(self->count, label);
    if (count == 0)
        adw_status_page_set_description(
            self->nothing, *gtk_editable_get_text(self->filter) != '\0' ? markup : NULL);
    gtk_stack_set_visible_child_name(self->states, count > 0           ? "table"
                                                   : is_filtered(self) ? "nothing"
                                                                       : "empty");
}

/* The editor */

static void write_edits(LacPairsPage *self)
{
    lac_pair_editor_write(self->editor, TRUE);
}

static gboolean window_closes(LacPairsPage *self)
{
    lac_pair_editor_hand_in(self->editor);
    return GDK_EVENT_PROPAGATE;
}

static void selection_changed(LacPairsPage *self)
{
    guint count = lac_pair_table_count_selected(self->table);
    g_autoptr(GArray) rows = count == 1 ? lac_pair_table_copy_selected(self->table) : NULL;
    guint32 row = rows != NULL ? g_array_index(rows, guint32, 0) : LAC_NONE;

    update_actions(self);

    lac_pair_editor_show(self->editor,
                         gtk_toggle_button_get_active(self->show_editor) ? row : LAC_NONE);
    if (count > 1) {
        g_autofree char *title =
            g_strdup_printf(ngettext("%'u Row Selected", "%'u Rows Selected", count), count);

        adw_status_page_set_title(self->several, title);
    }
    gtk_stack_set_visible_child_name(self->panes, count == 0   ? "new"
                                                  : count == 1 ? "one"
                                                               : "several");
}

static void edit_selected(LacPairsPage *self)
{
    gtk_toggle_button_set_active(self->show_editor, TRUE);
    lac_pair_editor_focus(self->editor);
}

static void editor_activated(LacPairsPage *self)
{
    write_edits(self);
    lac_pair_table_enter(self->table);
}

/* A pair that was merged into another, or an expression that got a pair, is another row now. */
static void edits_written(LacPairsPage *self, guint row)
{
    if (row != lac_pair_editor_get_row(self->editor))
        lac_pair_table_reveal(self->table, row, TRUE);
}

static void adder_changed(LacPairsPage *self)
{
    gtk_widget_set_sensitive(self->add, lac_pair_editor_is_changed(self->adder));
}

static void add_pair(LacPairsPage *self)
{
    lac_pair_editor_write(self->adder, FALSE);
}

static void pair_added(LacPairsPage *self, guint row)
{
    lac_pair_editor_start(self->adder, NULL, NULL);
    lac_pair_editor_focus(self->adder);
    lac_pair_table_reveal(self->table, row, FALSE);
}

void lac_pairs_page_start_pair(LacPairsPage *self)
{
    lac_pair_table_unselect(self->table);
    gtk_toggle_button_set_active(self->show_editor, TRUE);
    lac_pair_editor_focus(self->adder);
}

/* The filter */

static void clear_filter(LacPairsPage *self)
{
    gtk_editable_set_text(self->filter, "");
    gtk_drop_down_set_selected(self->kind, KIND_ALL);
}

static void enter_table(LacPairsPage *self)
{
    lac_pair_table_enter(self->table);
}

static gboolean filter_key_pressed(LacPairsPage *self, guint key)
{
    if (key == GDK_KEY_Down)
        enter_table(self);
    return key == GDK_KEY_Down;
}

static void focus_entry(LacPage *page)
{
    gtk_widget_grab_focus(GTK_WIDGET(LAC_PAIRS_PAGE(page)->filter));
    gtk_editable_select_region(LAC_PAIRS_PAGE(page)->filter, 0, -1);
}

static void open_filter(LacPage *page, const char *text, const char *other)
{
    gtk_drop_down_set_selected(LAC_PAIRS_PAGE(page)->kind, KIND_ALL);
    gtk_editable_set_text(LAC_PAIRS_PAGE(page)->filter, text);
}

void lac_pairs_page_show_pair(LacPairsPage *self, guint32 pair)
{
    clear_filter(self);
    list_rows(self);
    lac_pair_table_reveal(self->table, pair, TRUE);
}

GArray *lac_pairs_page_get_filtered(LacPairsPage *self)
{
    return is_filtered(self) && chosen_kinds(self) != LAC_ROWS_UNPAIRED
               ? lac_pair_table_get_rows(self->table)
               : NULL;
}

/* Commands on rows */

static void change_selected(GtkWidget *widget, LacBulk bulk)
{
    g_autoptr(GArray) rows = lac_pair_table_copy_selected(LAC_PAIRS_PAGE(widget)->table);

    write_edits(LAC_PAIRS_PAGE(widget));
    lac_change_rows(session_of(widget), &bulk, rows);
}

static void remove_rows(GtkWidget *widget, const char *action, GVariant *parameter)
{
    change_selected(widget, (LacBulk){LAC_BULK_REMOVE});
}

static void swap_rows(GtkWidget *widget, const char *action, GVariant *parameter)
{
    change_selected(widget, (LacBulk){LAC_BULK_SWAP});
}

static void set_status(GtkWidget *widget, const char *action, GVariant *status)
{
    change_selected(
        widget,
        (LacBulk){LAC_BULK_SET, {LAC_COLUMN_STATUS}, .text = g_variant_get_string(status, NULL)});
}

static void ask_for_change(GtkWidget *widget, const char *name, GVariant *parameter)
{
    LacPairTable *table = LAC_PAIRS_PAGE(widget)->table;
    LacBulkAction action = g_str_equal(name, "pairs.replace") ? LAC_BULK_REPLACE
                           : g_str_equal(name, "pairs.split") ? LAC_BULK_SPLIT
                           : g_str_equal(name, "pairs.merge") ? LAC_BULK_MERGE
                                                              : LAC_BULK_SET;
    /* One selected row is only where the cursor is, and no limit to a search. */
    gboolean selected = action != LAC_BULK_REPLACE || lac_pair_table_count_selected(table) > 1;
    g_autoptr(GArray) rows = selected ? lac_pair_table_copy_selected(table)
                                      : g_array_ref(lac_pair_table_get_rows(table));

    lac_present_dialog(widget, lac_bulk_dialog_new(session_of(widget), action, rows, selected,
                                                   lac_pair_table_get_fields(table)));
}

static void purge(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_purge_unpaired(session_of(widget));
}

static void copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autoptr(GArray) rows = lac_pair_table_copy_selected(LAC_PAIRS_PAGE(widget)->table);

    lac_copy_rows(session_of(widget), LAC_PAIRS_PAGE(widget)->copier, rows);
}

static void paste(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_paste_rows(session_of(widget), gtk_widget_get_clipboard(widget));
}

static gboolean toggle_editor(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    GtkToggleButton *button = LAC_PAIRS_PAGE(widget)->show_editor;

    gtk_toggle_button_set_active(button, !gtk_toggle_button_get_active(button));
    return TRUE;
}

static gboolean go_back(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    LacPairsPage *self = LAC_PAIRS_PAGE(widget);
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));

    if (gtk_widget_is_ancestor(focus, GTK_WIDGET(self->editor))) {
        lac_pair_editor_revert(self->editor);
        enter_table(self);
    } else {
        focus_entry(LAC_PAGE(self));
    }
    return TRUE;
}

/* The page's life */

static void refresh(LacPage *page)
{
    LacPairsPage *self = LAC_PAIRS_PAGE(page);

    gtk_widget_set_visible(GTK_WIDGET(self->kind), is_bilingual(self));
    lac_pair_editor_show(self->adder, LAC_NONE);
    list_rows(self);
}

static void leave(LacPage *page)
{
    LacPairsPage *self = LAC_PAIRS_PAGE(page);
    g_autofree char *kind = g_strdup_printf("%u", gtk_drop_down_get_selected(self->kind));

    lac_remember(session_of(self), "pairs-filter", gtk_editable_get_text(self->filter));
    lac_remember(session_of(self), "pairs-kind", kind);
}

static void restore(LacPairsPage *self)
{
    g_autofree char *filter = lac_recall(session_of(self), "pairs-filter");
    g_autofree char *kind = lac_recall(session_of(self), "pairs-kind");
    guint64 number = KIND_ALL;

    if (*filter != '\0')
        gtk_editable_set_text(self->filter, filter);
    if (g_ascii_string_to_unsigned(kind, 10, KIND_ALL, KIND_UNPAIRED, &number, NULL))
        gtk_drop_down_set_selected(self->kind, number);
}

static void lac_pairs_page_root(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lac_pairs_page_parent_class)->root(widget);
    g_signal_connect_object(gtk_widget_get_root(widget), "close-request", G_CALLBACK(window_closes),
                            widget, G_CONNECT_SWAPPED);
}

static void lac_pairs_page_constructed(GObject *object)
{
    LacPairsPage *self = LAC_PAIRS_PAGE(object);
    LacSession *session = session_of(self);
    LacSnapshot *snapshot = lac_session_get_snapshot(session);

    G_OBJECT_CLASS(lac_pairs_page_parent_class)->constructed(object);
    lac_pair_table_set_up(self->table, session, G_MENU_MODEL(self->row_menu));
    lac_pair_editor_set_session(self->adder, session);
    lac_pair_editor_set_session(self->editor, session);
    g_settings_bind(lac_settings(), "show-editor", self->show_editor, "active",
                    G_SETTINGS_BIND_DEFAULT);
    g_signal_connect_object(session, "selected-rows", G_CALLBACK(lac_pair_table_copy_selected),
                            self->table, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->show_editor, "toggled", G_CALLBACK(selection_changed), self);
    restore(self);
    if (lac_snapshot_n_pairs(snapshot) == 0 && lac_snapshot_expression_limit(snapshot) > 0)
        gtk_drop_down_set_selected(self->kind, KIND_UNPAIRED);
    update_actions(self);
}

static void lac_pairs_page_class_init(LacPairsPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->constructed = lac_pairs_page_constructed;
    widget->root = lac_pairs_page_root;
    LAC_PAGE_CLASS(class)->refresh = refresh;
    LAC_PAGE_CLASS(class)->open = open_filter;
    LAC_PAGE_CLASS(class)->leave = leave;
    LAC_PAGE_CLASS(class)->focus_entry = focus_entry;

    g_type_ensure(LAC_TYPE_PAIR_EDITOR);
    g_type_ensure(LAC_TYPE_PAIR_TABLE);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("pairs/lac-pairs-page.ui"));
    gtk_widget_class_bind_template_child(widget, LacPairsPage, filter);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, kind);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, show_editor);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, page_menu);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, row_menu);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, states);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, panes);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, table);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, nothing);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, several);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, count);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, adder);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, editor);
    gtk_widget_class_bind_template_child(widget, LacPairsPage, add);
    gtk_widget_class_bind_template_callback(widget, list_rows);
    gtk_widget_class_bind_template_callback(widget, rows_listed);
    gtk_widget_class_bind_template_callback(widget, selection_changed);
    gtk_widget_class_bind_template_callback(widget, edit_selected);
    gtk_widget_class_bind_template_callback(widget, write_edits);
    gtk_widget_class_bind_template_callback(widget, editor_activated);
    gtk_widget_class_bind_template_callback(widget, edits_written);
    gtk_widget_class_bind_template_callback(widget, adder_changed);
    gtk_widget_class_bind_template_callback(widget, add_pair);
    gtk_widget_class_bind_template_callback(widget, pair_added);
    gtk_widget_class_bind_template_callback(widget, clear_filter);
    gtk_widget_class_bind_template_callback(widget, enter_table);
    gtk_widget_class_bind_template_callback(widget, filter_key_pressed);

    gtk_widget_class_install_action(widget, "pairs.remove", NULL, remove_rows);
    gtk_widget_class_install_action(widget, "pairs.swap", NULL, swap_rows);
    gtk_widget_class_install_action(widget, "pairs.set-status", "s", set_status);
    gtk_widget_class_install_action(widget, "pairs.set-field", NULL, ask_for_change);
    gtk_widget_class_install_action(widget, "pairs.replace", NULL, ask_for_change);
    gtk_widget_class_install_action(widget, "pairs.split", NULL, ask_for_change);
    gtk_widget_class_install_action(widget, "pairs.merge", NULL, ask_for_change);
    gtk_widget_class_install_action(widget, "pairs.purge", NULL, purge);
    gtk_widget_class_install_action(widget, "pairs.copy", NULL, copy);
    gtk_widget_class_install_action(widget, "pairs.paste", NULL, paste);
    gtk_widget_class_add_binding(widget, GDK_KEY_F9, 0, toggle_editor, NULL);
    gtk_widget_class_add_binding(widget, GDK_KEY_Escape, 0, go_back, NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_h, GDK_CONTROL_MASK, "pairs.replace", NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_v, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                        "pairs.paste", NULL);
    for (guint status = 0; status < LAC_N_STATUSES; status++)
        gtk_widget_class_add_binding_action(widget, GDK_KEY_1 + status, GDK_CONTROL_MASK,
                                            "pairs.set-status", "s", lac_status_name(status));
}

static void lac_pairs_page_init(LacPairsPage *self)
{
    g_autoptr(GtkStringList) kinds = gtk_string_list_new((const char *[]){_("All Pairs"), NULL});

    self->copier = lac_runner_new(self);
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint status = 0; status < LAC_N_STATUSES; status++)
        gtk_string_list_append(kinds, lac_status_label(status));
    gtk_string_list_append(kinds, _("Without a Pair"));
    gtk_drop_down_set_model(self->kind, G_LIST_MODEL(kinds));

    gtk_widget_insert_action_group(GTK_WIDGET(self), "table",
                                   lac_pair_table_get_actions(self->table));
    g_menu_prepend_section(self->page_menu, NULL, lac_pair_table_get_menu(self->table));
    g_menu_append_section(self->page_menu, NULL, G_MENU_MODEL(self->row_menu));
}
