#include "text/soundex.h"

#include "text/accents.h"

gboolean lac_soundex(const char *key, char code[LAC_SOUNDEX_SIZE])
{
    static const char digits[] = "01230120022455012623010202"; /* of a to z */
    guint length = 0;
    char previous = '0';

    for (; *key != '\0' && length < LAC_SOUNDEX_SIZE - 1; key = g_utf8_next_char(key)) {
        gunichar letter = lac_bare_letter(g_utf8_get_char(key));

        if (letter < 'a' || letter > 'z') {
            if (length == 0 && g_unichar_isalpha(letter))
                return FALSE;
        } else if (length == 0) {
            code[length++] = g_ascii_toupper(letter);
        } else if (digits[letter - 'a'] != previous) {
            previous = digits[letter - 'a'];
            if (previous != '0')
                code[length++] = previous;
        }
    }
    if (length == 0)
        return FALSE;
    while (length < LAC_SOUNDEX_SIZE - 1)
        code[length++] = '0';
    code[length] = '\0';
    return TRUE;
}
