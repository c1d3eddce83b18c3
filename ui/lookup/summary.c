#include "lookup/summary.h"

#define LINE_CHARACTERS 120

char *lac_shorten(const char *text, glong most)
{
    if (g_utf8_strlen(text, -1) <= most)
        return g_strdup(text);
    return g_strdup_printf("%.*s…", (int)(g_utf8_offset_to_pointer(text, most) - text), text);
}

char *lac_summarize_translations(const LacMatch *match, const LacSnapshot *snapshot,
                                 LacDirection direction)
{
    g_autoptr(GString) line = g_string_new(NULL);
    LacIds pairs = lac_snapshot_pairs_of(snapshot, match->expression);

    while (g_utf8_strlen(line->str, -1) <= LINE_CHARACTERS) {
        const char *text = lac_match_next_translation(match, snapshot, direction, &pairs);

        if (text == NULL)
            break;
        g_string_append_printf(line, "%s%s", line->len > 0 ? "; " : "", text);
    }
    return lac_shorten(line->str, LINE_CHARACTERS);
}
