/* Files to start from, in the manner of other programs. A format that Lacuna writes also starts
 * from its own output. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *bytes;
    gsize size;
} SeedFile;

typedef struct {
    const char *format;
    SeedFile files[6]; /* the first is the one to open, unless they are zipped */
    gboolean zipped;
} Seed;

#define SEED_FILE(name, text)            \
    {                                    \
        (name), (text), sizeof(text) - 1 \
    }

static const Seed SEEDS[] = {
    {"csv",
     {SEED_FILE("a.csv", "sep=;\r\nTitle\r\n\r\nid;English;de;note\r\n1;\"a \"\"b\"\"\r\nc\";M\xfc"
                         "ller;1,5\r\n")}},
    {"tsv",
     {SEED_FILE("a.tsv", "\xff\xfe"
                         "a\0\t\0\"\0b\0\r\0\n\0c\0\t\0\xe9\0\r\0\n\0")}},
    {"ods",
     {SEED_FILE("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
      SEED_FILE("content.xml",
                "<o:document-content xmlns:o='o' xmlns:t='t' xmlns:x='x'><o:body><o:spreadsheet>"
                "<t:table t:name='s'><t:table-row t:number-rows-repeated='2'><t:table-cell><x:p>a"
                "<x:s x:c='2'/>b</x:p></t:table-cell><t:table-cell t:number-columns-repeated='1'>"
                "<x:p>c</x:p></t:table-cell></t:table-row></t:table></o:spreadsheet></o:body>"
                "</o:document-content>")},
     TRUE},
    {"xlsx",
     {SEED_FILE("_rels/.rels", "<R><R Id='a' Type='/officeDocument' Target='xl/w'/></R>"),
      SEED_FILE("xl/_rels/w.rels",
                "<R><R Id='a' Type='/worksheet' Target='1'/><R Id='b' Target='s' "
                "Type='/sharedStrings'/><R Id='c' Type='/styles' Target='t'/></R>"),
      SEED_FILE("xl/w", "<w date1904='1'><sheet name='a' id='a'/><sheet name='b' id='a'/></w>"),
      SEED_FILE("xl/1",
                "<w><sheetData><row r='1'><c r='A1' t='s'><v>0</v></c><c s='0'><v>4.5</v></c>"
                "</row><row><c r='B2' s='1'><v>7</v></c></row></sheetData><mergeCells>"
                "<mergeCell ref='A1:A2'/></mergeCells></w>"),
      SEED_FILE("xl/s", "<s><si><r><t>a_x000D_b</t></r><rPh><t>c</t></rPh></si></s>"),
      SEED_FILE("xl/t", "<s><numFmts><f numFmtId='99' formatCode='[$-4]\"a\"\\ d'/></numFmts>"
                        "<cellXfs><xf numFmtId='99'/><xf numFmtId='9'/></cellXfs></s>")},
     TRUE},
    {"jsonl",
     {SEED_FILE("a.jsonl", "{\"id\":[1,{\"a\":null}],\"translation\":{\"en\":[\"a\\ud83d\\ude00\"],"
                           "\"de\":2.5}}\n{\"en\":\"a\\u00e9\",\"fr\":true,\"status\":\"x\"}\n")}},
    {"tbx",
     {SEED_FILE(
         "a.tbx",
         "<?xml version='1.0' encoding='latin1'?><!DOCTYPE martif [<!ENTITY e '<hi>x</hi>'>]>"
         "<martif><termEntry id='1'><descripGrp><descrip type='a'>b</descrip></descripGrp>"
         "<langSet xml:lang='en'><ntig><termGrp><term>&e;&e;</term></termGrp></ntig></langSet>"
         "<langSet xml:lang='de'><tig><term><![CDATA[y]]></term></tig></langSet>"
         "</termEntry></martif>")}},
    {"tbx-min",
     {SEED_FILE(
         "a.tbx",
         "<TBX dialect='TBX-Min'><languages source='de' target='en'/><entry>"
         "<langGroup xml:lang='de'><termGroup><term>a&#x1F;b&#11;</term></termGroup></langGroup>"
         "<langGroup xml:lang='en'><termGroup><term>b</term></termGroup></langGroup>"
         "</entry></TBX>")}},
    {"multiterm",
     {SEED_FILE("a.xml", "<mtf><conceptGrp><concept>1</concept><languageGrp><language lang='EN'/>"
                         "<termGrp><term>a</term></termGrp></languageGrp><languageGrp>"
                         "<language type='German'/><termGrp><term>b</term></termGrp></languageGrp>"
                         "</conceptGrp></mtf>")}},
    {"xliff",
     {SEED_FILE("a.xlf",
                "<xliff srcLang='en'><trans-unit id='1'><source>a<ph>b</ph></source><seg-source>"
                "<mrk mtype='seg' mid='1'>a</mrk></seg-source><target><mrk mtype='seg' mid='1'>b"
                "</mrk></target></trans-unit><unit><glossary><glossEntry><term>c</term>"
                "<translation>d</translation></glossEntry></glossary><segment><source>e</source>"
                "<target>f</target></segment></unit></xliff>")}},
    {"tei",
     {SEED_FILE("a.tei",
                "<TEI><entry><form><orth>a</orth></form><sense><cit type='trans'><quote>b, c (d)"
                "</quote><gen>f</gen></cit><sense><def>e</def></sense></sense><re><form><orth>f"
                "</orth></form><def>g</def></re></entry></TEI>")}},
    {"dix",
     {SEED_FILE("a.dix",
                "<dictionary><pardef n='p'><e><i>a</i></e><e><p><l/><r>b</r></p></e></pardef>"
                "<section><e r='LR'><i>c<b/>d<s n='n'/></i><par n='p'/><par n='p'/></e>"
                "<e lm='x'><i>x</i></e></section></dictionary>")}},
    {"po",
     {SEED_FILE("a.po",
                "msgid \"\"\nmsgstr \"Language: sr@latin\\nContent-Type: a; charset=KOI8-R\\n"
                "Plural-Forms: plural=n%10==1 ? 1 : !(n/2)\\n\"\n#, fuzzy\nmsgid \"a\\x41\\101\"\n"
                "msgid_plural \"b\"\nmsgstr[0] \"<div>c</div>\"\nmsgstr[1] \"d\"\n")}},
    {"mo",
     {SEED_FILE("a.mo",
                "\xde\x12\x04\x95\1\0\0\0\1\0\0\0\x30\0\0\0\x38\0\0\0\0\0\0\0\0\0\0\0\1\0\0\0"
                "\x38\0\0\0\1\0\0\0\x40\0\0\0\x40\0\0\0\3\0\0\0\x58\0\0\0\1\0\0\0\x5c\0\0\0"
                "\x44\0\0\0\x5a\0\0\0\1\0\0\0\0\0\0\0\1\0\0\0\xff\xff\xff\xff"
                "c\4a\0b\0")}},
    {"stardict",
     {SEED_FILE("a.ifo", "StarDict's dict ifo file\nbookname=en-fa\nwordcount=1\nsynwordcount=1\n"),
      SEED_FILE("a.idx", "a\0\0\0\0\0\0\0\0\x70"), SEED_FILE("a.syn", "b\0\0\0\0\0"),
      SEED_FILE("a.dict",
                "ta\0P\0\0\0\1xm[a]\n1. x\0h<font color='green'>n</font> a<br><ol><li>&#x41;&amp;, "
                "یکan x</li></ol>See: <a>b</a><tr>c</tr><div>d</div>")}},
    {"dictd",
     {SEED_FILE("a.index", "a\tA\tBQ\n"),
      SEED_FILE(
          "a.dict",
          "あ /a/, b /b/ <n>\n   Note: slangx\nI. <v> 1. [u] c~d, e 2.\nf\n  \"g\" - h\n see: {i}\n - j\n")}},
    {"ding", {SEED_FILE("de-en", "# a\na {m} (b; c) [d] | e <f> :: g /h/; i | j\n")}},
    {"cedict", {SEED_FILE("a.u8", "書 书 [shu1] /a 魯|鲁[Lu3]; (b) c/CL:本/see 乙/\n")}},
    {"edict", {SEED_FILE("edict", "辞書;字書 [じしょ] /(n,vs) (1) (uk) a/{b} c/(P)/EntL1X/\n")}},
    {"moses", {SEED_FILE("table", "a &amp; [X] ||| b @-@ c [X] ||| 0.1 1e-3 1 ||| 0-0 ||| 1 2\n")}},
};
