/* The journal names each state of a file with a random number, and lists the rows that the
 * transaction before it touched. A snapshot of an earlier state is brought up to date by reading
 * just those rows. Copies that go separate ways never share a later state. */
#pragma once

#include "lexicon/schema-private.h"

/* More touched rows than this are cheaper to take into a new base. */
#define LAC_MAX_RECENT_ROWS 4096

/* A set of rows, each as its table << 30 | its id. Start with {0}. */
typedef struct {
    guint32 rows[LAC_MAX_RECENT_ROWS];
    guint count;
    gboolean everything; /* too many to list, or a language, on which keys depend */
    guint64 state;       /* the one that they lead to, or 0 if it is not chosen yet */
} LacTouched;

#define LAC_TOUCHED_TABLE(row) ((LacTable)((row) >> 30))
#define LAC_TOUCHED_ID(row) ((row) & ((1U << 30) - 1))

void lac_touched_add(LacTouched *touched, LacTable table, guint32 id);

/* Returns the present state. If a program that knows no journal wrote last, which SQLite's change
 * counter shows, *@foreign is set and the number names no state of the file. */
guint64 lac_journal_head(LacDatabase *database, gboolean *foreign);

/* A number for a state to come. */
guint64 lac_journal_new_state(void);

/* Adds a state. Call it once in each transaction that writes. */
void lac_journal_append(LacDatabase *database, const LacTouched *touched);

/* Goes back from the present state until @accept takes one, and gathers in the empty @touched what
 * has changed since. FALSE if the journal ends first, or too much has changed. */
gboolean lac_journal_trace(LacDatabase *database, gboolean (*accept)(guint64 state, gpointer data),
                           gpointer data, LacTouched *touched);
