/* One change to many rows. The preview and the change itself are the same code, with and without
 * an edit. Rows that end up the same are merged (see moves.h). Time is linear in the rows. */
#pragma once

#include "lexicon/edit.h"
#include "query/pairs/row.h"
#include "text/regex.h"

typedef enum {
    LAC_BULK_REPLACE, /* @find by @text in @column */
    LAC_BULK_SET,     /* @column to @text, which is empty to clear it */
    LAC_BULK_SWAP,    /* the two sides */
    LAC_BULK_SPLIT,   /* a side at any of the characters of @find, outside brackets */
    LAC_BULK_MERGE,   /* a side's expressions, with all their pairs, into the one spelled @text */
    LAC_BULK_REMOVE,  /* pairs, whose expressions stay, and unpaired expressions */
} LacBulkAction;

/* What cells are split at unless the user says otherwise. */
#define LAC_BULK_SEPARATORS ";,|"

typedef struct {
    LacBulkAction action;
    LacColumn column;
    gboolean both_sides; /* in place of @column, for REPLACE and SPLIT */
    const char *find;
    const char *text;
    LacRegexFlags flags;
} LacBulk;

typedef struct {
    guint32 changed;   /* rows */
    guint32 skipped;   /* rows that were left alone, because a side would be blank or too long */
    guint32 merged;    /* pairs that became part of another; 0 without an edit */
    guint32 conflicts; /* pairs that would have, but for its status; likewise */

    /* For the first @max_shown changed rows, what they were and what they become: strings 2i and
     * 2i + 1. The caller sets @max_shown. */
    guint32 max_shown;
    LacPool shown;
} LacBulkReport;

#define LAC_BULK_REPORT(max) ((LacBulkReport){.max_shown = (max), .shown = LAC_POOL_INIT})

void lac_bulk_report_clear(LacBulkReport *report);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacBulkReport, lac_bulk_report_clear)

/* Returns the counts as sentences: what was done, or for a @preview what would be. */
char *lac_bulk_report_summary(const LacBulkReport *report, LacBulkAction action, gboolean preview);

/* Stages the change to those of @rows (guint32) that exist, and names the edit after it. */
gboolean lac_bulk_apply(const LacBulk *bulk, LacEdit *edit, LacDirection direction,
                        const GArray *rows, LacBulkReport *report, LacProgress *progress,
                        GError **error) G_GNUC_WARN_UNUSED_RESULT;

gboolean lac_bulk_preview(const LacBulk *bulk, LacSnapshot *snapshot, LacDirection direction,
                          const GArray *rows, LacBulkReport *report, LacProgress *progress,
                          GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Returns the spellings that @rows have on @side, the one with the most pairs first, for a merge to
 * choose from. There are at most @limit, and then NULL. */
char **lac_bulk_spellings(const LacSnapshot *snapshot, LacDirection direction, const GArray *rows,
                          LacColumn side, guint limit);
