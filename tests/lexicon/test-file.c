/* The file on disk, and the cache beside it. */
#include "base/pack.h"
#include "lexicon/history.h"
#include "lexicon/indexes.h"
#include "support/lexicons.h"
#include "support/support.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sqlite3.h>
#include <string.h>
#include <unistd.h>

static LacLexicon *open_lexicon(const char *path)
{
    g_autoptr(GError) error = NULL;
    LacLexicon *lexicon = lac_lexicon_open(path, &error);

    g_assert_no_error(error);
    return lexicon;
}

static char *numbered_rows(const char *prefix, guint count)
{
    GString *rows = g_string_new(NULL);

    for (guint i = 0; i < count; i++)
        g_string_append_printf(rows, "%s source %u\ttarget %u\n", prefix, i, i / 2);
    return g_string_free(rows, FALSE);
}

/* Returns the path of a new lexicon whose base is in the cache. */
static char *make(const char *name, guint n_rows)
{
    char *path = support_path(name);
    g_autofree char *rows = numbered_rows("first", n_rows);
    g_autoptr(LacLexicon) lexicon = lac_lexicon_create(path, NULL);
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Import");

    lac_edit_add_language(edit, "en", NULL);
    lac_edit_add_language(edit, "pt", NULL);
    support_stage(edit, rows);
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    support_commit(edit);
    lac_snapshot_unref(support_snapshot(lexicon));
    return path;
}

static void add(const char *path, const char *rows)
{
    g_autoptr(LacLexicon) lexicon = open_lexicon(path);

    support_add(lexicon, rows);
}

static LacSnapshot *read_file(const char *path)
{
    g_autoptr(LacLexicon) lexicon = open_lexicon(path);

    return support_snapshot(lexicon);
}

static char *describe(const char *path)
{
    g_autoptr(LacSnapshot) snapshot = read_file(path);

    return support_describe(snapshot);
}

static void assert_state(const char *path, const char *expected)
{
    g_autofree char *found = describe(path);

    g_assert_cmpstr(found, ==, expected);
}

static gboolean knows(LacLexicon *lexicon, const char *text)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);

    return lac_snapshot_find_expression(snapshot, 0, text) != LAC_NONE;
}

/* Writes in place, as cp does. */
static void copy_over(const char *from, const char *to)
{
    g_autofree char *contents = NULL;
    gsize length = 0;

    g_assert_true(g_file_get_contents(from, &contents, &length, NULL));
    g_assert_true(g_file_set_contents_full(to, contents, (gssize)length, G_FILE_SET_CONTENTS_NONE,
                                           0644, NULL));
}

static void scribble(const char *path, off_t offset, gsize count)
{
    g_autofree char *junk = g_strnfill(count, '\x7f');
    int fd = open(path, O_WRONLY);

    g_assert_cmpint(pwrite(fd, junk, count, offset), ==, count);
    close(fd);
}

static void run_sql(const char *path, const char *sql)
{
    sqlite3 *handle = NULL;

    g_assert_cmpint(sqlite3_open(path, &handle), ==, SQLITE_OK);
    g_assert_cmpint(sqlite3_exec(handle, sql, NULL, NULL, NULL), ==, SQLITE_OK);
    sqlite3_close(handle);
}

static goffset size_of(const char *path)
{
    GStatBuf status;

    g_assert_no_errno(g_stat(path, &status));
    return status.st_size;
}

static void collect_files(const char *root, GPtrArray *files)
{
    g_ptr_array_add(files, g_strdup(root));
    for (guint i = 0; i < files->len;) {
        g_autoptr(GDir) folder = g_dir_open(files->pdata[i], 0, NULL);
        for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;)
            g_ptr_array_add(files, g_build_filename(files->pdata[i], name, NULL));
        if (folder != NULL)
            g_ptr_array_remove_index(files, i);
        else
            i++;
    }
}

static void assert_refused(const char *path, LacError code)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LacLexicon) lexicon = lac_lexicon_open(path, &error);
    g_autoptr(LacSnapshot) snapshot =
        lexicon != NULL ? lac_lexicon_snapshot(lexicon, NULL, &error) : NULL;

    g_assert_null(snapshot);
    g_assert_error(error, LAC_ERROR, (int)code);
    g_assert_nonnull(strstr(error->message, path));
}

static void test_bad_files(void)
{
    g_autofree char *missing = support_path("missing.lacuna");
    g_autofree char *empty = support_write("empty.lacuna", "", 0);
    g_autofree char *text = support_write("text.lacuna", "tree\tárvore\n", -1);
    g_autofree char *other = support_path("other.db");

    run_sql(other, "CREATE TABLE t (x)");
    assert_refused(missing, LAC_ERROR_IO);
    assert_refused(g_get_home_dir(), LAC_ERROR_IO);
    assert_refused(empty, LAC_ERROR_FORMAT);
    assert_refused(text, LAC_ERROR_FORMAT);
    assert_refused(other, LAC_ERROR_FORMAT);
    g_assert_false(lac_is_lexicon_file(other));
    g_assert_null(lac_lexicon_create(text, NULL));

    g_autofree char *sound = make("sound.lacuna", 3000);
    g_autofree char *path = support_path("spoiled.lacuna");
    static const char *const spoilers[] = {
        "DELETE FROM expression WHERE id = 7",
        "UPDATE pair SET status = 9",
        "UPDATE expression SET text = x'ff' WHERE id = 1",
        "DELETE FROM language WHERE id = 0",
        "DROP TABLE journal",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(spoilers); i++) {
        copy_over(sound, path);
        run_sql(path, spoilers[i]);
        assert_refused(path, LAC_ERROR_DAMAGED);
    }
    copy_over(sound, path);
    run_sql(path, "PRAGMA user_version = 2");
    assert_refused(path, LAC_ERROR_NEWER);
    copy_over(sound, path);
    g_assert_no_errno(truncate(path, size_of(path) / 2));
    assert_refused(path, LAC_ERROR_DAMAGED);

    /* The cache could answer, but damage must not go unnoticed. */
    scribble(sound, size_of(sound) / 2 / 4096 * 4096, 4096);
    assert_refused(sound, LAC_ERROR_DAMAGED);
}

static void test_copies(void)
{
    g_autofree char *path = make("a.lacuna", 10);
    g_autofree char *copy = support_path("b.lacuna");
    g_autoptr(LacLexicon) watcher = open_lexicon(path);

    copy_over(path, copy);
    add(path, "only in a\tx");
    add(copy, "only in b\tx");
    g_assert_true(knows(watcher, "only in a"));
    g_assert_false(knows(watcher, "only in b"));

    /* The same size and the same number of transactions, in the same inode. */
    copy_over(copy, path);
    g_assert_false(knows(watcher, "only in a"));
    g_assert_true(knows(watcher, "only in b"));

    add(copy, "later\tx");
    g_assert_no_errno(g_rename(copy, path));
    g_assert_true(knows(watcher, "later"));

    run_sql(path, "UPDATE expression SET text = 'by hand' WHERE text = 'later'");
    g_assert_true(knows(watcher, "by hand"));
    support_add(watcher, "after\tx");
    g_autoptr(LacLexicon) reopened = open_lexicon(path);
    g_assert_true(knows(reopened, "by hand") && knows(reopened, "after"));

    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
    collect_files(g_get_home_dir(), files);
    g_assert_cmpuint(files->len, ==, 1);
}

static void test_damaged_cache(void)
{
    g_autofree char *path = make("a.lacuna", 2000);

    add(path, "recent\tx");

    g_autofree char *expected = describe(path);
    for (guint kind = 0; kind < 4; kind++) {
        g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
        collect_files(g_get_user_cache_dir(), files);
        g_assert_cmpuint(files->len, >, 1);
        for (guint i = 0; i < files->len; i++) {
            const char *file = files->pdata[i];
            if (kind == 0 && !g_str_has_suffix(file, ".seal"))
                scribble(file, size_of(file) / 5, 1);
            else if (kind == 1)
                scribble(file, 0, 16);
            else if (kind == 2)
                g_assert_no_errno(truncate(file, size_of(file) / 2));
            else if (kind == 3)
                g_assert_no_errno(g_unlink(file));
        }
        assert_state(path, expected);
    }
}

static void test_cache_is_bounded(void)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_free);
    goffset total = 0;

    g_setenv("LACUNA_CACHE_MB", "1", TRUE);
    for (guint i = 0; i < 8; i++) {
        g_autofree char *name = g_strdup_printf("%u.lacuna", i);
        g_free(make(name, 3000));
    }
    g_unsetenv("LACUNA_CACHE_MB");
    collect_files(g_get_user_cache_dir(), files);
    for (guint i = 0; i < files->len; i++)
        total += size_of(files->pdata[i]);
    g_assert_cmpint(total, >, 300000);
    g_assert_cmpint(total, <=, 1 << 20);
}

static int n_builds;

static GBytes *build_count(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                           GError **error)
{
    LacPack pack = {0};
    guint32 count = lac_snapshot_n_keys(base, languages.from);

    g_atomic_int_inc(&n_builds);
    lac_pack_add(&pack, &count, 1, sizeof count);
    return lac_pack_finish(&pack);
}

static gpointer open_count(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);

    return (gpointer)lac_unpack_array(&unpack, sizeof(guint32), NULL);
}

static guint32 indexed_keys(LacLexicon *lexicon)
{
    static const LacIndexKind kind = {"count", 1, build_count, open_count};
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);

    return *(const guint32 *)lac_snapshot_index(snapshot, &kind, LAC_ONE_LANGUAGE(0), NULL, NULL);
}

static void test_indexes(void)
{
    g_autofree char *path = make("a.lacuna", 10);
    g_autofree char *many = numbered_rows("more", 600);
    g_autoptr(LacLexicon) first = open_lexicon(path);
    g_autoptr(LacLexicon) second = open_lexicon(path);

    n_builds = 0;
    g_assert_cmpuint(indexed_keys(first), ==, 10);
    support_add(first, many);
    g_assert_cmpuint(indexed_keys(second), ==, 10);
    g_assert_cmpint(n_builds, ==, 1);

    g_autofree char *expected = describe(path);
    g_assert_true(lac_lexicon_fold_edits(second, NULL, NULL));
    g_assert_cmpint(n_builds, ==, 2);
    g_assert_cmpuint(indexed_keys(second), ==, 610);
    g_assert_cmpint(n_builds, ==, 2);
    assert_state(path, expected);
}

#define N_WRITERS 3
#define N_WRITES 25

static gpointer keep_writing(gpointer data)
{
    LacLexicon *lexicon = data;

    for (guint i = 0; i < N_WRITES; i++) {
        g_autofree char *prefix = g_strdup_printf("%p %u", (void *)g_thread_self(), i);
        g_autofree char *rows = numbered_rows(prefix, 20);
        support_add(lexicon, rows);
        g_assert_cmpuint(indexed_keys(lexicon), >, 0);
        g_assert_true(lac_lexicon_fold_edits(lexicon, NULL, NULL));
    }
    return NULL;
}

static void test_several_writers(void)
{
    g_autofree char *path = make("a.lacuna", 1);
    g_autoptr(LacLexicon) one = open_lexicon(path);
    g_autoptr(LacLexicon) other = open_lexicon(path);
    g_autoptr(GError) error = NULL;
    GThread *writers[N_WRITERS];

    LacEdit *holder = support_begin(one, "Holds the lock");
    g_setenv("LACUNA_WAIT_MS", "20", TRUE);
    g_assert_null(lac_edit_begin(other, "Too late", NULL, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_BUSY);
    g_assert_true(knows(other, "first source 0"));
    g_unsetenv("LACUNA_WAIT_MS");
    lac_edit_free(holder);

    for (guint i = 0; i < N_WRITERS; i++)
        writers[i] = g_thread_new("writer", keep_writing, i == 0 ? one : other);
    for (guint i = 0; i < N_WRITERS; i++)
        g_thread_join(writers[i]);

    g_autoptr(LacSnapshot) snapshot = support_snapshot(one);
    g_autofree char *expected = support_describe(snapshot);
    g_assert_cmpuint(lac_snapshot_n_pairs(snapshot), ==, 1 + N_WRITERS * N_WRITES * 20);
    assert_state(path, expected);
}

static void test_cancelled_commit(void)
{
    g_autofree char *path = make("a.lacuna", 10);
    g_autofree char *expected = describe(path);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(LacProgress) progress = lac_progress_new(cancellable);
    g_autoptr(LacLexicon) lexicon = open_lexicon(path);
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Cancelled");
    g_autoptr(GError) error = NULL;

    support_stage(edit, "a\tb");
    g_cancellable_cancel(cancellable);
    g_assert_false(lac_edit_commit(edit, progress, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_CANCELLED);
    assert_state(path, expected);
    support_add(lexicon, "c\td");
    g_assert_true(knows(lexicon, "c"));
}

static void test_prune(void)
{
    g_autofree char *path = make("a.lacuna", 5000);
    g_autoptr(LacLexicon) lexicon = open_lexicon(path);
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Remove most");

    for (guint32 id = 10; id < 10000; id++) {
        lac_edit_remove_pair(edit, id);
        lac_edit_purge_expression(edit, id);
    }
    support_commit(edit);

    g_autofree char *expected = describe(path);
    support_add(lexicon, "last\tx");

    goffset before = size_of(path);
    g_assert_true(lac_history_prune(lexicon, 1, NULL, NULL));
    g_assert_cmpint(size_of(path), <, before / 3);

    g_autoptr(LacStep) undone = lac_history_undo(lexicon, NULL, NULL);
    g_assert_nonnull(undone);
    g_assert_null(lac_history_undo(lexicon, NULL, NULL));
    assert_state(path, expected);
}

/* A file of each released format version opens whole, with its history. */
static void test_format_1(void)
{
    g_autofree char *path = support_path("old.lacuna");
    g_autofree char *expected =
        support_read(g_test_get_filename(G_TEST_DIST, "lexicon", "versions", "1.txt", NULL));

    copy_over(g_test_get_filename(G_TEST_DIST, "lexicon", "versions", "1.lacuna", NULL), path);

    g_autoptr(LacLexicon) lexicon = open_lexicon(path);
    g_autoptr(GPtrArray) steps = lac_history_list(lexicon, NULL);
    g_autoptr(GString) found = g_string_new(NULL);
    for (guint i = 0; i <= steps->len; i++) {
        g_autofree char *state = describe(path);
        g_string_append_printf(found, "# %s\n%s",
                               i == 0 ? "As stored" : ((LacStep *)steps->pdata[i - 1])->name,
                               state);
        if (i == 0)
            g_assert_true(lac_history_go_to(lexicon, 0, NULL, NULL));
        if (i < steps->len)
            lac_step_free(lac_history_redo(lexicon, NULL, NULL));
    }
    g_assert_cmpstr(found->str, ==, expected);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/file/bad-files", test_bad_files);
    g_test_add_func("/file/copies", test_copies);
    g_test_add_func("/file/damaged-cache", test_damaged_cache);
    g_test_add_func("/file/cache-is-bounded", test_cache_is_bounded);
    g_test_add_func("/file/indexes", test_indexes);
    g_test_add_func("/file/several-writers", test_several_writers);
    g_test_add_func("/file/cancelled-commit", test_cancelled_commit);
    g_test_add_func("/file/prune", test_prune);
    g_test_add_func("/file/format-1", test_format_1);
    return g_test_run();
}
