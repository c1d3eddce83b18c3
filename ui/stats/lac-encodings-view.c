#include "stats/lac-encodings-view.h"

#include "common/lac-page.h"
#include "widgets/lac-chart.h"

#include <glib/gi18n-lib.h>

struct _LacEncodingsView {
    AdwBin parent_instance;
    GtkGrid *table;
    GtkLabel *chosen;
    LacChart *ranking, *occupancy;
    GtkSpinButton *space, *construction, *retrieval;
    AdwPreferencesGroup *methods, *measures;

    LacEncodings encodings;
};

G_DEFINE_FINAL_TYPE(LacEncodingsView, lac_encodings_view, ADW_TYPE_BIN)

static const char *const method_explanations[LAC_N_ENCODINGS] = {
    N_("Each character is its number in Unicode."),
    N_("The characters in use are numbered in the order of Unicode."),
    N_("The characters in use are numbered from the commonest to the rarest."),
    N_("The Unicode number is cut into two small numbers."),
    N_("Each character is the one to four bytes that a text file has for it."),
    N_("The number of method 1 is cut into two."),
    N_("The number of method 2 is cut into two."),
};

static const struct {
    const char *title, *explanation;
} columns[] = {
    {N_("Nodes"), N_("The places of the array that are in use.")},
    {N_("Length"), N_("All its places, used or not.")},
    {N_("Full"), N_("The share of places in use: the compression ratio.")},
    {N_("Saved"), N_("How much smaller it is than the baseline: the space reduction.")},
    {N_("Bytes"), N_("The array together with the table that maps characters to numbers.")},
    {N_("Construction"), N_("The time that it takes to build the array.")},
    {N_("Retrieval"), N_("The time that it takes to look up every expression once.")},
    {N_("RCR"), N_("The resource consumption ratio: space and times in one figure.")},
};

LacRcrWeights lac_encodings_view_get_weights(LacEncodingsView *self)
{
    return (LacRcrWeights){gtk_spin_button_get_value(self->space) / 100,
                           gtk_spin_button_get_value(self->construction) / 100,
                           gtk_spin_button_get_value(self->retrieval) / 100};
}

static char *method_name(LacEncoding method)
{
    return g_strdup_printf("%u  %s", method, lac_encoding_label(method));
}

static char *format_share(double share)
{
    /* Translators: a percentage. */
    return g_strdup_printf(_("%.1f%%"), 100 * share);
}

static char *format_seconds(double seconds)
{
    /* Translators: milliseconds, with some number of decimals. */
    return g_strdup_printf(_("%'.*f ms"), seconds < 0.01 ? 2 : 0, 1000 * seconds);
}

static void fill_row(LacEncodingsView *self, LacEncoding method, double rcr)
{
    const LacEncodingMeasures *measures = &self->encodings.methods[method];
    char *cells[G_N_ELEMENTS(columns)] = {
        g_strdup_printf("%'" G_GUINT64_FORMAT, measures->nodes),
        g_strdup_printf("%'" G_GUINT64_FORMAT, measures->length),
        format_share(measures->compression_ratio),
        format_share(measures->space_reduction),
        g_format_size(measures->bytes),
        format_seconds(measures->construction_seconds),
        format_seconds(measures->retrieval_seconds),
        g_strdup_printf("%.3f", rcr),
    };

    for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
        gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(self->table, i + 1, method + 1)),
                           cells[i]);
        g_free(cells[i]);
    }
}

static void rank(LacEncodingsView *self)
{
    LacRcrWeights weights = lac_encodings_view_get_weights(self);
    double least = G_MAXDOUBLE;

    /* The weights are set before anything is measured. */
    if (self->encodings.methods[0].length == 0)
        return;
    lac_chart_reset(self->ranking, LAC_CHART_BARS, _("Overall Cost"));
    for (guint method = 0; method < LAC_N_ENCODINGS; method++) {
        double rcr = lac_encodings_rcr(&self->encodings, method, weights);
        g_autofree char *name = method_name(method);
        g_autofree char *text = g_strdup_printf("%.3f", rcr);

        fill_row(self, method, rcr);
        lac_chart_add(self->ranking, name, rcr, text);
        if (rcr < least)
            lac_chart_highlight(self->ranking, method);
        least = MIN(least, rcr);
    }
}

void lac_encodings_view_show(LacEncodingsView *self, const LacEncodings *encodings)
{
    g_autofree char *chosen = g_strdup_printf(
        _("For this script Lacuna uses method %u, in a more compact array."), encodings->chosen);

    self->encodings = *encodings;
    gtk_label_set_text(self->chosen, chosen);
    lac_chart_reset(self->occupancy, LAC_CHART_BARS, _("How Full Each Array Is"));
    for (guint method = 0; method < LAC_N_ENCODINGS; method++) {
        const LacEncodingMeasures *measures = &encodings->methods[method];
        g_autofree char *name = method_name(method);
        g_autofree char *text = format_share(measures->compression_ratio);

        lac_chart_add(self->occupancy, name, measures->length, text);
        lac_chart_shade(self->occupancy, measures->occupancy, LAC_OCCUPANCY_PARTS);
    }
    rank(self);
}

static void reset_weights(LacEncodingsView *self)
{
    gtk_spin_button_set_value(self->space, 100 * LAC_PAPER_WEIGHTS.space);
    gtk_spin_button_set_value(self->construction, 100 * LAC_PAPER_WEIGHTS.construction);
    gtk_spin_button_set_value(self->retrieval, 100 * LAC_PAPER_WEIGHTS.retrieval);
}

static void add_cell(LacEncodingsView *self, int column, int row, const char *text)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "halign",
                     column == 0 ? GTK_ALIGN_START : GTK_ALIGN_END, "hexpand", TRUE, NULL);

    gtk_widget_add_css_class(label, row == 0 ? "heading" : "numeric");
    gtk_grid_attach(self->table, label, column, row, 1, 1);
}

static void explain(AdwPreferencesGroup *group, const char *term, const char *explanation)
{
    adw_preferences_group_add(group, g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title",
                                                  term, "subtitle", explanation, NULL));
}

static void lac_encodings_view_class_init(LacEncodingsViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    g_type_ensure(LAC_TYPE_CHART);
    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("stats/lac-encodings-view.ui"));
    gtk_widget_class_bind_template_child(widget, LacEncodingsView, table);
    gtk_widget_class_bind_template_child(widget, LacEncodingsView, chosen);
    gtk_widget_class_bind_template_child(widget, LacEncodingsView, ranking);
    gtk_widget_class_bind_template_child(widget, LacEncodingsView, occupancy);
    gtk_widget_class_bind_template_child(widget, LacEncodingsView, space);
    gtk_widget_class_bind_template_child(widget, LacEncodingsView, construction);
    gtk_widget_class_bind_template_child(widget, LacEncodingsView, retrieval);
    gtk_widget_class_bind_template_child(widget, LacEncodingsView, methods);
    gtk_widget_class_bind_template_child(widget, LacEncodingsView, measures);
    gtk_widget_class_bind_template_callback(widget, rank);
    gtk_widget_class_bind_template_callback(widget, reset_weights);
}

static void lac_encodings_view_init(LacEncodingsView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    reset_weights(self);
    add_cell(self, 0, 0, _("Method"));
    for (guint i = 0; i < G_N_ELEMENTS(columns); i++) {
        add_cell(self, i + 1, 0, _(columns[i].title));
        explain(self->measures, _(columns[i].title), _(columns[i].explanation));
    }
    for (guint method = 0; method < LAC_N_ENCODINGS; method++) {
        g_autofree char *name = method_name(method);

        for (guint i = 0; i <= G_N_ELEMENTS(columns); i++)
            add_cell(self, i, method + 1, i == 0 ? name : "");
        explain(self->methods, name, _(method_explanations[method]));
    }
}
