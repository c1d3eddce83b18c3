/* The dictionaries that are several files of one name, any of which the user may pick. */
#pragma once

#include "formats/input.h"

/* Whether @input ends in @own ("dict"), packed or not, and has a file with @other beside it. */
gboolean lac_dictionary_is_part(const LacInput *input, const char *own, const char *other);
