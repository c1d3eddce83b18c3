/* What every command of lacuna-cli is given. A command is one CliCommand in a cmd-*.c file. */
#pragma once

#include "base/json.h"
#include "lexicon/edit.h"

#include <glib/gi18n-lib.h>

/* The exit status. */
typedef enum {
    CLI_DONE = 0,
    CLI_NO = 1,
    CLI_FAILED = 2, /* with the error set */
} CliStatus;

typedef struct {
    char **args; /* what is not an option, as raw bytes; LEX is the first */
    guint n_args;
    char *from, *to, *format, *encoding, *file;
    gboolean json;

    GString *out;          /* append to it, and end each line with cli_end_line() */
    LacProgress *progress; /* drawn on a terminal, and cancelled by Ctrl-C */
} Cli;

/* The headings of --help, in order. */
typedef enum {
    CLI_GROUP_FILES,
    CLI_GROUP_EDIT,
    CLI_GROUP_QUERY,
    CLI_GROUP_CURATE,
    CLI_GROUP_HISTORY,
} CliGroup;

typedef struct {
    const char *name;
    const char *arguments; /* "LEX TEXT [TRANSLATION]" */
    const char *summary;   /* marked with N_() */
    const char *example;   /* a whole command line */
    CliGroup group;
    guint min_args, max_args;
    gboolean takes_file; /* --file F stands for the arguments after LEX */
    /* Its own options, or NULL. Strings are G_OPTION_ARG_FILENAME, which no locale converts. */
    const GOptionEntry *options;
    CliStatus (*run)(Cli *cli, GError **error);
} CliCommand;

/* Opening lexicons (open.c) */

/* Opens the lexicon at @path to change it. With @create, a missing one is made. */
LacLexicon *cli_open_lexicon(const char *path, gboolean create, GError **error);

/* Reads the lexicon, or any importable file, at @path. If not NULL, @direction receives what
 * --from and --to choose. */
LacSnapshot *cli_read_lexicon(Cli *cli, const char *path, LacDirection *direction, GError **error);

/* Begins a step named @name on the existing lexicon LEX, in the direction of --from and --to
 * (edit.c). */
LacEdit *cli_begin_edit(Cli *cli, const char *name, LacDirection *direction, GError **error);

/* Reading queries (queries.c) */

typedef gboolean (*CliQueryFunc)(Cli *cli, const char *query, gpointer data, GError **error);

/* Calls @func for each line of --file, or else once for the argument after LEX. Queries are valid
 * UTF-8. An error from a line gets the file's name and the line's number. */
gboolean cli_each_query(Cli *cli, CliQueryFunc func, gpointer data, GError **error);

/* Fails unless the argument @text is UTF-8. */
gboolean cli_check_text(const char *text, GError **error);

/* Writing (output.c) */

typedef enum {
    CLI_STYLE_BOLD,
    CLI_STYLE_DIM,
    CLI_STYLE_GOOD,
    CLI_STYLE_HINT,
    CLI_STYLE_WARNING,
    CLI_STYLE_BAD,
} CliStyle;

/* Whether standard output is a terminal that wants colour. */
gboolean cli_has_colour(void);

/* Appends a user's text, in a style if there is colour. A terminal gets no control characters. */
void cli_append_styled(Cli *cli, CliStyle style, const char *text, gssize length);

/* Appends a cell of a tab-separated line, quoted if it holds a tab or a line break. */
void cli_append_cell(Cli *cli, const char *text);

/* Ends a line of cli->out, which is written when it has grown or at the end. */
void cli_end_line(Cli *cli);
void cli_print(Cli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3);
void cli_flush(Cli *cli);

/* A line for people on standard error. */
void cli_note(const char *format, ...) G_GNUC_PRINTF(1, 2);
