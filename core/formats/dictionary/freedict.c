#include "formats/dictionary/freedict.h"

#include "formats/attributes.h"
#include "formats/dictionary/abbreviations.h"
#include "formats/dictionary/gloss.h"
#include "formats/dictionary/lines.h"
#include "lexicon/fields.h"

#include <string.h>

#define MAX_ASIDES 100
#define MAX_WRAPPED_BYTES 400
/* A word of more letters than this before a full stop is taken to be no abbreviation. */
#define MAX_ABBREVIATION 3
#define PLURAL "Plural of {"

typedef struct {
    LacEntry *entry;
    LacGlossStyle style;
    guint first;     /* the first term of the current sense */
    guint n_asides;  /* so far, since each is compared with those before it */
    char letter;     /* that the next part of the current sense would have, or 0 */
    gboolean run_on; /* the rest of the article is about phrases with the headword */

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

static const GString *headword(const Article *article)
{
    return article->entry->terms[0]->text;
}

/* Older dictionaries end a sense with a full stop. */
static void remove_full_stop(GString *term)
{
    const char *stop = term->str + term->len - 1;
    const char *space = strrchr(term->str, ' ');
    const char *word = space != NULL ? space + 1 : term->str;

    if (strchr(word, '.') == stop && strchr(word, '/') == NULL &&
        g_utf8_strlen(word, stop - word) > MAX_ABBREVIATION)
        g_string_truncate(term, term->len - 1);
}

static void add_translations(Article *article, char *text)
{
    LacEntry *entry = article->entry;
    gsize length = strlen(text);
    guint first = entry->n_terms;

    /* The number of a further definition trails the translations. */
    if (length > 3 && text[length - 3] == ' ' && g_ascii_isdigit(text[length - 2]) &&
        text[length - 1] == '.')
        text[length - 3] = '\0';
    /* Some join the words of a phrase with tildes. */
    for (char *tilde = strchr(text, '~'); tilde != NULL; tilde = strchr(tilde + 1, '~')) {
        if (tilde > text && (guchar)tilde[-1] >= 0x80 && (guchar)tilde[1] >= 0x80)
            *tilde = ' ';
    }
    lac_abbreviations_bracket(text);
    if (strchr(text, '}') == NULL)
        text[strcspn(text, "{")] = '\0';
    lac_gloss_add(entry, LAC_SIDE_TARGET, text, &article->style);
    if (strpbrk(headword(article)->str, ".!?") != NULL)
        return;
    for (guint i = first; i < entry->n_terms; i++)
        remove_full_stop(entry->terms[i]->text);
}

/* "1. bridge; crossing 2. ferry", all on one line. */
static void add_numbered_translations(Article *article, char *text)
{
    for (char *at = text; *at != '\0'; at++) {
        if ((at == text || at[-1] == ' ') && g_ascii_isdigit(at[0]) && at[1] == '.') {
            at[0] = ';';
            at[1] = ' ';
        }
    }
    add_translations(article, text);
}

/* A printed dictionary runs its phrases on: "confusion. muddle through, to get by". */
static void add_sense(Article *article, char *text)
{
    const GString *word = headword(article);
    char *stop = strstr(text, ". ");

    while (stop != NULL && g_ascii_strncasecmp(stop + 2, word->str, word->len) != 0)
        stop = strstr(stop + 1, ". ");
    article->run_on = stop != NULL && word->len > 2;
    if (article->run_on)
        *stop = '\0';
    add_translations(article, text);
    if (article->run_on)
        add_aside(article, LAC_FIELD_EXAMPLE, stop + 1);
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

/* Passes the numbers of a sense and the grammar between them: "II. <N> 1. ". */
static char *skip_numbers(char *line)
{
    for (char *text = line;;) {
        gsize length = lac_gloss_number_length(text);
        char *end = text > line && *text == '<' ? strchr(text, '>') : NULL;

        if (length == 0 && end == NULL)
            return text;
        text = end != NULL ? end + 1 + strspn(end + 1, " ") : text + length;
    }
}

/* Blanks a number after a label, and the letter of a part of a sense: "[label] a. this". */
static void remove_letter(Article *article, char *text)
{
    char *label_end = *text == '[' ? strchr(text, ']') : NULL;

    if (label_end != NULL) {
        text = label_end + 1 + strspn(label_end + 1, " ");
        if (g_str_has_prefix(text, "1.  "))
            text[0] = text[1] = ' ';
    }

    if (article->letter == 0 || text[0] != article->letter || text[1] != '.' ||
        (text[2] != ' ' && text[2] != '\0'))
        return;
    text[0] = text[1] = ' ';
    article->letter++;
    article->first = article->entry->n_terms;
}

static void read_line(Article *article, char *line, const char *following)
{
    char *start = g_strchomp(line + strspn(line, " "));
    char *text = skip_numbers(start);
    gboolean indented = start > line;
    gboolean numbered = text > start;

    /* A number alone opens a further definition of the same translations. */
    if (numbered && *text == '\0' && indented && is_translated(article))
        return;
    if (numbered) {
        article->first = article->entry->n_terms;
        article->letter = indented || !g_ascii_isdigit(*start) ? 'a' : 0;
    }
    remove_letter(article, text);

    char *references = find_references(text);
    char *plural = g_str_has_prefix(text, PLURAL) ? strstr(text, "}: ") : NULL;
    /* A phrase with the headword, which the next line translates. */
    gboolean is_phrase = following != NULL && g_str_has_prefix(following, " - ");

    if (plural != NULL)
        add_numbered_translations(article, plural + strlen("}: "));
    else if (references != NULL)
        add_aside(article, g_str_has_prefix(text, "Syn") ? "synonyms" : LAC_FIELD_SEE_ALSO,
                  references);
    else if (g_str_has_prefix(text, "Note:"))
        read_note(article, text + strlen("Note:"));
    else if (is_phrase || article->run_on ||
             (indented && !numbered && (*text == '"' || g_str_has_prefix(text, "- "))))
        add_aside(article, LAC_FIELD_EXAMPLE, text);
    else if (is_translated(article) && *text != ';' && !indented)
        add_aside(article, LAC_FIELD_DEFINITION, text);
    else if (numbered && !indented)
        add_sense(article, text);
    else
        add_translations(article, text);
}

static Article begin(LacReader *reader, guint64 line, const char *headwords)
{
    static const LacGlossStyle style = {LAC_COMMAS_STAY, .angles = LAC_FIELD_GRAMMAR,
                                        .slashes = LAC_FIELD_PRONUNCIATION};
    Article article = {
        lac_reader_begin(reader, line),
        {LAC_COMMAS_PART_PHRASES, LAC_FIELD_SEE_ALSO, LAC_FIELD_GRAMMAR, LAC_FIELD_PRONUNCIATION}};
    g_autofree char *text = g_strdup(headwords);
    int depth = 0;

    /* Only a comma after a pronunciation parts two headwords. */
    for (char *at = text; *at != '\0'; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 0 && at[0] == '/' && at[1] == ',')
            at[1] = ';';
    }
    lac_gloss_add(article.entry, LAC_SIDE_SOURCE, text, &style);
    if (article.entry->n_terms == 0)
        lac_entry_add(article.entry, LAC_SIDE_SOURCE, "", 0);
    article.first = article.entry->n_terms;
    if (strchr(headword(&article)->str, ',') != NULL)
        article.style.commas = LAC_COMMAS_PART_WORDS;
    return article;
}

/* A remark in brackets, or what a plural means, may be wrapped over several lines. */
static char *next_line(char **rest)
{
    char *start = *rest + strspn(*rest, " ");
    char *end = *start == '(' ? memchr(start, ')', strnlen(start, MAX_WRAPPED_BYTES)) : NULL;

    if (g_str_has_prefix(start, PLURAL))
        end = g_strstr_len(start, MAX_WRAPPED_BYTES, "\n\n");
    for (; end != NULL && start < end; start++) {
        if (*start == '\n')
            *start = ' ';
    }
    return strsep(rest, "\n");
}

static gboolean has_translations(const LacEntry *entry)
{
    return entry->terms[entry->n_terms - 1]->language == LAC_SIDE_TARGET;
}

gboolean lac_freedict_read(LacReader *reader, guint64 number, char *text, GError **error)
{
    const char *headwords = lac_lines_cut(&text, "\n");
    Article article = begin(reader, number, headwords);
    gboolean in_phrase = FALSE;
    gboolean emitted = FALSE;

    while (text != NULL) {
        char *line = next_line(&text);
        gboolean is_part = g_ascii_isupper(*line) && lac_gloss_number_length(line) > 0;
        char *grammar_end = is_part ? strchr(line, '>') : NULL;
        gboolean is_phrase = grammar_end != NULL && g_ascii_isalpha(grammar_end[1]);

        /* A phrase that touches the grammar is a headword: "III. <V Phras>finish off  1. …". */
        if (is_phrase || (is_part && in_phrase)) {
            if (has_translations(article.entry)) {
                if (!lac_reader_emit(reader, article.entry, error))
                    return FALSE;
                emitted = TRUE;
            }
            in_phrase = is_phrase;
            line = in_phrase ? grammar_end + 1 : line;
            article = begin(reader, number, in_phrase ? lac_lines_cut(&line, "  ") : headwords);
        }
        if (line != NULL)
            read_line(&article, line, text);
    }
    return (emitted && !has_translations(article.entry)) ||
           lac_reader_emit(reader, article.entry, error);
}
