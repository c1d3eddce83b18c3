/* The dictionaries that keep their articles in a file apart from their index. */
#pragma once

#include "formats/input.h"

/* Opens NAME.dict or NAME.dict.dz beside @index, as dictd and StarDict both name it. */
LacInput *lac_dictionary_open_articles(LacInput *index, GError **error);
