#include "query/corpus/excerpt.h"

#include "base/escape.h"
#include "base/json.h"

#define CONTEXT 50
/* A cut moves inwards by at most this many bytes to fall between words. */
#define SLACK 16

static void append_flat(GString *out, const char *start, const char *end)
{
    for (; start < end; start++)
        g_string_append_c(out, g_ascii_iscntrl(*start) ? ' ' : *start);
}

LacExcerpt lac_excerpt_cut(const char *text, guint32 start, guint32 end)
{
    GString *out = g_string_new(NULL);
    const char *left = text + start;
    const char *right = text + end;
    LacExcerpt excerpt;

    for (guint i = 0; i < CONTEXT && left > text; i++)
        left = g_utf8_prev_char(left);
    for (guint i = 0; i < (start < end ? CONTEXT : 6 * CONTEXT) && *right != '\0'; i++)
        right = g_utf8_next_char(right);

    if (left > text) {
        guint step = 0;

        while (step < SLACK && left[step] != ' ')
            step++;
        left += step < SLACK ? step + 1 : 0;
        g_string_append(out, "…");
    }
    append_flat(out, left, text + start);
    excerpt.start = out->len;
    append_flat(out, text + start, text + end);
    excerpt.end = out->len;

    guint back = 0;
    while (*right != '\0' && back < SLACK && *(right - back) != ' ')
        back++;
    append_flat(out, text + end, back < SLACK ? right - back : right);
    if (*right != '\0')
        g_string_append(out, "…");
    excerpt.text = g_string_free(out, FALSE);
    return excerpt;
}

void lac_excerpt_to_json(GString *out, const LacExcerpt *excerpt)
{
    lac_json_string_len(out, "before", excerpt->text, excerpt->start);
    lac_json_string_len(out, "text", excerpt->text + excerpt->start, excerpt->end - excerpt->start);
    lac_json_string(out, "after", excerpt->text + excerpt->end);
}

void lac_excerpt_to_markup(GString *out, const LacExcerpt *excerpt, const char *open,
                           const char *close)
{
    lac_escape_markup(out, excerpt->text, excerpt->start);
    if (excerpt->start < excerpt->end) {
        g_string_append(out, open);
        lac_escape_markup(out, excerpt->text + excerpt->start, excerpt->end - excerpt->start);
        g_string_append(out, close);
    }
    lac_escape_markup(out, excerpt->text + excerpt->end, -1);
}
