#include "stats/lac-overview-view.h"

#include "common/lac-page.h"
#include "stats/lac-tally-box.h"
#include "text/language.h"
#include "widgets/lac-chart.h"

#include <glib/gi18n-lib.h>

#define COMMON_LETTERS 14

struct _LacOverviewView {
    AdwBin parent_instance;
    GtkLabel *pairs, *pairs_caption, *expressions, *expressions_caption, *mean_length;
    LacChart *statuses, *languages, *lengths, *translations, *common_letters;
    LacTallyBox *scripts, *letters, *prefixes, *suffixes, *substrings;
    GtkSpinButton *affix_length;
};

G_DEFINE_FINAL_TYPE(LacOverviewView, lac_overview_view, ADW_TYPE_BIN)

static void set_text(GtkLabel *label, char *taken_text)
{
    gtk_label_set_text(label, taken_text);
    g_free(taken_text);
}

static void show_totals(LacOverviewView *self, const LacOverview *overview, const char *from,
                        const char *to)
{
    set_text(self->pairs, g_strdup_printf("%'u", overview->pairs));
    set_text(self->pairs_caption, *to == '\0' ? g_strdup(_("Pairs"))
                                              : g_strdup_printf(_("Pairs of %s and %s"), from, to));
    set_text(self->expressions, g_strdup_printf("%'u", overview->expressions));
    set_text(self->expressions_caption, g_strdup_printf(_("Expressions in %s"), from));
    set_text(self->mean_length, g_strdup_printf("%'.1f", overview->mean_length));

    lac_chart_reset(self->statuses, LAC_CHART_BARS, _("Pairs by Status"));
    for (guint status = 0; status < LAC_N_STATUSES; status++)
        lac_chart_add(self->statuses, lac_status_label(status), overview->statuses[status], NULL);

    lac_chart_reset(self->languages, LAC_CHART_BARS, _("Expressions per Language"));
    for (guint i = 0; i < overview->languages->len; i++) {
        const LacTally *tally = &g_array_index(overview->languages, LacTally, i);
        g_autofree char *name = lac_language_name(tally->text);

        lac_chart_add(self->languages, name, tally->count, NULL);
    }
}

/* Shows the bins from @first up to the last that is not empty. */
static void show_histogram(LacChart *chart, const char *title, const guint32 *bins, guint first,
                           guint n_bins)
{
    guint end = n_bins;

    while (end > first + 4 && bins[end - 1] == 0)
        end--;
    lac_chart_reset(chart, LAC_CHART_HISTOGRAM, title);
    for (guint i = first; i < end; i++) {
        g_autofree char *label = g_strdup_printf("%u%s", i, i == n_bins - 1 ? "+" : "");

        lac_chart_add(chart, label, bins[i], NULL);
    }
}

static void show_common_letters(LacOverviewView *self, const GArray *letters)
{
    lac_chart_reset(self->common_letters, LAC_CHART_HISTOGRAM, _("Common Letters"));
    for (guint i = 0; i < MIN(letters->len, COMMON_LETTERS); i++) {
        const LacTally *tally = &g_array_index(letters, LacTally, i);
        g_autofree char *label = lac_trait_label(LAC_TRAIT_LETTER, tally->text);

        lac_chart_add(self->common_letters, label, tally->count, NULL);
    }
}

static void affix_length_changed(LacOverviewView *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "stats.affix-length", "u",
                               gtk_spin_button_get_value_as_int(self->affix_length));
}

void lac_overview_view_show(LacOverviewView *self, LacOverview *overview, const char *from,
                            const char *to)
{
    show_totals(self, overview, from, to);
    show_histogram(self->lengths, _("Lengths"), overview->lengths, 1, LAC_LENGTH_BINS);
    show_histogram(self->translations, _("Translations per Expression"), overview->translations, 0,
                   LAC_TRANSLATION_BINS);
    show_common_letters(self, overview->traits[LAC_TRAIT_LETTER]);
    lac_tally_box_show(self->scripts, overview, LAC_TRAIT_SCRIPT);
    lac_tally_box_show(self->letters, overview, LAC_TRAIT_LETTER);
    lac_tally_box_show(self->prefixes, overview, LAC_TRAIT_PREFIX);
    lac_tally_box_show(self->suffixes, overview, LAC_TRAIT_SUFFIX);
    lac_tally_box_show(self->substrings, overview, LAC_TRAIT_SUBSTRING);

    g_signal_handlers_block_by_func(self->affix_length, affix_length_changed, self);
    gtk_spin_button_set_value(self->affix_length, overview->affix_length);
    g_signal_handlers_unblock_by_func(self->affix_length, affix_length_changed, self);
}

static void lac_overview_view_class_init(LacOverviewViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    g_type_ensure(LAC_TYPE_CHART);
    g_type_ensure(LAC_TYPE_TALLY_BOX);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("stats/lac-overview-view.ui"));
    gtk_widget_class_bind_template_child(widget, LacOverviewView, pairs);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, pairs_caption);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, expressions);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, expressions_caption);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, mean_length);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, statuses);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, languages);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, lengths);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, translations);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, common_letters);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, scripts);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, letters);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, prefixes);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, suffixes);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, substrings);
    gtk_widget_class_bind_template_child(widget, LacOverviewView, affix_length);
    gtk_widget_class_bind_template_callback(widget, affix_length_changed);
}

static void lac_overview_view_init(LacOverviewView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->affix_length, 1, LAC_MAX_AFFIX_LENGTH);
}
