#include "query/lookup/biwords.h"
#include "query/lookup/correct.h"
#include "support/lexicons.h"
#include "support/support.h"

#define WORDS "flew\nfled\nform\nfrom\nfore\nHeathrow\nthe\nnotebook\nnote\nice\ncream\nphysician\n"

static void expect_with(LacCorrector *corrector, const char *phrase, const char *expected)
{
    g_autofree char *correction = NULL;

    g_assert_true(lac_corrector_correct(corrector, phrase, &correction, NULL, NULL));
    g_assert_cmpstr(correction, ==, expected);
}

static void expect(LacLexicon *lexicon, const char *phrase, const char *expected)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autoptr(LacCorrector) corrector = lac_corrector_new(snapshot, SUPPORT_FORWARD, FALSE);

    expect_with(corrector, phrase, expected);
}

static void test_words(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "de", WORDS "the street\tdie Straße\nstreet\tStraße\n");

    expect(lexicon, "flew from heathrwo", "flew from Heathrow");
    expect(lexicon, "Teh fizishun, 12 %s!", "The physician, 12 %s!");
    expect(lexicon, "TEH ICECREAM", "THE ICE CREAM");
    expect(lexicon, "the note book", "the notebook");
    expect(lexicon, "the phys ician", "the physician");
    expect(lexicon, "die Strase", "die Straße");
    expect(lexicon, "the street", NULL);
    expect(lexicon, "the cream from Timbuktu", NULL);
    expect(lexicon, "qqqqqq zzzz", NULL);
    expect(lexicon, "辞書 42", NULL);
    expect(lexicon, "", NULL);
    expect(lexicon, "?!", NULL);
}

static void test_context(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "de", WORDS);

    expect(lexicon, "flew form Heathrow", NULL);
    support_add(lexicon, "flew from\tflog von\n");
    expect(lexicon, "flew form Heathrow", "flew from Heathrow");
    expect(lexicon, "flew from Heathrow", NULL);
    expect(lexicon, "flew. Form Heathrow", NULL);
    expect(lexicon, "the form", NULL);
}

static void test_rejected_entry(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "de", WORDS "flew from\tflog von\n");

    expect(lexicon, "flew form Heathrow", "flew from Heathrow");
    support_add(lexicon, "flew from\tflog von\trejected\n");
    expect(lexicon, "flew form Heathrow", NULL);
}

static void test_corpus(void)
{
    static const char text[] =
        "We flew from Heathrow to Gatwick. Fill in the form. The form is long.";
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "de", WORDS);
    g_autoptr(LacCorrector) corrector = lac_corrector_new(snapshot, SUPPORT_FORWARD, TRUE);
    g_autoptr(LacBiwordCounter) counter = lac_biword_counter_new(LAC_FOLDING_DEFAULT);

    lac_biword_counter_add(counter, text, strlen(text), 1);

    g_autoptr(GBytes) block = lac_biword_counter_pack(counter);
    lac_corrector_set_corpus(corrector, 0, block);
    expect_with(corrector, "flew form Heathrow", "flew from Heathrow");
    expect_with(corrector, "fill in the from", "fill in the form");
    expect_with(corrector, "to Gatwik", "to Gatwick");
    expect_with(corrector, "fill in the form", NULL);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/correct/words", test_words);
    g_test_add_func("/correct/context", test_context);
    g_test_add_func("/correct/rejected-entry", test_rejected_entry);
    g_test_add_func("/correct/corpus", test_corpus);
    return g_test_run();
}
