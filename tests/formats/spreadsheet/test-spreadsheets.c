#include "support/imports.h"
#include "support/run.h"
#include "support/spreadsheets.h"
#include "support/support.h"

#include <unistd.h>

#define CELL(text) "<t:table-cell><x:p>" text "</x:p></t:table-cell>"
#define ROW(cells) "<t:table-row>" cells "</t:table-row>"

/* Takes @path. */
static void assert_imports(char *path, const char *sheet, const char *pattern)
{
    support_assert_like(support_import(NULL, path, (LacReadOptions){.sheet = sheet}), pattern);
    g_free(path);
}

/* Returns what a script prints, with the openpyxl of the system's Python. */
static char *run_python(const char *script)
{
    return support_take_output(
        support_run(NULL, (const char *[]){"/usr/bin/python3", "-c", script, NULL}));
}

static void test_ods_cells(void)
{
    assert_imports(
        support_write_ods(
            "a.ods",
            "<t:table t:name='a'><t:table-header-rows>" ROW(CELL("en") CELL("de") CELL(
                "note")) "</t:table-header-rows>"
                         "<t:table-row t:number-rows-repeated='1000000'>"
                         "<t:table-cell t:number-columns-repeated='16384'/></t:table-row>" ROW(CELL(
                             "a<x:s x:c='2'/><x:span>b</x:span>") "<t:table-cell o:value='7'><o:annotation><x:p>x</x:p></o:annotation>"
                                                                  "<x:p>007</x:p></t:table-cell>"
                                                                  "<t:table-cell><x:p>one<x:line-break/>two</x:p><x:p>three</x:p></t:table-cell>")
                             ROW("<t:table-cell t:number-columns-repeated='2'><x:p>Taxi</x:p></t:table-cell>") ROW(
                                 "<t:table-cell t:number-rows-spanned='2'><x:p>car</x:p></t:table-cell>" CELL(
                                     "Auto")) ROW("<t:covered-table-cell/>" CELL("Wagen"))
                                 ROW(CELL(
                                     "gap") "<t:table-cell o:value-type='string' c:value-type='error'>"
                                            "<x:p>#N/A</x:p></t:table-cell>") "<t:table-row t:number-rows-repeated='1000000'>" CELL("x")
                                     CELL("y") "</t:table-row>"
                                               "</t:table>"),
        NULL,
        "en:a  b = de:007 | note: one\\ntwo\\nthree\nen:Taxi = de:Taxi\nen:car = de:Auto\n"
        "en:car = de:Wagen\nen:x = de:y\nskipped 1000006: It has no translation.\n"
        "skipped 1000017: From here to line 2000006, one row is repeated.\n");
    assert_imports(
        support_write_ods("a.ods", "<t:table>" ROW("<t:table-cell "
                                                   "t:number-columns-repeated='9999'>"
                                                   "<x:p>a</x:p></t:table-cell>") "</t:table>"),
        NULL, "error:1: *limit of 1024 columns.");
    SUPPORT_IMPORTS("en-de.xml",
                    "<o:document xmlns:o='o' xmlns:t='t' xmlns:x='x' "
                    "o:mimetype='application/vnd.oasis.opendocument.spreadsheet'><o:spreadsheet>"
                    "<t:table>" ROW(CELL("a") CELL("b")) "</t:table></o:spreadsheet></o:document>",
                    "en:a = de:b\n", NULL);
}

static void test_sheets(void)
{
    g_autofree char *cover = support_ods_table("Cover", "A glossary\nby us\n");
    g_autofree char *german = support_ods_table("German", "en\tde\ntree\tBaum\n");
    g_autofree char *french = support_ods_table("Français", "en\tfr\ntree\tarbre\n");
    g_autofree char *tables = g_strconcat(cover, german, french, NULL);

    assert_imports(support_write_ods("a.ods", tables), NULL,
                   "en:tree = de:Baum\nremark: Only the sheet “German” was read*--sheet.\n");
    assert_imports(support_write_ods("a.ods", tables), "FRANÇAIS", "en:tree = fr:arbre\n");
    assert_imports(support_write_ods("a.ods", tables), "3", "en:tree = fr:arbre\n");
    assert_imports(support_write_ods("a.ods", tables), "4",
                   "error: There is no sheet “4”. The sheets are: Cover, German, Français.");
}

static void test_xlsx_cells(void)
{
    assert_imports(
        support_write_xlsx(
            "en-de.xlsx",
            "<sheetData><row r='5'><c r='B5' t='s'><v>0</v></c><c t='s'><v>1</v></c></row>"
            "<row><c r='B6' s='1'><v>7</v></c><c r='C6'><v>0.30000000000000004</v></c></row>"
            "<row><c r='B7' t='inlineStr'><is><t>'=1</t></is></c>"
            "<c r='C7' t='str'><f>A1</f><v>a_x005F_x0041_</v></c></row>"
            "<row><c r='B8' t='b'><v>1</v></c><c r='C8' s='2'><v>45293</v></c></row>"
            "<row><c r='B9' t='s'><v>0</v></c><c r='C9' t='e'><v>#N/A</v></c></row></sheetData>",
            "<si><t>one_x000A_two</t></si>"
            "<si><r><t>辞</t></r><r><t>書</t></r><rPh><t>ジショ</t></rPh></si>",
            "<numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>"
            "<cellXfs><xf/><xf numFmtId='164'/><xf numFmtId='14'/></cellXfs>"),
        NULL,
        "en:one\\ntwo = de:辞書\nen:007 = de:0.3\nen:'=1 = de:a_x0041_\nen:TRUE = de:2024-01-02\n"
        "skipped 9: It has no translation.\nremark: Column 2 *\nremark: Column 3 *\n");
    assert_imports(support_write_xlsx(
                       "a.xlsx", "<sheetData><row><c t='s'><v>0</v></c></row></sheetData>", "", ""),
                   NULL, "error:1: A cell refers to text that the file lacks*");
}

static void test_cut_short(void)
{
    g_autofree char *table = support_ods_table("a", "en\tde\ntree\tBaum\n");
    char *paths[] = {support_write_ods("a.ods", table), support_write_xlsx("a.xlsx", "", "", "")};

    for (gsize i = 0; i < G_N_ELEMENTS(paths); i++) {
        g_assert_cmpint(truncate(paths[i], 250), ==, 0);
        assert_imports(paths[i], NULL, "error: *damaged or cut short*");
    }
}

/* openpyxl reads our workbook, and writes one for us. */
static void test_openpyxl(void)
{
    g_autoptr(LacSnapshot) snapshot = support_awkward_snapshot();
    g_autofree char *ours = support_export(snapshot, NULL, "ours.xlsx");
    g_autofree char *output = run_python(
        "import openpyxl\n"
        "rows = list(openpyxl.load_workbook('ours.xlsx').active.rows)\n"
        "print([[c.value for c in rows[i][:4]] for i in (0, 1, 8)])\n"
        "print(sum(c.data_type == 'f' for row in rows for c in row), len(rows))\n"
        "book = openpyxl.Workbook()\n"
        "book.active.append(['old', 'alt'])\n"
        "book.active.sheet_state = 'hidden'\n"
        "sheet = book.create_sheet('Terms')\n"
        "for row in ['English', 'German', 'Score'], ['car', 'Auto', .5], [None, 'Wagen', 1]:\n"
        "    sheet.append(row)\n"
        "sheet.merge_cells('A2:A3')\n"
        "sheet['C2'].number_format = '0%'\n"
        "book.active = 1\n"
        "book.save('theirs.xlsx')\n");

    g_assert_cmpstr(output, ==,
                    "[['en', 'pt-BR', 'status', 'score'], ['file', 'arquivo', 'accepted', 0.1], "
                    "['-ness', '=辞書 𝔞', 'accepted', None]]\n0 10\n");
    assert_imports(support_path("theirs.xlsx"), NULL,
                   "en:car = de:Auto | score: 0.5\nen:car = de:Wagen | score: 1\n"
                   "remark: Only the sheet “Terms”*\n");
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/spreadsheets/ods-cells", test_ods_cells);
    g_test_add_func("/spreadsheets/sheets", test_sheets);
    g_test_add_func("/spreadsheets/xlsx-cells", test_xlsx_cells);
    g_test_add_func("/spreadsheets/cut-short", test_cut_short);
    g_test_add_func("/spreadsheets/openpyxl", test_openpyxl);
    return g_test_run();
}
