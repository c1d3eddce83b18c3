/* Wildcards. The fixed end and start of a pattern are adjacent on a ring, so one backward search
 * finds the keys that have both. A fixed run in the middle is used instead where it is rarer.
 * Either gives candidates, which the whole pattern then filters (Manning, Raghavan and Schütze,
 * "Introduction to Information Retrieval", chapter 3). */
#include "index/succinct/permuterm.h"
#include "text/wildcard.h"

#include <string.h>

#define WILDCARDS "*?"

/* Walking from a row to its key takes about as long as reading this many keys. */
#define KEYS_PER_WALK 16

static guint32 size_of(LacRows rows)
{
    return rows.end - rows.first;
}

/* The rows of the rarest fixed run of @pattern, where the last run continues with the keys that
 * are @starting with the first. */
static LacRows rarest_rows(const LacPermuterm *index, const char *pattern, LacRows starting)
{
    LacRows rarest = starting;

    for (const char *run = pattern + strcspn(pattern, WILDCARDS); *run != '\0';) {
        run += strspn(run, WILDCARDS);

        gsize length = strcspn(run, WILDCARDS);
        LacRows after = run[length] == '\0' ? starting : lac_permuterm_all_rows(index);
        LacRows rows = lac_permuterm_prepend_text(index, after, run, length);
        if (size_of(rows) < size_of(rarest))
            rarest = rows;
        run += length;
    }
    return rarest;
}

static int ascending(gconstpointer a, gconstpointer b)
{
    guint32 left = *(const guint32 *)a;
    guint32 right = *(const guint32 *)b;

    return (left > right) - (left < right);
}

gboolean lac_permuterm_match(const LacPermuterm *index, const LacStrings *keys, const char *pattern,
                             GArray *found, LacProgress *progress, GError **error)
{
    g_autoptr(GString) extracted = g_string_new(NULL);
    g_autoptr(GString) simple = g_string_new(NULL);

    /* Each key would pay for a run of stars. */
    for (const char *at = pattern; *at != '\0'; at++) {
        if (at[0] != '*' || at[1] != '*')
            g_string_append_c(simple, *at);
    }

    LacRows starting = lac_permuterm_prepend_text(index, lac_permuterm_all_rows(index), simple->str,
                                                  strcspn(simple->str, WILDCARDS));
    starting = lac_permuterm_prepend(index, starting, LAC_PERMUTERM_BOUNDARY);
    LacRows rows = rarest_rows(index, simple->str, starting);
    const gboolean walk = size_of(rows) < size_of(starting) / (keys != NULL ? KEYS_PER_WALK : 1);
    if (!walk)
        rows = starting;

    g_array_set_size(found, 0);
    for (guint32 row = rows.first; row < rows.end; row++) {
        guint32 key = walk ? lac_permuterm_first_row_key(index, row, rows) : row;

        if ((row - rows.first) % 1024 == 0 && !lac_progress_check(progress, error))
            return FALSE;
        if (key < starting.first || key >= starting.end)
            continue;
        if (keys == NULL)
            lac_permuterm_extract(index, key, extracted);
        if (lac_wildcard_match(simple->str,
                               keys != NULL ? lac_strings_get(keys, key) : extracted->str))
            g_array_append_val(found, key);
    }
    if (walk)
        g_array_sort(found, ascending);
    return TRUE;
}
