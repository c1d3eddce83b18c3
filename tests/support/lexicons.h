/* Small lexicons for tests. Every function asserts that it worked. */
#pragma once

#include "lexicon/edit.h"

/* The direction of the lexicons made here. */
#define SUPPORT_FORWARD ((LacDirection){0, 1})

/* Returns a temporary lexicon of two languages. @rows is as for support_add(). */
LacLexicon *support_lexicon(const char *from, const char *to, const char *rows);

/* Adds lines of SOURCE, SOURCE<TAB>TARGET or SOURCE<TAB>TARGET<TAB>STATUS, as one step. A pair
 * that exists takes the status. */
void support_add(LacLexicon *lexicon, const char *rows);

/* Removes the pair if there is one, as one step. */
void support_remove(LacLexicon *lexicon, const char *source, const char *target);

LacSnapshot *support_snapshot(LacLexicon *lexicon);

/* The snapshot of support_lexicon(). Its rows are all in the base; what support_add() adds to a
 * lexicon after its first snapshot is a recent edit. */
LacSnapshot *support_snapshot_of(const char *from, const char *to, const char *rows);

/* The parts of support_add(), for a step that does more. */
LacEdit *support_begin(LacLexicon *lexicon, const char *name);
void support_stage(LacEdit *edit, const char *rows);
void support_commit(LacEdit *edit);

/* Returns all that a snapshot answers, as text that does not depend on how it is layered. On the
 * way it asserts that its lists and searches agree with its rows. */
char *support_describe(LacSnapshot *snapshot);
