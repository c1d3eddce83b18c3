/* What a format's read function is given: the input, the user's options, and a place to put what
 * it finds. The same function serves imports, previews and corpora. */
#pragma once

#include "formats/entry.h"
#include "formats/input.h"

/* A value of LacReadOptions.header_row. */
#define LAC_NO_HEADER (-1)

/* {0} detects everything. The strings belong to whoever fills it in. */
typedef struct {
    const char *format; /* the name of a LacFormat */
    const char *encoding;
    const char *from, *to;

    /* Tables */
    char separator;
    int header_row;             /* the header's line, or LAC_NO_HEADER */
    const char *sheet;          /* a name, or a number from 1 */
    const char *const *columns; /* each column's role, written as a header; ends in NULL */
    const char *synonyms;       /* the characters that part the synonyms in a cell */

    double min_score; /* entries that score lower are skipped; 0 keeps all */
    LacStatus status; /* of the pairs that the file does not give a higher one */
} LacReadOptions;

/* Returns options that own their strings, for work that outlasts the caller's. */
LacReadOptions *lac_read_options_copy(const LacReadOptions *options);
void lac_read_options_free(LacReadOptions *options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacReadOptions, lac_read_options_free)

typedef struct LacReader LacReader;

LacInput *lac_reader_input(LacReader *reader);
const LacReadOptions *lac_reader_options(const LacReader *reader);

/* Whether the file is read as running text. A reader then emits every segment once, in order and
 * untranslated ones too, with its text as it stands, and no glossary entries. */
gboolean lac_reader_wants_segments(const LacReader *reader);

/* Returns the number for a term in the language @tag, spelled as the file spells it. Cheap.
 * Languages join a new lexicon in the order of these calls, after the two sides, so call it for a
 * language that the file's header names as its source. A tag that is NULL or malformed gives
 * LAC_NONE, and terms of that language are reported as skipped. */
guint lac_reader_language(LacReader *reader, const char *tag);

/* Says which languages LAC_SIDE_SOURCE and LAC_SIDE_TARGET are in the whole file. Either may be
 * NULL or malformed, which leaves it as it was. A side without a name gets the user's choice. */
void lac_reader_name_sides(LacReader *reader, const char *source, const char *target);

/* Returns the reader's own entry, freshly reset. Fill it in and emit it, or just begin another. */
LacEntry *lac_reader_begin(LacReader *reader, guint64 line);

/* Hands over an entry: that one, or the caller's own. On FALSE, stop and return FALSE. */
gboolean lac_reader_emit(LacReader *reader, const LacEntry *entry,
                         GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Accounts for a row or entry that gives no pair. The reason is a translated sentence. An entry
 * that merely lacks a translation, or scores too low, needs no such call: emit it. */
void lac_reader_skip(LacReader *reader, guint64 line, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Tells the user something about the whole file, such as a guess. A repeat is dropped. */
void lac_reader_remark(LacReader *reader, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Hands over a property of the lexicon that the file was written from. */
void lac_reader_property(LacReader *reader, const char *name, const char *value);
