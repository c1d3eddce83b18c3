#include "coverage/accepted.h"

#include "common/settings.h"

static const struct {
    const char *key;
    LacCoverFlags flag;
} choices[] = {
    {"accept-approximate", LAC_COVER_ACCEPT_APPROXIMATE},
    {"accept-inside", LAC_COVER_ACCEPT_INSIDE},
};

LacCoverFlags lac_coverage_accepted(void)
{
    LacCoverFlags flags = 0;

    for (guint i = 0; i < G_N_ELEMENTS(choices); i++)
        flags |= g_settings_get_boolean(lac_settings(), choices[i].key) ? choices[i].flag : 0;
    return flags;
}

void lac_coverage_watch_accepted(gpointer owner, GCallback changed)
{
    for (guint i = 0; i < G_N_ELEMENTS(choices); i++) {
        g_autofree char *signal = g_strconcat("changed::", choices[i].key, NULL);

        g_signal_connect_object(lac_settings(), signal, changed, owner, G_CONNECT_SWAPPED);
    }
}

GSimpleActionGroup *lac_coverage_accept_actions(void)
{
    GSimpleActionGroup *actions = g_simple_action_group_new();

    for (guint i = 0; i < G_N_ELEMENTS(choices); i++) {
        g_autoptr(GAction) action = g_settings_create_action(lac_settings(), choices[i].key);

        g_action_map_add_action(G_ACTION_MAP(actions), action);
    }
    return actions;
}
