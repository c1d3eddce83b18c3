#include "coverage/lac-gap-card.h"

#include "common/lac-page.h"
#include "coverage/lac-coverage-view-private.h"
#include "lexicon/pair-by-text.h"
#include "query/coverage/explain.h"

#include <glib/gi18n-lib.h>

#define LONGEST_OFFER 500 /* characters */

struct _LacGapCard {
    AdwBin parent_instance;

    GtkLabel *title, *advice;
    GtkWidget *steps, *add_button;
    GtkStack *stack;
    GtkEditable *source, *target;

    LacSession *session;
    LacCoverageView *view;
};

G_DEFINE_FINAL_TYPE(LacGapCard, lac_gap_card, ADW_TYPE_BIN)

static GtkEditable *entry_of(LacGapCard *self, LacSide side)
{
    return side == LAC_SOURCE ? self->source : self->target;
}

static const LacCoverage *fresh_coverage(LacGapCard *self)
{
    return lac_coverage_view_is_stale(self->view) ? NULL
                                                  : lac_coverage_view_get_coverage(self->view);
}

static guint32 count_gaps(const LacCoverage *coverage, LacSide side)
{
    return coverage != NULL ? lac_coverage_text(coverage, side)->n_gaps : 0;
}

static gboolean is_offering(LacGapCard *self)
{
    return g_str_equal(gtk_stack_get_visible_child_name(self->stack), "form");
}

static void unchoose(LacGapCard *self, LacSide side)
{
    lac_marked_text_choose(lac_coverage_view_get_text(self->view, side), (LacStretch){0});
}

static void withdraw(LacGapCard *self)
{
    gtk_stack_set_visible_child_name(self->stack, "advice");
    unchoose(self, LAC_SOURCE);
    unchoose(self, LAC_TARGET);
}

static void covered(LacGapCard *self)
{
    const LacCoverage *coverage = lac_coverage_view_get_coverage(self->view);
    guint32 count = count_gaps(coverage, LAC_SOURCE) + count_gaps(coverage, LAC_TARGET);
    g_autofree char *title =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%'u Gap", "%'u Gaps", count), count);

    gtk_label_set_text(self->title, coverage == NULL ? _("Gaps")
                                    : count > 0      ? title
                                                     : _("No Gaps"));
    gtk_label_set_text(self->advice,
                       coverage == NULL ? _("What the lexicon lacks will be counted here")
                       : count > 0      ? _("Click a gap, or select any words, to add a pair")
                                        : _("The lexicon covers every word"));
    gtk_widget_set_sensitive(self->steps, count > 0);
    if (coverage == NULL)
        withdraw(self);
}

/* Offering a pair */

static void fill(LacGapCard *self, LacSide side, const char *text)
{
    g_autofree char *cut = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), LONGEST_OFFER));

    gtk_editable_set_text(entry_of(self, side), g_strstrip(g_strdelimit(cut, "\n\t", ' ')));
}

static char *copy_gap(LacGapCard *self, LacSide side, guint32 gap)
{
    const LacCoveredText *text = lac_coverage_text(fresh_coverage(self), side);
    LacMarkedText *widget = lac_coverage_view_get_text(self->view, side);

    lac_marked_text_choose(widget, text->gaps[gap]);
    lac_marked_text_reveal(widget, text->gaps[gap].start);
    return lac_covered_text_copy(text, text->gaps[gap]);
}

static guint32 gap_at_cursor(LacGapCard *self, LacSide side)
{
    if (count_gaps(fresh_coverage(self), side) == 0)
        return LAC_NONE;

    const LacCoveredText *text = lac_coverage_text(fresh_coverage(self), side);
    guint32 cursor = lac_marked_text_get_cursor(lac_coverage_view_get_text(self->view, side));
    guint32 gap = lac_covered_text_gap_from(text, cursor - MIN(cursor, 1));
    return gap < text->n_gaps && text->gaps[gap].start <= cursor ? gap : LAC_NONE;
}

static void show_form(LacGapCard *self)
{
    LacDirection direction = lac_session_get_direction(self->session);
    gboolean pairs = direction.to != LAC_NONE;

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        g_autofree char *name = lac_session_language_name(
            self->session, side == LAC_SOURCE ? direction.from : direction.to);

        gtk_entry_set_placeholder_text(GTK_ENTRY(entry_of(self, side)), name);
        gtk_accessible_update_property(GTK_ACCESSIBLE(entry_of(self, side)),
                                       GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->target), pairs);
    gtk_button_set_label(GTK_BUTTON(self->add_button), pairs ? _("_Add Pair") : _("_Add Entry"));
    gtk_stack_set_visible_child_name(self->stack, "form");
}

/* A selection goes before a gap. One that follows an offer replaces only its own side. */
static gboolean offer(LacGapCard *self)
{
    LacSide side = lac_coverage_view_get_side(self->view), other_side = lac_other_side(side);
    g_autofree char *own =
        lac_marked_text_get_selection(lac_coverage_view_get_text(self->view, side));
    g_autofree char *other =
        lac_marked_text_get_selection(lac_coverage_view_get_text(self->view, other_side));
    gboolean keeps_other = own != NULL && other == NULL && is_offering(self);
    guint32 gap = gap_at_cursor(self, side);

    if (own == NULL && gap == LAC_NONE)
        return FALSE;
    unchoose(self, side);
    if (!keeps_other)
        unchoose(self, other_side);
    if (own == NULL)
        own = copy_gap(self, side, gap);
    if (other == NULL && !keeps_other && gap != LAC_NONE) {
        gap = lac_coverage_opposite_gap(fresh_coverage(self), side, gap);
        other = gap != LAC_NONE ? copy_gap(self, other_side, gap) : NULL;
    }
    fill(self, side, own);
    if (!keeps_other)
        fill(self, other_side, other != NULL ? other : "");
    show_form(self);
    return TRUE;
}

static void text_clicked(LacGapCard *self)
{
    if (!offer(self))
        withdraw(self);
}

void lac_gap_card_begin(LacGapCard *self)
{
    if (!offer(self))
        show_form(self);
    gtk_widget_grab_focus(GTK_WIDGET(*gtk_editable_get_text(self->source) == '\0' ||
                                             !gtk_widget_get_visible(GTK_WIDGET(self->target))
                                         ? self->source
                                         : self->target));
}

void lac_gap_card_step(LacGapCard *self, gboolean forward)
{
    const LacCoverage *coverage = fresh_coverage(self);
    guint32 n_source = count_gaps(coverage, LAC_SOURCE);
    guint32 total = n_source + count_gaps(coverage, LAC_TARGET);
    LacSide side = lac_coverage_view_get_side(self->view);

    if (total == 0)
        return;

    /* The gaps of both texts are numbered as one ring. */
    guint32 cursor = lac_marked_text_get_cursor(lac_coverage_view_get_text(self->view, side));
    guint32 gap = lac_covered_text_gap_from(lac_coverage_text(coverage, side), cursor);
    guint32 is_there = is_offering(self) && gap == gap_at_cursor(self, side);
    gap = (gap + (side == LAC_TARGET ? n_source : 0) + (forward ? is_there : total - 1)) % total;
    side = gap < n_source ? LAC_SOURCE : LAC_TARGET;
    gap -= side == LAC_TARGET ? n_source : 0;

    LacMarkedText *text = lac_coverage_view_get_text(self->view, side);
    gtk_widget_grab_focus(GTK_WIDGET(text));
    lac_marked_text_move_cursor(text, lac_coverage_text(coverage, side)->gaps[gap].start);
    offer(self);
}

/* Adding it */

typedef struct {
    LacDirection direction;
    char *source, *target;
} Addition;

static gboolean add_to_lexicon(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    const Addition *addition = data;
    LacPairText pair = {addition->source, addition->target, LAC_STATUS_ACCEPTED};

    if (addition->direction.to == LAC_NONE)
        return lac_edit_add_expression(edit, addition->direction.from, pair.source, error) !=
               LAC_NONE;
    return lac_edit_put_pair(edit, addition->direction, &pair, NULL, error);
}

static void addition_free(gpointer data)
{
    Addition *addition = data;

    g_free(addition->source);
    g_free(addition->target);
    g_free(addition);
}

static void dismiss(LacGapCard *self)
{
    LacSide side = lac_coverage_view_get_side(self->view);

    gtk_widget_grab_focus(GTK_WIDGET(lac_coverage_view_get_text(self->view, side)));
    withdraw(self);
    /* A selection that stayed would go into the next pair too. */
    for (side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        GtkTextBuffer *buffer =
            gtk_text_view_get_buffer(GTK_TEXT_VIEW(lac_coverage_view_get_text(self->view, side)));
        GtkTextIter cursor;

        gtk_text_buffer_get_iter_at_mark(buffer, &cursor, gtk_text_buffer_get_insert(buffer));
        gtk_text_buffer_move_mark(buffer, gtk_text_buffer_get_selection_bound(buffer), &cursor);
    }
}

static void added(gpointer owner, gpointer data, const GError *error)
{
    if (error == NULL)
        dismiss(owner);
}

static void add(LacGapCard *self)
{
    if (!gtk_widget_get_sensitive(self->add_button))
        return;

    Addition addition = {lac_session_get_direction(self->session),
                         g_strdup(gtk_editable_get_text(self->source)),
                         g_strdup(gtk_editable_get_text(self->target))};
    g_autofree char *name =
        addition.direction.to != LAC_NONE
            ? g_strdup_printf(_("Add %s – %s"), addition.source, addition.target)
            : g_strdup_printf(_("Add %s"), addition.source);
    lac_session_change(self->session, (LacChange){.name = name,
                                                  .edit = add_to_lexicon,
                                                  .data = g_memdup2(&addition, sizeof addition),
                                                  .free = addition_free,
                                                  .done = added,
                                                  .owner = self});
}

static void entry_changed(LacGapCard *self)
{
    gboolean needs_target = lac_session_get_direction(self->session).to != LAC_NONE;

    gtk_widget_set_sensitive(
        self->add_button,
        lac_session_is_writable(self->session) &&
            lac_check_expression(gtk_editable_get_text(self->source), NULL) &&
            (!needs_target || lac_check_expression(gtk_editable_get_text(self->target), NULL)));
}

static gboolean escape_pressed(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    dismiss(LAC_GAP_CARD(widget));
    return TRUE;
}

/* After the direction has changed, the two entries would be the wrong way round. */
static void session_changed(LacGapCard *self)
{
    g_autofree char *name =
        lac_session_language_name(self->session, lac_session_get_direction(self->session).from);

    if (g_strcmp0(name, gtk_entry_get_placeholder_text(GTK_ENTRY(self->source))) != 0)
        withdraw(self);
}

void lac_gap_card_attach(LacGapCard *self, LacSession *session, LacCoverageView *view)
{
    self->session = session;
    self->view = view;
    g_signal_connect_object(session, "changed", G_CALLBACK(session_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "covered", G_CALLBACK(covered), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "clicked", G_CALLBACK(text_clicked), self, G_CONNECT_SWAPPED);
    covered(self);
}

static void lac_gap_card_class_init(LacGapCardClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("coverage/lac-gap-card.ui"));
    gtk_widget_class_bind_template_child(widget, LacGapCard, title);
    gtk_widget_class_bind_template_child(widget, LacGapCard, advice);
    gtk_widget_class_bind_template_child(widget, LacGapCard, steps);
    gtk_widget_class_bind_template_child(widget, LacGapCard, stack);
    gtk_widget_class_bind_template_child(widget, LacGapCard, source);
    gtk_widget_class_bind_template_child(widget, LacGapCard, target);
    gtk_widget_class_bind_template_child(widget, LacGapCard, add_button);
    gtk_widget_class_bind_template_callback(widget, add);
    gtk_widget_class_bind_template_callback(widget, dismiss);
    gtk_widget_class_bind_template_callback(widget, entry_changed);
    gtk_widget_class_add_binding(widget, GDK_KEY_Escape, 0, escape_pressed, NULL);
}

static void lac_gap_card_init(LacGapCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
