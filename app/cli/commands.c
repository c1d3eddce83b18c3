#include "frame.h"

#include <string.h>

extern const CliCommand cli_command_import, cli_command_export, cli_command_add, cli_command_remove,
    cli_command_replace, cli_command_set, cli_command_swap, cli_command_split, cli_command_merge,
    cli_command_drop, cli_command_purge, cli_command_learn, cli_command_has, cli_command_list,
    cli_command_cover, cli_command_gaps, cli_command_terms, cli_command_report, cli_command_lookup,
    cli_command_correct, cli_command_stats, cli_command_check, cli_command_clean,
    cli_command_review, cli_command_suggest, cli_command_diff, cli_command_combine,
    cli_command_history, cli_command_undo, cli_command_redo;

/* In the order of --help. */
const CliCommand *const cli_commands[] = {
    &cli_command_import,
    &cli_command_export,
    &cli_command_add,
    &cli_command_remove,
    &cli_command_replace,
    &cli_command_set,
    &cli_command_swap,
    &cli_command_split,
    &cli_command_merge,
    &cli_command_drop,
    &cli_command_purge,
    &cli_command_learn,
    &cli_command_has,
    &cli_command_list,
    &cli_command_cover,
    &cli_command_gaps,
    &cli_command_terms,
    &cli_command_report,
    &cli_command_lookup,
    &cli_command_correct,
    &cli_command_stats,
    &cli_command_check,
    &cli_command_clean,
    &cli_command_review,
    &cli_command_suggest,
    &cli_command_diff,
    &cli_command_combine,
    &cli_command_history,
    &cli_command_undo,
    &cli_command_redo,
    NULL,
};

const CliCommand *cli_find_command(const char *name)
{
    for (const CliCommand *const *command = cli_commands; *command != NULL; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
    }
    return NULL;
}
