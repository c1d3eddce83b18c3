#include "lexicon/store-private.h"

#include "lexicon/cache-private.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>
#include <xxhash.h>

static LacStore *store_new(const char *path)
{
    LacStore *store = g_new0(LacStore, 1);

    /* SQLite reads some relative names, such as ":memory:", as something else. */
    store->path = path == NULL || g_path_is_absolute(path) ? g_strdup(path) : NULL;
    if (path != NULL && store->path == NULL) {
        g_autofree char *folder = g_get_current_dir();
        store->path = g_build_filename(folder, path, NULL);
    }
    store->name = path != NULL ? g_filename_display_name(path) : g_strdup(_("Temporary lexicon"));
    store->database.name = store->name;
    store->draft_lock = -1;
    return store;
}

static void fail_errno(LacStore *store, int errnum)
{
    if (store->database.failure == NULL)
        lac_fail_errno(&store->database.failure, store->name, errnum);
}

static void start_in_memory(LacStore *store)
{
    lac_database_close(&store->database);
    lac_database_open(&store->database, ":memory:");
    lac_schema_create(&store->database);
    lac_journal_append(&store->database, &(LacTouched){.everything = TRUE});
}

static void open_file(LacStore *store, const struct stat *file)
{
    LacDatabase *database = &store->database;

    lac_database_close(database);
    if (!S_ISREG(file->st_mode)) {
        fail_errno(store, S_ISDIR(file->st_mode) ? EISDIR : ESPIPE);
        return;
    }
    lac_database_open(database, store->path);
    lac_schema_check(database);
    /* EXTRA also syncs the removal of the rollback journal, which is the moment of commit. */
    lac_database_run(database, "PRAGMA synchronous = EXTRA");
    if (database->failure == NULL)
        store->read_only =
            sqlite3_db_readonly(database->handle, "main") == 1 || (file->st_mode & 0222) == 0;
}

LacStore *lac_store_open(const char *path, GError **error)
{
    g_autoptr(LacStore) store = store_new(path);
    struct stat file;

    if (stat(path, &file) == 0)
        open_file(store, &file);
    else
        fail_errno(store, errno);
    return lac_database_check(&store->database, error) ? g_steal_pointer(&store) : NULL;
}

LacStore *lac_store_create(const char *path, GError **error)
{
    g_autoptr(LacStore) store = store_new(path);

    if (path != NULL) {
        g_autofree char *folder = g_path_get_dirname(store->path);
        struct stat file;
        if (lstat(path, &file) == 0)
            fail_errno(store, EEXIST);
        else if (errno != ENOENT || access(folder, W_OK) != 0)
            fail_errno(store, errno);
    }
    store->unborn = path != NULL;
    start_in_memory(store);
    return lac_database_check(&store->database, error) ? g_steal_pointer(&store) : NULL;
}

LacStore *lac_store_copy(LacStore *store)
{
    LacStore *copy = store_new(NULL);
    LacDatabase *database = &copy->database;

    lac_database_open(database, "");
    if (database->failure != NULL || store->database.failure != NULL)
        return copy;

    sqlite3_backup *backup =
        sqlite3_backup_init(database->handle, "main", store->database.handle, "main");
    if (backup != NULL)
        sqlite3_backup_step(backup, -1);
    if (backup == NULL || sqlite3_backup_finish(backup) != SQLITE_OK)
        lac_database_fail(database);
    return copy;
}

void lac_store_free(LacStore *store)
{
    lac_database_close(&store->database);
    g_clear_error(&store->database.failure);
    g_free(store->path);
    g_free(store->name);
    g_free(store);
}

/* Beginning */

static void check_soundness(LacStore *store, const struct stat *file)
{
    LacDatabase *database = &store->database;

    if (!lac_cache_is_sealed(file)) {
        lac_progress_begin(database->progress, _("Checking the lexicon"));

        g_autoptr(LacStatement) check = lac_database_prepare(database, "PRAGMA quick_check(1)");
        if (lac_database_step(database, check) &&
            strcmp(lac_database_text(database, check, 0, NULL), "ok") != 0)
            lac_database_damaged(database, _("its pages do not fit together"));
        if (database->failure == NULL)
            lac_cache_seal(file);
    }
    if (database->failure == NULL)
        store->checked = *file;
}

void lac_store_begin(LacStore *store, LacStoreMode mode, LacProgress *progress)
{
    LacDatabase *database = &store->database;
    gboolean on_disk = store->path != NULL && !store->unborn;
    struct stat file = {0};

    database->progress = progress;
    if (on_disk && stat(store->path, &file) != 0)
        fail_errno(store, errno);
    else if (on_disk && !lac_same_stamp(&file, &store->checked))
        open_file(store, &file);

    if (mode == LAC_STORE_WRITE && store->read_only && database->failure == NULL)
        lac_fail(&database->failure, LAC_ERROR_IO,
                 _("%s: the lexicon is read-only. Make it writable, or work on a copy."),
                 store->name);
    lac_database_run(database, "BEGIN %s", mode == LAC_STORE_WRITE ? "IMMEDIATE" : "");
    store->state = lac_journal_head(database, &store->foreign);

    /* Only now is the file locked, and any transaction that a crash cut short rolled back. */
    if (on_disk && database->failure == NULL && stat(store->path, &file) == 0 &&
        !lac_same_stamp(&file, &store->checked))
        check_soundness(store, &file);
    if (store->foreign) {
        guint64 stamp[] = {file.st_ino, file.st_size, file.st_ctim.tv_sec, file.st_ctim.tv_nsec};
        store->state = XXH3_64bits_withSeed(stamp, sizeof stamp, store->state);
    }
}

/* Birth */

static void fail_overtaken(LacStore *store)
{
    lac_fail(&store->database.failure, LAC_ERROR_BUSY,
             _("%s: another program has just created this file. Try again."), store->name);
}

/* The draft has a fixed name, so that one left by a crash is used again. */
static void lock_draft(LacStore *store)
{
    g_autofree char *folder = g_path_get_dirname(store->path);
    g_autofree char *name = g_path_get_basename(store->path);
    g_autofree char *draft = g_strdup_printf("%s/.%.200s.new", folder, name);
    struct stat locked;
    struct stat named;

    store->draft_lock = open(draft, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (store->draft_lock < 0) {
        fail_errno(store, errno);
    } else if ((flock(store->draft_lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) ||
               fstat(store->draft_lock, &locked) != 0 || lstat(draft, &named) != 0 ||
               locked.st_ino != named.st_ino) {
        fail_overtaken(store);
    } else {
        store->draft = g_steal_pointer(&draft);
        if (ftruncate(store->draft_lock, 0) != 0)
            fail_errno(store, errno);
    }
}

void lac_store_prepare_to_write(LacStore *store)
{
    LacDatabase *database = &store->database;

    if (!store->unborn || database->failure != NULL)
        return;
    lock_draft(store);
    if (database->failure != NULL)
        return;
    lac_database_close(database);
    lac_database_open(database, store->draft);
    /* Incremental vacuuming lets a pruned file shrink within the same transaction. */
    lac_database_run(database,
                     "PRAGMA journal_mode = MEMORY; PRAGMA auto_vacuum = INCREMENTAL; BEGIN");
    lac_schema_create(database);
}

static void publish_draft(LacStore *store)
{
    g_autofree char *folder = g_path_get_dirname(store->path);
    g_autofree char *journal = g_strconcat(store->path, "-journal", NULL);

    if (g_file_test(store->path, G_FILE_TEST_EXISTS)) {
        fail_overtaken(store);
        return;
    }
    /* That of a deleted namesake would be played back into the new file. */
    g_unlink(journal);
    if (g_rename(store->draft, store->path) != 0) {
        fail_errno(store, errno);
        return;
    }
    store->unborn = FALSE;

    int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

static void finish_draft(LacStore *store)
{
    if (store->draft != NULL) {
        lac_database_close(&store->database);
        if (store->database.failure == NULL)
            publish_draft(store);
    }
    if (store->draft != NULL && store->unborn) {
        GError *failure = g_steal_pointer(&store->database.failure);
        g_unlink(store->draft);
        start_in_memory(store);
        g_clear_error(&store->database.failure);
        store->database.failure = failure;
    }
    close(store->draft_lock);
    store->draft_lock = -1;
    g_clear_pointer(&store->draft, g_free);
}

/* Ending */

gboolean lac_store_end(LacStore *store, LacTouched *touched, GError **error)
{
    LacDatabase *database = &store->database;
    gboolean is_birth = store->draft_lock >= 0;
    struct stat file;

    if (touched != NULL) {
        touched->everything |= store->foreign || is_birth;
        lac_journal_append(database, touched);
        lac_database_run(database, "COMMIT");
    }
    database->progress = NULL;
    if (database->handle != NULL && !sqlite3_get_autocommit(database->handle))
        sqlite3_exec(database->handle, "ROLLBACK", NULL, NULL, NULL);
    if (is_birth)
        finish_draft(store);

    if (touched != NULL && database->failure == NULL && store->path != NULL &&
        stat(store->path, &file) == 0) {
        lac_cache_seal(&file);
        if (!is_birth)
            store->checked = file;
    }
    return lac_database_check(database, error);
}
