/* Reads rows of the file. A row that makes no sense fails the database as damaged. Strings last
 * until the statement is stepped again. */
#pragma once

#include "base/pack.h"
#include "lexicon/database-private.h"
#include "lexicon/model.h"
#include "text/key.h"

/* Each selects the row whose id is bound to parameter 1, or with @all every row in order. */
LacStatement *lac_select_expressions(LacDatabase *database, gboolean all);
LacStatement *lac_select_pairs(LacDatabase *database, gboolean all);

/* Each steps, and returns the row's id, or LAC_NONE at the end. The expression has no key yet. The
 * pair's origin is "", and its number in the origin table, or 0, is in @origin. */
guint32 lac_read_expression(LacDatabase *database, LacStatement *statement, guint32 n_languages,
                            LacExpression *expression);
guint32 lac_read_pair(LacDatabase *database, LacStatement *statement, LacPair *pair,
                      gint64 *origin);

/* Turns a pair so that the lower language is its source. A missing expression has LAC_NONE. */
gboolean lac_orient_pair(LacDatabase *database, LacPair *pair, guint32 source_language,
                         guint32 target_language);

/* Adds two lists of strings to @pack: the properties' names, sorted, and their values. */
void lac_pack_properties(LacDatabase *database, LacPack *pack);

/* The key under which an expression is filed: never empty, whatever wrote the file. */
void lac_filing_key(LacFolding folding, const char *text, gsize length, GString *key);
