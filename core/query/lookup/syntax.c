#include "query/lookup/syntax.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

/* In a program, smaller numbers are terms. Operators stand in order of how tightly they bind. */
enum {
    OP_OPEN = LAC_MAX_QUERY_TERMS,
    OP_OR,
    OP_AND,
    OP_NOT,
    OP_CLOSE
};

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    LacQuery *query;
    GByteArray *waiting; /* operators, as in Dijkstra's shunting yard */
    gboolean has_operator;
    gboolean too_many_terms;
} Parser;

static const char *skip_spaces(const char *at)
{
    while (g_unichar_isspace(g_utf8_get_char(at)))
        at = g_utf8_next_char(at);
    return at;
}

/* Reads the operator at *@at, or returns 0. */
static guint8 read_operator(const char **at)
{
    static const char *const names[] = {"OR", "AND", "NOT"};

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        if (!g_str_has_prefix(*at, names[i]))
            continue;

        const char *end = *at + strlen(names[i]);
        if (*end == '\0' || *end == '(' || skip_spaces(end) != end) {
            *at = end;
            return OP_OR + i;
        }
    }
    return 0;
}

static gboolean term_may_end(const char *at)
{
    const char *next = skip_spaces(at);

    return *next == '\0' || *next == ')' || (next != at && read_operator(&next) != 0);
}

static gboolean names_language(const Parser *parser, const char *name, gsize length,
                               const char *role, guint32 language)
{
    if (language == LAC_NONE)
        return FALSE;

    const char *tag = lac_snapshot_language(parser->snapshot, language);
    return (strlen(role) == length && strncmp(name, role, length) == 0) ||
           (g_ascii_strncasecmp(name, tag, length) == 0 &&
            (tag[length] == '\0' || tag[length] == '-'));
}

/* Reads a side and its colon, or returns LAC_NONE. */
static guint32 read_side(const Parser *parser, const char **at)
{
    gsize length = strcspn(*at, ": ");
    guint32 language = LAC_NONE;

    if (length == 0 || (*at)[length] != ':' || (*at)[length + 1] == '\0' ||
        (*at)[length + 1] == ' ')
        return LAC_NONE;
    if (names_language(parser, *at, length, "source", parser->direction.from))
        language = parser->direction.from;
    else if (names_language(parser, *at, length, "target", parser->direction.to))
        language = parser->direction.to;
    if (language != LAC_NONE)
        *at += length + 1;
    return language;
}

/* The end of the term at @start. Brackets that open inside a term belong to it. */
static const char *find_term_end(const char *start)
{
    if (*start == '"' || *start == '/') {
        for (const char *at = start + 1; (at = strchr(at, *start)) != NULL; at++) {
            if (at[-1] != '\\' && term_may_end(at + 1))
                return at + 1;
        }
    }

    guint depth = 0;
    const char *at = start;
    for (; *at != '\0'; at = g_utf8_next_char(at)) {
        gboolean closes_own = depth > 0 && *skip_spaces(at) == ')';

        if (!closes_own && term_may_end(at))
            break;
        depth += (*at == '(') - (*at == ')');
    }
    return at;
}

static void add_term(LacQuery *query, guint32 language, const char *text, gsize length)
{
    LacTerm *term = &query->terms[query->n_terms++];
    gboolean enclosed = length > 2 && text[0] == text[length - 1];

    *term = (LacTerm){.language = language};
    if (enclosed && (text[0] == '"' || text[0] == '/')) {
        term->kind = text[0] == '"' ? LAC_TERM_WORDS : LAC_TERM_REGEX;
        term->text = g_strndup(text + 1, length - 2);
    } else {
        term->text = g_strndup(text, length);
        term->kind = strpbrk(term->text, "*?") != NULL ? LAC_TERM_PATTERN : LAC_TERM_TEXT;
    }
}

static gboolean read_term(Parser *parser, const char **at)
{
    LacQuery *query = parser->query;
    guint32 language = read_side(parser, at);
    const char *end = find_term_end(*at);
    guint8 number = query->n_terms;

    parser->too_many_terms = number == LAC_MAX_QUERY_TERMS;
    if (end == *at || parser->too_many_terms)
        return FALSE;
    add_term(query, language, *at, end - *at);
    for (guint i = 0; i < parser->waiting->len; i++)
        query->terms[number].negated ^= parser->waiting->data[i] == OP_NOT;
    g_byte_array_append(query->program, &number, 1);
    *at = end;
    return TRUE;
}

/* Moves the waiting operators that bind at least as tightly as @weakest to the program. */
static void release(Parser *parser, guint8 weakest)
{
    GByteArray *waiting = parser->waiting;

    while (waiting->len > 0 && waiting->data[waiting->len - 1] >= weakest) {
        g_byte_array_append(parser->query->program, &waiting->data[waiting->len - 1], 1);
        g_byte_array_set_size(waiting, waiting->len - 1);
    }
}

static void hold(Parser *parser, guint8 operation)
{
    parser->has_operator |= operation != OP_OPEN;
    g_byte_array_append(parser->waiting, &operation, 1);
}

static gboolean parse_combination(Parser *parser, const char *text)
{
    gboolean wants_term = TRUE;

    for (const char *at = text; *(at = skip_spaces(at)) != '\0';) {
        guint8 operation = read_operator(&at);

        if (operation == 0 && (*at == '(' || *at == ')'))
            operation = *at++ == '(' ? OP_OPEN : OP_CLOSE;
        if (wants_term && (operation == OP_OPEN || operation == OP_NOT)) {
            hold(parser, operation);
        } else if (wants_term) {
            if (operation != 0 || !read_term(parser, &at))
                return FALSE;
            wants_term = FALSE;
        } else if (operation == OP_CLOSE) {
            release(parser, OP_OR);
            if (parser->waiting->len == 0)
                return FALSE;
            g_byte_array_set_size(parser->waiting, parser->waiting->len - 1);
        } else if (operation > OP_OPEN) {
            release(parser, MIN(operation, OP_AND));
            hold(parser, MIN(operation, OP_AND));
            if (operation == OP_NOT)
                hold(parser, OP_NOT);
            wants_term = TRUE;
        } else {
            return FALSE;
        }
    }
    release(parser, OP_OR);
    return !wants_term && parser->waiting->len == 0 && parser->has_operator;
}

static void clear_query(LacQuery *query)
{
    while (query->n_terms > 0)
        g_free(query->terms[--query->n_terms].text);
    g_clear_pointer(&query->program, g_byte_array_unref);
}

gboolean lac_query_check(const char *text, GError **error)
{
    if (!g_utf8_validate(text, -1, NULL))
        return lac_fail(error, LAC_ERROR_INVALID, _("The query is not valid UTF-8."));
    if (g_utf8_strlen(text, -1) > LAC_MAX_QUERY_CHARACTERS)
        return lac_fail(error, LAC_ERROR_LIMIT,
                        _("The query is too long. Shorten it to %d characters or fewer."),
                        LAC_MAX_QUERY_CHARACTERS);
    return TRUE;
}

LacQuery *lac_query_parse(LacSnapshot *snapshot, LacDirection direction, const char *text,
                          GError **error)
{
    if (!lac_query_check(text, error))
        return NULL;

    g_autoptr(LacQuery) query = g_new0(LacQuery, 1);
    g_autoptr(GByteArray) waiting = g_byte_array_new();
    Parser parser = {snapshot, direction, query, waiting};

    query->program = g_byte_array_new();
    if (parse_combination(&parser, text))
        return g_steal_pointer(&query);
    if (parser.too_many_terms) {
        lac_fail(error, LAC_ERROR_LIMIT, _("The query has too many terms. Combine %d or fewer."),
                 LAC_MAX_QUERY_TERMS);
        return NULL;
    }

    g_autofree char *whole = g_strchomp(g_strdup(skip_spaces(text)));
    const char *at = whole;
    guint32 language = read_side(&parser, &at);

    clear_query(query);
    if (*at != '\0')
        add_term(query, language, at, strlen(at));
    return g_steal_pointer(&query);
}

void lac_query_free(LacQuery *query)
{
    clear_query(query);
    g_free(query);
}

gboolean lac_query_holds(const LacQuery *query, guint32 matched)
{
    guint64 stack = 0; /* of truth values, with its top in the lowest bit */

    if (query->program == NULL)
        return query->n_terms == 0 || matched != 0;
    for (guint i = 0; i < query->program->len; i++) {
        guint8 step = query->program->data[i];

        if (step == OP_NOT)
            stack ^= 1;
        else if (step == OP_AND)
            stack = stack >> 1 & (stack | ~G_GUINT64_CONSTANT(1));
        else if (step == OP_OR)
            stack = stack >> 1 | (stack & 1);
        else
            stack = stack << 1 | (matched >> step & 1);
    }
    return (stack & 1) != 0;
}

gboolean lac_query_is_plain(const LacQuery *query)
{
    return query->program == NULL && query->n_terms == 1 && query->terms[0].kind == LAC_TERM_TEXT;
}
