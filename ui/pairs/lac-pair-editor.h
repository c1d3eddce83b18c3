/* The form for one row, which shows as it is typed what the lexicon covers of it.
 *
 * It emits "changed" for every key, "activated" for Enter, "status-chosen", and "written" (the row)
 * once lac_pair_editor_write() has put the row on disk. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_PAIR_EDITOR (lac_pair_editor_get_type())
G_DECLARE_FINAL_TYPE(LacPairEditor, lac_pair_editor, LAC, PAIR_EDITOR, GtkBox)

void lac_pair_editor_set_session(LacPairEditor *self, LacSession *session);

/* Shows @row as the session has it now, or for LAC_NONE a blank one. If it shows that row already,
 * what has been typed stays; otherwise that is written first. */
void lac_pair_editor_show(LacPairEditor *self, guint32 row);

/* Starts a new row with these sides, either of which may be NULL. */
void lac_pair_editor_start(LacPairEditor *self, const char *source, const char *target);

/* The row that is shown, or LAC_NONE. */
guint32 lac_pair_editor_get_row(LacPairEditor *self);

/* Drops what has been typed. */
void lac_pair_editor_revert(LacPairEditor *self);

/* Whether there is something to write. */
gboolean lac_pair_editor_is_changed(LacPairEditor *self);

/* Writes that, as one step. A failure is shown in the form. */
void lac_pair_editor_write(LacPairEditor *self, gboolean quiet);

/* The same as the window closes. A failure keeps it open, unless the form shows one already. */
void lac_pair_editor_hand_in(LacPairEditor *self);

/* Puts the cursor in the side that is to be typed next. */
void lac_pair_editor_focus(LacPairEditor *self);
