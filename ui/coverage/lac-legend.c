#include "coverage/lac-legend.h"

#include "coverage/marks.h"

#include <glib/gi18n-lib.h>

struct _LacLegend {
    LacWrapBox parent_instance;

    GtkWidget *labels[LAC_STATE_NEUTRAL];
    gboolean bilingual;
};

G_DEFINE_FINAL_TYPE(LacLegend, lac_legend, LAC_TYPE_WRAP_BOX)

void lac_legend_set_bilingual(LacLegend *self, gboolean bilingual)
{
    GtkWidget *known = self->labels[LAC_STATE_KNOWN];

    self->bilingual = bilingual;
    gtk_widget_set_visible(self->labels[LAC_STATE_TRANSLATED], bilingual);
    gtk_widget_set_tooltip_text(
        known, bilingual ? _("In the lexicon, but none of its translations is in the other text")
                         : _("In the lexicon"));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void lac_legend_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LacLegend *self = LAC_LEGEND(widget);
    LacMarks marks = lac_marks_for(widget, self->bilingual);
    graphene_rect_t all = GRAPHENE_RECT_INIT(-6, -6, gtk_widget_get_width(widget) + 12,
                                             gtk_widget_get_height(widget) + 12);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &all);

    for (LacWordState state = 0; state < LAC_STATE_NEUTRAL; state++) {
        graphene_rect_t box;

        if (gtk_widget_get_visible(self->labels[state]) &&
            gtk_widget_compute_bounds(self->labels[state], widget, &box))
            lac_marks_draw(&marks, cr, state,
                           &(GdkRectangle){(int)box.origin.x, (int)box.origin.y,
                                           (int)box.size.width, (int)box.size.height});
    }
    cairo_destroy(cr);
    GTK_WIDGET_CLASS(lac_legend_parent_class)->snapshot(widget, snapshot);
}

static void lac_legend_class_init(LacLegendClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = lac_legend_snapshot;
}

static void lac_legend_init(LacLegend *self)
{
    const char *const tips[LAC_STATE_NEUTRAL] = {
        [LAC_STATE_TRANSLATED] = _("One of its translations is in the other text"),
        [LAC_STATE_APPROXIMATE] = _("An inflected form or a compound of entries"),
        [LAC_STATE_INSIDE] = _("Stands in a longer entry, but has none of its own"),
        [LAC_STATE_UNKNOWN] = _("Not in the lexicon"),
    };

    gtk_widget_add_css_class(GTK_WIDGET(self), "legend");
    for (LacWordState state = 0; state < LAC_STATE_NEUTRAL; state++) {
        self->labels[state] = g_object_new(GTK_TYPE_LABEL, "label", lac_word_state_label(state),
                                           "tooltip-text", tips[state], NULL);
        gtk_widget_set_parent(self->labels[state], GTK_WIDGET(self));
    }
    lac_legend_set_bilingual(self, TRUE);
}
