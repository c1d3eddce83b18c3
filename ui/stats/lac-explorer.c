#include "stats/lac-explorer.h"

#include "query/stats/overview.h"
#include "stats/lac-drawing-view.h"

#include <glib/gi18n-lib.h>

#define ZOOM_STEP 1.25

/* The expressions to draw. They are gathered by the first job that needs them, and serve the later
 * ones, which differ only in the structure or the word. */
typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    char *prefix;
    GArray *rows; /* in place of the prefix, or NULL */
    gsize gathered;
    LacPool spellings;
} Subject;

struct _LacExplorer {
    LacPage parent_instance;
    GtkEditable *prefix, *word;
    GtkToggleButton *selection;
    GtkDropDown *structure;
    GtkStack *states;
    AdwStatusPage *notice;
    GtkScrolledWindow *scroller;
    LacDrawingView *view;
    GtkLabel *extent, *legend;

    LacRunner *drawer, *saver;
    Subject *subject;
    LacPoint drag_start;
};

G_DEFINE_FINAL_TYPE(LacExplorer, lac_explorer, LAC_TYPE_PAGE)

typedef struct {
    Subject *subject;
    LacStructure structure;
    char *word;
    char *path; /* where to save the drawing, or NULL to lay it out */
    LacDrawing *drawing;
} Request;

static void subject_clear(gpointer data)
{
    Subject *subject = data;

    lac_snapshot_unref(subject->snapshot);
    g_free(subject->prefix);
    g_clear_pointer(&subject->rows, g_array_unref);
    lac_pool_clear(&subject->spellings);
}

static void subject_unref(Subject *subject)
{
    g_rc_box_release_full(subject, subject_clear);
}

static const LacStrings *gather(Subject *subject)
{
    if (g_once_init_enter(&subject->gathered)) {
        if (subject->rows != NULL)
            lac_row_spellings(subject->snapshot, subject->direction, subject->rows,
                              &subject->spellings);
        else
            lac_sorted_spellings(subject->snapshot, subject->direction.from, subject->prefix,
                                 &subject->spellings);
        g_once_init_leave(&subject->gathered, 1);
    }
    return &subject->spellings.strings;
}

static Request *request_new(LacExplorer *self, const char *path)
{
    Request request = {g_rc_box_acquire(self->subject),
                       LAC_STRUCTURE_TRIE + gtk_drop_down_get_selected(self->structure),
                       g_strdup(gtk_editable_get_text(self->word)), g_strdup(path)};

    return g_memdup2(&request, sizeof request);
}

static gboolean run_request(gpointer data, LacProgress *progress, GError **error)
{
    Request *request = data;

    request->drawing = lac_drawing_new(gather(request->subject), request->structure, request->word);
    if (request->path != NULL)
        return lac_drawing_save(request->drawing, request->path, error);
    return request->drawing->given == 0 ||
           (lac_progress_check(progress, error) && lac_drawing_lay_out(request->drawing, error));
}

static void free_request(gpointer data)
{
    Request *request = data;

    subject_unref(request->subject);
    g_clear_pointer(&request->drawing, lac_drawing_free);
    g_free(request->word);
    g_free(request->path);
    g_free(request);
}

static void show_notice(LacExplorer *self, const char *title, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);

    adw_status_page_set_title(self->notice, title);
    adw_status_page_set_description(self->notice, markup);
    gtk_stack_set_visible_child_name(self->states, "notice");
}

static const char *legend_of(LacStructure structure)
{
    if (structure == LAC_STRUCTURE_TRIE)
        return _("Each path from the left to a double ring spells an expression.");
    if (structure == LAC_STRUCTURE_AUTOMATON)
        return _("Each path from the left to a double ring spells an expression. Shaded nodes are "
                 "shared.");
    return _("A solid arrow takes a node’s letter, and a dashed one skips it. Each path to the "
             "square spells an expression. Shaded nodes are shared.");
}

static void show_drawing(LacExplorer *self, Request *request)
{
    g_autofree char *extent = lac_drawing_describe(request->drawing);
    g_autofree char *verdict = g_strdup_printf(
        request->drawing->holds_word ? _("The path of “%s” is lit.") : _("“%s” is not among them."),
        request->word);
    g_autofree char *both = g_strjoin(" ", extent, *request->word != '\0' ? verdict : NULL, NULL);

    gtk_label_set_text(self->extent, both);
    gtk_label_set_text(self->legend, legend_of(request->structure));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   lac_structure_label(request->structure),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, both, -1);
    lac_drawing_view_set(self->view, g_steal_pointer(&request->drawing));
    gtk_stack_set_visible_child_name(self->states, "drawing");
}

static void drawn(gpointer owner, gpointer data, const GError *error)
{
    Request *request = data;

    if (error != NULL)
        show_notice(owner, _("Could Not Draw"), error->message);
    else if (request->drawing->given > 0)
        show_drawing(owner, request);
    else if (request->subject->rows != NULL)
        show_notice(owner, _("No Rows Selected"),
                    _("Select some rows on the Pairs page, and come back."));
    else
        show_notice(owner, _("No Expression Starts Like This"), _("Try a shorter prefix."));
}

static const LacJobKind draw_job = {run_request, drawn, free_request};

static void redraw(LacExplorer *self)
{
    if (self->subject != NULL)
        lac_runner_start(self->drawer, &draw_job, request_new(self, NULL));
}

static void choose_subject(LacExplorer *self)
{
    LacSession *session = lac_page_get_session(LAC_PAGE(self));
    gboolean selection = gtk_toggle_button_get_active(self->selection);

    g_clear_pointer(&self->subject, subject_unref);
    self->subject = g_rc_box_new(Subject);
    *self->subject = (Subject){
        .snapshot = lac_snapshot_ref(lac_session_get_snapshot(session)),
        .direction = lac_session_get_direction(session),
        .prefix = g_strdup(gtk_editable_get_text(self->prefix)),
        .rows = selection ? lac_session_selected_rows(session) : NULL,
        .spellings = LAC_POOL_INIT,
    };
    gtk_widget_set_sensitive(GTK_WIDGET(self->prefix), !selection);
    redraw(self);
}

void lac_explorer_draw_selection(LacExplorer *self)
{
    gtk_toggle_button_set_active(self->selection, TRUE);
}

static void saved(gpointer owner, gpointer data, const GError *error)
{
    if (error != NULL)
        lac_session_report(lac_page_get_session(owner), _("Could Not Export"), error);
    else
        lac_session_notify(lac_page_get_session(owner), _("Drawing exported"));
}

static const LacJobKind save_job = {run_request, saved, free_request};

void lac_explorer_save(LacExplorer *self, const char *path)
{
    if (self->subject == NULL)
        choose_subject(self);
    lac_runner_queue(self->saver, &save_job, request_new(self, path));
}

/* Moving about */

static void zoom(GtkWidget *widget, const char *action, GVariant *unused)
{
    lac_drawing_view_zoom(LAC_EXPLORER(widget)->view, g_str_has_suffix(action, "in") ? ZOOM_STEP
                                                      : g_str_has_suffix(action, "out")
                                                          ? 1 / ZOOM_STEP
                                                          : 0);
}

static gboolean zoom_by_wheel(LacExplorer *self, double dx, double dy, GtkEventController *wheel)
{
    if (!(gtk_event_controller_get_current_event_state(wheel) & GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    lac_drawing_view_zoom(self->view, pow(ZOOM_STEP, -CLAMP(dy, -1, 1)));
    return GDK_EVENT_STOP;
}

static void begin_drag(LacExplorer *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->scroller));
    self->drag_start =
        (LacPoint){gtk_adjustment_get_value(gtk_scrolled_window_get_hadjustment(self->scroller)),
                   gtk_adjustment_get_value(gtk_scrolled_window_get_vadjustment(self->scroller))};
}

static void drag(LacExplorer *self, double dx, double dy)
{
    gtk_adjustment_set_value(gtk_scrolled_window_get_hadjustment(self->scroller),
                             self->drag_start.x - dx);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller),
                             self->drag_start.y - dy);
}

/* The page */

static void refresh(LacPage *page)
{
    choose_subject(LAC_EXPLORER(page));
}

static void focus_entry(LacPage *page)
{
    LacExplorer *self = LAC_EXPLORER(page);

    if (!gtk_widget_grab_focus(GTK_WIDGET(self->prefix)))
        gtk_widget_grab_focus(GTK_WIDGET(self->word));
}

/* The selection in Pairs changes only while this is hidden. */
static void lac_explorer_map(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(lac_explorer_parent_class)->map(widget);
    if (gtk_toggle_button_get_active(LAC_EXPLORER(widget)->selection))
        choose_subject(LAC_EXPLORER(widget));
}

static void lac_explorer_finalize(GObject *object)
{
    g_clear_pointer(&LAC_EXPLORER(object)->subject, subject_unref);
    G_OBJECT_CLASS(lac_explorer_parent_class)->finalize(object);
}

static void lac_explorer_class_init(LacExplorerClass *class)
{
    static const struct {
        const char *action;
        guint key, keypad;
    } zooms[] = {
        {"explorer.zoom-in", GDK_KEY_plus, GDK_KEY_KP_Add},
        {"explorer.zoom-out", GDK_KEY_minus, GDK_KEY_KP_Subtract},
        {"explorer.zoom-fit", GDK_KEY_0, GDK_KEY_KP_0},
    };
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_explorer_finalize;
    widget->map = lac_explorer_map;
    LAC_PAGE_CLASS(class)->refresh = refresh;
    LAC_PAGE_CLASS(class)->focus_entry = focus_entry;

    g_type_ensure(LAC_TYPE_DRAWING_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("stats/lac-explorer.ui"));
    gtk_widget_class_bind_template_child(widget, LacExplorer, prefix);
    gtk_widget_class_bind_template_child(widget, LacExplorer, word);
    gtk_widget_class_bind_template_child(widget, LacExplorer, selection);
    gtk_widget_class_bind_template_child(widget, LacExplorer, structure);
    gtk_widget_class_bind_template_child(widget, LacExplorer, states);
    gtk_widget_class_bind_template_child(widget, LacExplorer, notice);
    gtk_widget_class_bind_template_child(widget, LacExplorer, scroller);
    gtk_widget_class_bind_template_child(widget, LacExplorer, view);
    gtk_widget_class_bind_template_child(widget, LacExplorer, extent);
    gtk_widget_class_bind_template_child(widget, LacExplorer, legend);
    gtk_widget_class_bind_template_callback(widget, choose_subject);
    gtk_widget_class_bind_template_callback(widget, redraw);
    gtk_widget_class_bind_template_callback(widget, zoom_by_wheel);
    gtk_widget_class_bind_template_callback(widget, begin_drag);
    gtk_widget_class_bind_template_callback(widget, drag);

    for (guint i = 0; i < G_N_ELEMENTS(zooms); i++) {
        gtk_widget_class_install_action(widget, zooms[i].action, NULL, zoom);
        gtk_widget_class_add_binding_action(widget, zooms[i].key, GDK_CONTROL_MASK, zooms[i].action,
                                            NULL);
        gtk_widget_class_add_binding_action(widget, zooms[i].keypad, GDK_CONTROL_MASK,
                                            zooms[i].action, NULL);
    }
    gtk_widget_class_add_binding_action(widget, GDK_KEY_equal, GDK_CONTROL_MASK, "explorer.zoom-in",
                                        NULL);
}

static void lac_explorer_init(LacExplorer *self)
{
    self->drawer = lac_runner_new(self);
    self->saver = lac_runner_new(self);
    gtk_widget_init_template(GTK_WIDGET(self));
}
