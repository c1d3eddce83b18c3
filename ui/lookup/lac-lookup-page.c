#include "lookup/lac-lookup-page.h"

#include "common/compat.h"
#include "common/settings.h"
#include "lookup/lac-article.h"
#include "lookup/lac-match-list.h"
#include "lookup/lac-suggestion.h"
#include "lookup/learning.h"
#include "query/lookup/lookup.h"
#include "query/lookup/syntax.h"

#include <glib/gi18n-lib.h>

#define TOP_RANKED 40
#define TOP_LISTED 200
#define ROWS_PER_PAGE 8

struct _LacLookupPage {
    LacPage parent_instance;
    GtkEditable *entry;
    LacSuggestion *suggestion;
    GtkStack *stack;
    AdwStatusPage *refusal;
    GtkWidget *add;
    LacMatchList *list;
    GtkWidget *more;
    LacArticle *article;

    LacRunner *runner;
    LacRunner *indexer;
    LacRunner *learner;
    guint32 wanted;       /* the expression to select among the next matches, or LAC_NONE */
    gboolean enter_after; /* Enter was pressed before they came */
};

G_DEFINE_FINAL_TYPE(LacLookupPage, lac_lookup_page, LAC_TYPE_PAGE)

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    char *text;
    char *plain; /* the word or phrase in it, or NULL for a pattern or a combination */
    GArray *matches;
} Search;

static LacSession *session_of(LacLookupPage *self)
{
    return lac_page_get_session(LAC_PAGE(self));
}

static gboolean run_search(gpointer data, LacProgress *progress, GError **error)
{
    Search *search = data;
    g_autoptr(LacLookup) lookup = lac_lookup_new(search->snapshot, search->direction);
    g_autoptr(LacQuery) query =
        lac_query_parse(search->snapshot, search->direction, search->text, error);

    if (query == NULL)
        return FALSE;
    if (lac_query_is_plain(query))
        search->plain = g_strdup(query->terms[0].text);

    LacLookupOptions options = {.top = search->plain != NULL ? TOP_RANKED : TOP_LISTED};
    return lac_lookup_find(lookup, search->text, &options, search->matches, progress, error);
}

static void show_matches(gpointer owner, gpointer data, const GError *error)
{
    LacLookupPage *self = owner;
    const Search *search = data;
    guint count = search->matches->len;

    if (error != NULL) {
        g_autofree char *message = g_markup_escape_text(error->message, -1);

        adw_status_page_set_description(self->refusal, message);
    }
    gtk_stack_set_visible_child_name(self->stack, error != NULL ? "refusal"
                                                  : count > 0   ? "matches"
                                                                : "nothing");
    gtk_widget_set_visible(self->more, count == TOP_LISTED);
    gtk_widget_set_visible(self->add, search->plain != NULL && search->direction.to != LAC_NONE);
    lac_match_list_set(self->list, search->snapshot, search->direction,
                       search->plain != NULL ? search->plain : "", search->matches, self->wanted);
    lac_suggestion_seek(self->suggestion, session_of(self), error == NULL ? search->plain : NULL,
                        search->matches);
    if (self->enter_after && count > 0)
        lac_article_enter(self->article);
    self->enter_after = FALSE;
    self->wanted = LAC_NONE;
}

static void free_search(gpointer data)
{
    Search *search = data;

    lac_snapshot_unref(search->snapshot);
    g_free(search->text);
    g_free(search->plain);
    g_array_unref(search->matches);
    g_free(search);
}

static const LacJobKind search_job = {run_search, show_matches, free_search};

static void start_search(LacLookupPage *self)
{
    const char *text = gtk_editable_get_text(self->entry);

    self->enter_after = FALSE;
    if (text[strspn(text, " ")] == '\0') {
        lac_runner_clear(self->runner);
        lac_suggestion_clear(self->suggestion);
        gtk_stack_set_visible_child_name(self->stack, "start");
        return;
    }

    Search search = {lac_snapshot_ref(lac_session_get_snapshot(session_of(self))),
                     lac_session_get_direction(session_of(self)), g_strdup(text),
                     .matches = g_array_new(FALSE, FALSE, sizeof(LacMatch))};
    lac_runner_start(self->runner, &search_job, g_memdup2(&search, sizeof search));
}

static void show_article(LacLookupPage *self)
{
    lac_article_show(self->article, session_of(self), lac_match_list_get_selected(self->list));
}

static void enter_article(LacLookupPage *self)
{
    if (lac_runner_is_busy(self->runner))
        self->enter_after = TRUE;
    else if (gtk_widget_get_mapped(GTK_WIDGET(self->article)))
        lac_article_enter(self->article);
}

/* The arrow keys go through the matches while the cursor stays in the search box. */
static gboolean steer(LacLookupPage *self, guint key, guint code, GdkModifierType modifiers)
{
    int rows = 0;

    if (key == GDK_KEY_Down || key == GDK_KEY_Up)
        rows = key == GDK_KEY_Down ? 1 : -1;
    else if (key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up)
        rows = key == GDK_KEY_Page_Down ? ROWS_PER_PAGE : -ROWS_PER_PAGE;
    if (rows == 0 || (modifiers & gtk_accelerator_get_default_mod_mask()) != 0)
        return GDK_EVENT_PROPAGATE;
    lac_match_list_move(self->list, rows);
    return GDK_EVENT_STOP;
}

static void clear_entry(LacLookupPage *self)
{
    gtk_editable_set_text(self->entry, "");
}

static void add_pair(LacLookupPage *self)
{
    lac_session_add_pair(session_of(self), gtk_editable_get_text(self->entry), NULL);
}

static void show_in_pairs(LacLookupPage *self)
{
    lac_session_show_page(session_of(self), "pairs", gtk_editable_get_text(self->entry), NULL);
}

static void focus_entry(LacPage *page)
{
    LacLookupPage *self = LAC_LOOKUP_PAGE(page);

    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    gtk_editable_select_region(self->entry, 0, -1);
}

static void open_text(LacPage *page, const char *text, const char *other)
{
    gtk_editable_set_text(LAC_LOOKUP_PAGE(page)->entry, text);
    focus_entry(page);
}

static void take_suggestion(LacLookupPage *self, const char *text)
{
    open_text(LAC_PAGE(self), text, NULL);
    gtk_editable_set_position(self->entry, -1);
}

static void open_expression(GtkWidget *widget, const char *action, GVariant *expression)
{
    LacLookupPage *self = LAC_LOOKUP_PAGE(widget);

    self->wanted = g_variant_get_uint32(expression);
    open_text(LAC_PAGE(self),
              lac_snapshot_text(lac_session_get_snapshot(session_of(self)), self->wanted), NULL);
    start_search(self);
}

static gboolean leave_article(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    focus_entry(LAC_PAGE(widget));
    return TRUE;
}

static void learn_from(gpointer owner, const char *path)
{
    LacLookupPage *self = owner;

    lac_learn_from(session_of(self), self->learner, self->suggestion, path);
}

static void choose_text(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_choose_file(widget, _("Learn From a Text"), NULL, NULL, learn_from);
}

static gboolean build_indexes(gpointer data, LacProgress *progress, GError **error)
{
    return lac_lookup_prepare(data, LAC_PREPARE_PLAIN, FALSE, progress, error) &&
           lac_lookup_prepare(data, LAC_PREPARE_PATTERNS, FALSE, progress, error);
}

/* A search would build them too, but each keystroke cancels it. */
static const LacJobKind index_job = {build_indexes, NULL, (GDestroyNotify)lac_lookup_free};

static void refresh(LacPage *page)
{
    LacLookupPage *self = LAC_LOOKUP_PAGE(page);

    lac_runner_follow(self->indexer, &index_job,
                      lac_lookup_new(lac_session_get_snapshot(session_of(self)),
                                     lac_session_get_direction(session_of(self))));

    if (self->wanted == LAC_NONE && gtk_widget_get_mapped(GTK_WIDGET(self->list)))
        self->wanted = lac_match_list_get_selected(self->list);
    start_search(self);
}

static void lac_lookup_page_constructed(GObject *object)
{
    LacLookupPage *self = LAC_LOOKUP_PAGE(object);

    G_OBJECT_CLASS(lac_lookup_page_parent_class)->constructed(object);
    lac_session_watch(session_of(self), self->learner);
    lac_session_watch(session_of(self), self->indexer);
    lac_session_watch(session_of(self), self->runner);
    gtk_widget_set_sensitive(self->add, lac_session_is_writable(session_of(self)));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "lookup.learn",
                                  lac_session_is_writable(session_of(self)));

    g_autofree char *query = g_settings_get_string(lac_settings(), "lookup-query");
    gtk_editable_set_text(self->entry, query);
}

static void lac_lookup_page_unmap(GtkWidget *widget)
{
    const char *query = gtk_editable_get_text(LAC_LOOKUP_PAGE(widget)->entry);

    g_settings_set_string(lac_settings(), "lookup-query",
                          lac_query_check(query, NULL) ? query : "");
    GTK_WIDGET_CLASS(lac_lookup_page_parent_class)->unmap(widget);
}

static void lac_lookup_page_class_init(LacLookupPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->constructed = lac_lookup_page_constructed;
    widget->unmap = lac_lookup_page_unmap;
    LAC_PAGE_CLASS(class)->refresh = refresh;
    LAC_PAGE_CLASS(class)->open = open_text;
    LAC_PAGE_CLASS(class)->focus_entry = focus_entry;

    g_type_ensure(LAC_TYPE_ARTICLE);
    g_type_ensure(LAC_TYPE_MATCH_LIST);
    g_type_ensure(LAC_TYPE_SUGGESTION);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("lookup/lac-lookup-page.ui"));
    gtk_widget_class_bind_template_child(widget, LacLookupPage, entry);
    gtk_widget_class_bind_template_child(widget, LacLookupPage, suggestion);
    gtk_widget_class_bind_template_child(widget, LacLookupPage, stack);
    gtk_widget_class_bind_template_child(widget, LacLookupPage, refusal);
    gtk_widget_class_bind_template_child(widget, LacLookupPage, add);
    gtk_widget_class_bind_template_child(widget, LacLookupPage, list);
    gtk_widget_class_bind_template_child(widget, LacLookupPage, more);
    gtk_widget_class_bind_template_child(widget, LacLookupPage, article);
    gtk_widget_class_bind_template_callback(widget, start_search);
    gtk_widget_class_bind_template_callback(widget, show_article);
    gtk_widget_class_bind_template_callback(widget, enter_article);
    gtk_widget_class_bind_template_callback(widget, steer);
    gtk_widget_class_bind_template_callback(widget, clear_entry);
    gtk_widget_class_bind_template_callback(widget, add_pair);
    gtk_widget_class_bind_template_callback(widget, show_in_pairs);
    gtk_widget_class_bind_template_callback(widget, take_suggestion);

    gtk_widget_class_install_action(widget, "lookup.open", "u", open_expression);
    gtk_widget_class_install_action(widget, "lookup.learn", NULL, choose_text);
    gtk_widget_class_add_binding(widget, GDK_KEY_Escape, 0, leave_article, NULL);
}

static void lac_lookup_page_init(LacLookupPage *self)
{
    self->runner = lac_runner_new(self);
    self->indexer = lac_runner_new(self);
    self->learner = lac_runner_new(self);
    self->wanted = LAC_NONE;
    gtk_widget_init_template(GTK_WIDGET(self));
}
