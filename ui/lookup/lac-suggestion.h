/* The "Did you mean" line, which is out of sight while it has nothing to say. It emits "taken",
 * with the corrected text, when the user agrees. */
#pragma once

#include "session/lac-session.h"

#include <adwaita.h>

#define LAC_TYPE_SUGGESTION (lac_suggestion_get_type())
G_DECLARE_FINAL_TYPE(LacSuggestion, lac_suggestion, LAC, SUGGESTION, AdwBin)

/* Seeks a correction of @phrase, which may be NULL, unless its @matches show that it is fine or
 * that it is still being typed. */
void lac_suggestion_seek(LacSuggestion *self, LacSession *session, const char *phrase,
                         const GArray *matches);
void lac_suggestion_clear(LacSuggestion *self);

/* Later corrections also use the counts of a corpus in @language: a @block of biwords.h. */
void lac_suggestion_set_corpus(LacSuggestion *self, guint32 language, GBytes *block);
