/* The state that the parts of merging share: merge.c takes the entries, merge-languages.c settles
 * their languages, and merge-pairs.c adds one pair. */
#pragma once

#include "formats/merge.h"
#include "formats/plan.h"

/* Entries wait until there are this many, so that the cache misses of their terms overlap. */
#define BATCH_ENTRIES 16

/* A usable term of the entry at hand. */
typedef struct {
    const LacTerm *term;
    guint32 language;
    guint32 expression;
} Item;

typedef struct {
    LacEdit *edit;
    LacReader *reader;
    guint file;
    LacImportReport *report;
    char *origin;

    GPtrArray *have; /* the lexicon's tags before this file */
    LacPlan plan;
    guint version;    /* of the reader's languages, when the plan was made */
    gboolean planned; /* the plan lacks nothing */
    gboolean misread; /* entries went by under another plan */
    gboolean started;
    guint32 languages[LAC_MAX_LANGUAGES]; /* the lexicon's number for each of the file's */
    guint32 wanted[2];
    char *wanted_names[2]; /* for people, once a row has lacked that language */

    LacEntry batch[BATCH_ENTRIES];
    guint n_waiting;
    Item *items;
    guint capacity;
    LacDetails details; /* of the pair at hand */
    LacDetails merged;
} Merge;

/* Adds to the report's skipped rows, or to its conflicts. */
void lac_merge_note(Merge *merge, GArray *notes, guint64 line, const char *reason);

/* Plans for the languages that the reader has seen by now, and gives them to the lexicon. */
gboolean lac_merge_update_plan(Merge *merge, GError **error);

/* Sets item->expression. */
gboolean lac_merge_expression(Merge *merge, Item *item, GError **error);
gboolean lac_merge_pair(Merge *merge, const LacEntry *entry, Item *one, Item *other,
                        GError **error);
