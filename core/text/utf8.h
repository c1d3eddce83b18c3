/* Reading valid UTF-8 in loops where a call for each character would dominate. */
#pragma once

#include <glib.h>
#include <string.h>

static inline gboolean lac_utf8_is_start(char byte)
{
    return ((guchar)byte & 0xc0) != 0x80;
}

/* Returns the character at *@text, and moves past it. */
static inline gunichar lac_utf8_take(const char **text)
{
    gunichar character = (guchar) * (*text)++;

    if (G_LIKELY(character < 0x80))
        return character;

    guint more = character < 0xe0 ? 1 : character < 0xf0 ? 2 : 3;
    character &= 0x3f >> more;
    while (more-- > 0)
        character = character << 6 | ((guchar) * (*text)++ & 0x3f);
    return character;
}

static inline gboolean lac_is_ascii(const char *text, gsize length)
{
    guint64 bits = 0, word;
    gsize i = 0;

    for (; i + sizeof word <= length; i += sizeof word) {
        memcpy(&word, text + i, sizeof word);
        bits |= word;
    }
    for (; i < length; i++)
        bits |= (guchar)text[i];
    return (bits & G_GUINT64_CONSTANT(0x8080808080808080)) == 0;
}

/* For text without NULs. Quick for ASCII, where GLib goes byte by byte. */
static inline gboolean lac_utf8_is_valid(const char *text, gsize length)
{
    return lac_is_ascii(text, length) || g_utf8_validate_len(text, length, NULL);
}
