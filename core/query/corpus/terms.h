/* The terminology check: where a known term has none of its translations, or a forbidden one.
 *
 * Any translation that counts for coverage satisfies a term. A longer term that is satisfied
 * silences those inside it. A forbidden word is not held against a satisfied term if it stands
 * there as the translation of another. With LAC_COVER_ACCEPT_APPROXIMATE, inflected forms count on
 * both sides. A term is judged once in each segment. */
#pragma once

#include "query/corpus/corpus.h"
#include "query/corpus/excerpt.h"

typedef struct {
    guint32 key;          /* of the term, in the source language */
    gboolean forbidden;   /* otherwise its translation is missing */
    LacStretch places[2]; /* the term, and the forbidden translation if there is one */
} LacTermFinding;

typedef struct {
    LacTally words;
    guint64 n_checked; /* terms */
    guint64 n_findings;
    guint64 n_segments; /* those with findings */
} LacTermTally;

/* Called in the order of the corpus for each segment with findings, which are in the order of its
 * text. Runs on any thread, but never twice at once. */
typedef void (*LacTermFunc)(const LacSegment *segment, const LacTermFinding *findings,
                            guint n_findings, gpointer data);

/* Segments without a translation are passed over, but a corpus without any is an error. */
gboolean lac_corpus_check_terms(const LacCorpus *corpus, LacTermFunc func, gpointer data,
                                LacTermTally *tally, LacProgress *progress,
                                GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Returns the spellings of the first @max translations of a term, accepted ones first, in an array
 * that the caller frees. The strings are the snapshot's. */
GPtrArray *lac_term_translations(const LacCorpus *corpus, guint32 key, guint max);

/* Returns a sentence that tells people about a finding. */
char *lac_term_describe(const LacCorpus *corpus, const LacSegment *segment,
                        const LacTermFinding *finding);

/* The term in its text, or the translation with the forbidden words if there are any. */
LacExcerpt lac_term_excerpt(const LacSegment *segment, const LacTermFinding *finding, LacSide side);

/* The share of the checked terms that have no finding. */
double lac_terms_percent(const LacTermTally *tally);

/* Returns a sentence that sums up a check. */
char *lac_terms_summarize(const LacTermTally *tally);
