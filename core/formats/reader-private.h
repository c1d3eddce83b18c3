/* The side of a LacReader that its users see: the importer, the preview and corpora. */
#pragma once

#include "formats/format.h"

/* How a table was understood. */
typedef struct {
    char separator;     /* 0 in a spreadsheet */
    int header_row;     /* or LAC_NO_HEADER */
    GPtrArray *sheets;  /* names */
    guint sheet;        /* the one that was read */
    GPtrArray *headers; /* of each column; "" where there is none */
    GPtrArray *roles;   /* of each column, as LacReadOptions.columns takes them */
    GPtrArray *rows;    /* the first ones below the header, each a GStrv */
} LacTableShape;

/* Any but the first may be NULL. */
typedef struct {
    gboolean (*entry)(LacReader *reader, const LacEntry *entry, GError **error);
    void (*skip)(LacReader *reader, guint64 line, const char *reason);
    void (*property)(LacReader *reader, const char *name, const char *value);
} LacSink;

struct LacReader {
    LacInput *input;
    const LacFormat *format;
    LacReadOptions options;
    gboolean segments;

    const LacSink *sink;
    gpointer data;

    /* What was learnt about the file. It is kept when the file is read again. */
    GPtrArray *tags; /* by language number; NULL for a side without a name */
    gboolean sides_used[2];
    guint version; /* rises whenever those two change */
    GPtrArray *remarks;
    LacTableShape table;

    GHashTable *numbers; /* of tags as the file spells them, plus 1 */
    LacEntry entry;
};

/* Takes @input, which may be NULL after an error. The strings of @options must outlive the reader.
 */
LacReader *lac_reader_new(LacInput *input, const LacReadOptions *options, GError **error);
LacReader *lac_reader_open(const char *path, const LacReadOptions *options, LacProgress *progress,
                           GError **error);
void lac_reader_free(LacReader *reader);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacReader, lac_reader_free)

/* Reads the file from its start. A sink that wants no more returns FALSE without an error, and the
 * run then counts as a success. */
gboolean lac_reader_run(LacReader *reader, const LacSink *sink, gpointer data, GError **error);

/* Finds the two languages in a name such as de-en.tsv. The caller frees them. */
gboolean lac_languages_of_path(const char *path, char **source, char **target);

/* Whether @text is a language's code but also an everyday English word, as "it" and "cat" are. */
gboolean lac_is_wordlike_code(const char *text);
