/* Tables in text: TSV and CSV, and what the formats of particular tools share with them. */
#pragma once

#include "formats/format.h"

/* The first line of a glossary that OmegaT made. */
#define LAC_OMEGAT_COMMENT "# Glossary in tab-separated format"

/* A quoted cell that is still open after this much text was never meant as one. */
#define LAC_MAX_CELL_BYTES (4U << 20)

/* Reads a table with one of @separators, or the user's. A file with none is a single column. */
gboolean lac_read_delimited(LacReader *reader, const char *separators, GError **error);

void lac_append_delimited(GString *out, const char *const *cells, guint count, char separator);
