/* Lays pairs out as the cells of a table: the two terms, then a column for each detail that any
 * pair has. Reading such a table gives the pairs back. */
#pragma once

#include "formats/writer.h"

typedef struct {
    guint n_columns;
    GPtrArray *headers;
    int score_column; /* or -1 */

    /* private */
    LacWriter *writer;
    GArray *roles;
    GHashTable *field_columns;
    const char **cells;
    GString *values;
    char score[G_ASCII_DTOSTR_BUF_SIZE];
} LacGrid;

/* Passes over all rows once. @grid starts as {0}. */
gboolean lac_grid_init(LacGrid *grid, LacWriter *writer, GError **error);

/* The cells of row @i, which last until the next call. */
const char *const *lac_grid_row(LacGrid *grid, guint32 i);

void lac_grid_clear(LacGrid *grid);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacGrid, lac_grid_clear)
