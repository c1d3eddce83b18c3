#include "formats/spreadsheet/xlsx-library.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <gmodule.h>

gboolean lac_xlsx_library_load(LacXlsxLibrary *library, GError **error)
{
    GModule *module =
        g_module_open("libxlsxwriter.so." LXW_SOVERSION, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
    gboolean loaded = module != NULL;

#define FIND(name) loaded = loaded && g_module_symbol(module, #name, (gpointer *)&library->name);
    LAC_XLSX_FUNCTIONS(FIND)
#undef FIND

    return loaded ||
           lac_fail(error, LAC_ERROR_IO,
                    _("Writing xlsx needs libxlsxwriter (%s). Install it, or choose CSV."),
                    g_module_error());
}
