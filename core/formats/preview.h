/* A look at the start of a file, before it is imported: how it is read, and its first rows. */
#pragma once

#include "formats/format.h"

typedef struct {
    const LacFormat *format; /* NULL if the file did not get that far */
    char *encoding;          /* NULL for a file that is not text */
    GError *error;           /* why it cannot be read with these options, or NULL */

    gboolean is_table;
    char separator;    /* 0 in a spreadsheet */
    int header_row;    /* or LAC_NO_HEADER */
    GPtrArray *sheets; /* names */
    guint sheet;

    /* The columns: a table's own, or else one for each language. */
    GPtrArray *headers;
    GPtrArray *roles; /* as LacReadOptions.columns takes them */
    GPtrArray *rows;  /* each a GStrv, which may be short */

    gboolean has_scores;
    GPtrArray *languages; /* the file's and the lexicon's, written as roles */
    guint n_languages;    /* that the file names */
    gboolean has_unnamed_side;
    char *sides[2]; /* the tags that the file's two sides would get, or NULL */
} LacPreview;

/* Never fails: see the error in the result. @snapshot is the lexicon to be imported into. */
LacPreview *lac_preview_new(LacSnapshot *snapshot, const char *path, const LacReadOptions *options,
                            LacProgress *progress);
void lac_preview_free(LacPreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacPreview, lac_preview_free)
