#include "text/key.h"

#include "text/character-private.h"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/ustring.h>

LacFolding lac_folding_for_language(const char *tag)
{
    static const char *const turkic[] = {"tr", "az", "crh", "gag"};
    gsize length = strcspn(tag, "-");

    for (gsize i = 0; i < G_N_ELEMENTS(turkic); i++) {
        if (strlen(turkic[i]) == length && g_ascii_strncasecmp(tag, turkic[i], length) == 0)
            return LAC_FOLDING_TURKIC;
    }
    return LAC_FOLDING_DEFAULT;
}

const char *lac_key(LacFolding folding, const char *text, gsize length, GString *key)
{
    const char *end = text + length;
    gboolean lowercase = FALSE;

    g_string_set_size(key, length * LAC_KEY_GROWTH + 8);
    char *out = key->str;
    while (text < end) {
        gsize letters = lac_fold_ascii(folding, text, end, out, &lowercase);
        text += letters;
        out += letters;
        if (text == end)
            break;

        LacCluster cluster = lac_read_cluster(folding, text, end, out);
        text += cluster.bytes;
        out += cluster.key_bytes;
        if (cluster.class == LAC_CLASS_SPACE && out > key->str && out[-1] != ' ')
            *out++ = ' ';
    }
    if (out > key->str && out[-1] == ' ')
        out--;
    return g_string_truncate(key, out - key->str)->str;
}

/* A quick test, which may say no to text that is NFC. */
static gboolean is_surely_nfc(const char *text, const char *end)
{
    while (text < end) {
        gunichar c = 0;
        /* Nothing before U+0300 changes. */
        if ((guchar)*text < 0xcc) {
            text++;
            continue;
        }
        text += lac_read_character(text, end, &c);
        if (!lac_character_is_stable(c))
            return FALSE;
    }
    return TRUE;
}

static void normalize(GString *text)
{
    UErrorCode status = U_ZERO_ERROR;
    const UNormalizer2 *nfc = unorm2_getNFCInstance(&status);
    int32_t room = (int32_t)text->len * 3; /* NFC at most triples text */
    g_autofree UChar *given = g_new(UChar, text->len);
    g_autofree UChar *composed = g_new(UChar, room);
    int32_t n = 0;

    u_strFromUTF8(given, (int32_t)text->len, &n, text->str, (int32_t)text->len, &status);
    n = unorm2_normalize(nfc, given, n, composed, room, &status);
    if (U_FAILURE(status))
        return;
    g_string_set_size(text, room);
    u_strToUTF8(text->str, room, &n, composed, n, &status);
    g_string_truncate(text, n);
}

static void unify_line_ends(GString *text)
{
    gsize kept = 0;

    for (gsize i = 0; i < text->len; i++) {
        if (text->str[i] != '\r')
            text->str[kept++] = text->str[i];
        else if (text->str[i + 1] != '\n')
            text->str[kept++] = '\n';
    }
    g_string_truncate(text, kept);
}

static gboolean is_space_at(const char *text, const char *end)
{
    gunichar c = (guchar)*text;

    if (c >= 0x80)
        lac_read_character(text, end, &c);
    return lac_character_class(c) == LAC_CLASS_SPACE;
}

const char *lac_spelling(const char *text, gsize length, GString *spelling)
{
    const char *end = text + length;

    while (text < end && is_space_at(text, end))
        text = g_utf8_next_char(text);
    while (text < end) {
        const char *last = end - 1;
        while (last > text && (*last & 0xc0) == 0x80)
            last--;
        if (!is_space_at(last, end))
            break;
        end = last;
    }

    g_string_set_size(spelling, end - text);
    memcpy(spelling->str, text, spelling->len);
    if (memchr(spelling->str, '\r', spelling->len) != NULL)
        unify_line_ends(spelling);
    if (!is_surely_nfc(text, end))
        normalize(spelling);
    return spelling->str;
}

gboolean lac_is_acronym(const char *text, gsize length)
{
    guint capitals = 0;

    for (const char *end = text + length; text < end;) {
        gunichar c = 0;
        if (g_ascii_islower(*text))
            return FALSE;
        text += lac_read_character(text, end, &c);
        if (u_isupper((UChar32)c))
            capitals++;
        else if (u_isalpha((UChar32)c) && lac_character_class(c) != LAC_CLASS_JOINER)
            return FALSE;
    }
    return capitals >= 2;
}
