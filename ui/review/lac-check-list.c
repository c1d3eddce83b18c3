#include "review/lac-check-list.h"

#include <glib/gi18n-lib.h>

#define N_GROUPS (1 + LAC_N_CHECKS)

struct _LacCheckList {
    AdwBin parent_instance;
    GtkListBox *box;
    GtkLabel *counts[N_GROUPS];
    guint chosen;
};

G_DEFINE_FINAL_TYPE(LacCheckList, lac_check_list, ADW_TYPE_BIN)

static guint chosen_signal;

static LacChecks checks_of(guint group)
{
    return group == 0 ? LAC_SAFE_CHECKS : LAC_CHECK_BIT(group - 1);
}

static gboolean is_safe(GtkListBoxRow *row)
{
    return (checks_of(gtk_list_box_row_get_index(row)) & LAC_SAFE_CHECKS) != 0;
}

LacChecks lac_check_list_get_chosen(LacCheckList *self)
{
    return checks_of(self->chosen);
}

void lac_check_list_set(LacCheckList *self, const LacFindings *findings)
{
    for (guint i = 0; i < N_GROUPS && lac_findings_count(findings, checks_of(self->chosen)) == 0;
         i++)
        self->chosen = (self->chosen + 1) % N_GROUPS;
    for (guint group = 0; group < N_GROUPS; group++) {
        guint count = lac_findings_count(findings, checks_of(group));
        g_autofree char *text = g_strdup_printf("%'u", count);

        gtk_label_set_text(self->counts[group], text);
        gtk_widget_set_visible(GTK_WIDGET(gtk_list_box_get_row_at_index(self->box, (int)group)),
                               count > 0);
    }
    gtk_list_box_select_row(self->box, gtk_list_box_get_row_at_index(self->box, (int)self->chosen));
}

static void row_selected(LacCheckList *self, GtkListBoxRow *row)
{
    if (row == NULL || (guint)gtk_list_box_row_get_index(row) == self->chosen)
        return;
    self->chosen = gtk_list_box_row_get_index(row);
    g_signal_emit(self, chosen_signal, 0);
}

static void set_heading(GtkListBoxRow *row, GtkListBoxRow *before, gpointer unused)
{
    GtkWidget *heading = NULL;

    if (before == NULL || is_safe(before) != is_safe(row))
        heading = g_object_new(
            GTK_TYPE_LABEL, "label", is_safe(row) ? _("Safe to Fix") : _("For You to Judge"),
            "xalign", 0.0F, "css-classes",
            (const char *[]){"check-heading", "caption-heading", "dim-label", NULL}, NULL);
    gtk_list_box_row_set_header(row, heading);
}

static void add_row(LacCheckList *self, guint group)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    GtkWidget *name = g_object_new(GTK_TYPE_LABEL, "label",
                                   group == 0 ? _("All safe fixes") : lac_check_label(group - 1),
                                   "xalign", 0.0F, "hexpand", TRUE, "wrap", TRUE, NULL);

    self->counts[group] = g_object_new(GTK_TYPE_LABEL, "css-classes",
                                       (const char *[]){"numeric", "dim-label", NULL}, NULL);
    gtk_box_append(GTK_BOX(box), name);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->counts[group]));
    gtk_list_box_append(self->box, box);
    gtk_accessible_update_relation(GTK_ACCESSIBLE(gtk_widget_get_parent(box)),
                                   GTK_ACCESSIBLE_RELATION_LABELLED_BY, name, self->counts[group],
                                   NULL, -1);
}

static void lac_check_list_class_init(LacCheckListClass *class)
{
    chosen_signal = g_signal_new("chosen", LAC_TYPE_CHECK_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void lac_check_list_init(LacCheckList *self)
{
    self->box = GTK_LIST_BOX(gtk_list_box_new());
    gtk_widget_add_css_class(GTK_WIDGET(self->box), "navigation-sidebar");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->box), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Checks"), -1);
    for (guint group = 0; group < N_GROUPS; group++)
        add_row(self, group);
    gtk_list_box_set_header_func(self->box, set_heading, NULL, NULL);
    g_signal_connect_object(self->box, "row-selected", G_CALLBACK(row_selected), self,
                            G_CONNECT_SWAPPED);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->box));
}
