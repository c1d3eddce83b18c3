/* Which language of one lexicon is which of the other. */
#include "query/compare/compare-private.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const char **here, **there; /* tags */
    guint n_here, n_there;
    guint32 *matches; /* for each language there */
    gboolean *taken;  /* for each language here */
} Matching;

static gboolean have_same_tag(const Matching *m, guint here, guint there)
{
    return g_strcmp0(m->here[here], m->there[there]) == 0;
}

/* Each must be the other's only choice: en is neither of en-GB and en-US. */
static gboolean have_related_tags(const Matching *m, guint here, guint there)
{
    return !lac_language_is_unnamed(m->here[here]) && !lac_language_is_unnamed(m->there[there]) &&
           lac_language_choose(&m->here[here], 1, m->there[there], NULL) == 0 &&
           lac_language_choose(m->here, m->n_here, m->there[there], NULL) == (int)here &&
           lac_language_choose(m->there, m->n_there, m->here[here], NULL) == (int)there;
}

static gboolean one_is_unnamed(const Matching *m, guint here, guint there)
{
    return lac_language_is_unnamed(m->here[here]) || lac_language_is_unnamed(m->there[there]);
}

static gboolean have_same_number(const Matching *m, guint here, guint there)
{
    return here == there;
}

static void match_rest(Matching *m, gboolean (*fit)(const Matching *m, guint here, guint there))
{
    for (guint there = 0; there < m->n_there; there++) {
        for (guint here = 0; here < m->n_here && m->matches[there] == LAC_NONE; here++) {
            if (!m->taken[here] && fit(m, here, there)) {
                m->matches[there] = here;
                m->taken[here] = TRUE;
            }
        }
    }
}

static const char **tags_of(const LacSnapshot *snapshot)
{
    const char **tags = g_new0(const char *, lac_snapshot_n_languages(snapshot) + 1);

    for (guint32 i = 0; i < lac_snapshot_n_languages(snapshot); i++)
        tags[i] = lac_snapshot_language(snapshot, i);
    return tags;
}

gboolean lac_comparison_match_languages(LacComparison *comparison, LacLanguageMatch match,
                                        GError **error)
{
    g_autofree const char **here = tags_of(comparison->here.snapshot);
    g_autofree const char **there = tags_of(comparison->there.snapshot);
    guint n_here = lac_snapshot_n_languages(comparison->here.snapshot);
    guint n_there = lac_snapshot_n_languages(comparison->there.snapshot);
    g_autofree gboolean *taken = g_new0(gboolean, n_here + 1);
    Matching m = {here, there, n_here, n_there, g_new(guint32, n_there + 1), taken};

    comparison->here.languages = g_new(guint32, n_here + 1);
    comparison->there.languages = m.matches;
    for (guint i = 0; i < n_here; i++) {
        comparison->here.languages[i] = i;
        g_ptr_array_add(comparison->tags, (gpointer)here[i]);
    }
    for (guint i = 0; i < n_there; i++)
        m.matches[i] = LAC_NONE;

    if (match == LAC_MATCH_NUMBERS) {
        match_rest(&m, have_same_number);
    } else {
        match_rest(&m, have_same_tag);
        match_rest(&m, have_related_tags);
        match_rest(&m, one_is_unnamed);
    }
    for (guint i = 0; i < n_there; i++) {
        if (m.matches[i] == LAC_NONE) {
            m.matches[i] = comparison->tags->len;
            g_ptr_array_add(comparison->tags, (gpointer)there[i]);
        }
    }

    LacDirection direction = comparison->direction;
    if (match == LAC_MATCH_NUMBERS || direction.from == LAC_NONE ||
        lac_snapshot_n_pairs(comparison->there.snapshot) == 0 ||
        (taken[direction.from] && taken[direction.to]))
        return TRUE;

    g_autofree char *list = g_strjoinv(", ", (char **)there);
    return lac_fail(error, LAC_ERROR_LANGUAGE,
                    _("The other lexicon has no pairs of %s and %s. Its languages are: %s"),
                    here[direction.from], here[direction.to], list);
}
