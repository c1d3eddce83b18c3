/* The compressed permuterm index (Ferragina and Venturini), in the form that Belazzougui and
 * Venturini give it in "Compressed string dictionary search with edit distance one". It replaces
 * the keys: it finds them by any part, and gives them back.
 *
 * Each key is closed into a ring by a boundary character. The rows are all rotations of all rings,
 * sorted, and the index keeps the character before each row (the Burrows-Wheeler transform).
 * Invariant: row k starts with the boundary and goes on with key k, so a range of rows that start
 * with the boundary is a range of key numbers.
 *
 * Symbols are characters, not bytes. They lie in a Huffman-shaped wavelet tree, so the size is the
 * keys' entropy of order 0, not the paper's order k, and a step costs one rank for each bit of the
 * character's code. One index holds the keys of all lengths. */
#pragma once

#include "base/progress.h"
#include "index/succinct/wavelet-tree.h"

/* Changes whenever the block does. */
#define LAC_PERMUTERM_VERSION 1

#define LAC_PERMUTERM_BOUNDARY 0

/* A view that owns nothing. Its fields are private. */
typedef struct {
    LacWaveletTree before; /* the symbol before each row */
    const gunichar *characters;
    const guint32 *first_rows; /* of each symbol, then the number of rows */
    guint32 n_symbols;
    guint32 low_symbols[256]; /* spares the commonest characters a search */
} LacPermuterm;

/* The rows from @first to @end - 1. */
typedef struct {
    guint32 first;
    guint32 end;
} LacRows;

static inline gboolean lac_rows_empty(LacRows rows)
{
    return rows.first >= rows.end;
}

/* Adds the index of @keys to @pack. They are sorted, distinct, not empty and valid UTF-8. Fails
 * with LAC_ERROR_LIMIT from 2 GiB of them. Needs five bytes for each of theirs meanwhile. */
gboolean lac_permuterm_build(LacPack *pack, const LacStrings *keys, LacProgress *progress,
                             GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Returns a view of the next arrays of @unpack, or NULL. Free it with g_free(). */
LacPermuterm *lac_permuterm_open(LacUnpack *unpack);

/* Backward search. Start from every row to find text anywhere in a key, or from the boundary rows
 * to find it at the end of one. Prepending the boundary then leaves the numbers of the keys that
 * start with the text. */
LacRows lac_permuterm_all_rows(const LacPermuterm *index);
LacRows lac_permuterm_boundary_rows(const LacPermuterm *index);

/* The rows that start with @character and go on as one of @rows does. */
LacRows lac_permuterm_prepend(const LacPermuterm *index, LacRows rows, gunichar character);

/* The same for each character of the valid UTF-8 @text, from its last to its first. */
LacRows lac_permuterm_prepend_text(const LacPermuterm *index, LacRows rows, const char *text,
                                   gsize length);

/* Calls @func for each character that can be prepended to @rows, the boundary included, with the
 * rows that result. Takes time in the number of those characters, not in the alphabet. */
typedef void (*LacBranchFunc)(gunichar character, LacRows rows, gpointer data);
void lac_permuterm_branches(const LacPermuterm *index, LacRows rows, LacBranchFunc func,
                            gpointer data);

/* The number of the key that @row is a rotation of. Takes a step for each character of the key
 * before the row's start. */
guint32 lac_permuterm_row_key(const LacPermuterm *index, guint32 row);

/* The same for one of @rows, which are no boundary rows; but LAC_NONE if an earlier rotation of its
 * key is among them too. So all @rows give each of their keys once, in at most its length. */
guint32 lac_permuterm_first_row_key(const LacPermuterm *index, guint32 row, LacRows rows);

/* Replaces the contents of @text with the key of that number. */
void lac_permuterm_extract(const LacPermuterm *index, guint32 key, GString *text);

/* Replaces the contents of @found, an array of guint32, with the numbers of the keys that match
 * @pattern (see text/wildcard.h), in order. @keys may be NULL; with them it is faster. */
gboolean lac_permuterm_match(const LacPermuterm *index, const LacStrings *keys, const char *pattern,
                             GArray *found, LacProgress *progress,
                             GError **error) G_GNUC_WARN_UNUSED_RESULT;
