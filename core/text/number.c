#include "text/number.h"

#include <math.h>
#include <string.h>

gboolean lac_parse_number(const char *text, double *result)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE], *end;
    /* Digits may be full-width. */
    g_autofree char *plain =
        g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);

    text = plain != NULL ? plain : text;

    if (g_strlcpy(number, text, sizeof number) >= sizeof number ||
        text[strspn(text, "0123456789+-.,eE% ")] != '\0')
        return FALSE;

    double value = g_ascii_strtod(g_strdelimit(number, ",", '.'), &end);
    const char *rest = end + strspn(end, " ");

    if (end == number || !isfinite(value) || (*rest != '\0' && !g_str_equal(rest, "%")))
        return FALSE;
    *result = *rest == '%' ? value / 100 : value;
    return TRUE;
}

gboolean lac_parse_count(const char *text, guint64 *count)
{
    return g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT64, count, NULL);
}
