#include "frame.h"

#include <string.h>

#define ROW(command) extern const CliCommand command;
#include "command-rows.h"
#undef ROW

const CliCommand *const cli_commands[] = {
#define ROW(command) &(command),
#include "command-rows.h"
#undef ROW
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
