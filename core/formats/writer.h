/* What a format's write function is given: the pairs to write, and the file to write them to.
 *
 * Pairs of a status that the format cannot mark are not among them. The exporter tells the user
 * what is left out, and commits the files. */
#pragma once

#include "base/output.h"
#include "base/progress.h"
#include "lexicon/snapshot.h"

/* A pair, turned in the direction of the export. No string is NULL. */
typedef struct {
    const char *source, *target;
    const char *source_language, *target_language;
    LacPair pair; /* its source and target are the ids of those expressions */
} LacRow;

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction; /* rows link these two, unless the format has LAC_KEEPS_LANGUAGES */
    const char *from, *to;  /* their tags, which may be unnamed; @to is NULL with one language */
    const char *title;      /* the file's name without folder and extension */
    gboolean whole;         /* nothing is filtered, so expressions without pairs belong in it too */
    gboolean all_languages; /* the user asked for no two of them */
    guint32 n_rows;
    guint32 n_written; /* for the report: n_rows, unless the format sets another number */
    guint32 n_unfit;   /* count here those of them whose text the format cannot hold */
    GString *out;      /* append the file's bytes here */
    LacProgress *progress;

    /* private */
    const char *path;
    const guint32 *ids;
    GPtrArray *outputs;
    guint advances;
} LacWriter;

/* Reads row @i, which is below n_rows, in constant time. The strings last as long as @writer. */
LacRow lac_writer_row(const LacWriter *writer, guint32 i);

/* Whether the expression @id, which it reads, has no pair and yet belongs in the file. */
gboolean lac_writer_unpaired(const LacWriter *writer, guint32 id, LacExpression *expression);

/* In a format that is grouped: the row after the last one with the same source as row @first. */
guint32 lac_writer_group_end(const LacWriter *writer, guint32 first);

/* Call it after each row or group: drains every file, and reports that @done rows are written. */
gboolean lac_writer_advance(LacWriter *writer, guint32 done,
                            GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Opens a further file, with @extension ("idx") in place of the target's. @writer owns it. */
LacOutput *lac_writer_open_sibling(LacWriter *writer, const char *extension, GError **error);
