/* A corpus report as one HTML file that needs no other file, no script and no network: the
 * coverage, the top gaps with their curve, the terminology findings, and the least covered segments
 * with their highlights. */
#pragma once

#include "query/corpus/corpus.h"

#define LAC_REPORT_SEGMENTS 1000

/* Lists @top segments and as many with findings, or with 0 all. The file appears whole or not at
 * all. @tally may be NULL. */
gboolean lac_corpus_report(const LacCorpus *corpus, const char *lexicon_name, guint top,
                           const char *path, LacTally *tally, LacProgress *progress,
                           GError **error) G_GNUC_WARN_UNUSED_RESULT;
