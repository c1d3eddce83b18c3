#include "text/regex-pattern.h"

#include "text/character-private.h"

#include <string.h>

#define CAPITAL_IOTA 0x399

/* Each of these returns the end of the item at @at, or NULL if it is not understood. */

static const char *skip_escape(const char *at)
{
    if (g_ascii_tolower(at[1]) == 'p' && at[2] == '{') {
        const char *end = strchr(at, '}');

        return end != NULL ? end + 1 : NULL;
    }
    if (at[1] == '\0' || (g_ascii_isalnum(at[1]) && strchr("bBdDsSwW", at[1]) == NULL))
        return NULL;
    return g_utf8_next_char(at + 1);
}

static const char *skip_class(const char *at)
{
    at += at[1] == '^' ? 2 : 1;
    at += *at == ']';
    while (at != NULL && *at != ']') {
        if (*at == '\0' || *at == '[')
            return NULL;
        at = *at == '\\' ? skip_escape(at) : at + 1;
    }
    return at != NULL ? at + 1 : NULL;
}

static const char *skip_item(const char *at)
{
    guint depth = 0;

    do {
        if (*at == '\0' || (depth == 0 && (*at == '|' || *at == ')')))
            return NULL;
        if (*at == '(' && (at[1] == '*' || (at[1] == '?' && strspn(at + 2, ":=!") == 0)))
            return NULL;
        depth += (*at == '(') - (*at == ')');
        if (*at == '\\')
            at = skip_escape(at);
        else if (*at == '[')
            at = skip_class(at);
        else if (*at == '{')
            at += 1 + strspn(at + 1, "0123456789, \t");
        else
            at = g_utf8_next_char(at);
    } while (at != NULL && depth > 0);
    return at;
}

/* Whether @character starts a cluster and has one key, in whichever case it is found. An iota also
 * matches the mark that stands for it. */
static gboolean is_fixed(gunichar character, LacFolding folding)
{
    LacClass class = lac_character_class(character);

    if (folding == LAC_FOLDING_TURKIC && (character == 'i' || character == 'I'))
        return FALSE;
    return (class == LAC_CLASS_LETTER || class == LAC_CLASS_UNSPACED || class == LAC_CLASS_DIGIT) &&
           lac_character_is_stable(character) && !g_unichar_ismark(character) &&
           g_unichar_toupper(character) != CAPITAL_IOTA;
}

static gboolean is_required(const char *at)
{
    return strspn(g_utf8_next_char(at), "?*{") == 0;
}

/* Whether the item at @at keeps marks off the letter before it, which they could turn into another
 * letter in the key. */
static gboolean shields(const char *at, LacFolding folding)
{
    if (*at == '\0' || *at == '$')
        return g_str_equal(at, "$");
    return (is_fixed(g_utf8_get_char(at), folding) || strchr(" -',iI", *at) != NULL) &&
           is_required(at);
}

char *lac_regex_pattern(const char *source, LacFolding folding)
{
    g_autofree char *composed = g_utf8_normalize(source, -1, G_NORMALIZE_NFC);
    g_autoptr(GString) pattern = g_string_new(*composed == '^' && is_required(composed) ? "" : "*");
    g_autoptr(GString) key = g_string_new(NULL);
    const char *at = composed + (*composed == '^');

    for (const char *next = NULL; *at != '\0' && !g_str_equal(at, "$"); at = next) {
        next = skip_item(at);
        if (next == NULL)
            return g_strdup("*");
        if (is_fixed(g_utf8_get_char(at), folding) && shields(next, folding))
            g_string_append(pattern, lac_key(folding, at, next - at, key));
        else if (!g_str_has_suffix(pattern->str, "*"))
            g_string_append_c(pattern, '*');
    }
    return g_strdup(pattern->len > 0 ? pattern->str : "*");
}
