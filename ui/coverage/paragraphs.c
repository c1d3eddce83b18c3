#include "coverage/paragraphs.h"

#include <string.h>

/* Where to break the paragraph at @start, which is too long. */
static const char *find_break(const char *start)
{
    const char *last = g_utf8_find_prev_char(start, start + LAC_LONGEST_PARAGRAPH);
    const char *space = NULL, *pause = NULL;

    for (const char *at = last; at > start + LAC_LONGEST_PARAGRAPH / 2; at = g_utf8_prev_char(at)) {
        gunichar before = g_utf8_get_char(g_utf8_prev_char(at));

        if (*at == ' ' && before == '.')
            return at;
        if (*at == ' ' && space == NULL)
            space = at;
        if (g_unichar_ispunct(before) && pause == NULL)
            pause = at;
    }
    return space != NULL ? space : pause != NULL ? pause : last;
}

GString *lac_break_paragraphs(const char *text, gsize length)
{
    const char *end = text + length, *copied = text;
    GString *broken = NULL;

    for (const char *start = text; end - start > LAC_LONGEST_PARAGRAPH;) {
        const char *line_end = memchr(start, '\n', LAC_LONGEST_PARAGRAPH + 1);

        if (line_end != NULL) {
            start = line_end + 1;
            continue;
        }

        const char *cut = find_break(start);
        if (broken == NULL)
            broken = g_string_sized_new(length + length / 512);
        g_string_append_len(broken, copied, cut - copied);
        g_string_append_c(broken, '\n');
        start = copied = cut + (*cut == ' ');
    }
    return broken != NULL ? g_string_append_len(broken, copied, end - copied) : NULL;
}
