/* The parts of lacuna-cli that only its main() uses. */
#pragma once

#include "cli.h"

/* The table of commands, in the order of --help, ending in NULL (commands.c). */
extern const CliCommand *const cli_commands[];

const CliCommand *cli_find_command(const char *name);

/* Reading the command line (arguments.c) */

/* The options that every command takes, bound to @cli. Free the array with g_free(). */
GOptionEntry *cli_common_options(Cli *cli, const CliCommand *command);

gboolean cli_asks_for_help(char **argv);

/* Fills @cli from @argv, which starts with the command's name. */
gboolean cli_parse(Cli *cli, const CliCommand *command, char **argv, GError **error);

/* Fails with a message that suggests the command nearest to @name. */
gboolean cli_fail_unknown_command(const char *name, GError **error);

/* Help (help.c) */

void cli_print_overview(Cli *cli);
void cli_print_help(Cli *cli, const CliCommand *command);

/* Prints, for shell completion, what may follow @words: the commands after none, the options after
 * a command, and the formats after a command and --format. */
void cli_print_words(Cli *cli, char **words);

/* Signals and the progress line (watch.c) */

/* Call it before any other thread starts. */
LacProgress *cli_watch_start(void);

/* Keeps the progress line off the terminal, to write something else. */
void cli_watch_pause(void);
void cli_watch_resume(void);

/* Ends the process by the signal that interrupted it, if one did. */
void cli_watch_finish(void);

/* Whether all output was written (output.c). */
gboolean cli_check_output(GError **error);
