#include "text/synonyms.h"

#include "text/neutral-private.h"

#include <string.h>

/* The bytes from @at that no mark can part, or 0. */
static gsize whole_length(const char *text, const char *at, const char *end)
{
    gsize length = 0;

    if (at == text || at[-1] == ' ')
        length = lac_address_length(at, end);
    else if (g_ascii_isdigit(at[-1]) && strchr(",.:/", *at) != NULL && at + 1 < end)
        length = g_ascii_isdigit(at[1]);
    return length > 0 ? length : lac_markup_length(at, end, FALSE);
}

const char *lac_synonym_end(const char *text, const char *end, const char *marks)
{
    guint depth = 0;

    for (const char *at = text; at < end;) {
        gunichar character = g_utf8_get_char(at);
        GUnicodeType type = g_unichar_type(character);
        gsize whole = whole_length(text, at, end);

        if (whole > 0) {
            at += whole;
            continue;
        }
        if (depth == 0 && g_utf8_strchr(marks, -1, character) != NULL)
            return at;
        if (type == G_UNICODE_OPEN_PUNCTUATION && g_unichar_get_mirror_char(character, NULL))
            depth++;
        else if (type == G_UNICODE_CLOSE_PUNCTUATION && depth > 0)
            depth--;
        at = g_utf8_next_char(at);
    }
    return end;
}
