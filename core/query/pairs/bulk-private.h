/* What bulk.c, which walks the rows, shares with bulk-sides.c, which changes expressions. */
#pragma once

#include "base/id-map.h"
#include "query/pairs/bulk.h"
#include "query/pairs/moves.h"

typedef struct {
    const LacBulk *bulk;
    LacSnapshot *snapshot;
    LacDirection direction;
    LacMoves moves; /* its edit is NULL in a preview */
    LacBulkReport *report;

    LacRegex *regex;
    LacIdMap seen;     /* the expressions that a merge has been through */
    GString *texts[2]; /* what each side becomes: one or more texts, each followed by a NUL */
    GString *scratch, *before, *after;
} LacBulkRun;

/* Counts a changed row. Returns TRUE if it is to be shown: then fill run->before and run->after,
 * and call lac_bulk_show(). */
gboolean lac_bulk_count(LacBulkRun *run);
void lac_bulk_show(LacBulkRun *run);

/* Appends “source – target”, or the only side. */
void lac_bulk_describe(GString *out, const char *source, const char *target);

gboolean lac_bulk_change_sides(LacBulkRun *run, guint32 row, const LacPair *pair, GError **error);
gboolean lac_bulk_merge(LacBulkRun *run, const LacPair *pair, GError **error);
