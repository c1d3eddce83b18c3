#include "lexicon/snapshot-private.h"

#include "lexicon/cache-private.h"

#include <glib/gi18n-lib.h>

#define WAIT_SLICE (20 * G_TIME_SPAN_MILLISECOND)

typedef struct {
    const LacIndexKind *kind;
    LacDirection languages;
    gboolean busy; /* some thread is loading or building it */
    GBytes *block;
    gpointer view;
} Index;

struct LacIndexSet {
    gboolean cached;
    GMutex lock;
    GCond settled;
    GPtrArray *indexes;
};

static void index_free(gpointer data)
{
    Index *index = data;

    if (index->view != NULL && index->kind->close != NULL)
        index->kind->close(index->view);
    g_bytes_unref(index->block);
    g_free(index);
}

LacIndexSet *lac_index_set_new(gboolean cached)
{
    LacIndexSet *set = g_new0(LacIndexSet, 1);

    set->cached = cached;
    g_mutex_init(&set->lock);
    g_cond_init(&set->settled);
    set->indexes = g_ptr_array_new_with_free_func(index_free);
    return set;
}

void lac_index_set_free(LacIndexSet *set)
{
    g_ptr_array_unref(set->indexes);
    g_cond_clear(&set->settled);
    g_mutex_clear(&set->lock);
    g_free(set);
}

LacSnapshot *lac_snapshot_base(LacSnapshot *snapshot)
{
    return snapshot->parent != NULL ? snapshot->parent : snapshot;
}

static Index *find_index(LacIndexSet *set, const LacIndexKind *kind, LacDirection languages)
{
    for (guint i = 0; i < set->indexes->len; i++) {
        Index *index = g_ptr_array_index(set->indexes, i);
        if (index->kind == kind && index->languages.from == languages.from &&
            index->languages.to == languages.to)
            return index;
    }

    Index *index = g_new(Index, 1);
    *index = (Index){kind, languages};
    g_ptr_array_add(set->indexes, index);
    return index;
}

/* Takes @block, and keeps it if it opens. */
static gpointer open_block(Index *index, GBytes *block)
{
    gpointer view = block != NULL ? index->kind->open(block) : NULL;

    if (view != NULL)
        index->block = block;
    else
        g_bytes_unref(block);
    return view;
}

/* Runs without the lock, on an index that this thread has marked busy. */
static gpointer provide(LacSnapshot *base, Index *index, gboolean build, LacProgress *progress,
                        GError **error)
{
    const LacIndexKind *kind = index->kind;
    gboolean cached = base->indexes->cached;
    g_autofree char *name = g_strdup_printf("%s-%u.%d.%d", kind->name, kind->version,
                                            (int)index->languages.from, (int)index->languages.to);
    gpointer view = cached ? open_block(index, lac_cache_load(base->state, name)) : NULL;

    if (view != NULL || !build)
        return view;
    lac_progress_begin(progress, _("Building an index"));

    g_autoptr(GBytes) block = kind->build(base, index->languages, progress, error);
    if (block == NULL)
        return NULL;
    view =
        open_block(index, cached ? lac_cache_save(base->state, name, block) : g_bytes_ref(block));
    if (view == NULL)
        g_error("the index %s does not open what it built", name);
    return view;
}

static gconstpointer get_index(LacSnapshot *snapshot, const LacIndexKind *kind,
                               LacDirection languages, gboolean build, LacProgress *progress,
                               GError **error)
{
    LacSnapshot *base = lac_snapshot_base(snapshot);
    LacIndexSet *set = base->indexes;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&set->lock);
    Index *index = find_index(set, kind, languages);

    while (index->busy) {
        if (!build || !lac_progress_check(progress, error))
            return NULL;
        g_cond_wait_until(&set->settled, &set->lock, g_get_monotonic_time() + WAIT_SLICE);
    }
    if (index->view == NULL) {
        index->busy = TRUE;
        g_mutex_unlock(&set->lock);
        gpointer view = provide(base, index, build, progress, error);
        g_mutex_lock(&set->lock);
        index->view = view;
        index->busy = FALSE;
        g_cond_broadcast(&set->settled);
    }
    return index->view;
}

gconstpointer lac_snapshot_index(LacSnapshot *snapshot, const LacIndexKind *kind,
                                 LacDirection languages, LacProgress *progress, GError **error)
{
    return get_index(snapshot, kind, languages, TRUE, progress, error);
}

gconstpointer lac_snapshot_ready_index(LacSnapshot *snapshot, const LacIndexKind *kind,
                                       LacDirection languages)
{
    return get_index(snapshot, kind, languages, FALSE, NULL, NULL);
}

gboolean lac_snapshot_warm_like(LacSnapshot *snapshot, LacSnapshot *model, LacProgress *progress,
                                GError **error)
{
    LacIndexSet *set = lac_snapshot_base(model)->indexes;
    g_autoptr(GPtrArray) open = g_ptr_array_new();

    g_mutex_lock(&set->lock);
    for (guint i = 0; i < set->indexes->len; i++) {
        Index *index = g_ptr_array_index(set->indexes, i);
        if (index->view != NULL)
            g_ptr_array_add(open, index);
    }
    g_mutex_unlock(&set->lock);

    for (guint i = 0; i < open->len; i++) {
        const Index *index = g_ptr_array_index(open, i);
        if (lac_snapshot_index(snapshot, index->kind, index->languages, progress, error) == NULL)
            return FALSE;
    }
    return TRUE;
}
