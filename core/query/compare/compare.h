/* Where two lexicons differ. Each pair is spelled as one string, the two sets of strings become
 * SDDs in one store, and two melds give what only one side has.
 *
 * A pair is the same pair if its languages correspond and both expressions are spelled alike.
 * Building takes time in the text of both sides; the melds, in their differences. */
#pragma once

#include "index/sdd/sdd.h"
#include "lexicon/edit.h"

typedef enum {
    LAC_ONLY_HERE,
    LAC_ONLY_THERE,
    LAC_CHANGED, /* in both, with another status or note */
    LAC_SAME,
} LacVerdict;

#define LAC_N_VERDICTS 4

/* For @direction: the pairs of any two languages. */
#define LAC_ALL_LANGUAGES ((LacDirection){LAC_NONE, LAC_NONE})

typedef enum {
    /* A language there is the one here with the same tag, or else a tag that narrows or widens it.
     * Languages that nobody has named go by their order. */
    LAC_MATCH_TAGS,
    LAC_MATCH_NUMBERS, /* two states of one lexicon, whose languages may have been renamed */
} LacLanguageMatch;

typedef struct LacComparison LacComparison;

/* @direction is one of @here. Fails if @there has pairs, but not those two languages. The result
 * holds on to both snapshots, never changes, and may be read by any thread. */
LacComparison *lac_compare(LacSnapshot *here, LacSnapshot *there, LacDirection direction,
                           LacLanguageMatch match, LacProgress *progress, GError **error);
LacComparison *lac_comparison_ref(LacComparison *comparison);
void lac_comparison_unref(LacComparison *comparison);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacComparison, lac_comparison_unref)

/* A pair as the two sides have it. Its strings live as long as the comparison. */
typedef struct {
    LacVerdict verdict;
    const char *texts[2]; /* source and target */
    const char *tags[2];
    guint64 frequencies[2];
    LacPair here, there; /* the details; a side that lacks the pair has LAC_NONE as its source */
} LacComparedPair;

/* The pairs of a verdict are in code point order. */
guint32 lac_comparison_count(const LacComparison *comparison, LacVerdict verdict);
LacComparedPair lac_comparison_get(const LacComparison *comparison, LacVerdict verdict, guint32 i);

/* Returns a pair's status and note for people, or how they would change: “Candidate → Accepted”. */
char *lac_describe_details(const LacComparedPair *pair);

/* The untranslated name that JSON uses. */
const char *lac_verdict_name(LacVerdict verdict);

/* Merging (merge.c) */

/* Makes the lexicon of @edit agree with the other side on @count pairs of a verdict: those of
 * @rows, or with NULL the first. It removes them, adds them with all their details, or gives them
 * that status and note and the details that the other side has. The lexicon may have changed since
 * it was compared. */
gboolean lac_take_over(LacEdit *edit, const LacComparison *comparison, LacVerdict verdict,
                       const guint32 *rows, guint32 count, LacProgress *progress,
                       GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Returns the name of a step that takes over @count differences. */
char *lac_name_take_over(guint32 count);

/* Adds to @edit, of an empty lexicon, the pairs that @operation keeps. One that both sides have
 * keeps its status and details from here, gains those it lacks from there, and has both notes. */
gboolean lac_combine(LacEdit *edit, const LacComparison *comparison, LacSetOperation operation,
                     LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;
