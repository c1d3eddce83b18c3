/* Gettext's PO files. A candidate is a fuzzy message, and a bad translation is an obsolete one,
 * which no program uses. Lacuna's other details are extracted comments, as lines of attributes. */
#pragma once

#include "formats/format.h"

gboolean lac_po_write(LacWriter *writer, GError **error);
