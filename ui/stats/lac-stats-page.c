#include "stats/lac-stats-page.h"

#include "common/compat.h"
#include "query/stats/figures.h"
#include "stats/lac-encodings-view.h"
#include "stats/lac-explorer.h"
#include "stats/lac-overview-view.h"
#include "stats/lac-structures-view.h"

#include <glib/gi18n-lib.h>

/* The substring indexes of more text take so much memory that the user has to ask for them. */
#define UNASKED_FACTOR_BYTES (1U << 20)

struct _LacStatsPage {
    LacPage parent_instance;
    GtkMenuButton *export_button;
    GMenuModel *figures_menu, *drawing_menu;
    GtkStack *states, *views;
    AdwStatusPage *failure;
    LacOverviewView *overview;
    LacStructuresView *structures;
    LacEncodingsView *encodings;
    LacExplorer *explorer;

    LacRunner *measurer, *saver;
    LacDirection direction;
    LacFigures figures;
    LacFigureParts shown; /* what the views hold: after an edit it stays until the new is there */
    gboolean asked_for_factors;
};

G_DEFINE_FINAL_TYPE(LacStatsPage, lac_stats_page, LAC_TYPE_PAGE)

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    LacFigureParts parts;
    LacFigures figures;
    char *path; /* where to save them, or NULL */
} Survey;

static LacSession *session_of(LacStatsPage *self)
{
    return lac_page_get_session(LAC_PAGE(self));
}

static Survey *survey_new(LacStatsPage *self, LacFigureParts parts, const char *path)
{
    Survey *survey = g_new0(Survey, 1);

    survey->snapshot = lac_snapshot_ref(lac_session_get_snapshot(session_of(self)));
    survey->direction = self->direction;
    survey->parts = parts;
    survey->path = g_strdup(path);
    lac_figures_copy(&survey->figures, &self->figures);
    survey->figures.weights = lac_encodings_view_get_weights(self->encodings);
    return survey;
}

static gboolean run_survey(gpointer data, LacProgress *progress, GError **error)
{
    Survey *survey = data;

    return lac_figures_measure(&survey->figures, survey->snapshot, survey->direction, survey->parts,
                               progress, error) &&
           (survey->path == NULL || lac_figures_save(&survey->figures, survey->path, error));
}

static void free_survey(gpointer data)
{
    Survey *survey = data;

    lac_snapshot_unref(survey->snapshot);
    lac_figures_clear(&survey->figures);
    g_free(survey->path);
    g_free(survey);
}

/* Measuring */

/* The figures of the view that is on top. The explorer needs none. */
static LacFigureParts visible_part(LacStatsPage *self)
{
    gpointer view = gtk_stack_get_visible_child(self->views);

    return view == self->overview     ? LAC_FIGURES_OVERVIEW
           : view == self->structures ? LAC_FIGURES_STRUCTURES
           : view == self->encodings  ? LAC_FIGURES_ENCODINGS
                                      : 0;
}

static gboolean wants_factors(LacStatsPage *self)
{
    return visible_part(self) == LAC_FIGURES_STRUCTURES &&
           (self->asked_for_factors ||
            ((self->figures.parts & LAC_FIGURES_STRUCTURES) &&
             self->figures.structures.bytes[LAC_STRUCTURE_TEXT] <= UNASKED_FACTOR_BYTES));
}

static void show_figures(LacStatsPage *self, LacFigureParts parts)
{
    if (parts & LAC_FIGURES_OVERVIEW) {
        g_autofree char *from = lac_session_language_name(session_of(self), self->direction.from);
        g_autofree char *to = lac_session_language_name(session_of(self), self->direction.to);

        lac_overview_view_show(self->overview, self->figures.overview, from, to);
    }
    if (parts & LAC_FIGURES_STRUCTURES)
        lac_structures_view_show(self->structures, &self->figures.structures);
    if (parts & LAC_FIGURES_ENCODINGS)
        lac_encodings_view_show(self->encodings, &self->figures.encodings);
    self->shown |= parts;
}

static void update(LacStatsPage *self);

static void measured(gpointer owner, gpointer data, const GError *error)
{
    LacStatsPage *self = owner;
    const Survey *survey = data;

    if (error == NULL) {
        lac_figures_copy(&self->figures, &survey->figures);
        show_figures(self, survey->parts);
        update(self);
    } else if (self->figures.parts & visible_part(self)) {
        self->asked_for_factors = FALSE;
        gtk_widget_action_set_enabled(owner, "stats.factors", TRUE);
        lac_session_report(session_of(self), _("Could Not Measure the Substring Indexes"), error);
    } else {
        g_autofree char *message = g_markup_escape_text(error->message, -1);

        self->shown &= ~survey->parts;
        adw_status_page_set_description(self->failure, message);
        gtk_stack_set_visible_child_name(self->states, "failure");
    }
}

static const LacJobKind measure_job = {run_survey, measured, free_survey};

static void update(LacStatsPage *self)
{
    LacFigureParts part = visible_part(self);
    LacFigureParts wanted = part | (wants_factors(self) ? LAC_FIGURES_FACTORS : 0);
    gboolean empty =
        (self->shown & LAC_FIGURES_OVERVIEW) && self->figures.overview->expressions == 0;

    gtk_menu_button_set_menu_model(self->export_button,
                                   part != 0 ? self->figures_menu : self->drawing_menu);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "stats.factors", !wants_factors(self));
    gtk_stack_set_visible_child_name(self->states, empty                 ? "empty"
                                                   : part & ~self->shown ? "waiting"
                                                                         : "views");
    if (empty)
        wanted = LAC_FIGURES_OVERVIEW;
    if (wanted & ~self->figures.parts)
        lac_runner_start(self->measurer, &measure_job, survey_new(self, wanted, NULL));
    else
        lac_runner_clear(self->measurer);
}

static void refresh(LacPage *page)
{
    LacStatsPage *self = LAC_STATS_PAGE(page);
    LacDirection direction = lac_session_get_direction(session_of(self));

    if (direction.from != self->direction.from || direction.to != self->direction.to) {
        self->shown = 0;
        self->figures.affix_length = 0;
    }
    self->direction = direction;
    self->figures.parts = 0;
    self->asked_for_factors = FALSE;
    update(self);
}

static void measure_factors(GtkWidget *widget, const char *action, GVariant *unused)
{
    LAC_STATS_PAGE(widget)->asked_for_factors = TRUE;
    update(LAC_STATS_PAGE(widget));
}

static void set_affix_length(GtkWidget *widget, const char *action, GVariant *length)
{
    LacStatsPage *self = LAC_STATS_PAGE(widget);

    self->figures.affix_length = MIN(g_variant_get_uint32(length), LAC_MAX_AFFIX_LENGTH);
    self->figures.parts &= ~LAC_FIGURES_OVERVIEW;
    update(self);
}

/* Exporting */

static void saved(gpointer owner, gpointer data, const GError *error)
{
    if (error != NULL)
        lac_session_report(session_of(owner), _("Could Not Export"), error);
    else
        lac_session_notify(session_of(owner), _("Figures exported"));
}

static const LacJobKind save_job = {run_survey, saved, free_survey};

static void save(gpointer owner, const char *path)
{
    LacStatsPage *self = owner;

    if (visible_part(self) == 0)
        lac_explorer_save(self->explorer, path);
    else
        lac_runner_queue(self->saver, &save_job, survey_new(self, LAC_FIGURES_USUAL, path));
}

static void export_as(GtkWidget *widget, const char *action, GVariant *extension)
{
    g_autofree char *title = lac_session_name(session_of(LAC_STATS_PAGE(widget)));
    /* Translators: the name of a file, from that of a lexicon and an extension. */
    g_autofree char *name =
        g_strdup_printf(_("%s statistics.%s"), title, g_variant_get_string(extension, NULL));

    lac_choose_file(widget, _("Export"), name, NULL, save);
}

/* The page */

static void show_entries(GtkWidget *widget, const char *action, GVariant *query)
{
    lac_session_show_page(session_of(LAC_STATS_PAGE(widget)), "pairs",
                          g_variant_get_string(query, NULL), NULL);
}

static void open_selection(LacPage *page, const char *text, const char *other)
{
    LacStatsPage *self = LAC_STATS_PAGE(page);

    lac_explorer_draw_selection(self->explorer);
    gtk_stack_set_visible_child(self->views, GTK_WIDGET(self->explorer));
}

static void focus_entry(LacPage *page)
{
    LacStatsPage *self = LAC_STATS_PAGE(page);

    if (visible_part(self) == 0)
        lac_page_focus_entry(LAC_PAGE(self->explorer));
}

static void view_changed(LacStatsPage *self)
{
    update(self);
    focus_entry(LAC_PAGE(self));
}

static void lac_stats_page_constructed(GObject *object)
{
    LacStatsPage *self = LAC_STATS_PAGE(object);

    G_OBJECT_CLASS(lac_stats_page_parent_class)->constructed(object);
    self->explorer = g_object_new(LAC_TYPE_EXPLORER, "session", session_of(self), NULL);
    gtk_stack_add_titled(self->views, GTK_WIDGET(self->explorer), "explorer", _("Explorer"));
    g_signal_connect_object(self->views, "notify::visible-child", G_CALLBACK(view_changed), self,
                            G_CONNECT_SWAPPED);
    lac_session_watch(session_of(self), self->saver);
    lac_session_watch(session_of(self), self->measurer);
}

static void lac_stats_page_finalize(GObject *object)
{
    lac_figures_clear(&LAC_STATS_PAGE(object)->figures);
    G_OBJECT_CLASS(lac_stats_page_parent_class)->finalize(object);
}

static void lac_stats_page_class_init(LacStatsPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->constructed = lac_stats_page_constructed;
    G_OBJECT_CLASS(class)->finalize = lac_stats_page_finalize;
    LAC_PAGE_CLASS(class)->refresh = refresh;
    LAC_PAGE_CLASS(class)->open = open_selection;
    LAC_PAGE_CLASS(class)->focus_entry = focus_entry;

    g_type_ensure(LAC_TYPE_OVERVIEW_VIEW);
    g_type_ensure(LAC_TYPE_STRUCTURES_VIEW);
    g_type_ensure(LAC_TYPE_ENCODINGS_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("stats/lac-stats-page.ui"));
    gtk_widget_class_bind_template_child(widget, LacStatsPage, export_button);
    gtk_widget_class_bind_template_child(widget, LacStatsPage, figures_menu);
    gtk_widget_class_bind_template_child(widget, LacStatsPage, drawing_menu);
    gtk_widget_class_bind_template_child(widget, LacStatsPage, states);
    gtk_widget_class_bind_template_child(widget, LacStatsPage, views);
    gtk_widget_class_bind_template_child(widget, LacStatsPage, failure);
    gtk_widget_class_bind_template_child(widget, LacStatsPage, overview);
    gtk_widget_class_bind_template_child(widget, LacStatsPage, structures);
    gtk_widget_class_bind_template_child(widget, LacStatsPage, encodings);
    gtk_widget_class_bind_template_callback(widget, update);

    gtk_widget_class_install_action(widget, "stats.affix-length", "u", set_affix_length);
    gtk_widget_class_install_action(widget, "stats.export", "s", export_as);
    gtk_widget_class_install_action(widget, "stats.factors", NULL, measure_factors);
    gtk_widget_class_install_action(widget, "stats.show-entries", "s", show_entries);
}

static void lac_stats_page_init(LacStatsPage *self)
{
    self->measurer = lac_runner_new(self);
    self->saver = lac_runner_new(self);
    gtk_widget_init_template(GTK_WIDGET(self));
}
