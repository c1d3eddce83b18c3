#include "lexicon/pair-by-text.h"

#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static guint32 find(const LacSnapshot *snapshot, guint32 language, const char *text)
{
    g_autoptr(GString) spelling = g_string_new(NULL);

    return lac_snapshot_find_expression(snapshot, language,
                                        lac_spelling(text, strlen(text), spelling));
}

guint32 lac_find_pair_by_text(const LacSnapshot *snapshot, LacDirection direction,
                              const char *source, const char *target)
{
    return lac_snapshot_find_pair(snapshot, find(snapshot, direction.from, source),
                                  find(snapshot, direction.to, target));
}

/* The language that @tag names. A new one takes the place of the unnamed language at @side. */
static guint32 provide_named(LacEdit *edit, const char *tag, guint32 side, GError **error)
{
    g_autoptr(GError) failure = NULL;
    guint32 language = lac_snapshot_find_language(lac_edit_before(edit), tag, &failure);

    if (language != LAC_NONE)
        return language;
    if (g_error_matches(failure, LAC_ERROR, LAC_ERROR_AMBIGUOUS)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return LAC_NONE;
    }
    if (side < lac_edit_n_languages(edit) && lac_language_is_unnamed(lac_edit_language(edit, side)))
        return lac_edit_rename_language(edit, side, tag, error) ? side : LAC_NONE;
    return lac_edit_add_language(edit, tag, error);
}

gboolean lac_edit_provide_direction(LacEdit *edit, const char *from, const char *to,
                                    LacDirection *direction, GError **error)
{
    const char *tags[] = {from, to};
    guint32 sides[] = {LAC_NONE, LAC_NONE};

    if (from == NULL && lac_edit_n_languages(edit) == 0 &&
        lac_edit_add_language(edit, LAC_UNNAMED_SOURCE, error) == LAC_NONE)
        return FALSE;
    for (guint i = 0; i < 2; i++) {
        sides[i] = tags[i] != NULL ? provide_named(edit, tags[i], i, error) : LAC_NONE;
        if (tags[i] != NULL && sides[i] == LAC_NONE)
            return FALSE;
    }
    for (guint i = 0; i < 2; i++) {
        if (sides[i] == LAC_NONE)
            sides[i] = sides[1 - i] == 0 ? 1 : 0;
        if (sides[i] == lac_edit_n_languages(edit))
            sides[i] = lac_edit_add_language(edit, LAC_UNNAMED_TARGET, NULL);
    }
    if (sides[0] == sides[1])
        return lac_fail(error, LAC_ERROR_LANGUAGE,
                        _("The source and the target are the same language, %s"),
                        lac_edit_language(edit, sides[0]));
    *direction = (LacDirection){sides[0], sides[1]};
    return TRUE;
}

static gboolean replace(const char **detail, const char *given)
{
    gboolean differs = given != NULL && strcmp(*detail, given) != 0;

    if (differs)
        *detail = given;
    return differs;
}

gboolean lac_edit_put_pair(LacEdit *edit, LacDirection direction, const LacPairText *text,
                           LacPutOutcome *outcome, GError **error)
{
    guint32 source = lac_edit_add_expression(edit, direction.from, text->source, error);
    guint32 target = source != LAC_NONE
                         ? lac_edit_add_expression(edit, direction.to, text->target, error)
                         : LAC_NONE;
    LacPair pair = LAC_PAIR(source, target);
    gboolean added = FALSE;
    guint32 id = target != LAC_NONE ? lac_edit_add_pair(edit, &pair, &added, error) : LAC_NONE;

    if (id == LAC_NONE)
        return FALSE;
    lac_edit_pair(edit, id, &pair);

    gboolean changed = pair.status != text->status;
    pair.status = text->status;
    changed |= replace(&pair.part_of_speech, text->part_of_speech);
    changed |= replace(&pair.note, text->note);
    if (outcome != NULL)
        *outcome = added ? LAC_PUT_ADDED : changed ? LAC_PUT_CHANGED : LAC_PUT_UNCHANGED;
    return lac_edit_set_pair(edit, id, &pair, error);
}
