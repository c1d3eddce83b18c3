#include "formats/sides.h"

#include "formats/reader-private.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_TITLE_BYTES 500

gboolean lac_sides_suggest(LacReader *reader, const char *source, const char *target)
{
    const LacReadOptions *options = lac_reader_options(reader);
    g_autofree char *first = lac_language_normalize(source);
    g_autofree char *second = lac_language_normalize(target);
    const char *const tags[] = {first, second};

    if (first == NULL || second == NULL ||
        (options->from != NULL && lac_language_choose(tags, 2, options->from, NULL) < 0) ||
        (options->to != NULL && lac_language_choose(tags, 2, options->to, NULL) < 0))
        return FALSE;
    lac_reader_name_sides(reader, first, second);
    return TRUE;
}

/* A word, with the region in capitals that may follow it: "pt_BR", "pt-BR". */
static gsize word_length(const char *text)
{
    const char *end = text;

    while (g_unichar_isalpha(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    if (g_ascii_islower(*text) && (*end == '_' || *end == '-') && g_ascii_isupper(end[1]) &&
        g_ascii_isupper(end[2]) && !g_ascii_isalpha(end[3]))
        end += 3;
    return end - text;
}

static gsize joint_length(const char *text)
{
    static const char *const joints[] = {"-", " - ", "–", " – ", " to ", "→", " → "};

    for (gsize i = 0; i < G_N_ELEMENTS(joints); i++) {
        if (g_str_has_prefix(text, joints[i]))
            return strlen(joints[i]);
    }
    return 0;
}

/* Counts a code that is also an everyday word, as in "my-de-en", among the @doubts. */
static char *language_at(const char *text, guint *doubts)
{
    g_autofree char *word = g_strndup(text, word_length(text));

    *doubts += lac_is_wordlike_code(word);
    return *word != '\0' ? lac_language_guess(word) : NULL;
}

gboolean lac_sides_find(const char *title, char **source, char **target)
{
    g_autofree char *text = g_utf8_make_valid(title, strnlen(title, MAX_TITLE_BYTES));
    guint fewest_doubts = strcasestr(text, "freedict") != NULL ? 3 : 2;

    *source = *target = NULL;
    for (const char *word = text; *word != '\0';) {
        const char *end = word + word_length(word);
        gsize joint = joint_length(end);
        guint doubts = 0;
        g_autofree char *first = joint > 0 ? language_at(word, &doubts) : NULL;
        g_autofree char *second = first != NULL ? language_at(end + joint, &doubts) : NULL;

        if (second != NULL && doubts < fewest_doubts && strcmp(first, second) != 0) {
            g_free(*source);
            g_free(*target);
            *source = g_steal_pointer(&first);
            *target = g_steal_pointer(&second);
            fewest_doubts = doubts;
        }
        word = end > word ? end : g_utf8_next_char(word);
    }
    return *source != NULL;
}

gboolean lac_sides_guess(LacReader *reader, const char *title)
{
    g_autofree char *name = g_path_get_basename(lac_input_name(lac_reader_input(reader)));
    g_autofree char *source = NULL;
    g_autofree char *target = NULL;
    gboolean has_title = title != NULL && lac_sides_find(title, &source, &target);

    if (!has_title && !lac_sides_find(name, &source, &target))
        return FALSE;
    if (has_title || g_str_has_prefix(name, "freedict-")) {
        lac_reader_name_sides(reader, source, target);
    } else if (!lac_sides_suggest(reader, source, target)) {
        lac_reader_remark(reader,
                          _("The name “%s” suggests %s and %s, but the file was read in the "
                            "languages that you chose."),
                          name, source, target);
        return TRUE;
    }
    lac_reader_remark(reader, _("The languages, %s and %s, were taken from the name “%s”."), source,
                      target, has_title ? title : name);
    return TRUE;
}
