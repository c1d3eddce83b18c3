/* Accents, Soundex, sounds, slips and regular expressions. */
#include "base/error.h"
#include "query/lookup/ranking.h"
#include "support/support.h"
#include "text/accents.h"
#include "text/regex-pattern.h"
#include "text/regex.h"
#include "text/soundex.h"
#include "text/wildcard.h"

static void test_accents(void)
{
    static const gunichar letters[][2] = {
        {U'é', 'e'},  {U'ệ', 'e'},    {U'ø', 'o'},    {U'ǿ', 'o'},  {U'ł', 'l'}, {U'ά', U'α'},
        {U'ё', U'е'}, {U'が', U'が'}, {U'한', U'한'}, {U'ऩ', U'ऩ'}, {'x', 'x'},
    };

    for (guint i = 0; i < G_N_ELEMENTS(letters); i++)
        g_assert_cmpuint(lac_bare_letter(letters[i][0]), ==, letters[i][1]);
}

static void test_soundex(void)
{
    static const char *const codes[][2] = {
        {"hermann", "H655"}, {"herman", "H655"},  {"robert", "R163"},   {"rupert", "R163"},
        {"lee", "L000"},     {"tymczak", "T522"}, {"ashcraft", "A226"}, {"pfister", "P123"},
        {"müller", "M460"},  {"émile", "E540"},   {"o'brien", "O165"},  {"'t hooft", "T130"},
    };
    char code[LAC_SOUNDEX_SIZE];

    for (guint i = 0; i < G_N_ELEMENTS(codes); i++) {
        g_assert_true(lac_soundex(codes[i][0], code));
        g_assert_cmpstr(code, ==, codes[i][1]);
    }
    g_assert_false(lac_soundex("", code));
    g_assert_false(lac_soundex("123", code));
    g_assert_false(lac_soundex("辞書 a", code));
}

static guint64 skeleton_of(const char *tag, const char *key)
{
    char sounds[LAC_MAX_SOUNDS + 1];

    lac_sounds(lac_sound_rules_for_language(tag), key, sounds);
    return lac_skeleton(sounds);
}

static void test_sounds(void)
{
    static const char *const alike[][3] = {
        {"en", "physician", "fizishun"}, {"en-GB", "knowledge", "nollij"},
        {"und", "nation", "nayshun"},    {"de", "vogel", "fohgel"},
        {"de", "stadt", "schtatt"},      {"pt", "chícara", "xícara"},
    };
    g_autofree char *longest = g_strnfill(LAC_MAX_SOUNDS / 2, 'x');
    g_autofree char *too_long = g_strnfill(LAC_MAX_SOUNDS, 'x');
    char sounds[LAC_MAX_SOUNDS + 1];

    for (guint i = 0; i < G_N_ELEMENTS(alike); i++) {
        g_assert_cmpuint(skeleton_of(alike[i][0], alike[i][1]), !=, 0);
        g_assert_cmpuint(skeleton_of(alike[i][0], alike[i][1]), ==,
                         skeleton_of(alike[i][0], alike[i][2]));
    }
    g_assert_cmpuint(skeleton_of("en", "cat"), !=, skeleton_of("en", "dog"));
    g_assert_cmpuint(skeleton_of("en", "two words"), ==, 0);
    g_assert_cmpuint(skeleton_of("ru", "слово"), ==, 0);
    g_assert_cmpuint(lac_sounds(lac_sound_rules_for_language("de"), longest, sounds), ==,
                     LAC_MAX_SOUNDS);
    g_assert_cmpuint(lac_sounds(lac_sound_rules_for_language("de"), too_long, sounds), ==, 0);
}

static void test_skeleton_variants(void)
{
    static const char *const words[] = {"bread", "ebad",  "bleak", "blend",
                                        "label", "sbled", "bleeds"};
    static const gboolean is_variant[] = {TRUE, TRUE, TRUE, TRUE, FALSE, TRUE, TRUE};
    g_autoptr(GArray) variants = g_array_new(FALSE, FALSE, sizeof(guint64));

    lac_skeleton_add_variants(skeleton_of("en", "bled"), variants);
    for (guint i = 0; i < G_N_ELEMENTS(words); i++) {
        gboolean found = FALSE;

        for (guint j = 0; j < variants->len; j++)
            found |= g_array_index(variants, guint64, j) == skeleton_of("en", words[i]);
        g_assert_cmpint(found, ==, is_variant[i]);
    }
}

static int slips(const char *typed, const char *meant)
{
    LacLetters one;
    LacLetters other;

    g_assert_true(lac_letters_set(&one, typed));
    g_assert_true(lac_letters_set(&other, meant));
    return lac_slips_cost(lac_weights.fingers, &one, &other, G_MAXINT);
}

static void test_slips(void)
{
    int unrelated = slips("cqlm", "cplm");

    g_assert_cmpint(slips("word", "word"), ==, 0);
    g_assert_cmpint(slips("arvore", "árvore"), <, unrelated / 10);
    g_assert_cmpint(slips("haeuser", "häuser"), ==, slips("hauser", "häuser"));
    g_assert_cmpint(slips("worf", "word"), <, unrelated); /* neighbouring keys */
    g_assert_cmpint(slips("слрво", "слово"), ==, slips("abfpm", "abdpm"));
    g_assert_cmpint(slips("wurd", "ward"), <, unrelated); /* vowels */
    g_assert_cmpint(slips("wrod", "word"), <, unrelated);
    g_assert_cmpint(slips("leter", "letter"), <, slips("leter", "lester"));
    g_assert_cmpint(slips("worrd", "word"), <, slips("worpd", "word"));
}

static void test_slips_limit(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);

    for (guint round = 0; round < 20000; round++) {
        LacForm forms[2];
        int limit = g_rand_int_range(random, 0, 200);

        for (guint i = 0; i < 2; i++) {
            g_autofree char *word = support_random_text(random, round % 2 ? "aeäst-" : "ptk", 1, 6);

            lac_form_set(&forms[i], lac_sound_rules_for_language("de"), word);
        }

        int whole = lac_misspelling_cost(&lac_weights, &forms[0], &forms[1], 0, G_MAXINT);
        int bounded = lac_misspelling_cost(&lac_weights, &forms[0], &forms[1], 0, limit);
        g_assert_cmpint(MIN(bounded, limit + 1), ==, MIN(whole, limit + 1));
    }
}

static gboolean regex_matches(const char *source, const char *text, GError **error)
{
    g_autoptr(LacRegex) regex = lac_regex_new(source, 0, error);
    gboolean matches = FALSE;

    return regex != NULL && lac_regex_match(regex, text, strlen(text), &matches, error) && matches;
}

static void test_regex(void)
{
    g_autoptr(GError) error = NULL;

    g_assert_true(regex_matches("^ä\\w.$", "Äß辞", NULL));
    g_assert_true(regex_matches("e\u0301", "café", NULL));
    g_assert_false(regex_matches("^b", "ab", &error));
    g_assert_no_error(error);
    g_assert_false(regex_matches("a(b", "ab", &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_INVALID);
    g_clear_error(&error);
    g_assert_false(
        regex_matches("^(a+)+$", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!", &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_LIMIT);
}

static void test_regex_pattern(void)
{
    static const char *const cases[][2] = {
        {"^worde?n$", "wor*n"},
        {"^Straße$", "strasse"},
        {"schutz.*(s|z)gesetz$", "*schut*gesetz"},
        {"^to go$", "to*go"},
        {"^Слово[)|]", "слов*"},
        {"^abc{0,2}def", "a*de*"},
        {"^one|two$", "*"},
        {"(?x)^a b c$", "*"},
        {"^\\x41bcd$", "*"},
        {"^\\p{Lu}bc$", "*bc"},
        {"^a\\Q(\\Eb|c\\Q)", "*"},
        {"abc(*ACCEPT)def", "*"},
        {"", "*"},
        {"^$", "*"},
        {"abc\\", "*"},
    };
    g_autofree char *turkish = lac_regex_pattern("^kitap$", LAC_FOLDING_TURKIC);

    g_assert_cmpstr(turkish, ==, "k*tap");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *pattern = lac_regex_pattern(cases[i][0], LAC_FOLDING_DEFAULT);

        g_assert_cmpstr(pattern, ==, cases[i][1]);
    }
}

/* Among the letters are those whose keys are longer, empty, or merge with the one before. */
static void test_regex_pattern_random(void)
{
    static const char *const pieces[] = {
        "a",    "j",    "i",     "s",   "ß",   "ι",     "aj",    "ja",    "as",
        "α",    " ",    "-",     ".",   "?",   "*",     "+",     "|",     "(",
        ")",    "^",    "$",     "{",   "{0}", "{1,2}", "(a|j)", "(?=a)", "(?!a)",
        "(?i)", "[^a]", "[]|(]", "\\b", "\\w", "\\(",   "\\x61"};
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(GString) source = g_string_new(NULL);
    g_autoptr(GString) key = g_string_new(NULL);
    g_auto(LacPool) texts = LAC_POOL_INIT;
    guint narrowed = 0;

    for (guint i = 0; i < 600; i++) {
        g_autofree char *text =
            support_random_text(random, "aaAjJiIİsſßẞαΙ -\u00ad\u030c\u0345", 1, 5);

        lac_spelling(text, strlen(text), key);
        lac_pool_add(&texts, key->str, key->len);
    }
    for (guint round = 0; round < 2000; round++) {
        LacFolding folding = round % 5 == 0 ? LAC_FOLDING_TURKIC : LAC_FOLDING_DEFAULT;

        g_string_assign(source, round % 2 ? "^" : "");
        for (guint i = 0; i <= round % 4; i++)
            g_string_append(
                source,
                pieces[g_rand_int(random) % (g_rand_boolean(random) ? 10 : G_N_ELEMENTS(pieces))]);
        g_string_append(source, round % 3 ? "" : "$");

        g_autoptr(LacRegex) regex = lac_regex_new(source->str, 0, NULL);
        g_autofree char *pattern = lac_regex_pattern(source->str, folding);
        for (guint i = 0; regex != NULL && i < texts.strings.count; i++) {
            const char *text = lac_strings_get(&texts.strings, i);
            gboolean matches = FALSE;

            g_assert_true(lac_regex_match(regex, text, strlen(text), &matches, NULL));
            if (matches && !lac_wildcard_match(pattern, lac_key(folding, text, strlen(text), key)))
                g_error("%s matches %s, but %s does not", source->str, text, pattern);
            narrowed += matches && strcmp(pattern, "*") != 0;
        }
    }
    g_assert_cmpuint(narrowed, >, 500);
}

static void expect_replaced(const char *source, LacRegexFlags flags, const char *replacement,
                            const char *expected)
{
    g_autoptr(LacRegex) regex = lac_regex_new(source, flags, NULL);
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(GError) error = NULL;

    if (lac_regex_replace(regex, "Öl, öl, Öle, C++", replacement, out, &error))
        g_assert_cmpstr(out->str, ==, expected);
    else
        g_assert_true(expected == NULL && error->code == LAC_ERROR_INVALID);
}

static void test_replace(void)
{
    g_autofree char *long_text = g_strnfill(500, 'x');
    g_autofree char *with_long_text = g_strconcat("Öl, öl, Öle, ", long_text, "++", NULL);

    expect_replaced("(ö)l(x)?", 0, "$1$2", "Ö, ö, Öe, C++");
    expect_replaced("öl", LAC_REGEX_MATCH_CASE, "x", "Öl, x, Öle, C++");
    expect_replaced("öl|ö", LAC_REGEX_WHOLE_WORDS, "x", "x, x, Öle, C++");
    expect_replaced("c++", LAC_REGEX_LITERAL | LAC_REGEX_WHOLE_WORDS, "$1", "Öl, öl, Öle, $1");
    expect_replaced("c", 0, long_text, with_long_text);
    expect_replaced("z", 0, "", "Öl, öl, Öle, C++");
    expect_replaced("öl", 0, "$3", NULL);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/spelling/accents", test_accents);
    g_test_add_func("/spelling/soundex", test_soundex);
    g_test_add_func("/spelling/sounds", test_sounds);
    g_test_add_func("/spelling/skeleton-variants", test_skeleton_variants);
    g_test_add_func("/spelling/slips", test_slips);
    g_test_add_func("/spelling/slips-limit", test_slips_limit);
    g_test_add_func("/spelling/regex", test_regex);
    g_test_add_func("/spelling/regex-pattern", test_regex_pattern);
    g_test_add_func("/spelling/regex-pattern-random", test_regex_pattern_random);
    g_test_add_func("/spelling/replace", test_replace);
    return g_test_run();
}
