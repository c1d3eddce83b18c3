#include "base/error.h"
#include "lexicon/pair-by-text.h"
#include "query/corpus/suggest/suggest.h"
#include "support/lexicons.h"
#include "support/segments.h"
#include "support/support.h"

/* @lines may be NULL, for the lexicon itself. */
static LacSuggestions *suggest(LacLexicon *lexicon, const char *lines, guint top)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autoptr(LacSegments) segments = lines != NULL ? support_segments(lines) : NULL;
    g_autoptr(GError) error = NULL;
    LacSuggestions *suggestions =
        lac_suggest(&(LacCorpus){snapshot, SUPPORT_FORWARD, 0, segments}, top, NULL, &error);

    g_assert_no_error(error);
    return suggestions;
}

static const LacSuggestion *at(const LacSuggestions *suggestions, guint i)
{
    g_assert_cmpuint(i, <, suggestions->pairs->len);
    return &g_array_index(suggestions->pairs, LacSuggestion, i);
}

/* Asserts that the suggestions, each as "SOURCE=TARGET;", match @pattern. */
static void expect(LacLexicon *lexicon, const char *lines, const char *pattern)
{
    g_autoptr(LacSuggestions) suggestions = suggest(lexicon, lines, 0);
    g_autoptr(GString) listed = g_string_new(NULL);

    for (guint i = 0; i < suggestions->pairs->len; i++)
        g_string_append_printf(listed, "%s=%s;", at(suggestions, i)->texts[0],
                               at(suggestions, i)->texts[1]);
    if (!g_pattern_match_simple(pattern, listed->str))
        g_assert_cmpstr(listed->str, ==, pattern);
}

static void decide(LacLexicon *lexicon, const char *source, const char *target, LacStatus status)
{
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Decide");

    g_assert_true(lac_suggestion_decide(edit, SUPPORT_FORWARD, source, target, status, NULL));
    support_commit(edit);
}

#define PAPER "bilingual suffix tree\tárvore de sufixos bilingue\n"

static void test_paper(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "bilingual\tbilingue\n");
    g_autoptr(LacSuggestions) suggestions = suggest(lexicon, "bilingual\tbilingue\n" PAPER, 0);
    const LacSuggestion *first = at(suggestions, 0);
    g_autofree char *evidence = lac_suggestion_explain(first);

    g_assert_cmpstr(evidence, ==,
                    "Left uncovered together once. Nothing else was left in one segment.");
    g_assert_cmpuint(first->examples[0].line, ==, 2);
    g_assert_cmpuint(first->examples[0].excerpts[LAC_SOURCE].start, ==, strlen("bilingual "));
    expect(lexicon, PAPER, "suffix tree=árvore de sufixos;");
    expect(lexicon, NULL, "");
    support_add(lexicon, PAPER);
    expect(lexicon, NULL, "suffix tree=árvore de sufixos;");
}

static void test_verdicts(void)
{
    const char *corpus = "red house\tcasa vermelha\nthe house\ta casa\nThe house\tA casa\n";
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "the\ta\n");

    expect(lexicon, corpus, "house=casa;*");
    decide(lexicon, "house", "casa", LAC_STATUS_ACCEPTED);
    expect(lexicon, corpus, "red=vermelha;");
    decide(lexicon, "Red", "Vermelha", LAC_STATUS_REJECTED);
    expect(lexicon, corpus, "");
    support_add(lexicon, "blue\tazul\tforbidden\n");
    expect(lexicon, "the blue\ta azul\n", "");
}

static void test_evidence(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "pt", "and\te\ntree\tárvore\ntree\tpau\n");

    /* Spelling outweighs position, and position decides where nothing else does. */
    expect(lexicon, "protocol and dog\tcão e protocolo\n", "protocol=protocolo;dog=cão;");
    expect(lexicon, "cat and dog\tmiau e cão\n", "cat=miau;dog=cão;");
    /* A term that recurs is found among changing neighbours. */
    expect(lexicon,
           "a checksum\tuma soma de controlo\nbad checksum\tsoma de controlo má\n"
           "checksum here\tsoma de controlo aqui\nno checksum\tsem soma de controlo\n",
           "checksum=soma de controlo;*");
    /* Another form of a pair is likely, and a mismatch of forms is not. */
    expect(lexicon, "tree\tárvores\ncat\tmiau\ntrees\tárvores\n",
           "trees=árvores;cat=miau;tree=árvores;");

    g_autoptr(LacLexicon) german = support_lexicon("de", "en", "Hundefutter\tdog food\n");
    expect(german, "Katze\tcat\nHund\tdog\n", "Hund=dog;Katze=cat;");

    g_autoptr(LacLexicon) japanese = support_lexicon("ja", "en", "新しい\tnew\n");
    expect(japanese, "新しい辞書\tnew dictionary\n", "辞書=dictionary;");
}

/* Words that always translate each other, in shuffled sentences, all come before any wrong pair. */
static void test_planted(void)
{
    enum {
        N_WORDS = 60
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "ru", "and\tи\n");
    g_autoptr(GString) lines = g_string_new(NULL);

    for (guint i = 0; i < 1200; i++) {
        guint words[5];
        guint shift = g_rand_int(random);

        for (guint j = 0; j < 5; j++) {
            words[j] = g_rand_int(random) % N_WORDS;
            g_string_append_printf(lines, "word%u%c", words[j], j < 4 ? ' ' : '\t');
        }
        for (guint j = 0; j < 5; j++)
            g_string_append_printf(lines, "жя%u%c", words[(2 * j + shift % 5) % 5] + N_WORDS,
                                   j < 4 ? ' ' : '\n');
    }

    g_autoptr(LacSuggestions) top = suggest(lexicon, lines->str, N_WORDS);
    g_autoptr(LacSuggestions) all = suggest(lexicon, lines->str, 0);
    for (guint i = 0; i < N_WORDS; i++) {
        char *const *texts = at(top, i)->texts;
        g_autofree char *right =
            g_strdup_printf("жя%lu", strtoul(texts[0] + strlen("word"), NULL, 10) + N_WORDS);

        g_assert_cmpstr(texts[1], ==, right);
        g_assert_cmpstr(texts[0], ==, at(all, i)->texts[0]);
    }
}

static void add_in(LacLexicon *lexicon, const char *from, const char *to, const char *source,
                   const char *target, LacStatus status)
{
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Add");
    LacDirection direction;

    g_assert_true(lac_edit_provide_direction(edit, from, to, &direction, NULL));
    g_assert_true(
        lac_edit_put_pair(edit, direction, &(LacPairText){source, target, status}, NULL, NULL));
    support_commit(edit);
}

static void test_third_language(void)
{
    static const char *const rows[][4] = {
        {"en", "es", "bank", "banco"},   {"pt", "es", "assento", "banco"},
        {"en", "es", "bank", "orilla"},  {"en", "es", "tree", "árbol"},
        {"pt", "es", "árvore", "árbol"}, {"en", "de", "tree", "Baum"},
        {"pt", "de", "árvore", "Baum"},  {"en", "es", "cat", "gato"},
        {"pt", "es", "gato", "gato"},
    };
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "cat\tgato\n");
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i < G_N_ELEMENTS(rows); i++)
        add_in(lexicon, rows[i][0], rows[i][1], rows[i][2], rows[i][3], LAC_STATUS_ACCEPTED);
    add_in(lexicon, "pt", "de", "folha", "Baum", LAC_STATUS_REJECTED);
    expect(lexicon, NULL, "tree=árvore;bank=assento;");

    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    LacCorpus corpus = {snapshot, SUPPORT_FORWARD};
    g_autoptr(LacSuggestions) german = lac_suggest_through(&corpus, 3, 0, NULL, NULL);
    g_assert_cmpuint(german->pairs->len, ==, 1);
    g_assert_cmpstr(at(german, 0)->through, ==, "de: Baum");
    g_assert_null(lac_suggest_through(&corpus, 1, 0, NULL, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_LANGUAGE);

    decide(lexicon, "bank", "assento", LAC_STATUS_REJECTED);
    expect(lexicon, NULL, "tree=árvore;");
}

static void test_lopsided(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "and\te\n");
    g_autoptr(GString) lines = g_string_new(NULL);

    for (guint i = 0; i < 40000; i++)
        g_string_append(lines, i == 20000 ? "\t" : "la ");
    g_string_append_c(lines, '\n');
    for (guint i = 0; i < 240; i++)
        g_string_append(lines, i == 120 ? "\t" : i < 120 ? "dog " : "cão ");
    expect(lexicon, lines->str, "*dog=cão;*");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/suggest/paper", test_paper);
    g_test_add_func("/suggest/verdicts", test_verdicts);
    g_test_add_func("/suggest/evidence", test_evidence);
    g_test_add_func("/suggest/planted", test_planted);
    g_test_add_func("/suggest/third-language", test_third_language);
    g_test_add_func("/suggest/lopsided", test_lopsided);
    return g_test_run();
}
