/* New pairs, from what a lexicon leaves uncovered on both sides of a corpus.
 *
 * Costa, Gomes, Lopes and Russo ("Managing and querying a bilingual lexicon with suffix trees",
 * Figure 8) infer a pair where it is all that is left of a segment. Here that is one kind of
 * evidence among several: see leftovers.h, links.h and score.c, in this order. */
#pragma once

#include "lexicon/edit.h"
#include "query/corpus/corpus.h"
#include "query/corpus/excerpt.h"

#define LAC_SUGGESTION_EXAMPLES 3

typedef struct {
    char *texts[2]; /* by LacSide; spelled as the lexicon does, if it knows them */
    double score;   /* from 0 to 1 */

    /* The evidence from a corpus */
    guint32 count;      /* how often the two were matched in a segment */
    guint32 n_alone;    /* how often they were all that was left of it */
    guint32 n_left[2];  /* how often each was left over, with anything */
    double likeness;    /* of their spellings, from 0 to 1 */
    gboolean inflected; /* they look like other forms of a pair that the lexicon has */
    guint n_echoes;     /* at least so many longer pairs of the lexicon hold both */
    guint n_examples;
    struct {
        guint64 line; /* 0 in the lexicon's own entries */
        LacExcerpt excerpts[2];
    } examples[LAC_SUGGESTION_EXAMPLES];

    /* Or else, from third languages: @count expressions translate both. */
    char *through; /* the first few, as "pt: árvore; es: árbol"; NULL for a corpus */
} LacSuggestion;

typedef struct {
    GArray *pairs; /* of LacSuggestion, best first */
    LacTally tally;
    gboolean partial; /* the corpus had too much left over, so only its beginning was used */
} LacSuggestions;

void lac_suggestions_free(LacSuggestions *suggestions);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacSuggestions, lac_suggestions_free)

/* Returns the @top best pairs, or with 0 all. None is in the lexicon with any status or spelling.
 * Without segments, they come from the lexicon's long entries and through its other languages.
 * After an edit, ask again: an accepted pair leaves less over, which changes the others' ranks. */
LacSuggestions *lac_suggest(const LacCorpus *corpus, guint top, LacProgress *progress,
                            GError **error);

/* Only the pairs through the language @via. The segments of @corpus are not read. */
LacSuggestions *lac_suggest_through(const LacCorpus *corpus, guint32 via, guint top,
                                    LacProgress *progress, GError **error);

/* Returns the evidence in a few sentences for people. */
char *lac_suggestion_explain(const LacSuggestion *suggestion);

/* Records the verdict on a suggested pair. Does nothing if the lexicon has the pair by now. */
gboolean lac_suggestion_decide(LacEdit *edit, LacDirection direction, const char *source,
                               const char *target, LacStatus status,
                               GError **error) G_GNUC_WARN_UNUSED_RESULT;
