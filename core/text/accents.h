/* The small letters of Latin, Greek and Cyrillic without their accents. In other scripts a mark
 * makes another letter, and stays. */
#pragma once

#include <glib.h>

/* The characters that may bear an accent lie in these two ranges, ends excluded. */
#define LAC_ACCENTS_FIRST 0xdf
#define LAC_ACCENTS_END 0x500
#define LAC_MORE_ACCENTS_FIRST 0x1e00
#define LAC_MORE_ACCENTS_END 0x2000

/* e for é, o for ø, α for ά; otherwise @letter itself. */
gunichar lac_bare_letter(gunichar letter);

/* The letter that follows the bare one where @letter is spelled with two, as e does in ae for ä;
 * otherwise 0. */
gunichar lac_second_letter(gunichar letter);
