/* A query (see syntax.h) as a test for pairs. Plain text matches anywhere in either side, whatever
 * its case, so the pairs narrow as one types.
 *
 * Each term marks the expressions that it matches, once, after which a pair is tested in constant
 * time. That takes a scan of the keys for each term, and never builds an index. */
#pragma once

#include "base/progress.h"
#include "lexicon/snapshot.h"

typedef struct LacFilter LacFilter;

/* An empty query lets every pair pass. Fails as lac_lookup_find() does, with a message that can be
 * shown beside the query. */
LacFilter *lac_filter_new(LacSnapshot *snapshot, LacDirection direction, const char *query,
                          LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;
void lac_filter_free(LacFilter *filter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacFilter, lac_filter_free)

/* Whether the pair of these two expressions passes, in either order. @other may be LAC_NONE. Any
 * number of threads may ask at once. */
gboolean lac_filter_passes(const LacFilter *filter, guint32 one, guint32 other);

/* Whether @expression itself matches a term that stands under no NOT. */
gboolean lac_filter_names(const LacFilter *filter, guint32 expression);

/* Whether the query names nothing in @language, so that its pairs pass for other reasons. */
gboolean lac_filter_is_silent_on(const LacFilter *filter, guint32 language);
