#include "lexicon/lexicon-private.h"

#include "lexicon/base-source-private.h"
#include "lexicon/cache-private.h"
#include "lexicon/snapshot-private.h"

/* Well before a query would have to wait for a new base. */
#define FOLD_AFTER_ROWS (LAC_MAX_RECENT_ROWS / 4)

struct LacLexicon {
    GMutex lock;
    LacStore *store;
    LacSnapshot *current; /* the last that was made */
};

LacLexicon *lac_lexicon_new(LacStore *store)
{
    if (store == NULL)
        return NULL;

    LacLexicon *lexicon = g_atomic_rc_box_new0(LacLexicon);
    g_mutex_init(&lexicon->lock);
    lexicon->store = store;
    return lexicon;
}

gboolean lac_is_lexicon_file(const char *path)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    LacDatabase database = {.name = path};

    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return FALSE;
    lac_database_open(&database, absolute);

    gboolean is_ours = lac_schema_is_ours(&database);
    lac_database_close(&database);
    return lac_database_check(&database, NULL) && is_ours;
}

LacLexicon *lac_lexicon_open(const char *path, GError **error)
{
    return lac_lexicon_new(lac_store_open(path, error));
}

LacLexicon *lac_lexicon_create(const char *path, GError **error)
{
    return lac_lexicon_new(lac_store_create(path, error));
}

LacLexicon *lac_lexicon_new_temporary(void)
{
    g_autoptr(GError) error = NULL;
    LacStore *store = lac_store_create(NULL, &error);

    /* Only a lack of memory can fail it. */
    if (store == NULL)
        g_error("%s", error->message);
    return lac_lexicon_new(store);
}

LacLexicon *lac_lexicon_ref(LacLexicon *lexicon)
{
    return g_atomic_rc_box_acquire(lexicon);
}

static void clear(gpointer data)
{
    LacLexicon *lexicon = data;

    g_clear_pointer(&lexicon->current, lac_snapshot_unref);
    lac_store_free(lexicon->store);
    g_mutex_clear(&lexicon->lock);
}

void lac_lexicon_unref(LacLexicon *lexicon)
{
    g_atomic_rc_box_release_full(lexicon, clear);
}

const char *lac_lexicon_path(const LacLexicon *lexicon)
{
    return lexicon->store->path;
}

gboolean lac_lexicon_is_read_only(const LacLexicon *lexicon)
{
    return lexicon->store->read_only;
}

LacStore *lac_lexicon_begin(LacLexicon *lexicon, LacStoreMode mode, LacProgress *progress)
{
    g_mutex_lock(&lexicon->lock);
    lac_store_begin(lexicon->store, mode, progress);
    return lexicon->store;
}

gboolean lac_lexicon_end(LacLexicon *lexicon, LacTouched *touched, GError **error)
{
    gboolean done = lac_store_end(lexicon->store, touched, error);

    g_mutex_unlock(&lexicon->lock);
    return done;
}

/* Snapshots */

static gboolean uses_cache(const LacStore *store)
{
    return store->path != NULL && !store->unborn;
}

static gboolean is_state_of(guint64 state, gpointer snapshot)
{
    return state == lac_snapshot_state(snapshot);
}

/* Each of the three ways to the present state returns NULL where it does not lead there. */
static LacSnapshot *catch_up(LacStore *store, LacSnapshot *earlier)
{
    if (earlier->state == store->state)
        return lac_snapshot_ref(earlier);

    LacTouched touched = {0};
    if (store->foreign || !lac_journal_trace(&store->database, is_state_of, earlier, &touched) ||
        earlier->recent.n_rows + touched.count > LAC_MAX_RECENT_ROWS)
        return NULL;
    return lac_snapshot_advance(earlier, &store->database, &touched, store->state);
}

typedef struct {
    GArray *states;
    LacSnapshot *found;
} Search;

static gboolean load_base(guint64 state, gpointer data)
{
    Search *search = data;

    for (guint i = 0; i < search->states->len; i++) {
        if (g_array_index(search->states, guint64, i) == state) {
            g_autoptr(GBytes) block = lac_cache_load(state, LAC_BASE_NAME);
            search->found = block != NULL ? lac_snapshot_new(block, state, TRUE) : NULL;
        }
    }
    return search->found != NULL;
}

static LacSnapshot *restore(LacStore *store)
{
    g_autoptr(GArray) states = lac_cache_states();
    Search search = {states};
    LacTouched touched = {0};

    if (load_base(store->state, &search) || store->foreign ||
        !lac_journal_trace(&store->database, load_base, &search, &touched))
        return search.found;

    g_autoptr(LacSnapshot) base = search.found;
    return lac_snapshot_advance(base, &store->database, &touched, store->state);
}

static LacSnapshot *build(LacStore *store)
{
    g_autoptr(GBytes) block = lac_base_of_file(&store->database);

    if (block == NULL)
        return NULL;
    if (!uses_cache(store))
        return lac_snapshot_new(block, store->state, FALSE);

    g_autoptr(GBytes) kept = lac_cache_save(store->state, LAC_BASE_NAME, block);
    return lac_snapshot_new(kept, store->state, TRUE);
}

/* Takes @snapshot. A state never comes back, so the base that it replaces is of no more use. */
static void make_current(LacLexicon *lexicon, LacSnapshot *snapshot)
{
    g_autoptr(LacSnapshot) old = lexicon->current;

    lexicon->current = snapshot;
    if (old != NULL && uses_cache(lexicon->store) &&
        lac_snapshot_base(old)->state != lac_snapshot_base(snapshot)->state)
        lac_cache_forget(lac_snapshot_base(old)->state);
}

LacSnapshot *lac_lexicon_current(LacLexicon *lexicon)
{
    LacStore *store = lexicon->store;
    LacSnapshot *snapshot = NULL;

    if (lexicon->current != NULL && store->database.failure == NULL)
        snapshot = catch_up(store, lexicon->current);
    if (snapshot == NULL && store->database.failure == NULL && uses_cache(store))
        snapshot = restore(store);
    if (snapshot == NULL && store->database.failure == NULL)
        snapshot = build(store);
    if (snapshot != NULL)
        make_current(lexicon, lac_snapshot_ref(snapshot));
    return snapshot;
}

LacSnapshot *lac_lexicon_snapshot(LacLexicon *lexicon, LacProgress *progress, GError **error)
{
    lac_lexicon_begin(lexicon, LAC_STORE_READ, progress);

    g_autoptr(LacSnapshot) snapshot = lac_lexicon_current(lexicon);
    return lac_lexicon_end(lexicon, NULL, error) ? g_steal_pointer(&snapshot) : NULL;
}

gboolean lac_lexicon_fold_edits(LacLexicon *lexicon, LacProgress *progress, GError **error)
{
    LacStore *store = lac_lexicon_begin(lexicon, LAC_STORE_READ, progress);
    g_autoptr(LacSnapshot) old = lac_lexicon_current(lexicon);
    gboolean is_due = old != NULL && old->recent.n_rows >= FOLD_AFTER_ROWS;
    g_autoptr(LacSnapshot) fresh = is_due ? build(store) : NULL;

    if (!lac_lexicon_end(lexicon, NULL, error))
        return FALSE;
    if (fresh == NULL)
        return TRUE;
    if (!lac_snapshot_warm_like(fresh, old, progress, error))
        return FALSE;

    /* The next snapshot catches up with whatever was edited meanwhile. */
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lexicon->lock);
    if (lac_snapshot_base(lexicon->current) == lac_snapshot_base(old))
        make_current(lexicon, g_steal_pointer(&fresh));
    return TRUE;
}
