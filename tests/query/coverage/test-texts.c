/* Coverage of texts whose answers are known: the paper's, and those of real languages. */
#include "query/coverage/engine.h"
#include "support/lexicons.h"
#include "support/support.h"

#define TABLE_1                                            \
    "bilingual\tbilingue\n"                                \
    "bilingual suffix tree\tárvore de sufixos bilingue\n" \
    "suffix\tde sufixos\n"                                 \
    "suffix\tsufixo\n"                                     \
    "suffix tree\tárvore de sufixos\n"                    \
    "tree\tárvore\n"

static const char *const engine_names[] = {"trie", "suffix-tree", "suffix-array", "compact"};

typedef enum {
    GAPS,
    STATES,
    HINTS,
    LINKS
} View;

static void append_stretch(GString *out, const LacCoveredText *text, LacStretch place)
{
    g_autofree char *by_characters = g_utf8_substring(text->text, place.start, place.end);

    g_assert_cmpmem(by_characters, strlen(by_characters), text->text + place.byte_start,
                    place.byte_end - place.byte_start);
    g_string_append(out, by_characters);
}

static void describe_side(GString *out, const LacCoverage *coverage, LacSide side, View view)
{
    const LacCoveredText *text = lac_coverage_text(coverage, side);

    for (guint32 i = 0; view == GAPS && i < text->n_gaps; i++) {
        g_string_append_c(out, '[');
        append_stretch(out, text, text->gaps[i]);
        g_string_append_c(out, ']');
    }
    for (guint32 i = 0; view == STATES && i < text->words.n_words; i++)
        g_string_append_c(out, lac_word_state_name(text->states[i])[0]);
    for (guint32 i = 0; view == HINTS && i < text->n_hints; i++)
        g_string_append_printf(out, "[%u %s]", text->hints[i].word,
                               lac_entry_spelling(lac_coverage_snapshot(coverage), text->language,
                                                  text->hints[i].key));
}

static char *describe(const LacCoverage *coverage, View view)
{
    const LacCoveredText *source = lac_coverage_text(coverage, LAC_SOURCE);
    const LacCoveredText *target = lac_coverage_text(coverage, LAC_TARGET);
    GString *out = g_string_new(NULL);
    guint32 n_links;
    const LacLink *links = lac_coverage_links(coverage, &n_links);

    for (guint32 i = 0; view == LINKS && i < n_links; i++) {
        LacStretch to = lac_covered_text_place(target, &target->spots[links[i].target]);

        g_string_append_c(out, '[');
        append_stretch(out, source,
                       lac_covered_text_place(source, &source->spots[links[i].source]));
        g_string_append_c(out, '=');
        append_stretch(out, target, to);
        g_string_append_printf(out, " %u]", to.first);
    }
    describe_side(out, coverage, LAC_SOURCE, view);
    if (view != LINKS && lac_coverage_is_bilingual(coverage)) {
        g_string_append_c(out, '/');
        describe_side(out, coverage, LAC_TARGET, view);
    }
    return g_string_free(out, FALSE);
}

static void run(LacCoverage *coverage, const char *source, const char *target)
{
    g_autoptr(GError) error = NULL;

    g_assert_true(lac_coverage_run(coverage, source, strlen(source), target,
                                   target != NULL ? strlen(target) : 0, NULL, &error));
    g_assert_no_error(error);
}

typedef struct {
    const char *source, *target;
    View view;
    const char *expected;
    LacCoverFlags flags;
} Case;

static void check_snapshot(LacSnapshot *snapshot, LacDirection direction, const Case *cases)
{
    for (guint e = 0; e < G_N_ELEMENTS(engine_names); e++) {
        for (const Case *c = cases; c->source != NULL; c++) {
            g_autoptr(LacCoverage) coverage =
                lac_coverage_new(snapshot, direction, lac_cover_engine_find(engine_names[e], NULL),
                                 c->flags | LAC_COVER_HINTS | LAC_COVER_LINKS);

            run(coverage, c->source, c->target);
            g_autofree char *found = describe(coverage, c->view);
            if (!g_str_equal(found, c->expected))
                g_test_fail_printf("%s: “%s” gives %s, not %s", engine_names[e], c->source, found,
                                   c->expected);
        }
    }
}

/* Checks with @rows in the base, and again as recent edits. */
static void check_cases(const char *from, const char *to, const char *rows, const Case *cases)
{
    g_autoptr(LacSnapshot) base = support_snapshot_of(from, to, rows);
    g_autoptr(LacLexicon) lexicon = support_lexicon(from, to, "");
    g_autoptr(LacSnapshot) empty = support_snapshot(lexicon);

    check_snapshot(base, SUPPORT_FORWARD, cases);
    support_add(lexicon, rows);
    g_autoptr(LacSnapshot) edited = support_snapshot(lexicon);
    check_snapshot(edited, SUPPORT_FORWARD, cases);
}

#define CHECK(from, to, rows, ...) check_cases(from, to, rows, (const Case[]){__VA_ARGS__, {NULL}})

static void test_paper(void)
{
    CHECK("en", "pt", TABLE_1, {"tree", NULL, GAPS, ""},
          {"bilingual prefix tree", NULL, GAPS, "[prefix]"},
          {"mono suffix array", NULL, GAPS, "[mono][array]"},
          {"red tree", "árvore vermelha", GAPS, "[red]/[vermelha]"},
          {"bilingual tree", "árvore bilingue", GAPS, "/"},
          {"linear suffix tree", "árvore de sufixos linear", GAPS, "[linear]/[linear]"},
          {"suffix link", "bilingue de sufixos", GAPS, "[link]/[bilingue]"},
          {"suffix link", "bilingue de sufixos", STATES, "tu/ktt"}, {"", "", GAPS, "/"});
}

static void test_inside(void)
{
    CHECK("en", "pt",
          "bill of sale\tfatura\netc.\tetc.\nteacup\tchávena\nan old cup\tx\trejected\n",
          {"cup of tea", NULL, GAPS, "[cup of tea]"}, {"cup of tea", NULL, STATES, "uiu"},
          {"cup of tea", NULL, HINTS, "[1 bill of sale]"},
          {"cup of tea", NULL, GAPS, "[cup][tea]", LAC_COVER_ACCEPT_INSIDE},
          {"etc and etc.", NULL, STATES, "iuk"});
}

static void test_gap_ends(void)
{
    CHECK("en", "pt", "tree\tárvore\n2 way\tduplo\n",
          {"red, old 12 oak-wood %s isn't <b>big</b>", NULL, GAPS,
           "[red][old][oak-wood][isn't][big]"},
          {"2 way 2 tree", NULL, STATES, "kknk"});
}

static void test_scripts(void)
{
    CHECK("ja", "en", "辞書\tdictionary\n", {"新しい辞書を買う", NULL, GAPS, "[新しい][を買う]"},
          {"新しい辞書", "a dictionary", LINKS, "[辞書=dictionary 1]"}, {"辞", NULL, STATES, "i"});
    CHECK("th", "en", "น้ำ\twater\n", {"ดื่มน้ำเย็น", NULL, GAPS, "[ดื่ม][เย็น]"});
    CHECK("fr", "en", "usine\tfactory\naujourd'hui\ttoday\nT-Shirt\tT-shirt\nété\tsummer\n",
          {"l’usine", NULL, GAPS, "[l]"}, {"Aujourd’hui t‑shirt", NULL, GAPS, ""},
          {"e\u0301te\u0301 pre\u0301vu", NULL, GAPS, "[pre\u0301vu]"},
          {"ete", NULL, GAPS, "[ete]"});
    CHECK("tr", "en", "izin\tpermit\n", {"İZİN IZIN", NULL, GAPS, "[IZIN]"});
    CHECK("de", "en", "Straße\tstreet\n", {"Maß STRASSE Füße", NULL, GAPS, "[Maß][Füße]"});
    CHECK("ar", "en", "كتاب\tbook\n", {"\u200fكِتَاب جَدِيد", NULL, GAPS, "[جَدِيد]"});
}

static void test_acronyms(void)
{
    CHECK("en", "de", "LED\tLeuchtdiode\nlamp\tLampe\n", {"led LED LAMP", NULL, STATES, "ukk"},
          {"LEDs leds", NULL, STATES, "au"});
    CHECK("en", "de", "LED\tLeuchtdiode\nled\tführte\nwho\tWHO\n",
          {"led", "Leuchtdiode", STATES, "k/k"}, {"LED", "Leuchtdiode führte", STATES, "t/tt"},
          {"who", "who WHO", STATES, "t/ut"});
}

static void test_statuses(void)
{
    CHECK("en", "pt", "a\tw\tcandidate\nb\tx\trejected\nc\ty\tforbidden\nd\n",
          {"a b c d", "w x y", STATES, "tukk/tuk"});
}

static void test_inflections(void)
{
    CHECK("en", "pt", TABLE_1 "C++\tC++\nhash table\ttabela de dispersão\n",
          {"trees", NULL, HINTS, "[0 tree]"}, {"trees", NULL, GAPS, "[trees]"},
          {"hash tables", NULL, HINTS, "[0 hash table][1 hash table]"},
          {"hash, tables", NULL, STATES, "iu"}, {"C", NULL, STATES, "i"},
          {"tree", "árvores", STATES, "k/a"}, {"tree", "árvores", LINKS, ""},
          {"tree", "árvores", STATES, "t/a", LAC_COVER_ACCEPT_APPROXIMATE},
          {"old hash tables", "tabelas de dispersão", LINKS, "[hash tables=tabelas de dispersão 0]",
           LAC_COVER_ACCEPT_APPROXIMATE});
}

static void test_compounds(void)
{
    CHECK("de", "en", "Arbeit\twork\nSpeicher\tmemory\nGröße\tsize\nSchule\tschool\nBuch\tbook\n",
          {"Arbeitsspeichergröße", NULL, HINTS, "[0 Arbeit][0 Speicher][0 Größe]"},
          {"Schulbücher", NULL, HINTS, "[0 Schule][0 Buch]"},
          {"Arbeitsxspeicher", NULL, STATES, "u"},
          {"Speichergröße", "memory size", STATES, "a/tt", LAC_COVER_ACCEPT_APPROXIMATE},
          {"Speichergröße", "memory size", LINKS, "[Speichergröße=memory 0][Speichergröße=size 1]",
           LAC_COVER_ACCEPT_APPROXIMATE});
    CHECK("en", "de", "car\tAuto\npet\tTier\nbook\tBuch\nshelf\tRegal\n",
          {"carpet bookshelf", NULL, STATES, "ua"});
}

/* Esperanto has no Snowball stemmer, so all of this is Hunspell's. */
static void test_hunspell(void)
{
    g_autofree char *affixes = support_write(
        "eo.aff", "SET ISO8859-3\nSFX A Y 1\nSFX A i is i\nPFX B Y 1\nPFX B 0 ek .\n", -1);
    g_autofree char *words = support_write("eo.dic", "2\nman\xf8i/AB\nkuri\n", -1);
    g_autofree char *folder = g_path_get_dirname(words);

    g_setenv("DICPATH", folder, TRUE);
    CHECK("eo", "en", "manĝi\teat\nkuri\trun\n",
          {"Manĝis ekmanĝis kuris", NULL, HINTS, "[0 manĝi][1 manĝi]"});
}

static void test_links(void)
{
    CHECK("en", "pt", TABLE_1 "C++\t.NET\n",
          {"linear suffix tree", "árvore de sufixos linear", LINKS,
           "[suffix tree=árvore de sufixos 0]"},
          {"bilingual tree", "árvore bilingue", LINKS, "[bilingual=bilingue 1][tree=árvore 0]"},
          {"tree and tree", "árvore e árvore", LINKS, "[tree=árvore 0][tree=árvore 2]"},
          {"tree and a tree", "x y z árvore", LINKS, "[tree=árvore 3]"},
          {"tree and a tree", "x y z árvore", STATES, "tuut/uuut"},
          {"tree a b c d e f g h i j k", "a b c d e f g h i j k árvore", LINKS, "[tree=árvore 11]"},
          {"in C++.", "em (.NET)", LINKS, "[C++=.NET 1]"});
}

static void test_three_languages(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "tree\tárvore\nred\tvermelha\n");
    g_autoptr(LacEdit) edit = support_begin(lexicon, "German");
    guint32 german = lac_edit_add_language(edit, "de", NULL);
    LacPair pair = LAC_PAIR(lac_edit_find_expression(edit, 1, "árvore"),
                            lac_edit_add_expression(edit, german, "Baum", NULL));

    g_assert_cmpuint(lac_edit_add_pair(edit, &pair, NULL, NULL), !=, LAC_NONE);
    g_assert_true(lac_edit_commit(edit, NULL, NULL));

    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    check_snapshot(snapshot, (LacDirection){german, 1},
                   (const Case[]){{"Baum", "árvore vermelha", STATES, "t/tk"}, {NULL}});
    check_snapshot(snapshot, (LacDirection){0, german},
                   (const Case[]){{"tree", "Baum", STATES, "k/k"}, {NULL}});
}

static void test_leave_out(void)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "pt", TABLE_1 "Tree\tÁrvore\n");
    g_autoptr(LacCoverage) coverage =
        lac_coverage_new(snapshot, SUPPORT_FORWARD, NULL, LAC_COVER_HINTS);
    const struct {
        guint32 pair;
        const char *source, *target, *states;
    } cases[] = {
        {0, "bilingual", "bilingue", "i/i"},
        {LAC_NONE, "bilingual", "bilingue", "t/t"},
        {1, "bilingual suffix tree", "árvore de sufixos bilingue", "ttt/tttt"},
        {3, "suffix", "de sufixos", "i/kk"},
        {5, "tree", "árvore", "t/t"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        lac_coverage_leave_out(coverage, cases[i].pair);
        run(coverage, cases[i].source, cases[i].target);
        g_autofree char *states = describe(coverage, STATES);
        g_assert_cmpstr(states, ==, cases[i].states);
    }
}

/* One word with 20,000 translations, 50,000 times over. Anything quadratic would never end. */
static void test_lopsided(void)
{
    g_autoptr(GString) rows = g_string_new(NULL);
    g_autoptr(GString) source = g_string_new(NULL);
    g_autoptr(GString) target = g_string_new(NULL);
    guint32 n_links;

    for (guint i = 0; i < 20000; i++)
        g_string_append_printf(rows, "set\tw%u\n", i);
    for (guint i = 0; i < 50000; i++) {
        g_string_append(source, "set ");
        g_string_append(target, "w777 ");
    }

    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "pt", rows->str);
    g_autoptr(LacCoverage) coverage =
        lac_coverage_new(snapshot, SUPPORT_FORWARD, NULL, LAC_COVER_HINTS | LAC_COVER_LINKS);
    run(coverage, source->str, target->str);
    const LacLink *links = lac_coverage_links(coverage, &n_links);
    g_assert_cmpuint(n_links, ==, 50000);
    g_assert_cmpuint(links[31234].target, ==, 31234);
    g_assert_cmpuint(lac_coverage_text(coverage, LAC_TARGET)->n_covered, ==, 50000);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/coverage/paper", test_paper);
    g_test_add_func("/coverage/inside", test_inside);
    g_test_add_func("/coverage/gap-ends", test_gap_ends);
    g_test_add_func("/coverage/scripts", test_scripts);
    g_test_add_func("/coverage/acronyms", test_acronyms);
    g_test_add_func("/coverage/statuses", test_statuses);
    g_test_add_func("/coverage/inflections", test_inflections);
    g_test_add_func("/coverage/compounds", test_compounds);
    g_test_add_func("/coverage/hunspell", test_hunspell);
    g_test_add_func("/coverage/links", test_links);
    g_test_add_func("/coverage/three-languages", test_three_languages);
    g_test_add_func("/coverage/leave-out", test_leave_out);
    g_test_add_func("/coverage/lopsided", test_lopsided);
    return g_test_run();
}
