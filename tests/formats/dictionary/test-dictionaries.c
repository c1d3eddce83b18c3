#include "formats/dictionary/installed.h"
#include "support/pairs.h"
#include "support/run.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <string.h>

static void test_ding(void)
{
    support_assert_reads(
        "de-en",
        "# Version :: 1\nAal {m} (Fisch; lang) [zool.] | Aale {pl} :: eel | eels\n"
        "rot; rötlich {adj} :: red, in colo(u)r /r./\na | b :: c\nSmiley :: :-(\n"
        "hoch | d ::  | e\n",
        "de:Aal = en:eel | part of speech: noun | note: Fisch; lang | grammar: m | usage: zool.\n"
        "de:Aale = en:eels | grammar: pl\n"
        "de:rot = en:red, in color | part of speech: adjective | abbreviation: r.\n"
        "de:rötlich = en:red, in color | part of speech: adjective | grammar: adj"
        " | abbreviation: r.\nde:Smiley = en::-(\nde:d = en:e\nskipped 4\nskipped 6\n");
}

static void test_edict(void)
{
    support_assert_reads(
        "words", "辞書 [じしょ] /(n) (1) dictionary/(v5r) (2) (arch) to quit (a post)/(P)/\n",
        "ja:辞書 = en:dictionary | part of speech: n | reading: じしょ | common: yes\n"
        "ja:辞書 = en:to quit | part of speech: v5r | note: a post"
        " | reading: じしょ | common: yes | usage: arch\n");
    support_assert_reads(
        "words",
        "# CC-CEDICT\n書 书 [shu1] /book by Lu Xun 魯迅|鲁迅[Lu3 Xun4]/CL:本[ben3]/\n"
        "甲 甲 [jia3] /old variant of 乙[yi3]/\n",
        "zh:书 = en:book by Lu Xun | pinyin: shu1 | classifier: CL:本[ben3] | traditional: 書\n"
        "zh:書 = en:book by Lu Xun | pinyin: shu1 | classifier: CL:本[ben3] | simplified: 书\n"
        "skipped 3\n");
}

static void test_moses(void)
{
    support_assert_reads("table.fr-en",
                         "l&apos;eau [X] ||| water [X] ||| 0.1 0.2 3e-1 0.4 ||| 0-0\n"
                         "de [X][X] [X] ||| of [X][X] [X] ||| 1 1 1 1\n# ||| no. ||| 1\n",
                         "fr:l'eau = en:water | status: candidate | score: 0.3"
                         " | scores: 0.1 0.2 3e-1 0.4 | alignment: 0-0\n"
                         "fr:# = en:no. | status: candidate | score: 1 | scores: 1\nskipped 2\n");
}

static void test_cut_short(void)
{
    const char *const texts[] = {"a :: b\nc :: d\ne :", "甲 /a/\n乙 /b/\n丙 /c",
                                 "a ||| b ||| 1\nc ||| d ||| 1\ne ||| f ||"};

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree char *path = support_write("words", texts[i], -1);

        support_assert_refused(path, LAC_ERROR_DAMAGED, "words:3: The file is cut short");
    }
}

/* Writes a dictd database with two keys for its one article. */
static char *write_dictd(const char *article, gsize missing)
{
    static const char digits[] = G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+/";
    gsize size = strlen(article);
    const char place[] = {digits[size / 64], digits[size % 64], '\0'};
    g_autofree char *index = g_strdup_printf("a\tA\t%s\nb\tA\t%s\n", place, place);

    g_free(support_write("freedict-deu-eng.dict", article, size - missing));
    return support_write("freedict-deu-eng.index", index, -1);
}

static void test_dictd(void)
{
    const char *const cases[][2] = {
        {"Hund /hʊnt/ <masc, n>\n [zool.] dog, hound\n      \"ein Hund\"  - a dog\n see: {Katze}\n",
         "de:Hund = en:dog | part of speech: noun | pronunciation: hʊnt | grammar: masc, n"
         " | usage: zool. | example: \"ein Hund\" - a dog | see also: Katze\n"
         "de:Hund = en:hound | part of speech: noun | pronunciation: hʊnt | grammar: masc, n"
         " | example: \"ein Hund\" - a dog | see also: Katze\n"},
        {"Teil\n1. part 2.\nein Stück\n 3.\neine Menge\n2. share\n",
         "de:Teil = en:part | definition: ein Stück; eine Menge\nde:Teil = en:share\n"},
        {"Ja, gern.\nYes, please., With pleasure.\n",
         "de:Ja, gern. = en:Yes, please.\nde:Ja, gern. = en:With pleasure.\n"},
        {"Abfahrt\ndeparture <n>dep.,  /d/ , time of leavingETL,  /e/ TL,  /t/ , figurefig.,  /f/\n",
         "de:Abfahrt = en:departure | part of speech: noun | note: dep. | grammar: n\n"
         "de:Abfahrt = en:time of leaving | note: ETL\\nTL\nde:Abfahrt = en:figure | note: fig.\n"},
        {"ein\nI.  <Adv> 1.  [x]  a. on (to - w)\n b. in\nII.  <V Phras>ein paar  [y]  1.  some\n"
         " 2.  few\nIII.  one\n",
         "de:ein = en:on | note: to - w | usage: x\nde:ein = en:in\n"
         "de:ein paar = en:some | usage: y\nde:ein paar = en:few\nde:ein = en:one\n"},
        {"Wirr\n1. muddle, chaos.\n2. mess. Wirrkopf fool\n3. idiot\n",
         "de:Wirr = en:muddle | example: idiot\nde:Wirr = en:chaos | example: idiot\n"
         "de:Wirr = en:mess | example: idiot; Wirrkopf fool\n"},
        {"Orte\n\n Plural of {Ort}: 1. places 2. towns (in\n names)\n\n",
         "de:Orte = en:places\nde:Orte = en:towns | note: in  names\n"},
        {"Zeug\nrags, bones, etc.\n", "de:Zeug = en:rags\nde:Zeug = en:bones, etc.\n"},
        {"gut\nI.  <Adj> 1.  good\n 2.  gut sein\n - be good\n",
         "de:gut = en:good | example: gut sein; - be good\n"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = write_dictd(cases[i][0], 0);
        g_autofree char *pairs = support_list_file(path, LAC_KEEPS_DETAILS & ~LAC_KEEPS_ORIGIN);

        g_assert_cmpstr(pairs, ==, cases[i][1]);
    }

    g_autofree char *path = write_dictd(cases[0][0], 1);
    support_assert_refused(path, LAC_ERROR_DAMAGED, "cut short");
}

/* Writes a StarDict dictionary whose one headword is "word". */
static char *write_stardict(const char *options, const char *article, gsize size)
{
    const char index[] = {'w', 'o', 'r', 'd', 0, 0, 0, 0, 0, 0, 0, (char)(size >> 8), (char)size};
    g_autofree char *description = g_strconcat(
        "StarDict's dict ifo file\nbookname=English-German\nwordcount=1\n", options, "\n", NULL);

    g_free(support_write("a.idx", index, sizeof index));
    g_free(support_write("a.dict", article, size));
    return support_write("a.ifo", description, -1);
}

static void test_stardict(void)
{
    const char *const cases[][3] = {
        {"sametypesequence=h",
         "<div>/<font color='gray'>wɜd</font>/<br><font color=\"green\">noun</font><br>a unit"
         "<ol><li><div>W&ouml;rtchen</div></li></ol><div>See: <a href='x'>term</a></div></div>",
         "en:word = de:Wörtchen | part of speech: noun | pronunciation: wɜd | see also: term"
         " | definition: a unit\n"},
        {"sametypesequence=x", "<k>word</k>\n<tr>wɜd</tr>\n1) Wort, Vokabel <ex>a word</ex>",
         "en:word = de:Wort | pronunciation: wɜd | example: a word\n"
         "en:word = de:Vokabel | pronunciation: wɜd | example: a word\n"},
        {"sametypesequence=m", "word\n1. Wort\n2. Zusage",
         "en:word = de:Wort\nen:word = de:Zusage\n"},
        {"sametypesequence=m\nsynwordcount=1", "Wort", "en:word = de:Wort\nen:term = de:Wort\n"},
        {"sametypesequence=m\nsynwordcount=9", "Wort", "en:word = de:Wort\n"},
    };
    static const char parts[] = "twɜd\0P\0\0\0\2\xff\0mWort";

    g_free(support_write("a.syn", "term\0\0\0\0", 9));
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = write_stardict(cases[i][0], cases[i][1], strlen(cases[i][1]));
        g_autofree char *pairs = support_list_file(path, LAC_KEEPS_DETAILS & ~LAC_KEEPS_ORIGIN);

        g_assert_cmpstr(pairs, ==, cases[i][2]);
    }

    g_autofree char *path = write_stardict("", parts, sizeof parts);
    g_autofree char *pairs = support_list_file(path, LAC_KEEPS_FIELDS);
    g_assert_cmpstr(pairs, ==, "en:word = de:Wort | pronunciation: wɜd\n");
    g_free(support_write("a.idx", "word\0\0", 6));
    support_assert_refused(path, LAC_ERROR_DAMAGED, "cut short");
}

static void test_any_part(void)
{
    const char *const cases[][2] = {{"a.idx", "en:word = de:Wort\n"},
                                    {"a.dict.dz", "en:word = de:Wort\n"},
                                    {"freedict-deu-eng.dict.dz", "de:Hund = en:dog\n"}};

    g_free(write_stardict("sametypesequence=m", "Wort", 4));
    g_free(write_dictd("Hund\ndog", 0));
    g_free(support_take_output(
        support_run(NULL, (const char *const[]){"gzip", "-S", ".dz", "a.dict",
                                                "freedict-deu-eng.dict", NULL})));
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = support_path(cases[i][0]);
        g_autofree char *pairs = support_list_file(path, 0);

        g_assert_cmpstr(pairs, ==, cases[i][1]);
    }
}

static void test_other_languages(void)
{
    LacReadOptions options = {.from = "fr", .to = "en"};
    g_autofree char *titled = write_stardict("sametypesequence=m", "Wort", 4);
    g_autofree char *official = write_dictd("Hund\ndog", 0);
    g_autofree char *misnamed = support_write("de-en", "chien :: dog\n", -1);
    const char *const firm[] = {titled, official};

    for (gsize i = 0; i < G_N_ELEMENTS(firm); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(lac_read_snapshot(firm[i], &options, NULL, NULL, &error));
        g_assert_error(error, LAC_ERROR, LAC_ERROR_LANGUAGE);
    }

    g_autoptr(LacImportReport) report = NULL;
    g_autoptr(LacSnapshot) snapshot = lac_read_snapshot(misnamed, &options, &report, NULL, NULL);
    g_autofree char *pairs = support_list_pairs(snapshot, 0);
    g_assert_cmpstr(pairs, ==, "fr:chien = en:dog\n");
    g_assert_nonnull(strstr(report->remarks->pdata[0], "suggests de and en"));
}

static void test_installed(void)
{
    const char *const files[] = {"trans/de-en", "dictd/freedict-eng-fra.index",
                                 "dictd/freedict-eng-fra.dict.dz", "stardict/dic/a/words.ifo"};
    const char *const titles[] = {"English–French (FreeDict)", "German–English (Ding)",
                                  "words.ifo (StarDict)"};

    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *path = g_build_filename(g_get_user_data_dir(), files[i], NULL);
        g_autofree char *folder = g_path_get_dirname(path);

        g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
        g_assert_true(g_file_set_contents(path, "", 0, NULL));
    }

    g_autoptr(GPtrArray) found = lac_installed_dictionaries();
    g_assert_cmpuint(found->len, ==, G_N_ELEMENTS(titles));
    for (guint i = 0; i < G_N_ELEMENTS(titles); i++)
        g_assert_cmpstr(((LacInstalled *)found->pdata[i])->name, ==, titles[i]);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/dictionary/ding", test_ding);
    g_test_add_func("/dictionary/edict", test_edict);
    g_test_add_func("/dictionary/moses", test_moses);
    g_test_add_func("/dictionary/cut-short", test_cut_short);
    g_test_add_func("/dictionary/any-part", test_any_part);
    g_test_add_func("/dictionary/dictd", test_dictd);
    g_test_add_func("/dictionary/stardict", test_stardict);
    g_test_add_func("/dictionary/other-languages", test_other_languages);
    g_test_add_func("/dictionary/installed", test_installed);
    return g_test_run();
}
