/* The rows of a lexicon in columns. It filters and sorts ids on a worker, and keeps the snapshot
 * that they came from, so what it shows is always of one state.
 *
 * It emits "listed" (a message if the query was refused, or else NULL) when it has new rows,
 * "selection-changed", and "activated" for Enter or a double click. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_PAIR_TABLE (lac_pair_table_get_type())
G_DECLARE_FINAL_TYPE(LacPairTable, lac_pair_table, LAC, PAIR_TABLE, AdwBin)

/* @row_menu opens on a right click. */
void lac_pair_table_set_up(LacPairTable *self, LacSession *session, GMenuModel *row_menu);

/* Lists the session's present state, as lac_list_rows() does. Selected rows stay selected. */
void lac_pair_table_list(LacPairTable *self, const char *query, guint kinds);

/* Lists again, and then scrolls to @row if it is there. */
void lac_pair_table_reveal(LacPairTable *self, guint32 row, gboolean select);

/* The rows (guint32) in the order shown. The array never changes: take a reference to keep it. */
GArray *lac_pair_table_get_rows(LacPairTable *self);

guint lac_pair_table_count_selected(LacPairTable *self);
/* Returns the selected rows, in the order shown. */
GArray *lac_pair_table_copy_selected(LacPairTable *self);
void lac_pair_table_unselect(LacPairTable *self);

/* Puts the keyboard on the first selected row, or else selects the first one. */
void lac_pair_table_enter(LacPairTable *self);

/* The names of the lexicon's fields. */
const char *const *lac_pair_table_get_fields(LacPairTable *self);

/* The submenus that choose the columns and the order, and their actions, whose prefix is "table".
 */
GMenuModel *lac_pair_table_get_menu(LacPairTable *self);
GActionGroup *lac_pair_table_get_actions(LacPairTable *self);
