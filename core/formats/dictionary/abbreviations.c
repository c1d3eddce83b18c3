#include "formats/dictionary/abbreviations.h"

#include <glib.h>
#include <string.h>

#define BEFORE_SOUND ",  /"
#define MAX_TERM_BYTES 200

static gboolean abbreviates(const char *term, const char *letters, const char *end)
{
    const char *term_end = letters;

    if (!g_ascii_isalpha(*letters) || g_ascii_tolower(*letters) != g_ascii_tolower(*term))
        return FALSE;
    for (; letters < end; letters++) {
        if (!g_ascii_isalpha(*letters))
            continue;
        while (term < term_end && g_ascii_tolower(*term) != g_ascii_tolower(*letters))
            term++;
        if (term++ >= term_end)
            return FALSE;
    }
    return TRUE;
}

/* Where the abbreviation starts that ends at @end, or NULL. */
static char *find_start(const char *from, char *end)
{
    char *term = end;

    while (term > from && end - term < MAX_TERM_BYTES && strchr(">],", term[-1]) == NULL)
        term--;
    if (term > from && term[-1] == '>')
        return term;

    /* A label that opens the line, or follows a comma, stands before its term. */
    const char *before = term;
    while (before > from && before[-1] == ']' && memrchr(from, '[', before - from) != NULL) {
        before = memrchr(from, '[', before - from);
        while (before > from && before[-1] == ' ')
            before--;
    }
    term += strspn(term, " ");
    if (before > from && before[-1] != ',')
        return term;

    char *space = term < end ? memrchr(term, ' ', end - term) : NULL;
    for (char *at = (space != NULL ? space : term) + 1; at < end; at++) {
        if (g_ascii_isupper(*at) && (g_ascii_islower(at[-1]) || strchr("!?", at[-1]) != NULL))
            return at;
    }
    for (char *at = term + 1; at < end; at++) {
        if (at[-1] != ' ' && abbreviates(term, at, end))
            return at;
    }
    return NULL;
}

void lac_abbreviations_bracket(char *line)
{
    char *from = line;

    for (char *end; (end = strstr(from, BEFORE_SOUND)) != NULL;) {
        char *sound_end = strchr(end + strlen(BEFORE_SOUND), '/');
        /* Further abbreviations of one term follow without a comma. */
        gboolean is_further = from > line && memchr(from, ',', end - from) == NULL;
        char *start = is_further ? from + strspn(from, " ") : find_start(from, end);

        if (sound_end == NULL)
            return;
        from = sound_end + 1;
        if (start == NULL)
            continue;
        memmove(start + 2, start, end - start);
        start[0] = ' ';
        start[1] = '(';
        end[2] = ')';
        memset(end + 3, ' ', from - end - 3);
    }
}
