/* A rough pronunciation of a word in Latin letters, for people who spell by ear: "physician" and
 * "fizishun" become "fisixan" and "fizixun". Soundex is too coarse for ranking, and trusts the
 * first letter.
 *
 * Each sound is a small letter: x is that of "ship", c of "chip", j of "jam" and q of "thin". */
#pragma once

#include <glib.h>

/* Changes whenever some word gets another skeleton. */
#define LAC_SOUNDS_VERSION 1

#define LAC_MAX_SOUNDS 64

/* The spelling rules of a language. */
typedef struct LacSoundRules LacSoundRules;

/* English and German have their own. A lexicon without a named language is read as English. */
const LacSoundRules *lac_sound_rules_for_language(const char *tag);

/* Writes the sounds of @key with a NUL, and returns how many. That is 0 for a phrase, a very long
 * word, or one with other letters than Latin ones. */
guint lac_sounds(const LacSoundRules *rules, const char *key, char sounds[LAC_MAX_SOUNDS + 1]);

/* The consonants of @sounds, like ones merged, at four bits each with the last one lowest. 0 if
 * there are none or too many. */
guint64 lac_skeleton(const char *sounds);

/* Appends to @skeletons, an array of guint64, those that are one edit from @skeleton. Some are
 * listed twice. */
void lac_skeleton_add_variants(guint64 skeleton, GArray *skeletons);
