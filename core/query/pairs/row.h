/* A lexicon seen as a table. A row is a pair, or an expression that has none; a column is a side, a
 * detail or a named field. */
#pragma once

#include "lexicon/snapshot.h"

/* A row is a pair's id, or an expression's id with this bit. */
#define LAC_ROW_UNPAIRED (1U << 31)

static inline gboolean lac_row_is_pair(guint32 row)
{
    return row < LAC_ROW_UNPAIRED;
}

/* Reads a row with its source in direction.from. The missing side of an unpaired expression is
 * LAC_NONE. FALSE if these two languages have no such row. */
gboolean lac_row_read(const LacSnapshot *snapshot, LacDirection direction, guint32 row,
                      LacPair *pair);

/* The first row whose source is spelled @source, or LAC_NONE. */
guint32 lac_row_find(const LacSnapshot *snapshot, LacDirection direction, const char *source);

typedef enum {
    LAC_COLUMN_SOURCE,
    LAC_COLUMN_TARGET,
    LAC_COLUMN_STATUS,
    LAC_COLUMN_SCORE,
    LAC_COLUMN_PART_OF_SPEECH,
    LAC_COLUMN_NOTE,
    LAC_COLUMN_ORIGIN,
    LAC_COLUMN_FREQUENCY, /* of the source, or else of the only side */
    LAC_COLUMN_FIELD,
} LacColumnKind;

typedef struct {
    LacColumnKind kind;
    const char *field; /* the name of a LAC_COLUMN_FIELD */
} LacColumn;

static inline gboolean lac_column_is_side(LacColumn column)
{
    return column.kind <= LAC_COLUMN_TARGET;
}

/* A field may be called like a detail, so its column is always named with this in front. */
#define LAC_FIELD_PREFIX "field:"

/* "source", "part_of_speech" and so on. Anything else names a field, with or without the prefix.
 * The result points into @name. */
LacColumn lac_column_parse(const char *name);

/* The untranslated name of a kind other than LAC_COLUMN_FIELD. */
const char *lac_column_name(LacColumnKind kind);

/* For people. */
const char *lac_column_label(LacColumn column);

/* What the row @pair holds in @column, as a file would have it: "" for nothing. The result may lie
 * in @buffer. */
const char *lac_row_cell(const LacSnapshot *snapshot, const LacPair *pair, LacColumn column,
                         GString *buffer);

guint64 lac_row_frequency(const LacSnapshot *snapshot, const LacPair *pair);

/* Returns the names of the first @limit distinct fields in the lexicon, ending in NULL. Takes time
 * in the number of pairs. */
char **lac_field_names(const LacSnapshot *snapshot, guint limit);

/* Reads a score as a person types it, with a point or a comma. Nothing is NAN. */
gboolean lac_parse_score(const char *text, double *score, GError **error);
gboolean lac_parse_status(const char *text, LacStatus *status, GError **error);
