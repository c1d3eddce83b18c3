/* Apertium's dictionaries: what the reader and the writer agree on. */
#pragma once

#include "formats/format.h"

/* The field that keeps an entry's tags and direction, as lt-expand prints them:
 * "casa<n><f>:house<n>", with ":>:" or ":<:" in an entry that only works one way. */
#define LAC_DIX_FIELD "apertium"

/* The format has no place for languages, so Lacuna names its section "lacuna.SOURCE.TARGET". The
 * comments in such a section are lines of attributes. */
#define LAC_DIX_SECTION_PREFIX "lacuna."

gboolean lac_dix_write(LacWriter *writer, GError **error);
