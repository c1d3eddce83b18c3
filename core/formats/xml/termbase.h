/* The reader of every termbase: TBX 2, TBX 3, TBX-Min and MultiTerm. They differ in their names,
 * but each is a list of concepts that hold languages that hold terms, with details at each level.
 */
#pragma once

#include "formats/reader.h"

/* The start of the ids that Lacuna makes up, which are not worth keeping. */
#define LAC_TERMBASE_ID_PREFIX "lacuna-"

gboolean lac_termbase_read(LacReader *reader, GError **error);
