/* The view of suggested pairs, each with its evidence and one key for each verdict. */
#include "common/lac-page.h"
#include "corpus/excerpt-row.h"
#include "corpus/views.h"
#include "query/corpus/suggest/suggest.h"

#include <glib/gi18n-lib.h>

#define MAX_SUGGESTIONS 1000

static gboolean find_suggestions(const LacCorpus *corpus, LacListing *listing,
                                 LacProgress *progress, GError **error)
{
    LacSuggestions *suggestions = lac_suggest(corpus, MAX_SUGGESTIONS, progress, error);

    if (suggestions == NULL)
        return FALSE;
    listing->result = suggestions;
    listing->free_result = (GDestroyNotify)lac_suggestions_free;
    listing->tally = suggestions->tally;
    listing->summary = g_strdup(
        suggestions->partial
            ? _("So much is left uncovered that only the first part of the corpus was used.")
            /* Translators: A and R are keys, the same in every language. */
            : _("The likeliest come first. Press A to accept one, or R to reject it."));
    for (guint i = 0; i < suggestions->pairs->len; i++) {
        LacSuggestion *suggestion = &g_array_index(suggestions->pairs, LacSuggestion, i);
        char **texts = suggestion->texts;

        lac_listing_add(listing,
                        (LacListed){g_strjoin("\x1f", texts[LAC_SOURCE], texts[LAC_TARGET], NULL),
                                    lac_first_line(texts[LAC_SOURCE]),
                                    lac_first_line(texts[LAC_TARGET]),
                                    g_strdup_printf("%.2f", suggestion->score), suggestion});
    }
    return TRUE;
}

#define LAC_TYPE_SUGGESTION_DETAIL (lac_suggestion_detail_get_type())
G_DECLARE_FINAL_TYPE(LacSuggestionDetail, lac_suggestion_detail, LAC, SUGGESTION_DETAIL, AdwBin)

struct _LacSuggestionDetail {
    AdwBin parent_instance;

    GtkLabel *source;
    GtkLabel *target;
    GtkLabel *evidence;
    GtkListBox *examples;
    LacCorpusList *list;
};

G_DEFINE_FINAL_TYPE(LacSuggestionDetail, lac_suggestion_detail, ADW_TYPE_BIN)

static void show_suggestion(LacSuggestionDetail *self)
{
    const LacListed *item = lac_corpus_list_get_selected(self->list);

    lac_remove_rows(self->examples);
    if (item == NULL)
        return;

    const LacSuggestion *suggestion = item->data;
    g_autofree char *evidence = lac_suggestion_explain(suggestion);
    gtk_label_set_text(self->source, item->title);
    gtk_label_set_text(self->target, item->subtitle);
    gtk_label_set_text(self->evidence, evidence);
    gtk_widget_set_visible(GTK_WIDGET(self->examples), suggestion->n_examples > 0);
    for (guint i = 0; i < suggestion->n_examples; i++) {
        const LacExcerpt *excerpts = suggestion->examples[i].excerpts;
        GtkWidget *row = lac_excerpt_row_new(suggestion->examples[i].line, &excerpts[LAC_SOURCE],
                                             &excerpts[LAC_TARGET]);

        gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), FALSE);
        gtk_list_box_append(self->examples, row);
    }
}

typedef struct {
    char *id;
    char *source, *target;
    LacDirection direction;
    LacStatus status;
} Verdict;

static gboolean write_verdict(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    const Verdict *verdict = data;

    return lac_suggestion_decide(edit, verdict->direction, verdict->source, verdict->target,
                                 verdict->status, error);
}

static void verdict_written(gpointer list, gpointer data, const GError *error)
{
    lac_corpus_list_let_in(list, ((const Verdict *)data)->id);
    if (error != NULL)
        lac_corpus_list_update(list);
}

static void free_verdict(gpointer data)
{
    Verdict *verdict = data;

    g_free(verdict->id);
    g_free(verdict->source);
    g_free(verdict->target);
    g_free(verdict);
}

/* The row goes at once, so that the next key need not wait for the new ranking. */
static void decide(LacCorpusList *list, LacStatus status)
{
    const LacListed *item = lac_corpus_list_get_selected(list);
    LacSession *session = lac_corpus_list_get_session(list);

    if (item == NULL)
        return;

    char *const *texts = ((const LacSuggestion *)item->data)->texts;
    Verdict verdict = {g_strdup(item->id), g_strdup(texts[LAC_SOURCE]), g_strdup(texts[LAC_TARGET]),
                       lac_session_get_direction(session), status};
    g_autofree char *name =
        g_strdup_printf(status == LAC_STATUS_ACCEPTED ? _("Accept %s – %s") : _("Reject %s – %s"),
                        item->title, item->subtitle);

    lac_corpus_list_hold_back(list);
    lac_session_change(session, (LacChange){.name = name,
                                            .edit = write_verdict,
                                            .data = g_memdup2(&verdict, sizeof verdict),
                                            .free = free_verdict,
                                            .done = verdict_written,
                                            .owner = list});
}

static void accept_pair(GSimpleAction *action, GVariant *parameter, gpointer list)
{
    decide(list, LAC_STATUS_ACCEPTED);
}

static void reject_pair(GSimpleAction *action, GVariant *parameter, gpointer list)
{
    decide(list, LAC_STATUS_REJECTED);
}

static void edit_selected(LacCorpusList *list)
{
    const LacListed *item = lac_corpus_list_get_selected(list);

    if (item == NULL)
        return;

    char *const *texts = ((const LacSuggestion *)item->data)->texts;
    lac_session_add_pair(lac_corpus_list_get_session(list), texts[LAC_SOURCE], texts[LAC_TARGET]);
}

static void edit_pair(GSimpleAction *action, GVariant *parameter, gpointer list)
{
    edit_selected(list);
}

static void add_actions(LacCorpusList *list)
{
    static const GActionEntry entries[] = {
        {"accept", accept_pair}, {"reject", reject_pair}, {"edit", edit_pair}};
    static const char *const keys[][2] = {
        {"a", "suggestion.accept"}, {"r", "suggestion.reject"}, {"e", "suggestion.edit"}};
    g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
    GtkEventController *controller = gtk_shortcut_controller_new();

    /* A button whose action is missing is disabled. */
    if (lac_session_is_writable(lac_corpus_list_get_session(list)))
        g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries),
                                        list);
    gtk_widget_insert_action_group(GTK_WIDGET(list), "suggestion", G_ACTION_GROUP(actions));
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
        gtk_shortcut_controller_add_shortcut(
            GTK_SHORTCUT_CONTROLLER(controller),
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i][0]),
                             gtk_named_action_new(keys[i][1])));
    /* The keys work wherever the focus is, since no text is typed while the list is shown. */
    gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(controller),
                                      GTK_SHORTCUT_SCOPE_MANAGED);
    gtk_widget_add_controller(GTK_WIDGET(list), controller);
}

static GtkWidget *new_detail(LacCorpusList *list)
{
    LacSuggestionDetail *self = g_object_new(LAC_TYPE_SUGGESTION_DETAIL, NULL);

    self->list = list;
    add_actions(list);
    g_signal_connect_object(list, "selected", G_CALLBACK(show_suggestion), self, G_CONNECT_SWAPPED);
    g_signal_connect(list, "activated", G_CALLBACK(edit_selected), NULL);
    return GTK_WIDGET(self);
}

static void lac_suggestion_detail_class_init(LacSuggestionDetailClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget,
                                                LAC_RESOURCE("corpus/lac-suggestion-detail.ui"));
    gtk_widget_class_bind_template_child(widget, LacSuggestionDetail, source);
    gtk_widget_class_bind_template_child(widget, LacSuggestionDetail, target);
    gtk_widget_class_bind_template_child(widget, LacSuggestionDetail, evidence);
    gtk_widget_class_bind_template_child(widget, LacSuggestionDetail, examples);
}

static void lac_suggestion_detail_init(LacSuggestionDetail *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

const LacListKind lac_suggestions_view = {
    .name = "suggestions",
    .title = N_("Suggestions"),
    .empty_title = N_("No Suggestions"),
    .empty_description = N_(
        "New pairs come from what is left uncovered on both sides. Open another translated corpus to find more."),
    .find = find_suggestions,
    .new_detail = new_detail,
};
