/* The databases of dictd: NAME.index, whose lines are "key, offset, size" with the numbers in base
 * 64, and NAME.dict or NAME.dict.dz, which holds the articles. Either file may be named. */

#include "formats/dictionary/files.h"
#include "formats/dictionary/freedict.h"
#include "formats/dictionary/lines.h"
#include "formats/sides.h"
#include "formats/spool.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    const char *key;
    guint64 offset, size;
} Location;

static gboolean parse_number(const char *text, guint64 *number)
{
    static const char digits[] = G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+/";

    if (text == NULL || *text == '\0' || strlen(text) > 7 || text[strspn(text, digits)] != '\0')
        return FALSE;
    for (*number = 0; *text != '\0'; text++)
        *number = *number << 6 | (strchr(digits, *text) - digits);
    return TRUE;
}

static gboolean parse_location(char *line, Location *location)
{
    location->key = lac_lines_cut(&line, "\t");
    return parse_number(lac_lines_cut(&line, "\t"), &location->offset) &&
           parse_number(lac_lines_cut(&line, "\t"), &location->size);
}

static gboolean is_about_database(const char *key)
{
    return g_str_has_prefix(key, "00database") || g_str_has_prefix(key, "00-database");
}

static gboolean read_article(LacReader *reader, LacSpool *articles, const Location *location,
                             guint64 line, GString *text, GError **error)
{
    if (!lac_spool_read(articles, location->offset, location->size, text, error))
        return FALSE;
    /* Several keys may lead to one article, so one that was read is struck out. */
    if (text->str[0] == '\0')
        return TRUE;
    if (!lac_spool_write(articles, location->offset, "", 1, error))
        return FALSE;
    if (!g_utf8_validate_len(text->str, text->len, NULL)) {
        lac_reader_skip(reader, line, _("The entry is not in UTF-8."));
        return TRUE;
    }

    return lac_freedict_read(reader, line, text->str, error);
}

/* The title names the languages of a file that was renamed, and tells whose layout it has. */
static gboolean read_title(LacReader *reader, LacSpool *articles, const Location *location,
                           gboolean has_sides, GString *text, GError **error)
{
    if (!lac_spool_read(articles, location->offset, location->size, text, error))
        return FALSE;

    g_autofree char *valid = g_utf8_make_valid(text->str, -1);
    char *title = valid + (g_str_has_prefix(valid, "00") ? strcspn(valid, "\n") : 0);

    if (!has_sides)
        lac_sides_guess(reader, g_strstrip(title));
    if (strcasestr(title, "FreeDict") == NULL &&
        strstr(lac_input_path(lac_reader_input(reader)), "freedict") == NULL)
        lac_reader_remark(reader, _("The articles were read as FreeDict lays them out, but the "
                                    "dictionary is not FreeDict’s. Check its pairs."));
    return TRUE;
}

static gboolean read_files(LacReader *reader, LacInput *index, LacInput *dictionary, GError **error)
{
    g_autoptr(LacSpool) articles = lac_spool_new(dictionary, error);
    g_autoptr(GString) text = g_string_new(NULL);
    GError *failure = NULL;
    gsize length;
    char *line;

    if (articles == NULL)
        return FALSE;

    gboolean has_sides = lac_sides_guess(reader, NULL);
    while (lac_input_line(index, &line, &length, &failure)) {
        guint64 number = lac_input_line_number(index);
        Location location;

        if (length == 0)
            continue;
        if (!parse_location(line, &location) || lac_input_line_is_open(index))
            return lac_input_fail(index, number, error, LAC_ERROR_DAMAGED,
                                  _("The line lacks the place of its article. The index is "
                                    "damaged or cut short."));
        if (!is_about_database(location.key)) {
            if (!read_article(reader, articles, &location, number, text, error))
                return FALSE;
        } else if (g_str_has_suffix(location.key, "short") &&
                   !read_title(reader, articles, &location, has_sides, text, error)) {
            return FALSE;
        }
    }
    if (failure == NULL)
        return lac_spool_finish(articles, error);
    g_propagate_error(error, failure);
    return FALSE;
}

static gboolean holds_articles(const LacInput *input)
{
    /* By the second test, articles that lost their index do not pass for a list of words. */
    return lac_dictionary_is_part(input, "dict", "index") ||
           strstr(lac_input_head_text(input), "00-database-info\n") != NULL;
}

static gboolean read_dictd(LacReader *reader, GError **error)
{
    LacInput *input = lac_reader_input(reader);
    gboolean is_index = !holds_articles(input);
    g_autoptr(LacInput) other = lac_input_open_sibling(input, is_index ? "dict" : "index", error);

    return other != NULL &&
           read_files(reader, is_index ? input : other, is_index ? other : input, error);
}

static gboolean fits(char *line)
{
    return parse_location(line, &(Location){0});
}

/* A table of three columns can look the same, so the name or dictd's own keys must agree. */
static LacFit sniff(const LacInput *input)
{
    const char *head = lac_input_head_text(input);

    if (holds_articles(input))
        return LAC_FIT_CERTAIN;

    if (!g_str_has_suffix(lac_input_path(input), ".index") && !strstr(head, "00database") &&
        !strstr(head, "00-database"))
        return LAC_FIT_NONE;
    return lac_lines_fit(input, fits);
}

const LacFormat lac_format_dictd = {
    .name = "dictd",
    .label = N_("dictd dictionary"),
    .extensions = "index",
    .sniff = sniff,
    .read = read_dictd,
};
