#include "formats/plan.h"

#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    LacPlan *plan;
    const LacReader *reader;
    const GPtrArray *have;
    GPtrArray *named; /* the file's distinct tags */
    char *asked[2];   /* --from and --to */
    int found[2];     /* their positions in @named, or -1 */
} Planner;

static int choose(const GPtrArray *tags, const char *wanted, GError **error)
{
    return lac_language_choose((const char *const *)tags->pdata, tags->len, wanted, error);
}

static gboolean fits(const char *one, const char *other)
{
    return one != NULL && other != NULL && lac_language_choose(&one, 1, other, NULL) == 0;
}

static gboolean holds(const GPtrArray *tags, const char *tag)
{
    for (guint i = 0; i < tags->len; i++) {
        if (g_strcmp0(tags->pdata[i], tag) == 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean any_fits(const GPtrArray *tags, const char *tag)
{
    for (guint i = 0; i < tags->len; i++) {
        if (fits(tags->pdata[i], tag))
            return TRUE;
    }
    return FALSE;
}

/* Returns the lexicon's own tag for @tag, or @tag if it has none. @rivals are the other languages
 * being imported: en-US and en-GB must not both become en. */
static const char *settle(const Planner *planner, const char *tag, const GPtrArray *rivals,
                          GError **error)
{
    g_autoptr(GError) failure = NULL;

    if (holds(planner->have, tag) || lac_language_is_unnamed(tag))
        return tag;

    int position = choose(planner->have, tag, &failure);

    if (position < 0 && failure->code == LAC_ERROR_AMBIGUOUS) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    if (position < 0)
        return tag;

    const char *own = planner->have->pdata[position];

    for (guint i = 0; i < rivals->len; i++) {
        if (g_strcmp0(rivals->pdata[i], tag) != 0 && fits(rivals->pdata[i], own))
            return tag;
    }
    return own;
}

static void remark_fit(Planner *planner, const char *wanted, const char *found)
{
    if (!g_str_equal(wanted, found))
        g_ptr_array_add(
            planner->plan->remarks,
            g_strdup_printf(_("The file’s %s was taken for %s, as the only fit."), found, wanted));
}

static gboolean plan_named(Planner *planner, GError **error)
{
    const GPtrArray *tags = planner->reader->tags;
    gboolean both_asked = planner->asked[0] != NULL && planner->asked[1] != NULL;
    g_autoptr(GPtrArray) chosen = g_ptr_array_new();

    for (guint i = 0; i < planner->named->len; i++) {
        if (!both_asked || (int)i == planner->found[0] || (int)i == planner->found[1])
            g_ptr_array_add(chosen, planner->named->pdata[i]);
    }
    for (guint i = 0; i < tags->len; i++) {
        const char *in_file = tags->pdata[i], *tag = in_file;
        int role = -1;

        if (in_file == NULL || !holds(chosen, in_file))
            continue;
        for (int r = 0; r < 2; r++) {
            if (planner->found[r] >= 0 &&
                g_str_equal(planner->named->pdata[planner->found[r]], tag))
                role = r;
        }
        /* Of en and en-US, the narrower says more. */
        if (role >= 0 && strlen(planner->asked[role]) > strlen(tag))
            tag = planner->asked[role];
        if ((tag = settle(planner, tag, chosen, error)) == NULL)
            return FALSE;
        planner->plan->tags->pdata[i] = g_strdup(tag);
        remark_fit(planner, role >= 0 && g_str_equal(tag, in_file) ? planner->asked[role] : tag,
                   in_file);
        if (role >= 0)
            planner->plan->wanted[role] = planner->plan->tags->pdata[i];
    }
    return TRUE;
}

/* The tag for @side from the file's name, unless that contradicts what else is known. */
static char *tag_from_path(const Planner *planner, guint side)
{
    g_autofree char *source = NULL, *target = NULL;
    const char *other = planner->plan->tags->pdata[1 - side];

    if (!lac_languages_of_path(lac_input_path(planner->reader->input), &source, &target))
        return NULL;
    if (other != NULL && !fits(other, side == LAC_SIDE_SOURCE ? target : source))
        return NULL;

    guint named = 0, known = 0, doubtful = 0;

    for (guint i = 0; i < planner->have->len; i++)
        named += !lac_language_is_unnamed(planner->have->pdata[i]);
    for (const char *const *tag = (const char *[]){source, target, NULL}; *tag != NULL; tag++) {
        known += any_fits(planner->have, *tag);
        doubtful += !any_fits(planner->have, *tag) && lac_is_wordlike_code(*tag);
    }
    /* "my-en.tsv" is hardly Burmese, if the lexicon has none. */
    if (known < MIN(named, 2)) {
        g_ptr_array_add(
            planner->plan->remarks,
            g_strdup_printf(
                doubtful > 0
                    ? _("The name suggests %s and %s, but the lexicon’s languages were taken. Choose with --from and --to.")
                    : _("The languages %s and %s were taken from the name. Choose others with --from and --to."),
                source, target));
        if (doubtful > 0)
            return NULL;
    }
    return g_strdup(side == LAC_SIDE_SOURCE ? source : target);
}

static char *default_tag(const Planner *planner, guint side)
{
    static const char *const unnamed[] = {LAC_UNNAMED_SOURCE, LAC_UNNAMED_TARGET};
    const GPtrArray *have = planner->have;
    const char *other = planner->plan->tags->pdata[1 - side];
    char *tag = tag_from_path(planner, side);

    if (tag != NULL)
        return tag;

    /* The lexicon's language in the same place, or else its first that is still free. */
    if (side < have->len && other != NULL && !holds(have, other))
        return g_strdup(have->pdata[side]);
    for (guint i = 0; i < have->len && (other == NULL || side == 0 || holds(have, other)); i++) {
        if (g_strcmp0(have->pdata[i], other) != 0)
            return g_strdup(have->pdata[i]);
    }
    return g_strdup(unnamed[g_strcmp0(other, unnamed[side]) == 0 ? 1 - side : side]);
}

static gboolean name_side(Planner *planner, guint side, const char *tag, GError **error)
{
    tag = settle(planner, tag, planner->named, error);
    planner->plan->tags->pdata[side] = g_strdup(tag);
    return tag != NULL;
}

static gboolean side_is_free(const Planner *planner, guint side)
{
    return planner->reader->tags->pdata[side] == NULL && planner->plan->tags->pdata[side] == NULL;
}

/* Gives a language that was asked for, and that the file does not name, to an unnamed side. */
static gboolean plan_missing(Planner *planner, guint role, GError **error)
{
    g_autoptr(GError) failure = NULL;
    guint side = side_is_free(planner, role) ? role : 1 - role;

    choose(planner->named, planner->asked[role], &failure);
    if (failure->code == LAC_ERROR_AMBIGUOUS || !side_is_free(planner, side) ||
        (planner->named->len > 0 && !planner->reader->sides_used[side])) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    if (!name_side(planner, side, planner->asked[role], error))
        return FALSE;
    planner->plan->wanted[role] = planner->plan->tags->pdata[side];
    return TRUE;
}

static gboolean plan_all(Planner *planner, GError **error)
{
    const char *given[] = {planner->reader->options.from, planner->reader->options.to};

    for (guint role = 0; role < 2; role++) {
        planner->found[role] = -1;
        if (given[role] == NULL)
            continue;
        if ((planner->asked[role] = lac_language_normalize(given[role])) == NULL &&
            (planner->asked[role] = lac_language_guess(given[role])) == NULL)
            return lac_fail(error, LAC_ERROR_LANGUAGE,
                            _("“%s” is not a language. Use a tag such as en or pt-BR."),
                            given[role]);
        planner->found[role] = choose(planner->named, planner->asked[role], NULL);
    }
    if (!plan_named(planner, error))
        return FALSE;
    for (guint role = 0; role < 2; role++) {
        if (given[role] != NULL && planner->found[role] < 0 && !plan_missing(planner, role, error))
            return FALSE;
    }
    if (given[0] != NULL && given[1] != NULL) {
        if (planner->plan->wanted[0] == NULL || planner->plan->wanted[1] == NULL ||
            g_str_equal(planner->plan->wanted[0], planner->plan->wanted[1]))
            return lac_fail(error, LAC_ERROR_LANGUAGE,
                            _("--from and --to must name two different languages."));
        return TRUE;
    }
    for (guint side = 0; side < 2; side++) {
        g_autofree char *tag = side_is_free(planner, side) ? default_tag(planner, side) : NULL;

        if (tag != NULL && !name_side(planner, side, tag, error))
            return FALSE;
    }
    return TRUE;
}

gboolean lac_plan_make(LacPlan *plan, const LacReader *reader, const GPtrArray *have,
                       GError **error)
{
    g_autoptr(GPtrArray) named = g_ptr_array_new();
    Planner planner = {plan, reader, have, named};

    lac_plan_clear(plan);
    plan->tags = g_ptr_array_new_with_free_func(g_free);
    plan->remarks = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(plan->tags, reader->tags->len);
    for (guint i = 0; i < reader->tags->len; i++) {
        if (reader->tags->pdata[i] != NULL && !holds(named, reader->tags->pdata[i]))
            g_ptr_array_add(named, reader->tags->pdata[i]);
    }

    gboolean planned = plan_all(&planner, error);

    g_free(planner.asked[0]);
    g_free(planner.asked[1]);
    if (!planned)
        g_prefix_error(error, "%s: ", lac_input_name(reader->input));
    return planned;
}

void lac_plan_clear(LacPlan *plan)
{
    g_clear_pointer(&plan->tags, g_ptr_array_unref);
    g_clear_pointer(&plan->remarks, g_ptr_array_unref);
    *plan = (LacPlan){0};
}
