/* What the window remembers between runs. The keys are in data/org.lacuna.Lacuna.gschema.xml. */
#pragma once

#include "session/lac-session.h"

/* Lives as long as the process. A program in the build folder uses the schema that is there. */
GSettings *lac_settings(void);

/* Returns the paths of the recent lexicons, the latest first, in an array that owns them. */
GPtrArray *lac_recent_list(void);

/* Makes the session's lexicon the latest, and notes its direction. */
void lac_recent_add(LacSession *session);
void lac_recent_remove(const char *path);

/* Sets the direction that was noted for the session's lexicon, if there is one. */
void lac_recent_restore(LacSession *session);

/* How a page was left, for as long as the session's lexicon is a recent one. A @value of more than
 * 100 kB is forgotten. The caller frees what is recalled, which is "" if nothing was noted. */
void lac_remember(LacSession *session, const char *name, const char *value);
char *lac_recall(LacSession *session, const char *name);
