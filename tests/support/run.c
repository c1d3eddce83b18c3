#include "support/run.h"

#include "support/support.h"

#include <string.h>

#ifdef __SANITIZE_THREAD__
/* GSubprocess has threads whose locks the sanitizer cannot see. So a test that starts programs is
 * checked in its own reads and writes, but not in the C library's. What it starts is checked whole.
 */
const char *sanitizer_options(void) __asm__("__tsan_default_options");

const char *sanitizer_options(void)
{
    return "ignore_interceptors_accesses=1";
}
#endif

void support_run_free(SupportRun *run)
{
    g_free(run->out);
    g_free(run->err);
    g_free(run);
}

GSubprocess *support_spawn(const char *const *argv, GSubprocessFlags flags)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(flags);
    g_autofree char *folder = support_path(".");

    g_subprocess_launcher_set_cwd(launcher, folder);
    g_subprocess_launcher_setenv(launcher, "HOME", g_get_home_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_CACHE_HOME", g_get_user_cache_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "G_DEBUG", "fatal-warnings", TRUE);
    g_subprocess_launcher_unsetenv(launcher, "XDG_DATA_DIRS");

    GSubprocess *process = g_subprocess_launcher_spawnv(launcher, argv, &error);
    g_assert_no_error(error);
    return process;
}

static char *take_text(GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    char *text = g_strndup(size > 0 ? data : "", size);

    g_bytes_unref(bytes);
    return text;
}

SupportRun *support_run(const char *input, const char *const *argv)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) in = input != NULL ? g_bytes_new(input, strlen(input)) : NULL;
    g_autoptr(GSubprocess) process =
        support_spawn(argv, G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE |
                                (input != NULL ? G_SUBPROCESS_FLAGS_STDIN_PIPE : 0));
    SupportRun *run = g_new0(SupportRun, 1);
    GBytes *out = NULL;
    GBytes *err = NULL;

    g_subprocess_communicate(process, in, NULL, &out, &err, &error);
    g_assert_no_error(error);
    run->out = take_text(out);
    run->err = take_text(err);
    run->status = g_subprocess_get_if_exited(process) ? g_subprocess_get_exit_status(process)
                                                      : 128 + g_subprocess_get_term_sig(process);
    return run;
}

const char *support_cli_path(void)
{
    return g_test_get_filename(G_TEST_BUILT, "..", "app", "lacuna-cli", NULL);
}

char *support_take_output(SupportRun *run)
{
    if (run->status != 0)
        g_error("exit status %d: %s", run->status, run->err);

    char *out = g_steal_pointer(&run->out);
    support_run_free(run);
    return out;
}

void support_take_failure(SupportRun *run, const char *words)
{
    if (run->status != 2 || strstr(run->err, words) == NULL)
        g_error("expected exit status 2 and “%s”, but got %d and: %s", words, run->status,
                run->err);
    support_run_free(run);
}

JsonObject *support_json_line(const char *output, guint line)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) lines = g_strsplit(output, "\n", -1);

    g_assert_cmpuint(line, <, g_strv_length(lines));

    g_autoptr(JsonNode) node = json_from_string(lines[line], &error);
    g_assert_no_error(error);
    g_assert_true(node != NULL && JSON_NODE_HOLDS_OBJECT(node));
    return json_node_dup_object(node);
}
