/* The peer for near matches: the method of Wolf Garbe's SymSpell. A key is filed under every text
 * that deleting a few characters leaves of its first seven, and a query looks under its own.
 *
 * It is tuned as far as the method goes. Entries lie in one flat array, deletions are hashed
 * without being spelled out, an entry holds its key's length so that most are dismissed unread,
 * and candidates are measured once, by Lacuna's own bit-parallel distance. */
#pragma once

#include "index/fuzzy/near.h"

typedef struct SymmetricDelete SymmetricDelete;

/* For one or two @edits. @keys must outlive it. */
SymmetricDelete *symmetric_delete_new(const LacStrings *keys, guint edits);
void symmetric_delete_free(SymmetricDelete *index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SymmetricDelete, symmetric_delete_free)

/* In bytes, without the keys. */
gsize symmetric_delete_size(const SymmetricDelete *index);

/* Counts a swap as one edit. The matches are valid until the next call. */
LacNearMatches symmetric_delete_find(SymmetricDelete *index, const char *text, gsize length);
