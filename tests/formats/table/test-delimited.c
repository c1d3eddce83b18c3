/* Tables in text, as people really save them. */
#include "support/imports.h"
#include "support/lexicons.h"
#include "support/support.h"

#include <string.h>

#define PAIRS "en:tree = de:Baum\nen:size = de:Größe\nen:door = de:Tür\n"
#define GUESS "remark: The file is not Unicode*\n"
#define TITLE "remark: What stands above the header*\n"

static void test_same_pairs(void)
{
    static const char *const files[][2] = {
        {"en\tde\ntree\tBaum\nsize\tGröße\ndoor\tTür\n", PAIRS},
        {"\357\273\277en,de\r\ntree,Baum\r\nsize,Größe\r\ndoor,Tür", PAIRS},
        {"en;de\rtree;Baum\rsize;Größe\rdoor;Tür\r", PAIRS},
        {"sep=|\nen|de\ntree|Baum\nsize|Größe\ndoor|Tür\n", PAIRS},
        {"\n\nMy glossary;\n;\nENGLISH;german\ntree;Baum\n;\nsize;Größe\ndoor;Tür\n", PAIRS TITLE},
        {"Our terms, 2nd draft\nDate:,2024\nen,de\ntree,Baum\nsize,Größe\ndoor,Tür\n", PAIRS TITLE},
        {"Word 1,Word 2\ntree,Baum\nsize,Größe\ndoor,Tür\n",
         PAIRS "remark: Column 1*\nremark: Column 2*\n"},
        {"Term,Definition\ntree,Baum\nsize,Größe\ndoor,Tür\n", PAIRS "remark: Column 2*\n"},
        {"tree = Baum\nsize=Größe\ndoor = Tür\n", PAIRS},
        {"tree,Baum\nsize,Größe\ndoor,Tür\n", PAIRS},
        {"Deutsch\tEN\nBaum\ttree\nGröße\tsize\nTür\tdoor\n", PAIRS},
        {"Term (German),Term (English)\nBaum,tree\nGröße,size\nTür,door\n", PAIRS},
        {"source,target\ntree,Baum\nsize,Größe\ndoor,Tür\n", PAIRS},
        {"target,source\nBaum,tree\nGröße,size\nTür,door\n", PAIRS},
        {"# made by hand\nen\tde\ntree\tBaum\n# more\nsize\tGröße\ndoor\tTür\n", PAIRS},
        {"#en\tde\ntree\tBaum\nsize\tGröße\ndoor\tTür\n", PAIRS},
        {"en,de\ntree,Baum,,,\nsize,Größe\ndoor,Tür,\n", PAIRS},
        {" en , de \n tree , Baum\nsize\302\240,  \"Größe\" \ndoor,Tür  \n", PAIRS},
        {"en\tde\ntree\tBaum\nsize\tGro\314\210ße\ndoor\tTu\314\210r\n", PAIRS},
        {"\"en\";\"de\"\n\"tree\";\"Baum\"\n\"size\";\"Größe\"\n\"door\";\"Tür\"\n", PAIRS},
        {"tree Baum\nsize  Größe\ndoor Tür\n", PAIRS "remark: Each line was read as a word*\n"},
        {"en,de\ntree,Baum\nen,de\nsize,Größe\ndoor,Tür\n", PAIRS "skipped 3: *the header.\n"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(LacLexicon) lexicon = support_lexicon("en", "de", "");

        /* The name says nothing. */
        SUPPORT_IMPORTS_INTO(lexicon, "glossary.txt", files[i][0], files[i][1], NULL);
    }
}

static void test_encodings(void)
{
    static const char *const files[][3] = {
        {"UTF-16", "de", "Größe"},
        {"UTF-16LE", "zh", "大小"},
        {"UTF-16BE", "ru", "размер"},
        {"UTF-32", "de", "Größe"},
        {"WINDOWS-1250", "cs", "příliš žluťoučký"},
        {"WINDOWS-1251", "ru", "размер"},
        {"WINDOWS-1252", "fr", "œuvre à côté"},
        {"WINDOWS-1253", "el", "μέγεθος"},
        {"WINDOWS-1254", "tr", "büyüklük ışığı"},
        {"WINDOWS-1255", "he", "גודל"},
        {"WINDOWS-1256", "ar", "حجم"},
        {"WINDOWS-1257", "lt", "ąžuolų dydis"},
        {"SHIFT_JIS", "ja", "大きさの表"},
        {"EUC-JP", "ja", "大きさの表"},
        {"EUC-KR", "ko", "크기"},
        {"GB18030", "zh", "文件大小"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *text =
            g_strdup_printf("en;language:%s\r\nsize;%s\r\n", files[i][1], files[i][2]);
        gsize size;
        g_autofree char *bytes = g_convert(text, -1, files[i][0], "UTF-8", NULL, &size, NULL);
        g_autofree char *path = support_write("a.csv", bytes, size);
        g_autofree char *expected = g_strdup_printf("en:size = %s:%s\n%s", files[i][1], files[i][2],
                                                    *files[i][0] == 'U' ? "" : GUESS);

        support_assert_like(support_import(NULL, path, (LacReadOptions){0}), expected);
    }
    SUPPORT_IMPORTS("a.csv", "en,de\nsize,Gr\224\341e\n", "en:size = de:Größe\n",
                    .encoding = "CP850");
    SUPPORT_IMPORTS("a.csv", "a,b\n", "error: There is no encoding called “x”*", .encoding = "x");
    SUPPORT_IMPORTS("a.csv", "en,de\nx,\377\nsize,Größe\n", "error:2: *not valid UTF-8*--encoding*",
                    NULL);
}

/* The head that an encoding is guessed from may be ASCII, or end inside a character. */
static void test_late_letters(void)
{
    for (int legacy = 0; legacy < 2; legacy++) {
        g_autoptr(GString) text = g_string_new("en,de\n");

        while (text->len < LAC_HEAD_BYTES - strlen("door,T") - 1)
            g_string_append_c(text, '\n');
        g_string_append(text, legacy ? "\n\ndoor,T\374r\n" : "door,Tür\n");
        SUPPORT_IMPORTS("a.csv", text->str,
                        legacy ? "en:door = de:Tür\n" GUESS : "en:door = de:Tür\n", NULL);
    }
}

static void test_cells(void)
{
    SUPPORT_IMPORTS("en-de.csv", "null,NA\n007,1-2\nTRUE,1e5\n=\"010\",'-ness\n",
                    "en:null = de:NA\nen:007 = de:1-2\nen:TRUE = de:1e5\nen:010 = de:-ness\n",
                    NULL);
    SUPPORT_IMPORTS("a.csv", "en;de;score\n1.5 l;1,5 l;0,5\nbig, large;groß;75%\n",
                    "en:1.5 l = de:1,5 l | score: 0.5\nen:big, large = de:groß | score: 0.75\n",
                    NULL);
    SUPPORT_IMPORTS("en-de.csv", "1.5 l;1,5 l\n2.5 m;2,5 m\n",
                    "en:1.5 l = de:1,5 l\nen:2.5 m = de:2,5 m\n", NULL);
    SUPPORT_IMPORTS("a.csv", "en,de,note\r\n\"a, \"\"b\"\"\",c,\"one\r\ntwo\"\r\nd,\r\n",
                    "en:a, \"b\" = de:c | note: one\\ntwo\nskipped 4: It has no translation.\n",
                    NULL);
    SUPPORT_IMPORTS("en-de.tsv", "\"open\tauf\n5\" disk\tDiskette\nshut\"\tzu\n\"a\" b\tc\n",
                    "en:\"open = de:auf\nen:5\" disk = de:Diskette\nen:shut\" = de:zu\n"
                    "en:\"a\" b = de:c\n",
                    NULL);
    SUPPORT_IMPORTS("en-de.tsv", "\"open\tauf\nmid\tMitte\nshut\"\tzu\n",
                    "en:\"open = de:auf\nen:mid = de:Mitte\nen:shut\" = de:zu\n", NULL);
    SUPPORT_IMPORTS("en-de.tsv", "a\tb\nc\t\"two\nlines\"\n#tag\tMarke\n",
                    "en:a = de:b\nen:c = de:two\\nlines\nen:#tag = de:Marke\n", NULL);
    SUPPORT_IMPORTS("a.csv", "en,de\na,b\nc,\"cut sh", "error:3: A quoted cell*never ends*", NULL);
}

static void test_columns(void)
{
    SUPPORT_IMPORTS("a.csv", "ID,English,Deutsch,Domain,POS,Comment\n7,tree,Baum,botany,n,tall,x\n",
                    "en:tree = de:Baum | part of speech: n | note: tall | ID: 7 | Domain: botany | "
                    "column 7: x\nremark: Line 2 has more cells than the header.\n",
                    NULL);
    SUPPORT_IMPORTS("en-de.tsv", "1\ttree\tBaum\n2\tdoor\tTür\n",
                    "en:tree = de:Baum | column 1: 1\nen:door = de:Tür | column 1: 2\n"
                    "remark: Column 2 *terms*\nremark: Column 3 *translations*\n",
                    NULL);
    SUPPORT_IMPORTS("a.csv", "en,de,Use\na,b,forbidden\n", "en:a = de:b | status: forbidden\n",
                    NULL);
    SUPPORT_IMPORTS("a.csv", "en,note,pos\ntree,tall,n\n", "remark: Only one column holds terms*\n",
                    NULL);
    SUPPORT_IMPORTS("de-it.csv", "und,e\nja,si\n", "de:und = it:e\nde:ja = it:si\n", NULL);
    SUPPORT_IMPORTS("a.csv", "en,id\ntree,pohon\n", "en:tree = id:pohon\n", NULL);
    SUPPORT_IMPORTS("a.csv", "tree,pohon,x\n", "en:tree = id:pohon\n",
                    .columns = (const char *[]){"en", "language:id", "ignore", NULL});
    SUPPORT_IMPORTS("en-de.csv", "German,Deutsch\nnote,Notiz\n",
                    "en:German = de:Deutsch\nen:note = de:Notiz\n", NULL);
    SUPPORT_IMPORTS("en-de.csv", "English,German\n", "en:English = de:German\n",
                    .header_row = LAC_NO_HEADER);
    SUPPORT_IMPORTS("a.csv", "x,y\nen,de\ntree,Baum\n", "en:tree = de:Baum\n" TITLE,
                    .header_row = 2);
    SUPPORT_IMPORTS("a.tsv", "en\tde\ncar, auto (a, b)\tWagen; 1,5 &amp; 2\n",
                    "en:car = de:Wagen\nen:car = de:1,5 &amp; 2\nen:auto (a, b) = de:Wagen\n"
                    "en:auto (a, b) = de:1,5 &amp; 2\n",
                    .synonyms = ",;");
    SUPPORT_IMPORTS("a.tsv", "en\tde\n<b>half</b> / 1/2\thttps://example.org/a / 半（一/二）\n",
                    "en:<b>half</b> = de:https://example.org/a\nen:<b>half</b> = de:半（一/二）\n"
                    "en:1/2 = de:https://example.org/a\nen:1/2 = de:半（一/二）\n",
                    .synonyms = "/");
    SUPPORT_IMPORTS("a.csv", "en,de,score\na,b,0.2\nc,d,0.7\ne,f,\n",
                    "en:c = de:d | score: 0.7\nen:e = de:f\nskipped 2: Its score is below 0.5.\n",
                    .min_score = 0.5);
    SUPPORT_IMPORTS(
        "a.csv", "en,de,score\na,b,０．５\nc,d,high\n",
        "en:a = de:b | score: 0.5\nen:c = de:d | field score: high\nremark: Scores that*\n", NULL);
    SUPPORT_IMPORTS("a.csv", "en,de,status\na,b,Deprecated\nc,d,draft\ne,f,hm\ng,h,OK\n",
                    "en:a = de:b | status: forbidden\nen:c = de:d | status: candidate\n"
                    "en:e = de:f | status: candidate | field status: hm\nen:g = de:h\n"
                    "remark: The status “hm” is unknown*\n",
                    NULL);
}

static void test_ambiguity(void)
{
    SUPPORT_IMPORTS("en-de.csv", "a,b;c\nd,e;f\n", "error: *“;” or by “,”*--separator.", NULL);
    SUPPORT_IMPORTS("en-de.csv", "a,b;c\n", "en:a,b = de:c\n", .separator = ';');
    SUPPORT_IMPORTS("en-de.csv", "it,es\nwe,wir\n", "*\nremark: Line 1 was read as *--header*\n",
                    NULL);
}

static void test_tools(void)
{
    SUPPORT_IMPORTS("en-de.txt",
                    "# Glossary in tab-separated format\nsource\ttarget\ta note\na\tb\n",
                    "en:source = de:target | note: a note\nen:a = de:b\n", NULL);
    SUPPORT_IMPORTS("en-de.csv", "location,source,target,id,fuzzy,context\nf.c:1,a,b,,True,menu\n",
                    "en:a = de:b | status: candidate | location: f.c:1 | context: menu\n", NULL);
    SUPPORT_IMPORTS("a.csv",
                    "Entry_ID,English_Def,English,Term_Info,English,Term_Info,German,Term_Info\n"
                    "1,a vehicle,car,,automobile,NonTerm,Auto,\n",
                    "en:car = de:Auto | Entry_ID: 1 | English_Def: a vehicle\n"
                    "en:automobile = de:Auto | status: forbidden | Entry_ID: 1 | *\n",
                    NULL);
}

static void test_word_lists(void)
{
    static const char *const lists[] = {"tree\t12\nold tree\t3\n",
                                        "word,count\ntree,12\nold tree,3\n"};

    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
        g_autofree char *path = support_write("words.txt", lists[i], -1);
        g_autoptr(LacImportReport) report = NULL;
        g_autoptr(LacSnapshot) snapshot = lac_read_snapshot(path, NULL, &report, NULL, NULL);
        LacExpression expression;

        g_assert_true(report->words_only);
        g_assert_cmpuint(report->added, ==, 2);
        lac_snapshot_expression(snapshot, lac_snapshot_find_expression(snapshot, 0, "old tree"),
                                &expression);
        g_assert_cmpuint(expression.frequency, ==, 3);
    }
}

/* Files of other programs: all their rows arrive. */
static void test_samples(void)
{
    static const struct {
        const char *name;
        guint pairs, skipped;
        const char *line;
    } files[] = {
        {"tsv/omegat-l10n-fr-glossary.txt", 56, 0, ":whitespace = *:caractère d'espacement*"},
        {"tsv/omegat-test.tab", 4, 0, ":地球システム = *:System Terre*"},
        {"tsv/omegat-utf16le.txt", 2, 0, ":LE = *:Little Endian*"},
        {"tsv/okapi-utf16be.tsv", 2, 0, ":source 2 = *:éßÑ￦ target 2*"},
        {"csv/omegat-test.csv", 7, 0, ":kde, qu = *:comma dot*"},
        {"csv/weblate-terms.csv", 163, 0,
         ":Loading, please wait... = *:Načítá se, prosím čekejte*"},
        {"csv/weblate-fr-multi.csv", 5, 0,
         ":Stomach ache (finding) = *:douleur gastrique | context*"},
        {"ods/en-eo-2024-07.ods", 1494, 1, ":ice = *:glacio | part of speech: noun*"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *name = g_build_filename("formats", files[i].name, NULL);
        g_autofree char *path = support_shared(name);
        g_autoptr(LacImportReport) report = NULL;

        if (path == NULL)
            return;

        g_autoptr(LacSnapshot) snapshot = lac_read_snapshot(path, NULL, &report, NULL, NULL);
        g_autofree char *pairs =
            support_list_pairs(snapshot, LAC_KEEPS_DETAILS & ~LAC_KEEPS_ORIGIN);
        g_autofree char *pattern = g_strconcat("*", files[i].line, NULL);

        g_assert_cmpuint(report->added + report->duplicates, ==, files[i].pairs);
        g_assert_cmpuint(report->skipped->len, ==, files[i].skipped);
        g_assert_true(g_pattern_match_simple(pattern, pairs));
    }
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/delimited/same-pairs", test_same_pairs);
    g_test_add_func("/delimited/encodings", test_encodings);
    g_test_add_func("/delimited/late-letters", test_late_letters);
    g_test_add_func("/delimited/cells", test_cells);
    g_test_add_func("/delimited/columns", test_columns);
    g_test_add_func("/delimited/ambiguity", test_ambiguity);
    g_test_add_func("/delimited/tools", test_tools);
    g_test_add_func("/delimited/word-lists", test_word_lists);
    g_test_add_func("/delimited/samples", test_samples);
    return g_test_run();
}
