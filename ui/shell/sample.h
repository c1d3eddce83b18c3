/* The English–Portuguese lexicon behind “Try the Sample”. It is an ordinary file among the user's
 * data, so edits to it stay. */
#pragma once

#include "session/lac-session.h"

char *lac_sample_path(void);

/* Makes the lexicon at @path if it is missing. For a worker. */
LacLexicon *lac_sample_open(const char *path, LacProgress *progress, GError **error);

/* Opens the Coverage page on texts that the sample covers in part. */
void lac_sample_show_texts(LacSession *session);
