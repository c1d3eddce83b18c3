/* One expression as a dictionary shows it: its translations with their notes and statuses, and the
 * longer entries that contain it. */
#pragma once

#include "session/lac-session.h"

#include <adwaita.h>

#define LAC_TYPE_ARTICLE (lac_article_get_type())
G_DECLARE_FINAL_TYPE(LacArticle, lac_article, LAC, ARTICLE, AdwBin)

/* Shows @expression as the session has it now. @session outlives the article. */
void lac_article_show(LacArticle *self, LacSession *session, guint32 expression);

/* Puts the keyboard on the first thing that can be done. */
void lac_article_enter(LacArticle *self);
