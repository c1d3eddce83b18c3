/* A text view that draws the states of its words beneath them.
 *
 * Only what is on screen is drawn, from the arrays of the run, so a long text costs no more than a
 * short one. Between an edit and the next run, the marks move along with the text around it. */
#pragma once

#include "query/coverage/coverage.h"

#include <gtk/gtk.h>

#define LAC_TYPE_MARKED_TEXT (lac_marked_text_get_type())
G_DECLARE_FINAL_TYPE(LacMarkedText, lac_marked_text, LAC, MARKED_TEXT, GtkTextView)

/* Shows a run on the buffer's present text, or for NULL nothing. It is read until the next call. */
void lac_marked_text_show(LacMarkedText *self, const LacCoverage *coverage, LacSide side);

/* Draws a frame around @place, besides the others, until lac_marked_text_dim(). */
void lac_marked_text_light(LacMarkedText *self, LacStretch place);
void lac_marked_text_dim(LacMarkedText *self);

/* Draws a stronger frame, until the text is edited or an empty @place is chosen. */
void lac_marked_text_choose(LacMarkedText *self, LacStretch place);

/* The word under the pointer's place and at the cursor, or LAC_NONE. */
guint32 lac_marked_text_word_at(LacMarkedText *self, double x, double y);
guint32 lac_marked_text_word_at_cursor(LacMarkedText *self);

/* In code points. */
guint32 lac_marked_text_get_cursor(LacMarkedText *self);
void lac_marked_text_move_cursor(LacMarkedText *self, guint32 position);

/* Scrolls until @position is in sight. */
void lac_marked_text_reveal(LacMarkedText *self, guint32 position);

/* The caller frees these. The second is NULL if nothing is selected. */
char *lac_marked_text_get_text(LacMarkedText *self);
char *lac_marked_text_get_selection(LacMarkedText *self);

/* Puts the UTF-8 @text in place of some code points, as one step to undo. An @end of -1 is the end.
 */
void lac_marked_text_replace(LacMarkedText *self, int start, int end, const char *text);
