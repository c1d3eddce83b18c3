#include "formats/merge-private.h"

#include "text/language.h"

#include <glib/gi18n-lib.h>

static gboolean is_planned(const Merge *merge, const char *tag)
{
    for (guint i = 0; i < merge->plan.tags->len; i++) {
        if (g_strcmp0(merge->plan.tags->pdata[i], tag) == 0 &&
            (i > LAC_SIDE_TARGET || merge->reader->sides_used[i]))
            return TRUE;
    }
    return FALSE;
}

/* Gives the name @tag to a language of the lexicon that has none, or else adds it. */
static guint32 join_language(Merge *merge, const char *tag, GError **error)
{
    guint32 unnamed = LAC_NONE;

    for (guint32 i = lac_edit_n_languages(merge->edit); i-- > 0;) {
        const char *own = lac_edit_language(merge->edit, i);

        if (g_str_equal(own, tag))
            return i;
        if (lac_language_is_unnamed(own) && !is_planned(merge, own))
            unnamed = i;
    }
    if (unnamed == LAC_NONE || lac_language_is_unnamed(tag))
        return lac_edit_add_language(merge->edit, tag, error);
    g_ptr_array_add(merge->plan.remarks,
                    g_strdup_printf(_("Language %u of the lexicon had no name, and is now %s."),
                                    unnamed + 1, tag));
    return lac_edit_rename_language(merge->edit, unnamed, tag, error) ? unnamed : LAC_NONE;
}

/* Whether the file has, or says that it has, terms of its language @number. */
static gboolean is_present(const LacReader *reader, guint number)
{
    return reader->tags->pdata[number] != NULL || reader->sides_used[number];
}

static gboolean join_languages(Merge *merge, GError **error)
{
    const LacPlan *plan = &merge->plan;

    for (guint role = 0; role < 2; role++) {
        const char *tag = plan->wanted[role];

        g_clear_pointer(&merge->wanted_names[role], g_free);
        if (tag != NULL && (merge->wanted[role] = join_language(merge, tag, error)) == LAC_NONE)
            return FALSE;
    }
    for (guint i = 0; i < plan->tags->len; i++) {
        const char *tag = plan->tags->pdata[i];
        /* The source side comes first even if its first term comes later. */
        gboolean present =
            is_present(merge->reader, i) ||
            (i == LAC_SIDE_SOURCE && merge->reader->sides_used[1] && merge->reader->tags->len == 2);

        if (tag == NULL || !present || merge->languages[i] != LAC_NONE)
            continue;
        if ((merge->languages[i] = join_language(merge, tag, error)) == LAC_NONE)
            return FALSE;
    }
    return TRUE;
}

gboolean lac_merge_update_plan(Merge *merge, GError **error)
{
    g_auto(LacPlan) old = merge->plan;

    merge->plan = (LacPlan){0};
    merge->version = merge->reader->version;
    merge->misread |= merge->started && !merge->planned;
    merge->planned = lac_plan_make(&merge->plan, merge->reader, merge->have, NULL);
    merge->started = TRUE;
    for (guint i = 0; old.tags != NULL && i < old.tags->len; i++) {
        gboolean settled = merge->languages[i] != LAC_NONE;

        merge->misread |= settled && g_strcmp0(old.tags->pdata[i], merge->plan.tags->pdata[i]) != 0;
    }
    if (old.remarks != NULL)
        g_ptr_array_extend_and_steal(merge->plan.remarks, g_steal_pointer(&old.remarks));
    return !merge->planned || merge->misread || join_languages(merge, error);
}
