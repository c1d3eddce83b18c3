#include "common/settings.h"

#include "base/program.h"
#include "config.h"

#define MAX_RECENT 8
#define RECENT_KEY "recent-lexicons"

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
