#include "config.h"

#include "base/program.h"
#include "frame.h"

#include <signal.h>
#include <string.h>

static gboolean is_any(const char *word, const char *one, const char *other)
{
    return strcmp(word, one) == 0 || strcmp(word, other) == 0;
}

static CliStatus run_command(Cli *cli, char **argv, gboolean wants_help, GError **error)
{
    const CliCommand *command = cli_find_command(argv[0]);

    if (command == NULL) {
        cli_fail_unknown_command(argv[0], error);
        return CLI_FAILED;
    }
    if (wants_help || cli_asks_for_help(argv)) {
        cli_print_help(cli, command);
        return CLI_DONE;
    }
    if (!cli_parse(cli, command, argv, error))
        return CLI_FAILED;
    /* Reasons and messages inside JSON are the same for everyone. */
    if (cli->json)
        lac_program_unlocalize();
    cli->progress = cli_watch_start();
    return command->run(cli, error);
}

/* @argv starts with the command's name. */
static CliStatus run(Cli *cli, char **argv, GError **error)
{
    if (argv[0] == NULL) {
        lac_fail(error, LAC_ERROR_INVALID,
                 _("A command is missing. “lacuna-cli --help” lists them."));
        return CLI_FAILED;
    }

    gboolean is_help = is_any(argv[0], "--help", "-h") || strcmp(argv[0], "help") == 0;
    if (is_help && argv[1] != NULL)
        return run_command(cli, argv + 1, TRUE, error);
    if (is_help)
        cli_print_overview(cli);
    else if (is_any(argv[0], "--version", "-V"))
        cli_print(cli, "lacuna-cli %s", LAC_VERSION);
    else if (strcmp(argv[0], "--complete") == 0)
        cli_print_words(cli, argv + 1);
    else
        return run_command(cli, argv, FALSE, error);
    return CLI_DONE;
}

int main(int argc, char **argv)
{
    /* Static, so that what it holds needs no freeing on the way out. */
    static Cli cli;
    g_autoptr(GError) error = NULL;

    lac_program_localize();
    /* A closed pipe ends the program quietly, and a file size limit is an error like a full disk.
     */
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN);
    cli.out = g_string_new(NULL);

    CliStatus status = run(&cli, argv + (argc > 0), &error);
    lac_progress_begin(cli.progress, NULL);
    cli_watch_pause();
    cli_watch_resume();
    cli_flush(&cli);
    if (status == CLI_FAILED)
        cli_watch_finish();
    if (status != CLI_FAILED && !cli_check_output(&error))
        status = CLI_FAILED;
    if (error != NULL)
        cli_note("lacuna-cli: %s", error->message);
    return status;
}
