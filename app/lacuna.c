/* The window. */
#include "base/program.h"
#include "shell/lac-application.h"

int main(int argc, char **argv)
{
    g_autoptr(LacApplication) application = NULL;

    lac_program_localize();
    application = lac_application_new(G_APPLICATION_DEFAULT_FLAGS);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
