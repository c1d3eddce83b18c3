/* What all commands share, and those that work on one pair or on the history. */
#include "lexicon/lexicon.h"
#include "support/lexicons.h"
#include "support/run.h"
#include "support/support.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <linux/capability.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

#define LEX "terms.lacuna"
#define PAIRS "tree\tárvore\nlink\tligação\n"

static void assert_run(SupportRun *run, int status, const char *out)
{
    g_assert_cmpstr(run->err, ==, "");
    g_assert_cmpstr(run->out, ==, out);
    g_assert_cmpint(run->status, ==, status);
    support_run_free(run);
}

#define ASSERT_PRINTS(out, ...) assert_run(SUPPORT_CLI(__VA_ARGS__), 0, (out))

/* In @script, "$0" is lacuna-cli. */
static SupportRun *run_shell(const char *script)
{
    return support_run(NULL, (const char *const[]){"bash", "-c", script, support_cli_path(), NULL});
}

static LacLexicon *make_lexicon(const char *rows)
{
    g_autofree char *path = support_path(LEX);
    LacLexicon *lexicon = lac_lexicon_create(path, NULL);
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Start");

    lac_edit_add_language(edit, "en", NULL);
    lac_edit_add_language(edit, "pt", NULL);
    support_stage(edit, rows);
    support_commit(edit);
    return lexicon;
}

static char *many_rows(void)
{
    GString *rows = g_string_new("en\tpt\n");

    for (guint i = 0; i < 3000; i++)
        g_string_append_printf(rows, "a rather long source %u\tum alvo bem comprido %u\n", i, i);
    return g_string_free(rows, FALSE);
}

/* Returns the name and the checksum of each file in the test's folder. */
static char *folder_sum(void)
{
    g_autoptr(SupportRun) run = run_shell("find . -type f -exec cksum {} + | sort");

    return g_steal_pointer(&run->out);
}

static void assert_untouched(const char *sum)
{
    g_autofree char *found = folder_sum();

    g_assert_cmpstr(found, ==, sum);
}

static void test_pairs(void)
{
    ASSERT_PRINTS("Added tree – árvore\n", "add", "--from=en", LEX, "tree", "--to", "pt", "árvore");
    ASSERT_PRINTS("tree – árvore is there already\n", "add", LEX, "tree", "árvore");
    ASSERT_PRINTS("Added -s – --json\n", "add", LEX, "--status", "forbidden", "--note", "“x”\n",
                  "--", "-s", "--json");
    ASSERT_PRINTS("árvore\ttree\n--json\t-s\n", "list", LEX, "--from", "pt");
    ASSERT_PRINTS("yes\n", "has", LEX, "a\u0301rvore", "tree", "--from", "pt");
    assert_run(SUPPORT_CLI_WITH_INPUT("tree\tárvore\r\n-s\t--json\nárvore\ttree", "has", LEX,
                                      "--file", "-"),
               1, "yes\nno (Forbidden)\nno\n");
    support_take_failure(SUPPORT_CLI_WITH_INPUT("a\tb\nc\n", "has", LEX, "--file", "-"),
                         "input:2: ");

    g_autofree char *listed = SUPPORT_CLI_OUTPUT("list", LEX, "--json");
    g_autoptr(JsonObject) pair = support_json_line(listed, 1);
    g_assert_cmpstr(json_object_get_string_member(pair, "source"), ==, "-s");
    g_assert_cmpstr(json_object_get_string_member(pair, "target"), ==, "--json");
    g_assert_cmpstr(json_object_get_string_member(pair, "status"), ==, "forbidden");
    g_assert_cmpstr(json_object_get_string_member(pair, "note"), ==, "“x”\n");
    g_assert_nonnull(json_object_get_object_member(pair, "fields"));

    ASSERT_PRINTS("Removed tree – árvore\n", "remove", LEX, "tree", "árvore");
    SUPPORT_CLI_FAILS("there is no pair", "remove", LEX, "tree", "árvore");
    ASSERT_PRINTS("tree\n", "list", LEX, "--unpaired");
}

static void test_history(void)
{
    g_autoptr(LacLexicon) lexicon = make_lexicon(PAIRS);

    support_remove(lexicon, "tree", "árvore");
    SUPPORT_CLI_FAILS("nothing to redo", "redo", LEX);
    ASSERT_PRINTS("Undid: Remove\n", "undo", LEX);
    ASSERT_PRINTS(PAIRS, "list", LEX);

    g_autofree char *steps = SUPPORT_CLI_OUTPUT("history", LEX, "--json");
    g_autoptr(JsonObject) step = support_json_line(steps, 1);
    g_assert_true(json_object_get_boolean_member(step, "undone"));
    g_assert_cmpint(json_object_get_int_member(step, "removed"), ==, 1);

    ASSERT_PRINTS("Redid: Remove\n", "redo", LEX);
    g_free(SUPPORT_CLI_OUTPUT("history", LEX, "--go-to", "0"));
    ASSERT_PRINTS("", "list", LEX);
    ASSERT_PRINTS("", "history", LEX, "--go-to", "2", "--prune", "0");
    SUPPORT_CLI_FAILS("nothing to undo", "undo", LEX);
    ASSERT_PRINTS("link\tligação\n", "list", LEX);
}

static void test_mistakes(void)
{
    g_autoptr(LacLexicon) lexicon = make_lexicon(PAIRS);
    g_autofree char *sum = folder_sum();

    SUPPORT_CLI_FAILS("A command is missing", NULL);
    SUPPORT_CLI_FAILS("Did you mean “import”?", "improt");
    SUPPORT_CLI_FAILS("Did you mean “history”?", "help", "hist");
    SUPPORT_CLI_FAILS("Put the command first", "--json", "list", LEX);
    SUPPORT_CLI_FAILS("Did you mean --json?", "list", LEX, "--jsno");
    SUPPORT_CLI_FAILS("put -- before it", "has", LEX, "-ing", "-ndo");
    SUPPORT_CLI_FAILS("Usage: lacuna-cli add LEX SOURCE TARGET", "add", LEX, "tree");
    SUPPORT_CLI_FAILS("put quotes", "add", LEX, "suffix", "tree", "árvore");
    SUPPORT_CLI_FAILS("not valid UTF-8", "add", LEX, "tree", "\xe1rvore");
    SUPPORT_CLI_FAILS("Choose one of: en, pt", "list", LEX, "--from", "de");
    SUPPORT_CLI_FAILS("0 or more", "history", LEX, "--prune", "-1");
    SUPPORT_CLI_FAILS("is empty", "add", "", "tree", "árvore");
    SUPPORT_CLI_FAILS("is empty", "add", "new.lacuna", " ", "árvore");
    SUPPORT_CLI_FAILS("new.csv: ", "add", "new.csv", "tree", "árvore");
    assert_untouched(sum);
}

static void test_bad_files(void)
{
    static const struct {
        const char *name, *cause;
    } files[] = {
        {"missing.lacuna", "No such file"},
        {"binary.lacuna", "binary"},
        {"cut.lacuna", "damaged"},
        {"newer.lacuna", "newer version"},
    };
    g_autoptr(LacLexicon) lexicon = make_lexicon(PAIRS);

    /* The format's version is the big-endian number at byte 60. */
    assert_run(run_shell("head -c 9000 " LEX " >cut.lacuna; head -c 9000 \"$0\" >binary.lacuna;"
                         "{ head -c 63 " LEX "; printf c; tail -c +65 " LEX "; } >newer.lacuna"),
               0, "");

    g_autofree char *sum = folder_sum();
    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(SupportRun) run = SUPPORT_CLI("list", files[i].name);

        g_assert_nonnull(strstr(run->err, files[i].name));
        support_take_failure(g_steal_pointer(&run), files[i].cause);
        SUPPORT_CLI_FAILS(files[i].name, "remove", files[i].name, "tree", "árvore");
        SUPPORT_CLI_FAILS(files[i].name, "import", LEX, files[i].name);
    }
    assert_untouched(sum);
}

static void set_mode(const char *name, int mode)
{
    g_autofree char *path = support_path(name);

    g_assert_no_errno(g_chmod(path, mode));
}

/* Runs last: from here on the programs that it starts obey permissions, even as root. */
static void test_permissions(void)
{
    g_autoptr(LacLexicon) lexicon = make_lexicon(PAIRS);
    g_autofree char *sum = folder_sum();

    if (geteuid() == 0 && (prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE) != 0 ||
                           prctl(PR_CAPBSET_DROP, CAP_DAC_READ_SEARCH) != 0)) {
        g_test_skip("root cannot give up its privileges here");
        return;
    }
    set_mode(LEX, 0);
    SUPPORT_CLI_FAILS(LEX ": Permission denied", "list", LEX);
    SUPPORT_CLI_FAILS(LEX ": Permission denied", "add", LEX, "a", "b");
    set_mode(LEX, 0444);
    ASSERT_PRINTS(PAIRS, "list", LEX);
    SUPPORT_CLI_FAILS(LEX ": the lexicon is read-only", "undo", LEX);
    set_mode(LEX, 0644);
    set_mode(".", 0500);
    SUPPORT_CLI_FAILS("folder is read-only", "add", LEX, "a", "b");
    SUPPORT_CLI_FAILS("out.tsv: Permission denied", "export", LEX, "out.tsv");
    set_mode(".", 0700);
    assert_untouched(sum);
}

static void test_no_room(void)
{
    g_autoptr(LacLexicon) lexicon = make_lexicon(PAIRS);
    g_autofree char *rows = many_rows();

    g_free(support_write("many.tsv", rows, -1));
    g_free(support_write("out.csv", "earlier", -1));

    g_autofree char *sum = folder_sum();
    support_take_failure(run_shell("ulimit -f 100; \"$0\" import " LEX " many.tsv"),
                         LEX ": File too large");
    support_take_failure(run_shell("ulimit -f 100; \"$0\" export many.tsv out.csv"),
                         "out.csv: File too large");
    support_take_failure(run_shell("\"$0\" list " LEX " >/dev/full"), "No space left");
    assert_untouched(sum);
}

static void test_closed_pipe(void)
{
    g_autofree char *rows = many_rows();

    g_free(support_write("many.tsv", rows, -1));
    assert_run(run_shell("trap '' PIPE; \"$0\" list many.tsv --json | head -c 9;"
                         "exit ${PIPESTATUS[0]}"),
               128 + SIGPIPE, "{\"source\"");
}

/* Returns what `history` writes to a terminal. */
static char *on_terminal(const char *environment)
{
    int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    char screen[512] = "";

    g_assert_no_errno(terminal);
    g_assert_no_errno(unlockpt(terminal));

    g_autofree char *script =
        g_strdup_printf("TERM=xterm %s \"$0\" history " LEX " >%s", environment, ptsname(terminal));
    assert_run(run_shell(script), 0, "");
    for (gsize length = 0; strchr(screen, '\n') == NULL; length = strlen(screen))
        g_assert_cmpint(read(terminal, screen + length, sizeof screen - length - 1), >, 0);
    close(terminal);
    return g_strdup(screen);
}

static void test_colour(void)
{
    g_free(SUPPORT_CLI_OUTPUT("add", LEX, "a\033[2Jb", "c"));

    g_autofree char *coloured = on_terminal("NO_COLOR=");
    g_autofree char *plain = on_terminal("NO_COLOR=1");
    g_assert_true(g_str_has_prefix(coloured, "\033[1m"));
    g_assert_null(strstr(coloured, "\033[2J"));
    g_assert_null(strchr(plain, '\033'));
    g_assert_nonnull(strstr(plain, "Add a?[2Jb"));
}

/* The import reads a pipe, so the signal surely finds it at work. */
static void interrupt_import(const char *name, int number)
{
    g_autofree char *rows = many_rows();
    g_autoptr(GSubprocess) process =
        support_spawn((const char *const[]){support_cli_path(), "import", name, "-", NULL},
                      G_SUBPROCESS_FLAGS_STDIN_PIPE);
    GOutputStream *input = g_subprocess_get_stdin_pipe(process);

    g_assert_true(g_output_stream_write_all(input, rows, strlen(rows), NULL, NULL, NULL));
    g_subprocess_send_signal(process, number);
    while (g_output_stream_write_all(input, rows, strlen(rows), NULL, NULL, NULL))
        g_usleep(1000);
    g_assert_true(g_subprocess_wait(process, NULL, NULL));
    g_assert_true(g_subprocess_get_if_signaled(process));
    g_assert_cmpint(g_subprocess_get_term_sig(process), ==, number);
}

static void test_interrupt(void)
{
    g_autoptr(LacLexicon) lexicon = make_lexicon(PAIRS);
    g_autofree char *sum = folder_sum();

    /* A shell has its background jobs ignore Ctrl-C. */
    signal(SIGINT, SIG_DFL);
    signal(SIGPIPE, SIG_IGN);
    interrupt_import(LEX, SIGINT);
    interrupt_import("new.lacuna", SIGINT);
    interrupt_import(LEX, SIGKILL);
    assert_untouched(sum);
}

/* The lexicon that this process holds open stands for the window's. */
static void test_two_writers(void)
{
    g_autoptr(LacLexicon) lexicon = make_lexicon(PAIRS);
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Slow");
    g_autoptr(GSubprocess) patient =
        support_spawn((const char *const[]){support_cli_path(), "add", LEX, "last", "último", NULL},
                      G_SUBPROCESS_FLAGS_STDOUT_SILENCE);

    support_take_failure(run_shell("LACUNA_WAIT_MS=30 \"$0\" add " LEX " a b"), "another program");
    ASSERT_PRINTS(PAIRS, "list", LEX);
    support_stage(edit, "slow\tlento");
    support_commit(edit);
    g_assert_true(g_subprocess_wait_check(patient, NULL, NULL));

    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_assert_cmpuint(lac_snapshot_n_pairs(snapshot), ==, 4);
    ASSERT_PRINTS(PAIRS "slow\tlento\nlast\túltimo\n", "list", LEX);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/cli/pairs", test_pairs);
    g_test_add_func("/cli/history", test_history);
    g_test_add_func("/cli/mistakes", test_mistakes);
    g_test_add_func("/cli/bad-files", test_bad_files);
    g_test_add_func("/cli/no-room", test_no_room);
    g_test_add_func("/cli/closed-pipe", test_closed_pipe);
    g_test_add_func("/cli/colour", test_colour);
    g_test_add_func("/cli/interrupt", test_interrupt);
    g_test_add_func("/cli/two-writers", test_two_writers);
    g_test_add_func("/cli/permissions", test_permissions);
    return g_test_run();
}
