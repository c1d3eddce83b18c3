#include "lexicon/journal-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define KEPT_STATES 1024
#define COUNTER_OFFSET 24

void lac_touched_add(LacTouched *touched, LacTable table, guint32 id)
{
    if (table == LAC_TABLE_LANGUAGE || touched->count == LAC_MAX_RECENT_ROWS)
        touched->everything = TRUE;
    else
        touched->rows[touched->count++] = (guint32)table << 30 | id;
}

/* SQLite raises it as each transaction commits. FALSE for a database that is no file. */
static gboolean read_counter(LacDatabase *database, guint32 *counter)
{
    const char *filename = sqlite3_db_filename(database->handle, "main");

    if (filename == NULL || *filename == '\0' ||
        !lac_database_read(database, COUNTER_OFFSET, counter, sizeof *counter))
        return FALSE;
    *counter = GUINT32_FROM_BE(*counter);
    return TRUE;
}

guint64 lac_journal_head(LacDatabase *database, gboolean *foreign)
{
    g_autoptr(LacStatement) last = lac_database_prepare(
        database, "SELECT state, counter FROM journal ORDER BY id DESC LIMIT 1");
    guint32 counter = 0;

    *foreign = FALSE;
    if (!lac_database_step(database, last)) {
        lac_database_damaged(database, _("its journal is empty"));
        return 0;
    }
    *foreign = read_counter(database, &counter) && counter != sqlite3_column_int64(last, 1);
    return sqlite3_column_int64(last, 0);
}

guint64 lac_journal_new_state(void)
{
    guint64 state = 0;

    sqlite3_randomness(sizeof state, &state);
    return state;
}

void lac_journal_append(LacDatabase *database, const LacTouched *touched)
{
    guint32 counter = 0;
    guint32 rows[LAC_MAX_RECENT_ROWS];
    guint64 state = touched->state != 0 ? touched->state : lac_journal_new_state();

    if (database->failure != NULL)
        return;
    read_counter(database, &counter);
    for (guint i = 0; i < touched->count; i++)
        rows[i] = GUINT32_TO_LE(touched->rows[i]);

    g_autoptr(LacStatement) insert =
        lac_database_prepare(database, "INSERT INTO journal VALUES (NULL, ?, %u, ?)", counter + 1);
    sqlite3_bind_int64(insert, 1, (gint64)state);
    if (!touched->everything)
        sqlite3_bind_blob(insert, 2, rows, (int)(touched->count * sizeof *rows), SQLITE_STATIC);
    lac_database_step(database, insert);
    lac_database_run(database, "DELETE FROM journal WHERE id <= last_insert_rowid() - %d",
                     touched->everything ? 1 : KEPT_STATES);
}

gboolean lac_journal_trace(LacDatabase *database, gboolean (*accept)(guint64 state, gpointer data),
                           gpointer data, LacTouched *touched)
{
    g_autoptr(LacStatement) states =
        lac_database_prepare(database, "SELECT state, touched FROM journal ORDER BY id DESC");

    while (!touched->everything && lac_database_step(database, states)) {
        if (accept(sqlite3_column_int64(states, 0), data))
            return TRUE;
        touched->everything = sqlite3_column_type(states, 1) != SQLITE_BLOB;

        const guint8 *rows = sqlite3_column_blob(states, 1);
        gsize count = sqlite3_column_bytes(states, 1) / sizeof(guint32);
        for (gsize i = 0; i < count; i++) {
            guint32 row = 0;
            memcpy(&row, rows + i * sizeof row, sizeof row);
            row = GUINT32_FROM_LE(row);
            lac_touched_add(touched, LAC_TOUCHED_TABLE(row), LAC_TOUCHED_ID(row));
        }
    }
    return FALSE;
}
