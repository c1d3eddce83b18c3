/* The results of a lookup: each with its differing letters marked, its translations, and why it
 * matched. One is always selected. It emits "selected" when that changes, and "activated" on Enter
 * or a double click. */
#pragma once

#include "query/lookup/match.h"

#include <adwaita.h>

#define LAC_TYPE_MATCH_LIST (lac_match_list_get_type())
G_DECLARE_FINAL_TYPE(LacMatchList, lac_match_list, LAC, MATCH_LIST, AdwBin)

/* Takes references to @snapshot and to @matches, an array of LacMatch, which answer the plain text
 * @query. Selects the expression @wanted if it is among them, or else the first. */
void lac_match_list_set(LacMatchList *self, LacSnapshot *snapshot, LacDirection direction,
                        const char *query, GArray *matches, guint32 wanted);

/* The selected expression, or LAC_NONE if there are no matches. */
guint32 lac_match_list_get_selected(LacMatchList *self);

/* Moves the selection by so many rows, and leaves the keyboard where it is. */
void lac_match_list_move(LacMatchList *self, int rows);
