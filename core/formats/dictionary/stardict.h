/* StarDict: NAME.ifo describes the dictionary, NAME.idx lists each headword with the place of its
 * article in NAME.dict, and NAME.syn, if there is one, has further headwords.
 *
 * Lacuna's own articles are plain text, with one translation a line. Below each are its details, as
 * indented lines of attributes. */
#pragma once

#include "formats/format.h"

#define LAC_STARDICT_MAGIC "StarDict's dict ifo file"
/* The description of a dictionary that Lacuna wrote. The two language tags follow it. */
#define LAC_STARDICT_DESCRIPTION "Exported from Lacuna: "
#define LAC_STARDICT_INDENT "    "
/* A headword is shorter than this. A longer one is cut in the index, and opens its article whole,
 * after the prefix. */
#define LAC_STARDICT_WORD_LIMIT 256
#define LAC_STARDICT_LONG_WORD_PREFIX LAC_STARDICT_INDENT "headword: "

/* Bad translations and the origin of every pair are nothing to show to a dictionary's reader. */
#define LAC_STARDICT_KEEPS                                                               \
    (LAC_KEEPS_CANDIDATE | LAC_KEEPS_SCORE | LAC_KEEPS_PART_OF_SPEECH | LAC_KEEPS_NOTE | \
     LAC_KEEPS_FIELDS)

gboolean lac_stardict_write(LacWriter *writer, GError **error);
