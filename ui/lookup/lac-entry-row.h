/* A row of an article: a translation, or a longer entry. */
#pragma once

#include "query/lookup/match.h"

#include <gtk/gtk.h>

#define LAC_TYPE_ENTRY_ROW (lac_entry_row_get_type())
G_DECLARE_FINAL_TYPE(LacEntryRow, lac_entry_row, LAC, ENTRY_ROW, GtkListBoxRow)

/* Shows the side of @pair that is not @headword, with the pair's status and notes. */
void lac_entry_row_show_pair(LacEntryRow *self, LacSnapshot *snapshot, guint32 pair,
                             guint32 headword);
guint32 lac_entry_row_get_pair(LacEntryRow *self);

void lac_entry_row_show_match(LacEntryRow *self, LacSnapshot *snapshot, LacDirection direction,
                              const LacMatch *match);

/* Looks up the row's own expression, through the action "lookup.open". */
void lac_entry_row_follow(LacEntryRow *self);
