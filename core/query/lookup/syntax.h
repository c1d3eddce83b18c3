/* The query language of the search box and of the filter.
 *
 *   query   = term | "(" query ")" | "NOT" query | query ("AND" | "OR" | "NOT") query
 *   term    = [side ":"] (text | pattern | '"' words '"' | "/" regular expression "/")
 *   side    = "source" | "target" | the tag of either language
 *
 * NOT binds tightest and OR loosest, and "a NOT b" is "a AND NOT b". Dictionaries are full of
 * brackets, slashes and colons, so whatever does not parse is one term as it stands, and brackets
 * group only in a query that has an operator. */
#pragma once

#include "lexicon/snapshot.h"

#define LAC_MAX_QUERY_CHARACTERS 1000
#define LAC_MAX_QUERY_TERMS 32

typedef enum {
    LAC_TERM_TEXT,
    LAC_TERM_PATTERN, /* has a * or a ? */
    LAC_TERM_WORDS,
    LAC_TERM_REGEX,
} LacTermKind;

typedef struct {
    LacTermKind kind;
    char *text;       /* without its side, quotes or slashes */
    guint32 language; /* LAC_NONE for either side */
    gboolean negated; /* stands under an odd number of NOTs */
} LacTerm;

typedef struct {
    LacTerm terms[LAC_MAX_QUERY_TERMS];
    guint n_terms;       /* 0 for an empty query */
    GByteArray *program; /* in postfix order; NULL unless the query has an operator */
} LacQuery;

/* Fails unless @text is UTF-8 and short enough. */
gboolean lac_query_check(const char *text, GError **error) G_GNUC_WARN_UNUSED_RESULT;

LacQuery *lac_query_parse(LacSnapshot *snapshot, LacDirection direction, const char *text,
                          GError **error) G_GNUC_WARN_UNUSED_RESULT;
void lac_query_free(LacQuery *query);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacQuery, lac_query_free)

/* Whether the query holds when just the terms whose bits are set in @matched do. */
gboolean lac_query_holds(const LacQuery *query, guint32 matched);

/* Whether it is a single term of text, which lookup treats as a word or a phrase. */
gboolean lac_query_is_plain(const LacQuery *query);
