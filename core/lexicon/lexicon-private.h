#pragma once

#include "lexicon/lexicon.h"
#include "lexicon/store-private.h"

/* Takes @store. */
LacLexicon *lac_lexicon_new(LacStore *store);

/* Waits for its turn and begins a transaction, which lac_lexicon_end() must end whatever happens.
 */
LacStore *lac_lexicon_begin(LacLexicon *lexicon, LacStoreMode mode, LacProgress *progress);

/* As lac_store_end(). */
gboolean lac_lexicon_end(LacLexicon *lexicon, LacTouched *touched, GError **error);

/* Returns the state in which the transaction began, or NULL if the database has failed. */
LacSnapshot *lac_lexicon_current(LacLexicon *lexicon);
