/* The two views whose items are segments: the least covered, and those with terminology findings.
 */
#include "common/lac-page.h"
#include "corpus/views.h"
#include "coverage/lac-coverage-view.h"
#include "coverage/lac-legend.h"
#include "query/corpus/ranking.h"
#include "query/corpus/terms.h"

#include <glib/gi18n-lib.h>

/* What a list keeps of a corpus of any size. */
#define MAX_ITEMS 10000

/* The texts are GRefStrings, which the findings of a segment share. */
typedef struct {
    char *heading;
    char *source;
    char *target; /* may be NULL */
    guint64 line;
} Place;

static void free_place(gpointer data)
{
    Place *place = data;

    g_free(place->heading);
    g_ref_string_release(place->source);
    g_clear_pointer(&place->target, g_ref_string_release);
    g_free(place);
}

static void begin_places(LacListing *listing)
{
    listing->result = g_ptr_array_new_with_free_func(free_place);
    listing->free_result = (GDestroyNotify)g_ptr_array_unref;
}

static Place *keep_place(LacListing *listing, Place place)
{
    Place *kept = g_memdup2(&place, sizeof place);

    g_ptr_array_add(listing->result, kept);
    return kept;
}

static void list_segment(LacListing *listing, const LacRankedSegment *segment)
{
    Place place = {g_strdup_printf(ngettext("%'u of %'u word is covered",
                                            "%'u of %'u words are covered", segment->n_counted),
                                   segment->n_covered, segment->n_counted),
                   g_ref_string_new(segment->source),
                   segment->target != NULL ? g_ref_string_new(segment->target) : NULL,
                   segment->line};

    lac_listing_add(
        listing,
        (LacListed){g_strdup_printf("%" G_GUINT64_FORMAT, segment->number),
                    lac_first_line(segment->source), lac_first_line(segment->target),
                    g_strdup_printf(_("%.0f%%"), floor(lac_cover_percent(segment->n_covered,
                                                                         segment->n_counted))),
                    keep_place(listing, place)});
}

static gboolean find_segments(const LacCorpus *corpus, LacListing *listing, LacProgress *progress,
                              GError **error)
{
    g_autoptr(GArray) ranked = lac_corpus_rank(corpus, MAX_ITEMS, &listing->tally, progress, error);

    if (ranked == NULL)
        return FALSE;
    begin_places(listing);
    for (guint i = 0; i < ranked->len; i++)
        list_segment(listing, &g_array_index(ranked, LacRankedSegment, i));
    listing->summary =
        ranked->len == MAX_ITEMS
            ? g_strdup_printf(_("The least covered segments: %'u of %'.0f"), ranked->len,
                              (double)listing->tally.n_segments)
            : g_strdup_printf(ngettext("%'u segment, the least covered first",
                                       "%'u segments, the least covered first", ranked->len),
                              ranked->len);
    return TRUE;
}

typedef struct {
    const LacCorpus *corpus;
    LacListing *listing;
} Check;

static void list_findings(const LacSegment *segment, const LacTermFinding *findings,
                          guint n_findings, gpointer data)
{
    const Check *check = data;
    LacListing *listing = check->listing;

    if (listing->items->len == MAX_ITEMS)
        return;

    g_autoptr(GRefString) source = g_ref_string_new(segment->source);
    g_autoptr(GRefString) target = g_ref_string_new(segment->target);
    for (guint i = 0; i < n_findings && listing->items->len < MAX_ITEMS; i++) {
        const LacStretch *term = &findings[i].places[LAC_SOURCE];
        Place place = {lac_term_describe(check->corpus, segment, &findings[i]),
                       g_ref_string_acquire(source), g_ref_string_acquire(target), segment->line};

        lac_listing_add(
            listing,
            (LacListed){g_strdup_printf("%" G_GUINT64_FORMAT " %u %u", segment->line, term->start,
                                        term->end),
                        g_strndup(source + term->byte_start, term->byte_end - term->byte_start),
                        lac_term_excerpt(segment, &findings[i], LAC_TARGET).text,
                        g_strdup(findings[i].forbidden ? C_("translation", "forbidden")
                                                       : C_("translation", "missing")),
                        keep_place(listing, place)});
    }
}

static gboolean find_terms(const LacCorpus *corpus, LacListing *listing, LacProgress *progress,
                           GError **error)
{
    LacTermTally tally;

    begin_places(listing);
    if (!lac_corpus_check_terms(corpus, list_findings, &(Check){corpus, listing}, &tally, progress,
                                error))
        return FALSE;

    g_autofree char *summary = lac_terms_summarize(&tally);
    listing->tally = tally.words;
    listing->summary =
        tally.n_findings > MAX_ITEMS
            /* Translators: after a few sentences of totals. */
            ? g_strdup_printf(_("%s Findings listed: the first %'u."), summary, MAX_ITEMS)
            : g_steal_pointer(&summary);
    return TRUE;
}

#define LAC_TYPE_SEGMENT_DETAIL (lac_segment_detail_get_type())
G_DECLARE_FINAL_TYPE(LacSegmentDetail, lac_segment_detail, LAC, SEGMENT_DETAIL, AdwBin)

struct _LacSegmentDetail {
    AdwBin parent_instance;

    GtkLabel *heading;
    GtkLabel *line;
    LacCoverageView *view;
    LacLegend *legend;
    LacCorpusList *list;
};

G_DEFINE_FINAL_TYPE(LacSegmentDetail, lac_segment_detail, ADW_TYPE_BIN)

static void show_place(LacSegmentDetail *self)
{
    const LacListed *item = lac_corpus_list_get_selected(self->list);

    if (item == NULL)
        return;

    const Place *place = item->data;
    g_autofree char *line = g_strdup_printf(_("Line %llu"), (unsigned long long)place->line);
    gtk_label_set_text(self->heading, place->heading);
    gtk_label_set_text(self->line, line);
    lac_coverage_view_set_texts(self->view, place->source, place->target);
    lac_legend_set_bilingual(self->legend, place->target != NULL);
}

static void open_place(LacSegmentDetail *self)
{
    const Place *place = lac_corpus_list_get_selected(self->list)->data;

    lac_session_show_page(lac_corpus_list_get_session(self->list), "coverage", place->source,
                          place->target);
}

static GtkWidget *new_detail(LacCorpusList *list)
{
    LacSegmentDetail *self = g_object_new(LAC_TYPE_SEGMENT_DETAIL, NULL);

    self->list = list;
    lac_coverage_view_set_session(self->view, lac_corpus_list_get_session(list));
    g_signal_connect_object(list, "selected", G_CALLBACK(show_place), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(list, "activated", G_CALLBACK(open_place), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}

static void lac_segment_detail_class_init(LacSegmentDetailClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    g_type_ensure(LAC_TYPE_COVERAGE_VIEW);
    g_type_ensure(LAC_TYPE_LEGEND);
    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("corpus/lac-segment-detail.ui"));
    gtk_widget_class_bind_template_child(widget, LacSegmentDetail, heading);
    gtk_widget_class_bind_template_child(widget, LacSegmentDetail, line);
    gtk_widget_class_bind_template_child(widget, LacSegmentDetail, view);
    gtk_widget_class_bind_template_child(widget, LacSegmentDetail, legend);
    gtk_widget_class_bind_template_callback(widget, open_place);
}

static void lac_segment_detail_init(LacSegmentDetail *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

const LacListKind lac_segments_view = {
    .name = "segments",
    .title = N_("Segments"),
    .empty_title = N_("No Words"),
    .empty_description = N_("This corpus has no words to cover. Open another one."),
    .find = find_segments,
    .new_detail = new_detail,
};

const LacListKind lac_terms_view = {
    .name = "terms",
    .title = N_("Terminology"),
    .empty_title = N_("No Findings"),
    .empty_description = N_(
        "Every known term is translated as the lexicon says. See Gaps for the words that it lacks."),
    .find = find_terms,
    .new_detail = new_detail,
};
