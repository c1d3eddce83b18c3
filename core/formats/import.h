/* Brings files into a lexicon, as one step, and accounts for every row.
 *
 * A pair that the lexicon has keeps its status and all it holds, and only gains details that it
 * lacks. The one exception is a file that forbids a pair in use: that is obeyed, and reported. */
#pragma once

#include "formats/format.h"
#include "lexicon/lexicon.h"

typedef struct {
    guint file; /* its position among the paths */
    guint64 line;
    const char *reason;
} LacRowNote;

typedef struct {
    guint64 added;        /* pairs, or with words_only expressions */
    guint64 duplicates;   /* those that were there already */
    guint64 updated;      /* duplicates that gained a detail */
    GArray *skipped;      /* LacRowNote: rows that gave nothing, or not all */
    GArray *conflicts;    /* LacRowNote: duplicates that disagree with the lexicon */
    GPtrArray *remarks;   /* sentences about guesses and languages */
    GPtrArray *formats;   /* the LacFormat of each file */
    GPtrArray *languages; /* the lexicon's tags that the files were read into */
    gboolean words_only;  /* the files held expressions alone */

    /* private */
    GStringChunk *reasons;
    guint64 new_words, known_words;
} LacImportReport;

void lac_import_report_free(LacImportReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacImportReport, lac_import_report_free)

/* Returns the counts as sentences: what was done, or for a @trial what would be. */
char *lac_import_report_summary(const LacImportReport *report, gboolean trial);

/* @paths ends in NULL. If any file fails, nothing is imported. */
LacImportReport *lac_import(LacLexicon *lexicon, const char *const *paths,
                            const LacReadOptions *options, LacProgress *progress, GError **error);

/* Says what lac_import() would do to a lexicon in this state. */
LacImportReport *lac_import_trial(LacSnapshot *snapshot, const char *const *paths,
                                  const LacReadOptions *options, LacProgress *progress,
                                  GError **error);

/* Imports the rows of a table that was copied to the clipboard. */
LacImportReport *lac_import_text(LacLexicon *lexicon, const char *text,
                                 const LacReadOptions *options, LacProgress *progress,
                                 GError **error);

/* Reads a lexicon, or any importable file into a temporary one. @options may be NULL. If not NULL,
 * @report receives that of the import, or NULL for a lexicon. */
LacSnapshot *lac_read_snapshot(const char *path, const LacReadOptions *options,
                               LacImportReport **report, LacProgress *progress, GError **error);
