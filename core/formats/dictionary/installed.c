#include "formats/dictionary/installed.h"

#include "formats/sides.h"
#include "text/language.h"

#include <string.h>

typedef struct {
    const char *folder;
    const char *pattern;
    const char *source;
    const char *languages; /* NULL if the file's name has them */
    guint depth;           /* of the folders below, each of which holds one dictionary */
} Place;

static const Place PLACES[] = {
    {"dictd", "freedict-*.index", "FreeDict"},
    {"trans", "?\?-?\?", "Ding"},
    {"edict", "*dic*", "EDICT", "ja-en"},
    {"cedict", "*.u8", "CC-CEDICT", "zh-en"},
    {"stardict/dic", "*.ifo", "StarDict", NULL, 1},
    {"apertium", "*-*.*-*.dix", "Apertium", NULL, 1},
};

static void free_dictionary(gpointer data)
{
    LacInstalled *dictionary = data;

    g_free(dictionary->path);
    g_free(dictionary->name);
    g_free(dictionary);
}

static char *make_name(const Place *place, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *source = NULL;
    g_autofree char *target = NULL;

    if (!lac_sides_find(place->languages != NULL ? place->languages : name, &source, &target))
        return g_strdup_printf("%s (%s)", name, place->source);

    g_autofree char *from = lac_language_name(source);
    g_autofree char *to = lac_language_name(target);
    /* Where the languages are fixed, only their names tell the files apart. */
    gboolean needs_name = place->languages != NULL && g_ascii_strcasecmp(name, place->source) != 0;
    return g_strdup_printf("%s–%s (%s)", from, to, needs_name ? name : place->source);
}

static void search(GPtrArray *found, const Place *place, const char *folder, guint depth)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);

    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);

        if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
            if (depth > 0)
                search(found, place, path, depth - 1);
        } else if (g_pattern_match_simple(place->pattern, name) &&
                   !g_str_has_prefix(name, "kanji") && !g_str_has_suffix(name, "jdx")) {
            LacInstalled *dictionary = g_new(LacInstalled, 1);

            dictionary->name = make_name(place, path);
            dictionary->path = g_steal_pointer(&path);
            g_ptr_array_add(found, dictionary);
        }
    }
}

static void search_places(GPtrArray *found, const char *data)
{
    for (gsize i = 0; i < G_N_ELEMENTS(PLACES); i++) {
        g_autofree char *folder = g_build_filename(data, PLACES[i].folder, NULL);

        search(found, &PLACES[i], folder, PLACES[i].depth);
    }
}

static int compare(gconstpointer a, gconstpointer b)
{
    const LacInstalled *one = *(LacInstalled *const *)a;
    const LacInstalled *other = *(LacInstalled *const *)b;
    int order = g_utf8_collate(one->name, other->name);

    return order != 0 ? order : strcmp(one->path, other->path);
}

GPtrArray *lac_installed_dictionaries(void)
{
    static const Place own = {".stardict/dic", "*.ifo", "StarDict", NULL, 1};
    g_autofree char *folder = g_build_filename(g_get_home_dir(), own.folder, NULL);
    GPtrArray *found = g_ptr_array_new_with_free_func(free_dictionary);

    search(found, &own, folder, own.depth);
    search_places(found, g_get_user_data_dir());
    for (const char *const *data = g_get_system_data_dirs(); *data != NULL; data++)
        search_places(found, *data);
    g_ptr_array_sort(found, compare);
    /* A data folder may be listed twice. */
    for (guint i = found->len; i > 1; i--) {
        if (compare(&found->pdata[i - 2], &found->pdata[i - 1]) == 0)
            g_ptr_array_remove_index(found, i - 1);
    }
    return found;
}
