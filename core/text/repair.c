#include "text/repair.h"

#include "text/character-private.h"
#include "text/neutral-private.h"
#include "text/utf8.h"

#include <libxml/HTMLparser.h>
#include <unicode/uchar.h>
#include <unicode/uscript.h>

/* Each round undoes one layer, as in &amp;amp;. A text with more is left alone. */
#define MAX_ROUNDS 16

/* Mojibake */

/* What Windows-1252 has at 0x80 to 0x9f. Its five holes are read as Latin-1 reads them. */
static const gunichar windows_extras[32] = {
    0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
    0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178,
};

static int windows_byte(gunichar c)
{
    for (int i = 0; c > 0xff && i < 32; i++) {
        if (windows_extras[i] == c)
            return 0x80 + i;
    }
    return c <= 0xff ? (int)c : -1;
}

/* Whether the bytes at @sequence, a valid UTF-8 character, could also be what the writer meant: a
 * last letter and its punctuation, as in Fuß… or IRMÃ”, or a Czech capital before Š or Ž. */
static gboolean may_be_meant(const char *start, const char *sequence)
{
    static const char closers[] = "\x85\x91\x92\x93\x94\x96\x97\x99\x9b\xa0\xad\xae\xb2\xb3\xbb"
                                  "\x8a\x8e\x9a\x9e";
    const char *end = g_utf8_next_char(sequence);
    gboolean has_capital_lead = (guchar)*sequence < 0xdf;
    gboolean follows_small = sequence > start && g_ascii_islower(sequence[-1]);

    for (const char *byte = sequence + 1; byte < end; byte++) {
        if (strchr(closers, *byte) == NULL)
            return FALSE;
    }
    if ((guchar)*sequence <= 0xc5 && g_ascii_islower(*end))
        return FALSE;
    return !(has_capital_lead && follows_small);
}

static gboolean decode_again(const char *text, GString *out)
{
    gboolean is_certain = FALSE;

    for (const char *next = text; *next != '\0';) {
        int byte = windows_byte(lac_utf8_take(&next));
        if (byte < 0)
            return FALSE;
        g_string_append_c(out, (char)byte);
    }
    if (!g_utf8_validate_len(out->str, out->len, NULL))
        return FALSE;
    for (const char *next = out->str; *next != '\0'; next = g_utf8_next_char(next)) {
        if (!g_unichar_isdefined(g_utf8_get_char(next)))
            return FALSE;
        is_certain |= (guchar)*next >= 0x80 && !may_be_meant(out->str, next);
    }
    return is_certain;
}

static gboolean mend_mojibake(const char *text, GString *out)
{
    gboolean mended = FALSE;

    if (decode_again(text, out))
        return TRUE;
    /* Windows-1252 that was read as Latin-1 has controls for its dashes and apostrophes. */
    for (g_string_truncate(out, 0); *text != '\0';) {
        gunichar c = lac_utf8_take(&text);
        gunichar meant = c >= 0x80 && c < 0xa0 ? windows_extras[c - 0x80] : c;
        mended |= meant != c;
        g_string_append_unichar(out, meant);
    }
    return mended;
}

/* Entities and tags */

static gunichar entity_value(const char *text, gsize length)
{
    g_autofree char *name = g_strndup(text + 1, length - 2);
    gboolean is_hex = name[0] == '#' && g_ascii_tolower(name[1]) == 'x';
    guint64 number = 0;

    if (name[0] != '#') {
        const htmlEntityDesc *entity = htmlEntityLookup((const xmlChar *)name);
        return entity != NULL ? entity->value : 0;
    }
    if (!g_ascii_string_to_unsigned(name + 1 + is_hex, is_hex ? 16 : 10, 1, 0x10ffff, &number,
                                    NULL))
        return 0;
    /* As in browsers, these numbers mean Windows-1252. */
    if (number >= 0x80 && number < 0xa0)
        return windows_extras[number - 0x80];
    return g_unichar_validate(number) ? number : 0;
}

static gboolean mend_entities(const char *text, GString *out)
{
    const char *end = text + strlen(text);
    gboolean mended = FALSE;

    while (text < end) {
        gsize length = *text == '&' ? lac_markup_length(text, end, FALSE) : 0;
        gunichar value = length > 0 ? entity_value(text, length) : 0;
        if (value != 0) {
            g_string_append_unichar(out, value);
            text += length;
            mended = TRUE;
        } else {
            g_string_append_c(out, *text++);
        }
    }
    return mended;
}

/* What the tag at @text leaves behind, or NULL if it is none that only formats. */
static const char *tag_remains(const char *text)
{
    static const char *const in_line[] = {"a",    "b",    "big",    "em",  "font", "i", "small",
                                          "span", "mark", "strong", "sub", "sup",  "u", NULL};
    static const char *const breaking[] = {"br", "div", "li", "ol", "p", "ul", NULL};
    const char *start = text + 1 + (text[1] == '/');
    g_autofree char *name = g_ascii_strdown(start, (gssize)strcspn(start, " />"));

    return g_strv_contains(in_line, name) ? "" : g_strv_contains(breaking, name) ? " " : NULL;
}

static gboolean mend_tags(const char *text, GString *out)
{
    const char *end = text + strlen(text);
    gboolean has_closing = strstr(text, "</") != NULL;
    gboolean mended = FALSE;

    for (const char *next = text; next < end;) {
        gsize length = *next == '<' ? lac_markup_length(next, end, FALSE) : 0;
        const char *remains = length > 0 ? tag_remains(next) : NULL;
        /* "the <b> element" is about the tag. */
        gboolean is_topic = remains != NULL && !has_closing && (next == text || next[-1] == ' ') &&
                            (next[length] == ' ' || next[length] == '-') && next[length - 2] != '/';
        if (remains != NULL && !is_topic) {
            g_string_append(out, remains);
            next += length;
            mended = TRUE;
        } else {
            g_string_append_c(out, *next++);
        }
    }
    return mended;
}

/* Invisible characters */

static gboolean has_right_to_left(const char *text)
{
    while (*text != '\0') {
        UCharDirection direction = u_charDirection((UChar32)lac_utf8_take(&text));
        if (direction == U_RIGHT_TO_LEFT || direction == U_RIGHT_TO_LEFT_ARABIC)
            return TRUE;
    }
    return FALSE;
}

/* Joiners shape letters in every script but these few, and they build emoji. */
static gboolean takes_joiners(gunichar c)
{
    UErrorCode status = U_ZERO_ERROR;

    switch (uscript_getScript((UChar32)c, &status)) {
    case USCRIPT_LATIN:
    case USCRIPT_GREEK:
    case USCRIPT_CYRILLIC:
    case USCRIPT_HAN:
    case USCRIPT_HIRAGANA:
    case USCRIPT_KATAKANA:
    case USCRIPT_HANGUL:
        return FALSE;
    case USCRIPT_COMMON:
        return c > 0x7f && (c == 0x640 || u_hasBinaryProperty((UChar32)c, UCHAR_EMOJI));
    default:
        return TRUE;
    }
}

static gboolean is_stray(gunichar before, gunichar c, gunichar after, gboolean is_bidirectional)
{
    if (c == 0x200c || c == 0x200d)
        return !takes_joiners(before) && !takes_joiners(after);
    if (u_hasBinaryProperty((UChar32)c, UCHAR_BIDI_CONTROL))
        return !is_bidirectional;
    /* Thai, Khmer and their like part words with it. */
    if (c == 0x200b)
        return u_getIntPropertyValue((UChar32)before, UCHAR_LINE_BREAK) != U_LB_COMPLEX_CONTEXT ||
               u_getIntPropertyValue((UChar32)after, UCHAR_LINE_BREAK) != U_LB_COMPLEX_CONTEXT;
    return c == 0xad || c == 0xfeff || (c >= 0x2060 && c <= 0x2064) ||
           (u_charType((UChar32)c) == U_CONTROL_CHAR && !u_isUWhiteSpace((UChar32)c));
}

static gboolean mend_invisible(const char *text, GString *out)
{
    gboolean is_bidirectional = has_right_to_left(text);
    gboolean mended = FALSE;

    for (gunichar before = ' '; *text != '\0';) {
        gunichar c = lac_utf8_take(&text);
        gunichar after = g_utf8_get_char(text);
        if (is_stray(before, c, after == 0x200c || after == 0x200d ? ' ' : after,
                     is_bidirectional)) {
            mended = TRUE;
        } else {
            g_string_append_unichar(out, c);
            before = c;
        }
    }
    return mended;
}

/* Spaces */

static gboolean is_blank(gunichar c)
{
    return c != '\n' && lac_character_class(c) == LAC_CLASS_SPACE;
}

static gboolean mend_spaces(const char *text, GString *out)
{
    gboolean mended = FALSE;

    while (*text != '\0') {
        gunichar c = lac_utf8_take(&text);
        if (is_blank(c) && (c == '\t' || is_blank(g_utf8_get_char(text)))) {
            while (is_blank(g_utf8_get_char(text)))
                text = g_utf8_next_char(text);
            c = ' ';
            mended = TRUE;
        }
        g_string_append_unichar(out, c);
    }
    return mended;
}

/* Most texts need nothing, and one look at their bytes shows it. */
static LacRepairs suspect(const char *text)
{
    LacRepairs repairs = 0;

    for (const guchar *c = (const guchar *)text; *c != '\0'; c++) {
        if (*c == '&')
            repairs |= LAC_REPAIR_ENTITIES;
        else if (*c == '<')
            repairs |= LAC_REPAIR_TAGS;
        else if (*c == 0xc2 && c[1] < 0xa0)
            repairs |= LAC_REPAIR_MOJIBAKE | LAC_REPAIR_INVISIBLE;
        else if (*c == 0xc3 && c[1] >= 0x82 && c[2] >= 0xc2)
            repairs |= LAC_REPAIR_MOJIBAKE;
        else if (*c < ' ' || *c == 0x7f || *c == 0xc2 || *c == 0xd8 || (*c >= 0xe1 && *c <= 0xe3) ||
                 *c == 0xef)
            repairs |= LAC_REPAIR_INVISIBLE | LAC_REPAIR_SPACES;
        else if (*c == ' ' && c[1] == ' ')
            repairs |= LAC_REPAIR_SPACES;
    }
    return repairs;
}

LacRepairs lac_repair(const char *text, LacRepairs allowed, GString *repaired)
{
    /* Mojibake comes first: its í holds a soft hyphen, and its à a no-break space. */
    static gboolean (*const menders[LAC_N_REPAIRS])(const char *, GString *) = {
        mend_mojibake, mend_entities, mend_tags, mend_invisible, mend_spaces,
    };
    LacRepairs wanted = suspect(text) & allowed;
    LacRepairs made = 0;

    if (wanted == 0)
        return 0;

    g_autoptr(GString) scratch = g_string_new(NULL);
    guint rounds = 0;
    for (guint i = 0; i < LAC_N_REPAIRS && rounds < MAX_ROUNDS;) {
        if ((wanted & 1 << i) == 0 || !menders[i](text, g_string_truncate(scratch, 0))) {
            i++;
            continue;
        }
        made |= 1 << i;
        text = lac_spelling(scratch->str, scratch->len, repaired);
        wanted = suspect(text) & allowed;
        rounds++;
        i = 0;
    }
    return rounds < MAX_ROUNDS && *lac_key(LAC_FOLDING_DEFAULT, text, strlen(text), scratch) != '\0'
               ? made
               : 0;
}

char *lac_reveal(const char *text)
{
    GString *out = g_string_new(NULL);

    for (gunichar before = 0, c = 0; *text != '\0'; before = c) {
        c = lac_utf8_take(&text);
        if (c == '\t')
            g_string_append(out, "⇥");
        else if (g_unichar_isspace(c) &&
                 (g_unichar_isspace(before) || g_unichar_isspace(g_utf8_get_char(text))))
            g_string_append(out, "␣");
        else if (!g_unichar_isprint(c))
            g_string_append_printf(out, "‹U+%04X›", c);
        else
            g_string_append_unichar(out, c);
    }
    return g_string_free(out, FALSE);
}
