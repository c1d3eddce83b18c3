/* The checks that look at the two texts of a pair alone. */
#include "query/review/checks-private.h"

#include "text/utf8.h"

#include <string.h>
#include <xxhash.h>

#define MAX_BRACKET_DEPTH 64
#define MAX_LISTED_WORDS 3

/* Numbers and placeholders */

/* Of hashes, so that order does not matter. */
typedef struct {
    guint64 sum;
    guint64 set; /* a bit for each, so that repeats do not matter either */
} Bag;

/* Writes what a word must share with its counterpart, or nothing if it is not of the kind. */
typedef void (*Essence)(const char *word, const char *end, GString *out);

/* The digits, in any script, without the separators that languages write differently. */
static void number_essence(const char *word, const char *end, GString *out)
{
    if (!g_unichar_isdigit(g_utf8_get_char(word)))
        return;
    while (word < end) {
        int digit = g_unichar_digit_value(lac_utf8_take(&word));
        if (digit >= 0)
            g_string_append_c(out, (char)('0' + digit));
    }
}

/* A translation may reorder printf's arguments, by numbering them. */
static void placeholder_essence(const char *word, const char *end, GString *out)
{
    const char *dollar = *word == '%' ? memchr(word, '$', end - word) : NULL;
    const char *start = dollar != NULL ? dollar + 1 : word + (*word == '%');

    if (strchr("%{$", *word) != NULL)
        g_string_append_len(out, start, end - start);
}

static void fill_bags(LacInspector *inspector, Essence essence, Bag bags[2])
{
    if (!lac_facts_of(inspector->evidence, inspector->pair, LAC_SOURCE)->has_neutral &&
        !lac_facts_of(inspector->evidence, inspector->pair, LAC_TARGET)->has_neutral)
        return;

    g_autoptr(GString) scratch = g_string_new(NULL);
    for (guint side = 0; side < 2; side++) {
        const char *text = inspector->sides[side].text;
        LacWords *words = &inspector->words[side];

        lac_words_split(words, LAC_FOLDING_DEFAULT, text, inspector->sides[side].length);
        for (const LacWord *word = words->words; word < words->words + words->n_words; word++) {
            essence(text + word->byte_start, text + word->byte_end, g_string_truncate(scratch, 0));
            if (scratch->len == 0)
                continue;

            guint64 hash = XXH3_64bits(scratch->str, scratch->len);
            bags[side].sum += hash;
            bags[side].set |= G_GUINT64_CONSTANT(1) << (hash % 64) | G_GUINT64_CONSTANT(1)
                                                                         << (hash >> 58);
        }
    }
}

gboolean lac_test_placeholders(LacInspector *inspector, LacFinding *finding)
{
    Bag bags[2] = {{0}};

    fill_bags(inspector, placeholder_essence, bags);
    return bags[0].sum != bags[1].sum;
}

static gboolean have_same_digits(const char *one, const char *other)
{
    const char *digits = "0123456789";

    for (;; one++, other++) {
        one += strcspn(one, digits);
        other += strcspn(other, digits);
        if (*one != *other || *one == '\0')
            return *one == *other;
    }
}

/* A side without digits may have the number in words, and 1 000 is 1,000. */
gboolean lac_test_numbers(LacInspector *inspector, LacFinding *finding)
{
    Bag bags[2] = {{0}};

    fill_bags(inspector, number_essence, bags);
    return bags[0].set != 0 && bags[1].set != 0 && bags[0].set != bags[1].set &&
           !have_same_digits(inspector->sides[0].text, inspector->sides[1].text);
}

/* Brackets */

static gboolean is_balanced(const char *text)
{
    static const gunichar brackets[] = {'(',    ')',    '[',    ']',    '{',    '}',
                                        0xff08, 0xff09, 0x3010, 0x3011, 0x300c, 0x300d};
    gunichar awaited[MAX_BRACKET_DEPTH];
    guint depth = 0;

    if (strpbrk(text, "()[]{}\xe3\xef") == NULL)
        return TRUE;
    while (*text != '\0') {
        gunichar c = lac_utf8_take(&text);
        for (gsize i = 0; i < G_N_ELEMENTS(brackets); i += 2) {
            if (c == brackets[i] && depth < MAX_BRACKET_DEPTH)
                awaited[depth++] = brackets[i + 1];
            else if (c == brackets[i + 1] && (depth == 0 || awaited[--depth] != c))
                return FALSE;
        }
    }
    return depth == 0;
}

gboolean lac_test_brackets(LacInspector *inspector, LacFinding *finding)
{
    for (guint side = 0; side < 2; side++) {
        finding->expression = inspector->pair->expressions[side];
        if (!is_balanced(inspector->sides[side].text))
            return TRUE;
    }
    return FALSE;
}

/* Several translations */

static guint count_spaces(const char *text)
{
    guint count = 0;

    for (; *text != '\0'; text++)
        count += *text == ' ';
    return count;
}

static gboolean has_letter(const char *text)
{
    while (*text != '\0') {
        if (g_unichar_isalnum(lac_utf8_take(&text)))
            return TRUE;
    }
    return FALSE;
}

gboolean lac_share_a_word(const char *one, const char *other)
{
    g_auto(GStrv) words = g_strsplit(one, " ", -1);
    g_auto(GStrv) others = g_strsplit(other, " ", -1);

    for (char **word = words; *word != NULL; word++) {
        if (g_strv_contains((const char *const *)others, *word))
            return TRUE;
    }
    return FALSE;
}

/* Whether @part, which follows @first in a list, can stand alone. */
static gboolean is_whole(const char *part, const char *first, const char *separator)
{
    /* In “died of / from hunger” the slash parts two words, not two phrases. */
    if (*separator == ' ' && count_spaces(part) + count_spaces(first) > 0)
        return lac_share_a_word(part, first);
    /* km/h, 1/2 and TCP/IP are one thing each. */
    if (*separator == '/')
        return strlen(part) >= 3 && !lac_is_acronym(part, strlen(part));
    return TRUE;
}

static GStrv split_list(const char *text, const char *separator, guint max_words)
{
    if (strstr(text, separator) == NULL)
        return NULL;

    g_auto(GStrv) parts = g_strsplit(text, separator, -1);
    for (char **part = parts; *part != NULL; part++) {
        g_strstrip(*part);
        if (!has_letter(*part) || !is_balanced(*part) || count_spaces(*part) >= max_words ||
            strchr(*part, '&') != NULL || !is_whole(*part, parts[0], separator))
            return NULL;
    }
    return g_steal_pointer(&parts);
}

GStrv lac_listed_translations(const char *text)
{
    static const struct {
        const char *separator;
        guint max_words; /* of each part; longer ones are clauses */
    } lists[] = {
        {";", G_MAXUINT},         {"|", G_MAXUINT}, {"；", G_MAXUINT}, {" / ", MAX_LISTED_WORDS},
        {", ", MAX_LISTED_WORDS}, {"、", 1},        {"/", 1},
    };
    GStrv parts = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(lists) && parts == NULL; i++)
        parts = split_list(text, lists[i].separator, lists[i].max_words);
    return parts;
}

gboolean lac_test_several(LacInspector *inspector, LacFinding *finding)
{
    for (guint side = 0; side < 2; side++) {
        const char *text = inspector->sides[side].text;
        const char *other = inspector->sides[1 - side].text;
        if (strpbrk(text, ";|/,\xe3\xef") == NULL || strpbrk(other, ";|/,") != NULL ||
            strpbrk(text, ".!?") != NULL)
            continue;

        /* Each part must be about as long as the other side, or the list is a phrase. */
        g_auto(GStrv) parts = lac_listed_translations(text);
        if (parts != NULL &&
            (strpbrk(text, ";|") != NULL || count_spaces(other) <= count_spaces(parts[0]))) {
            finding->expression = inspector->pair->expressions[side];
            return TRUE;
        }
    }
    return FALSE;
}
