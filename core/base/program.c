#include "base/program.h"

#include "config.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

char *lac_program_build_path(const char *name)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program != NULL ? program : "/");
    g_autofree char *mark = g_build_filename(folder, "..", "meson-info", NULL);

    return g_file_test(mark, G_FILE_TEST_IS_DIR) ? g_build_filename(folder, "..", name, NULL)
                                                 : NULL;
}

void lac_program_localize(void)
{
    g_autofree char *built = lac_program_build_path("po");

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, built != NULL ? built : LAC_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    bind_textdomain_codeset("glib20", "UTF-8");
    /* ngettext() and the window's templates name no domain. */
    textdomain(GETTEXT_PACKAGE);
}

void lac_program_unlocalize(void)
{
    /* The names of languages follow this variable, and not the locale. */
    g_setenv("LANGUAGE", "C", TRUE);
    setlocale(LC_MESSAGES, "C");
    setlocale(LC_NUMERIC, "C");
}
