#include "formats/dictionary/files.h"

gboolean lac_dictionary_is_part(const LacInput *input, const char *own, const char *other)
{
    g_autofree char *extension = NULL;
    g_autofree char *stem = lac_path_stem(lac_input_path(input), &extension);
    g_autofree char *path = g_strconcat(stem, ".", other, NULL);

    return g_str_equal(extension, own) && g_file_test(path, G_FILE_TEST_EXISTS);
}
