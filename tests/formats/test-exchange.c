/* Files that Lacuna writes, read by itself and by other programs; and files that others wrote. */

#include "formats/corpus.h"
#include "formats/export.h"
#include "formats/xml/document.h"
#include "support/lexicons.h"
#include "support/pairs.h"
#include "support/run.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

static const char *const WRITTEN[] = {"tbx", "tbx3", "tmx", "po", "tei", "dix", "lift", "stardict"};

static void test_round_trip(gconstpointer name)
{
    const LacFormat *format = lac_format_find(name, NULL);
    g_autoptr(LacSnapshot) snapshot = support_awkward_snapshot();
    g_autofree char *path = support_export(snapshot, name, "out.any");
    g_autofree char *before = support_list_pairs(snapshot, format->keeps);
    g_autofree char *after = support_list_file(path, format->keeps);
    g_auto(GStrv) expected = g_strsplit(before, "\n", 0);
    g_auto(GStrv) found = g_strsplit(after, "\n", 0);
    guint n_kept = 0;

    for (char **line = expected; *line != NULL; line++) {
        gboolean is_bad = strstr(*line, ":fila") != NULL || strstr(*line, ":ficheiro") != NULL;

        if (is_bad && !(format->keeps & LAC_KEEPS_FORBIDDEN))
            continue;
        if (!g_strv_contains((const char *const *)found, *line))
            g_error("“%s” is missing from\n%s", *line, after);
        n_kept++;
    }
    g_assert_cmpuint(g_strv_length(found), ==, n_kept);
}

static void test_unfit_text(void)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "de", "a\tb\nbell\a!\tc\n");
    g_autofree char *path = support_path("a.tbx");
    g_autoptr(LacExportReport) report =
        lac_export(snapshot, path, &(LacExportOptions){0}, NULL, NULL);
    g_autofree char *pairs = support_list_file(path, 0);

    g_assert_cmpstr(pairs, ==, "en:a = de:b\n");
    g_assert_cmpuint(report->written, ==, 1);
    g_assert_cmpuint(report->losses->len, ==, 1);
}

static void test_many_senses(void)
{
    g_autoptr(GString) rows = g_string_new(NULL);

    for (guint i = 0; i <= LAC_MAX_SENSES; i++)
        g_string_append_printf(rows, "one\t%u\n", i);

    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "de", rows->str);
    g_autofree char *path = support_export(snapshot, NULL, "a.lift");
    g_autofree char *before = support_list_pairs(snapshot, 0);
    g_autofree char *after = support_list_file(path, 0);
    g_assert_cmpstr(after, ==, before);
}

static void test_apertium_tags(void)
{
    g_autofree char *original = support_write(
        "es-en.dix",
        "<dictionary><section><e r='LR'><p><l>casa<s n='n'/><s n='f'/></l><r>house<s n='n'/></r></p>"
        "</e></section></dictionary>",
        -1);
    g_autoptr(LacSnapshot) snapshot = lac_read_snapshot(original, NULL, NULL, NULL, NULL);
    g_autofree char *path = support_export(snapshot, NULL, "out.dix");
    g_autofree char *text = support_read(path);

    g_assert_nonnull(strstr(text, "<e r=\"LR\""));
    g_assert_nonnull(strstr(text, "<l>casa<s n=\"n\"/><s n=\"f\"/></l><r>house<s n=\"n\"/></r>"));
}

/* A catalogue is not among these, since it has no mark for its end. */
static void test_cut_short(gconstpointer name)
{
    g_autoptr(LacSnapshot) snapshot = support_awkward_snapshot();
    g_autofree char *path = support_export(snapshot, name, "out.any");
    g_autofree char *victim = support_path(g_str_equal(name, "stardict") ? "out.dict" : "out.any");
    GStatBuf file;

    g_assert_no_errno(g_stat(victim, &file));
    for (goffset size = file.st_size - 2; size > 100; size -= 97) {
        g_assert_no_errno(truncate(victim, size));
        support_assert_refused(path, LAC_ERROR_DAMAGED, "cut short");
    }
}

static void test_corpora(void)
{
    const char *const files[][2] = {
        {"a.tmx",
         "<tmx><header srclang='en'/><tu><tuv lang='fr'><seg>Un.</seg></tuv><tuv lang='en'>"
         "<seg>One.</seg></tuv></tu><tu><tuv lang='en'><seg>Two; (2)</seg></tuv></tu></tmx>"},
        {"a.po", "msgid \"\"\nmsgstr \"Language: fr\\n\"\nmsgid \"One.\"\nmsgstr \"Un.\"\n"
                 "msgid \"Two; (2)\"\nmsgstr \"\"\n#~ msgid \"old\"\n#~ msgstr \"vieux\"\n"},
        {"a.xlf", "<xliff><file source-language='en' target-language='fr'><trans-unit><source>One."
                  "</source><target>Un.</target></trans-unit><trans-unit><source>Two; (2)</source>"
                  "</trans-unit></file></xliff>"},
        {"b.xlf",
         "<xliff srcLang='en' trgLang='fr'><unit><glossary><glossEntry><term>a</term>"
         "</glossEntry></glossary><segment><source>One.</source><target>Un.</target></segment>"
         "<segment><source>Two; (2)</source></segment></unit></xliff>"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *path = support_write(files[i][0], files[i][1], -1);
        g_autoptr(GError) error = NULL;
        g_autoptr(LacSegments) corpus = lac_corpus_open(path, NULL, &(LacReadOptions){0}, &error);
        g_autoptr(GString) found = g_string_new(NULL);

        g_assert_no_error(error);
        for (LacSegment segment; corpus->next(corpus, &segment, &error);)
            g_string_append_printf(found, "%s|%s|", segment.source,
                                   segment.target ? segment.target : "");
        g_assert_no_error(error);
        g_assert_cmpstr(found->str, ==, "One.|Un.|Two; (2)||");
        g_assert_cmpstr(corpus->target_language, ==, "fr");
    }
}

static void test_stardict_leftovers(void)
{
    g_autoptr(LacSnapshot) snapshot = support_awkward_snapshot();
    g_autofree char *path = support_path("a.ifo");
    g_autoptr(GError) error = NULL;

    g_free(support_write("a.dict.dz", "", 0));
    g_assert_null(lac_export(snapshot, path, &(LacExportOptions){0}, NULL, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_INVALID);
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

typedef struct {
    const char *name;
    const char *format;
    const char *file;
    const char *program;
    const char *script;
    const char *output; /* which holds no bad translation */
} Peer;

static const Peer PEERS[] = {
    {"xmllint-tbx3", "tbx3", "a.tbx", "xmllint",
     "xmllint --xpath '//*[*=\"deprecatedTerm-admn-sts\"]/*[1]/text()' a.tbx", "fila\nficheiro\n"},
    {"xmllint-tei", "tei", "a.tei", "xmllint",
     "xmllint --xpath '//*[*/*=\"file\"]/*/*[@type=\"trans\"]/*/text()' a.tei", "arquivo\nlima\n"},
    {"xmllint-lift", "lift", "a.lift", "xmllint",
     "xmllint --xpath '//entry[*=\"file\"]/sense/gloss/text/text()' a.lift", "arquivo\nlima\n"},
    {"xmllint-tmx", "tmx", "a.tmx", "xmllint",
     "xmllint --xpath '//tu[tuv=\"file\"]/tuv[2]/seg/text()' a.tmx", "arquivo\nlima\n"},
    {"msgfmt", "po", "a.po", "msgfmt",
     "msgfmt --check -o - a.po | msgunfmt | grep -A1 '^msgid \"file\"'",
     "msgid \"file\"\nmsgstr \"arquivo\"\n"},
    {"toolkit-tbx", "tbx", "a.tbx", "tbx2po", "tbx2po --progress=none a.tbx | grep -m1 -B1 arquivo",
     "msgid \"file\"\nmsgstr \"arquivo\"\n"},
    {"toolkit-tmx", "tmx", "a.tmx", "pocount",
     "pocount --csv a.tmx | tail -1 | cut -d, -f2 | tr -d ' '", "7\n"},
    {"toolkit-po", "po", "a.po", "pocount",
     "pocount --csv a.po | tail -1 | cut -d, -f2 | tr -d ' '", "6\n"},
    {"sdcv", "stardict", "a.ifo", "sdcv",
     "sdcv --utf8-input --utf8-output -n -e -x -2 . file | grep -E '^(arquivo|lima|fila|ficheiro)'",
     "arquivo\nlima\n"},
    {"xmllint-dix", "dix", "a.dix", "lt-comp",
     "xmllint --noout --dtdvalid /usr/share/lttoolbox/dix.dtd a.dix && echo valid", "valid\n"},
    {"lt-comp", "dix", "a.dix", "lt-comp",
     "lt-comp lr a.dix a.bin >/dev/null && echo '^file<noun>$ ^file$' | lt-proc -b a.bin",
     "^file<noun>/arquivo<noun>$ ^file/@file$\n"},
};

static void test_peer(gconstpointer data)
{
    const Peer *peer = data;
    g_autofree char *program = g_find_program_in_path(peer->program);

    if (program == NULL) {
        g_test_skip_printf("%s is not installed", peer->program);
        return;
    }

    g_autoptr(LacSnapshot) snapshot = support_awkward_snapshot();
    g_autofree char *path = support_export(snapshot, peer->format, peer->file);
    g_autoptr(SupportRun) run =
        support_run(NULL, (const char *const[]){"sh", "-c", peer->script, NULL});
    g_test_message("%s", run->err);
    g_assert_cmpstr(run->out, ==, peer->output);
}

/* What each trap of the samples would yield if it were sprung, or what shows that it was not. */
static const struct {
    const char *file;
    const char *text;
    gboolean present;
} TRAPS[] = {
    {"tsv/omegat-l10n-fr-glossary.txt", "coding:", FALSE},
    {"csv/pyglossary-en-de.csv", "<div", FALSE},
    {"csv/pyglossary-en-de.csv", ":#", FALSE},
    {"csv/weblate-fr-multi.csv", ":271681002", FALSE},
    {"tbx2/iate-mini.xml", "skipped 15\n", TRUE},
    {"tbx2/ibm-ntig.tbx", "en:navigation trail = fr:historique de navigation\n", TRUE},
    {"tbx3/basic-dca.tbx", "en:galactic cluster = es:cúmulo abierto | status: forbidden", TRUE},
    {"tbx3/basic-dct.tbx", "en:galactic cluster = es:cúmulo abierto | status: forbidden", TRUE},
    {"tbx-min/min-2013.tbx", "de:Hund = en:hound | status: forbidden", TRUE},
    {"tmx/kit-2A-utf16le-inline.tmx", "<b>", FALSE},
    {"po/okapi-allcases.po", "approuvée %s | status: candidate", TRUE},
    {"po/omegat-uk-4plurals.po", "en:Changed %d keys = uk:Змінено %d клавіш\n", TRUE},
    {"po/pyglossary-en-fa.po", "en:a (2)", FALSE},
    {"po/pyglossary-en-fa.po", "<div", FALSE},
    {"xliff1/okapi-alttrans.xlf", "quatre", FALSE},
    {"xliff1/jmp-1.1.xlf", "= de:", FALSE},
    {"xliff2/ocelot-inline.xlf", "  ", FALSE},
    {"tei/srp-eng.tei", "sr:јабука = en:apple\n", TRUE},
    {"tei/wol-fra.tei", "wo:ak = fr:et\n", TRUE},
    {"tei/wol-fra.tei", "wo:gët", FALSE},
    {"tei/wikdict-en-de.tei", "possessive marker", FALSE},
    {"tei/freedict-mixed.tei", "25 letters", FALSE},
    {"tei/freedict-mixed.tei", ":enemy", TRUE},
    {"dix/sample.eo-en.dix", "eo:ĉefe", FALSE},
    {"lift/full-entry.lift", "coconut", FALSE},
    {"lift/full-entry.lift", "en:grove = id:dusun", FALSE},
    {"stardict/100-en-de-v4/100-en-de-v4.ifo", "possessive marker", FALSE},
    {"stardict/100-en-fa/100-en-fa.ifo", "en:AAM = fa:", TRUE},
    {"stardict/100-ja-en/100-ja-en.ifo", "Related", FALSE},
    {"stardict/300-ru-en/300-ru-en.ifo", "ru:альтруистами", FALSE},
    {"stardict/300-ru-en/300-ru-en.ifo", "= en:безносый", FALSE},
    {"stardict/300-ru-en/300-ru-en.ifo", "ru:безносый = en:noseless\n", TRUE},
    {"cedict/024-cedict.u8", "variant of", FALSE},
    {"moses/model5-hierarchical.phrase-table", "[X]", FALSE},
};

enum {
    COLUMN_FILE,
    COLUMN_SOURCE = 7,
    COLUMN_TARGET,
    N_COLUMNS
};

static void check_sample(const char *folder, char **columns)
{
    g_autofree char *path = g_build_filename(folder, columns[COLUMN_FILE], NULL);
    g_autofree char *pairs = support_list_file(path, LAC_KEEPS_STATUS);
    g_autofree char *source = g_regex_escape_string(columns[COLUMN_SOURCE], -1);
    g_autofree char *target = g_regex_escape_string(columns[COLUMN_TARGET], -1);
    g_autofree char *pattern =
        g_strdup_printf("^[\\w-]+:(%s = [\\w-]+:%s|%s = [\\w-]+:%s)( \\| status: candidate)?$",
                        source, target, target, source);

    if (!g_regex_match_simple(pattern, pairs, G_REGEX_MULTILINE, 0))
        g_test_fail_printf("%s lacks its pair", path);
    for (gsize i = 0; i < G_N_ELEMENTS(TRAPS); i++) {
        if (strcmp(TRAPS[i].file, columns[COLUMN_FILE]) == 0 &&
            (strstr(pairs, TRAPS[i].text) != NULL) != TRAPS[i].present)
            g_test_fail_printf("%s is wrong about “%s”", path, TRAPS[i].text);
    }
}

static void test_samples(void)
{
    g_autofree char *path = support_shared("formats/manifest.tsv");

    if (path == NULL)
        return;

    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *manifest = support_read(path);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(manifest), "\n", 0);
    guint n_checked = 0;
    for (char **line = lines + 1; *line != NULL; line++) {
        g_auto(GStrv) columns = g_strsplit(*line, "\t", 0);

        g_assert_cmpuint(g_strv_length(columns), >=, N_COLUMNS);
        if (!g_str_has_prefix(*line, "alignment/")) {
            check_sample(folder, columns);
            n_checked++;
        }
    }
    g_assert_cmpuint(n_checked, >, 0);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(WRITTEN); i++) {
        g_autofree char *name = g_strconcat("/exchange/round-trip/", WRITTEN[i], NULL);
        g_autofree char *cut = g_strconcat("/exchange/cut-short/", WRITTEN[i], NULL);

        g_test_add_data_func(name, WRITTEN[i], test_round_trip);
        if (!g_str_equal(WRITTEN[i], "po"))
            g_test_add_data_func(cut, WRITTEN[i], test_cut_short);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(PEERS); i++) {
        g_autofree char *name = g_strconcat("/exchange/read-by/", PEERS[i].name, NULL);

        g_test_add_data_func(name, &PEERS[i], test_peer);
    }
    g_test_add_func("/exchange/unfit-text", test_unfit_text);
    g_test_add_func("/exchange/apertium-tags", test_apertium_tags);
    g_test_add_func("/exchange/many-senses", test_many_senses);
    g_test_add_func("/exchange/corpora", test_corpora);
    g_test_add_func("/exchange/stardict-leftovers", test_stardict_leftovers);
    g_test_add_func("/exchange/samples", test_samples);
    return g_test_run();
}
