/* What both programs need to start, installed or not. */
#pragma once

#include <glib.h>

/* Returns the path of @name in the build folder, or NULL unless the program runs from one. */
char *lac_program_build_path(const char *name);

/* Takes on the user's language and number formats. Call it first in main(). */
void lac_program_localize(void);

/* From now on messages are English and numbers plain. Call it before a second thread starts. */
void lac_program_unlocalize(void);
