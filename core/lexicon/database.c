#include "lexicon/database-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define DEFAULT_WAIT_MS 20000
#define NAP_MS 5
#define ROWS_PER_INSERT 64

static int is_cancelled(void *data)
{
    return !lac_progress_check(((LacDatabase *)data)->progress, NULL);
}

static int keep_waiting(void *data, int naps)
{
    const char *setting = g_getenv("LACUNA_WAIT_MS");
    gint64 limit = setting != NULL ? g_ascii_strtoll(setting, NULL, 10) : DEFAULT_WAIT_MS;

    if ((gint64)naps * NAP_MS >= limit || is_cancelled(data))
        return FALSE;
    g_usleep((gulong)NAP_MS * 1000);
    return TRUE;
}

void lac_database_open(LacDatabase *database, const char *filename)
{
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX;

    if (sqlite3_open_v2(filename, &database->handle, flags, NULL) != SQLITE_OK) {
        lac_database_fail(database);
        return;
    }
    /* A lexicon may come from anyone, so its schema gets to run nothing. */
    sqlite3_db_config(database->handle, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
    sqlite3_db_config(database->handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(database->handle, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(database->handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_busy_handler(database->handle, keep_waiting, database);
    sqlite3_progress_handler(database->handle, 100000, is_cancelled, database);
}

void lac_database_close(LacDatabase *database)
{
    sqlite3_close_v2(g_steal_pointer(&database->handle));
}

gboolean lac_database_check(LacDatabase *database, GError **error)
{
    if (database->failure == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&database->failure));
    return FALSE;
}

void lac_database_damaged(LacDatabase *database, const char *cause)
{
    if (database->failure == NULL)
        lac_fail(&database->failure, LAC_ERROR_DAMAGED,
                 _("%s: the lexicon is damaged (%s). Restore it from a copy."), database->name,
                 cause);
}

/* SQLite keeps the system's cause for these two errors alone, and loses it when a COMMIT fails. The
 * file still has it then. */
static const char *describe_failure(sqlite3 *handle, int code)
{
    int errnum = code == SQLITE_CANTOPEN || code == SQLITE_IOERR ? sqlite3_system_errno(handle) : 0;

    if (code == SQLITE_IOERR && errnum == 0)
        sqlite3_file_control(handle, "main", SQLITE_FCNTL_LAST_ERRNO, &errnum);
    return errnum != 0 ? g_strerror(errnum) : sqlite3_errstr(code);
}

void lac_database_fail(LacDatabase *database)
{
    GError **error = &database->failure;
    const char *name = database->name;
    int code = sqlite3_errcode(database->handle);

    if (*error != NULL || !lac_progress_check(database->progress, error))
        return;
    switch (code) {
    case SQLITE_BUSY:
        lac_fail(error, LAC_ERROR_BUSY,
                 _("%s: another program is using the lexicon. Try again when it has finished."),
                 name);
        break;
    case SQLITE_FULL:
        lac_fail(error, LAC_ERROR_IO,
                 _("%s: the disk is full, and nothing was changed. Free some space and try again."),
                 name);
        break;
    case SQLITE_READONLY:
        lac_fail(error, LAC_ERROR_IO,
                 _("%s: the lexicon or its folder is read-only. Copy it to where you can write."),
                 name);
        break;
    case SQLITE_CANTOPEN:
    case SQLITE_IOERR:
    case SQLITE_NOMEM:
    case SQLITE_PERM:
    case SQLITE_TOOBIG:
        lac_fail(error, LAC_ERROR_IO, _("%s: %s. Nothing was changed."), name,
                 describe_failure(database->handle, code));
        break;
    default:
        lac_database_damaged(database, sqlite3_errmsg(database->handle));
    }
}

void lac_database_run(LacDatabase *database, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *sql = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (database->failure == NULL &&
        sqlite3_exec(database->handle, sql, NULL, NULL, NULL) != SQLITE_OK)
        lac_database_fail(database);
}

G_GNUC_PRINTF(2, 0)
static LacStatement *prepare(LacDatabase *database, const char *format, va_list arguments)
{
    g_autofree char *sql = g_strdup_vprintf(format, arguments);
    LacStatement *statement = NULL;

    if (database->failure == NULL &&
        sqlite3_prepare_v2(database->handle, sql, -1, &statement, NULL) != SQLITE_OK)
        lac_database_fail(database);
    return statement;
}

LacStatement *lac_database_prepare(LacDatabase *database, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    LacStatement *statement = prepare(database, format, arguments);
    va_end(arguments);
    return statement;
}

gint64 lac_database_number(LacDatabase *database, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autoptr(LacStatement) statement = prepare(database, format, arguments);
    va_end(arguments);
    return lac_database_step(database, statement) ? sqlite3_column_int64(statement, 0) : 0;
}

gboolean lac_database_step(LacDatabase *database, LacStatement *statement)
{
    int result = database->failure == NULL ? sqlite3_step(statement) : SQLITE_DONE;

    if (result == SQLITE_ROW)
        return TRUE;
    if (result != SQLITE_DONE)
        lac_database_fail(database);
    sqlite3_reset(statement);
    return FALSE;
}

const char *lac_database_text(LacDatabase *database, LacStatement *statement, int column,
                              gsize *length)
{
    const char *text = (const char *)sqlite3_column_text(statement, column);
    gsize bytes = text != NULL ? sqlite3_column_bytes(statement, column) : 0;

    if (bytes > 0 && !g_utf8_validate_len(text, bytes, NULL)) {
        lac_database_damaged(database, _("it holds text that is not UTF-8"));
        bytes = 0;
    }
    if (length != NULL)
        *length = bytes;
    return bytes > 0 ? text : "";
}

void lac_bind_text(LacStatement *statement, int parameter, const char *text)
{
    sqlite3_bind_text(statement, parameter, *text != '\0' ? text : NULL, -1, SQLITE_STATIC);
}

static LacStatement *prepare_insert(LacDatabase *database, const char *table, guint n_columns,
                                    guint n_rows)
{
    g_autoptr(GString) values = g_string_new(NULL);

    for (guint i = 0; i < n_rows * n_columns; i++)
        g_string_append(values, i == 0 ? "?" : i % n_columns == 0 ? "),(?" : ",?");
    /* OR FAIL spares SQLite a journal for each statement. We roll the transaction back anyway. */
    return lac_database_prepare(database, "INSERT OR FAIL INTO %s VALUES (%s)", table, values->str);
}

void lac_database_insert(LacDatabase *database, const char *table, guint n_columns, guint32 n_rows,
                         LacBindFunc bind, gpointer data)
{
    for (guint32 row = 0; row < n_rows && database->failure == NULL;) {
        guint batch = MIN(n_rows - row, ROWS_PER_INSERT);
        g_autoptr(LacStatement) insert = prepare_insert(database, table, n_columns, batch);

        while (n_rows - row >= batch && database->failure == NULL &&
               lac_progress_report(database->progress, row, n_rows, &database->failure)) {
            for (guint i = 0; i < batch; i++)
                bind(insert, (int)(1 + i * n_columns), row++, data);
            lac_database_step(database, insert);
        }
    }
}

gboolean lac_database_read(LacDatabase *database, gint64 offset, gpointer bytes, int count)
{
    sqlite3_file *file = NULL;

    return database->failure == NULL &&
           sqlite3_file_control(database->handle, "main", SQLITE_FCNTL_FILE_POINTER, &file) ==
               SQLITE_OK &&
           file->pMethods != NULL && file->pMethods->xRead(file, bytes, count, offset) == SQLITE_OK;
}
