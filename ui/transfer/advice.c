#include "transfer/advice.h"

#include <glib/gi18n-lib.h>

static gboolean names_option(const char *sentence)
{
    const char *dashes = strstr(sentence, " --");

    return dashes != NULL && g_ascii_islower(dashes[3]);
}

char *lac_without_options(const char *message)
{
    GString *text = g_string_new(NULL);

    for (const char *at = message; *at != '\0';) {
        const char *stop = strstr(at, ". ");
        g_autofree char *sentence = g_strndup(at, stop != NULL ? stop + 2 - at : (int)strlen(at));

        if (at == message || !names_option(sentence))
            g_string_append(text, sentence);
        at += strlen(sentence);
    }
    return g_strchomp(g_string_free(text, FALSE));
}

char *lac_without_advice(const char *message, const char *file)
{
    const char *rest = g_str_has_prefix(message, file) ? message + strlen(file) : "";
    gsize digits = *rest == ':' ? strspn(rest + 1, "0123456789") : 0;

    if (digits > 0 && g_str_has_prefix(rest + 1 + digits, ": "))
        message = rest + 1 + digits + 2;
    else if (g_str_has_prefix(rest, ": "))
        message = rest + 2;

    if (digits == 0)
        return lac_without_options(message);

    g_autofree char *cause = lac_without_options(message);
    return lac_line_message(g_ascii_strtoull(rest + 1, NULL, 10), cause);
}

char *lac_line_message(guint64 line, const char *message)
{
    return g_strdup_printf(_("Line %'lu: %s"), (gulong)line, message);
}
