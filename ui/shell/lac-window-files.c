/* The ways in which a window comes by a lexicon: new, opened, imported, dropped, or the sample. */
#include "common/compat.h"
#include "common/settings.h"
#include "shell/lac-languages-dialog.h"
#include "shell/lac-window-private.h"
#include "shell/sample.h"
#include "transfer/lac-dictionary-chooser.h"
#include "transfer/lac-import-dialog.h"

#include <glib/gi18n-lib.h>

#define EXTENSION ".lacuna"

typedef enum {
    OPEN_ANY,    /* a lexicon, or else a file to import */
    OPEN_AGAIN,  /* the lexicon of the last run */
    OPEN_IMPORT, /* a file to import, even a lexicon */
    OPEN_NEW,
    OPEN_SAMPLE,
} Purpose;

typedef struct {
    Purpose purpose;
    char *path;
    LacLexicon *lexicon; /* for an import, a new one in case the window has none */
    LacSnapshot *snapshot;
} Opening;

static void opening_free(gpointer data)
{
    Opening *opening = data;

    g_free(opening->path);
    g_clear_pointer(&opening->snapshot, lac_snapshot_unref);
    g_clear_pointer(&opening->lexicon, lac_lexicon_unref);
    g_free(opening);
}

/* Returns an unused path among the user's documents, named after the file at @source. */
static char *path_for_import(const char *source)
{
    const char *folder = g_get_user_special_dir(G_USER_DIRECTORY_DOCUMENTS);
    g_autofree char *stem = g_path_get_basename(source);
    char *dot = strrchr(stem, '.');
    char *path;

    if (folder == NULL || !g_file_test(folder, G_FILE_TEST_IS_DIR))
        folder = g_get_home_dir();
    if (dot != NULL && dot != stem)
        *dot = '\0';
    path = g_strdup_printf("%s/%s" EXTENSION, folder, stem);
    for (guint copy = 2; g_file_test(path, G_FILE_TEST_EXISTS); copy++) {
        g_free(path);
        path = g_strdup_printf("%s/%s %u" EXTENSION, folder, stem, copy);
    }
    return path;
}

static gboolean opening_run(gpointer data, LacProgress *progress, GError **error)
{
    Opening *opening = data;

    if (opening->purpose == OPEN_ANY && !g_str_has_suffix(opening->path, EXTENSION) &&
        g_file_test(opening->path, G_FILE_TEST_EXISTS) && !lac_is_lexicon_file(opening->path))
        opening->purpose = OPEN_IMPORT;

    if (opening->purpose == OPEN_IMPORT) {
        g_autofree char *path = path_for_import(opening->path);

        opening->lexicon = lac_lexicon_create(path, error);
    } else if (opening->purpose == OPEN_NEW) {
        opening->lexicon = lac_lexicon_create(opening->path, error);
    } else if (opening->purpose == OPEN_SAMPLE) {
        opening->lexicon = lac_sample_open(opening->path, progress, error);
    } else {
        opening->lexicon = lac_lexicon_open(opening->path, error);
    }
    if (opening->lexicon != NULL)
        opening->snapshot = lac_lexicon_snapshot(opening->lexicon, progress, error);
    return opening->snapshot != NULL;
}

static void filling_dialog_closed(LacWindow *self)
{
    g_clear_weak_pointer(&self->filling_dialog);
    lac_window_files_settle(self);
}

static void present_filling_dialog(LacWindow *self, GtkWindow *dialog)
{
    g_set_weak_pointer(&self->filling_dialog, dialog);
    g_signal_connect_object(dialog, "unrealize", G_CALLBACK(filling_dialog_closed), self,
                            G_CONNECT_SWAPPED);
    lac_present_dialog(self, dialog);
}

void lac_window_files_settle(LacWindow *self)
{
    if (self->filling_dialog != NULL || self->session == NULL)
        return;
    if (!g_queue_is_empty(&self->imports)) {
        g_autofree char *path = g_queue_pop_head(&self->imports);

        present_filling_dialog(self, lac_import_dialog_new(self->session, path));
    } else if (self->provisional && !lac_runner_is_busy(lac_session_get_writer(self->session))) {
        lac_window_set_session(self, NULL);
        lac_window_update(self);
    }
}

static void take_lexicon(LacWindow *self, const Opening *opening)
{
    self->provisional = opening->purpose == OPEN_NEW || opening->purpose == OPEN_IMPORT;
    if (self->provisional)
        adw_view_stack_set_visible_child_name(self->pages, "pairs");
    lac_window_set_session(self, lac_session_new(opening->lexicon, opening->snapshot));
    lac_window_update(self);
}

static void opening_failed(LacWindow *self, const Opening *opening, const GError *error)
{
    if (opening->purpose == OPEN_AGAIN || error->code == LAC_ERROR_CANCELLED)
        return;
    lac_alert(self,
              opening->purpose == OPEN_NEW ? _("Could Not Create the Lexicon")
                                           : _("Could Not Open the File"),
              error->message);
}

static void opening_done(gpointer window, gpointer data, const GError *error)
{
    GtkApplication *application = gtk_window_get_application(window);
    Opening *opening = data;
    LacWindow *self = window;
    LacWindow *holder;

    if (opening->purpose == OPEN_IMPORT && (error == NULL || self->session != NULL)) {
        g_queue_push_tail(&self->imports, g_strdup(opening->path));
        if (self->session == NULL)
            take_lexicon(self, opening);
        lac_window_files_settle(self);
        return;
    }
    if (error != NULL) {
        opening_failed(self, opening, error);
        return;
    }

    holder = lac_window_find(application, opening->path);
    if (holder == NULL) {
        holder = self->session == NULL ? self : lac_window_new(application);
        take_lexicon(holder, opening);
    }
    gtk_window_present(GTK_WINDOW(holder));
    if (opening->purpose == OPEN_NEW)
        present_filling_dialog(holder, lac_languages_dialog_new(holder->session));
    if (opening->purpose == OPEN_SAMPLE)
        lac_sample_show_texts(holder->session);
}

static void start_opening(LacWindow *self, Purpose purpose, const char *path)
{
    static const LacJobKind job = {opening_run, opening_done, opening_free};
    Opening *opening = g_new0(Opening, 1);

    opening->purpose = purpose;
    opening->path = g_canonicalize_filename(path, NULL);
    lac_runner_queue(self->opener, &job, opening);
}

void lac_window_open(LacWindow *self, const char *path)
{
    start_opening(self, OPEN_ANY, path);
}

void lac_window_reopen(LacWindow *self, const char *path)
{
    start_opening(self, OPEN_AGAIN, path);
}

LacWindow *lac_window_find(GtkApplication *application, const char *path)
{
    for (GList *link = gtk_application_get_windows(application); link != NULL; link = link->next) {
        LacSession *session = LAC_IS_WINDOW(link->data) ? LAC_WINDOW(link->data)->session : NULL;

        if (session != NULL &&
            g_str_equal(lac_lexicon_path(lac_session_get_lexicon(session)), path))
            return link->data;
    }
    return NULL;
}

static GtkFileFilter *lexicon_filter(void)
{
    GtkFileFilter *filter = gtk_file_filter_new();

    gtk_file_filter_set_name(filter, _("Lexicons"));
    gtk_file_filter_add_pattern(filter, "*" EXTENSION);
    return filter;
}

static void new_chosen(gpointer self, const char *path)
{
    g_autofree char *full =
        g_strconcat(path, g_str_has_suffix(path, EXTENSION) ? "" : EXTENSION, NULL);

    start_opening(self, OPEN_NEW, full);
}

static void open_chosen(gpointer self, const char *path)
{
    lac_window_open(self, path);
}

static void import_chosen(gpointer self, const char *path)
{
    start_opening(self, OPEN_IMPORT, path);
}

static void choose_new(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *name = g_strconcat(_("Lexicon"), EXTENSION, NULL);

    lac_choose_file(widget, _("New Lexicon"), name, lexicon_filter(), new_chosen);
}

static void choose_open(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_choose_file(widget, _("Open Lexicon"), NULL, lexicon_filter(), open_chosen);
}

static void choose_import(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_choose_file(widget, _("Import"), NULL, NULL, import_chosen);
}

static void choose_installed(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_choose_dictionary(widget, import_chosen);
}

static void open_recent(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lac_window_open(LAC_WINDOW(widget), g_variant_get_bytestring(parameter));
}

static void open_sample(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *path = lac_sample_path();

    start_opening(LAC_WINDOW(widget), OPEN_SAMPLE, path);
}

static gboolean drop_files(LacWindow *self, const GValue *value)
{
    gboolean taken = FALSE;

    for (GSList *link = g_value_get_boxed(value); link != NULL; link = link->next) {
        const char *path = g_file_peek_path(link->data);

        if (path != NULL)
            lac_window_open(self, path);
        taken |= path != NULL;
    }
    return taken;
}

void lac_window_files_class_init(GtkWidgetClass *class)
{
    gtk_widget_class_install_action(class, "win.new", NULL, choose_new);
    gtk_widget_class_install_action(class, "win.open", NULL, choose_open);
    gtk_widget_class_install_action(class, "win.import", NULL, choose_import);
    gtk_widget_class_install_action(class, "win.import-installed", NULL, choose_installed);
    gtk_widget_class_install_action(class, "win.open-recent", "ay", open_recent);
    gtk_widget_class_install_action(class, "win.sample", NULL, open_sample);
}

void lac_window_files_init(LacWindow *self)
{
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

    g_signal_connect_swapped(target, "drop", G_CALLBACK(drop_files), self);
    gtk_widget_add_controller(GTK_WIDGET(self->toasts), GTK_EVENT_CONTROLLER(target));

    self->opener = lac_runner_new(self);
    lac_job_bar_watch(self->job_bar, self->opener);
    g_signal_connect_object(self->opener, "notify::busy", G_CALLBACK(lac_window_update), self,
                            G_CONNECT_SWAPPED);
}
