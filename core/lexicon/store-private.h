/* The file behind a lexicon, and transactions on it.
 *
 * It uses SQLite's rollback journal, so a lexicon at rest is one file, and a commit that returned
 * survives a power cut. Queries read snapshots and never the file, so locks are brief. A file that
 * anything but Lacuna has written or replaced is opened again and checked for damage. */
#pragma once

#include "lexicon/journal-private.h"

#include <stdatomic.h>
#include <sys/stat.h>

typedef struct {
    LacDatabase database;
    char *path; /* NULL for a temporary store */
    char *name;
    atomic_bool read_only;

    gboolean unborn; /* the path is chosen, but the database is still in memory */
    char *draft;     /* the file that its first commit is written to */
    int draft_lock;

    struct stat checked; /* the file when it was last known to be sound */
    guint64 state;       /* within a transaction */
    gboolean foreign;    /* and no journal leads to it */
} LacStore;

LacStore *lac_store_open(const char *path, GError **error);

/* With a @path of NULL it is temporary. */
LacStore *lac_store_create(const char *path, GError **error);

/* A temporary copy, made within a transaction. */
LacStore *lac_store_copy(LacStore *store);
void lac_store_free(LacStore *store);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacStore, lac_store_free)

typedef enum {
    LAC_STORE_READ,
    LAC_STORE_WRITE,
} LacStoreMode;

/* A failure to begin sticks to the database like any other, and lac_store_end() reports it. */
void lac_store_begin(LacStore *store, LacStoreMode mode, LacProgress *progress);

/* Call it in a writing transaction before the first change. It gives an unborn store its file. */
void lac_store_prepare_to_write(LacStore *store);

/* Commits the changes as a new state. With a @touched of NULL, or after a failure, rolls back. */
gboolean lac_store_end(LacStore *store, LacTouched *touched, GError **error);
