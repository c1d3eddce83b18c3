#include "corpus/lac-corpus-list.h"

#include "base/error.h"
#include "common/lac-page.h"
#include "common/lac-rows.h"
#include "transfer/advice.h"

#include <glib/gi18n-lib.h>

struct _LacCorpusList {
    AdwBin parent_instance;

    GtkStack *stack;
    AdwStatusPage *status;
    GtkWidget *retry;
    GtkListView *view;
    GtkLabel *summary;
    AdwBin *detail;

    LacSession *session;
    const LacListKind *kind;
    LacRunner *runner;
    LacRows *rows;
    char *path, *translation;
    gboolean stale;
    LacListing *listing;
    guint selected; /* a row */
    gboolean filling;
    GHashTable *held_back; /* ids */
};

enum {
    LISTED,
    SELECTED,
    ACTIVATED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(LacCorpusList, lac_corpus_list, ADW_TYPE_BIN)

/* Rows */

static guint count_items(LacCorpusList *self)
{
    return self->listing != NULL ? self->listing->items->len : 0;
}

static const LacListed *item_at(LacCorpusList *self, guint row)
{
    return row < count_items(self) ? &g_array_index(self->listing->items, LacListed, row) : NULL;
}

static GtkWidget *new_line(void)
{
    return g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "single-line-mode", TRUE,
                        "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
}

static GtkWidget *new_cell(gpointer unused)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, NULL);
    GtkWidget *subtitle = new_line();
    GtkWidget *figure = gtk_label_new(NULL);

    gtk_widget_add_css_class(subtitle, "dim-label");
    gtk_widget_add_css_class(figure, "numeric");
    gtk_widget_add_css_class(figure, "dim-label");
    gtk_grid_attach(grid, new_line(), 0, 0, 1, 1);
    gtk_grid_attach(grid, subtitle, 0, 1, 1, 1);
    gtk_grid_attach(grid, figure, 1, 0, 1, 2);
    return GTK_WIDGET(grid);
}

static void fill_cell(GtkWidget *cell, guint row, gpointer data)
{
    const LacListed *item = item_at(data, row);
    const char *texts[] = {item->title, item->subtitle, item->figure};
    GtkWidget *label = gtk_widget_get_first_child(cell);

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++, label = gtk_widget_get_next_sibling(label)) {
        gtk_label_set_text(GTK_LABEL(label), texts[i] != NULL ? texts[i] : "");
        gtk_widget_set_visible(label, texts[i] != NULL);
    }
}

static void follow_selection(LacCorpusList *self)
{
    const GtkBitset *rows = lac_rows_get_selected(self->rows);

    if (self->filling || gtk_bitset_is_empty(rows))
        return;
    self->selected = gtk_bitset_get_minimum(rows);
    g_signal_emit(self, signals[SELECTED], 0);
}

static void activate_row(LacCorpusList *self)
{
    g_signal_emit(self, signals[ACTIVATED], 0);
}

/* @description is plain text. */
static void show_status(LacCorpusList *self, const char *icon, const char *title,
                        const char *description, gboolean failed)
{
    g_autofree char *markup = g_markup_escape_text(description, -1);

    adw_status_page_set_icon_name(self->status, icon);
    adw_status_page_set_title(self->status, title);
    adw_status_page_set_description(self->status, markup);
    gtk_widget_set_visible(self->retry, failed);
    gtk_stack_set_visible_child_name(self->stack, "status");
}

static void show_items(LacCorpusList *self, guint row)
{
    guint count = count_items(self);
    gboolean focused = gtk_widget_get_focus_child(GTK_WIDGET(self->view)) != NULL;

    self->selected = MIN(row, MAX(count, 1) - 1);
    self->filling = TRUE;
    lac_rows_set_count(self->rows, count);
    if (count > 0) {
        g_autoptr(GtkBitset) rows = gtk_bitset_new_range(self->selected, 1);

        gtk_stack_set_visible_child_name(self->stack, "items");
        gtk_label_set_text(self->summary, self->listing->summary);
        lac_rows_set_selected(self->rows, rows);
        lac_rows_scroll_to(self->rows, GTK_WIDGET(self->view), self->selected, focused);
    } else if (self->listing != NULL) {
        show_status(self, "object-select-symbolic", _(self->kind->empty_title),
                    _(self->kind->empty_description), FALSE);
    } else {
        gtk_stack_set_visible_child_name(self->stack, "working");
    }
    self->filling = FALSE;
    g_signal_emit(self, signals[SELECTED], 0);
}

/* The selection stays on its item wherever that has moved, so a key that is pressed just as the
 * list changes still acts on what the user was looking at. */
static void set_listing(LacCorpusList *self, LacListing *listing)
{
    const LacListed *before = item_at(self, self->selected);
    LacListing *old = self->listing;
    guint row = listing != NULL ? self->selected : 0;

    self->listing = listing;
    for (guint i = count_items(self); i-- > 0;) {
        if (g_hash_table_contains(self->held_back, item_at(self, i)->id))
            g_array_remove_index(listing->items, i);
    }
    for (guint i = 0; before != NULL && i < count_items(self); i++) {
        if (g_str_equal(item_at(self, i)->id, before->id))
            row = i;
    }
    g_signal_emit(self, signals[LISTED], 0);
    show_items(self, row);
    g_clear_pointer(&old, lac_listing_free);
}

/* The job */

typedef struct {
    const LacListKind *kind;
    LacCorpusRequest request;
    LacListing *listing;
} Job;

static gboolean job_run(gpointer data, LacProgress *progress, GError **error)
{
    Job *job = data;
    gboolean done = lac_corpus_request_open(&job->request, error) &&
                    job->kind->find(&job->request.corpus, job->listing, progress, error);

    /* Closing the file waits for its reader, which the main loop must not. */
    lac_corpus_request_clear(&job->request);
    return done;
}

static void job_done(gpointer owner, gpointer data, const GError *error)
{
    LacCorpusList *self = owner;
    Job *job = data;

    set_listing(self, error == NULL ? g_steal_pointer(&job->listing) : NULL);
    if (g_error_matches(error, LAC_ERROR, LAC_ERROR_CANCELLED)) {
        show_status(self, "process-stop-symbolic", _("Stopped"),
                    _("The corpus was not read to its end."), TRUE);
    } else if (error != NULL) {
        g_autofree char *text = lac_without_options(error->message);

        show_status(self, "dialog-warning-symbolic", _("Cannot Show This"), text, TRUE);
    }
}

static void job_free(gpointer data)
{
    Job *job = data;

    lac_corpus_request_clear(&job->request);
    g_clear_pointer(&job->listing, lac_listing_free);
    g_free(job);
}

void lac_corpus_list_update(LacCorpusList *self)
{
    static const LacJobKind kind = {job_run, job_done, job_free};

    self->stale = !gtk_widget_get_mapped(GTK_WIDGET(self));
    lac_runner_clear(self->runner);
    if (self->stale)
        return;

    Job *job = g_new(Job, 1);
    *job = (Job){self->kind, lac_corpus_request(self->session, self->path, self->translation),
                 lac_listing_new()};
    if (self->listing == NULL)
        gtk_stack_set_visible_child_name(self->stack, "working");
    lac_runner_start(self->runner, &kind, job);
}

void lac_corpus_list_open(LacCorpusList *self, const char *path, const char *translation)
{
    g_free(self->path);
    g_free(self->translation);
    self->path = g_strdup(path);
    self->translation = g_strdup(translation);
    set_listing(self, NULL);
    lac_corpus_list_update(self);
}

LacSession *lac_corpus_list_get_session(LacCorpusList *self)
{
    return self->session;
}

const LacListing *lac_corpus_list_get_listing(LacCorpusList *self)
{
    return self->listing;
}

const LacListed *lac_corpus_list_get_selected(LacCorpusList *self)
{
    return item_at(self, self->selected);
}

void lac_corpus_list_hold_back(LacCorpusList *self)
{
    g_hash_table_add(self->held_back, g_strdup(item_at(self, self->selected)->id));
    g_array_remove_index(self->listing->items, self->selected);
    show_items(self, self->selected);
}

void lac_corpus_list_let_in(LacCorpusList *self, const char *id)
{
    g_hash_table_remove(self->held_back, id);
}

void lac_corpus_list_focus(LacCorpusList *self)
{
    lac_rows_scroll_to(self->rows, GTK_WIDGET(self->view), self->selected, TRUE);
}

LacCorpusList *lac_corpus_list_new(LacSession *session, const LacListKind *kind)
{
    LacCorpusList *self = g_object_new(LAC_TYPE_CORPUS_LIST, NULL);

    self->session = g_object_ref(session);
    self->kind = kind;
    lac_session_watch(session, self->runner);
    adw_bin_set_child(self->detail, kind->new_detail(self));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(kind->title), -1);
    return self;
}

static void lac_corpus_list_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lac_corpus_list_parent_class)->map(widget);
    if (LAC_CORPUS_LIST(widget)->stale)
        lac_corpus_list_update(LAC_CORPUS_LIST(widget));
}

static void lac_corpus_list_finalize(GObject *object)
{
    LacCorpusList *self = LAC_CORPUS_LIST(object);

    g_object_unref(self->rows);
    g_object_unref(self->session);
    g_clear_pointer(&self->listing, lac_listing_free);
    g_hash_table_unref(self->held_back);
    g_free(self->path);
    g_free(self->translation);
    G_OBJECT_CLASS(lac_corpus_list_parent_class)->finalize(object);
}

static void lac_corpus_list_class_init(LacCorpusListClass *class)
{
    static const char *const names[N_SIGNALS] = {"listed", "selected", "activated"};
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_corpus_list_finalize;
    widget->map = lac_corpus_list_map;
    for (guint i = 0; i < N_SIGNALS; i++)
        signals[i] = g_signal_new(names[i], LAC_TYPE_CORPUS_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("corpus/lac-corpus-list.ui"));
    gtk_widget_class_bind_template_child(widget, LacCorpusList, stack);
    gtk_widget_class_bind_template_child(widget, LacCorpusList, status);
    gtk_widget_class_bind_template_child(widget, LacCorpusList, retry);
    gtk_widget_class_bind_template_child(widget, LacCorpusList, view);
    gtk_widget_class_bind_template_child(widget, LacCorpusList, summary);
    gtk_widget_class_bind_template_child(widget, LacCorpusList, detail);
    gtk_widget_class_bind_template_callback(widget, activate_row);
    gtk_widget_class_bind_template_callback(widget, lac_corpus_list_update);
}

static void lac_corpus_list_init(LacCorpusList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->runner = lac_runner_new(self);
    self->rows = lac_rows_new(GTK_SELECTION_SINGLE);
    self->held_back = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    GtkListItemFactory *factory = lac_rows_new_factory(self->rows, new_cell, fill_cell, self);
    gtk_list_view_set_factory(self->view, factory);
    g_object_unref(factory);
    gtk_list_view_set_model(self->view, GTK_SELECTION_MODEL(self->rows));
    g_signal_connect_object(self->rows, "selection-changed", G_CALLBACK(follow_selection), self,
                            G_CONNECT_SWAPPED);
}
