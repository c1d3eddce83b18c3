/* No work is lost to a crash or a full disk, and no history changes an answer.
 *
 * What is on disk changes only in a few calls of the C library, so those are the only moments at
 * which a kill can make a difference. This program replaces them, for SQLite too, with ones that
 * count, and that die or fail at a chosen count. A write that dies is done by half. */
#include "formats/export.h"
#include "formats/import.h"
#include "lexicon/history.h"
#include "query/coverage/coverage.h"
#include "query/lookup/lookup.h"
#include "query/review/checks.h"
#include "support/lexicons.h"
#include "support/support.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

/* Under a sanitizer a fork is slow, and a killed process reports nothing. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define KILLS_PER_JOB 4
#else
#define KILLS_PER_JOB 32
#endif

#define FULL_DISKS_PER_JOB 6
#define N_ROWS 60

typedef enum {
    FAULT_NONE,
    FAULT_KILL,
    FAULT_FULL_DISK,
} Fault;

static struct {
    Fault fault;
    guint from_call;
    atomic_uint calls;
    atomic_bool unsynced; /* a change to the lexicon that a power cut would lose */
} disk;

static void plan_fault(Fault fault, guint from_call)
{
    disk.fault = fault;
    disk.from_call = from_call;
    disk.calls = 0;
}

static Fault next_call(void)
{
    return disk.calls++ >= disk.from_call ? disk.fault : FAULT_NONE;
}

static void die_if(Fault fault)
{
    if (fault == FAULT_KILL)
        kill(getpid(), SIGKILL);
}

static ssize_t write_by(long call, int fd, const void *bytes, size_t count, off_t offset)
{
    Fault fault = fd > STDERR_FILENO ? next_call() : FAULT_NONE;

    if (fault == FAULT_FULL_DISK) {
        errno = ENOSPC;
        return -1;
    }

    ssize_t written = syscall(call, fd, bytes, fault == FAULT_KILL ? count / 2 : count, offset);
    die_if(fault);
    return written;
}

static void change_name(const char *path)
{
    die_if(next_call());
    if (strstr(path, ".lacuna") != NULL)
        disk.unsynced = TRUE;
}

ssize_t faulty_write(int fd, const void *bytes, size_t count) __asm__("write");
ssize_t faulty_pwrite(int fd, const void *bytes, size_t count, off_t offset) __asm__("pwrite64");
int faulty_unlink(const char *path) __asm__("unlink");
int faulty_rename(const char *from, const char *to) __asm__("rename");
int faulty_fsync(int fd) __asm__("fsync");
int faulty_fdatasync(int fd) __asm__("fdatasync");

ssize_t faulty_write(int fd, const void *bytes, size_t count)
{
    return write_by(SYS_write, fd, bytes, count, 0);
}

ssize_t faulty_pwrite(int fd, const void *bytes, size_t count, off_t offset)
{
    disk.unsynced = TRUE;
    return write_by(SYS_pwrite64, fd, bytes, count, offset);
}

int faulty_unlink(const char *path)
{
    change_name(path);
    return unlinkat(AT_FDCWD, path, 0);
}

int faulty_rename(const char *from, const char *to)
{
    change_name(to);
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}

/* The kernel outlives the process, so really waiting for the disk would change nothing. */
int faulty_fsync(int fd)
{
    die_if(next_call());
    disk.unsynced = FALSE;
    return 0;
}

int faulty_fdatasync(int fd)
{
    return faulty_fsync(fd);
}

/* Answers */

static gboolean append_matches(GString *out, LacSnapshot *snapshot, const char *query,
                               GError **error)
{
    static const LacLookupOptions ways[] = {
        {LAC_LOOKUP_BEST},
        {LAC_LOOKUP_BEST, .top = 3},
        {LAC_LOOKUP_DISTANCE, .edits = 1},
        {LAC_LOOKUP_DISTANCE, .edits = 2},
        {LAC_LOOKUP_SOUNDEX},
    };
    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, SUPPORT_FORWARD);
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));

    for (gsize way = 0; way < G_N_ELEMENTS(ways); way++) {
        if (!lac_lookup_find(lookup, query, &ways[way], matches, NULL, error))
            return FALSE;
        g_string_append_printf(out, "\n%s, way %zu:", query, way);
        for (guint i = 0; i < matches->len; i++) {
            const LacMatch *match = &g_array_index(matches, LacMatch, i);
            g_string_append_printf(out, " %s/%u/%u", lac_snapshot_text(snapshot, match->expression),
                                   match->kind, match->distance);
        }
    }
    return TRUE;
}

static gboolean append_coverage(GString *out, LacSnapshot *snapshot, const char *source,
                                const char *target, GError **error)
{
    g_autoptr(LacCoverage) coverage =
        lac_coverage_new(snapshot, SUPPORT_FORWARD, NULL, LAC_COVER_HINTS | LAC_COVER_LINKS);
    guint32 n_links = 0;

    if (!lac_coverage_run(coverage, source, strlen(source), target, strlen(target), NULL, error))
        return FALSE;
    lac_coverage_links(coverage, &n_links);
    g_string_append_printf(out, "\n%s | %s: %u links,", source, target, n_links);
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        const LacCoveredText *text = lac_coverage_text(coverage, side);
        for (guint32 i = 0; i < text->words.n_words; i++)
            g_string_append_printf(out, " %s", lac_word_state_name(text->states[i]));
    }
    return TRUE;
}

/* Jobs */

typedef struct {
    const char *name;
    gboolean (*run)(LacLexicon *lexicon, GError **error);
    gboolean creates;
} Job;

/* Every third row has a doubled space to clean. */
static char *numbered_rows(const char *word)
{
    GString *rows = g_string_new("en\tpt\n");

    for (guint i = 0; i < N_ROWS; i++)
        g_string_append_printf(rows, "%s %s%u\tum alvo bem comprido, que enche as páginas %u\n",
                               word, i % 3 == 0 ? " " : "", i, i);
    return g_string_free(rows, FALSE);
}

static gboolean import_file(LacLexicon *lexicon, const char *name, GError **error)
{
    g_autofree char *path = support_path(name);
    const char *paths[] = {path, NULL};
    g_autoptr(LacImportReport) report =
        lac_import(lexicon, paths, &(LacReadOptions){0}, NULL, error);

    return report != NULL;
}

static gboolean import(LacLexicon *lexicon, GError **error)
{
    return import_file(lexicon, "more.tsv", error);
}

static gboolean clean(LacLexicon *lexicon, GError **error)
{
    g_autoptr(LacEdit) edit = lac_edit_begin(lexicon, "Clean", NULL, error);
    g_autoptr(LacFindings) fixed =
        edit != NULL ? lac_clean(edit, SUPPORT_FORWARD, NULL, error) : NULL;

    return fixed != NULL && lac_edit_commit(edit, NULL, error);
}

static gboolean undo(LacLexicon *lexicon, GError **error)
{
    g_autoptr(LacStep) step = lac_history_undo(lexicon, NULL, error);

    return step != NULL;
}

static gboolean redo(LacLexicon *lexicon, GError **error)
{
    g_autoptr(LacStep) step = lac_history_redo(lexicon, NULL, error);

    return step != NULL;
}

static gboolean prune(LacLexicon *lexicon, GError **error)
{
    return lac_history_prune(lexicon, 0, NULL, error);
}

static gboolean append_answers(GString *out, LacLexicon *lexicon, GError **error)
{
    g_autoptr(LacSnapshot) snapshot = lac_lexicon_snapshot(lexicon, NULL, error);

    return snapshot != NULL && append_matches(out, snapshot, "frist 17", error) &&
           append_coverage(out, snapshot, "first 17 or first", "alvo 17", error);
}

static gboolean build_indexes(LacLexicon *lexicon, GError **error)
{
    g_autoptr(GString) answers = g_string_new(NULL);

    return append_answers(answers, lexicon, error);
}

static const Job jobs[] = {
    {"first-import", import, .creates = TRUE},
    {"import", import},
    {"clean", clean},
    {"undo", undo},
    {"redo", redo},
    {"prune", prune},
    {"indexes", build_indexes},
};

/* Trials */

typedef struct {
    const Job *job;
    char *path;
    GBytes *start; /* the file before the job */
    char *before, *after;
    guint n_calls;
} Trial;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

static LacLexicon *open_lexicon(const char *path)
{
    g_autoptr(GError) error = NULL;
    LacLexicon *lexicon = g_file_test(path, G_FILE_TEST_EXISTS) ? lac_lexicon_open(path, &error)
                                                                : lac_lexicon_create(path, &error);

    g_assert_no_error(error);
    return lexicon;
}

/* What a crash left beside the file stays there, as it would for a user. */
static void start_again(const Trial *trial)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(trial->start, &size);

    nftw(g_get_user_cache_dir(), remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    remove(trial->path);
    if (!trial->job->creates)
        g_free(support_write("terms.lacuna", bytes, (gssize)size));
}

static char *describe(const Trial *trial)
{
    g_autoptr(LacLexicon) lexicon = open_lexicon(trial->path);
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autoptr(GPtrArray) steps = lac_history_list(lexicon, NULL);
    g_autofree char *rows = support_describe(snapshot);
    GString *out = g_string_new(rows);

    for (guint i = 0; i < steps->len; i++) {
        const LacStep *step = steps->pdata[i];
        g_string_append_printf(out, "step %s, undone %d\n", step->name, step->undone);
    }
    if (trial->job->run == build_indexes)
        g_assert_true(append_answers(out, lexicon, NULL));
    return g_string_free(out, FALSE);
}

/* Makes a lexicon with steps both done and undone, and runs the job on it undisturbed. */
static Trial trial_new(const Job *job)
{
    static const char *const files[] = {"first.tsv", "second.tsv", "undone.tsv", "more.tsv"};
    Trial trial = {job, support_path("terms.lacuna")};
    g_autoptr(LacLexicon) maker = open_lexicon(trial.path);
    g_autoptr(GFile) file = g_file_new_for_path(trial.path);

    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *word = g_strndup(files[i], strcspn(files[i], "."));
        g_autofree char *rows = numbered_rows(word);
        g_free(support_write(files[i], rows, -1));
        g_assert_true(i + 1 == G_N_ELEMENTS(files) || import_file(maker, files[i], NULL));
    }
    g_assert_true(undo(maker, NULL));
    trial.start = g_file_load_bytes(file, NULL, NULL, NULL);
    start_again(&trial);
    trial.before = describe(&trial);
    start_again(&trial);

    g_autoptr(LacLexicon) lexicon = open_lexicon(trial.path);
    plan_fault(FAULT_NONE, 0);
    disk.unsynced = FALSE;
    g_assert_true(job->run(lexicon, NULL));
    g_assert_false(disk.unsynced);
    trial.n_calls = disk.calls;
    trial.after = describe(&trial);
    g_assert_true(g_str_equal(trial.before, trial.after) == (job->run == build_indexes));
    return trial;
}

static void trial_clear(Trial *trial)
{
    g_free(trial->path);
    g_bytes_unref(trial->start);
    g_free(trial->before);
    g_free(trial->after);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

static void run_until_killed(const Trial *trial, guint call)
{
    pid_t child = fork();
    int status = 0;

    if (child == 0) {
        LacLexicon *lexicon = open_lexicon(trial->path);
        plan_fault(FAULT_KILL, call);
        trial->job->run(lexicon, NULL);
        _exit(0);
    }
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    g_assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
}

static void test_kills(gconstpointer job)
{
    g_auto(Trial) trial = trial_new(job);
    g_autoptr(GRand) random = g_rand_new_with_seed(11);

    for (guint i = 0; i < KILLS_PER_JOB; i++) {
        /* The last call comes after the moment of commit, and the first before it. */
        guint call = i == 0 ? trial.n_calls - 1 : i == 1 ? 0 : g_rand_int(random) % trial.n_calls;

        start_again(&trial);
        run_until_killed(&trial, call);

        g_autofree char *found = describe(&trial);
        if (i == 0 || (i > 1 && !g_str_equal(found, trial.before)))
            g_assert_cmpstr(found, ==, trial.after);
        else
            g_assert_cmpstr(found, ==, trial.before);
    }
}

/* Not even a page that exists can be written, as on a full copy-on-write file system. */
static void test_full_disk(gconstpointer job)
{
    g_auto(Trial) trial = trial_new(job);
    guint n_failures = 0;

    for (guint i = 0; i < FULL_DISKS_PER_JOB; i++) {
        g_autoptr(GError) error = NULL;

        start_again(&trial);

        g_autoptr(LacLexicon) lexicon = open_lexicon(trial.path);
        plan_fault(FAULT_FULL_DISK, i * trial.n_calls / FULL_DISKS_PER_JOB);
        trial.job->run(lexicon, &error);
        plan_fault(FAULT_NONE, 0);
        if (error != NULL) {
            g_autofree char *kept = describe(&trial);
            g_assert_cmpstr(kept, ==, trial.before);
            g_assert_nonnull(strstr(error->message, "terms.lacuna: the disk is full"));
            g_assert_true(trial.job->run(lexicon, NULL));
            n_failures++;
        }

        g_autofree char *found = describe(&trial);
        g_assert_cmpstr(found, ==, trial.after);
    }
    /* Indexes that the cache has no room for stay in memory. */
    g_assert_true((n_failures == 0) == (trial.job->run == build_indexes));
}

static guint count_files(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    guint count = 0;

    while (g_dir_read_name(folder) != NULL)
        count++;
    return count;
}

static void test_failed_exports(void)
{
    g_autofree char *rows = numbered_rows("word");
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "pt", rows);

    for (const LacFormat *const *format = lac_formats(); *format != NULL; format++) {
        g_autofree char *name =
            g_strdup_printf("%s/out.%.*s", (*format)->name,
                            (int)strcspn((*format)->extensions, " "), (*format)->extensions);
        g_autofree char *path = support_write(name, "earlier", -1);
        g_autofree char *folder = g_path_get_dirname(path);
        LacExportOptions options = {(*format)->name};
        g_autoptr(GError) error = NULL;

        if ((*format)->write == NULL)
            continue;
        plan_fault(FAULT_FULL_DISK, 0);
        g_assert_null(lac_export(snapshot, path, &options, NULL, &error));
        plan_fault(FAULT_NONE, 0);
        g_assert_error(error, LAC_ERROR, LAC_ERROR_IO);
        g_assert_nonnull(strstr(error->message, folder));
        g_assert_nonnull(strstr(error->message, g_strerror(ENOSPC)));

        g_autofree char *kept = support_read(path);
        g_assert_cmpstr(kept, ==, "earlier");
        g_assert_cmpuint(count_files(folder), ==, 1);
    }
}

/* History */

static char *random_phrase(GRand *random, guint n_words)
{
    GString *phrase = g_string_new(NULL);

    for (guint i = 0; i < n_words; i++) {
        g_autofree char *word = support_random_text(random, "abéS", 1, 3);
        g_string_append_printf(phrase, "%s%s", i > 0 ? " " : "", word);
    }
    return g_string_free(phrase, FALSE);
}

static void random_step(GRand *random, LacEdit *edit, guint n_changes)
{
    for (guint i = 0; i < n_changes; i++) {
        g_autofree char *source = random_phrase(random, 1 + g_rand_int(random) % 2);
        g_autofree char *target = random_phrase(random, 1 + g_rand_int(random) % 2);
        g_autofree char *row = g_strjoin(
            "\t", source, target, lac_status_name(g_rand_int(random) % LAC_N_STATUSES), NULL);
        guint32 id = g_rand_int(random) % (lac_snapshot_pair_limit(lac_edit_before(edit)) + 1);
        LacPair pair;

        if (g_rand_boolean(random) && lac_edit_pair(edit, id, &pair)) {
            lac_edit_remove_pair(edit, id);
            lac_edit_purge_expression(edit, pair.source);
        }
        support_stage(edit, row);
    }
}

static char *all_answers(LacSnapshot *snapshot)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autofree char *rows = support_describe(snapshot);
    GString *out = g_string_new(rows);

    g_assert_true(append_matches(out, snapshot, "a*b", NULL));
    for (guint i = 0; i < 4; i++) {
        g_autofree char *query = random_phrase(random, 1 + i % 2);
        g_autofree char *source = random_phrase(random, 25);
        g_autofree char *target = random_phrase(random, 25);

        g_assert_true(append_matches(out, snapshot, query, NULL));
        g_assert_true(append_coverage(out, snapshot, source, target, NULL));
    }
    return g_string_free(out, FALSE);
}

static void assert_answers(LacLexicon *lexicon, const char *expected)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autofree char *found = all_answers(snapshot);

    g_assert_cmpstr(found, ==, expected);
}

/* The expected answers come from indexes that are built anew for each state, without the cache. */
static void test_answers_through_history(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autofree char *path = support_path("terms.lacuna");
    g_autoptr(LacLexicon) lexicon = open_lexicon(path);
    g_autoptr(GPtrArray) expected = g_ptr_array_new_with_free_func(g_free);

    for (guint step = 1; step <= 8; step++) {
        g_autoptr(LacEdit) edit = support_begin(lexicon, "Random");
        lac_edit_add_language(edit, "en", NULL);
        lac_edit_add_language(edit, "pt", NULL);
        random_step(random, edit, step == 1 ? 30 : 6);
        support_commit(edit);

        g_autoptr(LacSnapshot) fresh = lac_history_snapshot_at(lexicon, step, NULL, NULL);
        g_ptr_array_add(expected, all_answers(fresh));
        assert_answers(lexicon, expected->pdata[step - 1]);
    }
    for (guint step = expected->len; step > 0; step--) {
        assert_answers(lexicon, expected->pdata[step - 1]);
        g_assert_true(undo(lexicon, NULL));
    }
    for (guint step = 1; step <= expected->len; step++) {
        g_autoptr(LacLexicon) reopened = open_lexicon(path);
        g_assert_true(redo(reopened, NULL));
        assert_answers(step % 2 == 0 ? lexicon : reopened, expected->pdata[step - 1]);
    }
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(jobs); i++) {
        g_autofree char *kills = g_strconcat("/safety/kills/", jobs[i].name, NULL);
        g_autofree char *full_disk = g_strconcat("/safety/full-disk/", jobs[i].name, NULL);

        g_test_add_data_func(kills, &jobs[i], test_kills);
        g_test_add_data_func(full_disk, &jobs[i], test_full_disk);
    }
    g_test_add_func("/safety/failed-exports", test_failed_exports);
    g_test_add_func("/safety/answers-through-history", test_answers_through_history);
    return g_test_run();
}
