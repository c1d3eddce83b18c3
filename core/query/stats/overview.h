/* What a lexicon holds, seen from one language: the figures that need no structure. Everything is
 * counted in expressions, so a letter that stands twice in one counts once. Linear in the text. */
#pragma once

#include "base/progress.h"
#include "lexicon/snapshot.h"

/* The last bin of each histogram also holds all beyond it. */
#define LAC_LENGTH_BINS 41
#define LAC_TRANSLATION_BINS 11

#define LAC_MAX_AFFIX_LENGTH 12
#define LAC_TOP_AFFIXES 12

/* What an expression can have. Scripts and letters are those of its spelling; the other three are
 * runs of letters in its key. */
typedef enum {
    LAC_TRAIT_SCRIPT, /* by its ISO 15924 code */
    LAC_TRAIT_LETTER, /* any character */
    LAC_TRAIT_PREFIX,
    LAC_TRAIT_SUFFIX,
    LAC_TRAIT_SUBSTRING,
} LacTrait;

#define LAC_N_TRAITS 5

typedef struct {
    const char *text;
    guint32 count;
} LacTally;

typedef struct {
    guint32 pairs; /* in the direction */
    guint32 statuses[LAC_N_STATUSES];
    guint32 expressions; /* of the source language */
    GArray *languages;   /* LacTally: the expressions of each tag */
    double mean_length;
    guint32 lengths[LAC_LENGTH_BINS];           /* by characters */
    guint32 translations[LAC_TRANSLATION_BINS]; /* by accepted and candidate pairs */

    guint affix_length;
    /* LacTally, commonest first: every script and letter, and the top affixes that are shared. */
    GArray *traits[LAC_N_TRAITS];

    GStringChunk *texts; /* private */
} LacOverview;

/* An @affix_length of 0 takes one that suits the length of the expressions. */
LacOverview *lac_overview_new(LacSnapshot *snapshot, LacDirection direction, guint affix_length,
                              LacProgress *progress, GError **error);
LacOverview *lac_overview_ref(LacOverview *overview);
void lac_overview_unref(LacOverview *overview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacOverview, lac_overview_unref)

/* Returns the filter (see query/lookup/syntax.h) for the expressions that a tally counted. */
char *lac_trait_query(LacTrait trait, const char *text);

/* Returns a tally's text for people: the name of a script, “un-” for a prefix, a visible sign for
 * a space or a lone mark. */
char *lac_trait_label(LacTrait trait, const char *text);

/* The untranslated plural that JSON and CSV use. */
const char *lac_trait_name(LacTrait trait);

/* Fills the empty @spellings with the expressions of @language, sorted: those whose key starts with
 * that of @prefix, which for "" is all. */
void lac_sorted_spellings(LacSnapshot *snapshot, guint32 language, const char *prefix,
                          LacPool *spellings);

/* The same for the sources of @rows, which are those of query/pairs/row.h. */
void lac_row_spellings(LacSnapshot *snapshot, LacDirection direction, const GArray *rows,
                       LacPool *spellings);
