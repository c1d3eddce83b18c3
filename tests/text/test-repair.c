#include "support/support.h"
#include "text/repair.h"

static void test_repairs(void)
{
    static const struct {
        const char *text, *repaired;
        LacRepairs made;
    } cases[] = {
        {"Ã¡rvore", "árvore", LAC_REPAIR_MOJIBAKE},
        {"ÃƒÂ¡rvore", "árvore", LAC_REPAIR_MOJIBAKE},
        {"lâ€™usine", "l’usine", LAC_REPAIR_MOJIBAKE},
        {"Ð´Ð¾Ð¼", "дом", LAC_REPAIR_MOJIBAKE},
        {"R&amp;D", "R&D", LAC_REPAIR_ENTITIES},
        {"caf&#233; &#xE9;", "café é", LAC_REPAIR_ENTITIES},
        {"&lt;b&gt;bold&lt;/b&gt;", "bold", LAC_REPAIR_ENTITIES | LAC_REPAIR_TAGS},
        {"<i>in situ</i>", "in situ", LAC_REPAIR_TAGS},
        {"zero\u200bwidth", "zerowidth", LAC_REPAIR_INVISIBLE},
        {"hy\u00adphen", "hyphen", LAC_REPAIR_INVISIBLE},
        {"auf\u200clegen", "auflegen", LAC_REPAIR_INVISIBLE},
        {"two  spaces\tand tab", "two spaces and tab", LAC_REPAIR_SPACES},
    };
    g_autoptr(GString) repaired = g_string_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_cmpuint(lac_repair(cases[i].text, LAC_ALL_REPAIRS, repaired), ==, cases[i].made);
        g_assert_cmpstr(repaired->str, ==, cases[i].repaired);
        g_assert_cmpuint(lac_repair(cases[i].text, LAC_ALL_REPAIRS & ~cases[i].made, repaired), ==,
                         0);
    }
}

static void test_sound_text(void)
{
    static const char *const texts[] = {
        "می\u200cخواهم",      "क्\u200dष",   "ශ්\u200dරී", "👩\u200d💻", "ภาษา\u200bไทย",
        "SÃO PAULO",          "IRMÃ",       "„Fuß“",    "AT&T",     "a < b > c",
        "<name> of the file", "10\u00a0km", "<b></b>",
    };
    g_autoptr(GString) repaired = g_string_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        if (lac_repair(texts[i], LAC_ALL_REPAIRS, repaired) != 0)
            g_error("“%s” became “%s”", texts[i], repaired->str);
    }
}

static void test_once_is_enough(void)
{
    static const char *const pieces[] = {
        "&amp;",  "amp;",   "&",      "<b>",    "<", "b>", "Ã",      "¡",     "Â",      " ",
        "\u00a0", "\u200c", "\u200b", "\u00ad", "a", "م",  "&#769;", "&#32;", "&nbsp;", "\t"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) once = g_string_new(NULL);
    g_autoptr(GString) twice = g_string_new(NULL);
    guint n_repaired = 0;

    for (guint round = 0; round < 5000; round++) {
        g_string_assign(text, "x");
        for (guint i = 0; i < 6; i++)
            g_string_append(text, pieces[g_rand_int(random) % G_N_ELEMENTS(pieces)]);
        g_string_append_c(text, 'x');
        if (lac_repair(text->str, LAC_ALL_REPAIRS, once) == 0)
            continue;
        n_repaired++;
        g_assert_true(g_utf8_validate(once->str, -1, NULL));
        g_assert_cmpuint(lac_repair(once->str, LAC_ALL_REPAIRS, twice), ==, 0);
    }
    g_assert_cmpuint(n_repaired, >, 4000);
}

static void test_reveal(void)
{
    g_autofree char *shown = lac_reveal("a  b c\td\u200be");

    g_assert_cmpstr(shown, ==, "a␣␣b c⇥d‹U+200B›e");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/repair/repairs", test_repairs);
    g_test_add_func("/repair/sound-text", test_sound_text);
    g_test_add_func("/repair/once-is-enough", test_once_is_enough);
    g_test_add_func("/repair/reveal", test_reveal);
    return g_test_run();
}
