/* One change to a lexicon, of any size: one transaction, and one step of its history.
 *
 * Changes gather in memory, and reach the file together on commit. Freeing an edit that was not
 * committed drops them. An edit keeps other writers out, and other calls on its lexicon wait for
 * it, so finish it on the thread that began it and make no such call in between. */
#pragma once

#include "lexicon/lexicon.h"

typedef struct LacEdit LacEdit;

/* @name is for people: “Add tree – árvore”. Waits a while for another writer, and then fails with
 * LAC_ERROR_BUSY. */
LacEdit *lac_edit_begin(LacLexicon *lexicon, const char *name, LacProgress *progress,
                        GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* An edit that only shows what would happen. It holds no lock, and cannot be committed. */
LacEdit *lac_edit_begin_trial(LacSnapshot *snapshot);

/* Returns the state that a trial leads to, which is in no file. Only lac_edit_free() may follow. */
LacSnapshot *lac_edit_finish_trial(LacEdit *edit, LacProgress *progress, GError **error);

/* When it returns TRUE the step is on disk. An edit that changed nothing makes no step. Only
 * lac_edit_free() may follow, but the lexicon is free again at once. */
gboolean lac_edit_commit(LacEdit *edit, LacProgress *progress,
                         GError **error) G_GNUC_WARN_UNUSED_RESULT;
void lac_edit_free(LacEdit *edit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacEdit, lac_edit_free)

void lac_edit_set_name(LacEdit *edit, const char *name);

/* The state before the edit, which lives as long as the edit. The functions below see the edit's
 * own changes too; the strings that they hand out last until its next change. */
LacSnapshot *lac_edit_before(const LacEdit *edit);

/* Languages. Tags are normalized, and compared exactly. */

guint32 lac_edit_n_languages(const LacEdit *edit);
const char *lac_edit_language(const LacEdit *edit, guint32 language);

/* Returns the number of the language, old or new, or LAC_NONE on error. */
guint32 lac_edit_add_language(LacEdit *edit, const char *tag, GError **error);
gboolean lac_edit_rename_language(LacEdit *edit, guint32 language, const char *tag, GError **error);

/* Expressions. Text goes through lac_spelling(). */

/* Whether @text can be an expression: UTF-8, not too long, and with something to see. */
gboolean lac_check_expression(const char *text, GError **error);

/* Returns the id of the expression, old or new, or LAC_NONE on error. */
guint32 lac_edit_add_expression(LacEdit *edit, guint32 language, const char *text, GError **error);
guint32 lac_edit_find_expression(LacEdit *edit, guint32 language, const char *text);

/* A hint that @text will be added after a few others, which spares that a cache miss. */
void lac_edit_expect_expression(const LacEdit *edit, guint32 language, const GString *text);

/* An expression that this edit made has no key yet: it is LAC_NONE. */
gboolean lac_edit_expression(const LacEdit *edit, guint32 id, LacExpression *expression);
void lac_edit_set_frequency(LacEdit *edit, guint32 id, guint64 frequency);

/* Forgets an expression, unless it has a pair when the edit is committed. */
void lac_edit_purge_expression(LacEdit *edit, guint32 id);

/* Pairs */

guint32 lac_edit_find_pair(const LacEdit *edit, guint32 one, guint32 other);
gboolean lac_edit_pair(const LacEdit *edit, guint32 id, LacPair *pair);

/* Returns the id of the pair of these two expressions, which are of different languages, in either
 * order. If they had one already, it stays as it is and *@added, if given, is FALSE. LAC_NONE on
 * error. */
guint32 lac_edit_add_pair(LacEdit *edit, const LacPair *pair, gboolean *added, GError **error);

/* Replaces all of a pair, and keeps its id. Fails if another pair links those expressions. */
gboolean lac_edit_set_pair(LacEdit *edit, guint32 id, const LacPair *pair, GError **error);

/* Its expressions stay known. */
void lac_edit_remove_pair(LacEdit *edit, guint32 id);

/* A @value of NULL unsets it. */
void lac_edit_set_property(LacEdit *edit, const char *name, const char *value);
