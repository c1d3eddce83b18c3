#include "formats/dictionary/gloss.h"

#include "lexicon/fields.h"

#include <string.h>

#define MAX_SHORT_TERM_WORDS 3
/* Each label is compared with those before it, so a term keeps no more of them than this. */
#define MAX_LABEL_BYTES 16384

static const char OPENERS[] = "([{</";
static const char CLOSERS[] = ")]}>/";

typedef struct {
    const LacGlossStyle *style;
    const char *text;
    gboolean unclosed[sizeof OPENERS]; /* once one is, those of its kind are not searched again */
} Scanner;

static const char *field_of(const LacGlossStyle *style, char opener)
{
    switch (opener) {
    case '(':
        return "";
    case '[':
        return LAC_FIELD_USAGE;
    case '{':
        return style->braces;
    case '<':
        return style->angles;
    case '/':
        return style->slashes;
    default:
        return NULL;
    }
}

/* Slashes also stand between alternatives, with spaces on both sides or on neither. */
static const char *closing_slash(const Scanner *scanner, const char *at)
{
    if (at == scanner->text || at[-1] != ' ' || at[1] == ' ' || at[1] == '/')
        return NULL;

    const char *end = strchr(at + 1, '/');
    return end != NULL && strchr(" ,;", end[1]) != NULL ? end : NULL;
}

/* The mark that closes a label opened at @at, or NULL if none opens there. */
static const char *label_end(Scanner *scanner, const char *at)
{
    if (field_of(scanner->style, *at) == NULL)
        return NULL;
    if (*at == '/')
        return closing_slash(scanner, at);

    gsize kind = strchr(OPENERS, *at) - OPENERS;
    gsize depth = 0;
    for (; *at != '\0' && !scanner->unclosed[kind]; at++) {
        depth += *at == OPENERS[kind];
        if (*at == CLOSERS[kind] && --depth == 0)
            return at;
    }
    scanner->unclosed[kind] = TRUE;
    return NULL;
}

/* Other scripts keep commas of their own for lists. */
static gsize list_mark_length(const char *at)
{
    static const char *const marks[] = {"،", "؛", "；", "、"};

    for (gsize i = 0; (guchar)*at >= 0xd8 && i < G_N_ELEMENTS(marks); i++) {
        if (g_str_has_prefix(at, marks[i]))
            return strlen(marks[i]);
    }
    return 0;
}

static gboolean ends_sentence(const char *text, const char *end)
{
    return end > text && strchr(".!?", end[-1]) != NULL;
}

/* Whether @text, which follows a comma, only carries on what stands before it. */
static gboolean carries_on(const char *text)
{
    static const char *const words[] = {"etc", "e.g.", "i.e.", "esp.", "usw.", "z. B.", "z.B."};

    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        if (g_str_has_prefix(text, words[i]) && !g_ascii_isalpha(text[strlen(words[i])]))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_list(const char *text, const LacGlossStyle *style)
{
    Scanner scanner = {style, text};
    gboolean in_word = FALSE;
    guint words = 0;

    if (style->commas == LAC_COMMAS_STAY || strchr(text, ',') == NULL)
        return FALSE;
    if (ends_sentence(text, text + strlen(text)) && g_unichar_isupper(g_utf8_get_char(text)))
        return FALSE;
    for (const char *at = text; *at != '\0' && style->commas == LAC_COMMAS_PART_WORDS; at++) {
        const char *end = label_end(&scanner, at);
        gboolean parts = *at == ',' || *at == ';';

        words = parts ? 0 : words + (end == NULL && *at != ' ' && !in_word);
        in_word = end == NULL && *at != ' ' && !parts;
        if (words > MAX_SHORT_TERM_WORDS)
            return FALSE;
        at = end != NULL ? end : at;
    }
    return TRUE;
}

static const char *part_of_speech(const char *label, gsize length)
{
    static const char *const names[][2] = {
        {"n", "noun"},
        {"m", "noun"},
        {"f", "noun"},
        {"pn", "proper noun"},
        {"v", "verb"},
        {"vt", "verb"},
        {"vi", "verb"},
        {"vr", "verb"},
        {"adj", "adjective"},
        {"adv", "adverb"},
        {"prep", "preposition"},
        {"prp", "preposition"},
        {"conj", "conjunction"},
        {"pron", "pronoun"},
        {"ppron", "pronoun"},
        {"num", "numeral"},
        {"art", "article"},
        {"int", "interjection"},
        {"interj", "interjection"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (g_ascii_strncasecmp(label, names[i][0], length) == 0 && names[i][0][length] == '\0')
            return names[i][1];
    }
    return NULL;
}

void lac_gloss_read_grammar(LacDetails *details, const char *labels)
{
    lac_fields_add(details->fields, LAC_FIELD_GRAMMAR, labels);
    while (*labels != '\0' && details->part_of_speech->len == 0) {
        gsize length = strcspn(labels, ", .");
        const char *name = part_of_speech(labels, length);

        if (name != NULL)
            g_string_assign(details->part_of_speech, name);
        labels += length + strspn(labels + length, ", .");
    }
}

static void read_label(LacDetails *details, const char *field, const char *label)
{
    if (details->fields->len + details->note->len > MAX_LABEL_BYTES)
        return;
    if (*field == '\0')
        lac_details_add_note(details, label);
    else if (strcmp(field, LAC_FIELD_GRAMMAR) == 0)
        lac_gloss_read_grammar(details, label);
    else
        lac_fields_add(details->fields, field, label);
}

static void append_byte(GString *text, char byte)
{
    gboolean after_space = text->len == 0 || text->str[text->len - 1] == ' ';

    if (!g_ascii_isspace(byte))
        g_string_append_c(text, byte);
    else if (!after_space)
        g_string_append_c(text, ' ');
}

static void trim_end(GString *text)
{
    if (text->len > 0 && text->str[text->len - 1] == ' ')
        g_string_truncate(text, text->len - 1);
}

/* Reads one term, and returns where the next starts. */
static const char *read_term(Scanner *scanner, const char *at, gboolean list, LacTerm *term)
{
    GString *text = term->text;

    for (; *at != '\0'; at++) {
        const char *end = label_end(scanner, at);
        gsize mark = scanner->style->commas != LAC_COMMAS_STAY ? list_mark_length(at) : 0;

        if (*at == ';' || mark > 0)
            return at + MAX(mark, 1);
        if (*at == ',' && at[1] == ' ' && !carries_on(at + 2) &&
            (list || (scanner->style->commas != LAC_COMMAS_STAY &&
                      ends_sentence(text->str, text->str + text->len) &&
                      g_unichar_isupper(g_utf8_get_char(at + 2)))))
            return at + 1;
        if (end == NULL) {
            append_byte(text, *at);
            continue;
        }

        /* The label is copied behind the term for a moment, to give it an end. */
        gsize length = text->len;
        g_string_append_len(text, at + 1, end - at - 1);
        /* Brackets inside a word hold optional letters: colo(u)r. */
        if (*at != '(' || at == scanner->text || !g_ascii_isalpha(at[-1]))
            read_label(&term->details, field_of(scanner->style, *at),
                       g_strstrip(text->str + length));
        g_string_truncate(text, length);
        at = end;
        if (at[1] != '\0' && strchr(",.!?", at[1]) != NULL)
            trim_end(text);
    }
    return at;
}

static void hand_over(const LacDetails *from, LacDetails *to)
{
    const char *fields = from->fields->str;

    read_label(to, "", from->note->str);
    for (LacField field; lac_fields_next(&fields, &field);) {
        g_autofree char *name = g_strndup(field.name, field.name_length);
        g_autofree char *value = g_strndup(field.value, field.value_length);

        read_label(to, name, value);
    }
}

void lac_gloss_add(LacEntry *entry, guint language, const char *text, const LacGlossStyle *style)
{
    Scanner scanner = {style, text};
    gboolean list = is_list(text, style);

    while (*text != '\0') {
        LacTerm *term = lac_entry_add(entry, language, "", 0);

        text = read_term(&scanner, text, list, term);
        trim_end(term->text);
        if (term->text->len == 0) {
            hand_over(&term->details, &entry->details);
            entry->n_terms--;
        }
    }
}

gsize lac_gloss_number_length(const char *text)
{
    gsize digits = strspn(text, G_CSET_DIGITS);
    gsize length = digits > 0 ? digits : strspn(text, "IVX");

    if (length == 0 && g_ascii_islower(text[0]) && text[1] == ')')
        length = 1;
    if (length == 0 || length > (digits > 0 ? 2 : 4) ||
        (text[length] != '.' && text[length] != ')') ||
        (text[length + 1] != ' ' && text[length + 1] != '\0'))
        return 0;
    return length + 1 + strspn(text + length + 1, " ");
}
