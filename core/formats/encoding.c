#include "formats/encoding.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <string.h>
#include <uchardet.h>
#include <unicode/ulocdata.h>
#include <unicode/uset.h>

const char *lac_encoding_of_mark(const char *bytes, gsize length)
{
    static const struct {
        const char *mark;
        gsize length;
        const char *encoding;
    } marks[] = {
        {"\xef\xbb\xbf", 3, "UTF-8"},    {"\xff\xfe\0\0", 4, "UTF-32LE"},
        {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xff\xfe", 2, "UTF-16LE"},
        {"\xfe\xff", 2, "UTF-16BE"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (length >= marks[i].length && memcmp(bytes, marks[i].mark, marks[i].length) == 0)
            return marks[i].encoding;
    }
    return NULL;
}

GString *lac_encoding_decode(const char *bytes, gsize length, const char *encoding, gboolean *whole)
{
    GIConv converter = g_iconv_open("UTF-8", encoding);

    if (converter == (GIConv)-1)
        return NULL;

    gsize room = 4 * length + 16;
    GString *text = g_string_set_size(g_string_new(NULL), room);
    char *in = (char *)bytes, *out = text->str;
    gboolean valid = g_iconv(converter, &in, &length, &out, &room) != (gsize)-1 || errno == EINVAL;

    g_iconv(converter, NULL, NULL, &out, &room);
    g_iconv_close(converter);
    if (whole != NULL)
        *whole = valid;
    return g_string_truncate(text, out - text->str);
}

gboolean lac_is_text(const char *text, gsize length)
{
    gsize controls = 0;

    for (gsize i = 0; i < length; i++) {
        if (text[i] == '\0')
            return FALSE;
        controls += (guchar)text[i] < ' ' && strchr("\t\n\v\f\r\032", text[i]) == NULL;
    }
    return controls <= 1 + length / 50;
}

/* Even Chinese text has line ends and separators, which in UTF-16 lie beside a zero byte. */
static const char *find_utf16(const char *bytes, gsize length)
{
    gsize little = 0, big = 0;

    for (gsize i = 0; i + 1 < length; i += 2) {
        little += bytes[i + 1] == '\0' && bytes[i] != '\0' && strchr("\t\n\r ,;<", bytes[i]);
        big += bytes[i] == '\0' && bytes[i + 1] != '\0' && strchr("\t\n\r ,;<", bytes[i + 1]);
    }
    /* One stray NUL is no evidence, unless there is hardly any text. */
    if (MAX(little, big) <= MAX(length / 1000, length > 32))
        return NULL;

    const char *encoding = little >= big ? "UTF-16LE" : "UTF-16BE";
    gboolean whole = FALSE;
    g_autoptr(GString) text = lac_encoding_decode(bytes, length, encoding, &whole);

    return whole && lac_is_text(text->str, text->len) ? encoding : NULL;
}

const char *lac_encoding_of_unicode(const char *bytes, gsize length)
{
    gsize good = 0, bad = 0;

    if (memchr(bytes, '\0', length) != NULL) {
        const char *utf16 = find_utf16(bytes, length);
        return utf16 != NULL ? utf16 : "UTF-8";
    }
    for (gsize i = 0; i < length; i++) {
        if ((guchar)bytes[i] < 0x80)
            continue;

        gunichar character = g_utf8_get_char_validated(bytes + i, length - i);

        if (character < (gunichar)-2) {
            good++;
            i += g_utf8_skip[(guchar)bytes[i]] - 1;
        } else if (character == (gunichar)-2 && length - i < 4) {
            break;
        } else {
            bad++;
        }
    }
    /* UTF-8 with a few broken bytes is still UTF-8: those get an error, not a whole file garbled.
     */
    return bad <= good ? "UTF-8" : NULL;
}

static USet *open_alphabet(const char *const *languages, gboolean with_loans)
{
    USet *alphabet = uset_openEmpty();

    for (; *languages != NULL; languages++) {
        UErrorCode status = U_ZERO_ERROR;
        ULocaleData *data = ulocdata_open(*languages, &status);
        gboolean known = U_SUCCESS(status) && status != U_USING_DEFAULT_WARNING;

        for (int loans = 0; known && loans <= with_loans; loans++) {
            ULocaleDataExemplarSetType type = loans ? ULOCDATA_ES_AUXILIARY : ULOCDATA_ES_STANDARD;
            USet *letters = ulocdata_getExemplarSet(data, NULL, 0, type, &status);

            if (letters != NULL) {
                uset_addAll(alphabet, letters);
                uset_close(letters);
            }
        }
        ulocdata_close(data);
    }
    return alphabet;
}

/* The share of the characters beyond ASCII that are no part of ordinary text in @languages. A loan
 * letter counts half. 2 if @bytes are not in @encoding at all. */
static double strangeness(const char *bytes, gsize length, const char *encoding,
                          const char *const *languages)
{
    gboolean whole = FALSE;
    g_autoptr(GString) text = lac_encoding_decode(bytes, length, encoding, &whole);

    if (!whole)
        return 2;

    USet *own = open_alphabet(languages, FALSE), *loans = open_alphabet(languages, TRUE);
    double strange = 0, all = 0;
    gunichar previous = ' ';
    guint accents = 0;

    for (const char *at = text->str; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at), small = g_unichar_tolower(character);
        gboolean latin = g_unichar_get_script(character) == G_UNICODE_SCRIPT_LATIN;

        accents = character >= 0x80 && latin ? accents + 1 : 0;
        all += character >= 0x80;
        if (character < 0x80 || g_utf8_strchr("\302\240–—‘’“”„«»…€°§¿¡、。（）", -1, character))
            strange += 0;
        else if (accents > 3 || (small != character && g_unichar_islower(previous)))
            strange += 1;
        else if (!uset_contains(own, small))
            strange += uset_contains(loans, small) ? 0.5 : 1;
        previous = character;
    }
    uset_close(own);
    uset_close(loans);
    return strange / MAX(all, 1);
}

/* What Windows writes under these names is a superset of them. */
static const char *widen(const char *encoding)
{
    static const char *const supersets[][2] = {
        {"", "WINDOWS-1252"},
        {"ASCII", "WINDOWS-1252"},
        {"UTF-8", "WINDOWS-1252"},
        {"ISO-8859-1", "WINDOWS-1252"},
        {"ISO-8859-9", "WINDOWS-1254"},
        {"ISO-8859-8", "WINDOWS-1255"},
        {"SHIFT_JIS", "CP932"},
        {"EUC-KR", "CP949"},
        {"MAC-CYRILLIC", "MACCYRILLIC"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(supersets); i++) {
        if (g_ascii_strcasecmp(encoding, supersets[i][0]) == 0)
            return supersets[i][1];
    }
    return encoding;
}

static char *ask_uchardet(const char *bytes, gsize length)
{
    uchardet_t detector = uchardet_new();

    uchardet_handle_data(detector, bytes, length);
    uchardet_data_end(detector);

    char *encoding = g_strdup(widen(uchardet_get_charset(detector)));

    uchardet_delete(detector);
    return encoding;
}

/* Unicode, and then the code pages, likeliest first. */
static const LacEncoding encodings[] = {
    {"UTF-8", N_("Unicode")},
    {"UTF-16LE", N_("Unicode")},
    {"UTF-16BE", N_("Unicode")},
    {"WINDOWS-1252", N_("Western"), "de fr pt es it sv da fi nl"},
    {"WINDOWS-1250", N_("Central European"), "pl cs sk hu hr sl"},
    {"WINDOWS-1251", N_("Cyrillic"), "ru uk bg"},
    {"WINDOWS-1254", N_("Turkish"), "tr"},
    {"CP932", N_("Japanese, Shift JIS"), "ja"},
    {"GB18030", N_("Simplified Chinese"), "zh"},
    {"EUC-JP", N_("Japanese"), "ja"},
    {"CP949", N_("Korean"), "ko"},
    {"BIG5", N_("Traditional Chinese"), "zh-Hant"},
    {"WINDOWS-1253", N_("Greek"), "el"},
    {"WINDOWS-1255", N_("Hebrew"), "he"},
    {"WINDOWS-1256", N_("Arabic"), "ar"},
    {"WINDOWS-1257", N_("Baltic"), "lt lv et"},
    {"WINDOWS-1258", N_("Vietnamese"), ""},
    {"WINDOWS-874", N_("Thai"), ""},
    {"ISO-8859-2", N_("Central European"), ""},
    {"KOI8-R", N_("Cyrillic"), ""},
    {"MACINTOSH", N_("Western"), ""},
    {"CP850", N_("Western"), ""},
    {NULL},
};

#define N_UNICODE 3
#define N_CODE_PAGES (G_N_ELEMENTS(encodings) - N_UNICODE - 1)

static const LacEncoding *const code_pages = encodings + N_UNICODE;

const LacEncoding *lac_encodings(void)
{
    return encodings;
}

static gboolean is_some_language(const char *bytes, gsize length, gsize page)
{
    g_auto(GStrv) tags = g_strsplit(code_pages[page].languages, " ", -1);

    for (char **tag = tags; *tag != NULL; tag++) {
        if (strangeness(bytes, length, code_pages[page].name, (const char *[]){*tag, NULL}) == 0)
            return TRUE;
    }
    return FALSE;
}

static const char *fit_languages(const char *bytes, gsize length, const char *guess,
                                 const char *const *languages)
{
    double least = strangeness(bytes, length, guess, languages);

    for (gsize i = 0; least > 0 && i < N_CODE_PAGES; i++) {
        double strange = strangeness(bytes, length, code_pages[i].name, languages);

        if (strange < MIN(least, 0.3)) {
            least = strange;
            guess = code_pages[i].name;
        }
    }
    return guess;
}

/* Without languages to go by, looks for a code page that gives the letters of any one language. */
static const char *fit_any_language(const char *bytes, gsize length, const char *guess)
{
    gboolean latin = g_str_has_prefix(guess, "ISO-8859") ||
                     g_str_has_prefix(guess, "WINDOWS-125") || g_str_has_prefix(guess, "IBM") ||
                     g_str_has_prefix(guess, "MAC");

    if (!latin && length > 200)
        return guess;
    for (gsize i = 0; i < N_CODE_PAGES; i++) {
        if (g_str_equal(guess, code_pages[i].name) && latin == (i > 1) &&
            is_some_language(bytes, length, i))
            return guess;
    }
    for (gsize i = 0; i < N_CODE_PAGES; i++) {
        if (is_some_language(bytes, length, i))
            return code_pages[i].name;
    }
    return guess;
}

char *lac_encoding_guess(const char *bytes, gsize length, const char *const *languages)
{
    g_autofree char *detected = ask_uchardet(bytes, length);
    gboolean whole = FALSE;
    g_autoptr(GString) text = lac_encoding_decode(bytes, length, detected, &whole);
    const char *guess = whole && text != NULL ? detected : "WINDOWS-1252";

    length = MIN(length, 16384);
    guess = fit_any_language(bytes, length, guess);
    if (languages != NULL && languages[0] != NULL)
        guess = fit_languages(bytes, length, guess, languages);
    return g_strdup(guess);
}
