#include "base/escape.h"

#include <string.h>

#define REPLACEMENT "\357\277\275"

static const char *markup_entity(guchar byte, gboolean in_attribute)
{
    switch (byte) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '\r':
        return "&#13;";
    case '"':
        return in_attribute ? "&quot;" : NULL;
    case '\'':
        return in_attribute ? "&#39;" : NULL;
    case '\n':
        return in_attribute ? "&#10;" : NULL;
    case '\t':
        return in_attribute ? "&#9;" : NULL;
    default:
        return byte < ' ' ? REPLACEMENT : NULL;
    }
}

/* U+FFFE and U+FFFF. */
static gboolean is_noncharacter(const char *at, const char *end)
{
    return end - at >= 3 && at[0] == '\357' && at[1] == '\277' && (guchar)at[2] >= 0xbe;
}

static void escape(GString *out, const char *text, gssize length, gboolean in_attribute)
{
    const char *end = text + (length < 0 ? strlen(text) : (gsize)length);

    for (const char *at = text; at < end; at++) {
        gboolean wide = is_noncharacter(at, end);
        const char *entity = wide ? REPLACEMENT : markup_entity(*at, in_attribute);

        if (entity == NULL)
            continue;
        g_string_append_len(out, text, at - text);
        g_string_append(out, entity);
        at += wide ? 2 : 0;
        text = at + 1;
    }
    g_string_append_len(out, text, end - text);
}

void lac_escape_markup(GString *out, const char *text, gssize length)
{
    escape(out, text, length, FALSE);
}

void lac_escape_attribute(GString *out, const char *text, gssize length)
{
    escape(out, text, length, TRUE);
}

static gboolean needs_guard(const char *text)
{
    while (*text == '\'')
        text++;
    return *text == '=' || *text == '+' || *text == '-' || *text == '@';
}

void lac_escape_cell(GString *out, const char *text, char separator)
{
    /* Spreadsheets in many locales cut a CSV file at semicolons. An unquoted # opens a comment. */
    const char *special = separator == '\t' ? "\t\n\r" : ",;\"\t\n\r";
    gboolean quoted = text[strcspn(text, special)] != '\0' || *text == '"' || *text == '#';

    if (quoted)
        g_string_append_c(out, '"');
    if (needs_guard(text))
        g_string_append_c(out, '\'');
    for (const char *quote; quoted && (quote = strchr(text, '"')) != NULL; text = quote + 1) {
        g_string_append_len(out, text, quote + 1 - text);
        g_string_append_c(out, '"');
    }
    g_string_append(out, text);
    if (quoted)
        g_string_append_c(out, '"');
}

const char *lac_unguard_cell(const char *cell)
{
    return *cell == '\'' && needs_guard(cell) ? cell + 1 : cell;
}
