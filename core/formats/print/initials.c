#include "formats/print/initials.h"

#include "text/key.h"

#include <unicode/ulocdata.h>
#include <unicode/uset.h>

#define MAX_LETTER_UNITS 8

typedef struct {
    char *letter;
    char *first; /* whichever of its two cases sorts first */
} Initial;

struct LacInitials {
    const LacCollator *collator;
    GArray *letters; /* Initial, in order */
};

static void clear_initial(gpointer initial)
{
    g_free(((Initial *)initial)->letter);
    g_free(((Initial *)initial)->first);
}

static void add_letter(LacInitials *initials, const char *tag, char *letter)
{

    g_autoptr(GString) small = g_string_new(NULL);

    lac_key(lac_folding_for_language(tag), letter, strlen(letter), small);

    gboolean capital_first = lac_collate(initials->collator, letter, small->str) < 0;
    Initial initial = {letter, g_strdup(capital_first ? letter : small->str)};

    g_array_append_val(initials->letters, initial);
}

static gint compare_initials(gconstpointer one, gconstpointer other, gpointer collator)
{
    return lac_collate(collator, ((const Initial *)one)->first, ((const Initial *)other)->first);
}

LacInitials *lac_initials_new(const char *tag, const LacCollator *collator)
{
    LacInitials *initials = g_new(LacInitials, 1);
    UErrorCode status = U_ZERO_ERROR;
    ULocaleData *data = ulocdata_open(tag, &status);
    gboolean known = U_SUCCESS(status) && status != U_USING_DEFAULT_WARNING;
    USet *set = known ? ulocdata_getExemplarSet(data, NULL, 0, ULOCDATA_ES_INDEX, &status) : NULL;

    initials->collator = collator;
    initials->letters = g_array_new(FALSE, FALSE, sizeof(Initial));
    g_array_set_clear_func(initials->letters, clear_initial);
    for (int i = 0; set != NULL && i < uset_getItemCount(set); i++) {
        UChar units[MAX_LETTER_UNITS];
        UChar32 first = 1, last = 0;
        UErrorCode fit = U_ZERO_ERROR;
        int length = uset_getItem(set, i, &first, &last, units, MAX_LETTER_UNITS, &fit);

        if (length > 0 && U_SUCCESS(fit))
            add_letter(initials, tag, g_utf16_to_utf8(units, length, NULL, NULL, NULL));
        for (UChar32 letter = first; length == 0 && letter <= last; letter++)
            add_letter(initials, tag, g_ucs4_to_utf8(&(gunichar){letter}, 1, NULL, NULL, NULL));
    }
    g_array_sort_with_data(initials->letters, compare_initials, (gpointer)collator);
    g_clear_pointer(&set, uset_close);
    ulocdata_close(data);
    return initials;
}

void lac_initials_free(LacInitials *initials)
{
    g_array_unref(initials->letters);
    g_free(initials);
}

static GUnicodeScript script_of(const char *text)
{
    GUnicodeScript script = g_unichar_get_script(g_utf8_get_char(text));

    return script == G_UNICODE_SCRIPT_KATAKANA ? G_UNICODE_SCRIPT_HIRAGANA : script;
}

const char *lac_initials_find(const LacInitials *initials, const char *word)
{
    const Initial *letters = (const Initial *)initials->letters->data;
    guint low = 0, high = initials->letters->len;

    while (low < high) {
        guint middle = (low + high) / 2;

        if (lac_collate(initials->collator, letters[middle].first, word) <= 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0 || script_of(word) == G_UNICODE_SCRIPT_HAN ||
        (low == initials->letters->len && script_of(word) != script_of(letters[low - 1].letter)))
        return NULL;
    return letters[low - 1].letter;
}
