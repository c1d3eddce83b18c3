#include "query/pairs/moves.h"

#include "lexicon/relink.h"

typedef struct {
    LacPair pair;
    guint32 id; /* set if it keeps its old place meanwhile, because it may have to stay there */
} Waiting;

guint32 lac_moves_respell(LacMoves *moves, guint32 old, guint32 language, const char *text,
                          GError **error)
{
    LacEdit *edit = moves->edit;
    guint32 id = lac_edit_add_expression(edit, language, text, error);
    LacExpression before, after;

    if (id == LAC_NONE || id == old)
        return id;
    lac_id_map_set(&moves->wanted, id, 0);
    if (!lac_snapshot_expression(lac_edit_before(edit), old, &before))
        return id;
    if (lac_edit_expression(edit, id, &after) && after.frequency < before.frequency)
        lac_edit_set_frequency(edit, id, before.frequency);
    if (moves->replaced == NULL)
        moves->replaced = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_array_append_val(moves->replaced, old);
    return id;
}

gboolean lac_moves_add(LacMoves *moves, guint32 id, const LacPair *pair, GError **error)
{
    guint32 twin_id = lac_edit_find_pair(moves->edit, pair->source, pair->target);
    Waiting waiting = {*pair, LAC_NONE};
    LacPair twin;

    if (id != LAC_NONE) {
        if (twin_id == id || !lac_edit_pair(moves->edit, twin_id, &twin))
            return lac_edit_set_pair(moves->edit, id, pair, error);
        if (lac_statuses_conflict(pair->status, twin.status))
            waiting.id = id;
        else
            lac_edit_remove_pair(moves->edit, id);
    }
    if (moves->waiting == NULL)
        moves->waiting = g_array_new(FALSE, FALSE, sizeof(Waiting));
    g_array_append_val(moves->waiting, waiting);
    return TRUE;
}

static gboolean settle(LacMoves *moves, Waiting *waiting, GError **error)
{
    LacRelinkOutcome outcome = LAC_RELINK_MOVED;
    LacPair *pair = &waiting->pair;
    guint32 twin_id = lac_edit_find_pair(moves->edit, pair->source, pair->target);
    LacPair twin;

    if (waiting->id != LAC_NONE) {
        if (!lac_edit_relink(moves->edit, waiting->id, pair->source, pair->target, &outcome, error))
            return FALSE;
        moves->merged += outcome == LAC_RELINK_MERGED;
        moves->conflicts += outcome == LAC_RELINK_CONFLICT;
        return TRUE;
    }
    if (!lac_edit_pair(moves->edit, twin_id, &twin))
        return lac_edit_add_pair(moves->edit, pair, NULL, error) != LAC_NONE;
    if (lac_statuses_conflict(pair->status, twin.status))
        pair->status = twin.status;
    moves->merged++;
    return lac_edit_absorb(moves->edit, twin_id, pair, error);
}

gboolean lac_moves_finish(LacMoves *moves, GError **error)
{
    g_autoptr(GArray) waiting = g_steal_pointer(&moves->waiting);

    for (guint i = 0; moves->replaced != NULL && i < moves->replaced->len; i++) {
        guint32 old = g_array_index(moves->replaced, guint32, i);

        if (lac_id_map_get(&moves->wanted, old) == LAC_NONE)
            lac_edit_purge_expression(moves->edit, old);
    }
    for (guint i = 0; waiting != NULL && i < waiting->len; i++) {
        if (!settle(moves, &g_array_index(waiting, Waiting, i), error))
            return FALSE;
    }
    return TRUE;
}

void lac_moves_clear(LacMoves *moves)
{
    g_clear_pointer(&moves->waiting, g_array_unref);
    g_clear_pointer(&moves->replaced, g_array_unref);
    lac_id_map_clear(&moves->wanted);
}
