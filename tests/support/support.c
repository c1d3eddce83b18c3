#include "support/support.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* GLib leaks the names of each test's folders on purpose. It has no hook between tests, but it
 * prints each result while they are still current. */
static void print_and_excuse_folders(const char *text)
{
    fputs(text, stdout);
    fflush(stdout);
    /* Other lines may be printed under the lock of those names. */
    if (!g_str_has_prefix(text, "ok "))
        return;

    const void *names[] = {
        g_get_home_dir(),           g_get_user_cache_dir(),   g_get_user_config_dir(),
        g_get_user_data_dir(),      g_get_user_state_dir(),   g_get_user_runtime_dir(),
        g_get_system_config_dirs(), g_get_system_data_dirs(),
    };
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        __lsan_ignore_object(names[i]);
}
#endif

void support_init(int *argc, char ***argv)
{

    setlocale(LC_ALL, "C.UTF-8");
    g_test_init(argc, argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
#ifdef __SANITIZE_ADDRESS__
    g_set_print_handler(print_and_excuse_folders);
#endif
}

char *support_path(const char *name)
{
    char *path = g_build_filename(g_get_home_dir(), name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);

    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    return path;
}

char *support_write(const char *name, const char *contents, gssize length)
{
    g_autoptr(GError) error = NULL;
    char *path = support_path(name);

    /* Without further flags, GLib 2.74 does not shorten a file that exists. */
    g_unlink(path);
    g_file_set_contents_full(path, contents, length, G_FILE_SET_CONTENTS_NONE, 0644, &error);
    g_assert_no_error(error);
    return path;
}

char *support_read(const char *path)
{
    g_autoptr(GError) error = NULL;
    char *contents = NULL;

    g_file_get_contents(path, &contents, NULL, &error);
    g_assert_no_error(error);
    return contents;
}

static char *outside_file(const char *variable, const char *name)
{
    const char *folder = g_getenv(variable);
    g_autofree char *path = folder != NULL ? g_build_filename(folder, name, NULL) : NULL;

    if (path != NULL && g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    g_test_skip_printf("needs %s under $%s", name, variable);
    return NULL;
}

char *support_shared(const char *name)
{
    return outside_file("LACUNA_SHARED", name);
}

char *support_dataset(const char *name)
{
    return outside_file("LACUNA_DATASETS", name);
}

char *support_random_text(GRand *random, const char *alphabet, guint min, guint max)
{
    GString *text = g_string_new(NULL);
    gint32 n_letters = (gint32)g_utf8_strlen(alphabet, -1);

    for (gint32 left = g_rand_int_range(random, (gint32)min, (gint32)max + 1); left > 0; left--) {
        const char *letter =
            g_utf8_offset_to_pointer(alphabet, g_rand_int_range(random, 0, n_letters));
        g_string_append_unichar(text, g_utf8_get_char(letter));
    }
    return g_string_free(text, FALSE);
}

void support_random_keys(GRand *random, const char *alphabet, guint count, guint max, LacPool *keys)
{
    g_auto(LacPool) drawn = LAC_POOL_INIT;

    for (guint i = 0; i < count; i++) {
        g_autofree char *text = support_random_text(random, alphabet, 1, max);
        lac_pool_add(&drawn, text, strlen(text));
    }
    lac_pool_add_sorted(keys, &drawn.strings, NULL);
}

GBytes *support_map(GBytes *block)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(block, &size);
    g_autofree char *path = support_write("block", data, (gssize)size);
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);

    g_assert_nonnull(file);
    g_assert_no_errno(g_unlink(path));
    return g_mapped_file_get_bytes(file);
}
