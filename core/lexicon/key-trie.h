/* The base keys of a language as a double array, in the encoding that suits their script. What it
 * finds is a key's number. Like every index it knows nothing of the recent edits. */
#pragma once

#include "index/trie/double-array.h"
#include "lexicon/indexes.h"

/* Over LAC_ONE_LANGUAGE(); the open index is a LacDoubleArray. */
extern const LacIndexKind lac_key_trie_kind;

/* Returns the trie, which lives as long as @snapshot, or NULL on error. */
const LacDoubleArray *lac_key_trie(LacSnapshot *snapshot, guint32 language, LacProgress *progress,
                                   GError **error) G_GNUC_WARN_UNUSED_RESULT;
