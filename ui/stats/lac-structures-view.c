#include "stats/lac-structures-view.h"

#include "common/lac-page.h"
#include "widgets/lac-chart.h"

#include <glib/gi18n-lib.h>

struct _LacStructuresView {
    AdwBin parent_instance;
    LacChart *nodes, *bytes;
    AdwPreferencesGroup *whole, *parts;
    GtkWidget *measure;
    GtkLabel *factors;
};

G_DEFINE_FINAL_TYPE(LacStructuresView, lac_structures_view, ADW_TYPE_BIN)

static const char *const explanations[LAC_N_STRUCTURES] = {
    N_("The expressions written out, one a line. Each character counts as a node."),
    N_("Expressions that begin alike share their beginning, so “walk” and “walked” store “walk” "
       "once. Its edges are counted."),
    N_("Endings are shared too, so “walked” and “talked” store “alked” once. Its edges are "
       "counted."),
    N_("A sequence binary decision diagram also shares the choices between letters. Lexicons are "
       "compared in this form."),
    N_("An SDD of every substring. It knows whether some letters occur, but not where."),
    N_("A trie of every ending of every expression. It grows with each edit, without a rebuild."),
    N_("Every ending of every expression in alphabetical order. It finds the entries that hold a "
       "word."),
    N_("The Burrows–Wheeler transform reorders the letters so that they can be searched while "
       "compressed."),
};

void lac_structures_view_show(LacStructuresView *self, const LacStructureSizes *sizes)
{
    gboolean complete = sizes->count == LAC_N_STRUCTURES;
    g_autofree char *factors = g_strdup_printf(
        ngettext("The expressions hold %'.0f different substring, the empty one included.",
                 "The expressions hold %'.0f different substrings, the empty one included.",
                 sizes->factors),
        (double)sizes->factors);

    lac_chart_reset(self->nodes, LAC_CHART_BARS, _("Nodes"));
    lac_chart_reset(self->bytes, LAC_CHART_BARS, _("Bytes"));
    for (guint i = 0; i < sizes->count; i++) {
        g_autofree char *size = g_format_size(sizes->bytes[i]);

        lac_chart_add(self->nodes, lac_structure_label(i), sizes->nodes[i], NULL);
        lac_chart_add(self->bytes, lac_structure_label(i), sizes->bytes[i], size);
    }
    gtk_label_set_text(self->factors, factors);
    gtk_widget_set_visible(GTK_WIDGET(self->factors), complete);
    gtk_widget_set_visible(self->measure, !complete);
}

static void lac_structures_view_class_init(LacStructuresViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    g_type_ensure(LAC_TYPE_CHART);
    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("stats/lac-structures-view.ui"));
    gtk_widget_class_bind_template_child(widget, LacStructuresView, nodes);
    gtk_widget_class_bind_template_child(widget, LacStructuresView, bytes);
    gtk_widget_class_bind_template_child(widget, LacStructuresView, whole);
    gtk_widget_class_bind_template_child(widget, LacStructuresView, parts);
    gtk_widget_class_bind_template_child(widget, LacStructuresView, measure);
    gtk_widget_class_bind_template_child(widget, LacStructuresView, factors);
}

static void lac_structures_view_init(LacStructuresView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < LAC_N_STRUCTURES; i++)
        adw_preferences_group_add(i < LAC_STRUCTURE_FACTOR_SDD ? self->whole : self->parts,
                                  g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title",
                                               lac_structure_label(i), "subtitle",
                                               _(explanations[i]), NULL));
}
