/* Where a base takes its rows from: the file, or an edit that is being written to it. */
#pragma once

#include "base/pack.h"
#include "lexicon/database-private.h"
#include "lexicon/model.h"

typedef struct LacBaseSource LacBaseSource;

struct LacBaseSource {
    LacDatabase *database; /* takes failures and reports of progress */
    LacPool tags;
    guint32 expression_limit, pair_limit;

    /* Each returns the id of the next row, or LAC_NONE at the end. A pair's origin lasts as long
     * as the source, and other strings until the next call. */
    guint32 (*next_expression)(LacBaseSource *source, LacExpression *expression);
    guint32 (*next_pair)(LacBaseSource *source, LacPair *pair);

    /* As lac_pack_properties(). */
    void (*pack_properties)(LacBaseSource *source, LacPack *pack);
};

/* Returns the block that lac_base_open() takes, or NULL if the database has failed. */
GBytes *lac_base_build(LacBaseSource *source);

GBytes *lac_base_of_file(LacDatabase *database);
