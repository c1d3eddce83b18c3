#include "common/settings.h"

#include "base/program.h"
#include "config.h"

#define MAX_RECENT 8
#define RECENT_KEY "recent-lexicons"
#define STATES_KEY "page-states"
#define MAX_STATE_BYTES 100000 /* the settings are rewritten whole at every change */

static GSettingsSchema *schema_of_build_folder(void)
{
    g_autofree char *folder = lac_program_build_path("data");
    GSettingsSchemaSource *source =
        folder != NULL ? g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL)
                       : NULL;
    GSettingsSchema *schema;

    if (source == NULL)
        return NULL;
    schema = g_settings_schema_source_lookup(source, LAC_APP_ID, FALSE);
    g_settings_schema_source_unref(source);
    return schema;
}

GSettings *lac_settings(void)
{
    static GSettings *settings;

    if (settings == NULL) {
        g_autoptr(GSettingsSchema) schema = schema_of_build_folder();

        settings =
            schema != NULL ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(LAC_APP_ID);
    }
    return settings;
}

GPtrArray *lac_recent_list(void)
{
    g_autoptr(GVariant) recent = g_settings_get_value(lac_settings(), RECENT_KEY);
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);

    for (gsize i = 0; i < g_variant_n_children(recent); i++) {
        char *path;

        g_variant_get_child(recent, i, "(^ayuu)", &path, NULL, NULL);
        g_ptr_array_add(paths, path);
    }
    return paths;
}

/* Drops the states of lexicons that are not recent and, given a @path, replaces one of its own. */
static void rewrite_states(const char *path, const char *name, const char *value)
{
    g_autoptr(GVariant) before = g_settings_get_value(lac_settings(), STATES_KEY);
    g_autoptr(GPtrArray) recent = lac_recent_list();
    g_autoptr(GVariant) after = NULL;
    GVariantBuilder builder;

    g_variant_builder_init(&builder, G_VARIANT_TYPE("a(ayss)"));
    for (gsize i = 0; i < g_variant_n_children(before); i++) {
        g_autoptr(GVariant) item = g_variant_get_child_value(before, i);
        const char *other_path, *other_name;

        g_variant_get(item, "(^&ay&s&s)", &other_path, &other_name, NULL);
        if (g_ptr_array_find_with_equal_func(recent, other_path, g_str_equal, NULL) &&
            (g_strcmp0(other_path, path) != 0 || g_strcmp0(other_name, name) != 0))
            g_variant_builder_add_value(&builder, item);
    }
    if (path != NULL && *value != '\0' && strlen(value) <= MAX_STATE_BYTES &&
        g_ptr_array_find_with_equal_func(recent, path, g_str_equal, NULL))
        g_variant_builder_add(&builder, "(^ayss)", path, name, value);
    after = g_variant_ref_sink(g_variant_builder_end(&builder));
    if (!g_variant_equal(before, after))
        g_settings_set_value(lac_settings(), STATES_KEY, after);
}

void lac_remember(LacSession *session, const char *name, const char *value)
{
    rewrite_states(lac_lexicon_path(lac_session_get_lexicon(session)), name, value);
}

char *lac_recall(LacSession *session, const char *name)
{
    g_autoptr(GVariant) states = g_settings_get_value(lac_settings(), STATES_KEY);

    for (gsize i = 0; i < g_variant_n_children(states); i++) {
        g_autoptr(GVariant) item = g_variant_get_child_value(states, i);
        const char *path, *other_name, *value;

        g_variant_get(item, "(^&ay&s&s)", &path, &other_name, &value);
        if (g_str_equal(path, lac_lexicon_path(lac_session_get_lexicon(session))) &&
            g_str_equal(other_name, name))
            return g_strdup(value);
    }
    return g_strdup("");
}

/* Drops @path from the list and, given a @direction, puts it first. */
static void rewrite_recent(const char *path, const LacDirection *direction)
{
    g_autoptr(GVariant) before = g_settings_get_value(lac_settings(), RECENT_KEY);
    g_autoptr(GVariant) after = NULL;
    GVariantBuilder builder;
    guint count = direction != NULL;

    g_variant_builder_init(&builder, G_VARIANT_TYPE("a(ayuu)"));
    if (direction != NULL)
        g_variant_builder_add(&builder, "(^ayuu)", path, direction->from, direction->to);
    for (gsize i = 0; i < g_variant_n_children(before) && count < MAX_RECENT; i++) {
        g_autoptr(GVariant) item = g_variant_get_child_value(before, i);
        const char *other;

        g_variant_get(item, "(^&ayuu)", &other, NULL, NULL);
        if (!g_str_equal(other, path)) {
            g_variant_builder_add_value(&builder, item);
            count++;
        }
    }
    after = g_variant_ref_sink(g_variant_builder_end(&builder));
    if (!g_variant_equal(before, after))
        g_settings_set_value(lac_settings(), RECENT_KEY, after);
}

void lac_recent_add(LacSession *session)
{
    LacDirection direction = lac_session_get_direction(session);

    rewrite_recent(lac_lexicon_path(lac_session_get_lexicon(session)), &direction);
}

void lac_recent_remove(const char *path)
{
    rewrite_recent(path, NULL);
    rewrite_states(NULL, NULL, NULL);
}

void lac_recent_restore(LacSession *session)
{
    g_autoptr(GVariant) recent = g_settings_get_value(lac_settings(), RECENT_KEY);

    for (gsize i = 0; i < g_variant_n_children(recent); i++) {
        LacDirection direction;
        const char *path;

        g_variant_get_child(recent, i, "(^&ayuu)", &path, &direction.from, &direction.to);
        if (g_str_equal(path, lac_lexicon_path(lac_session_get_lexicon(session))))
            lac_session_set_direction(session, direction);
    }
}
