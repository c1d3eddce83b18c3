#include "lookup/lac-article.h"

#include "common/lac-page.h"
#include "lookup/lac-entry-row.h"
#include "lookup/summary.h"
#include "query/lookup/lookup.h"

#include <glib/gi18n-lib.h>

/* Rows are kept and filled again, and no more are shown than can be laid out within a frame. The
 * Pairs page has the rest. */
#define FIRST_TRANSLATIONS 12
#define MORE_TRANSLATIONS 12
#define MAX_CONTAINING 8
#define MAX_HEADWORD_CHARACTERS 400

struct _LacArticle {
    AdwBin parent_instance;
    GtkScrolledWindow *scroller;
    GtkLabel *headword;
    GtkLabel *facts;
    GtkWidget *translations_group;
    GtkListBox *translations;
    GtkWidget *untranslated;
    GtkWidget *add;
    GtkButton *more;
    GtkWidget *containing_group;
    GtkListBox *containing;

    LacSession *session;
    LacRunner *runner;
    guint32 expression;
    guint n_shown; /* the most translations */
};

G_DEFINE_FINAL_TYPE(LacArticle, lac_article, ADW_TYPE_BIN)

static LacEntryRow *row_at(GtkListBox *list, guint position)
{
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, position);

    if (row == NULL) {
        row = g_object_new(LAC_TYPE_ENTRY_ROW, NULL);
        gtk_list_box_append(list, GTK_WIDGET(row));
    }
    gtk_widget_set_visible(GTK_WIDGET(row), TRUE);
    return LAC_ENTRY_ROW(row);
}

static void hide_rows_from(GtkListBox *list, guint position)
{
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, position)) != NULL;
         position++)
        gtk_widget_set_visible(GTK_WIDGET(row), FALSE);
}

/* The accepted translations come first. */
static void show_translations(LacArticle *self)
{
    LacSnapshot *snapshot = lac_session_get_snapshot(self->session);
    LacDirection direction = lac_session_get_direction(self->session);
    guint count = 0;

    for (LacStatus status = 0; status < LAC_N_STATUSES; status++) {
        for (LacIds ids = lac_snapshot_pairs_of(snapshot, self->expression); lac_ids_next(&ids);) {
            LacPair pair;

            if (lac_snapshot_pair_in(snapshot, ids.id, direction, &pair) && pair.status == status &&
                count++ < self->n_shown)
                lac_entry_row_show_pair(row_at(self->translations, count - 1), snapshot, ids.id,
                                        self->expression);
        }
    }

    guint hidden = count - MIN(count, self->n_shown);
    g_autofree char *label =
        g_strdup_printf(ngettext("_More (%'u not shown)", "_More (%'u not shown)", hidden), hidden);

    hide_rows_from(self->translations, count - hidden);
    /* Left visible, it would take the round corners from the last row. */
    gtk_widget_set_visible(self->untranslated, count == 0);
    gtk_button_set_label(self->more, label);
    gtk_widget_set_visible(GTK_WIDGET(self->more), hidden > 0);
    gtk_widget_set_visible(self->translations_group, direction.to != LAC_NONE);
}

/* The entries that contain it */

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    LacExpression headword;
    GArray *matches;
} Containing;

static gboolean find_containing(gpointer data, LacProgress *progress, GError **error)
{
    Containing *job = data;
    const LacLookupOptions options = {LAC_LOOKUP_CONTAINING, MAX_CONTAINING};
    g_autoptr(LacLookup) lookup =
        lac_lookup_new(job->snapshot, (LacDirection){job->headword.language, LAC_NONE});

    return lac_lookup_find(lookup, job->headword.text, &options, job->matches, progress, error);
}

/* A headword that is too long to look up is in no other entry worth showing. */
static void show_containing(gpointer owner, gpointer data, const GError *error)
{
    LacArticle *self = owner;
    const Containing *job = data;

    for (guint i = 0; i < job->matches->len; i++)
        lac_entry_row_show_match(row_at(self->containing, i), job->snapshot, job->direction,
                                 &g_array_index(job->matches, LacMatch, i));
    hide_rows_from(self->containing, job->matches->len);
    gtk_widget_set_visible(self->containing_group, job->matches->len > 0);
}

static void free_containing(gpointer data)
{
    Containing *job = data;

    lac_snapshot_unref(job->snapshot);
    g_array_unref(job->matches);
    g_free(job);
}

static const LacJobKind containing_job = {find_containing, show_containing, free_containing};

static void show_heading(LacArticle *self, const LacExpression *expression)
{
    g_autofree char *language = lac_session_language_name(self->session, expression->language);
    g_autofree char *headword = lac_shorten(expression->text, MAX_HEADWORD_CHARACTERS);
    g_autofree char *facts = g_strdup_printf(
        /* Translators: a language, and how often a word was seen in it. */
        ngettext("%s · seen %'llu time", "%s · seen %'llu times", expression->frequency), language,
        (unsigned long long)expression->frequency);

    gtk_label_set_text(self->headword, headword);
    gtk_label_set_text(self->facts, expression->frequency > 0 ? facts : language);
}

void lac_article_show(LacArticle *self, LacSession *session, guint32 expression)
{
    LacSnapshot *snapshot = lac_session_get_snapshot(session);
    Containing job = {.direction = lac_session_get_direction(session)};

    if (!lac_snapshot_expression(snapshot, expression, &job.headword))
        return;
    if (expression != self->expression) {
        self->n_shown = FIRST_TRANSLATIONS;
        gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    }
    self->session = session;
    self->expression = expression;
    gtk_widget_set_sensitive(self->add, lac_session_is_writable(session));
    show_heading(self, &job.headword);
    show_translations(self);

    job.snapshot = lac_snapshot_ref(snapshot);
    job.matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    lac_runner_start(self->runner, &containing_job, g_memdup2(&job, sizeof job));
}

void lac_article_enter(LacArticle *self)
{
    if (!gtk_widget_child_focus(GTK_WIDGET(self->translations), GTK_DIR_TAB_FORWARD) &&
        !gtk_widget_grab_focus(self->add))
        gtk_widget_child_focus(GTK_WIDGET(self->containing), GTK_DIR_TAB_FORWARD);
}

/* Actions */

static void edit_pair(LacArticle *self, LacEntryRow *row)
{
    lac_session_edit_pair(self->session, lac_entry_row_get_pair(row));
}

static void follow_entry(LacArticle *self, LacEntryRow *row)
{
    lac_entry_row_follow(row);
}

static void show_more(LacArticle *self)
{
    self->n_shown += MORE_TRANSLATIONS;
    show_translations(self);
}

static gboolean get_headword(LacArticle *self, LacExpression *headword)
{
    return lac_snapshot_expression(lac_session_get_snapshot(self->session), self->expression,
                                   headword);
}

static void add_translation(LacArticle *self)
{
    LacExpression headword;

    if (!get_headword(self, &headword))
        return;
    if (headword.language == lac_session_get_direction(self->session).from)
        lac_session_add_pair(self->session, headword.text, NULL);
    else
        lac_session_add_pair(self->session, NULL, headword.text);
}

static void show_in_pairs(LacArticle *self)
{
    LacExpression headword;

    if (!get_headword(self, &headword))
        return;

    g_autofree char *query = g_strdup_printf("\"%s\"", headword.text);
    lac_session_show_page(self->session, "pairs", query, NULL);
}

static void lac_article_class_init(LacArticleClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("lookup/lac-article.ui"));
    gtk_widget_class_bind_template_child(widget, LacArticle, scroller);
    gtk_widget_class_bind_template_child(widget, LacArticle, headword);
    gtk_widget_class_bind_template_child(widget, LacArticle, facts);
    gtk_widget_class_bind_template_child(widget, LacArticle, translations_group);
    gtk_widget_class_bind_template_child(widget, LacArticle, translations);
    gtk_widget_class_bind_template_child(widget, LacArticle, untranslated);
    gtk_widget_class_bind_template_child(widget, LacArticle, add);
    gtk_widget_class_bind_template_child(widget, LacArticle, more);
    gtk_widget_class_bind_template_child(widget, LacArticle, containing_group);
    gtk_widget_class_bind_template_child(widget, LacArticle, containing);
    gtk_widget_class_bind_template_callback(widget, edit_pair);
    gtk_widget_class_bind_template_callback(widget, follow_entry);
    gtk_widget_class_bind_template_callback(widget, show_more);
    gtk_widget_class_bind_template_callback(widget, add_translation);
    gtk_widget_class_bind_template_callback(widget, show_in_pairs);
}

static void lac_article_init(LacArticle *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->runner = lac_runner_new(self);
    self->expression = LAC_NONE;
}
