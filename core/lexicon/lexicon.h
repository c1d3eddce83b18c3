/* A .lacuna file. Read it through snapshots (snapshot.h), and change it through edits (edit.h).
 *
 * Calls may come from any thread, and take turns. All of them can wait for the disk or for another
 * program, so none belongs on a main loop. A call that fails leaves the file as it was. */
#pragma once

#include "base/error.h"
#include "base/progress.h"
#include "lexicon/snapshot.h"

typedef struct LacLexicon LacLexicon;

/* Whether @path is a regular file that starts as a lexicon does, sound or not. */
gboolean lac_is_lexicon_file(const char *path);

/* Opens an existing lexicon, for writing if the file allows it. */
LacLexicon *lac_lexicon_open(const char *path, GError **error);

/* Makes an empty lexicon. Fails if @path exists. The file appears with the first edit that is
 * committed, whole or not at all, so a failed first import leaves nothing behind. */
LacLexicon *lac_lexicon_create(const char *path, GError **error);

/* Makes an empty lexicon that has no file and uses no cache. */
LacLexicon *lac_lexicon_new_temporary(void);

LacLexicon *lac_lexicon_ref(LacLexicon *lexicon);
void lac_lexicon_unref(LacLexicon *lexicon);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacLexicon, lac_lexicon_unref)

/* NULL for a temporary lexicon. These two never wait. */
const char *lac_lexicon_path(const LacLexicon *lexicon);
gboolean lac_lexicon_is_read_only(const LacLexicon *lexicon);

/* Returns the present state, with what other programs have written. If nothing has changed, that
 * is the same snapshot again, in microseconds. After a few edits it costs time in their number;
 * after a large one, or with nothing in the cache, time in the size of the lexicon. */
LacSnapshot *lac_lexicon_snapshot(LacLexicon *lexicon, LacProgress *progress,
                                  GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* If many recent edits have piled up, builds a new base with every index that the old one had
 * open, and later snapshots use it. Other calls go on while the indexes are built. */
gboolean lac_lexicon_fold_edits(LacLexicon *lexicon, LacProgress *progress, GError **error);
