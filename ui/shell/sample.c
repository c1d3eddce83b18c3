#include "shell/sample.h"

#include "common/lac-page.h"
#include "formats/import.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define N_SHOWN_TEXTS 5

char *lac_sample_path(void)
{
    return g_build_filename(g_get_user_data_dir(), "lacuna", "Sample.lacuna", NULL);
}

LacLexicon *lac_sample_open(const char *path, LacProgress *progress, GError **error)
{
    g_autoptr(GBytes) pairs = g_resources_lookup_data(LAC_RESOURCE("sample/en-pt.tsv"), 0, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *table = g_build_filename(folder, "en-pt.tsv", NULL);
    g_autoptr(LacImportReport) report = NULL;
    g_autoptr(LacLexicon) lexicon = NULL;

    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return lac_lexicon_open(path, error);
    if (g_mkdir_with_parents(folder, 0700) != 0) {
        lac_fail_errno(error, folder, errno);
        return NULL;
    }
    lexicon = lac_lexicon_create(path, error);
    if (lexicon == NULL || !g_file_set_contents(table, g_bytes_get_data(pairs, NULL), -1, error))
        return NULL;
    report =
        lac_import(lexicon, (const char *[]){table, NULL}, &(LacReadOptions){0}, progress, error);
    g_unlink(table);
    return report != NULL ? g_steal_pointer(&lexicon) : NULL;
}

void lac_sample_show_texts(LacSession *session)
{
    g_autoptr(GBytes) texts = g_resources_lookup_data(LAC_RESOURCE("sample/texts.tsv"), 0, NULL);
    g_auto(GStrv) cells = g_strsplit_set(g_bytes_get_data(texts, NULL), "\t\n", -1);
    g_autoptr(GString) english = g_string_new(NULL);
    g_autoptr(GString) portuguese = g_string_new(NULL);

    /* Row 0 names the languages. */
    for (guint row = 1; row <= N_SHOWN_TEXTS; row++) {
        g_string_append_printf(english, row > 1 ? "\n%s" : "%s", cells[2 * row]);
        g_string_append_printf(portuguese, row > 1 ? "\n%s" : "%s", cells[2 * row + 1]);
    }
    lac_session_set_direction(session, (LacDirection){0, 1});
    lac_session_show_page(session, "coverage", english->str, portuguese->str);
}
