#include "text/language.h"

#include "base/error.h"
#include "text/key.h"

#include <glib/gi18n-lib.h>
#include <string.h>
#include <unicode/uloc.h>
#include <unicode/ustring.h>

#define MAX_NAME 128

/* ISO 639-2's bibliographic codes, which ICU does not map. */
static const char *const bibliographic[][2] = {
    {"alb", "sq"}, {"arm", "hy"}, {"baq", "eu"}, {"bur", "my"}, {"chi", "zh"},
    {"cze", "cs"}, {"dut", "nl"}, {"fre", "fr"}, {"geo", "ka"}, {"ger", "de"},
    {"gre", "el"}, {"ice", "is"}, {"mac", "mk"}, {"mao", "mi"}, {"may", "ms"},
    {"per", "fa"}, {"rum", "ro"}, {"slo", "sk"}, {"tib", "bo"}, {"wel", "cy"},
};

static gboolean is_made_of(const char *subtag, gsize min, gsize max, guint16 ascii_types)
{
    gsize length = 0;

    while ((g_ascii_table[(guchar)subtag[length]] & ascii_types) != 0)
        length++;
    return subtag[length] == '\0' && length >= min && length <= max;
}

static char *shortest_code(const char *code)
{
    char shorter[ULOC_LANG_CAPACITY] = "";
    UErrorCode status = U_ZERO_ERROR;

    for (gsize i = 0; i < G_N_ELEMENTS(bibliographic); i++) {
        if (strcmp(code, bibliographic[i][0]) == 0)
            return g_strdup(bibliographic[i][1]);
    }
    uloc_getLanguage(code, shorter, sizeof shorter, &status);
    return g_strdup(U_SUCCESS(status) && strlen(shorter) == 2 ? shorter : code);
}

char *lac_language_normalize(const char *tag)
{
    g_autofree char *lower = g_strstrip(g_ascii_strdown(tag, -1));
    g_auto(GStrv) subtags = g_strsplit_set(lower, "-_", -1);

    if (subtags[0] == NULL)
        return NULL;

    /* After a subtag of one letter, the usual capitals no longer apply. */
    gboolean extended = strcmp(subtags[0], "x") == 0 && subtags[1] != NULL;
    if (!extended && !is_made_of(subtags[0], 2, 3, G_ASCII_ALPHA))
        return NULL;
    for (char **subtag = subtags + 1; *subtag != NULL; subtag++) {
        gsize length = strlen(*subtag);
        if (!is_made_of(*subtag, 1, 8, G_ASCII_ALNUM))
            return NULL;
        extended |= length == 1;
        if (!extended && (length == 2 || length == 4))
            (*subtag)[0] = g_ascii_toupper((*subtag)[0]);
        if (!extended && length == 2)
            (*subtag)[1] = g_ascii_toupper((*subtag)[1]);
    }

    g_autofree char *code = subtags[0];
    subtags[0] = shortest_code(code);
    return g_strjoinv("-", subtags);
}

/* The name of @locale in the language @in, or NULL if ICU has none. */
static char *display_name(const char *locale, const char *in)
{
    UChar name[MAX_NAME];
    UErrorCode status = U_ZERO_ERROR;

    uloc_getDisplayLanguage(locale, in, name, MAX_NAME, &status);
    if (U_FAILURE(status) || status == U_USING_DEFAULT_WARNING)
        return NULL;
    status = U_ZERO_ERROR;

    int32_t length = uloc_getDisplayName(locale, in, name, MAX_NAME, &status);
    return U_SUCCESS(status) ? g_utf16_to_utf8(name, length, NULL, NULL, NULL) : NULL;
}

static void add_name(GHashTable *names, const char *locale, const char *in)
{
    g_autofree char *name = display_name(locale, in);
    g_autoptr(GString) key = g_string_new(NULL);

    if (name != NULL &&
        !g_hash_table_contains(names, lac_key(LAC_FOLDING_DEFAULT, name, strlen(name), key)))
        g_hash_table_insert(names, g_strdup(key->str), lac_language_normalize(locale));
}

/* Maps the keys of names to tags. Besides English and the language itself, it has the languages
 * that Lacuna is translated into, and French and Spanish. */
static gpointer collect_names(gpointer unused)
{
    static const char *const common[] = {"de", "pt", "fr", "es"};
    GHashTable *names = g_hash_table_new(g_str_hash, g_str_equal);

    for (const char *const *code = uloc_getISOLanguages(); *code != NULL; code++)
        add_name(names, *code, "en");
    for (const char *const *code = uloc_getISOLanguages(); *code != NULL; code++) {
        if (strlen(*code) > 2)
            continue;
        add_name(names, *code, *code);
        for (gsize i = 0; i < G_N_ELEMENTS(common); i++)
            add_name(names, *code, common[i]);
    }
    return names;
}

static char *tag_of_name(const char *name, gsize length)
{
    static GOnce names = G_ONCE_INIT;
    g_autoptr(GString) key = g_string_new(NULL);

    lac_key(LAC_FOLDING_DEFAULT, name, length, key);
    return g_strdup(g_hash_table_lookup(g_once(&names, collect_names, NULL), key->str));
}

/* The code of the region that @text names in English or by its code, or NULL. */
static const char *region_of_name(const char *text)
{
    if (g_ascii_strcasecmp(text, "UK") == 0)
        return "GB";
    for (const char *const *code = uloc_getISOCountries(); *code != NULL; code++) {
        g_autofree char *locale = g_strconcat("_", *code, NULL);
        UChar units[MAX_NAME];
        char name[MAX_NAME] = "";
        UErrorCode status = U_ZERO_ERROR;
        int32_t length = uloc_getDisplayCountry(locale, "en", units, MAX_NAME, &status);

        u_strToUTF8(name, MAX_NAME - 1, NULL, units, length, &status);
        if (g_ascii_strcasecmp(text, *code) == 0 || g_ascii_strcasecmp(text, name) == 0)
            return *code;
    }
    return NULL;
}

/* "English (United States)", or "English_United_States" as memoQ writes it. */
static char *tag_of_name_and_region(const char *text)
{
    gsize length = strcspn(text, "(_");
    g_autofree char *language = text[length] != '\0' ? tag_of_name(text, length) : NULL;

    if (language == NULL)
        return NULL;

    g_autofree char *detail = g_strstrip(g_strdelimit(g_strdup(text + length), "()_", ' '));
    const char *region = region_of_name(detail);
    if (region == NULL && g_ascii_strcasecmp(detail, "Simplified") == 0)
        region = "Hans";
    if (region == NULL && g_ascii_strcasecmp(detail, "Traditional") == 0)
        region = "Hant";
    return region != NULL ? g_strjoin("-", language, region, NULL) : NULL;
}

/* Whether ICU knows the language, and what follows it is shaped like a script or a region. That
 * keeps out "to-do" and "no-brainer". */
static gboolean is_plausible(const char *tag)
{
    g_auto(GStrv) subtags = g_strsplit(tag, "-", -1);
    g_autofree char *name = display_name(subtags[0], "en");

    for (char **subtag = subtags + 1; *subtag != NULL && strcmp(*subtag, "x") != 0; subtag++) {
        if (!is_made_of(*subtag, 2, 2, G_ASCII_ALPHA) &&
            !is_made_of(*subtag, 3, 3, G_ASCII_DIGIT) && !is_made_of(*subtag, 4, 4, G_ASCII_ALNUM))
            return FALSE;
    }
    return name != NULL;
}

char *lac_language_guess(const char *text)
{
    g_autofree char *tag = lac_language_normalize(text);

    if (tag != NULL && (is_plausible(tag) || lac_language_is_unnamed(tag)))
        return g_steal_pointer(&tag);
    if (strlen(text) >= MAX_NAME)
        return NULL;

    char *named = tag_of_name(text, strlen(text));
    return named != NULL ? named : tag_of_name_and_region(text);
}

char *lac_language_name(const char *tag)
{
    if (strcmp(tag, LAC_UNNAMED_SOURCE) == 0)
        return g_strdup(_("First language"));
    if (strcmp(tag, LAC_UNNAMED_TARGET) == 0)
        return g_strdup(_("Second language"));

    const char *user = g_get_language_names()[0];
    char *name = strstr(tag, "x-") == NULL ? display_name(tag, user[0] == 'C' ? "en" : user) : NULL;
    return name != NULL ? name : g_strdup(tag);
}

gboolean lac_language_is_unnamed(const char *tag)
{
    return strcmp(tag, LAC_UNNAMED_SOURCE) == 0 || strcmp(tag, LAC_UNNAMED_TARGET) == 0;
}

static gboolean narrows(const char *narrow, const char *wide)
{
    return g_str_has_prefix(narrow, wide) && narrow[strlen(wide)] == '-';
}

static void append_listed(GString *list, const char *tag)
{
    g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", tag);
}

int lac_language_choose(const char *const *tags, guint n_tags, const char *wanted, GError **error)
{
    g_autofree char *tag = lac_language_normalize(wanted);
    g_autoptr(GString) all = g_string_new(NULL);
    g_autoptr(GString) fitting = g_string_new(NULL);
    guint n_fitting = 0;
    int found = -1;

    if (tag == NULL)
        tag = lac_language_guess(wanted);
    for (guint i = 0; i < n_tags; i++) {
        append_listed(all, tags[i]);
        if (tag == NULL)
            continue;
        if (strcmp(tags[i], tag) == 0)
            return (int)i;
        if (narrows(tags[i], tag) || narrows(tag, tags[i])) {
            append_listed(fitting, tags[i]);
            found = (int)i;
            n_fitting++;
        }
    }

    if (n_fitting > 1)
        lac_fail(error, LAC_ERROR_AMBIGUOUS, _("“%s” fits several languages. Choose one of: %s"),
                 wanted, fitting->str);
    else if (n_tags == 0)
        lac_fail(error, LAC_ERROR_LANGUAGE, _("There is no language “%s”, nor any other"), wanted);
    else if (n_fitting == 0)
        lac_fail(error, LAC_ERROR_LANGUAGE, _("There is no language “%s”. Choose one of: %s"),
                 wanted, all->str);
    return n_fitting == 1 ? found : -1;
}
