/* Changes to many rows (guint32) of a session's lexicon, and their way to and from the clipboard.
 */
#pragma once

#include "query/pairs/bulk.h"
#include "session/lac-session.h"

#include <gtk/gtk.h>

/* A bulk change with copies of all that a worker reads. */
typedef struct {
    LacBulk bulk;
    LacDirection direction;
    GArray *rows;
    LacBulkReport report;
    GStringChunk *strings;
} LacBulkJob;

/* Keeps a reference to @rows, and has the report show @max_shown of them. */
LacBulkJob *lac_bulk_job_new(LacSession *session, const LacBulk *bulk, GArray *rows,
                             guint max_shown);
void lac_bulk_job_free(LacBulkJob *job);

void lac_change_rows(LacSession *session, const LacBulk *bulk, GArray *rows);

/* Forgets the expressions of the session's two languages that have no pair. */
void lac_purge_unpaired(LacSession *session);

/* As a spreadsheet has them. The text is made on @runner, whose owner is a LacPage. */
void lac_copy_rows(LacSession *session, LacRunner *runner, GArray *rows);
void lac_paste_rows(LacSession *session, GdkClipboard *clipboard);
