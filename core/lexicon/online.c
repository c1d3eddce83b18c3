/* Online indexes. Snapshots share one for as long as they have the same recent keys. */
#include "lexicon/snapshot-private.h"

typedef struct {
    gatomicrefcount users;
    const LacOnlineKind *kind;
    guint32 language;
    guint32 n_keys;
    gpointer index;
} Online;

static Online *online_new(const LacOnlineKind *kind, guint32 language, const Online *model)
{
    Online *online = g_new0(Online, 1);

    g_atomic_ref_count_init(&online->users);
    online->kind = kind;
    online->language = language;
    online->n_keys = model != NULL ? model->n_keys : 0;
    online->index = model != NULL ? kind->copy(model->index) : kind->create();
    return online;
}

static void online_unref(gpointer data)
{
    Online *online = data;

    if (g_atomic_ref_count_dec(&online->users)) {
        online->kind->free(online->index);
        g_free(online);
    }
}

void lac_snapshot_inherit_online(LacSnapshot *snapshot, LacSnapshot *earlier)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&earlier->online_lock);

    snapshot->online = g_ptr_array_new_with_free_func(online_unref);
    for (guint i = 0; earlier->online != NULL && i < earlier->online->len; i++) {
        Online *online = g_ptr_array_index(earlier->online, i);
        g_atomic_ref_count_inc(&online->users);
        g_ptr_array_add(snapshot->online, online);
    }
}

static gpointer *find_slot(GPtrArray *all, const LacOnlineKind *kind, guint32 language)
{
    for (guint i = 0; i < all->len; i++) {
        const Online *online = g_ptr_array_index(all, i);
        if (online->kind == kind && online->language == language)
            return &all->pdata[i];
    }
    g_ptr_array_add(all, online_new(kind, language, NULL));
    return &all->pdata[all->len - 1];
}

gconstpointer lac_snapshot_online_index(LacSnapshot *snapshot, const LacOnlineKind *kind,
                                        guint32 language)
{
    const LacStrings *keys = lac_snapshot_recent_keys(snapshot, language);

    if (keys->count == 0)
        return NULL;

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&snapshot->online_lock);
    gpointer *slot = find_slot(snapshot->online, kind, language);
    Online *online = *slot;

    if (online->n_keys < keys->count && !g_atomic_ref_count_compare(&online->users, 1)) {
        *slot = online_new(kind, language, online);
        online_unref(online);
        online = *slot;
    }
    for (; online->n_keys < keys->count; online->n_keys++)
        kind->add(online->index, lac_strings_get(keys, online->n_keys),
                  lac_strings_length(keys, online->n_keys));
    return online->index;
}
