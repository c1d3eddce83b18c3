/* An open lexicon, as all pages and dialogs of one window share it. For the main thread only.
 *
 * The session always has a snapshot to read. It emits "changed" (no arguments) after that or the
 * direction has changed, be it by an edit here, by undo, or by another program. Changes are written
 * in order on a worker, and are on disk when they report.
 *
 * Pages reach each other, and the window, only through the requests at the end of this file. */
#pragma once

#include "lexicon/edit.h"
#include "lexicon/history.h"
#include "session/lac-runner.h"

#define LAC_TYPE_SESSION (lac_session_get_type())
G_DECLARE_FINAL_TYPE(LacSession, lac_session, LAC, SESSION, GObject)

/* @snapshot is the present one of @lexicon, which is not a temporary one. */
LacSession *lac_session_new(LacLexicon *lexicon, LacSnapshot *snapshot);

/* For workers, which take their own reference. */
LacLexicon *lac_session_get_lexicon(LacSession *self);

/* Lasts until the next "changed"; a job takes its own reference. */
LacSnapshot *lac_session_get_snapshot(LacSession *self);

/* `to` is LAC_NONE in a lexicon of one language. Before the first import into a new file both are,
 * and no page exists yet. */
LacDirection lac_session_get_direction(LacSession *self);
void lac_session_set_direction(LacSession *self, LacDirection direction);

/* The name of a language for people, which the caller frees. "" for LAC_NONE. */
char *lac_session_language_name(LacSession *self, guint32 language);

/* How a lexicon's file and its folder are named for people. The caller frees the names. */
char *lac_lexicon_title(const char *path);
char *lac_lexicon_folder(const char *path);
char *lac_session_name(LacSession *self);

/* Changing the lexicon */

/* If not, the window says so, and whatever would change the lexicon is to be disabled. */
gboolean lac_session_is_writable(LacSession *self);

typedef struct {
    /* Both run on a worker; give one. @edit fills a step called @name, which the session begins and
     * commits. @run is for work that makes its own calls on the lexicon. */
    const char *name;
    gboolean (*edit)(LacEdit *edit, gpointer data, LacProgress *progress, GError **error);
    gboolean (*run)(LacLexicon *lexicon, gpointer data, LacProgress *progress, GError **error);

    gpointer data;
    GDestroyNotify free;

    /* Optional. Called after "changed", unless @owner, a GObject, is gone. */
    void (*done)(gpointer owner, gpointer data, const GError *error);
    gpointer owner;

    gboolean quiet;        /* no toast that names the step and offers to undo it */
    gboolean shows_errors; /* @done tells the user, so the session does not */
} LacChange;

/* lac_session_change(session, (LacChange){.name = _("Accept pairs"), .edit = accept, ...}) */
void lac_session_change(LacSession *self, LacChange change);

/* The runner of the changes, for a dialog that shows their progress itself. */
LacRunner *lac_session_get_writer(LacSession *self);

/* The steps that undo and redo would take, or NULL. They last until the next "changed". */
const LacStep *lac_session_get_undo(LacSession *self);
const LacStep *lac_session_get_redo(LacSession *self);
void lac_session_undo(LacSession *self);
void lac_session_redo(LacSession *self);

/* Requests to the window, which gets them as signals. */

/* @page is "pairs", "coverage", "lookup", "review" or "statistics". Unless @text is NULL, the page
 * opens it (see LacPageClass): Pairs filters by it, Lookup looks it up, and Coverage shows it
 * beside the translation @other. */
void lac_session_show_page(LacSession *self, const char *page, const char *text, const char *other);

/* Selects a pair in the table. */
void lac_session_show_pair(LacSession *self, guint32 pair);

/* Returns the rows (guint32; see query/pairs/row.h) that are selected in the table, if any. */
GArray *lac_session_selected_rows(LacSession *self);

/* These two open a dialog over the present page. @source and @target, in the session's direction,
 * may be NULL. */
void lac_session_edit_pair(LacSession *self, guint32 pair);
void lac_session_add_pair(LacSession *self, const char *source, const char *target);

/* Shows plain text in a toast. */
void lac_session_notify(LacSession *self, const char *message);

/* Shows @error under @heading (“Could Not Export”), unless it is LAC_ERROR_CANCELLED. */
void lac_session_report(LacSession *self, const char *heading, const GError *error);

/* Shows the long jobs of @runner at the foot of the window, with a button that cancels them. */
void lac_session_watch(LacSession *self, LacRunner *runner);
