/* Finds a table's header and the role of each column, from its first rows.
 *
 * A row is the header if it names the two sides or two different languages, or else if it is wide
 * and has two known headers. So "German, Deutsch" and "note, Notiz" are pairs. */
#pragma once

#include "formats/reader.h"
#include "formats/table/role.h"

typedef struct {
    guint64 line;
    char **cells; /* trimmed, and ending in NULL */
    guint count;
} LacSampleRow;

typedef struct {
    LacRole role;
    char *header; /* "" if it has none */
    char *name;   /* as a field */
    char *tag;    /* of LAC_ROLE_LANGUAGE */
    int owner;    /* the column of terms that it describes, or -1 for the whole row */
} LacColumn;

/* Start with {0}. */
typedef struct {
    LacColumn *columns;
    guint n_columns;
    int header; /* among the sample's rows, or -1 */
    guint n_term_columns;
} LacLayout;

gboolean lac_layout_find(LacLayout *layout, LacReader *reader, const LacSampleRow *rows,
                         guint n_rows, gboolean headerless, GError **error);
void lac_layout_clear(LacLayout *layout);

/* Whether these cells name two different sides or languages. */
gboolean lac_layout_names_terms(char *const *cells, guint count);

/* Whether the line at @text is a comment: it starts with "#", and is no row such as "#tag,Marke".
 */
gboolean lac_is_comment_line(const char *text, char separator);

/* Returns the field's name for a column without a header. */
char *lac_unheaded_column_name(guint column);
