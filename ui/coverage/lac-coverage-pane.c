#include "coverage/lac-coverage-pane.h"

#include "common/lac-page.h"
#include "coverage/marks.h"

#include <glib/gi18n-lib.h>

#define CARD_MARGIN 15

struct _LacCoveragePane {
    AdwBin parent_instance;

    GtkLabel *language, *tally, *percent, *prompt;
    GtkDrawingArea *meter;
    GtkOverlay *overlay;
    LacMarkedText *text;

    guint32 counts[LAC_N_STATES];
    gboolean bilingual;
};

G_DEFINE_FINAL_TYPE(LacCoveragePane, lac_coverage_pane, ADW_TYPE_BIN)

static void text_changed(LacCoveragePane *self, GtkTextBuffer *buffer)
{
    gtk_widget_set_visible(GTK_WIDGET(self->prompt), gtk_text_buffer_get_char_count(buffer) == 0);
}

void lac_coverage_pane_make_editable(LacCoveragePane *self, const char *prompt)
{
    g_autoptr(GtkWidget) text = g_object_ref(GTK_WIDGET(self->text));
    GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                       GTK_POLICY_NEVER, "vexpand", TRUE, NULL);

    gtk_widget_add_css_class(GTK_WIDGET(self), "card");
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
    gtk_widget_set_visible(GTK_WIDGET(self->meter), TRUE);
    gtk_widget_set_visible(GTK_WIDGET(self->tally), TRUE);
    gtk_label_set_text(self->prompt, prompt);
    gtk_overlay_set_child(self->overlay, scroller);
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(scroller), text);
    g_object_set(self->text, "editable", TRUE, "cursor-visible", TRUE, "left-margin", CARD_MARGIN,
                 "right-margin", CARD_MARGIN, "top-margin", 6, "bottom-margin", 12,
                 "pixels-inside-wrap", 8, "pixels-above-lines", 6, "pixels-below-lines", 7, NULL);
    g_signal_connect_object(gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->text)), "changed",
                            G_CALLBACK(text_changed), self, G_CONNECT_SWAPPED);
}

void lac_coverage_pane_set_language(LacCoveragePane *self, const char *name)
{
    gtk_label_set_text(self->language, name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->text), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   -1);
}

LacMarkedText *lac_coverage_pane_get_text(LacCoveragePane *self)
{
    return self->text;
}

void lac_coverage_pane_show(LacCoveragePane *self, const LacCoverage *coverage, LacSide side)
{
    const LacCoveredText *text = coverage != NULL ? lac_coverage_text(coverage, side) : NULL;
    g_autofree char *percent = NULL;
    g_autofree char *tally = NULL;

    memset(self->counts, 0, sizeof self->counts);
    if (text != NULL && text->n_counted > 0) {
        self->bilingual = lac_coverage_is_bilingual(coverage);
        for (guint32 word = 0; word < text->words.n_words; word++)
            self->counts[text->states[word]]++;
        /* Rounded down, so that 100% means no gap. */
        percent = g_strdup_printf(C_("percentage", "%d%%"),
                                  (int)lac_cover_percent(text->n_covered, text->n_counted));
        tally = g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "%'u of %'u word", "%'u of %'u words", text->n_counted),
            text->n_covered, text->n_counted);
    }
    gtk_label_set_text(self->percent, percent != NULL ? percent : "");
    gtk_label_set_text(self->tally, tally != NULL ? tally : "");
    gtk_widget_queue_draw(GTK_WIDGET(self->meter));
    lac_marked_text_show(self->text, coverage, side);
}

static void draw_meter(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    LacCoveragePane *self = data;
    LacMarks marks = lac_marks_for(area, self->bilingual);

    if (gtk_widget_get_direction(GTK_WIDGET(area)) == GTK_TEXT_DIR_RTL) {
        cairo_translate(cr, width, 0);
        cairo_scale(cr, -1, 1);
    }
    lac_marks_draw_meter(&marks, cr, self->counts, width, height);
}

static void lac_coverage_pane_class_init(LacCoveragePaneClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    g_type_ensure(LAC_TYPE_MARKED_TEXT);
    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("coverage/lac-coverage-pane.ui"));
    gtk_widget_class_bind_template_child(widget, LacCoveragePane, language);
    gtk_widget_class_bind_template_child(widget, LacCoveragePane, tally);
    gtk_widget_class_bind_template_child(widget, LacCoveragePane, percent);
    gtk_widget_class_bind_template_child(widget, LacCoveragePane, prompt);
    gtk_widget_class_bind_template_child(widget, LacCoveragePane, meter);
    gtk_widget_class_bind_template_child(widget, LacCoveragePane, overlay);
    gtk_widget_class_bind_template_child(widget, LacCoveragePane, text);
}

static void lac_coverage_pane_init(LacCoveragePane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->meter, draw_meter, self, NULL);
}
