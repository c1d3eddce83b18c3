#include "corpus/lac-corpus-page.h"

#include "common/compat.h"
#include "common/settings.h"
#include "corpus/save-report.h"
#include "corpus/views.h"
#include "coverage/accepted.h"
#include "formats/input.h"
#include "shell/sample.h"

#include <glib/gi18n-lib.h>

#define RECENT_KEY "recent-corpus"

static const LacListKind *const views[] = {&lac_segments_view, &lac_gaps_view, &lac_terms_view,
                                           &lac_suggestions_view};

struct _LacCorpusPage {
    LacPage parent_instance;

    GtkStack *states;
    GtkWidget *open_button;
    GtkWidget *sample_button;
    GtkButton *reopen;
    GtkLabel *reopen_label;
    GtkLabel *name;
    GtkWidget *switcher;
    GtkLabel *percent;
    GtkStack *views;

    LacCorpusList *lists[G_N_ELEMENTS(views)];
    LacRunner *reporter;
    char *path, *translation;
    char *first_of_two;     /* while its translation is being chosen */
    LacDirection direction; /* of what the lists show */
};

G_DEFINE_FINAL_TYPE(LacCorpusPage, lac_corpus_page, LAC_TYPE_PAGE)

static LacSession *session_of(LacCorpusPage *self)
{
    return lac_page_get_session(LAC_PAGE(self));
}

static void update_actions(LacCorpusPage *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    gboolean bilingual = self->direction.to != LAC_NONE;
    g_autofree char *recent = NULL;

    g_settings_get(lac_settings(), RECENT_KEY, "(^ayay)", &recent, NULL);

    g_autofree char *name = g_filename_display_basename(recent);
    g_autofree char *label = g_strdup_printf(_("Reopen “%s”"), name);
    gtk_label_set_text(self->reopen_label, label);
    gtk_widget_set_visible(GTK_WIDGET(self->reopen), *recent != '\0');
    gtk_widget_action_set_enabled(widget, "corpus.open-two", bilingual);
    gtk_widget_action_set_enabled(widget, "corpus.mine", bilingual);
    gtk_widget_action_set_enabled(widget, "corpus.reload", self->path != NULL);
    gtk_widget_action_set_enabled(widget, "corpus.report", self->path != NULL);
}

static void show_percent(LacCorpusPage *self, LacCorpusList *list)
{
    const LacListing *listing = lac_corpus_list_get_listing(list);
    g_autoptr(GString) details = g_string_new(NULL);

    if (listing == NULL || self->path == NULL)
        return;

    const LacTally *tally = &listing->tally;
    g_autofree char *text =
        g_strdup_printf(_("%.1f%% covered"), lac_shown_percent(lac_tally_percent(tally, 0)));
    for (LacSide side = LAC_SOURCE; side <= (tally->n_bilingual > 0 ? LAC_TARGET : LAC_SOURCE);
         side++) {
        g_autofree char *language = lac_session_language_name(
            session_of(self), side == LAC_SOURCE ? self->direction.from : self->direction.to);

        g_string_append(details, details->len > 0 ? "\n" : "");
        g_string_append_printf(details, _("%s: %'.0f of %'.0f words"), language,
                               (double)tally->n_covered[side], (double)tally->n_counted[side]);
    }
    gtk_label_set_text(self->percent, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->percent), details->str);
}

static void open_lists(LacCorpusPage *self)
{
    gtk_label_set_text(self->percent, "");
    for (guint i = 0; i < G_N_ELEMENTS(views); i++)
        lac_corpus_list_open(self->lists[i], self->path, self->translation);
}

/* A @path of NULL is the lexicon itself, which only has suggestions. */
static void lac_corpus_page_open(LacPage *page, const char *path, const char *translation)
{
    LacCorpusPage *self = LAC_CORPUS_PAGE(page);
    g_autofree char *name =
        path != NULL ? g_filename_display_basename(path) : g_strdup(_("From the Lexicon"));

    g_free(self->path);
    g_free(self->translation);
    self->path = g_strdup(path);
    self->translation = g_strdup(translation);
    if (path != NULL)
        g_settings_set(lac_settings(), RECENT_KEY, "(^ay^ay)", path,
                       translation != NULL ? translation : "");
    if (path == NULL || !gtk_widget_get_visible(self->switcher))
        gtk_stack_set_visible_child_name(
            self->views, (path != NULL ? &lac_segments_view : &lac_suggestions_view)->name);
    gtk_widget_set_visible(self->switcher, path != NULL);
    gtk_label_set_text(self->name, name);
    open_lists(self);
    gtk_stack_set_visible_child_name(self->states, "open");
    update_actions(self);
}

static void lac_corpus_page_refresh(LacPage *page)
{
    LacCorpusPage *self = LAC_CORPUS_PAGE(page);
    LacDirection before = self->direction;

    self->direction = lac_session_get_direction(session_of(self));
    update_actions(self);
    /* Items of another direction must not be acted on, even for a moment. */
    if (before.from != self->direction.from || before.to != self->direction.to) {
        open_lists(self);
        return;
    }
    for (guint i = 0; i < G_N_ELEMENTS(views); i++)
        lac_corpus_list_update(self->lists[i]);
}

static void lac_corpus_page_focus_entry(LacPage *page)
{
    LacCorpusPage *self = LAC_CORPUS_PAGE(page);

    if (gtk_widget_get_mapped(self->open_button))
        gtk_widget_grab_focus(self->open_button);
    else
        lac_corpus_list_focus(LAC_CORPUS_LIST(gtk_stack_get_visible_child(self->views)));
}

/* Actions */

static void corpus_chosen(gpointer owner, const char *path)
{
    lac_page_open(owner, path, NULL);
}

static void choose_corpus(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_choose_file(widget, _("Open Corpus"), NULL, NULL, corpus_chosen);
}

static void choose_side(LacCorpusPage *self, guint32 language, LacFileFunc chosen)
{
    g_autofree char *name = lac_session_language_name(session_of(self), language);
    /* Translators: %s is a language. */
    g_autofree char *title = g_strdup_printf(_("Choose the Text in %s"), name);

    lac_choose_file(self, title, NULL, NULL, chosen);
}

static void second_chosen(gpointer owner, const char *path)
{
    lac_page_open(owner, LAC_CORPUS_PAGE(owner)->first_of_two, path);
}

static void first_chosen(gpointer owner, const char *path)
{
    LacCorpusPage *self = owner;

    g_free(self->first_of_two);
    self->first_of_two = g_strdup(path);
    choose_side(self, self->direction.to, second_chosen);
}

static void choose_two(GtkWidget *widget, const char *action, GVariant *parameter)
{
    choose_side(LAC_CORPUS_PAGE(widget), LAC_CORPUS_PAGE(widget)->direction.from, first_chosen);
}

static void reopen(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *path = NULL;
    g_autofree char *translation = NULL;

    g_settings_get(lac_settings(), RECENT_KEY, "(^ay^ay)", &path, &translation);
    lac_page_open(LAC_PAGE(widget), path, *translation != '\0' ? translation : NULL);
}

static void open_sample(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autoptr(GBytes) texts = g_resources_lookup_data(LAC_RESOURCE("sample/texts.tsv"), 0, NULL);
    g_autofree char *lexicon = lac_sample_path();
    g_autofree char *folder = g_path_get_dirname(lexicon);
    g_autofree char *path = g_build_filename(folder, "texts.tsv", NULL);
    g_autoptr(GError) error = NULL;

    if (g_file_test(path, G_FILE_TEST_EXISTS) ||
        g_file_set_contents(path, g_bytes_get_data(texts, NULL), -1, &error))
        corpus_chosen(widget, path);
    else
        lac_session_report(session_of(LAC_CORPUS_PAGE(widget)), _("Could Not Open the Corpus"),
                           error);
}

static void mine(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_page_open(LAC_PAGE(widget), NULL, NULL);
}

static void reload(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_corpus_page_refresh(LAC_PAGE(widget));
}

static void report_chosen(gpointer owner, const char *path)
{
    LacCorpusPage *self = owner;

    lac_save_report(self->reporter, session_of(self),
                    lac_corpus_request(session_of(self), self->path, self->translation), path);
}

static void choose_report(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *stem = lac_path_stem(gtk_label_get_text(LAC_CORPUS_PAGE(widget)->name), NULL);
    /* Translators: the name of a file. */
    g_autofree char *name = g_strdup_printf(_("%s coverage.html"), stem);

    lac_choose_file(widget, _("Save Report"), name, NULL, report_chosen);
}

static gboolean drop(LacCorpusPage *self, const GValue *value)
{
    const char *path = g_file_peek_path(g_value_get_object(value));

    if (path != NULL)
        corpus_chosen(self, path);
    return path != NULL;
}

static void lac_corpus_page_constructed(GObject *object)
{
    LacCorpusPage *self = LAC_CORPUS_PAGE(object);

    g_autofree char *sample = lac_sample_path();

    G_OBJECT_CLASS(lac_corpus_page_parent_class)->constructed(object);
    gtk_widget_set_visible(
        self->sample_button,
        g_strcmp0(lac_lexicon_path(lac_session_get_lexicon(session_of(self))), sample) == 0);
    for (guint i = 0; i < G_N_ELEMENTS(views); i++) {
        self->lists[i] = lac_corpus_list_new(session_of(self), views[i]);
        gtk_stack_add_titled(self->views, GTK_WIDGET(self->lists[i]), views[i]->name,
                             _(views[i]->title));
        g_signal_connect_swapped(self->lists[i], "listed", G_CALLBACK(show_percent), self);
    }
    lac_session_watch(session_of(self), self->reporter);
    lac_coverage_watch_accepted(self, G_CALLBACK(lac_corpus_page_refresh));
}

static void lac_corpus_page_finalize(GObject *object)
{
    LacCorpusPage *self = LAC_CORPUS_PAGE(object);

    g_free(self->path);
    g_free(self->translation);
    g_free(self->first_of_two);
    G_OBJECT_CLASS(lac_corpus_page_parent_class)->finalize(object);
}

static void lac_corpus_page_class_init(LacCorpusPageClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->constructed = lac_corpus_page_constructed;
    G_OBJECT_CLASS(class)->finalize = lac_corpus_page_finalize;
    LAC_PAGE_CLASS(class)->refresh = lac_corpus_page_refresh;
    LAC_PAGE_CLASS(class)->open = lac_corpus_page_open;
    LAC_PAGE_CLASS(class)->focus_entry = lac_corpus_page_focus_entry;
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("corpus/lac-corpus-page.ui"));
    gtk_widget_class_bind_template_child(widget, LacCorpusPage, states);
    gtk_widget_class_bind_template_child(widget, LacCorpusPage, open_button);
    gtk_widget_class_bind_template_child(widget, LacCorpusPage, sample_button);
    gtk_widget_class_bind_template_child(widget, LacCorpusPage, reopen);
    gtk_widget_class_bind_template_child(widget, LacCorpusPage, reopen_label);
    gtk_widget_class_bind_template_child(widget, LacCorpusPage, name);
    gtk_widget_class_bind_template_child(widget, LacCorpusPage, switcher);
    gtk_widget_class_bind_template_child(widget, LacCorpusPage, percent);
    gtk_widget_class_bind_template_child(widget, LacCorpusPage, views);
    gtk_widget_class_install_action(widget, "corpus.open", NULL, choose_corpus);
    gtk_widget_class_install_action(widget, "corpus.open-two", NULL, choose_two);
    gtk_widget_class_install_action(widget, "corpus.reopen", NULL, reopen);
    gtk_widget_class_install_action(widget, "corpus.sample", NULL, open_sample);
    gtk_widget_class_install_action(widget, "corpus.mine", NULL, mine);
    gtk_widget_class_install_action(widget, "corpus.reload", NULL, reload);
    gtk_widget_class_install_action(widget, "corpus.report", NULL, choose_report);
}

static void lac_corpus_page_init(LacCorpusPage *self)
{
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY);

    gtk_widget_init_template(GTK_WIDGET(self));
    self->reporter = lac_runner_new(self);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(drop), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
