/* The core's messages about a file, as the window shows them. They start with the file's name and
 * end in advice such as “Choose with --separator.”; a dialog has a title and controls for those. */
#pragma once

#include <glib.h>

/* Returns @message without the sentences after its first that name an option. */
char *lac_without_options(const char *message);

/* The same, and without "@file:" in front. */
char *lac_without_advice(const char *message, const char *file);

/* Returns “Line 12: @message”. */
char *lac_line_message(guint64 line, const char *message);
