#include "coverage/accepted.h"
#include "coverage/lac-coverage-pane.h"
#include "coverage/lac-coverage-view-private.h"
#include "query/coverage/explain.h"

#include <glib/gi18n-lib.h>

/* One run, with the texts that its results point into. */
typedef struct {
    LacCoverage *coverage;
    char *texts[2];
    gboolean bilingual;
    guint version;
} Run;

struct _LacCoverageView {
    AdwBin parent_instance;

    GtkBox *box;
    LacCoveragePane *panes[2];
    LacSession *session;
    LacRunner *runner;
    LacDirection direction;

    guint32 left_out;
    gboolean editable;

    Run shown;
    guint version;   /* of the texts */
    gboolean wanted; /* a run is to start when the view is mapped and the last one is done */

    LacSide typed_side, pointed_side;
    guint32 pointed_word;
    double pointer_x, pointer_y;
};

G_DEFINE_FINAL_TYPE(LacCoverageView, lac_coverage_view, ADW_TYPE_BIN)

enum {
    COVERED,
    WORD_CHANGED,
    CLICKED,
    N_SIGNALS
};
static guint signals[N_SIGNALS];

LacMarkedText *lac_coverage_view_get_text(LacCoverageView *self, LacSide side)
{
    return lac_coverage_pane_get_text(self->panes[side]);
}

static GtkTextBuffer *buffer_of(LacCoverageView *self, LacSide side)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(lac_coverage_view_get_text(self, side)));
}

static LacSide side_of(LacCoverageView *self, gpointer controller)
{
    gpointer text = gtk_event_controller_get_widget(controller);

    return text == lac_coverage_view_get_text(self, LAC_SOURCE) ? LAC_SOURCE : LAC_TARGET;
}

const LacCoverage *lac_coverage_view_get_coverage(LacCoverageView *self)
{
    return self->shown.coverage;
}

gboolean lac_coverage_view_is_stale(LacCoverageView *self)
{
    return self->shown.version != self->version;
}

LacSide lac_coverage_view_get_side(LacCoverageView *self)
{
    return self->typed_side;
}

/* The word in focus */

guint32 lac_coverage_view_get_word(LacCoverageView *self, LacSide *side)
{
    *side = self->pointed_word != LAC_NONE ? self->pointed_side : self->typed_side;
    if (lac_coverage_view_is_stale(self))
        return LAC_NONE;
    if (self->pointed_word != LAC_NONE || !self->editable)
        return self->pointed_word;
    return lac_marked_text_word_at_cursor(lac_coverage_view_get_text(self, *side));
}

static void light(LacCoverageView *self, LacSide side, LacStretch place)
{
    lac_marked_text_light(lac_coverage_view_get_text(self, side), place);
}

static void light_word(LacCoverageView *self, LacSide side, guint32 word)
{
    const LacCoverage *coverage = self->shown.coverage;
    const LacCoveredText *text = lac_coverage_text(coverage, side);
    const LacCoveredText *other = lac_coverage_text(coverage, lac_other_side(side));
    LacStretch own = lac_covered_text_stretch(text, word, word + 1);
    guint32 n_links;
    const LacLink *links = lac_coverage_links(coverage, &n_links);

    for (guint32 i = 0; i < n_links; i++) {
        const LacSpot *spot = lac_coverage_link_spot(coverage, links[i], side);

        if (!lac_spot_has_word(spot, word))
            continue;
        own = lac_covered_text_place(text, spot);
        spot = lac_coverage_link_spot(coverage, links[i], lac_other_side(side));
        light(self, lac_other_side(side), lac_covered_text_place(other, spot));
        if (self->editable)
            lac_marked_text_reveal(lac_coverage_view_get_text(self, lac_other_side(side)),
                                   other->words.words[spot->first].start);
    }
    light(self, side, own);
}

static void word_changed(LacCoverageView *self)
{
    LacSide side;

    if (lac_coverage_view_is_stale(self))
        return;

    guint32 word = lac_coverage_view_get_word(self, &side);
    lac_marked_text_dim(lac_coverage_view_get_text(self, LAC_SOURCE));
    lac_marked_text_dim(lac_coverage_view_get_text(self, LAC_TARGET));
    if (word != LAC_NONE)
        light_word(self, side, word);
    g_signal_emit(self, signals[WORD_CHANGED], 0);
}

static void point_at(LacCoverageView *self, LacSide side, guint32 word)
{
    if (word == self->pointed_word && (side == self->pointed_side || word == LAC_NONE))
        return;
    self->pointed_side = side;
    self->pointed_word = word;
    word_changed(self);
}

static void pointer_moved(LacCoverageView *self, double x, double y, GtkEventController *controller)
{
    LacSide side = side_of(self, controller);

    /* GTK repeats the last motion after a layout, which must not win against the keyboard. */
    if (x == self->pointer_x && y == self->pointer_y)
        return;
    self->pointer_x = x;
    self->pointer_y = y;
    point_at(self, side, lac_marked_text_word_at(lac_coverage_view_get_text(self, side), x, y));
}

static void pointer_left(LacCoverageView *self)
{
    self->pointer_x = -1;
    point_at(self, self->pointed_side, LAC_NONE);
}

static void cursor_moved(LacCoverageView *self, GParamSpec *spec, GtkTextBuffer *buffer)
{
    if (!self->editable)
        return;
    self->typed_side = buffer == buffer_of(self, LAC_SOURCE) ? LAC_SOURCE : LAC_TARGET;
    self->pointed_word = LAC_NONE;
    word_changed(self);
}

static void focus_entered(LacCoverageView *self, GtkEventController *controller)
{
    cursor_moved(self, NULL, buffer_of(self, side_of(self, controller)));
}

/* The text view's own gestures claim every click, so the release is watched from outside them. */
static gboolean event_passed(LacCoverageView *self, GdkEvent *event)
{
    if (gdk_event_get_event_type(event) == GDK_TOUCH_END ||
        (gdk_event_get_event_type(event) == GDK_BUTTON_RELEASE &&
         gdk_button_event_get_button(event) == GDK_BUTTON_PRIMARY))
        g_signal_emit(self, signals[CLICKED], 0);
    return GDK_EVENT_PROPAGATE;
}

static gboolean query_tooltip(LacCoverageView *self, int x, int y, gboolean by_keyboard,
                              GtkTooltip *tooltip)
{
    LacSide side;
    guint32 word = lac_coverage_view_get_word(self, &side);

    if (self->editable || word == LAC_NONE)
        return FALSE;

    g_autofree char *reason = lac_coverage_explain(self->shown.coverage, side, word);
    gtk_tooltip_set_text(tooltip, reason);
    return TRUE;
}

/* Covering */

static void run_clear(Run *run)
{
    g_clear_pointer(&run->coverage, lac_coverage_free);
    g_clear_pointer(&run->texts[LAC_SOURCE], g_free);
    g_clear_pointer(&run->texts[LAC_TARGET], g_free);
}

static void run_free(gpointer run)
{
    run_clear(run);
    g_free(run);
}

static gboolean is_blank(const char *text)
{
    return text[strspn(text, " \t\r\n")] == '\0';
}

static gboolean cover(gpointer data, LacProgress *progress, GError **error)
{
    Run *run = data;
    const char *source = run->texts[LAC_SOURCE], *target = run->texts[LAC_TARGET];

    return lac_coverage_run(run->coverage, source, strlen(source), run->bilingual ? target : NULL,
                            strlen(target), progress, error);
}

/* Takes over what @run holds. */
static void show(LacCoverageView *self, Run *run)
{
    Run earlier = self->shown;

    self->shown = *run;
    *run = earlier;
    self->pointed_word = LAC_NONE;
    lac_coverage_pane_show(self->panes[LAC_SOURCE], self->shown.coverage, LAC_SOURCE);
    lac_coverage_pane_show(self->panes[LAC_TARGET], self->shown.coverage, LAC_TARGET);
    run_clear(run);
    g_signal_emit(self, signals[COVERED], 0);
    word_changed(self);
}

static void covered(gpointer owner, gpointer data, const GError *error)
{
    LacCoverageView *self = owner;
    Run *run = data;

    if (error != NULL) {
        lac_session_report(self->session, _("Could Not Cover the Text"), error);
        run_clear(run);
    }
    if (run->version == self->version)
        show(self, run);
}

static const LacJobKind cover_job = {cover, covered, run_free};

/* Copying the texts is the main loop's only work, and it waits for the last run to end. */
static void start_if_wanted(LacCoverageView *self)
{
    if (!self->wanted || self->session == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)) ||
        lac_runner_is_busy(self->runner))
        return;
    self->wanted = FALSE;

    Run *run = g_new0(Run, 1);
    run->version = self->version;
    run->texts[LAC_SOURCE] = lac_marked_text_get_text(lac_coverage_view_get_text(self, LAC_SOURCE));
    run->texts[LAC_TARGET] = lac_marked_text_get_text(lac_coverage_view_get_text(self, LAC_TARGET));
    run->bilingual = self->direction.to != LAC_NONE && !is_blank(run->texts[LAC_TARGET]);
    if (self->direction.from == LAC_NONE || (!run->bilingual && is_blank(run->texts[LAC_SOURCE]))) {
        run_clear(run);
        show(self, run);
        run_free(run);
        return;
    }
    run->coverage = lac_coverage_new(lac_session_get_snapshot(self->session), self->direction, NULL,
                                     LAC_COVER_HINTS | LAC_COVER_LINKS | lac_coverage_accepted());
    lac_coverage_leave_out(run->coverage, self->left_out);
    lac_runner_follow(self->runner, &cover_job, run);
}

static void request(LacCoverageView *self)
{
    self->wanted = TRUE;
    start_if_wanted(self);
}

static void text_changed(LacCoverageView *self)
{
    self->version++;
    request(self);
}

static void set_text(LacCoverageView *self, LacSide side, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    GtkTextBuffer *buffer = buffer_of(self, side);

    g_signal_handlers_block_matched(buffer, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, self);
    lac_marked_text_replace(lac_coverage_view_get_text(self, side), 0, -1, valid);
    lac_marked_text_move_cursor(lac_coverage_view_get_text(self, side), 0);
    g_signal_handlers_unblock_matched(buffer, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, self);
    if (!self->editable)
        gtk_widget_set_visible(GTK_WIDGET(self->panes[side]), *valid != '\0');
}

void lac_coverage_view_set_texts(LacCoverageView *self, const char *source, const char *target)
{
    set_text(self, LAC_SOURCE, source);
    set_text(self, LAC_TARGET, target);
    text_changed(self);
}

void lac_coverage_view_leave_out(LacCoverageView *self, guint32 pair)
{
    self->left_out = pair;
    request(self);
}

static void session_changed(LacCoverageView *self)
{
    LacDirection direction = lac_session_get_direction(self->session);
    gboolean swapped = direction.from == self->direction.to && direction.to == self->direction.from;

    self->direction = direction;
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        g_autofree char *name = lac_session_language_name(
            self->session, side == LAC_SOURCE ? direction.from : direction.to);
        lac_coverage_pane_set_language(self->panes[side], name);
    }
    if (self->editable)
        gtk_widget_set_visible(GTK_WIDGET(self->panes[LAC_TARGET]), direction.to != LAC_NONE);
    if (self->editable && swapped) {
        g_autofree char *one = lac_marked_text_get_text(lac_coverage_view_get_text(self, 0));
        g_autofree char *other = lac_marked_text_get_text(lac_coverage_view_get_text(self, 1));

        lac_coverage_view_set_texts(self, other, one);
    } else {
        request(self);
    }
}

void lac_coverage_view_set_session(LacCoverageView *self, LacSession *session)
{
    if (self->session != NULL)
        g_signal_handlers_disconnect_by_data(self->session, self);
    g_set_object(&self->session, session);
    g_signal_connect_object(session, "changed", G_CALLBACK(session_changed), self,
                            G_CONNECT_SWAPPED);
    lac_session_watch(session, self->runner);
    session_changed(self);
}

/* The widget */

GtkWidget *lac_coverage_view_new(void)
{
    return g_object_new(LAC_TYPE_COVERAGE_VIEW, NULL);
}

void lac_coverage_view_make_editable(LacCoverageView *self)
{
    const char *const prompts[] = {_("Type or paste a text to see what the lexicon covers"),
                                   _("Add its translation to check the pairs too")};

    self->editable = TRUE;
    g_object_set(self->box, "orientation", GTK_ORIENTATION_HORIZONTAL, "homogeneous", TRUE,
                 "spacing", 12, NULL);
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        lac_coverage_pane_make_editable(self->panes[side], prompts[side]);
        gtk_text_buffer_set_enable_undo(buffer_of(self, side), TRUE);
        gtk_widget_set_visible(GTK_WIDGET(self->panes[side]), TRUE);
    }
}

static void lac_coverage_view_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lac_coverage_view_parent_class)->map(widget);
    start_if_wanted(LAC_COVERAGE_VIEW(widget));
}

static void lac_coverage_view_dispose(GObject *object)
{
    LacCoverageView *self = LAC_COVERAGE_VIEW(object);

    if (self->session != NULL)
        g_signal_handlers_disconnect_by_data(self->session, self);
    g_clear_object(&self->session);
    self->version++; /* so that nothing reacts while the texts go */
    G_OBJECT_CLASS(lac_coverage_view_parent_class)->dispose(object);
}

static void lac_coverage_view_finalize(GObject *object)
{
    run_clear(&LAC_COVERAGE_VIEW(object)->shown);
    G_OBJECT_CLASS(lac_coverage_view_parent_class)->finalize(object);
}

static void lac_coverage_view_class_init(LacCoverageViewClass *class)
{
    static const char *const names[N_SIGNALS] = {"covered", "word-changed", "clicked"};

    G_OBJECT_CLASS(class)->dispose = lac_coverage_view_dispose;
    G_OBJECT_CLASS(class)->finalize = lac_coverage_view_finalize;
    GTK_WIDGET_CLASS(class)->map = lac_coverage_view_map;
    for (guint i = 0; i < N_SIGNALS; i++)
        signals[i] = g_signal_new(names[i], LAC_TYPE_COVERAGE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void watch(LacCoverageView *self, gpointer object, const char *signal, GCallback func)
{
    g_signal_connect_object(object, signal, func, self, G_CONNECT_SWAPPED);
}

static void add_pane(LacCoverageView *self, LacSide side)
{
    self->panes[side] = g_object_new(LAC_TYPE_COVERAGE_PANE, "visible", FALSE, NULL);
    gtk_box_append(self->box, GTK_WIDGET(self->panes[side]));

    GtkWidget *text = GTK_WIDGET(lac_coverage_view_get_text(self, side));
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkEventController *events = gtk_event_controller_legacy_new();

    gtk_text_buffer_set_enable_undo(buffer_of(self, side), FALSE);
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    gtk_widget_set_has_tooltip(text, TRUE);
    watch(self, buffer_of(self, side), "changed", G_CALLBACK(text_changed));
    watch(self, buffer_of(self, side), "notify::cursor-position", G_CALLBACK(cursor_moved));
    watch(self, text, "query-tooltip", G_CALLBACK(query_tooltip));
    watch(self, motion, "motion", G_CALLBACK(pointer_moved));
    watch(self, motion, "leave", G_CALLBACK(pointer_left));
    watch(self, focus, "enter", G_CALLBACK(focus_entered));
    watch(self, events, "event", G_CALLBACK(event_passed));
    gtk_widget_add_controller(text, motion);
    gtk_widget_add_controller(text, focus);
    gtk_widget_add_controller(text, events);
}

static void lac_coverage_view_init(LacCoverageView *self)
{
    self->direction = (LacDirection){LAC_NONE, LAC_NONE};
    self->left_out = self->pointed_word = LAC_NONE;
    self->runner = lac_runner_new(self);
    self->box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->box));
    watch(self, self->runner, "notify::busy", G_CALLBACK(start_if_wanted));
    lac_coverage_watch_accepted(self, G_CALLBACK(request));
    add_pane(self, LAC_SOURCE);
    add_pane(self, LAC_TARGET);
}
