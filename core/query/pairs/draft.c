#include "query/pairs/draft.h"

#include "query/pairs/moves.h"

#include <glib/gi18n-lib.h>

#define NAME_CHARACTERS 40

LacDraft *lac_draft_new(const LacSnapshot *snapshot, LacDirection direction, guint32 row)
{
    g_autoptr(GString) score = g_string_new(NULL);
    LacDraft *draft = g_new(LacDraft, 1);
    LacPair pair;

    if (!lac_row_read(snapshot, direction, row, &pair)) {
        pair = LAC_PAIR(LAC_NONE, LAC_NONE);
        row = LAC_NONE;
    }
    *draft = (LacDraft){
        row,
        direction,
        g_strdup(lac_snapshot_text(snapshot, pair.source)),
        g_strdup(lac_snapshot_text(snapshot, pair.target)),
        pair.status,
        g_strdup(lac_row_cell(snapshot, &pair, (LacColumn){LAC_COLUMN_SCORE}, score)),
        g_strdup(pair.part_of_speech),
        g_strdup(pair.note),
        g_strdup(pair.origin),
        g_strdup(pair.fields),
    };
    return draft;
}

#define STRINGS_OF(draft)                                                              \
    {                                                                                  \
        &(draft)->source, &(draft)->target, &(draft)->score, &(draft)->part_of_speech, \
            &(draft)->note, &(draft)->origin, &(draft)->fields                         \
    }

LacDraft *lac_draft_copy(const LacDraft *draft)
{
    LacDraft *copy = g_memdup2(draft, sizeof *draft);
    char **strings[] = STRINGS_OF(copy);

    for (guint i = 0; i < G_N_ELEMENTS(strings); i++)
        *strings[i] = g_strdup(*strings[i]);
    return copy;
}

void lac_draft_free(LacDraft *draft)
{
    char **strings[] = STRINGS_OF(draft);

    for (guint i = 0; i < G_N_ELEMENTS(strings); i++)
        g_free(*strings[i]);
    g_free(draft);
}

gboolean lac_draft_equal(const LacDraft *a, const LacDraft *b)
{
    char *const *ours[] = STRINGS_OF(a);
    char *const *theirs[] = STRINGS_OF(b);

    for (guint i = 0; i < G_N_ELEMENTS(ours); i++) {
        if (!g_str_equal(*ours[i], *theirs[i]))
            return FALSE;
    }
    return a->status == b->status;
}

static char *shorten(const char *text)
{
    g_autofree char *head =
        g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), NAME_CHARACTERS));

    return g_strconcat(head, strlen(head) < strlen(text) ? "…" : "", NULL);
}

static void name_edit(LacEdit *edit, gboolean is_new, const char *source, const char *target)
{
    g_autofree char *one = shorten(source);
    g_autofree char *other = shorten(target);
    g_autofree char *row =
        g_strconcat(one, *one != '\0' && *other != '\0' ? " – " : "", other, NULL);
    g_autofree char *name = g_strdup_printf(is_new ? _("Add %s") : _("Edit %s"), row);

    lac_edit_set_name(edit, name);
}

/* Turns *@id into the expression that is spelled @text, which is LAC_NONE for no text. */
static gboolean write_side(LacMoves *moves, guint32 *id, guint32 language, const char *text,
                           GError **error)
{
    if (*text != '\0') {
        *id = lac_moves_respell(moves, *id, language, text, error);
        return *id != LAC_NONE;
    }
    if (*id != LAC_NONE)
        lac_edit_purge_expression(moves->edit, *id);
    *id = LAC_NONE;
    return TRUE;
}

gboolean lac_draft_write(LacDraft *draft, LacEdit *edit, GError **error)
{
    g_autoptr(GString) source = g_string_new(NULL);
    g_autoptr(GString) target = g_string_new(NULL);
    g_auto(LacMoves) moves = {edit};
    LacPair old, pair = {.status = draft->status,
                         .part_of_speech = draft->part_of_speech,
                         .note = draft->note,
                         .origin = draft->origin,
                         .fields = draft->fields};
    gboolean is_new = !lac_row_read(lac_edit_before(edit), draft->direction, draft->row, &old);
    guint32 id = !is_new && lac_row_is_pair(draft->row) ? draft->row : LAC_NONE;

    lac_spelling(draft->source, strlen(draft->source), source);
    lac_spelling(draft->target, strlen(draft->target), target);
    if (source->len == 0 && target->len == 0)
        return lac_fail(error, LAC_ERROR_INVALID, _("Type an expression on at least one side"));

    pair.source = is_new ? LAC_NONE : old.source;
    pair.target = is_new ? LAC_NONE : old.target;
    if (!lac_parse_score(draft->score, &pair.score, error) ||
        !write_side(&moves, &pair.source, draft->direction.from, source->str, error) ||
        !write_side(&moves, &pair.target, draft->direction.to, target->str, error))
        return FALSE;
    name_edit(edit, is_new, source->str, target->str);

    if (pair.source == LAC_NONE || pair.target == LAC_NONE) {
        if (id != LAC_NONE)
            lac_edit_remove_pair(edit, id);
        draft->row = MIN(pair.source, pair.target) | LAC_ROW_UNPAIRED;
        return lac_moves_finish(&moves, error);
    }
    if (!lac_moves_add(&moves, id, &pair, error) || !lac_moves_finish(&moves, error))
        return FALSE;
    draft->row = lac_edit_find_pair(edit, pair.source, pair.target);
    lac_edit_pair(edit, draft->row, &pair);
    if (moves.conflicts > 0)
        return lac_fail(
            error, LAC_ERROR_INVALID,
            _("The lexicon has this pair already, with the status “%s”. Change or remove that one first."),
            lac_status_label(pair.status));
    pair.status = draft->status;
    return lac_edit_set_pair(edit, draft->row, &pair, error);
}
