#include "text/wildcard.h"

gboolean lac_wildcard_match(const char *pattern, const char *text)
{
    const char *after_star = NULL;
    const char *star_end = NULL; /* of the text that the latest star stands for */

    while (*text != '\0') {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = text;
        } else if (*pattern == '?') {
            pattern++;
            text = g_utf8_next_char(text);
        } else if (*pattern == *text) {
            pattern++;
            text++;
        } else if (after_star != NULL) {
            pattern = after_star;
            text = star_end = g_utf8_next_char(star_end);
        } else {
            return FALSE;
        }
    }
    while (*pattern == '*')
        pattern++;
    return *pattern == '\0';
}
