/* What a reader finds in a file: a row, a concept, an article or a translation unit.
 *
 * An entry holds terms, and stands for a pair of every two of them that differ in language. Terms
 * of one language are thus synonyms; give each sense an entry of its own. The buffers are reused
 * from entry to entry. */
#pragma once

#include "lexicon/model.h"

/* A term's language is one of these two sides, or a number from lac_reader_language(). */
#define LAC_SIDE_SOURCE 0
#define LAC_SIDE_TARGET 1

/* A pair gets the details of its entry and of its two terms together: the highest status, the first
 * score, part of speech and origin, and all notes and fields. The strings start empty. */
typedef struct {
    LacStatus status;
    double score; /* NAN if there is none */
    GString *part_of_speech;
    GString *note;
    GString *origin; /* the file's name, if left empty */
    GString *fields; /* see lexicon/fields.h */
} LacDetails;

typedef struct {
    guint language;
    GString *text; /* UTF-8, to be trimmed and normalized; a blank term is as good as none */
    guint64 frequency;
    LacDetails details;
} LacTerm;

typedef enum {
    LAC_ENTRY_CONCEPT,  /* one without two languages is reported as skipped */
    LAC_ENTRY_HEADWORD, /* the same, but only the first term's language pairs with the others */
    LAC_ENTRY_WORDS,    /* expressions alone, with no pairs */
} LacEntryKind;

/* Start with {0}, and reset it before each use. */
typedef struct {
    guint64 line; /* or the entry's number, from 1, in a file without lines */
    LacEntryKind kind;
    LacDetails details;
    LacTerm **terms;
    guint n_terms;
    guint capacity;
} LacEntry;

/* Leaves an accepted concept without terms or details. */
void lac_entry_reset(LacEntry *entry, guint64 line);

/* Copies @text; a @length of -1 is up to the NUL. The term lasts until the next reset. */
LacTerm *lac_entry_add(LacEntry *entry, guint language, const char *text, gssize length);

/* Makes @copy, which may hold another entry, the same as @entry. */
void lac_entry_copy(LacEntry *copy, const LacEntry *entry);

void lac_entry_clear(LacEntry *entry);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacEntry, lac_entry_clear)

/* Adds @text to the note, on a line of its own, unless it is empty or there already. */
void lac_details_add_note(LacDetails *details, const char *text);

/* Start with {0}, and reset them before each use. */
void lac_details_reset(LacDetails *details);
void lac_details_clear(LacDetails *details);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacDetails, lac_details_clear)
