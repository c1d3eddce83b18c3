/* EDICT and EDICT2 (Japanese), "WORD [reading] /gloss/gloss/", and their offspring CC-CEDICT
 * (Chinese), "TRADITIONAL SIMPLIFIED [pin1 yin1] /gloss/gloss/". */

#include "formats/dictionary/gloss.h"
#include "formats/dictionary/lines.h"
#include "formats/sides.h"
#include "lexicon/fields.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const LacGlossStyle STYLE = {LAC_COMMAS_STAY, .braces = LAC_FIELD_USAGE};

typedef struct {
    char *words;
    char *reading; /* NULL if there is none */
    char *glosses;
} Parts;

static gboolean split(char *line, Parts *parts)
{
    if (!g_str_has_suffix(g_strchomp(line), "/"))
        return FALSE;

    char *head = lac_lines_cut(&line, " /");
    parts->glosses = line;
    parts->words = lac_lines_cut(&head, " [");
    parts->reading = head;
    if (parts->glosses == NULL || strchr(parts->words, '\t') != NULL)
        return FALSE;
    if (head == NULL)
        return TRUE;
    if (!g_str_has_suffix(head, "]"))
        return FALSE;
    parts->reading = g_strstrip(g_strdelimit(head, "[]", ' '));
    return TRUE;
}

static gboolean is_chinese(const Parts *parts)
{
    const char *space = strchr(parts->words, ' ');

    return parts->reading != NULL && space != NULL && strchr(space + 1, ' ') == NULL;
}

static gboolean skip_misshapen(LacReader *reader, guint64 number, const char *shape)
{
    lac_reader_skip(reader, number, _("The line does not have the shape “%s”."), shape);
    return TRUE;
}

/* The field for a gloss that is no translation, or NULL. */
static const char *chinese_aside(const char *gloss)
{
    static const char *const pointers[] = {"variant of ",   "abbr. for ",    "abbr. to ",
                                           "see ",          "used in ",      "same as ",
                                           "also written ", "equivalent to "};

    if (g_str_has_prefix(gloss, "CL:"))
        return "classifier";
    if (strstr(gloss, "pr. [") != NULL && g_str_has_suffix(gloss, "]"))
        return LAC_FIELD_PRONUNCIATION;
    for (gsize i = 0; i < G_N_ELEMENTS(pointers); i++) {
        const char *pointer = strstr(gloss, pointers[i]);
        const char *word = pointer != NULL ? pointer + strlen(pointers[i]) : "";

        if (g_str_has_prefix(word, "also "))
            word += strlen("also ");
        if (g_unichar_get_script(g_utf8_get_char(word)) == G_UNICODE_SCRIPT_HAN)
            return LAC_FIELD_SEE_ALSO;
    }
    return NULL;
}

/* Removes the Chinese that follows a name in a gloss: "Lu Xun 魯迅|鲁迅[Lu3 Xun4]". */
static char *remove_citations(char *gloss)
{
    char *to = gloss;

    for (const char *at = gloss; *at != '\0';) {
        gsize word = strcspn(at, " [");
        const char *end = at[word] == '[' ? at + word + strcspn(at + word, "]") : NULL;
        gsize length = end != NULL ? (gsize)(end - at) + (*end != '\0') : MAX(word, 1);

        if (end == NULL || *end == '\0' || (guchar)*at < 0x80) {
            memmove(to, at, length);
            to += length;
        } else if (to > gloss && to[-1] == ' ') {
            to--;
        }
        at += length;
    }
    *to = '\0';
    return gloss;
}

static gboolean read_chinese(LacReader *reader, char *line, guint64 number, GError **error)
{
    LacEntry *entry = lac_reader_begin(reader, number);
    Parts parts;

    if (!split(line, &parts) || !is_chinese(&parts))
        return skip_misshapen(reader, number, "傳統 传统 [chuan2 tong3] /tradition/");

    const char *traditional = lac_lines_cut(&parts.words, " ");
    LacTerm *simplified = lac_entry_add(entry, LAC_SIDE_SOURCE, parts.words, -1);
    if (strcmp(traditional, parts.words) != 0) {
        lac_fields_set(simplified->details.fields, "traditional", traditional);
        lac_fields_set(lac_entry_add(entry, LAC_SIDE_SOURCE, traditional, -1)->details.fields,
                       "simplified", parts.words);
    }
    lac_fields_set(entry->details.fields, "pinyin", parts.reading);
    for (char *gloss; (gloss = lac_lines_cut(&parts.glosses, "/")) != NULL;) {
        const char *aside = chinese_aside(gloss);

        if (aside != NULL)
            lac_fields_add(entry->details.fields, aside, gloss);
        else
            lac_gloss_add(entry, LAC_SIDE_TARGET, remove_citations(gloss), &STYLE);
    }
    return lac_reader_emit(reader, entry, error);
}

/* Whether @codes are word classes, such as "n,vs", "v5r" and "adj-na". */
static gboolean are_word_classes(const char *codes)
{
    static const char *const classes[] = {"n",   "adj", "adv", "aux",  "conj", "cop", "ctr", "exp",
                                          "int", "num", "pn",  "pref", "prt",  "suf", "unc", "vi",
                                          "vk",  "vn",  "vr",  "vs",   "vt",   "vz",  NULL};
    char first[8];

    g_strlcpy(first, codes, MIN(sizeof first, strcspn(codes, ",-") + 1));
    return g_strv_contains(classes, first) || (first[0] == 'v' && g_ascii_isdigit(first[1]));
}

/* Reads the tags at the start of @gloss, which hold for the glosses after it too. */
static char *read_tags(char *gloss, const char **word_class, const char **usage)
{
    while (*gloss == '(') {
        char *tag = gloss + 1;
        gsize length = strcspn(tag, " ()");

        if (tag[length] != ')' || tag[length + 1] != ' ')
            break;
        tag[length] = '\0';
        if (g_ascii_isdigit(*tag))
            *usage = NULL;
        else if (are_word_classes(tag))
            *word_class = tag;
        else
            *usage = tag;
        gloss = tag + length + 2;
    }
    return gloss;
}

static gboolean read_japanese(LacReader *reader, char *line, guint64 number, GError **error)
{
    LacEntry *entry = lac_reader_begin(reader, number);
    const char *word_class = "";
    const char *usage = NULL;
    Parts parts;

    if (!split(line, &parts))
        return skip_misshapen(reader, number, "辞書 [じしょ] /(n) dictionary/");
    /* The first line credits the dictionary, under this headword. */
    if (g_str_has_suffix(parts.words, "？？？"))
        return TRUE;

    lac_gloss_add(entry, LAC_SIDE_SOURCE, parts.words, &STYLE);
    lac_fields_set(entry->details.fields, "reading", parts.reading);
    for (char *gloss; (gloss = lac_lines_cut(&parts.glosses, "/")) != NULL;) {
        guint first = entry->n_terms;

        if (strcmp(gloss, "(P)") == 0)
            lac_fields_set(entry->details.fields, "common", "yes");
        else if (g_str_has_prefix(gloss, "EntL"))
            lac_fields_set(entry->details.fields, "id", gloss);
        else
            lac_gloss_add(entry, LAC_SIDE_TARGET, read_tags(gloss, &word_class, &usage), &STYLE);
        for (guint i = first; i < entry->n_terms; i++) {
            g_string_assign(entry->terms[i]->details.part_of_speech, word_class);
            lac_fields_add(entry->terms[i]->details.fields, LAC_FIELD_USAGE, usage);
        }
    }
    return lac_reader_emit(reader, entry, error);
}

static gboolean is_whole(char *line)
{
    return split(line, &(Parts){0});
}

/* Both formats also serve dictionaries into other languages than English. */
static gboolean read_in(LacReader *reader, const char *language, LacLineFunc read, GError **error)
{
    if (!lac_sides_suggest(reader, language, "en"))
        lac_reader_name_sides(reader, language, NULL);
    return lac_lines_read(reader, is_whole, read, error);
}

static gboolean read_cedict(LacReader *reader, GError **error)
{
    return read_in(reader, "zh", read_chinese, error);
}

static gboolean read_edict(LacReader *reader, GError **error)
{
    LacInput *input = lac_reader_input(reader);
    const char *head = (const char *)lac_input_head(input, &(gsize){0});

    /* The credit line's headword, in the encoding that the format prescribes. */
    if (g_str_has_prefix(head, "\xa1\xa1\xa1\xa9") &&
        !lac_input_declare_encoding(input, "EUC-JP", error))
        return FALSE;
    return read_in(reader, "ja", read_japanese, error);
}

static gboolean fits_cedict(char *line)
{
    Parts parts;

    return split(line, &parts) && is_chinese(&parts);
}

static gboolean fits_edict(char *line)
{
    Parts parts;

    return split(line, &parts) && strchr(parts.words, ' ') == NULL && !g_str_is_ascii(parts.words);
}

static LacFit sniff_cedict(const LacInput *input)
{
    return lac_lines_fit(input, fits_cedict);
}

static LacFit sniff_edict(const LacInput *input)
{
    return lac_lines_fit(input, fits_edict);
}

const LacFormat lac_format_cedict = {
    .name = "cedict",
    .label = N_("CC-CEDICT dictionary"),
    .extensions = "u8",
    .sniff = sniff_cedict,
    .read = read_cedict,
};

const LacFormat lac_format_edict = {
    .name = "edict",
    .label = N_("EDICT dictionary"),
    .extensions = "edict",
    .sniff = sniff_edict,
    .read = read_edict,
};
