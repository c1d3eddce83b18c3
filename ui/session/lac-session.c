#include "session/lac-session.h"

#include "text/language.h"

#include <glib/gi18n-lib.h>

/* Another program's step is noticed by asking, which costs microseconds and, unlike a file
 * monitor, works on every file system. */
#define POLL_SECONDS 1

struct _LacSession {
    GObject parent_instance;
    LacLexicon *lexicon;
    LacSnapshot *snapshot;
    LacDirection direction;
    LacStep *undo, *redo;

    LacRunner *writer;
    LacRunner *folder;
    guint poll;
    gboolean poll_failed;
};

G_DEFINE_FINAL_TYPE(LacSession, lac_session, G_TYPE_OBJECT)

enum {
    CHANGED,
    SHOW_PAGE,
    SHOW_PAIR,
    SELECTED_ROWS,

    EDIT_PAIR,
    ADD_PAIR,
    MESSAGE,
    REPORT,
    WATCH,
    N_SIGNALS,
};
static guint signals[N_SIGNALS];

/* A change, or none, and the state that follows it. */
typedef struct {
    LacChange change;
    char *name;
    GWeakRef owner;
    LacLexicon *lexicon;
    LacSnapshot *snapshot;
    LacStep *undo, *redo;
} Write;

static void write_free(gpointer data)
{
    Write *write = data;

    if (write->change.free != NULL)
        write->change.free(write->change.data);
    g_free(write->name);
    g_weak_ref_clear(&write->owner);
    lac_lexicon_unref(write->lexicon);
    g_clear_pointer(&write->snapshot, lac_snapshot_unref);
    g_clear_pointer(&write->undo, lac_step_free);
    g_clear_pointer(&write->redo, lac_step_free);
    g_free(write);
}

static gboolean write_step(Write *write, LacProgress *progress, GError **error)
{
    g_autoptr(LacEdit) edit = lac_edit_begin(write->lexicon, write->name, progress, error);

    return edit != NULL && write->change.edit(edit, write->change.data, progress, error) &&
           lac_edit_commit(edit, progress, error);
}

static gboolean write_run(gpointer data, LacProgress *progress, GError **error)
{
    Write *write = data;

    if (write->change.edit != NULL && !write_step(write, progress, error))
        return FALSE;
    if (write->change.run != NULL &&
        !write->change.run(write->lexicon, write->change.data, progress, error))
        return FALSE;

    /* The step is on disk, so it is too late to cancel. */
    lac_progress_begin(progress, _("Updating the lexicon"));
    write->snapshot = lac_lexicon_snapshot(write->lexicon, NULL, error);
    return write->snapshot != NULL &&
           lac_history_peek(write->lexicon, &write->undo, &write->redo, error);
}

static gboolean fold_run(gpointer lexicon, LacProgress *progress, GError **error)
{
    return lac_lexicon_fold_edits(lexicon, progress, error);
}

/* A fold that fails costs only speed, and the next poll picks up one that worked. */
static const LacJobKind fold_job = {fold_run, NULL, (GDestroyNotify)lac_lexicon_unref};

/* Keeps the direction where the lexicon still has its languages. */
static void settle_direction(LacSession *self)
{
    guint32 count = lac_snapshot_n_languages(self->snapshot);

    if (self->direction.from >= count || self->direction.to >= count)
        self->direction = (LacDirection){count > 0 ? 0 : LAC_NONE, count > 1 ? 1 : LAC_NONE};
}

static gint64 step_id(const LacStep *step)
{
    return step != NULL ? step->id : 0;
}

/* Returns whether the lexicon's contents are other than before. */
static gboolean adopt(LacSession *self, Write *write)
{
    gboolean edited = lac_snapshot_state(write->snapshot) != lac_snapshot_state(self->snapshot);
    g_autoptr(LacSnapshot) before = NULL;

    if (write->snapshot == self->snapshot && step_id(write->undo) == step_id(self->undo) &&
        step_id(write->redo) == step_id(self->redo))
        return FALSE;

    before = g_steal_pointer(&self->snapshot);
    self->snapshot = g_steal_pointer(&write->snapshot);
    g_clear_pointer(&self->undo, lac_step_free);
    g_clear_pointer(&self->redo, lac_step_free);
    self->undo = g_steal_pointer(&write->undo);
    self->redo = g_steal_pointer(&write->redo);
    settle_direction(self);
    g_signal_emit(self, signals[CHANGED], 0);
    if (edited)
        lac_runner_follow(self->folder, &fold_job, lac_lexicon_ref(self->lexicon));
    return edited;
}

static void write_done(gpointer session, gpointer data, const GError *error)
{
    g_autoptr(LacSession) self = g_object_ref(session);
    Write *write = data;
    g_autoptr(GObject) owner = g_weak_ref_get(&write->owner);

    if (error == NULL && adopt(self, write) && !write->change.quiet && self->undo != NULL)
        g_signal_emit(self, signals[MESSAGE], 0, self->undo->name, TRUE);
    if (error != NULL && (!write->change.shows_errors || owner == NULL))
        lac_session_report(self, _("The Lexicon Was Not Changed"), error);
    if (owner != NULL && write->change.done != NULL)
        write->change.done(owner, write->change.data, error);
}

static void poll_done(gpointer session, gpointer data, const GError *error)
{
    LacSession *self = session;

    if (error == NULL && adopt(self, data))
        lac_session_notify(self, _("Another program changed the lexicon"));

    /* A writer that is in the way will be done later. Anything else is said once. */
    if (g_error_matches(error, LAC_ERROR, LAC_ERROR_BUSY))
        return;
    if (error != NULL && !self->poll_failed)
        lac_session_report(self, _("Could Not Read the Lexicon"), error);
    self->poll_failed = error != NULL;
}

static const LacJobKind write_job = {write_run, write_done, write_free};
static const LacJobKind poll_job = {write_run, poll_done, write_free};

static Write *write_new(LacSession *self, LacChange change)
{
    Write *write = g_new0(Write, 1);

    write->change = change;
    write->name = g_strdup(change.name);
    g_weak_ref_init(&write->owner, change.owner);
    write->lexicon = lac_lexicon_ref(self->lexicon);
    return write;
}

static gboolean poll_lexicon(gpointer session)
{
    LacSession *self = session;

    if (!lac_runner_is_busy(self->writer))
        lac_runner_queue(self->writer, &poll_job, write_new(self, (LacChange){0}));
    return G_SOURCE_CONTINUE;
}

gboolean lac_session_is_writable(LacSession *self)
{
    return !lac_lexicon_is_read_only(self->lexicon);
}

void lac_session_change(LacSession *self, LacChange change)
{
    lac_runner_queue(self->writer, &write_job, write_new(self, change));
}

typedef struct {
    gboolean redo;
    LacStep *step;
} Travel;

static void travel_free(gpointer data)
{
    Travel *travel = data;

    g_clear_pointer(&travel->step, lac_step_free);
    g_free(travel);
}

static gboolean travel_run(LacLexicon *lexicon, gpointer data, LacProgress *progress,
                           GError **error)
{
    Travel *travel = data;

    travel->step = (travel->redo ? lac_history_redo : lac_history_undo)(lexicon, progress, error);
    return travel->step != NULL;
}

static void travel_done(gpointer self, gpointer data, const GError *error)
{
    Travel *travel = data;
    g_autofree char *message = NULL;

    /* A held key asks for more steps than there are. */
    if (g_error_matches(error, LAC_ERROR, LAC_ERROR_INVALID))
        return;
    if (error != NULL) {
        lac_session_report(self, travel->redo ? _("Could Not Redo") : _("Could Not Undo"), error);
        return;
    }
    message = g_strdup_printf(travel->redo ? _("Redone: %s") : _("Undone: %s"), travel->step->name);
    lac_session_notify(self, message);
}

static void travel_once(LacSession *self, gboolean redo)
{
    Travel *travel = g_new0(Travel, 1);

    travel->redo = redo;
    lac_session_change(self, (LacChange){.run = travel_run,
                                         .data = travel,
                                         .free = travel_free,
                                         .done = travel_done,
                                         .owner = self,
                                         .quiet = TRUE,
                                         .shows_errors = TRUE});
}

void lac_session_undo(LacSession *self)
{
    travel_once(self, FALSE);
}

void lac_session_redo(LacSession *self)
{
    travel_once(self, TRUE);
}

const LacStep *lac_session_get_undo(LacSession *self)
{
    return self->undo;
}

const LacStep *lac_session_get_redo(LacSession *self)
{
    return self->redo;
}

LacRunner *lac_session_get_writer(LacSession *self)
{
    return self->writer;
}

LacLexicon *lac_session_get_lexicon(LacSession *self)
{
    return self->lexicon;
}

LacSnapshot *lac_session_get_snapshot(LacSession *self)
{
    return self->snapshot;
}

LacDirection lac_session_get_direction(LacSession *self)
{
    return self->direction;
}

void lac_session_set_direction(LacSession *self, LacDirection direction)
{
    if (direction.from == self->direction.from && direction.to == self->direction.to)
        return;
    self->direction = direction;
    settle_direction(self);
    g_signal_emit(self, signals[CHANGED], 0);
}

char *lac_session_language_name(LacSession *self, guint32 language)
{
    if (language >= lac_snapshot_n_languages(self->snapshot))
        return g_strdup("");
    return lac_language_name(lac_snapshot_language(self->snapshot, language));
}

char *lac_lexicon_title(const char *path)
{
    char *name = g_filename_display_basename(path);

    if (g_str_has_suffix(name, ".lacuna"))
        name[strlen(name) - strlen(".lacuna")] = '\0';
    return name;
}

char *lac_lexicon_folder(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    const char *home = g_get_home_dir();

    if (g_str_has_prefix(path, home) && path[strlen(home)] == G_DIR_SEPARATOR) {
        g_autofree char *short_form = g_strconcat("~", folder + strlen(home), NULL);

        return g_filename_display_name(short_form[1] != '\0' ? short_form : _("Home"));
    }
    return g_filename_display_name(folder);
}

char *lac_session_name(LacSession *self)
{
    return lac_lexicon_title(lac_lexicon_path(self->lexicon));
}

void lac_session_show_page(LacSession *self, const char *page, const char *text, const char *other)
{
    g_signal_emit(self, signals[SHOW_PAGE], 0, page, text, other);
}

void lac_session_show_pair(LacSession *self, guint32 pair)
{
    g_signal_emit(self, signals[SHOW_PAIR], 0, pair);
}

GArray *lac_session_selected_rows(LacSession *self)
{
    GArray *rows = NULL;

    g_signal_emit(self, signals[SELECTED_ROWS], 0, &rows);
    return rows != NULL ? rows : g_array_new(FALSE, FALSE, sizeof(guint32));
}

void lac_session_edit_pair(LacSession *self, guint32 pair)
{
    g_signal_emit(self, signals[EDIT_PAIR], 0, pair);
}

void lac_session_add_pair(LacSession *self, const char *source, const char *target)
{
    g_signal_emit(self, signals[ADD_PAIR], 0, source, target);
}

void lac_session_notify(LacSession *self, const char *message)
{
    g_signal_emit(self, signals[MESSAGE], 0, message, FALSE);
}

void lac_session_report(LacSession *self, const char *heading, const GError *error)
{
    if (!g_error_matches(error, LAC_ERROR, LAC_ERROR_CANCELLED))
        g_signal_emit(self, signals[REPORT], 0, heading, error->message);
}

void lac_session_watch(LacSession *self, LacRunner *runner)
{
    g_signal_emit(self, signals[WATCH], 0, runner);
}

LacSession *lac_session_new(LacLexicon *lexicon, LacSnapshot *snapshot)
{
    LacSession *self = g_object_new(LAC_TYPE_SESSION, NULL);

    self->lexicon = lac_lexicon_ref(lexicon);
    self->snapshot = lac_snapshot_ref(snapshot);
    settle_direction(self);
    poll_lexicon(self);
    self->poll = g_timeout_add_seconds(POLL_SECONDS, poll_lexicon, self);
    return self;
}

static void lac_session_dispose(GObject *object)
{
    g_clear_handle_id(&LAC_SESSION(object)->poll, g_source_remove);
    G_OBJECT_CLASS(lac_session_parent_class)->dispose(object);
}

static void lac_session_finalize(GObject *object)
{
    LacSession *self = LAC_SESSION(object);

    g_clear_pointer(&self->undo, lac_step_free);
    g_clear_pointer(&self->redo, lac_step_free);
    lac_snapshot_unref(self->snapshot);
    lac_lexicon_unref(self->lexicon);
    G_OBJECT_CLASS(lac_session_parent_class)->finalize(object);
}

#define NEW_SIGNAL(name, ...)                                                                 \
    g_signal_new(name, LAC_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, \
                 __VA_ARGS__)

static void lac_session_class_init(LacSessionClass *class)
{
    G_OBJECT_CLASS(class)->dispose = lac_session_dispose;
    G_OBJECT_CLASS(class)->finalize = lac_session_finalize;
    signals[CHANGED] = NEW_SIGNAL("changed", 0);
    signals[SHOW_PAGE] = NEW_SIGNAL("show-page", 3, G_TYPE_STRING, G_TYPE_STRING, G_TYPE_STRING);
    signals[SHOW_PAIR] = NEW_SIGNAL("show-pair", 1, G_TYPE_UINT);
    signals[SELECTED_ROWS] = g_signal_new("selected-rows", LAC_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_ARRAY, 0);
    signals[EDIT_PAIR] = NEW_SIGNAL("edit-pair", 1, G_TYPE_UINT);
    signals[ADD_PAIR] = NEW_SIGNAL("add-pair", 2, G_TYPE_STRING, G_TYPE_STRING);
    /* The text, and whether it names a step that can be undone. */
    signals[MESSAGE] = NEW_SIGNAL("message", 2, G_TYPE_STRING, G_TYPE_BOOLEAN);
    signals[REPORT] = NEW_SIGNAL("report", 2, G_TYPE_STRING, G_TYPE_STRING);
    signals[WATCH] = NEW_SIGNAL("watch", 1, LAC_TYPE_RUNNER);
}

static void lac_session_init(LacSession *self)
{
    self->direction = (LacDirection){LAC_NONE, LAC_NONE};
    self->writer = lac_runner_new(self);
    self->folder = lac_runner_new(self);
}
