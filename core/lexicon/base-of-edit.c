#include "lexicon/base-source-private.h"
#include "lexicon/edit-private.h"

#include <string.h>

#define CHECK_EVERY 0xffff

typedef struct {
    LacBaseSource base;
    const LacEdit *edit;
    LacProgress *progress;
    guint32 next_expression, next_pair;
} Source;

static gboolean goes_on(const Source *source, guint32 id, guint32 limit)
{
    GError **failure = &source->base.database->failure;

    return id < limit && *failure == NULL &&
           ((id & CHECK_EVERY) != 0 || lac_progress_check(source->progress, failure));
}

static guint32 next_expression(LacBaseSource *base, LacExpression *expression)
{
    Source *source = (Source *)base;

    while (goes_on(source, source->next_expression, base->expression_limit)) {
        guint32 id = source->next_expression++;
        const LacExpressionChange *change = lac_edit_change_of(source->edit, id);
        if ((change == NULL || !change->purged) &&
            lac_edit_expression(source->edit, id, expression))
            return id;
    }
    return LAC_NONE;
}

static guint32 next_pair(LacBaseSource *base, LacPair *pair)
{
    Source *source = (Source *)base;

    while (goes_on(source, source->next_pair, base->pair_limit)) {
        if (lac_edit_pair(source->edit, source->next_pair++, pair))
            return source->next_pair - 1;
    }
    return LAC_NONE;
}

static void pack_properties(LacBaseSource *base, LacPack *pack)
{
    const LacEdit *edit = ((Source *)base)->edit;
    g_autoptr(GPtrArray) old = lac_snapshot_list_properties(edit->before, "");
    g_autofree gpointer *changed = g_hash_table_get_keys_as_array(edit->properties, NULL);
    g_auto(LacPool) all = LAC_POOL_INIT;
    g_auto(LacPool) sorted = LAC_POOL_INIT;
    g_auto(LacPool) values = LAC_POOL_INIT;

    for (guint i = 0; i < old->len; i++) {
        if (!g_hash_table_contains(edit->properties, old->pdata[i]))
            lac_pool_add(&all, old->pdata[i], strlen(old->pdata[i]));
    }
    for (gpointer *name = changed; *name != NULL; name++) {
        if (g_hash_table_lookup(edit->properties, *name) != NULL)
            lac_pool_add(&all, *name, strlen(*name));
    }
    lac_pool_add_sorted(&sorted, &all.strings, NULL);
    for (guint32 i = 0; i < sorted.strings.count; i++) {
        const char *name = lac_strings_get(&sorted.strings, i);
        const char *value = g_hash_table_lookup(edit->properties, name);
        value = value != NULL ? value : lac_snapshot_property(edit->before, name);
        lac_pool_add(&values, value, strlen(value));
    }
    lac_pack_add_strings(pack, &sorted.strings);
    lac_pack_add_strings(pack, &values.strings);
}

GBytes *lac_base_of_edit(const LacEdit *edit, LacProgress *progress, GError **error)
{
    /* It only takes failures: another thread may be writing the real one. */
    LacDatabase sink = {.name = edit->name};
    Source source = {{&sink, LAC_POOL_INIT,
                      lac_snapshot_expression_limit(edit->before) + edit->new_expressions->len,
                      lac_snapshot_pair_limit(edit->before) + edit->new_pairs->len, next_expression,
                      next_pair, pack_properties},
                     edit,
                     progress};

    for (guint32 i = 0; i < lac_edit_n_languages(edit); i++)
        lac_pool_add(&source.base.tags, lac_edit_language(edit, i),
                     strlen(lac_edit_language(edit, i)));

    GBytes *block = lac_base_build(&source.base);
    lac_pool_clear(&source.base.tags);
    return lac_database_check(&sink, error) ? block : NULL;
}
