/* The k-gram index of Manning, Raghavan and Schütze, "Dictionaries and tolerant retrieval": for
 * every three characters in a row, the keys that hold them. A boundary stands before and after each
 * key. It finds keys by a pattern, and keys that resemble a query however many edits away.
 *
 * It takes four bytes for each character of the keys. The paper scores resemblance from the lists
 * alone. Here trigrams, whose lists are short, only choose the keys, and bigrams then score them.
 */
#pragma once

#include "index/kgram/postings.h"

/* Changes whenever the block does. */
#define LAC_KGRAM_VERSION 1

/* Adds the index to @pack; lac_postings_open() reads it. */
gboolean lac_kgram_build(LacPack *pack, const LacStrings *keys, LacProgress *progress,
                         GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Whether @pattern (see text/wildcard.h) has a trigram, without which the index is of no use. */
gboolean lac_kgram_can_match(const char *pattern);

/* Replaces the contents of @found, an array of guint32, with the keys that match such a pattern, in
 * order: those that have its trigrams and pass the post-filter. */
void lac_kgram_match(const LacPostings *index, const LacStrings *keys, const char *pattern,
                     GArray *found);

/* A query, prepared to be compared with many keys. For one thread at a time. */
typedef struct LacResemblance LacResemblance;

LacResemblance *lac_resemblance_new(const char *query);
void lac_resemblance_free(LacResemblance *resemblance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacResemblance, lac_resemblance_free)

/* The Jaccard coefficient of the two sets of bigrams, without boundaries; but 0 if @key has less
 * than a third of the query's trigrams. */
double lac_resemblance_measure(LacResemblance *resemblance, const char *key);

/* Replaces the contents of @found with keys, among them all that would measure more than 0. */
void lac_resemblance_candidates(const LacResemblance *resemblance, const LacPostings *index,
                                const LacStrings *keys, GArray *found);
