/* Finds a Cyrillic о in a Latin word, and its like. */
#include "query/review/checks-private.h"

#include "text/utf8.h"

#include <string.h>

#define N_SCRIPTS 3
#define GREEK 2

static const GUnicodeScript scripts[N_SCRIPTS] = {
    G_UNICODE_SCRIPT_LATIN,
    G_UNICODE_SCRIPT_CYRILLIC,
    G_UNICODE_SCRIPT_GREEK,
};

/* Letters in the same place look the same. A full stop is none. */
static const char *const look_alikes[N_SCRIPTS] = {
    "ABCEHIJKMNOPSTXYZaceijopsxyv",
    "АВСЕНІЈКМ.ОРЅТХ..асеіјорѕху.",
    "ΑΒ.ΕΗΙ.ΚΜΝΟΡ.ΤΧΥΖ.....ο....ν",
};

static int script_of(gunichar c)
{
    GUnicodeScript script = g_unichar_get_script(c);

    for (int i = 0; i < N_SCRIPTS; i++) {
        if (script == scripts[i])
            return i;
    }
    return -1;
}

static gunichar look_alike(gunichar c, int from, int to)
{
    const char *place = g_utf8_strchr(look_alikes[from], -1, c);
    gunichar twin = '.';

    if (place != NULL)
        twin = g_utf8_get_char(g_utf8_offset_to_pointer(
            look_alikes[to], g_utf8_pointer_to_offset(look_alikes[from], place)));
    return twin != '.' ? twin : 0;
}

/* Letters that no other script has decide before the majority does. */
static int script_of_word(const char *text, const char *end)
{
    guint votes[N_SCRIPTS] = {0};
    int winner = 0;

    while (text < end) {
        gunichar c = lac_utf8_take(&text);
        int script = script_of(c);
        if (script >= 0)
            votes[script] += g_utf8_strchr(look_alikes[script], -1, c) != NULL ? 2 : 3;
    }
    for (int i = 1; i < N_SCRIPTS; i++)
        winner = votes[i] > votes[winner] ? i : winner;
    return winner;
}

gunichar lac_find_stranger(const char *text, GString *mended)
{
    g_auto(LacWords) words = {0};
    g_autoptr(GString) out = g_string_new(NULL);
    const char *next = text;
    gunichar stranger = 0;
    gboolean is_mendable = TRUE;

    lac_words_split(&words, LAC_FOLDING_DEFAULT, text, strlen(text));
    for (const LacWord *word = words.words; word < words.words + words.n_words; word++) {
        const char *end = text + word->byte_end;
        int own = script_of_word(text + word->byte_start, end);

        g_string_append_len(out, next, text + word->byte_start - next);
        for (next = text + word->byte_start; next < end;) {
            gunichar c = lac_utf8_take(&next);
            int script = (word->flags & LAC_WORD_NEUTRAL) == 0 ? script_of(c) : -1;
            gunichar twin = script >= 0 && script != own ? look_alike(c, script, own) : c;

            /* Science writes μm and kΩ on purpose. */
            if (twin != c && (twin != 0 || (script != GREEK && own != GREEK))) {
                stranger = stranger != 0 ? stranger : c;
                is_mendable &= twin != 0;
            }
            g_string_append_unichar(out, twin != 0 ? twin : c);
        }
    }
    if (mended != NULL)
        g_string_assign(mended, is_mendable ? g_string_append(out, next)->str : "");
    return stranger;
}

gboolean lac_test_mixed_script(LacInspector *inspector, LacFinding *finding)
{
    for (guint side = 0; side < 2; side++) {
        const char *text = inspector->sides[side].text;
        finding->expression = inspector->pair->expressions[side];
        /* The first bytes of Greek and Cyrillic letters. */
        if (strpbrk(text, "\xce\xcf\xd0\xd1\xd2") != NULL && lac_find_stranger(text, NULL) != 0)
            return TRUE;
    }
    return FALSE;
}
