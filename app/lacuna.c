#include <adwaita.h>

int main(int argc, char **argv)
{
    g_autoptr(AdwApplication) application = adw_application_new("org.lacuna.Lacuna", 0);

    return g_application_run(G_APPLICATION(application), argc, argv);
}
