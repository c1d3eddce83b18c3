/* The edit distance: how many characters must be inserted, deleted, replaced or swapped with their
 * neighbour to turn one text into another. No character is edited twice (the "optimal string
 * alignment" distance), so "ca" and "abc" are three edits apart.
 *
 * Every call takes a limit, and answers limit + 1 for anything beyond it. The query is compared 64
 * characters at a time, with one machine word for each character of the text (Hyyrö, "A bit-vector
 * algorithm for computing Levenshtein and Damerau edit distances"). For a long query and a small
 * limit, only a band around the table's diagonal is filled (Ukkonen, "Algorithms for approximate
 * string matching"), at a cost of O(length × limit).
 *
 * All text is valid UTF-8, and lengths are in bytes. */
#pragma once

#include <glib.h>

typedef enum {
    LAC_METRIC_DAMERAU,     /* a swap of neighbours is one edit */
    LAC_METRIC_LEVENSHTEIN, /* it is two */
} LacMetric;

guint lac_distance(LacMetric metric, const char *a, gsize a_length, const char *b, gsize b_length,
                   guint limit);

/* One query, prepared to be compared with many texts. Start with {0}. For one thread at a time. */
typedef struct {
    LacMetric metric;
    const char *text;
    gsize size;
    gunichar *characters;
    guint length; /* in characters */

    /* private */
    gsize capacity;
    guint64 ascii_places[128];
    guint32 *rows;
    gsize rows_capacity;
} LacRuler;

/* @query must stay as it is while it is compared. */
void lac_ruler_set(LacRuler *ruler, LacMetric metric, const char *query, gsize length);
guint lac_ruler_measure(LacRuler *ruler, const char *text, gsize length, guint limit);
void lac_ruler_clear(LacRuler *ruler);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacRuler, lac_ruler_clear)

/* The table row by row, for texts that share their beginnings. Cell t of row i holds the distance
 * between i characters of the text and i + t - limit of the query. */
#define LAC_BAND_WIDTH(limit) (2 * (gsize)(limit) + 1)

void lac_ruler_first_row(const LacRuler *ruler, guint limit, guint32 *row);

/* Fills @row, whose @number is at least 1, from the two rows that lie right before it in memory.
 * The text's latest character is @last, after @previous. Returns the least cell, which no later
 * row can fall below. */
guint lac_ruler_next_row(const LacRuler *ruler, guint limit, guint number, gunichar previous,
                         gunichar last, guint32 *row);

/* The distance between the whole query and the text of @number characters that ends in @row. */
guint lac_ruler_row_distance(const LacRuler *ruler, guint limit, guint number, const guint32 *row);

typedef enum {
    LAC_DIFFERENCE_REPLACED,
    LAC_DIFFERENCE_INSERTED, /* only in the text */
    LAC_DIFFERENCE_DELETED,  /* only in the query */
    LAC_DIFFERENCE_SWAPPED,  /* this character and the next */
} LacDifferenceKind;

typedef struct {
    LacDifferenceKind kind;
    guint in_query; /* positions in characters */
    guint in_text;
} LacDifference;

/* Measures as above, and replaces the contents of @differences, an array of LacDifference, with a
 * shortest list of edits from left to right. Beyond @limit it is left empty. Takes memory in
 * proportion to length × limit. */
guint lac_ruler_align(LacRuler *ruler, const char *text, gsize length, guint limit,
                      GArray *differences);
