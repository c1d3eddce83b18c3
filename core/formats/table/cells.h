/* Cuts delimited text into cells, as RFC 4180 says and as people write it.
 *
 * A quote that opens no proper quoted cell is a character like any other. A quoted cell may span
 * lines, unless those lines look like whole rows themselves: two stray quotes swallow nothing. */
#pragma once

#include <glib.h>

/* Cells beyond this many stay in the last one. */
#define LAC_MAX_COLUMNS 1024

typedef struct {
    char separator; /* a space stands for any run of them, and knows no quotes */
    guint width;    /* the usual number of cells in a row, or 0 */
} LacDialect;

/* Start with {0}. */
typedef struct {
    char *cells[LAC_MAX_COLUMNS];
    guint count;
    guint lines;    /* that the row spans */
    gboolean stray; /* a cell starts with a quote that does not quote it */
    gboolean open;  /* the text ended inside a quoted cell, which more text might close */
    GString *buffer;
} LacCells;

/* Cuts a @line that holds no quote, in place. */
void lac_cells_split(LacCells *row, char *line, char separator);

/* Cuts the row at the start of @text, whose lines end in \n, and returns where the next starts. */
const char *lac_cells_parse(LacCells *row, const char *text, LacDialect dialect);

void lac_cells_clear(LacCells *row);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacCells, lac_cells_clear)
