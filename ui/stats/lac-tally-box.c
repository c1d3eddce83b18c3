#include "stats/lac-tally-box.h"

#include "common/lac-page.h"

#include <glib/gi18n-lib.h>

#define TALLIES_AT_ONCE 30

struct _LacTallyBox {
    AdwBin parent_instance;
    GtkFlowBox *box;
    GtkWidget *none, *more;

    LacOverview *overview;
    LacTrait trait;
    guint shown;
};

G_DEFINE_FINAL_TYPE(LacTallyBox, lac_tally_box, ADW_TYPE_BIN)

static const LacTally *tally_at(LacTallyBox *self, guint i)
{
    const GArray *tallies = self->overview->traits[self->trait];

    return &g_array_index(tallies, LacTally,
                          self->trait == LAC_TRAIT_LETTER ? tallies->len - 1 - i : i);
}

static GtkWidget *tally_new(LacTrait trait, const LacTally *tally)
{
    g_autofree char *label = lac_trait_label(trait, tally->text);
    g_autofree char *count = g_strdup_printf("%'u", tally->count);
    /* Letters that look alike differ in their numbers. */
    g_autofree char *name =
        trait == LAC_TRAIT_LETTER && !g_str_has_prefix(label, "U+")
            ? g_strdup_printf("%s (U+%04X)", label, g_utf8_get_char(tally->text))
            : g_strdup(label);
    g_autofree char *hint = g_strdup_printf(
        ngettext("%s: show %'u expression", "%s: show %'u expressions", tally->count), name,
        tally->count);
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *number = gtk_label_new(count);
    GtkWidget *child =
        g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", line, "tooltip-text", hint, NULL);

    gtk_box_append(GTK_BOX(line), g_object_new(GTK_TYPE_LABEL, "label", label, "hexpand", TRUE,
                                               "halign", GTK_ALIGN_START, NULL));
    gtk_box_append(GTK_BOX(line), number);
    gtk_widget_set_css_classes(number, (const char *[]){"dim-label", "caption", "numeric", NULL});
    gtk_accessible_update_property(GTK_ACCESSIBLE(child), GTK_ACCESSIBLE_PROPERTY_LABEL, hint, -1);
    return child;
}

static void show_up_to(LacTallyBox *self, guint count)
{
    guint total = self->overview->traits[self->trait]->len;

    for (; self->shown < MIN(count, total); self->shown++)
        gtk_flow_box_append(self->box, tally_new(self->trait, tally_at(self, self->shown)));
    gtk_widget_set_visible(self->none, total == 0);
    gtk_widget_set_visible(self->more, self->shown < total);
}

static void show_more(LacTallyBox *self)
{
    int first = self->shown;

    show_up_to(self, first + TALLIES_AT_ONCE);
    if (!gtk_widget_get_visible(self->more))
        gtk_widget_grab_focus(GTK_WIDGET(gtk_flow_box_get_child_at_index(self->box, first)));
}

static void show_entries(LacTallyBox *self, GtkFlowBoxChild *child)
{
    g_autofree char *query =
        lac_trait_query(self->trait, tally_at(self, gtk_flow_box_child_get_index(child))->text);

    gtk_widget_activate_action(GTK_WIDGET(self), "stats.show-entries", "s", query);
}

void lac_tally_box_show(LacTallyBox *self, LacOverview *overview, LacTrait trait)
{
    guint count = CLAMP(self->shown, TALLIES_AT_ONCE, 4 * TALLIES_AT_ONCE);

    for (; self->shown > 0; self->shown--)
        gtk_flow_box_remove(self->box, GTK_WIDGET(gtk_flow_box_get_child_at_index(self->box, 0)));
    g_clear_pointer(&self->overview, lac_overview_unref);
    self->overview = lac_overview_ref(overview);
    self->trait = trait;
    gtk_flow_box_set_max_children_per_line(self->box, trait == LAC_TRAIT_LETTER ? 10 : 2);
    show_up_to(self, count);
}

static void lac_tally_box_finalize(GObject *object)
{
    g_clear_pointer(&LAC_TALLY_BOX(object)->overview, lac_overview_unref);
    G_OBJECT_CLASS(lac_tally_box_parent_class)->finalize(object);
}

static void lac_tally_box_class_init(LacTallyBoxClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_tally_box_finalize;
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("stats/lac-tally-box.ui"));
    gtk_widget_class_bind_template_child(widget, LacTallyBox, box);
    gtk_widget_class_bind_template_child(widget, LacTallyBox, none);
    gtk_widget_class_bind_template_child(widget, LacTallyBox, more);
    gtk_widget_class_bind_template_callback(widget, show_more);
    gtk_widget_class_bind_template_callback(widget, show_entries);
}

static void lac_tally_box_init(LacTallyBox *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
