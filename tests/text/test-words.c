#include "support/support.h"
#include "text/language.h"
#include "text/words.h"

#include "base/error.h"

#include <string.h>

static void assert_key(LacFolding folding, const char *text, const char *expected)
{
    g_autoptr(GString) key = g_string_new(NULL);

    g_assert_cmpstr(lac_key(folding, text, strlen(text), key), ==, expected);
}

static void test_keys(void)
{
    static const char *const cases[][2] = {
        {"  Suffix \t\u00a0TREE\n", "suffix tree"},
        {"Maße", "masse"},
        {"A\u0301rvore", "árvore"},
        {"L’Usine", "l'usine"},
        {"T\u2011Shirt", "t-shirt"},
        {"Wör\u00adter\u200fbuch", "wörterbuch"},
        {"e\u00ad\u0301", "é"},
        {"كِتَاب", "كتاب"},
        {"ا\u0654", "أ"},
        {"שָׁלוֹם", "שלום"},
        {"\ufb2a", "ש"},
        {"می\u200cخواهم", "می\u200cخواهم"},
        {"ΟΔΟΣ οδος", "οδοσ οδοσ"},
        {"\u1112\u1161\u11ab", "한"},
        {"a\xff", "a\ufffd"},
        {"\u200b", ""},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_key(LAC_FOLDING_DEFAULT, cases[i][0], cases[i][1]);
    assert_key(lac_folding_for_language("tr-TR"), "İZİN ILIK I\u0307", "izin ılık i");
    assert_key(lac_folding_for_language("trv"), "ILIK", "ilik");
}

static void test_spellings(void)
{
    g_autoptr(GString) spelling = g_string_new(NULL);
    const char *text = "\u00a0 A\u0301  b\r\nc\rd\u3000";

    g_assert_cmpstr(lac_spelling(text, strlen(text), spelling), ==, "Á  b\nc\nd");
    g_assert_cmpstr(lac_spelling(" ", 1, spelling), ==, "");
    g_assert_true(lac_is_acronym("MP3", 3));
    g_assert_true(lac_is_acronym("TÜV", 4));
    g_assert_false(lac_is_acronym("A", 1));
    g_assert_false(lac_is_acronym("LEDs", 4));
    g_assert_false(lac_is_acronym("CD机", 5));
}

/* Words are parted by | after a pause and otherwise by a space; neutral ones stand in brackets. */
static void test_words(void)
{
    static const char *const cases[][2] = {
        {"l’usine, T-Shirt", "l usine|T Shirt"},
        {"新しいPCを、買う", "新 し い PC を|買 う"},
        {"น้ำดี", "น้ ำ ดี"},
        {"3.14 or 3D, 1,000.", "[3.14] or 3D|[1,000]"},
        {"%s %1$d %(n)s %.2f %1 {0} {{ a }} ${b}",
         "[%s] [%1$d] [%(n)s] [%.2f] [%1] [{0}] [{{ a }}] [${b}]"},
        {"100% sure, 50%ig", "[100]|sure|[50]|ig"},
        {"<a href=\"x y\">go</a>&amp;", "[<a href=\"x y\">] go [</a>] [&amp;]"},
        {"a <b and c> d", "a|b and c|d"},
        {"see https://a.example/b?c=d. Or a.b@c.example.",
         "see [https://a.example/b?c=d]|Or [a.b@c.example]"},
        {"www.example.org", "[www.example.org]"},
        {"\u200fكِتَابٌ\u200f cafe\u0301", "كِتَابٌ cafe\u0301"},
    };
    g_auto(LacWords) words = {0};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *text = cases[i][0];
        g_autoptr(GString) shown = g_string_new(NULL);

        lac_words_split(&words, LAC_FOLDING_DEFAULT, text, strlen(text));
        for (const LacWord *word = words.words; word < words.words + words.n_words; word++) {
            if (word > words.words)
                g_string_append_c(shown, word->flags & LAC_WORD_AFTER_PAUSE ? '|' : ' ');
            g_string_append_printf(shown, word->flags & LAC_WORD_NEUTRAL ? "[%.*s]" : "%.*s",
                                   (int)(word->byte_end - word->byte_start),
                                   text + word->byte_start);
        }
        g_assert_cmpstr(shown->str, ==, cases[i][1]);
    }
}

static void check_word(const LacWords *words, const LacWord *word, LacFolding folding,
                       const char *text)
{
    g_autofree char *spelled =
        g_strndup(text + word->byte_start, word->byte_end - word->byte_start);
    g_autofree char *key = g_strndup(words->key + word->key_start, word->key_end - word->key_start);

    g_assert_cmpint(g_utf8_pointer_to_offset(text, text + word->byte_start), ==, word->start);
    g_assert_cmpint(g_utf8_pointer_to_offset(text, text + word->byte_end), ==, word->end);
    assert_key(folding, spelled, key);
    for (guint32 i = word->key_start; i <= word->key_end; i++)
        g_assert_cmpint(words->boundaries[i], ==, i == word->key_start || i == word->key_end);
}

static void test_random_text(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_auto(LacWords) words = {0};

    for (guint i = 0; i < 20000; i++) {
        LacFolding folding = i % 2;
        g_autofree char *text = support_random_text(
            random, "aaasssIİßΐé  \t-’.%<>{}@:/1辞ك\u0301\u064e\u00ad\u200d\x01𝔞", 0, 30);
        g_autofree char *decomposed = g_utf8_normalize(text, -1, G_NORMALIZE_NFD);

        lac_words_split(&words, folding, text, strlen(text));
        assert_key(folding, text, words.key);
        assert_key(folding, decomposed, words.key);
        assert_key(folding, words.key, words.key);
        for (guint32 w = 0; w < words.n_words; w++)
            check_word(&words, &words.words[w], folding, text);
    }
}

static void test_language_tags(void)
{
    static const char *const guesses[][2] = {
        {"EN_us", "en-US"},
        {"deu", "de"},
        {"fre", "fr"},
        {"zh-hant-tw", "zh-Hant-TW"},
        {"GERMAN", "de"},
        {"Português", "pt"},
        {"Englisch", "en"},
        {"日本語", "ja"},
        {"English (United Kingdom)", "en-GB"},
        {"Portuguese_Brazil", "pt-BR"},
        {"note", NULL},
        {"pos", NULL},
        {"no-brainer", NULL},
        {"English_Def", NULL},
        {"", NULL},
    };
    const char *const tags[] = {"en-US", "en-GB", "de-AT", "fr"};
    g_autoptr(GError) error = NULL;
    g_autofree char *name = lac_language_name("pt-BR");

    for (gsize i = 0; i < G_N_ELEMENTS(guesses); i++) {
        g_autofree char *tag = lac_language_guess(guesses[i][0]);
        g_assert_cmpstr(tag, ==, guesses[i][1]);
    }
    g_assert_cmpstr(name, ==, "Portuguese (Brazil)");
    g_assert_cmpint(lac_language_choose(tags, 4, "EN-gb", NULL), ==, 1);
    g_assert_cmpint(lac_language_choose(tags, 4, "German", NULL), ==, 2);
    g_assert_cmpint(lac_language_choose(tags, 4, "fr-CA", NULL), ==, 3);
    g_assert_cmpint(lac_language_choose(tags, 4, "de-CH", NULL), ==, -1);
    g_assert_cmpint(lac_language_choose(tags, 4, "en", &error), ==, -1);
    g_assert_error(error, LAC_ERROR, LAC_ERROR_AMBIGUOUS);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/text/keys", test_keys);
    g_test_add_func("/text/spellings", test_spellings);
    g_test_add_func("/text/words", test_words);
    g_test_add_func("/text/random", test_random_text);
    g_test_add_func("/text/language-tags", test_language_tags);
    return g_test_run();
}
