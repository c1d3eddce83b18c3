/* One edit of a query. Each text within one edit has exactly one that lac_near_edit_is_usual(), so
 * an engine that tries only those reports nothing twice. */
#pragma once

#include "index/fuzzy/signature.h"

typedef enum {
    LAC_NEAR_KEEP,
    LAC_NEAR_INSERT,
    LAC_NEAR_REPLACE,
    LAC_NEAR_DELETE,
    LAC_NEAR_SWAP,
} LacNearEditKind;

typedef struct {
    LacNearEditKind kind;
    guint position;
    gunichar character; /* to insert or to replace with */
} LacNearEdit;

/* Whether @edit changes the query, and is the last that gives its result: within a run of one
 * character, all insertions of it are alike, and so are all deletions. */
static inline gboolean lac_near_edit_is_usual(const LacSigned *query, LacNearEdit edit)
{
    const LacPlace *place = &query->places[edit.position];

    if (edit.kind == LAC_NEAR_INSERT || edit.kind == LAC_NEAR_REPLACE)
        return edit.character != place->character && edit.character != 0;
    return edit.kind == LAC_NEAR_KEEP || place[0].character != place[1].character;
}

/* The signature of the edited query. */
static inline guint64 lac_near_edit_signature(const LacSigned *query, LacNearEdit edit)
{
    switch (edit.kind) {
    case LAC_NEAR_INSERT:
        return lac_signed_inserting(query, edit.position, edit.character);
    case LAC_NEAR_REPLACE:
        return lac_signed_whole(query) + lac_signed_change(query, edit.position, edit.character);
    case LAC_NEAR_DELETE:
        return lac_signed_without(query, edit.position);
    case LAC_NEAR_SWAP:
        return lac_signed_whole(query) + lac_signed_swap(query, edit.position);
    default:
        return lac_signed_whole(query);
    }
}

static inline guint64 lac_near_edit_hash(const LacSigned *query, LacNearEdit edit)
{
    return lac_signature_hash(lac_near_edit_signature(query, edit));
}
