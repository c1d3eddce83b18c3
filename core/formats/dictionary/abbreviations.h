/* FreeDict's German and English articles print an abbreviation right against its term, and then
 * how it sounds: "estimated time of departureETD,  /ˈɛtt/". */
#pragma once

/* Rewrites each in place as a remark: "estimated time of departure (ETD)". Where no label parts the
 * two, the abbreviation starts at a capital inside the last word, or else is the longest ending
 * whose letters the term has in the same order. One that cannot be found stays. */
void lac_abbreviations_bracket(char *line);
