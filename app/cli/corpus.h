/* What the commands that read a corpus share. */
#pragma once

#include "cli.h"
#include "query/corpus/corpus.h"
#include "query/corpus/excerpt.h"

/* A LacCorpus that owns its snapshot and its segments. Start with {0}. */
typedef LacCorpus CliCorpus;

void cli_corpus_clear(CliCorpus *corpus);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliCorpus, cli_corpus_clear)

/* Reads LEX and, unless @path is NULL, opens the corpus there. --format and --encoding then
 * describe the corpus, except for “--format wordlist” and where LEX cannot be read without them.
 * @translation and @accept, the value of --accept, may be NULL. */
gboolean cli_corpus_open(Cli *cli, CliCorpus *corpus, const char *path, const char *translation,
                         const char *accept, GError **error);

/* The same for the arguments LEX [CORPUS [TRANSLATION]]. */
gboolean cli_corpus_open_arguments(Cli *cli, CliCorpus *corpus, const char *accept, GError **error);

#define CLI_ACCEPT_OPTION(variable)                                                     \
    {                                                                                   \
        "accept", 0, 0, G_OPTION_ARG_FILENAME, (variable),                              \
            N_("Count words in these states as covered: approximate, inside"), "STATES" \
    }

/* Reads the value of --fail-under, which is 0 if @text is NULL. */
gboolean cli_parse_threshold(const char *text, double *percent, GError **error);

/* The exit status for a coverage that has to reach @least percent. Says why if it does not. */
CliStatus cli_judge_coverage(Cli *cli, const LacTally *tally, double least);

/* Fails for a negative value of @option. */
gboolean cli_check_count(const char *option, int value, GError **error);

/* Prints an indented line of concordance. A @line of 0 is not shown. */
void cli_print_excerpt(Cli *cli, guint64 line, const LacExcerpt *excerpt);
