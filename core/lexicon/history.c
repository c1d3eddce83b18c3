#include "lexicon/history-private.h"

#include "lexicon/lexicon-private.h"

#include <glib/gi18n-lib.h>

#define STEP_COLUMNS "id, name, time, undone, added, changed, removed"
#define LAST_DONE "WHERE undone = 0 ORDER BY id DESC LIMIT 1"
#define FIRST_UNDONE "WHERE undone = 1 ORDER BY id LIMIT 1"
#define ID "%" G_GINT64_FORMAT

void lac_step_free(LacStep *step)
{
    g_free(step->name);
    g_free(step);
}

static LacStep *next_step(LacDatabase *database, LacStatement *steps)
{
    if (!lac_database_step(database, steps))
        return NULL;

    LacStep *step = g_new(LacStep, 1);
    *step = (LacStep){
        .id = sqlite3_column_int64(steps, 0),
        .name = g_strdup(lac_database_text(database, steps, 1, NULL)),
        .time = sqlite3_column_int64(steps, 2),
        .undone = sqlite3_column_int(steps, 3) != 0,
        .added = sqlite3_column_int64(steps, 4),
        .changed = sqlite3_column_int64(steps, 5),
        .removed = sqlite3_column_int64(steps, 6),
    };
    return step;
}

static LacStep *find_step(LacDatabase *database, const char *condition)
{
    g_autoptr(LacStatement) steps =
        lac_database_prepare(database, "SELECT " STEP_COLUMNS " FROM step %s", condition);

    return next_step(database, steps);
}

/* Forgets the steps whose id is on the given side of @id. */
static void drop_steps(LacDatabase *database, const char *comparison, gint64 id)
{
    for (guint table = 0; table < LAC_N_TABLES; table++)
        lac_database_run(database, "DELETE FROM saved_%s WHERE step %s " ID, lac_tables[table].name,
                         comparison, id);
    lac_database_run(database, "DELETE FROM step WHERE id %s " ID, comparison, id);
}

/* Recording */

void lac_history_add_step(LacDatabase *database, LacStep *step,
                          const guint32 first_ids[LAC_N_TABLES])
{
    g_autoptr(LacStep) undone = find_step(database, FIRST_UNDONE);

    if (undone != NULL)
        drop_steps(database, ">=", undone->id);

    g_autoptr(LacStatement) insert = lac_database_prepare(
        database, "INSERT INTO step VALUES (NULL, ?, " ID ", 0, %u, %u, %u, %u, %u, %u, %u)",
        g_get_real_time() / G_USEC_PER_SEC, step->added, step->changed, step->removed,
        first_ids[LAC_TABLE_LANGUAGE], first_ids[LAC_TABLE_EXPRESSION], first_ids[LAC_TABLE_PAIR],
        first_ids[LAC_TABLE_PROPERTY]);
    lac_bind_text(insert, 1, step->name);
    lac_database_step(database, insert);
    step->id = lac_database_number(database, "SELECT last_insert_rowid()");
}

void lac_history_retire(LacDatabase *database, gint64 step, LacTable table, const GArray *ids)
{
    const char *name = lac_tables[table].name;

    if (ids->len == 0)
        return;

    g_autoptr(LacStatement) save = lac_database_prepare(
        database, "INSERT OR FAIL INTO saved_%s SELECT " ID ", %d, * FROM %s WHERE id = ?", name,
        step, LAC_SIDE_BEFORE, name);
    g_autoptr(LacStatement) remove =
        lac_database_prepare(database, "DELETE FROM %s WHERE id = ?", name);
    for (guint i = 0; i < ids->len && database->failure == NULL &&
                      lac_progress_report(database->progress, i, ids->len, &database->failure);
         i++) {
        sqlite3_bind_int64(save, 1, g_array_index(ids, guint32, i));
        sqlite3_bind_int64(remove, 1, g_array_index(ids, guint32, i));
        lac_database_step(database, save);
        lac_database_step(database, remove);
    }
}

/* Reading */

GPtrArray *lac_history_list(LacLexicon *lexicon, GError **error)
{
    LacDatabase *database = &lac_lexicon_begin(lexicon, LAC_STORE_READ, NULL)->database;
    g_autoptr(GPtrArray) list = g_ptr_array_new_with_free_func((GDestroyNotify)lac_step_free);
    LacStatement *steps =
        lac_database_prepare(database, "SELECT " STEP_COLUMNS " FROM step ORDER BY id");

    for (LacStep *step; (step = next_step(database, steps)) != NULL;)
        g_ptr_array_add(list, step);
    sqlite3_finalize(steps);
    return lac_lexicon_end(lexicon, NULL, error) ? g_steal_pointer(&list) : NULL;
}

gboolean lac_history_peek(LacLexicon *lexicon, LacStep **undo, LacStep **redo, GError **error)
{
    LacDatabase *database = &lac_lexicon_begin(lexicon, LAC_STORE_READ, NULL)->database;
    g_autoptr(LacStep) done = find_step(database, LAST_DONE);
    g_autoptr(LacStep) undone = find_step(database, FIRST_UNDONE);
    gboolean read = lac_lexicon_end(lexicon, NULL, error);

    *undo = read ? g_steal_pointer(&done) : NULL;
    *redo = read ? g_steal_pointer(&undone) : NULL;
    return read;
}

/* Moving */

static void touch_saved(LacDatabase *database, gint64 step, LacTable table, LacTouched *touched)
{
    g_autoptr(LacStatement) ids = lac_database_prepare(
        database, "SELECT id FROM saved_%s WHERE step = " ID, lac_tables[table].name, step);

    while (!touched->everything && lac_database_step(database, ids))
        lac_touched_add(touched, table, LAC_TOUCHED_ID(sqlite3_column_int64(ids, 0)));
}

static void move_table(LacDatabase *database, const LacStep *step, LacTable table,
                       LacTouched *touched)
{
    const char *name = lac_tables[table].name;
    g_autofree char *saved = g_strdup_printf("saved_%s WHERE step = " ID, name, step->id);
    g_autofree char *changed =
        g_strdup_printf("id IN (SELECT id FROM %s AND side = %d)", saved, LAC_SIDE_BEFORE);
    g_autofree char *added =
        g_strdup_printf("id >= (SELECT first_%s FROM step WHERE id = " ID ")", name, step->id);
    const char *own_rows[] = {changed, added};

    for (gsize i = 0; i < G_N_ELEMENTS(own_rows); i++) {
        if (!step->undone)
            lac_database_run(database,
                             "INSERT OR FAIL INTO saved_%s SELECT " ID ", %d, * FROM %s WHERE %s",
                             name, step->id, LAC_SIDE_AFTER, name, own_rows[i]);
        lac_database_run(database, "DELETE FROM %s WHERE %s", name, own_rows[i]);
    }
    lac_database_run(database, "INSERT OR FAIL INTO %s SELECT %s FROM %s AND side = %d", name,
                     lac_tables[table].columns, saved,
                     step->undone ? LAC_SIDE_AFTER : LAC_SIDE_BEFORE);
    touch_saved(database, step->id, table, touched);
    if (step->undone)
        lac_database_run(database, "DELETE FROM %s AND side = %d", saved, LAC_SIDE_AFTER);
}

/* Undoes a step that is done, and redoes one that is undone. */
static void move_step(LacDatabase *database, LacStep *step, LacTouched *touched)
{
    lac_progress_begin(database->progress, step->undone ? _("Redoing") : _("Undoing"));
    for (guint table = 0; table < LAC_N_TABLES; table++)
        move_table(database, step, table, touched);
    step->undone = !step->undone;
    lac_database_run(database, "UPDATE step SET undone = %d WHERE id = " ID, step->undone,
                     step->id);
}

static LacStep *move_one(LacLexicon *lexicon, gboolean redo, LacProgress *progress, GError **error)
{
    LacDatabase *database = &lac_lexicon_begin(lexicon, LAC_STORE_WRITE, progress)->database;
    g_autoptr(LacStep) step = find_step(database, redo ? FIRST_UNDONE : LAST_DONE);
    LacTouched touched = {0};

    if (step != NULL)
        move_step(database, step, &touched);
    else if (database->failure == NULL)
        lac_fail(&database->failure, LAC_ERROR_INVALID,
                 redo ? _("%s: there is nothing to redo") : _("%s: there is nothing to undo"),
                 database->name);
    return lac_lexicon_end(lexicon, &touched, error) ? g_steal_pointer(&step) : NULL;
}

LacStep *lac_history_undo(LacLexicon *lexicon, LacProgress *progress, GError **error)
{
    return move_one(lexicon, FALSE, progress, error);
}

LacStep *lac_history_redo(LacLexicon *lexicon, LacProgress *progress, GError **error)
{
    return move_one(lexicon, TRUE, progress, error);
}

gboolean lac_history_go_to(LacLexicon *lexicon, gint64 step, LacProgress *progress, GError **error)
{
    LacDatabase *database = &lac_lexicon_begin(lexicon, LAC_STORE_WRITE, progress)->database;
    LacTouched touched = {0};
    gboolean moved = FALSE;

    if (step != 0 &&
        lac_database_number(database, "SELECT count(*) FROM step WHERE id = " ID, step) == 0 &&
        database->failure == NULL)
        lac_fail(&database->failure, LAC_ERROR_INVALID, _("%s: the history has no step %ld"),
                 database->name, (long)step);
    for (int redo = FALSE; redo <= TRUE; redo++) {
        for (;; moved = TRUE) {
            g_autoptr(LacStep) next = find_step(database, redo ? FIRST_UNDONE : LAST_DONE);
            if (next == NULL || (next->id <= step) != redo)
                break;
            move_step(database, next, &touched);
        }
    }
    return lac_lexicon_end(lexicon, moved ? &touched : NULL, error);
}

LacSnapshot *lac_history_snapshot_at(LacLexicon *lexicon, gint64 step, LacProgress *progress,
                                     GError **error)
{
    LacStore *store = lac_lexicon_begin(lexicon, LAC_STORE_READ, progress);
    g_autoptr(LacLexicon) copy = lac_lexicon_new(lac_store_copy(store));

    if (!lac_lexicon_end(lexicon, NULL, error) || !lac_history_go_to(copy, step, progress, error))
        return NULL;
    return lac_lexicon_snapshot(copy, progress, error);
}

gboolean lac_history_prune(LacLexicon *lexicon, guint keep, LacProgress *progress, GError **error)
{
    LacStore *store = lac_lexicon_begin(lexicon, LAC_STORE_WRITE, progress);
    LacDatabase *database = &store->database;
    gint64 last = lac_database_number(
        database, "SELECT id FROM step WHERE undone = 0 ORDER BY id DESC LIMIT 1 OFFSET %u", keep);
    LacTouched nothing = {0};

    lac_progress_begin(progress, _("Pruning the history"));
    drop_steps(database, "<=", last);
    lac_database_run(database, "DELETE FROM origin WHERE id NOT IN (SELECT origin FROM pair WHERE "
                               "origin NOTNULL UNION SELECT origin FROM saved_pair WHERE origin "
                               "NOTNULL)");
    /* Each step of the pragma frees one page, and sqlite3_exec() takes them all. */
    lac_database_run(database, "PRAGMA incremental_vacuum");
    return lac_lexicon_end(lexicon, store->unborn ? NULL : &nothing, error);
}
