#include "index/fuzzy/near-private.h"

#include <string.h>

const LacNearEngine *const lac_near_engines[] = {
    &lac_near_hash,      &lac_near_parts,       &lac_near_trie, &lac_near_bwt,
    &lac_near_las_vegas, &lac_near_monte_carlo, NULL,
};

const LacNearEngine *lac_near_engine_named(const char *name)
{
    const LacNearEngine *const *engine = lac_near_engines;

    while (*engine != NULL && !g_str_equal((*engine)->name, name))
        engine++;
    return *engine;
}

const LacNearEngine *lac_near_engine_for(guint edits)
{
    return edits <= 1 ? &lac_near_hash : &lac_near_parts;
}

void lac_scratch_grow(LacScratch *scratch, gsize size)
{
    gsize wanted = MAX(size + 1, scratch->size * 2);
    gpointer data = g_malloc0(wanted);

    if (scratch->size > 0)
        memcpy(data, scratch->data, scratch->size);
    g_free(scratch->data);
    *scratch = (LacScratch){data, wanted};
}

LacNearSearch *lac_near_search_new(void)
{
    return g_new0(LacNearSearch, 1);
}

void lac_near_search_free(LacNearSearch *search)
{
    lac_ruler_clear(&search->ruler);
    lac_signed_clear(&search->signed_query);
    g_free(search->matches.data);
    g_free(search->steps.data);
    g_free(search->candidates.data);
    g_free(search->rows.data);
    g_free(search->seen.data);
    g_free(search);
}

LacNearMatches lac_near_find(LacNearSearch *search, const LacNearEngine *engine,
                             gconstpointer index, const LacStrings *keys, const LacNearQuery *query)
{
    g_return_val_if_fail(query->edits <= engine->max_edits, (LacNearMatches){0});

    search->query = *query;
    search->n_matches = 0;
    engine->find(index, keys, search);
    return (LacNearMatches){search->matches.data, search->n_matches};
}

LacNearMatches lac_near_top(LacNearSearch *search, const LacNearEngine *engine, gconstpointer index,
                            const LacStrings *keys, const LacNearQuery *query, guint count)
{
    g_return_val_if_fail(query->edits <= engine->max_edits, (LacNearMatches){0});
    g_return_val_if_fail(engine->top != NULL, (LacNearMatches){0});

    search->query = *query;
    search->n_matches = 0;
    engine->top(index, keys, search, count);
    return (LacNearMatches){search->matches.data, search->n_matches};
}
