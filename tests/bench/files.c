#include "harness.h"

#include "formats/import.h"

#include <stdio.h>
#include <string.h>

static const char *job_name = "bench";
static const char *scratch_folder;
static gboolean is_tiny;

void bench_fail(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    fprintf(stderr, "%s: %s\n", job_name, g_strdup_vprintf(format, arguments));
    va_end(arguments);
    exit(1);
}

void bench_check(const GError *error)
{
    if (error != NULL)
        bench_fail("%s", error->message);
}

void bench_enter_job(const char *name, const char *scratch, gboolean tiny)
{
    job_name = name;
    scratch_folder = scratch;
    is_tiny = tiny;
    g_setenv("XDG_CACHE_HOME", bench_scratch("cache"), TRUE);
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
    if (tiny) {
        g_setenv("LACUNA_DATASETS", bench_scratch("tiny"), TRUE);
        bench_write_tiny_datasets(bench_scratch("tiny"));
    }
}

const char *bench_job_name(void)
{
    return job_name;
}

gboolean bench_is_tiny(void)
{
    return is_tiny;
}

static const char *lasting_path(const char *folder, const char *name)
{
    g_autofree char *path = g_canonicalize_filename(name, folder);

    return g_intern_string(path);
}

static const char *outside_file(const char *variable, const char *name)
{
    const char *folder = g_getenv(variable);
    g_autofree char *absolute = folder != NULL ? g_canonicalize_filename(folder, NULL) : NULL;
    const char *path = folder != NULL ? lasting_path(absolute, name) : NULL;

    return path != NULL && g_file_test(path, G_FILE_TEST_EXISTS) ? path : NULL;
}

const char *bench_dataset(const char *name)
{
    const char *path = outside_file("LACUNA_DATASETS", name);

    if (path == NULL)
        bench_fail("%s is not under $LACUNA_DATASETS; build-aux/bench makes it", name);
    return path;
}

const char *bench_shared(const char *name)
{
    const char *path = outside_file("LACUNA_SHARED", name);

    if (path == NULL)
        printf("| %s | skipped: needs %s under $LACUNA_SHARED | | | | | |\n", job_name, name);
    return path;
}

const char *bench_scratch(const char *name)
{
    return lasting_path(scratch_folder, name);
}

const char *bench_program(const char *name)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *build_folder = g_build_filename(self, "..", "..", "..", NULL);

    return lasting_path(build_folder, name);
}

const char *bench_import(const char *path, const char *from, const char *to)
{
    static guint count;
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_strdup_printf("imported-%u.lacuna", count++);
    g_autoptr(LacLexicon) lexicon = lac_lexicon_create(bench_scratch(name), &error);

    bench_check(error);

    g_autoptr(LacImportReport) report = lac_import(
        lexicon, (const char *[]){path, NULL},
        &(LacReadOptions){.from = from, .to = to, .format = to == NULL ? "wordlist" : NULL}, NULL,
        &error);
    bench_check(error);
    return bench_scratch(name);
}

LacSnapshot *bench_snapshot(const char *path, const char *from, const char *to)
{
    g_autoptr(GError) error = NULL;
    LacSnapshot *snapshot =
        lac_read_snapshot(bench_import(path, from, to), NULL, NULL, NULL, &error);

    bench_check(error);
    return snapshot;
}

void bench_read_lines(const char *path, LacPool *lines)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *contents = NULL;

    g_file_get_contents(path, &contents, NULL, &error);
    bench_check(error);
    for (const char *line = contents; *line != '\0';) {
        gsize length = strcspn(line, "\n");
        lac_pool_add(lines, line, length);
        line += length + (line[length] != '\0');
    }
}
