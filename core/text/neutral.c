#include "text/neutral-private.h"

#include "text/character-private.h"

#define MAX_NAME 64
#define MAX_TAG 512

static gboolean is_one_of(const char *text, const char *end, const char *set)
{
    return text < end && *text != '\0' && strchr(set, *text) != NULL;
}

static const char *skip(const char *text, const char *end, const char *set)
{
    const char *limit = text + MIN(end - text, MAX_NAME);

    while (is_one_of(text, limit, set))
        text++;
    return text;
}

/* Skips ASCII letters and digits, and what is in @also. */
static const char *skip_name(const char *text, const char *end, const char *also)
{
    const char *limit = text + MIN(end - text, MAX_NAME);

    while (text < limit && (g_ascii_isalnum(*text) || is_one_of(text, limit, also)))
        text++;
    return text;
}

/* The class of the character at @text, with its length in @length. */
static LacClass class_at(const char *text, const char *end, guint *length)
{
    gunichar c = ' ';

    *length = text < end ? lac_read_character(text, end, &c) : 0;
    return lac_character_class(c);
}

gsize lac_number_length(const char *text, const char *end)
{
    const char *whole = text;
    guint length = 0;

    for (const char *next = text; class_at(next, end, &length) == LAC_CLASS_DIGIT;) {
        next += length;
        LacClass following = class_at(next, end, &length);
        if (following != LAC_CLASS_LETTER && following != LAC_CLASS_DIGIT)
            whole = next;
        if (is_one_of(next, end, ".,:"))
            next++;
    }
    return whole - text;
}

static const char *printf_end(const char *text, const char *end, gboolean after_digit)
{
    const char *next = text + 1;

    if (is_one_of(next, end, "(")) {
        next = skip_name(next + 1, end, "_");
        if (!is_one_of(next++, end, ")"))
            return text;
    }

    const char *conversion = skip(skip(next, end, "0123456789$#+-'.*"), end, "hlLjzt");
    if (is_one_of(conversion, end, "diouxXeEfFgGcspm@")) {
        gboolean is_suffix = after_digit && conversion + 1 < end && g_ascii_isalpha(conversion[1]);
        return is_suffix ? text : conversion + 1;
    }
    /* Qt's %1, and strftime's %Y. */
    if (is_one_of(next, end, "123456789"))
        return skip(next, end, "0123456789");
    return !after_digit && skip_name(next, end, "") == next + 1 ? next + 1 : text;
}

static const char *braces_end(const char *text, const char *end)
{
    const char *open = text + (*text != '{');
    const char *name = skip(open, end, "{");
    gssize depth = name - open;
    const char *close = skip_name(depth == 2 ? skip(name, end, " ") : name, end, "_.:!,$#<>+-");

    if (depth == 2)
        close = skip(close, end, " ");
    return depth > 0 && skip(close, end, "}") - close >= depth ? close + depth : text;
}

static const char *tag_end(const char *text, const char *end)
{
    const char *name = text + 1 + is_one_of(text + 1, end, "/");

    if (name >= end || !g_ascii_isalnum(*name))
        return text;

    const char *rest = skip_name(name, end, ":_-");
    const char *close = skip(rest, end, " /");
    if (is_one_of(close, end, ">"))
        return close + 1;
    /* Only attributes may follow the name, so that "a <b and c> d" stays words. */
    if (close == rest || !is_one_of(skip_name(close, end, ":_-"), end, "="))
        return text;
    close = memchr(close, '>', MIN(end - close, MAX_TAG));
    return close != NULL ? close + 1 : text;
}

static const char *entity_end(const char *text, const char *end)
{
    const char *close = skip_name(text + 1, end, "#");

    return close - text > 2 && close - text < 10 && is_one_of(close, end, ";") ? close + 1 : text;
}

gsize lac_markup_length(const char *text, const char *end, gboolean after_digit)
{
    switch (*text) {
    case '%':
        if (!is_one_of(text + 1, end, "{"))
            return printf_end(text, end, after_digit) - text;
        return braces_end(text, end) - text;
    case '$':
    case '{':
        return braces_end(text, end) - text;
    case '<':
        return tag_end(text, end) - text;
    case '&':
        return entity_end(text, end) - text;
    default:
        return 0;
    }
}

static gboolean starts_with(const char *text, const char *end, const char *prefix)
{
    return (gsize)(end - text) > strlen(prefix) && memcmp(text, prefix, strlen(prefix)) == 0;
}

/* A URL runs to a space, without the punctuation of the sentence around it. */
static const char *url_end(const char *text, const char *end)
{
    const char *last = text;

    while (text < end && !is_one_of(text, end, "<>\"")) {
        guint length = 0;
        LacClass class = class_at(text, end, &length);

        if (class == LAC_CLASS_SPACE || (length > 1 && class < LAC_CLASS_LETTER))
            break;
        if (class >= LAC_CLASS_LETTER || *text == '/')
            last = text + length;
        text += length;
    }
    return last;
}

gsize lac_address_length(const char *text, const char *end)
{
    if (starts_with(skip_name(text, end, "+"), end, "://") || starts_with(text, end, "www.") ||
        starts_with(text, end, "mailto:"))
        return url_end(text, end) - text;

    const char *at = skip_name(text, end, "._+-");
    if (at == text || !is_one_of(at, end, "@"))
        return 0;

    const char *last = skip_name(at + 1, end, ".-");
    while (last[-1] == '.' || last[-1] == '-')
        last--;
    return memchr(at, '.', last - at) != NULL ? last - text : 0;
}
