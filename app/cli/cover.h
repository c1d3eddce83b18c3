/* The parts of the cover command. */
#pragma once

#include "corpus.h"

/* cover-input.c: opens --file. Text is read line for line, blank ones too, with a tab before the
 * translation, so that a script can match answers to lines. Anything else is read as a corpus. */
LacSegments *cli_cover_open(Cli *cli, const LacCorpus *corpus, const char *translation,
                            GError **error);

/* cover-output.c. Each appends whole lines to @out, on any thread. A @line of 0 is none. */

void cli_cover_write_json(GString *out, const LacCoverage *coverage, guint64 line,
                          gboolean gaps_only);
void cli_cover_write_text(GString *out, const LacCoverage *coverage, guint64 line,
                          gboolean gaps_only);

void cli_cover_print_summary(Cli *cli, const LacCorpus *corpus, const LacTally *tally);
