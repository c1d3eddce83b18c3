/* The steps of a lexicon, kept in its file. They form a line: a new edit drops the undone ones. */
#pragma once

#include "lexicon/lexicon.h"

typedef struct {
    gint64 id; /* ascending, from 1 */
    char *name;
    gint64 time; /* seconds since 1970, UTC */
    gboolean undone;
    guint32 added, changed, removed; /* pairs */
} LacStep;

void lac_step_free(LacStep *step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacStep, lac_step_free)

/* Returns the steps, oldest first, in an array that owns them. */
GPtrArray *lac_history_list(LacLexicon *lexicon, GError **error);

/* The steps that undo and redo would take, each NULL if there is none. The caller frees them. */
gboolean lac_history_peek(LacLexicon *lexicon, LacStep **undo, LacStep **redo, GError **error);

/* Each returns the step that it took, or NULL; LAC_ERROR_INVALID says that there was none. */
LacStep *lac_history_undo(LacLexicon *lexicon, LacProgress *progress, GError **error);
LacStep *lac_history_redo(LacLexicon *lexicon, LacProgress *progress, GError **error);

/* Undoes or redoes, in one transaction, until @step is the last one done. 0 undoes all. */
gboolean lac_history_go_to(LacLexicon *lexicon, gint64 step, LacProgress *progress, GError **error);

/* Returns the lexicon as lac_history_go_to() would leave it, and leaves the file alone. */
LacSnapshot *lac_history_snapshot_at(LacLexicon *lexicon, gint64 step, LacProgress *progress,
                                     GError **error);

/* Forgets how to undo all but the last @keep steps that are done, and shrinks the file. */
gboolean lac_history_prune(LacLexicon *lexicon, guint keep, LacProgress *progress, GError **error);
