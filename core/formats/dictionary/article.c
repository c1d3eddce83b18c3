#include "formats/dictionary/article.h"

#include "formats/attributes.h"
#include "formats/dictionary/gloss.h"
#include "lexicon/fields.h"

#include <libxml/HTMLparser.h>
#include <string.h>

#define MAX_TAG_BYTES 1024
#define MAX_ASIDES 500

typedef enum {
    ASIDE_NONE,
    ASIDE_HIDDEN,
    ASIDE_GRAMMAR,
    ASIDE_PRONUNCIATION,
    ASIDE_EXAMPLE,
    ASIDE_REMARK,
} Aside;

typedef struct {
    gsize text;           /* offsets into the article's strings */
    gsize part_of_speech; /* the latest one before the line */
    gboolean alone;       /* it is all that a <div> holds */
} Line;

typedef struct {
    LacEntry *entry;
    GString *strings;
    GArray *lines;
    gsize part_of_speech;
    gboolean any_alone;

    GString *line;
    gboolean opens_div, has_grammar, in_link;
    gsize first_link;   /* where the line's first link starts, + 1 */
    gboolean has_words; /* outside links, and after the first */

    Aside aside;
    GString *aside_text;
    char aside_tag[16];
    guint aside_depth;
    guint n_asides;
} Article;

static gboolean has_word(const char *text)
{
    for (; *text != '\0'; text = g_utf8_next_char(text)) {
        if (g_unichar_isalnum(g_utf8_get_char(text)))
            return TRUE;
    }
    return FALSE;
}

static gsize keep(Article *article, const char *text)
{
    gsize offset = article->strings->len;

    g_string_append_len(article->strings, text, strlen(text) + 1);
    return offset;
}

static void add_aside(Article *article, const char *name, const char *text)
{
    if (article->n_asides++ < MAX_ASIDES)
        lac_attributes_read(&article->entry->details, name, text, NULL);
}

/* The line of the grammar label often repeats the headword, with its gender. That also shows where
 * the index has joined a remark to the word, as in "run(transitive)", which is then taken off. */
static gboolean repeats_headword(const Article *article, const char *text)
{
    LacTerm *term = article->entry->terms[0];
    GString *headword = term->text;
    gsize length = g_str_has_suffix(headword->str, ")") ? strcspn(headword->str, "(") : 0;

    if (!article->has_grammar)
        return FALSE;
    if (g_str_has_prefix(text, headword->str) && strchr(" ,", text[headword->len]) != NULL)
        return TRUE;
    if (length == 0 || length == headword->len || strncmp(text, headword->str, length) != 0 ||
        strchr(" ,", text[length]) == NULL)
        return FALSE;
    g_string_truncate(headword, headword->len - 1);
    lac_details_add_note(&term->details, headword->str + length + 1);
    g_string_truncate(headword, length);
    return TRUE;
}

static void end_line(Article *article, gboolean closes_div)
{
    const char *links = article->first_link > 0 && !article->has_words
                            ? article->line->str + article->first_link - 1
                            : NULL;
    const char *colon = links ? memchr(article->line->str, ':', article->first_link - 1) : NULL;

    if (colon != NULL) {
        add_aside(article, LAC_FIELD_SEE_ALSO, links);
    } else {
        const char *text = g_strstrip(article->line->str);

        if (has_word(text) && !repeats_headword(article, text)) {
            Line line = {keep(article, text), article->part_of_speech,
                         closes_div && article->opens_div};

            g_array_append_val(article->lines, line);
            article->any_alone |= line.alone;
        }
    }
    g_string_truncate(article->line, 0);
    article->first_link = 0;
    article->opens_div = article->has_grammar = article->has_words = FALSE;
}

static void end_aside(Article *article)
{
    static const char *const names[] = {
        [ASIDE_PRONUNCIATION] = LAC_FIELD_PRONUNCIATION,
        [ASIDE_EXAMPLE] = LAC_FIELD_EXAMPLE,
        [ASIDE_REMARK] = "note",
    };
    const char *text = g_strstrip(article->aside_text->str);

    if (article->aside == ASIDE_GRAMMAR) {
        if (!article->has_grammar)
            article->part_of_speech = keep(article, text);
        article->has_grammar = TRUE;
    } else if (names[article->aside] != NULL) {
        add_aside(article, names[article->aside], text);
    }
    g_string_truncate(article->aside_text, 0);
    article->aside = ASIDE_NONE;
}

/* @tag is in lower case, and @name is its first word. */
static Aside aside_of(const char *name, const char *tag)
{
    static const struct {
        const char *elements;
        const char *marks[9];
    } kinds[] = {
        [ASIDE_HIDDEN] = {" k script style rref audio title head sup "},
        [ASIDE_GRAMMAR] = {" gr pos abr abbr ",
                           {"\"grammar", "\"pos\"", "green", "#007000", "#008000"}},
        [ASIDE_PRONUNCIATION] = {" transcription ", {"\"pron", "\"ipa", "=\"gray", "=\"grey"}},
        [ASIDE_EXAMPLE] = {" ex ", {"\"example", "\"ex\""}},
        [ASIDE_REMARK] = {" co etm ", {"\"note", "\"comment"}},
    };
    char word[20];

    g_snprintf(word, sizeof word, " %s ", name);
    for (Aside kind = ASIDE_HIDDEN; kind <= ASIDE_REMARK; kind++) {
        if (strstr(kinds[kind].elements, word) != NULL)
            return kind;
        for (const char *const *mark = kinds[kind].marks; *mark != NULL; mark++) {
            if (strcmp(name, "a") != 0 && strstr(tag, *mark) != NULL)
                return kind;
        }
    }
    return ASIDE_NONE;
}

static void read_tag(Article *article, const char *start, const char *end, gboolean has_tables)
{
    static const char *const blocks[] = {"div", "p",  "br", "li",   "ol",  "ul",         "tr",
                                         "td",  "dd", "dt", "hr",   "def", "blockquote", "h1",
                                         "h2",  "h3", "h4", "dtrn", NULL};
    gboolean closing = *start == '/';
    char tag[MAX_TAG_BYTES + 1];
    char name[sizeof article->aside_tag];
    gsize length = 0;

    for (start += closing; start < end; start++)
        tag[length++] = *start == '\'' ? '"' : g_ascii_tolower(*start);
    tag[length] = '\0';
    g_strlcpy(name, tag, MIN(sizeof name, strcspn(tag, " \t\r\n/") + 1));

    if (article->aside != ASIDE_NONE) {
        if (strcmp(name, article->aside_tag) == 0)
            article->aside_depth += closing ? -1 : 1;
        if (article->aside_depth == 0)
            end_aside(article);
        return;
    }
    if (!closing && end[-1] != '/') {
        /* In XDXF, <tr> is a transcription. */
        article->aside =
            !has_tables && strcmp(name, "tr") == 0 ? ASIDE_PRONUNCIATION : aside_of(name, tag);
        article->aside_depth = 1;
        g_strlcpy(article->aside_tag, name, sizeof article->aside_tag);
        if (article->aside != ASIDE_NONE)
            return;
    }
    if (g_strv_contains(blocks, name)) {
        gboolean is_div = strcmp(name, "div") == 0 || strcmp(name, "dtrn") == 0;

        end_line(article, is_div && closing);
        article->opens_div = is_div && !closing;
    } else if (strcmp(name, "a") == 0 || strcmp(name, "kref") == 0) {
        article->in_link = !closing;
        if (article->first_link == 0)
            article->first_link = article->line->len + 1;
    }
}

/* Reads the character, or the reference to one, at *@at. */
static gunichar read_character(const char **at)
{
    const char *text = *at;
    const char *end = *text == '&' ? memchr(text, ';', strnlen(text, 12)) : NULL;
    guint64 code = 0;

    if (end != NULL && text[1] == '#') {
        gboolean hex = g_ascii_tolower(text[2]) == 'x';

        code = g_ascii_strtoull(text + 2 + hex, NULL, hex ? 16 : 10);
    } else if (end != NULL) {
        char name[12];

        g_strlcpy(name, text + 1, end - text);
        const htmlEntityDesc *entity = htmlEntityLookup((const xmlChar *)name);
        code = entity != NULL ? entity->value : 0;
    }
    if (code == 0 || code > G_MAXINT32 || !g_unichar_validate(code)) {
        *at = g_utf8_next_char(text);
        return g_utf8_get_char(text);
    }
    *at = end + 1;
    return code == 0xa0 ? ' ' : code;
}

static void read_markup(Article *article, const char *at)
{
    gboolean has_tables = strcasestr(at, "<table") != NULL;
    gboolean has_breaks = strcasestr(at, "<br") != NULL || strcasestr(at, "<div") != NULL ||
                          strcasestr(at, "<p>") != NULL || strcasestr(at, "<li") != NULL;

    while (*at != '\0') {
        gboolean is_tag = *at == '<' && (g_ascii_isalpha(at[1]) || at[1] == '/' || at[1] == '!');
        const char *end = is_tag ? strpbrk(at + 1, "<>") : NULL;

        if (end != NULL && *end == '>') {
            read_tag(article, at + 1, MIN(end, at + MAX_TAG_BYTES), has_tables);
            at = end + 1;
            continue;
        }

        gunichar character = read_character(&at);
        if (article->aside != ASIDE_NONE) {
            g_string_append_unichar(article->aside_text, character);
        } else if (character == '\n' && !has_breaks) {
            end_line(article, FALSE);
        } else {
            g_string_append_unichar(article->line, character);
            article->has_words |=
                article->first_link > 0 && !article->in_link && g_unichar_isalnum(character);
        }
    }
    end_aside(article);
    end_line(article, FALSE);
}

/* Some dictionaries run an example on from a translation in another script. Returns where it
 * starts, or NULL. */
static char *find_example(const char *headword, char *text)
{
    gboolean foreign = FALSE;
    int depth = 0;

    if (!g_ascii_isalpha(*headword))
        return NULL;
    for (char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);

        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
        if (depth > 0)
            continue;
        if (foreign && (*at == '*' || (g_ascii_isalpha(*at) && !strchr(" -", at[-1]))))
            return strchr(at, ' ') != NULL ? at : NULL;
        if (g_unichar_isalpha(character))
            foreign = g_unichar_get_script(character) == G_UNICODE_SCRIPT_ARABIC;
    }
    return NULL;
}

static void add_translations(LacEntry *entry, char *text, LacCommas commas, const char *grammar,
                             const char *definition)
{
    LacGlossStyle style = {commas, .braces = LAC_FIELD_GRAMMAR, .angles = LAC_FIELD_GRAMMAR};
    char *example = find_example(entry->terms[0]->text->str, text);
    g_autofree char *examples = g_strdup(example);
    gsize number = lac_gloss_number_length(text);
    guint first = entry->n_terms;

    if (example != NULL)
        *example = '\0';
    lac_gloss_add(entry, LAC_SIDE_TARGET, text[number] != '\0' ? text + number : text, &style);
    for (guint i = first; i < entry->n_terms; i++) {
        LacDetails *details = &entry->terms[i]->details;

        if (*grammar != '\0')
            g_string_assign(details->part_of_speech, grammar);
        lac_fields_add(details->fields, LAC_FIELD_DEFINITION, definition);
        lac_fields_add(details->fields, LAC_FIELD_EXAMPLE, examples);
    }
}

void lac_article_add_markup(LacEntry *entry, const char *markup)
{
    g_autoptr(GString) strings = g_string_new_len("", 1);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) aside = g_string_new(NULL);
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(Line));
    Article article = {entry, strings, lines, .line = text, .aside_text = aside};
    const char *definition = NULL;

    read_markup(&article, markup);
    for (guint i = 0; i < lines->len; i++) {
        const Line *line = &g_array_index(lines, Line, i);

        if (article.any_alone && !line->alone)
            definition = strings->str + line->text;
        else
            add_translations(entry, strings->str + line->text,
                             line->alone ? LAC_COMMAS_PART_WORDS : LAC_COMMAS_PART_PHRASES,
                             strings->str + line->part_of_speech, definition);
    }
}

void lac_article_add_text(LacEntry *entry, const char *text)
{
    g_auto(GStrv) lines = g_strsplit_set(text, "\r\n", 0);

    for (char **line = lines; *line != NULL; line++) {
        char *content = g_strstrip(*line);
        gsize length = strlen(content);
        gboolean is_heading =
            line == lines && line[1] != NULL && strcmp(content, entry->terms[0]->text->str) == 0;

        if (line == lines && length > 2 && strchr("/[", content[0]) != NULL &&
            strpbrk(content + 1, "/]") == content + length - 1) {
            content[length - 1] = '\0';
            lac_fields_add(entry->details.fields, LAC_FIELD_PRONUNCIATION, content + 1);
        } else if (!is_heading) {
            add_translations(entry, content, LAC_COMMAS_PART_PHRASES, "", NULL);
        }
    }
}

gboolean lac_article_is_markup(const char *headword, const char *translation)
{
    return strchr(headword, '<') == NULL && strstr(translation, "</") != NULL &&
           (g_str_has_prefix(translation, "<div") || g_str_has_prefix(translation, "<font") ||
            g_str_has_prefix(translation, "<ol"));
}
