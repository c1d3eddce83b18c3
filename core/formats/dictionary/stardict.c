#include "formats/dictionary/stardict.h"

#include "formats/attributes.h"
#include "formats/dictionary/article.h"
#include "formats/dictionary/files.h"
#include "formats/dictionary/gloss.h"
#include "formats/dictionary/lines.h"
#include "formats/sides.h"
#include "formats/spool.h"
#include "lexicon/fields.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* With more synonyms than this for each headword, they are inflected forms for a search to find,
 * which the article does not translate. */
#define MAX_SYNONYMS_PER_WORD 3

typedef struct {
    guint64 offset, size;
} Location;

typedef struct {
    LacReader *reader;
    char types[32]; /* of the parts of every article, or "" where each part states its own */
    gboolean ours;
    guint offset_bytes;
    guint64 n_words, n_synonyms;
    LacSpool *articles;
    guint64 table; /* where the spool has the Location of each headword, for the synonyms */
    GString *text;
} StarDict;

/* The records of an index: a word, a NUL, and numbers with the high byte first. */
typedef struct {
    LacInput *input;
    guint64 count;
    gsize start, end;
    char buffer[1 << 16];
} Records;

static guint64 read_number(const char *bytes, guint size)
{
    guint64 number = 0;

    for (guint i = 0; i < size; i++)
        number = number << 8 | (guchar)bytes[i];
    return number;
}

static gboolean fail_short(LacInput *input, GError **error)
{
    return lac_input_fail(input, 0, error, LAC_ERROR_DAMAGED,
                          _("The file is cut short, or does not belong to this dictionary."));
}

/* Returns the word of the next record, which @tail bytes follow, or NULL with the error set. */
static const char *next_record(Records *records, gsize tail, GError **error)
{
    if (records->end - records->start < sizeof records->buffer / 2) {
        gsize left = records->end - records->start;

        memmove(records->buffer, records->buffer + records->start, left);
        gssize count = lac_input_read(records->input, records->buffer + left,
                                      sizeof records->buffer - left, error);
        if (count < 0)
            return NULL;
        records->start = 0;
        records->end = left + count;
    }

    const char *word = records->buffer + records->start;
    gsize size = strnlen(word, records->end - records->start) + 1 + tail;
    if (size > records->end - records->start) {
        fail_short(records->input, error);
        return NULL;
    }
    records->start += size;
    records->count++;
    return word;
}

static void read_own_article(LacEntry *entry, char *text)
{
    LacTerm *term = NULL;

    for (char *line; (line = strsep(&text, "\n")) != NULL;) {
        if (!g_str_has_prefix(line, LAC_STARDICT_INDENT))
            term = lac_entry_add(entry, LAC_SIDE_TARGET, lac_attributes_unescape(line), -1);
        else if (term != NULL)
            lac_attributes_read_line(&term->details, line + strlen(LAC_STARDICT_INDENT));
        else if (g_str_has_prefix(line, LAC_STARDICT_LONG_WORD_PREFIX))
            g_string_assign(entry->terms[0]->text,
                            lac_attributes_unescape(line + strlen(LAC_STARDICT_LONG_WORD_PREFIX)));
    }
}

static void read_part(const StarDict *dictionary, LacEntry *entry, char type, char *text)
{
    if (dictionary->ours)
        read_own_article(entry, text);
    else if (strchr("hxgk", type) != NULL)
        lac_article_add_markup(entry, text);
    else if (strchr("mlw", type) != NULL)
        lac_article_add_text(entry, text);
    else if (strchr("ty", type) != NULL)
        lac_fields_add(entry->details.fields, LAC_FIELD_PRONUNCIATION, text);
}

/* A part of a type in small letters is text up to a NUL. The others are sounds and pictures, which
 * start with their size. Returns FALSE for text that is not UTF-8. */
static gboolean read_parts(const StarDict *dictionary, LacEntry *entry)
{
    char *at = dictionary->text->str;
    const char *end = at + dictionary->text->len;
    const char *types = dictionary->types;

    while (at < end && (*types != '\0' || types == dictionary->types)) {
        char type = *types != '\0' ? *types++ : *at++;
        guint64 size = strlen(at) + 1;

        if (!g_ascii_islower(type))
            size = end - at >= 4 ? 4 + read_number(at, 4) : 4;
        else if (g_utf8_validate(at, -1, NULL))
            read_part(dictionary, entry, type, at);
        else
            return FALSE;
        at += MIN(size, (guint64)(end - at));
    }
    return TRUE;
}

static gboolean read_article(StarDict *dictionary, const char *word, Location location,
                             guint64 number, GError **error)
{
    LacEntry *entry = lac_reader_begin(dictionary->reader, number);

    if (!lac_spool_read(dictionary->articles, location.offset, location.size, dictionary->text,
                        error))
        return FALSE;
    lac_entry_add(entry, LAC_SIDE_SOURCE, word, -1);
    if (g_utf8_validate(word, -1, NULL) && read_parts(dictionary, entry))
        return lac_reader_emit(dictionary->reader, entry, error);
    lac_reader_skip(dictionary->reader, number, _("The entry is not in UTF-8."));
    return TRUE;
}

static gboolean read_index(StarDict *dictionary, LacInput *input, GError **error)
{
    g_autofree Records *records = g_new0(Records, 1);

    records->input = input;
    while (records->count < dictionary->n_words) {
        const char *word = next_record(records, dictionary->offset_bytes + 4, error);
        if (word == NULL)
            return FALSE;

        const char *tail = word + strlen(word) + 1;
        Location location = {read_number(tail, dictionary->offset_bytes),
                             read_number(tail + dictionary->offset_bytes, 4)};
        if (!read_article(dictionary, word, location, records->count, error) ||
            (dictionary->n_synonyms > 0 &&
             !lac_spool_write(dictionary->articles, lac_spool_size(dictionary->articles), &location,
                              sizeof location, error)))
            return FALSE;
    }
    return records->start == records->end ||
           lac_input_fail(input, 0, error, LAC_ERROR_DAMAGED,
                          _("The index has more words than the .ifo file says."));
}

static gboolean read_synonyms(StarDict *dictionary, GError **error)
{
    g_autoptr(LacInput) input =
        lac_input_open_sibling(lac_reader_input(dictionary->reader), "syn", error);
    g_autofree Records *records = g_new0(Records, 1);

    records->input = input;
    while (input != NULL && records->count < dictionary->n_synonyms) {
        const char *word = next_record(records, 4, error);
        if (word == NULL)
            return FALSE;

        guint64 headword = read_number(word + strlen(word) + 1, 4);
        Location location;
        if (headword >= dictionary->n_words)
            return fail_short(input, error);
        if (!lac_spool_read(dictionary->articles, dictionary->table + headword * sizeof location,
                            sizeof location, dictionary->text, error))
            return FALSE;
        memcpy(&location, dictionary->text->str, sizeof location);
        if (!read_article(dictionary, word, location, dictionary->n_words + records->count, error))
            return FALSE;
    }
    return input != NULL;
}

static gboolean read_description(StarDict *dictionary, const LacInput *input, GError **error)
{

    g_autofree char *copy = g_strdelimit(g_strdup(lac_input_head_text(input)), "\r", '\n');
    char *rest = copy;
    const char *title = NULL;
    gboolean counted = FALSE;

    for (char *value; (value = lac_lines_cut(&rest, "\n")) != NULL;) {
        const char *key = lac_lines_cut(&value, "=");

        if (value == NULL)
            continue;
        if (strcmp(key, "wordcount") == 0) {
            counted =
                g_ascii_string_to_unsigned(value, 10, 0, G_MAXUINT32, &dictionary->n_words, NULL);
        } else if (strcmp(key, "synwordcount") == 0) {
            dictionary->n_synonyms = g_ascii_strtoull(value, NULL, 10);
        } else if (strcmp(key, "idxoffsetbits") == 0) {
            dictionary->offset_bytes = strcmp(value, "64") == 0 ? 8 : 4;
        } else if (strcmp(key, "sametypesequence") == 0) {
            g_strlcpy(dictionary->types, value, sizeof dictionary->types);
        } else if (strcmp(key, "bookname") == 0) {
            title = value;
        } else if (strcmp(key, "description") == 0 &&
                   g_str_has_prefix(value, LAC_STARDICT_DESCRIPTION)) {
            value += strlen(LAC_STARDICT_DESCRIPTION);
            const char *source = lac_lines_cut(&value, " ");
            lac_reader_name_sides(dictionary->reader, source, value);
            dictionary->ours = TRUE;
        }
    }
    if (!counted)
        return lac_input_fail(input, 0, error, LAC_ERROR_DAMAGED,
                              _("The file lacks the “wordcount” of a StarDict .ifo file."));
    if (!dictionary->ours)
        lac_sides_guess(dictionary->reader, title);
    if (dictionary->n_synonyms > MAX_SYNONYMS_PER_WORD * dictionary->n_words) {
        lac_reader_remark(dictionary->reader,
                          _("The .syn file is left out: it has so many words for each headword "
                            "that they must be inflected forms."));
        dictionary->n_synonyms = 0;
    }
    return TRUE;
}

static gboolean is_other_part(const LacInput *input)
{
    return lac_dictionary_is_part(input, "dict", "ifo") ||
           lac_dictionary_is_part(input, "idx", "ifo") ||
           lac_dictionary_is_part(input, "syn", "ifo");
}

static gboolean read_stardict(LacReader *reader, GError **error)
{
    LacInput *input = lac_reader_input(reader);
    g_autoptr(GString) text = g_string_new(NULL);
    StarDict dictionary = {.reader = reader, .offset_bytes = 4, .text = text};

    g_autoptr(LacInput) description = NULL;

    if (is_other_part(input) && (description = lac_input_open_sibling(input, "ifo", error)) == NULL)
        return FALSE;
    if (!read_description(&dictionary, description != NULL ? description : input, error))
        return FALSE;

    g_autoptr(LacInput) index = lac_input_open_sibling(input, "idx", error);
    g_autoptr(LacInput) data = index != NULL ? lac_input_open_sibling(input, "dict", error) : NULL;
    g_autoptr(LacSpool) articles = data != NULL ? lac_spool_new(data, error) : NULL;
    if (articles == NULL || (dictionary.n_synonyms > 0 && !lac_spool_finish(articles, error)))
        return FALSE;
    dictionary.articles = articles;
    dictionary.table = lac_spool_size(articles);
    return read_index(&dictionary, index, error) && lac_spool_finish(articles, error) &&
           (dictionary.n_synonyms == 0 || read_synonyms(&dictionary, error));
}

static LacFit sniff(const LacInput *input)
{
    return g_str_has_prefix(lac_input_head_text(input), LAC_STARDICT_MAGIC) || is_other_part(input)
               ? LAC_FIT_CERTAIN
               : LAC_FIT_NONE;
}

const LacFormat lac_format_stardict = {
    .name = "stardict",
    .label = N_("StarDict dictionary"),
    .extensions = "ifo",
    .sniff = sniff,
    .read = read_stardict,
    .write = lac_stardict_write,
    .keeps = LAC_STARDICT_KEEPS,
    .grouped = TRUE,
};
