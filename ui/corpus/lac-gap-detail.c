/* The view of a corpus's gaps, each with its concordance and its place on the curve. */
#include "common/lac-page.h"
#include "corpus/excerpt-row.h"
#include "corpus/views.h"
#include "query/corpus/gaps.h"
#include "text/language.h"
#include "widgets/lac-chart.h"

#include <glib/gi18n-lib.h>

#define MAX_GAPS 500
#define MAX_LINES 10

static gboolean find_gaps(const LacCorpus *corpus, LacListing *listing, LacProgress *progress,
                          GError **error)
{
    LacGaps *gaps =
        lac_corpus_gaps(corpus, (LacGapOptions){MAX_GAPS, MAX_LINES, TRUE}, progress, error);

    if (gaps == NULL)
        return FALSE;
    listing->result = gaps;
    listing->free_result = (GDestroyNotify)lac_gaps_free;
    listing->tally = gaps->tally;
    listing->summary = lac_gaps_summarize(gaps);
    for (guint i = 0; i < gaps->gaps->len; i++) {
        LacGap *gap = &g_array_index(gaps->gaps, LacGap, i);
        g_autofree char *language = lac_language_name(lac_corpus_tag(corpus, gap->side));

        lac_listing_add(
            listing,
            (LacListed){g_strdup_printf("%u %s", gap->side, gap->key), lac_first_line(gap->text),
                        /* Translators: %s is a language. */
                        gap->known ? g_strdup_printf(_("%s · known, but not translated"), language)
                                   : g_strdup(language),
                        g_strdup_printf("%'.0f×", (double)gap->count), gap});
    }
    return TRUE;
}

#define LAC_TYPE_GAP_DETAIL (lac_gap_detail_get_type())
G_DECLARE_FINAL_TYPE(LacGapDetail, lac_gap_detail, LAC, GAP_DETAIL, AdwBin)

struct _LacGapDetail {
    AdwBin parent_instance;

    GtkLabel *heading;
    GtkLabel *gain;
    GtkListBox *lines;
    LacChart *curve;
    GtkWidget *add;
    LacCorpusList *list;
};

G_DEFINE_FINAL_TYPE(LacGapDetail, lac_gap_detail, ADW_TYPE_BIN)

static void draw_curve(LacGapDetail *self)
{
    const LacListing *listing = lac_corpus_list_get_listing(self->list);

    lac_chart_reset(self->curve, LAC_CHART_LINE, _("Coverage by the number of gaps filled"));
    for (guint i = 0; listing != NULL && i <= listing->items->len; i++) {
        double gain = lac_gaps_curve(listing->result, i) - lac_gaps_curve(listing->result, 0);
        g_autofree char *label = g_strdup_printf("%'u", i);
        g_autofree char *text = g_strdup_printf(_("+%.1f%%"), gain);

        lac_chart_add(self->curve, label, gain, text);
    }
}

static void add_line(LacGapDetail *self, const LacGap *gap, const LacConcordanceLine *line)
{
    g_autofree char *other = lac_first_line(gap->side == LAC_SOURCE ? line->target : line->source);

    gtk_list_box_append(self->lines,
                        lac_excerpt_row_new(line->line, &line->excerpt,
                                            other != NULL ? &(LacExcerpt){other} : NULL));
}

static void show_gap(LacGapDetail *self)
{
    const LacListed *item = lac_corpus_list_get_selected(self->list);

    lac_remove_rows(self->lines);
    if (item == NULL)
        return;

    const LacGaps *gaps = lac_corpus_list_get_listing(self->list)->result;
    const LacGap *gap = item->data;
    guint rank = gap - (const LacGap *)gaps->gaps->data + 1;
    g_autofree char *gain =
        g_strdup_printf(_("With this gap and all above it filled, coverage would be %.1f%%."),
                        lac_shown_percent(gap->coverage));

    gtk_label_set_text(self->heading, item->title);
    gtk_label_set_text(self->gain, gain);
    lac_chart_highlight(self->curve, rank);
    for (guint i = 0; i < lac_gap_n_lines(gap); i++)
        add_line(self, gap, &g_array_index(gap->concordance, LacConcordanceLine, i));
}

static void open_line(LacGapDetail *self, GtkListBoxRow *row)
{
    const LacGap *gap = lac_corpus_list_get_selected(self->list)->data;
    const LacConcordanceLine *line =
        &g_array_index(gap->concordance, LacConcordanceLine, gtk_list_box_row_get_index(row));
    const char *texts[] = {line->source, line->target};

    if (line->source == NULL) {
        texts[LAC_SOURCE] = "";
        texts[gap->side] = line->excerpt.text;
    }
    lac_session_show_page(lac_corpus_list_get_session(self->list), "coverage", texts[LAC_SOURCE],
                          texts[LAC_TARGET]);
}

static void add_pair(LacGapDetail *self)
{
    const LacGap *gap = lac_corpus_list_get_selected(self->list)->data;
    const char *texts[] = {gap->counterpart, gap->counterpart};

    texts[gap->side] = gap->text;
    lac_session_add_pair(lac_corpus_list_get_session(self->list), texts[LAC_SOURCE],
                         texts[LAC_TARGET]);
}

static GtkWidget *new_detail(LacCorpusList *list)
{
    LacGapDetail *self = g_object_new(LAC_TYPE_GAP_DETAIL, NULL);

    self->list = list;
    gtk_widget_set_sensitive(self->add, lac_session_is_writable(lac_corpus_list_get_session(list)));
    g_signal_connect_object(list, "listed", G_CALLBACK(draw_curve), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(list, "selected", G_CALLBACK(show_gap), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(list, "activated", G_CALLBACK(add_pair), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void lac_gap_detail_class_init(LacGapDetailClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    g_type_ensure(LAC_TYPE_CHART);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("corpus/lac-gap-detail.ui"));
    gtk_widget_class_bind_template_child(widget, LacGapDetail, heading);
    gtk_widget_class_bind_template_child(widget, LacGapDetail, gain);
    gtk_widget_class_bind_template_child(widget, LacGapDetail, lines);
    gtk_widget_class_bind_template_child(widget, LacGapDetail, curve);
    gtk_widget_class_bind_template_child(widget, LacGapDetail, add);
    gtk_widget_class_bind_template_callback(widget, open_line);
    gtk_widget_class_bind_template_callback(widget, add_pair);
}

static void lac_gap_detail_init(LacGapDetail *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

const LacListKind lac_gaps_view = {
    .name = "gaps",
    .title = N_("Gaps"),
    .empty_title = N_("No Gaps"),
    .empty_description =
        N_("The lexicon covers every word of this corpus. Open another one to find more."),
    .find = find_gaps,
    .new_detail = new_detail,
};
