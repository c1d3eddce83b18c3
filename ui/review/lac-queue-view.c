#include "review/lac-queue-view.h"

#include "coverage/lac-coverage-view.h"
#include "coverage/lac-legend.h"
#include "query/review/candidates.h"
#include "review/lac-thresholds.h"

#include <glib/gi18n-lib.h>

#define MAX_RIVALS 6

struct _LacQueueView {
    LacPage parent_instance;
    GtkStack *stack;
    GtkLabel *left;
    GtkDropDown *order;
    GtkLabel *confidence;
    LacCoverageView *coverage;
    GtkLabel *details;
    GtkWidget *accept;
    GtkLabel *learned;
    LacThresholds *thresholds;

    LacRunner *runner;
    LacEvidence *evidence;
    GArray *candidates; /* NULL until they are ranked; may lag behind the session */
    LacCandidate shown; /* its pair is LAC_NONE if there is none */
    GHashTable *skipped;
    GArray
        *decided; /* LacCandidate, in order. The last @n_unwritten are not in the snapshot yet. */
    guint n_unwritten;
};

G_DEFINE_FINAL_TYPE(LacQueueView, lac_queue_view, LAC_TYPE_PAGE)

static LacSession *session_of(LacQueueView *self)
{
    return lac_page_get_session(LAC_PAGE(self));
}

static gboolean read_candidate(LacQueueView *self, guint32 id, LacPair *pair)
{
    LacSession *session = session_of(self);

    return lac_snapshot_pair_in(lac_session_get_snapshot(session), id,
                                lac_session_get_direction(session), pair) &&
           pair->status == LAC_STATUS_CANDIDATE;
}

static gboolean is_waiting(LacQueueView *self, guint32 id)
{
    LacPair pair;

    for (guint i = self->decided->len - self->n_unwritten; i < self->decided->len; i++) {
        if (g_array_index(self->decided, LacCandidate, i).pair == id)
            return FALSE;
    }
    return read_candidate(self, id, &pair) &&
           !g_hash_table_contains(self->skipped, GUINT_TO_POINTER(id));
}

static LacCandidate next_waiting(LacQueueView *self)
{
    guint count = self->candidates->len;
    gboolean is_reversed = gtk_drop_down_get_selected(self->order) == 1;

    for (guint i = 0; i < count; i++) {
        LacCandidate candidate =
            g_array_index(self->candidates, LacCandidate, is_reversed ? count - 1 - i : i);
        if (is_waiting(self, candidate.pair))
            return candidate;
    }
    return (LacCandidate){LAC_NONE};
}

/* The note, and what else the source is translated as. */
static char *describe(LacQueueView *self, const LacPair *pair)
{
    const LacSnapshot *snapshot = lac_session_get_snapshot(session_of(self));
    g_autoptr(GString) rivals = g_string_new(NULL);
    GString *details = g_string_new(pair->note);
    guint count = 0;
    LacPair rival;

    for (LacIds ids = lac_snapshot_pairs_of(snapshot, pair->source);
         count < MAX_RIVALS && lac_ids_next(&ids);) {
        if (lac_snapshot_pair_in(snapshot, ids.id, lac_session_get_direction(session_of(self)),
                                 &rival) &&
            rival.target != pair->target && lac_status_counts(rival.status))
            g_string_append_printf(rivals, "%s%s", count++ > 0 ? " · " : "",
                                   lac_snapshot_text(snapshot, rival.target));
    }
    if (count > 0) {
        g_string_append(details, details->len > 0 ? "\n" : "");
        g_string_append_printf(details, _("Also translated as: %s"), rivals->str);
    }
    return g_string_free(details, FALSE);
}

static void show_candidate(LacQueueView *self)
{
    static const char *const actions[] = {"queue.accept", "queue.reject", "queue.edit"};
    const LacSnapshot *snapshot = lac_session_get_snapshot(session_of(self));
    LacPair pair;

    if (!is_waiting(self, self->shown.pair))
        self->shown = next_waiting(self);

    gboolean has_one = read_candidate(self, self->shown.pair, &pair);
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        gtk_widget_action_set_enabled(GTK_WIDGET(self), actions[i],
                                      has_one && lac_session_is_writable(session_of(self)));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "queue.skip", has_one);
    gtk_stack_set_visible_child_name(self->stack, has_one ? "candidate"
                                                  : g_hash_table_size(self->skipped) > 0 ? "skipped"
                                                                                         : "none");
    if (!has_one)
        return;

    g_autofree char *details = describe(self, &pair);
    g_autofree char *confidence =
        g_strdup_printf(_("Confidence: %u%%"), (guint)(self->shown.confidence * 100));
    gtk_label_set_text(self->details, details);
    gtk_label_set_text(self->confidence, confidence);
    lac_coverage_view_leave_out(self->coverage, self->shown.pair);
    lac_coverage_view_set_texts(self->coverage, lac_snapshot_text(snapshot, pair.source),
                                lac_snapshot_text(snapshot, pair.target));
}

/* Ranking */

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    LacEvidence *evidence;
    GArray *candidates;
    gboolean learned;
} Ranking;

static gboolean rank(gpointer data, LacProgress *progress, GError **error)
{
    Ranking *ranking = data;

    if (!lac_has_candidates(ranking->snapshot, ranking->direction)) {
        ranking->candidates = g_array_new(FALSE, FALSE, sizeof(LacCandidate));
        return TRUE;
    }
    if (ranking->evidence == NULL ||
        !lac_evidence_is_complete(ranking->evidence, ranking->snapshot, ranking->direction)) {
        g_clear_pointer(&ranking->evidence, lac_evidence_unref);
        ranking->evidence =
            lac_evidence_gather(ranking->snapshot, ranking->direction, progress, error);
    }
    if (ranking->evidence == NULL)
        return FALSE;

    g_autoptr(LacConfidences) confidences =
        lac_confidences_new(ranking->evidence, ranking->snapshot);
    ranking->candidates = lac_candidates_list(ranking->snapshot, confidences);
    ranking->learned = confidences->learned;
    return TRUE;
}

static void start_ranking(LacQueueView *self);

static void ranked(gpointer owner, gpointer data, const GError *error)
{
    LacQueueView *self = owner;
    Ranking *ranking = data;

    if (error != NULL) {
        lac_session_report(session_of(self), _("Could Not Rank the Candidates"), error);
        if (self->candidates == NULL)
            gtk_stack_set_visible_child_name(self->stack, "stopped");
        return;
    }
    g_clear_pointer(&self->evidence, lac_evidence_unref);
    g_clear_pointer(&self->candidates, g_array_unref);
    self->evidence = g_steal_pointer(&ranking->evidence);
    self->candidates = g_steal_pointer(&ranking->candidates);

    guint count = self->candidates->len;
    g_autofree char *left =
        g_strdup_printf(ngettext("%'u Candidate", "%'u Candidates", count), count);
    gtk_label_set_text(self->left, left);
    gtk_widget_set_visible(GTK_WIDGET(self->learned), ranking->learned);
    lac_thresholds_set(self->thresholds, session_of(self), self->candidates);
    if (count == 0)
        g_hash_table_remove_all(self->skipped);
    show_candidate(self);
    if (ranking->snapshot != lac_session_get_snapshot(session_of(self)) ||
        ranking->direction.from != lac_session_get_direction(session_of(self)).from ||
        ranking->direction.to != lac_session_get_direction(session_of(self)).to)
        start_ranking(self);
}

static void free_ranking(gpointer data)
{
    Ranking *ranking = data;

    lac_snapshot_unref(ranking->snapshot);
    g_clear_pointer(&ranking->evidence, lac_evidence_unref);
    g_clear_pointer(&ranking->candidates, g_array_unref);
    g_free(ranking);
}

static void start_ranking(LacQueueView *self)
{
    static const LacJobKind job = {rank, ranked, free_ranking};
    Ranking ranking = {lac_snapshot_ref(lac_session_get_snapshot(session_of(self))),
                       lac_session_get_direction(session_of(self)),
                       self->evidence != NULL ? lac_evidence_ref(self->evidence) : NULL};

    if (self->candidates == NULL)
        gtk_stack_set_visible_child_name(self->stack, "ranking");
    lac_runner_start(self->runner, &job, g_memdup2(&ranking, sizeof ranking));
}

/* A decision that was undone, or could not be written, comes back first. */
static void take_back(LacQueueView *self)
{
    LacPair pair;

    while (self->n_unwritten == 0 && self->decided->len > 0) {
        LacCandidate last = g_array_index(self->decided, LacCandidate, self->decided->len - 1);
        if (!read_candidate(self, last.pair, &pair))
            break;
        self->shown = last;
        g_array_set_size(self->decided, self->decided->len - 1);
    }
    if (self->candidates != NULL)
        show_candidate(self);
}

static void refresh(LacPage *page)
{
    LacQueueView *self = LAC_QUEUE_VIEW(page);

    take_back(self);
    /* One that runs is left to finish, since the next will use its evidence. */
    if (!lac_runner_is_busy(self->runner))
        start_ranking(self);
}

/* Deciding */

typedef struct {
    guint32 pair;
    LacStatus status;
} Decision;

static gboolean write_decision(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    const Decision *decision = data;

    lac_candidate_decide(edit, decision->pair, decision->status);
    return TRUE;
}

static void written(gpointer owner, gpointer data, const GError *error)
{
    LacQueueView *self = owner;

    self->n_unwritten--;
    take_back(self);
}

static void decide(GtkWidget *widget, const char *action, GVariant *unused)
{
    LacQueueView *self = LAC_QUEUE_VIEW(widget);
    const LacSnapshot *snapshot = lac_session_get_snapshot(session_of(self));
    gboolean accepts = g_str_equal(action, "queue.accept");
    Decision decision = {self->shown.pair, accepts ? LAC_STATUS_ACCEPTED : LAC_STATUS_REJECTED};
    LacPair pair;

    if (!read_candidate(self, decision.pair, &pair))
        return;

    g_autofree char *name = g_strdup_printf(accepts ? _("Accept %s – %s") : _("Reject %s – %s"),
                                            lac_snapshot_text(snapshot, pair.source),
                                            lac_snapshot_text(snapshot, pair.target));
    g_array_append_val(self->decided, self->shown);
    self->n_unwritten++;
    lac_session_change(session_of(self), (LacChange){name, write_decision,
                                                     .data = g_memdup2(&decision, sizeof decision),
                                                     g_free, written, self, .quiet = TRUE});
    show_candidate(self);
}

static void skip(GtkWidget *widget, const char *action, GVariant *unused)
{
    LacQueueView *self = LAC_QUEUE_VIEW(widget);

    g_hash_table_add(self->skipped, GUINT_TO_POINTER(self->shown.pair));
    show_candidate(self);
}

static void edit_candidate(GtkWidget *widget, const char *action, GVariant *unused)
{
    lac_session_edit_pair(session_of(LAC_QUEUE_VIEW(widget)), LAC_QUEUE_VIEW(widget)->shown.pair);
}

static void start_over(LacQueueView *self)
{
    g_hash_table_remove_all(self->skipped);
    self->shown.pair = LAC_NONE;
    if (self->candidates != NULL)
        show_candidate(self);
}

static void focus_entry(LacPage *page)
{
    gtk_widget_grab_focus(LAC_QUEUE_VIEW(page)->accept);
}

static void lac_queue_view_constructed(GObject *object)
{
    LacQueueView *self = LAC_QUEUE_VIEW(object);

    G_OBJECT_CLASS(lac_queue_view_parent_class)->constructed(object);
    lac_coverage_view_set_session(self->coverage, session_of(self));
    lac_session_watch(session_of(self), self->runner);
}

static void lac_queue_view_finalize(GObject *object)
{
    LacQueueView *self = LAC_QUEUE_VIEW(object);

    g_clear_pointer(&self->evidence, lac_evidence_unref);
    g_clear_pointer(&self->candidates, g_array_unref);
    g_hash_table_unref(self->skipped);
    g_array_unref(self->decided);
    G_OBJECT_CLASS(lac_queue_view_parent_class)->finalize(object);
}

static void lac_queue_view_class_init(LacQueueViewClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->constructed = lac_queue_view_constructed;
    G_OBJECT_CLASS(class)->finalize = lac_queue_view_finalize;
    LAC_PAGE_CLASS(class)->refresh = refresh;
    LAC_PAGE_CLASS(class)->focus_entry = focus_entry;

    g_type_ensure(LAC_TYPE_COVERAGE_VIEW);
    g_type_ensure(LAC_TYPE_LEGEND);
    g_type_ensure(LAC_TYPE_THRESHOLDS);
    g_type_ensure(LAC_TYPE_WRAP_BOX);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("review/lac-queue-view.ui"));
    gtk_widget_class_bind_template_child(widget, LacQueueView, stack);
    gtk_widget_class_bind_template_child(widget, LacQueueView, left);
    gtk_widget_class_bind_template_child(widget, LacQueueView, order);
    gtk_widget_class_bind_template_child(widget, LacQueueView, confidence);
    gtk_widget_class_bind_template_child(widget, LacQueueView, coverage);
    gtk_widget_class_bind_template_child(widget, LacQueueView, details);
    gtk_widget_class_bind_template_child(widget, LacQueueView, accept);
    gtk_widget_class_bind_template_child(widget, LacQueueView, learned);
    gtk_widget_class_bind_template_child(widget, LacQueueView, thresholds);
    gtk_widget_class_bind_template_callback(widget, start_over);
    gtk_widget_class_bind_template_callback(widget, start_ranking);

    gtk_widget_class_install_action(widget, "queue.accept", NULL, decide);
    gtk_widget_class_install_action(widget, "queue.reject", NULL, decide);
    gtk_widget_class_install_action(widget, "queue.skip", NULL, skip);
    gtk_widget_class_install_action(widget, "queue.edit", NULL, edit_candidate);
}

static void lac_queue_view_init(LacQueueView *self)
{
    self->runner = lac_runner_new(self);
    self->shown.pair = LAC_NONE;
    self->skipped = g_hash_table_new(NULL, NULL);
    self->decided = g_array_new(FALSE, FALSE, sizeof(LacCandidate));
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "queue.skip", FALSE);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "queue.edit", FALSE);
}
