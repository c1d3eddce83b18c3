/* One result of a lookup, and what is shown of it. */
#pragma once

#include "lexicon/snapshot.h"

/* Why an expression matched. */
typedef enum {
    LAC_MATCH_EXACT,     /* the same key */
    LAC_MATCH_ACCENTS,   /* the same but for accents */
    LAC_MATCH_INFLECTED, /* the same stem */
    LAC_MATCH_PREFIX,
    LAC_MATCH_WORDS, /* holds the query as whole words */
    LAC_MATCH_EDITS,
    LAC_MATCH_SOUND,
    LAC_MATCH_NEAR_WORD, /* a short phrase whose main word the query misspells */
    LAC_MATCH_SIMILAR,   /* shares many pairs of letters */
    LAC_MATCH_PATTERN,
} LacMatchKind;

/* The untranslated name that JSON uses. */
const char *lac_match_kind_name(LacMatchKind kind);

typedef struct {
    guint32 expression;
    guint32 language;
    LacMatchKind kind;
    guint distance;   /* edits between the two keys; 0 for a pattern */
    float similarity; /* for LAC_MATCH_SIMILAR, the Jaccard coefficient of their bigrams */
} LacMatch;

/* Returns why @match matched, in a few translated words. */
char *lac_match_explain(const LacMatch *match);

/* Moves @pairs, which are those of the match's expression, on to its next translation in either
 * language of @direction, and returns that, or NULL. */
const char *lac_match_next_translation(const LacMatch *match, const LacSnapshot *snapshot,
                                       LacDirection direction, LacIds *pairs);

/* Bytes of an expression's spelling, the end excluded. */
typedef struct {
    guint start, end;
    gboolean beside_extra; /* they are right, but the query has a further letter next to them */
} LacMark;

/* Replaces the contents of @marks, an array of LacMark, with the letters in which the match differs
 * from the plain text @query. An entry that merely goes on from the query has none. */
void lac_match_mark(const LacMatch *match, const LacSnapshot *snapshot, const char *query,
                    GArray *marks);

/* Whether one of the first @matches is the query itself, goes on from it or holds it, which shows
 * that it needs no correction. */
gboolean lac_matches_confirm_spelling(const GArray *matches);
