#include "base/error.h"

G_DEFINE_QUARK(lac - error - quark, lac_error)

gboolean lac_fail(GError **error, LacError code, const char *format, ...)
{
    if (error == NULL)
        return FALSE;

    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(LAC_ERROR, code, format, arguments));
    va_end(arguments);
    return FALSE;
}

gboolean lac_fail_errno(GError **error, const char *path, int errnum)
{
    g_autofree char *name = g_filename_display_name(path);

    return lac_fail(error, LAC_ERROR_IO, "%s: %s", name, g_strerror(errnum));
}
