/* Which rows a table shows, and in what order.
 *
 * A listing takes time in the number of rows, with or without sorting: every column is turned into
 * one integer for each row, and those are sorted by their digits. For the two sides that integer
 * comes from an index of each language's alphabetical order, which is built once. */
#pragma once

#include "base/progress.h"
#include "query/pairs/row.h"

/* The kinds of row are bits: one for each status, and one for unpaired expressions. */
#define LAC_ROWS_WITH(status) (1U << (status))
#define LAC_ROWS_UNPAIRED (1U << LAC_N_STATUSES)
#define LAC_ROWS_PAIRS (LAC_ROWS_UNPAIRED - 1)
#define LAC_ROWS_ALL (LAC_ROWS_PAIRS | LAC_ROWS_UNPAIRED)

/* Returns the rows (guint32) of these @kinds that @query lets pass (see query/lookup/filter.h): the
 * pairs and then the unpaired expressions, each in the order of their making. */
GArray *lac_list_rows(LacSnapshot *snapshot, LacDirection direction, const char *query, guint kinds,
                      LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Sorts such rows. Those with nothing in @column come last, and ties keep their order. */
gboolean lac_sort_rows(LacSnapshot *snapshot, LacDirection direction, GArray *rows,
                       LacColumn column, gboolean descending, LacProgress *progress,
                       GError **error) G_GNUC_WARN_UNUSED_RESULT;
