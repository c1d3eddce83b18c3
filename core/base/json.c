#include "base/json.h"

#include <math.h>
#include <string.h>

static void append_quoted(GString *out, const char *text, gsize length)
{
    g_autofree char *valid = NULL;

    if (!g_utf8_validate_len(text, length, NULL)) {
        text = valid = g_utf8_make_valid(text, (gssize)length);
        length = strlen(valid);
    }

    gsize plain = 0;
    g_string_append_c(out, '"');
    for (gsize i = 0; i < length; i++) {
        guchar c = text[i];
        if (c >= ' ' && c != '"' && c != '\\')
            continue;
        g_string_append_len(out, text + plain, (gssize)(i - plain));
        plain = i + 1;
        if (c == '\n')
            g_string_append(out, "\\n");
        else if (c == '\t')
            g_string_append(out, "\\t");
        else
            g_string_append_printf(out, c < ' ' ? "\\u%04x" : "\\%c", c);
    }
    g_string_append_len(out, text + plain, (gssize)(length - plain));
    g_string_append_c(out, '"');
}

static void begin_value(GString *out, const char *name)
{
    char last = out->len > 0 ? out->str[out->len - 1] : '\n';

    if (last != '{' && last != '[' && last != '\n')
        g_string_append_c(out, ',');
    if (name != NULL) {
        append_quoted(out, name, strlen(name));
        g_string_append_c(out, ':');
    }
}

static void literal(GString *out, const char *name, const char *text)
{
    begin_value(out, name);
    g_string_append(out, text);
}

void lac_json_begin_object(GString *out, const char *name)
{
    literal(out, name, "{");
}

void lac_json_end_object(GString *out)
{
    g_string_append_c(out, '}');
}

void lac_json_begin_array(GString *out, const char *name)
{
    literal(out, name, "[");
}

void lac_json_end_array(GString *out)
{
    g_string_append_c(out, ']');
}

void lac_json_string(GString *out, const char *name, const char *value)
{
    if (value == NULL)
        literal(out, name, "null");
    else
        lac_json_string_len(out, name, value, strlen(value));
}

void lac_json_string_len(GString *out, const char *name, const char *value, gsize length)
{
    begin_value(out, name);
    append_quoted(out, value, length);
}

void lac_json_int(GString *out, const char *name, gint64 value)
{
    char digits[24];
    char *first = digits + sizeof digits - 1;
    guint64 rest = value < 0 ? -(guint64)value : (guint64)value;

    *first = '\0';
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0)
        *--first = '-';
    literal(out, name, first);
}

void lac_json_bool(GString *out, const char *name, gboolean value)
{
    literal(out, name, value ? "true" : "false");
}

void lac_json_double(GString *out, const char *name, double value)
{
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];

    literal(out, name, isfinite(value) ? lac_format_double(buffer, value) : "null");
}

char *lac_format_double(char buffer[G_ASCII_DTOSTR_BUF_SIZE], double value)
{
    /* Fifteen digits print 0.1 as it was typed; seventeen are always exact. */
    g_ascii_formatd(buffer, G_ASCII_DTOSTR_BUF_SIZE, "%.15g", value);
    if (g_ascii_strtod(buffer, NULL) != value)
        g_ascii_dtostr(buffer, G_ASCII_DTOSTR_BUF_SIZE, value);
    return buffer;
}
