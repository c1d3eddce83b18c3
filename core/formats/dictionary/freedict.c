#include "formats/dictionary/freedict.h"

#include "formats/attributes.h"
#include "formats/dictionary/gloss.h"
#include "formats/dictionary/lines.h"
#include "lexicon/fields.h"

#include <string.h>

#define MAX_ASIDES 100

typedef struct {
    LacEntry *entry;
    LacGlossStyle style;
    guint first;    /* the first term of the current sense */
    guint n_asides; /* so far, since each is compared with those before it */
} Article;

static gboolean is_translated(const Article *article)
{
    return article->entry->n_terms > article->first;
}

/* It goes to the translations of the current sense. */
static void add_aside(Article *article, const char *name, char *text)
{
    LacEntry *entry = article->entry;
    char *to = text;

    if (article->n_asides++ >= MAX_ASIDES)
        return;
    for (const char *from = text; *from != '\0'; from++) {
        if (*from != '{' && *from != '}' && (*from != ' ' || from[1] != ' '))
            *to++ = *from;
    }
    *to = '\0';
    g_strstrip(text);
    if (!is_translated(article))
        lac_attributes_read(&entry->details, name, text, NULL);
    for (guint i = article->first; i < entry->n_terms; i++)
        lac_attributes_read(&entry->terms[i]->details, name, text, NULL);
}

/* In the Japanese dictionaries, a note runs into the translation with nothing between them. The
 * notes are those of JMdict. Returns where the translation starts, or NULL. */
static char *after_japanese_note(char *note)
{
    static const char *const ends[] = {
        "kana alone",
        "kanji alone",
        "colloquialism",
        "slang",
        "archaism",
        "abbreviation",
        "obscure term",
        "obsolete term",
        "idiomatic expression",
        "mimetic word",
        "yojijukugo",
        "proverb",
        "derogatory",
        "sensitive",
        "familiar language",
        "children's language",
        "poetical term",
        "humorous term",
        "expression or word",
        ") language",
        "term or language",
        "rare",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        char *end = strstr(note, ends[i]);

        if (end != NULL)
            return end + strlen(ends[i]);
    }
    return NULL;
}

static gboolean is_japanese(const LacEntry *entry)
{
    for (guint i = 0; i < entry->n_terms && entry->terms[i]->language == LAC_SIDE_SOURCE; i++) {
        GUnicodeScript script = g_unichar_get_script(g_utf8_get_char(entry->terms[i]->text->str));

        if (script == G_UNICODE_SCRIPT_HIRAGANA || script == G_UNICODE_SCRIPT_KATAKANA)
            return TRUE;
    }
    return FALSE;
}

static void add_translations(Article *article, char *text)
{
    gsize length = strlen(text);

    /* The number of a further definition trails the translations. */
    if (length > 3 && text[length - 3] == ' ' && lac_gloss_number_length(text + length - 2) > 0)
        text[length - 3] = '\0';
    /* Some join the words of a phrase with tildes. */
    for (char *tilde = strchr(text, '~'); tilde != NULL; tilde = strchr(tilde + 1, '~')) {
        if (tilde > text && (guchar)tilde[-1] >= 0x80 && (guchar)tilde[1] >= 0x80)
            *tilde = ' ';
    }
    lac_gloss_add(article->entry, LAC_SIDE_TARGET, text, &article->style);
}

static void read_note(Article *article, char *note)
{
    char *rest =
        !is_translated(article) && is_japanese(article->entry) ? after_japanese_note(note) : NULL;

    if (rest != NULL) {
        add_translations(article, rest);
        *rest = '\0';
    }
    add_aside(article, "note", note);
}

/* "Synonyms: {a}, {b}", "see: {a}". */
static char *find_references(char *text)
{
    char *colon = strstr(text, ": {");

    return colon != NULL && colon - text < 20 ? colon + 2 : NULL;
}

static void read_line(Article *article, char *line, const char *following)
{
    char *text = g_strchomp(line + strspn(line, " "));
    gboolean indented = text > line;
    gboolean numbered = FALSE;

    for (gsize length;
         (length = lac_gloss_number_length(text)) > 0 || (numbered && *text == '<');) {
        char *end = length == 0 ? strchr(text, '>') : NULL;

        if (length == 0 && end == NULL)
            break;
        if (length > 0 && text[length] == '\0' && !numbered && indented && is_translated(article))
            return;
        numbered = TRUE;
        text = end != NULL ? end + 1 + strspn(end + 1, " ") : text + length;
    }
    if (numbered)
        article->first = article->entry->n_terms;

    char *references = find_references(text);
    if (references != NULL) {
        add_aside(article, g_str_has_prefix(text, "Syn") ? "synonyms" : LAC_FIELD_SEE_ALSO,
                  references);
    } else if (g_str_has_prefix(text, "Note:")) {
        read_note(article, text + strlen("Note:"));
    } else if (indented && !numbered && (*text == '"' || g_str_has_prefix(text, "- "))) {
        add_aside(article, LAC_FIELD_EXAMPLE, text);
    } else if (following != NULL && g_str_has_prefix(following, " - ")) {
        /* A phrase with the headword, which the next line translates. */
        add_aside(article, LAC_FIELD_EXAMPLE, text);
    } else if (is_translated(article) && *text != ';' && !indented) {
        add_aside(article, LAC_FIELD_DEFINITION, text);
    } else {
        char *plural = g_str_has_prefix(text, "Plural of {") ? strstr(text, "}: ") : NULL;

        add_translations(article, plural != NULL ? plural + strlen("}: ") : text);
    }
}

static void read_headwords(Article *article, const char *line)
{
    LacEntry *entry = article->entry;
    LacGlossStyle style = {LAC_COMMAS_STAY, .angles = LAC_FIELD_GRAMMAR,
                           .slashes = LAC_FIELD_PRONUNCIATION};
    g_autoptr(GString) text = g_string_new(line);
    int depth = 0;

    /* Only a comma after a pronunciation parts two headwords. */
    for (char *at = text->str; *at != '\0'; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 0 && at[0] == '/' && at[1] == ',')
            at[1] = ';';
    }
    lac_gloss_add(entry, LAC_SIDE_SOURCE, text->str, &style);
    article->first = entry->n_terms;
    if (entry->n_terms > 0 && strchr(entry->terms[0]->text->str, ',') != NULL)
        article->style.commas = LAC_COMMAS_PART_WORDS;
}

void lac_freedict_read(LacEntry *entry, char *article)
{
    Article state = {
        entry,
        {LAC_COMMAS_PART_PHRASES, LAC_FIELD_SEE_ALSO, LAC_FIELD_GRAMMAR, LAC_FIELD_PRONUNCIATION}};

    read_headwords(&state, lac_lines_cut(&article, "\n"));
    while (article != NULL) {
        char *line = strsep(&article, "\n");

        read_line(&state, line, article);
    }
}
