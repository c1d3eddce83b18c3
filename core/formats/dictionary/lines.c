#include "formats/dictionary/lines.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SAMPLE_LINES 40

static gboolean is_entry(const char *line)
{
    /* "#1 fan :: …" is no comment, nor is a phrase table's "# ||| nr. ||| …". */
    gboolean is_comment = line[0] == '#' && !g_ascii_isalnum(line[1]) && !strstr(line, " ||| ");

    return line[strspn(line, " \t")] != '\0' && !is_comment;
}

LacFit lac_lines_fit(const LacInput *input, LacLineTest fits)
{
    const char *at = lac_input_head_text(input);
    guint entries = 0;
    guint fitting = 0;

    while (*at != '\0' && entries < SAMPLE_LINES) {
        gsize length = strcspn(at, "\r\n");
        g_autofree char *line = g_strndup(at, length);

        if (is_entry(line)) {
            entries++;
            fitting += fits(line);
        }
        at += length + strspn(at + length, "\r\n");
    }
    return 2 * fitting > entries ? LAC_FIT_LIKELY : LAC_FIT_NONE;
}

gboolean lac_lines_read(LacReader *reader, LacLineTest whole, LacLineFunc read, GError **error)
{
    LacInput *input = lac_reader_input(reader);
    GError *failure = NULL;
    gsize length;
    char *line;

    while (lac_input_line(input, &line, &length, &failure)) {
        guint64 number = lac_input_line_number(input);
        g_autofree char *last = lac_input_line_is_open(input) ? g_strdup(line) : NULL;

        if (!is_entry(line))
            continue;
        if (last != NULL && !whole(last))
            return lac_input_fail(input, number, error, LAC_ERROR_DAMAGED,
                                  _("The file is cut short: it ends in the middle of an entry."));
        if (!read(reader, line, number, error))
            return FALSE;
    }
    if (failure == NULL)
        return TRUE;
    g_propagate_error(error, failure);
    return FALSE;
}

char *lac_lines_cut(char **rest, const char *separator)
{
    char *text = *rest;

    if (text == NULL)
        return NULL;
    *rest = strstr(text, separator);
    if (*rest != NULL) {
        **rest = '\0';
        *rest += strlen(separator);
    }
    while (g_ascii_isspace(*text))
        text++;
    return g_strchomp(text);
}
