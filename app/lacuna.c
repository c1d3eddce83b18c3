/* The window. */
#include "config.h"
#include "shell/lac-application.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

int main(int argc, char **argv)
{
    g_autoptr(LacApplication) application = NULL;

    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, LAC_LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);

    application = lac_application_new(G_APPLICATION_DEFAULT_FLAGS);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
