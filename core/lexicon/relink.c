#include "lexicon/relink.h"

#include "lexicon/fields.h"

#include <glib/gi18n-lib.h>
#include <string.h>

gboolean lac_statuses_conflict(LacStatus one, LacStatus other)
{
    return one != other && !(lac_status_counts(one) && lac_status_counts(other));
}

static char *join(const char *kept, const char *added)
{
    if (strstr(kept, added) != NULL)
        return g_strdup(kept);
    return *kept == '\0' ? g_strdup(added) : g_strjoin("; ", kept, added, NULL);
}

gboolean lac_edit_absorb(LacEdit *edit, guint32 id, const LacPair *added, GError **error)
{
    LacPair kept = LAC_PAIR(LAC_NONE, LAC_NONE);

    lac_edit_pair(edit, id, &kept);

    g_autofree char *part_of_speech = join(kept.part_of_speech, added->part_of_speech);
    g_autofree char *note = join(kept.note, added->note);
    g_autoptr(GString) fields = g_string_new(kept.fields);
    LacField field;

    for (const char *next = added->fields; lac_fields_next(&next, &field);) {
        g_autofree char *name = g_strndup(field.name, field.name_length);
        g_autofree char *value = g_strndup(field.value, field.value_length);
        lac_fields_add(fields, name, value);
    }
    kept.status = MIN(kept.status, added->status);
    kept.score = fmax(kept.score, added->score);
    kept.part_of_speech = part_of_speech;
    kept.note = note;
    kept.origin = *kept.origin != '\0' ? kept.origin : added->origin;
    kept.fields = fields->str;
    return lac_edit_set_pair(edit, id, &kept, error);
}

static void leave(LacEdit *edit, guint32 left, const guint32 taken[2])
{
    LacExpression old;
    LacExpression heir;

    if (left == taken[0] || left == taken[1] || !lac_edit_expression(edit, left, &old))
        return;
    lac_edit_purge_expression(edit, left);
    for (guint i = 0; i < 2; i++) {
        if (lac_edit_expression(edit, taken[i], &heir) && heir.language == old.language &&
            heir.frequency < old.frequency)
            lac_edit_set_frequency(edit, taken[i], old.frequency);
    }
}

gboolean lac_edit_relink(LacEdit *edit, guint32 id, guint32 one, guint32 other,
                         LacRelinkOutcome *outcome, GError **error)
{
    guint32 twin_id = lac_edit_find_pair(edit, one, other);
    LacRelinkOutcome result = LAC_RELINK_MOVED;
    LacPair pair;
    LacPair twin;

    if (!lac_edit_pair(edit, id, &pair))
        return lac_fail(error, LAC_ERROR_INVALID, _("The pair is no longer in the lexicon"));
    if (twin_id != id && lac_edit_pair(edit, twin_id, &twin))
        result = lac_statuses_conflict(pair.status, twin.status) ? LAC_RELINK_CONFLICT
                                                                 : LAC_RELINK_MERGED;
    if (outcome != NULL)
        *outcome = result;
    if (result == LAC_RELINK_CONFLICT)
        return TRUE;

    LacPair moved = pair;
    moved.source = one;
    moved.target = other;
    if (result == LAC_RELINK_MERGED ? !lac_edit_absorb(edit, twin_id, &pair, error)
                                    : !lac_edit_set_pair(edit, id, &moved, error))
        return FALSE;
    if (result == LAC_RELINK_MERGED)
        lac_edit_remove_pair(edit, id);
    leave(edit, pair.source, (const guint32[]){one, other});
    leave(edit, pair.target, (const guint32[]){one, other});
    return TRUE;
}
