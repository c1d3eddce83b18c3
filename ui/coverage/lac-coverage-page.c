#include "coverage/lac-coverage-page.h"

#include "common/settings.h"
#include "corpus/lac-corpus-page.h"
#include "coverage/accepted.h"
#include "coverage/lac-coverage-view-private.h"
#include "coverage/lac-gap-card.h"
#include "coverage/lac-legend.h"
#include "coverage/lac-word-card.h"
#include "query/coverage/explain.h"
#include "shell/sample.h"

#include <glib/gi18n-lib.h>

struct _LacCoveragePage {
    LacPage parent_instance;

    GtkStack *stack;
    AdwBin *corpus_slot;
    LacCoverageView *view;
    LacLegend *legend;
    LacWordCard *word_card;
    LacGapCard *gap_card;
    GtkWidget *sample_button;
};

G_DEFINE_FINAL_TYPE(LacCoveragePage, lac_coverage_page, LAC_TYPE_PAGE)

static gboolean is_texts(LacCoveragePage *self, const char *child)
{
    return g_strcmp0(child, "corpus") != 0;
}

static void covered(LacCoveragePage *self)
{
    const LacCoverage *coverage = lac_coverage_view_get_coverage(self->view);

    lac_legend_set_bilingual(
        self->legend,
        coverage != NULL
            ? lac_coverage_is_bilingual(coverage)
            : lac_session_get_direction(lac_page_get_session(LAC_PAGE(self))).to != LAC_NONE);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "coverage.clear", coverage != NULL);
}

/* A screen reader speaks the description of the text when it changes. */
static void describe_word(LacCoveragePage *self, LacSide side, guint32 word)
{
    const LacCoverage *coverage = lac_coverage_view_get_coverage(self->view);
    g_autofree char *description = NULL;

    if (word != LAC_NONE) {
        const LacCoveredText *text = lac_coverage_text(coverage, side);
        g_autofree char *reason = lac_coverage_explain(coverage, side, word);
        g_autofree char *spelling =
            lac_covered_text_copy(text, lac_covered_text_stretch(text, word, word + 1));

        /* Translators: a word, then a sentence that says why. */
        description = g_strdup_printf(lac_coverage_accepts(coverage, text->states[word])
                                          ? _("“%s” is covered. %s")
                                          : _("“%s” is in a gap. %s"),
                                      spelling, reason);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(lac_coverage_view_get_text(self->view, side)),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description != NULL ? description : "", -1);
}

static void word_changed(LacCoveragePage *self)
{
    LacSide side;
    guint32 word = lac_coverage_view_get_word(self->view, &side);

    lac_word_card_show(self->word_card, lac_coverage_view_get_coverage(self->view), side, word);
    describe_word(self, side, word);
}

static void respell(LacCoveragePage *self, const char *spelling)
{
    LacSide side;
    guint32 number = lac_coverage_view_get_word(self->view, &side);

    if (number == LAC_NONE)
        return;

    LacWord word =
        lac_coverage_text(lac_coverage_view_get_coverage(self->view), side)->words.words[number];
    LacMarkedText *text = lac_coverage_view_get_text(self->view, side);
    gtk_widget_grab_focus(GTK_WIDGET(text));
    lac_marked_text_replace(text, (int)word.start, (int)word.end, spelling);
}

/* Actions */

static void step(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_gap_card_step(LAC_COVERAGE_PAGE(widget)->gap_card,
                      g_str_equal(action, "coverage.next-gap"));
}

static void add_pair(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_gap_card_begin(LAC_COVERAGE_PAGE(widget)->gap_card);
}

static void clear(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_page_open(LAC_PAGE(widget), "", NULL);
    lac_page_focus_entry(LAC_PAGE(widget));
}

static void show_sample(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_sample_show_texts(lac_page_get_session(LAC_PAGE(widget)));
}

static void open_corpus(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LacCoveragePage *self = LAC_COVERAGE_PAGE(widget);

    gtk_stack_set_visible_child_name(self->stack, "corpus");
    gtk_widget_activate_action(adw_bin_get_child(self->corpus_slot), "corpus.open", NULL);
}

/* The page */

static void lac_coverage_page_open(LacPage *page, const char *text, const char *other)
{
    gtk_stack_set_visible_child_name(LAC_COVERAGE_PAGE(page)->stack, "texts");
    lac_coverage_view_set_texts(LAC_COVERAGE_PAGE(page)->view, text, other);
}

static void lac_coverage_page_focus_entry(LacPage *page)
{
    LacCoveragePage *self = LAC_COVERAGE_PAGE(page);
    GtkWidget *corpus = adw_bin_get_child(self->corpus_slot);
    LacSide side = lac_coverage_view_get_side(self->view);

    if (is_texts(self, gtk_stack_get_visible_child_name(self->stack)))
        gtk_widget_grab_focus(GTK_WIDGET(lac_coverage_view_get_text(self->view, side)));
    else if (corpus != NULL)
        lac_page_focus_entry(LAC_PAGE(corpus));
}

static const char *const text_names[] = {"coverage-source", "coverage-target"};

static void lac_coverage_page_leave(LacPage *page)
{
    LacCoveragePage *self = LAC_COVERAGE_PAGE(page);

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        g_autofree char *text =
            lac_marked_text_get_text(lac_coverage_view_get_text(self->view, side));

        lac_remember(lac_page_get_session(page), text_names[side], text);
    }
    lac_remember(lac_page_get_session(page), "coverage-view",
                 gtk_stack_get_visible_child_name(self->stack));
}

static void restore(LacCoveragePage *self, LacSession *session)
{
    g_autofree char *source = lac_recall(session, text_names[LAC_SOURCE]);
    g_autofree char *target = lac_recall(session, text_names[LAC_TARGET]);
    g_autofree char *view = lac_recall(session, "coverage-view");

    lac_coverage_view_set_texts(self->view, source, target);
    if (!is_texts(self, view))
        gtk_stack_set_visible_child_name(self->stack, view);
}

static void lac_coverage_page_constructed(GObject *object)
{
    LacCoveragePage *self = LAC_COVERAGE_PAGE(object);
    LacSession *session = lac_page_get_session(LAC_PAGE(self));
    g_autofree char *sample = lac_sample_path();

    G_OBJECT_CLASS(lac_coverage_page_parent_class)->constructed(object);
    lac_coverage_view_make_editable(self->view);
    lac_coverage_view_set_session(self->view, session);
    lac_gap_card_attach(self->gap_card, session, self->view);
    adw_bin_set_child(self->corpus_slot,
                      g_object_new(LAC_TYPE_CORPUS_PAGE, "session", session, NULL));
    gtk_widget_set_visible(self->sample_button,
                           g_strcmp0(lac_lexicon_path(lac_session_get_lexicon(session)), sample) ==
                               0);
    restore(self, session);
}

/* In the capture phase, since a text view would take some of these keys for itself. */
static void add_shortcuts(LacCoveragePage *self)
{
    static const char *const keys[][2] = {
        {"F8", "coverage.next-gap"},
        {"<Shift>F8", "coverage.previous-gap"},
        {"<Control>Return", "coverage.add-pair"},
        {"<Control><Shift>o", "coverage.open-corpus"},
    };
    GtkEventController *controller = gtk_shortcut_controller_new();

    for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(controller),
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i][0]),
                             gtk_named_action_new(keys[i][1])));
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(gtk_widget_get_parent(GTK_WIDGET(self->view)), controller);
}

static void lac_coverage_page_class_init(LacCoveragePageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->constructed = lac_coverage_page_constructed;
    LAC_PAGE_CLASS(class)->open = lac_coverage_page_open;
    LAC_PAGE_CLASS(class)->leave = lac_coverage_page_leave;
    LAC_PAGE_CLASS(class)->focus_entry = lac_coverage_page_focus_entry;
    g_type_ensure(LAC_TYPE_COVERAGE_VIEW);
    g_type_ensure(LAC_TYPE_GAP_CARD);
    g_type_ensure(LAC_TYPE_LEGEND);
    g_type_ensure(LAC_TYPE_WORD_CARD);
    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("coverage/lac-coverage-page.ui"));
    gtk_widget_class_bind_template_child(widget, LacCoveragePage, stack);
    gtk_widget_class_bind_template_child(widget, LacCoveragePage, corpus_slot);
    gtk_widget_class_bind_template_child(widget, LacCoveragePage, view);
    gtk_widget_class_bind_template_child(widget, LacCoveragePage, legend);
    gtk_widget_class_bind_template_child(widget, LacCoveragePage, word_card);
    gtk_widget_class_bind_template_child(widget, LacCoveragePage, gap_card);
    gtk_widget_class_bind_template_child(widget, LacCoveragePage, sample_button);
    gtk_widget_class_bind_template_callback(widget, is_texts);
    gtk_widget_class_bind_template_callback(widget, covered);
    gtk_widget_class_bind_template_callback(widget, word_changed);
    gtk_widget_class_bind_template_callback(widget, respell);
    gtk_widget_class_install_action(widget, "coverage.next-gap", NULL, step);
    gtk_widget_class_install_action(widget, "coverage.previous-gap", NULL, step);
    gtk_widget_class_install_action(widget, "coverage.add-pair", NULL, add_pair);
    gtk_widget_class_install_action(widget, "coverage.clear", NULL, clear);
    gtk_widget_class_install_action(widget, "coverage.sample", NULL, show_sample);
    gtk_widget_class_install_action(widget, "coverage.open-corpus", NULL, open_corpus);
}

static void lac_coverage_page_init(LacCoveragePage *self)
{
    g_autoptr(GSimpleActionGroup) actions = lac_coverage_accept_actions();

    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "coverage-settings", G_ACTION_GROUP(actions));
    add_shortcuts(self);
}
