/* Running lacuna-cli, and other programs, from a test. */
#pragma once

#include <json-glib/json-glib.h>

typedef struct {
    int status; /* the exit status, or 128 + the signal */
    char *out;
    char *err;
} SupportRun;

void support_run_free(SupportRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SupportRun, support_run_free)

/* Starts @argv in the folder of support_path(), with the test's own cache. */
GSubprocess *support_spawn(const char *const *argv, GSubprocessFlags flags);

/* Runs it to its end. @input may be NULL. */
SupportRun *support_run(const char *input, const char *const *argv);

const char *support_cli_path(void);

#define SUPPORT_CLI_WITH_INPUT(input, ...) \
    support_run((input), (const char *const[]){support_cli_path(), __VA_ARGS__, NULL})
#define SUPPORT_CLI(...) SUPPORT_CLI_WITH_INPUT(NULL, __VA_ARGS__)

/* Runs lacuna-cli, asserts that it exits with 0, and returns what it printed. */
#define SUPPORT_CLI_OUTPUT(...) support_take_output(SUPPORT_CLI(__VA_ARGS__))
char *support_take_output(SupportRun *run);

/* Runs lacuna-cli, and asserts that it exits with 2 and a message that holds @words. */
#define SUPPORT_CLI_FAILS(words, ...) support_take_failure(SUPPORT_CLI(__VA_ARGS__), (words))
void support_take_failure(SupportRun *run, const char *words);

/* Returns the object on line @line, from 0, of @output. */
JsonObject *support_json_line(const char *output, guint line);
