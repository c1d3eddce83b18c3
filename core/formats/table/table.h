/* Turns rows of cells into entries, for delimited text and spreadsheets alike. It holds back the
 * first rows until they have shown the layout, and streams the rest. */
#pragma once

#include "formats/reader.h"

typedef struct LacTable LacTable;

typedef enum {
    LAC_TABLE_GUARDED = 1 << 0,    /* an apostrophe before a formula is no part of the cell */
    LAC_TABLE_HEADERLESS = 1 << 1, /* the first row is data, unless the user says otherwise */
} LacTableFlags;

LacTable *lac_table_new(LacReader *reader, LacTableFlags flags);

/* Takes a row, and may change its cells in place. On FALSE, stop and return FALSE. */
gboolean lac_table_add(LacTable *table, guint64 line, char **cells, guint count,
                       GError **error) G_GNUC_WARN_UNUSED_RESULT;
gboolean lac_table_finish(LacTable *table, GError **error) G_GNUC_WARN_UNUSED_RESULT;
void lac_table_free(LacTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacTable, lac_table_free)
