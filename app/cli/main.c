#include "config.h"

#include "frame.h"

#include <locale.h>
#include <string.h>

static gboolean is_any(const char *word, const char *one, const char *other)
{
    return strcmp(word, one) == 0 || strcmp(word, other) == 0;
}

/* What is no command: help, the version, and the words for shell completion. */
static gboolean answer_about(Cli *cli, char **argv)
{
    const CliCommand *topic = argv[1] != NULL ? cli_find_command(argv[1]) : NULL;
    gboolean is_help = is_any(argv[0], "--help", "-h") || strcmp(argv[0], "help") == 0;

    if (is_help && topic != NULL)
        cli_print_help(cli, topic);
    else if (is_help)
        cli_print_overview(cli);
    else if (is_any(argv[0], "--version", "-V"))
        cli_print(cli, "lacuna-cli %s", LAC_VERSION);
    else if (strcmp(argv[0], "--complete") == 0)
        cli_print_words(cli, topic);
    else
        return FALSE;
    return TRUE;
}

/* @argv starts with the command's name. */
static CliStatus run(Cli *cli, char **argv, GError **error)
{
    gboolean wants_help = FALSE;

    if (argv[0] == NULL) {
        lac_fail(error, LAC_ERROR_INVALID,
                 _("A command is missing. “lacuna-cli --help” lists them."));
        return CLI_FAILED;
    }
    if (answer_about(cli, argv))
        return CLI_DONE;

    const CliCommand *command = cli_find_command(argv[0]);
    if (command == NULL) {
        cli_fail_unknown_command(argv[0], error);
        return CLI_FAILED;
    }
    if (!cli_parse(cli, command, argv, &wants_help, error))
        return CLI_FAILED;
    if (!wants_help)
        return command->run(cli, error);
    cli_print_help(cli, command);
    return CLI_DONE;
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, LAC_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    bind_textdomain_codeset("glib20", "UTF-8");

    /* Static, so that what it holds needs no freeing on the way out. */
    static Cli cli;
    cli.out = g_string_new(NULL);
    cli.progress = cli_watch_start();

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
