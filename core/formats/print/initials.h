/* The letters that head the parts of a dictionary in a language: Czech has CH, and Swedish Ö.
 *
 * They are ICU's index characters. Words of other scripts, and those written with Han characters,
 * stand under none. */
#pragma once

#include "text/collate.h"

typedef struct LacInitials LacInitials;

/* @collator is that of @tag, and must outlive the result. */
LacInitials *lac_initials_new(const char *tag, const LacCollator *collator);
void lac_initials_free(LacInitials *initials);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacInitials, lac_initials_free)

/* The letter that @word stands under, or NULL. The same letter is the same pointer. */
const char *lac_initials_find(const LacInitials *initials, const char *word);
