/* How steps are kept. A step saves the old rows that it changes or removes. Its new rows need no
 * copy, since they are the ones from its first id on. Undoing moves the step's rows into the saved
 * tables, on the other side, and redoing moves them back. */
#pragma once

#include "lexicon/history.h"
#include "lexicon/journal-private.h"

#define LAC_SIDE_BEFORE 0
#define LAC_SIDE_AFTER 1

/* Drops the steps that are undone, and adds @step, whose id it sets. @first_ids has for each table
 * an id above all that are in use. */
void lac_history_add_step(LacDatabase *database, LacStep *step,
                          const guint32 first_ids[LAC_N_TABLES]);

/* Moves the rows with these @ids out of @table, to be restored when @step is undone. */
void lac_history_retire(LacDatabase *database, gint64 step, LacTable table, const GArray *ids);
