#include "query/coverage/engine.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

static const LacCoverEngine *const engines[] = {
    &lac_cover_engine_trie,
    &lac_cover_engine_suffix_tree,
    &lac_cover_engine_suffix_array,
    &lac_cover_engine_compact,
};

const LacCoverEngine *lac_cover_engine_find(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; i < G_N_ELEMENTS(engines); i++) {
        if (g_str_equal(name, engines[i]->name))
            return engines[i];
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", engines[i]->name);
    }
    lac_fail(error, LAC_ERROR_INVALID, _("There is no engine “%s”. Choose one of: %s."), name,
             names->str);
    return NULL;
}

void lac_spot_list_grow(LacSpotList *list)
{
    list->capacity = MAX(list->capacity * 2, 64);
    list->items = g_renew(LacSpot, list->items, list->capacity);
}
