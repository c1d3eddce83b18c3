#include "formats/gettext/plural.h"

#include <string.h>

#define MAX_DEPTH 100

typedef struct {
    const char *at;
    guint64 n;
    guint depth;
    gboolean failed;
} Parser;

typedef enum {
    OR,
    AND,
    EQUAL,
    UNEQUAL,
    AT_MOST,
    AT_LEAST,
    LESS,
    MORE,
    PLUS,
    MINUS,
    TIMES,
    OVER,
    MODULO
} Operator;

static const struct {
    const char *sign;
    guint precedence;
} OPERATORS[] = {
    [OR] = {"||", 1},      [AND] = {"&&", 2},      [EQUAL] = {"==", 3}, [UNEQUAL] = {"!=", 3},
    [AT_MOST] = {"<=", 4}, [AT_LEAST] = {">=", 4}, [LESS] = {"<", 4},   [MORE] = {">", 4},
    [PLUS] = {"+", 5},     [MINUS] = {"-", 5},     [TIMES] = {"*", 6},  [OVER] = {"/", 6},
    [MODULO] = {"%", 6},
};

static guint64 read_expression(Parser *parser, guint precedence);

static gboolean accept(Parser *parser, const char *sign)
{
    parser->at += strspn(parser->at, " \t");
    if (parser->failed || !g_str_has_prefix(parser->at, sign))
        return FALSE;
    parser->at += strlen(sign);
    return TRUE;
}

static guint64 apply(Operator kind, guint64 a, guint64 b)
{
    const guint64 results[] = {
        [OR] = a || b,
        [AND] = a && b,
        [EQUAL] = a == b,
        [UNEQUAL] = a != b,
        [AT_MOST] = a <= b,
        [AT_LEAST] = a >= b,
        [LESS] = (a < b),
        [MORE] = (a > b),
        [PLUS] = a + b,
        [MINUS] = a - b,
        [TIMES] = a * b,
        [OVER] = a / MAX(b, 1),
        [MODULO] = a % MAX(b, 1),
    };

    return results[kind];
}

static guint64 read_operand(Parser *parser)
{
    if (accept(parser, "n"))
        return parser->n;
    if (accept(parser, "!"))
        return !read_expression(parser, G_MAXUINT);
    if (accept(parser, "(")) {
        guint64 value = read_expression(parser, 0);

        parser->failed = !accept(parser, ")");
        return value;
    }
    parser->failed |= !g_ascii_isdigit(*parser->at);
    return g_ascii_strtoull(parser->at, (char **)&parser->at, 10);
}

/* Takes in the operators that bind more tightly than @precedence; 0 includes "?:". */
static guint64 read_expression(Parser *parser, guint precedence)
{
    if (++parser->depth > MAX_DEPTH)
        parser->failed = TRUE;

    guint64 value = read_operand(parser);
    for (guint kind = 0; kind < G_N_ELEMENTS(OPERATORS);) {
        if (OPERATORS[kind].precedence > precedence && accept(parser, OPERATORS[kind].sign)) {
            value = apply(kind, value, read_expression(parser, OPERATORS[kind].precedence));
            kind = 0;
        } else {
            kind++;
        }
    }
    if (precedence == 0 && accept(parser, "?")) {
        guint64 yes = read_expression(parser, 0);
        parser->failed = !accept(parser, ":");
        guint64 no = read_expression(parser, 0);

        value = value ? yes : no;
    }
    parser->depth--;
    return value;
}

int lac_plural_form(const char *rule, guint64 n)
{
    Parser parser = {rule, n};
    guint64 form = read_expression(&parser, 0);

    return parser.failed || form > G_MAXINT ? -1 : (int)form;
}
