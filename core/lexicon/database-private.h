/* One SQLite connection, for one thread at a time, with errors that a user can act on.
 *
 * The first failure sticks: later calls do nothing, and lac_database_check() reports it. So a run
 * of statements needs one check, at its end. */
#pragma once

#include "base/error.h"
#include "base/progress.h"

#include <sqlite3.h>

typedef struct {
    sqlite3 *handle;
    const char *name;      /* for messages; not owned */
    LacProgress *progress; /* cancels statements and waits; not owned */
    GError *failure;
} LacDatabase;

typedef sqlite3_stmt LacStatement;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacStatement, sqlite3_finalize)

/* @filename is an existing file, ":memory:", or "" for a file that vanishes on closing. */
void lac_database_open(LacDatabase *database, const char *filename);
void lac_database_close(LacDatabase *database);

/* Moves the failure, if there is one, to @error. */
gboolean lac_database_check(LacDatabase *database, GError **error);

/* Records a failure: SQLite's last, or damage that only we can see. */
void lac_database_fail(LacDatabase *database);
void lac_database_damaged(LacDatabase *database, const char *cause);

/* Formats hold our own names and numbers only. Users' text is always bound. */
void lac_database_run(LacDatabase *database, const char *format, ...) G_GNUC_PRINTF(2, 3);
LacStatement *lac_database_prepare(LacDatabase *database, const char *format, ...)
    G_GNUC_PRINTF(2, 3);

/* The first value of the first row, or 0. */
gint64 lac_database_number(LacDatabase *database, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Returns whether there is a row. At the end the statement is reset, for another use. */
gboolean lac_database_step(LacDatabase *database, LacStatement *statement);

/* A column as valid UTF-8, "" for NULL. Anything else is damage. @length may be NULL. */
const char *lac_database_text(LacDatabase *database, LacStatement *statement, int column,
                              gsize *length);

/* Binds "" as NULL. @text must last until the statement is stepped. */
void lac_bind_text(LacStatement *statement, int parameter, const char *text);

/* Binds the columns of row number @row, from @parameter on. */
typedef void (*LacBindFunc)(LacStatement *statement, int parameter, guint32 row, gpointer data);

/* Inserts rows, many to a statement, which is about twice as fast as one by one. */
void lac_database_insert(LacDatabase *database, const char *table, guint n_columns, guint32 n_rows,
                         LacBindFunc bind, gpointer data);

/* Reads from the file through SQLite's own descriptor: closing another would drop its locks. */
gboolean lac_database_read(LacDatabase *database, gint64 offset, gpointer bytes, int count);
