/* The XML formats on small documents, and the reader's limits. */

#include "support/pairs.h"
#include "support/support.h"

#include <string.h>

#define UNIT(source, target)                                                            \
    "<tu><tuv xml:lang='en'><seg>" source "</seg></tuv><tuv xml:lang='fr'><seg>" target \
    "</seg></tuv></tu>"
#define TMX(units) "<tmx version='1.4'><header srclang='en'/><body>" units "</body></tmx>"

static void test_termbases(void)
{
    support_assert_reads(
        "a.xml",
        "<martif xml:lang='en'><text><body><termEntry id='7'><descrip type='subjectField'>IT</descrip>\n"
        "<langSet xml:lang='de'><descripGrp><descrip type='definition'>Daten</descrip></descripGrp>"
        "<ntig><termGrp><term>Datei</term><termNote type='partOfSpeech'>noun</termNote></termGrp></ntig>"
        "<tig><term>File</term><termNote type='normativeAuthorization'>supersededTerm</termNote></tig>"
        "</langSet><langSet xml:lang='en'><tig><term>data\n   <hi>file</hi></term><note>n</note></tig>"
        "</langSet></termEntry>\n"
        "<termEntry><langSet xml:lang='en'><tig><term>alone</term></tig></langSet></termEntry>"
        "</body></text></martif>",
        "en:data file = de:Datei | part of speech: noun | note: n | id: 7 | subjectField: IT"
        " | definition (de): Daten\n"
        "en:data file = de:File | status: forbidden | note: n | id: 7 | subjectField: IT"
        " | definition (de): Daten | normativeAuthorization (de): supersededTerm\nskipped 4\n");
    support_assert_reads(
        "b.xml",
        "<tbx xmlns:min='urn:min'><conceptEntry><langSec xml:lang='en'><termSec><term>a</term>"
        "<min:administrativeStatus>deprecatedTerm-admn-sts</min:administrativeStatus></termSec>"
        "</langSec><langSec xml:lang='es'><termSec><term>b</term></termSec></langSec>"
        "</conceptEntry></tbx>",
        "en:a = es:b | status: forbidden\n");
    support_assert_reads(
        "c.xml",
        "<mtf><conceptGrp><concept>1</concept><languageGrp><language lang='EN-US' type='English'/>"
        "<termGrp><term>a</term></termGrp></languageGrp><languageGrp><language type='German'/>"
        "<termGrp><term>b</term><descripGrp><descrip type='Status'>Forbidden</descrip></descripGrp>"
        "</termGrp></languageGrp></conceptGrp></mtf>",
        "en-US:a = de:b | status: forbidden | id: 1\n");
}

static void test_segments(void)
{
    support_assert_reads(
        "a.tmx",
        TMX(UNIT("a <bpt>&lt;b></bpt><hi>cat</hi><ept>&lt;/b></ept>", "un<ph>&lt;br/></ph>chat")),
        "en:a cat = fr:un chat\n");
    support_assert_reads(
        "a.xlf",
        "<xliff><file source-language='en' target-language='fr'><body>\n"
        "<trans-unit><source>a</source><target state='needs-review-translation'>b</target>"
        "<alt-trans><target>wrong</target></alt-trans><note>n</note></trans-unit>\n"
        "<group translate='no'><trans-unit><source>c</source><target>c</target></trans-unit></group>\n"
        "<trans-unit><source>d. e.</source><seg-source><mrk mtype='seg' mid='1'>d.</mrk> "
        "<mrk mtype='seg' mid='2'>e.</mrk></seg-source><target><mrk mtype='seg' mid='1'>f.</mrk> "
        "<mrk mtype='seg' mid='2'>g.</mrk></target></trans-unit>\n"
        "<trans-unit><source>h</source></trans-unit></body></file></xliff>",
        "en:a = fr:b | status: candidate | note: n\nen:d. = fr:f.\nen:e. = fr:g.\n"
        "skipped 3\nskipped 5\n");
    support_assert_reads(
        "b.xlf",
        "<xliff srcLang='en' trgLang='de' xmlns:g='urn:g'><file><unit><g:glossary><g:glossEntry>"
        "<g:term>c</g:term><g:translation>d</g:translation></g:glossEntry></g:glossary>"
        "<segment state='initial'><source><pc>a</pc><ph/></source><target>b</target></segment>"
        "</unit></file></xliff>",
        "en:a = de:b | status: candidate\nen:c = de:d\n");
}

static void test_undeclared_target(void)
{
    g_autofree char *path = support_write(
        "a.xlf",
        "<xliff srcLang='en'><unit><segment><source>a</source><target>b</target></segment></unit></xliff>",
        -1);
    LacReadOptions options = {.from = "fr", .to = "en"};
    g_autoptr(LacSnapshot) snapshot = lac_read_snapshot(path, &options, NULL, NULL, NULL);

    g_assert_nonnull(snapshot);

    g_autofree char *pairs = support_list_pairs(snapshot, 0);
    g_assert_true(strstr(pairs, "en:a") != NULL && strstr(pairs, "fr:b") != NULL);
}

static void test_tei(void)
{
    support_assert_reads(
        "a.tei",
        "<TEI><teiHeader><fileDesc><titleStmt><title>German - English words</title></titleStmt>"
        "</fileDesc></teiHeader><text><body xml:lang='en'>\n"
        "<entry><form><orth>Hund</orth><form type='infl'><orth>Hunde</orth></form></form>"
        "<gramGrp><pos>n</pos></gramGrp><sense><cit type='trans'><quote>dog, hound</quote></cit>"
        "<sense><def>Tier</def></sense></sense><sense><cit type='trans'><quote>tub</quote></cit>"
        "<cit type='example'><quote>ein Hund</quote><cit type='trans'><quote>a tub</quote></cit></cit>"
        "</sense></entry>\n"
        "<entry><form><orth>ja</orth></form><sense><def>yes</def></sense></entry>\n"
        "<entry><form><orth>nie</orth></form><xr><ref>ja</ref></xr></entry>\n"
        "</body></text></TEI>",
        "de:Hund = en:dog | part of speech: n | forms: Hunde | definition: Tier\n"
        "de:Hund = en:hound | part of speech: n | forms: Hunde | definition: Tier\n"
        "de:Hund = en:tub | part of speech: n | forms: Hunde | example: ein Hund\n"
        "de:ja = en:yes\nskipped 4\n");
}

static void test_lift(void)
{
    support_assert_reads(
        "a.lift",
        "<lift><entry><lexical-unit><form lang='sw'><text>mti</text></form></lexical-unit>"
        "<sense><grammatical-info value='n'/><subsense><gloss lang='en'><text>tree; wood</text></gloss>"
        "<gloss lang='fr'><text>arbre</text></gloss></subsense></sense></entry>\n"
        "<entry dateDeleted='2020-01-01'/></lift>",
        "sw:mti = en:tree | part of speech: n\nsw:mti = en:wood | part of speech: n\n"
        "sw:mti = fr:arbre | part of speech: n\nskipped 2\n");
}

static void test_dix(void)
{
    support_assert_reads(
        "apertium.es-en.dix",
        "<dictionary><pardefs><pardef n='ise'><e><p><l>izar</l><r>ise</r></p></e>"
        "<e><p><l>izar</l><r>ize</r></p></e></pardef></pardefs><section>\n"
        "<e r='LR'><p><l>mal<g><b/>ojo</g><s n='n'/></l><r>curse<s n='n'/></r></p></e>\n"
        "<e><i>real</i><par n='ise'/></e>\n<e i='yes'><i>no</i></e>\n<e><re>[0-9]+</re></e>\n"
        "</section></dictionary>",
        "es:mal ojo = en:curse | part of speech: n | apertium: mal ojo<n>:>:curse<n>\n"
        "es:realizar = en:realise\nes:realizar = en:realize\nskipped 4\nskipped 5\n");
}

static void test_encodings(void)
{
    const char *const cases[][2] = {{"UTF-16", "UTF-16"},
                                    {"UTF-16LE", "UTF-8"},
                                    {"UTF-8", "UTF-16"},
                                    {"CP1252", "windows-1252"}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf(
            "<?xml version='1.0' encoding='%s'?>" TMX(UNIT("heart", "cœur")), cases[i][1]);
        gsize size;
        g_autofree char *bytes = g_convert(text, -1, cases[i][0], "UTF-8", NULL, &size, NULL);
        g_autofree char *path = support_write("a.tmx", bytes, size);
        g_autofree char *pairs = support_list_file(path, 0);

        g_assert_cmpstr(pairs, ==, "en:heart = fr:cœur\n");
    }
}

static void test_mending(void)
{
    support_assert_reads("a.tmx",
                         "\n\n<?xml version='1.0'?>" TMX(UNIT("a", "") UNIT("a <ph/> b", "c")),
                         "en:a b = fr:c\nskipped 3\n");
    /* The references lie across the end of the first piece that is read, at every position. */
    for (guint blanks = 16270; blanks < 16360; blanks++) {
        g_autofree char *text = g_strdup_printf(
            "<tmx>%*s" UNIT("e&#x1E;mail&#11;box &amp; co", "bo&#x001f;\037îte") "</tmx>", blanks,
            "");

        support_assert_reads("a.tmx", text, "en:e-mail box & co = fr:boîte\n");
    }
}

static void assert_refused(const char *text, LacError code, const char *words)
{
    g_autofree char *path = support_write("bad.tmx", text, -1);

    support_assert_refused(path, code, words);
}

static void test_entities(void)
{
    g_autofree char *other = support_write("other.txt", "outside", -1);
    g_autofree char *definitions = support_write("other.dtd", "<!ENTITY e 'outside'>", -1);
    g_autofree char *entity =
        g_strdup_printf("<!DOCTYPE tmx [<!ENTITY e SYSTEM '%s'>]>" TMX(UNIT("a", "&e;")), other);
    g_autofree char *subset =
        g_strdup_printf("<!DOCTYPE tmx SYSTEM '%s'>" TMX(UNIT("a", "&e;")), definitions);
    g_autofree char *filler = g_strnfill(50000, 'x');
    g_autoptr(GString) swollen = g_string_new(NULL);

    support_assert_reads("a.tmx", "<!DOCTYPE tmx [<!ENTITY e 'é'>]>" TMX(UNIT("a", "&e;t&e;")),
                         "en:a = fr:été\n");
    assert_refused(entity, LAC_ERROR_DAMAGED, "never loaded");
    assert_refused(subset, LAC_ERROR_DAMAGED, "never loaded");

    g_string_printf(swollen, "<!DOCTYPE tmx [<!ENTITY e '%s'>]><tmx>", filler);
    for (guint i = 0; i < 1000; i++)
        g_string_append(swollen, "&e;");
    assert_refused(g_string_append(swollen, "</tmx>")->str, LAC_ERROR_LIMIT, "times longer");
}

static void test_damage(void)
{
    const char *whole = TMX(UNIT("a", "b") "\n" UNIT("c", "d"));
    g_autoptr(GString) deep = g_string_new("<tmx>");
    g_autoptr(GString) wide = g_string_new("<tmx><tu>");

    for (gsize length = strlen("<tmx "); length < strlen(whole); length += 7) {
        g_autofree char *start = g_strndup(whole, length);

        assert_refused(start, LAC_ERROR_DAMAGED, "cut short");
    }
    assert_refused(TMX("\n\n" UNIT("a & b", "c")), LAC_ERROR_DAMAGED, "bad.tmx:3:");
    for (guint i = 0; i < 300; i++)
        g_string_append(deep, "<a>");
    assert_refused(deep->str, LAC_ERROR_LIMIT, "nested");
    for (guint i = 0; i < 1300000; i++)
        g_string_append(wide, "<a/>");
    assert_refused(wide->str, LAC_ERROR_LIMIT, "larger than");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/xml/termbases", test_termbases);
    g_test_add_func("/xml/segments", test_segments);
    g_test_add_func("/xml/undeclared-target", test_undeclared_target);
    g_test_add_func("/xml/tei", test_tei);
    g_test_add_func("/xml/lift", test_lift);
    g_test_add_func("/xml/dix", test_dix);
    g_test_add_func("/xml/encodings", test_encodings);
    g_test_add_func("/xml/mending", test_mending);
    g_test_add_func("/xml/entities", test_entities);
    g_test_add_func("/xml/damage", test_damage);
    return g_test_run();
}
