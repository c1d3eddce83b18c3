#include "formats/dictionary/files.h"

LacInput *lac_dictionary_open_articles(LacInput *index, GError **error)
{
    g_autoptr(GError) plain = NULL;
    g_autoptr(GError) zipped = NULL;
    LacInput *input = lac_input_open_sibling(index, "dict", &plain);

    if (input == NULL)
        input = lac_input_open_sibling(index, "dict.dz", &zipped);
    if (input == NULL)
        g_propagate_error(error, g_error_copy(zipped->code == LAC_ERROR_IO ? plain : zipped));
    return input;
}
