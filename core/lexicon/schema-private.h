/* The tables of a .lacuna file, as docs/file-format.md describes them. */
#pragma once

#include "lexicon/database-private.h"

#define LAC_APPLICATION_ID 0x4c61636e /* "Lacn" */
#define LAC_FORMAT_VERSION 1

/* The tables that steps change. These numbers are stored in the journal. */
typedef enum {
    LAC_TABLE_LANGUAGE,
    LAC_TABLE_EXPRESSION,
    LAC_TABLE_PAIR,
    LAC_TABLE_PROPERTY,
} LacTable;

#define LAC_N_TABLES 4

typedef struct {
    const char *name;
    const char *columns; /* id first */
    guint n_columns;
} LacTableInfo;

extern const LacTableInfo lac_tables[LAC_N_TABLES];

/* Makes the tables in an empty database. */
void lac_schema_create(LacDatabase *database);

/* Whether the file's header names it a lexicon. */
gboolean lac_schema_is_ours(LacDatabase *database);

/* Fails unless this version of Lacuna can read the file. */
void lac_schema_check(LacDatabase *database);
