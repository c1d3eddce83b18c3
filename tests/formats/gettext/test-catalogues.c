#include "formats/gettext/plural.h"
#include "support/pairs.h"
#include "support/run.h"
#include "support/support.h"

#include <string.h>

#define HEADER(charset)                                                                 \
    "msgid \"\"\nmsgstr \"Language: fr_CA\\nContent-Type: text/plain; charset=" charset \
    "\\nPlural-Forms: nplurals=3; plural=n==0 ? 0 : n==1 ? 2 : 1;\\n\"\n"

static void test_po(void)
{
    support_assert_reads(
        "a.txt",
        HEADER("UTF-8") "# mine\n#. theirs\n#: a.c:1\n#, c-format, fuzzy\n"
                        "msgctxt \"menu\"\nmsgid \"a\" \"b\"\nmsgstr \"\"\n"
                        "\"\\303\\xa9\\t\\\"c\\\"\"\n"
                        "msgid \"empty\"\nmsgstr \"\"\n"
                        "msgid \"bro\"ken\"\nmsgstr \"x\"\n"
                        "msgid \"cat\"\nmsgid_plural \"cats\"\nmsgstr[0] \"aucun\"\n"
                        "msgstr[1] \"chats\"\nmsgstr[2] \"chat\"\n"
                        "#~ msgid \"old\"\n#~ msgstr \"vieux\"\n",
        "en:ab = fr-CA:é\t\"c\" | status: candidate | note: mine | comment: theirs"
        " | location: a.c:1 | context: menu\n"
        "en:cat = fr-CA:chat\nen:cats = fr-CA:chats\n"
        "skipped 11\nskipped 13\nskipped 20\n");
    support_assert_reads("b.po", HEADER("ISO-8859-15") "msgid \"heart\"\nmsgstr \"c\xbdur\"\n",
                         "en:heart = fr-CA:cœur\n");
    support_assert_reads("c.po", "msgid \"a (2)\"\nmsgstr \"<div>b, c</div>\"\n",
                         "und:a = und-x-target:b\nund:a = und-x-target:c\n");
}

static void test_cut_short(void)
{
    const char *const ends[] = {"msgid \"c\"\n", "msgid \"c\"\nmsgstr \"d", "msgid \"c\"\nmsgs",
                                "msg", "#: src/ma"};

    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        g_autofree char *text = g_strconcat("msgid \"a\"\nmsgstr \"b\"\n\n", ends[i], NULL);
        g_autofree char *path = support_write("a.po", text, -1);

        support_assert_refused(path, LAC_ERROR_DAMAGED, "cut short");
    }
}

static void test_mo(void)
{
    const char *const orders[] = {"--endianness=little", "--endianness=big"};
    g_autofree char *source = support_write(
        "a.po",
        HEADER("ISO-8859-15") "msgid \"cat\"\nmsgid_plural \"cats\"\nmsgstr[0] \"aucun\"\n"
                              "msgstr[1] \"chats\"\nmsgstr[2] \"chat\"\n"
                              "msgctxt \"organ\"\nmsgid \"heart\"\nmsgstr \"c\xbdur\"\n"
                              "#, c-format\nmsgid \"%<PRIu64> B\"\nmsgstr \"%<PRIu64> o\"\n",
        -1);
    g_autofree char *path = support_path("a.mo");

    for (gsize i = 0; i < G_N_ELEMENTS(orders); i++) {
        g_autoptr(SupportRun) run =
            support_run(NULL, (const char *const[]){"msgfmt", orders[i], "-o", path, source, NULL});
        g_assert_cmpint(run->status, ==, 0);

        g_autofree char *pairs = support_list_file(path, LAC_KEEPS_FIELDS);
        g_assert_cmpstr(pairs, ==,
                        "en:cat = fr-CA:chat\nen:cats = fr-CA:chats\n"
                        "en:heart = fr-CA:cœur | context: organ\n"
                        "en:%<PRIu64> B = fr-CA:%<PRIu64> o\n");
    }

    g_autofree char *bytes = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    g_autofree char *cut = support_write("cut.mo", bytes, size - 3);
    support_assert_refused(cut, LAC_ERROR_DAMAGED, "cut short");
}

static void test_plural_rules(void)
{
    const char *russian = "n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20)"
                          " ? 1 : 2;";
    g_autofree char *deep = g_strnfill(100000, '(');

    g_assert_cmpint(lac_plural_form(russian, 21), ==, 0);
    g_assert_cmpint(lac_plural_form(russian, 22), ==, 1);
    g_assert_cmpint(lac_plural_form(russian, 11), ==, 2);
    g_assert_cmpint(lac_plural_form("!n + 7 - 2 - n * 2", 1), ==, 3);
    g_assert_cmpint(lac_plural_form("EXPRESSION", 1), ==, -1);
    g_assert_cmpint(lac_plural_form(deep, 1), ==, -1);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/gettext/po", test_po);
    g_test_add_func("/gettext/cut-short", test_cut_short);
    g_test_add_func("/gettext/mo", test_mo);
    g_test_add_func("/gettext/plural-rules", test_plural_rules);
    return g_test_run();
}
