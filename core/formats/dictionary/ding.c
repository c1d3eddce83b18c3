/* Ding, the dictionary of TU Chemnitz: "a; b | c :: x | y; z". Bars part the phrases of an entry,
 * which match in order, and semicolons part synonyms. */

#include "formats/dictionary/gloss.h"
#include "formats/dictionary/lines.h"
#include "formats/sides.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static guint count_phrases(const char *side)
{
    guint count = 1;

    for (; (side = strchr(side, '|')) != NULL; side++)
        count++;
    return count;
}

static gboolean read_line(LacReader *reader, char *line, guint64 number, GError **error)
{
    static const LacGlossStyle style = {LAC_COMMAS_STAY, .braces = LAC_FIELD_GRAMMAR,
                                        .angles = "variant", .slashes = "abbreviation"};
    char *left = lac_lines_cut(&line, "::");
    char *right = lac_lines_cut(&line, " :: ");

    if (right == NULL || line != NULL) {
        lac_reader_skip(reader, number, _("The line needs one “::” between its two languages."));
        return TRUE;
    }
    if (count_phrases(left) != count_phrases(right)) {
        lac_reader_skip(reader, number, _("The two sides differ in their number of phrases."));
        return TRUE;
    }
    while (left != NULL) {
        LacEntry *entry = lac_reader_begin(reader, number);

        lac_gloss_add(entry, LAC_SIDE_SOURCE, lac_lines_cut(&left, "|"), &style);
        /* A label after the last of several synonyms speaks for them all. */
        if (entry->n_terms > 0)
            g_string_assign(entry->details.part_of_speech,
                            entry->terms[entry->n_terms - 1]->details.part_of_speech->str);
        lac_gloss_add(entry, LAC_SIDE_TARGET, lac_lines_cut(&right, "|"), &style);
        if (!lac_reader_emit(reader, entry, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean fits(char *line)
{
    return strstr(line, " :: ") != NULL && strchr(g_strstrip(line), '\t') == NULL;
}

static gboolean read_ding(LacReader *reader, GError **error)
{
    lac_sides_guess(reader, NULL);
    return lac_lines_read(reader, fits, read_line, error);
}

static LacFit sniff(const LacInput *input)
{
    return lac_lines_fit(input, fits);
}

const LacFormat lac_format_ding = {
    .name = "ding",
    .label = N_("Ding dictionary"),
    .extensions = "ding",
    .sniff = sniff,
    .read = read_ding,
};
