#include "compare/lac-difference-list.h"

#include "common/lac-page.h"
#include "common/lac-rows.h"

#include <glib/gi18n-lib.h>

struct _LacDifferenceList {
    AdwBin parent_instance;
    GtkWidget *tabs;
    GtkCheckButton *all;
    GtkLabel *effect;
    GtkStack *states;
    GtkColumnView *table;
    GtkColumnViewColumn *ticks, *sources, *targets, *details;

    LacRows *rows;
    LacComparison *comparison;
    LacVerdict verdict;
    GtkBitset *chosen[LAC_N_VERDICTS];
    gboolean filling; /* check buttons are being set, not clicked */
};

G_DEFINE_FINAL_TYPE(LacDifferenceList, lac_difference_list, ADW_TYPE_BIN)

static guint chosen_signal;

static const char *const effects[LAC_N_VERDICTS] = {
    N_("Taking these over removes them from this lexicon."),
    N_("Taking these over adds them, with their notes and fields."),
    N_("Taking these over gives them the other status and note."),
    N_("Both have these pairs, with the same status and note."),
};

static char *tab_label(LacVerdict verdict, guint32 count)
{
    return g_strdup_printf(verdict == LAC_ONLY_HERE    ? _("Only Here (%'u)")
                           : verdict == LAC_ONLY_THERE ? _("Only There (%'u)")
                           : verdict == LAC_CHANGED    ? _("Changed (%'u)")
                                                       : _("The Same (%'u)"),
                           count);
}

static guint32 count_of(LacDifferenceList *self, LacVerdict verdict)
{
    return lac_comparison_count(self->comparison, verdict);
}

static LacComparedPair pair_at(LacDifferenceList *self, guint row)
{
    return lac_comparison_get(self->comparison, self->verdict, row);
}

static void set_check(LacDifferenceList *self, GtkCheckButton *check, gboolean active)
{
    self->filling = TRUE;
    gtk_check_button_set_active(check, active);
    self->filling = FALSE;
}

static void show_ticks(LacDifferenceList *self)
{
    guint32 count = count_of(self, self->verdict);
    guint64 ticked = gtk_bitset_get_size(self->chosen[self->verdict]);

    set_check(self, self->all, ticked > 0 && ticked == count);
    gtk_check_button_set_inconsistent(self->all, ticked > 0 && ticked < count);
    lac_rows_set_count(self->rows, count);
    g_signal_emit(self, chosen_signal, 0);
}

static void toggle_row(LacDifferenceList *self, guint row)
{
    if (self->verdict == LAC_SAME || row >= count_of(self, self->verdict))
        return;
    if (!gtk_bitset_remove(self->chosen[self->verdict], row))
        gtk_bitset_add(self->chosen[self->verdict], row);
    show_ticks(self);
}

static void tick_toggled(LacDifferenceList *self, GObject *check)
{
    if (!self->filling)
        toggle_row(self, GPOINTER_TO_UINT(g_object_get_data(check, "row")));
}

static void all_toggled(LacDifferenceList *self)
{
    if (self->filling)
        return;
    gtk_bitset_remove_all(self->chosen[self->verdict]);
    if (gtk_check_button_get_active(self->all))
        gtk_bitset_add_range(self->chosen[self->verdict], 0, count_of(self, self->verdict));
    show_ticks(self);
}

static GtkWidget *tick_new(gpointer self)
{
    GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "margin-start", 6, NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(check), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Take Over"), -1);
    g_signal_connect_object(check, "toggled", G_CALLBACK(tick_toggled), self, G_CONNECT_SWAPPED);
    return check;
}

static void fill_tick(GtkWidget *cell, guint row, gpointer data)
{
    LacDifferenceList *self = data;

    g_object_set_data(G_OBJECT(cell), "row", GUINT_TO_POINTER(row));
    set_check(self, GTK_CHECK_BUTTON(cell), gtk_bitset_contains(self->chosen[self->verdict], row));
}

static void fill_text(GtkWidget *cell, const char *text)
{
    gtk_inscription_set_text(GTK_INSCRIPTION(cell), text);
}

static void fill_source(GtkWidget *cell, guint row, gpointer self)
{
    fill_text(cell, pair_at(self, row).texts[0]);
}

static void fill_target(GtkWidget *cell, guint row, gpointer self)
{
    fill_text(cell, pair_at(self, row).texts[1]);
}

static void fill_details(GtkWidget *cell, guint row, gpointer self)
{
    LacComparedPair pair = pair_at(self, row);
    g_autofree char *text = lac_describe_details(&pair);

    fill_text(cell, text);
}

/* The tabs stand in the order of the verdicts. */
static void show_verdict(LacDifferenceList *self)
{
    GtkWidget *tab = gtk_widget_get_first_child(self->tabs);

    for (guint verdict = 0; tab != NULL; verdict++, tab = gtk_widget_get_next_sibling(tab)) {
        if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(tab)))
            self->verdict = verdict;
    }

    gboolean filled = count_of(self, self->verdict) > 0;
    gtk_label_set_text(self->effect, _(effects[self->verdict]));
    gtk_widget_set_visible(GTK_WIDGET(self->all), self->verdict != LAC_SAME);
    gtk_column_view_column_set_visible(self->ticks, self->verdict != LAC_SAME);
    gtk_stack_set_visible_child_name(self->states, filled ? "table" : "none");
    show_ticks(self);
    lac_rows_scroll_to(self->rows, GTK_WIDGET(self->table), 0, FALSE);
}

void lac_difference_list_set(LacDifferenceList *self, LacComparison *comparison)
{
    GtkWidget *tab = gtk_widget_get_first_child(self->tabs);
    GtkWidget *first_filled = NULL;

    lac_rows_set_count(self->rows, 0);
    g_clear_pointer(&self->comparison, lac_comparison_unref);
    self->comparison = lac_comparison_ref(comparison);
    for (guint verdict = 0; verdict < LAC_N_VERDICTS;
         verdict++, tab = gtk_widget_get_next_sibling(tab)) {
        g_autofree char *label = tab_label(verdict, count_of(self, verdict));

        gtk_button_set_label(GTK_BUTTON(tab), label);
        gtk_bitset_remove_all(self->chosen[verdict]);
        if (first_filled == NULL && (count_of(self, verdict) > 0 || verdict == LAC_SAME))
            first_filled = tab;
    }
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(first_filled), TRUE);
    show_verdict(self);
}

const GtkBitset *lac_difference_list_get_chosen(LacDifferenceList *self, LacVerdict verdict)
{
    return self->chosen[verdict];
}

void lac_difference_list_set_languages(LacDifferenceList *self, const char *from, const char *to)
{
    gtk_column_view_column_set_title(self->sources, from);
    gtk_column_view_column_set_title(self->targets, to);
}

static void lac_difference_list_finalize(GObject *object)
{
    LacDifferenceList *self = LAC_DIFFERENCE_LIST(object);

    for (guint verdict = 0; verdict < LAC_N_VERDICTS; verdict++)
        gtk_bitset_unref(self->chosen[verdict]);
    g_clear_pointer(&self->comparison, lac_comparison_unref);
    g_object_unref(self->rows);
    G_OBJECT_CLASS(lac_difference_list_parent_class)->finalize(object);
}

static void lac_difference_list_class_init(LacDifferenceListClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_difference_list_finalize;
    chosen_signal = g_signal_new("chosen", LAC_TYPE_DIFFERENCE_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("compare/lac-difference-list.ui"));
    gtk_widget_class_bind_template_child(widget, LacDifferenceList, tabs);
    gtk_widget_class_bind_template_child(widget, LacDifferenceList, all);
    gtk_widget_class_bind_template_child(widget, LacDifferenceList, effect);
    gtk_widget_class_bind_template_child(widget, LacDifferenceList, states);
    gtk_widget_class_bind_template_child(widget, LacDifferenceList, table);
    gtk_widget_class_bind_template_child(widget, LacDifferenceList, ticks);
    gtk_widget_class_bind_template_child(widget, LacDifferenceList, sources);
    gtk_widget_class_bind_template_child(widget, LacDifferenceList, targets);
    gtk_widget_class_bind_template_child(widget, LacDifferenceList, details);
    gtk_widget_class_bind_template_callback(widget, show_verdict);
    gtk_widget_class_bind_template_callback(widget, all_toggled);
    gtk_widget_class_bind_template_callback(widget, toggle_row);
}

static void set_cells(LacDifferenceList *self, GtkColumnViewColumn *column, LacCellNew make,
                      LacCellFill fill)
{
    g_autoptr(GtkListItemFactory) factory = lac_rows_new_factory(self->rows, make, fill, self);

    gtk_column_view_column_set_factory(column, factory);
}

static void lac_difference_list_init(LacDifferenceList *self)
{
    for (guint verdict = 0; verdict < LAC_N_VERDICTS; verdict++)
        self->chosen[verdict] = gtk_bitset_new_empty();
    self->rows = lac_rows_new(GTK_SELECTION_NONE);
    gtk_widget_init_template(GTK_WIDGET(self));
    set_cells(self, self->ticks, tick_new, fill_tick);
    set_cells(self, self->sources, NULL, fill_source);
    set_cells(self, self->targets, NULL, fill_target);
    set_cells(self, self->details, NULL, fill_details);
    gtk_column_view_set_model(self->table, GTK_SELECTION_MODEL(self->rows));
}
