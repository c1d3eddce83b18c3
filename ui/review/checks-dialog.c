#include "review/checks-dialog.h"

#include "query/review/checks.h"

#include <glib/gi18n-lib.h>

typedef struct {
    LacCheck check;
    gboolean enabled;
} Switching;

static gboolean switch_check(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    const Switching *switching = data;

    lac_checks_switch(edit, LAC_CHECK_BIT(switching->check), switching->enabled);
    return TRUE;
}

static void toggled(GtkSwitch *toggle, GParamSpec *spec, LacSession *session)
{
    Switching switching = {GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(toggle), "check")),
                           gtk_switch_get_active(toggle)};
    g_autofree char *name = g_strdup_printf(switching.enabled ? _("Switch on the check “%s”")
                                                              : _("Switch off the check “%s”"),
                                            lac_check_label(switching.check));

    lac_session_change(session, (LacChange){name, switch_check,
                                            .data = g_memdup2(&switching, sizeof switching), g_free,
                                            .quiet = TRUE});
}

static AdwPreferencesGroup *group_new(LacSession *session, const char *title, LacChecks checks)
{
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
    LacChecks enabled = lac_checks_enabled(lac_session_get_snapshot(session));

    for (guint check = 0; check < LAC_N_CHECKS; check++) {
        if ((checks & LAC_CHECK_BIT(check)) == 0)
            continue;

        GtkWidget *toggle =
            g_object_new(GTK_TYPE_SWITCH, "active", (enabled & LAC_CHECK_BIT(check)) != 0, "valign",
                         GTK_ALIGN_CENTER, NULL);
        AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", lac_check_label(check),
                                         "subtitle", lac_check_reason(check), NULL);

        g_object_set_data(G_OBJECT(toggle), "check", GUINT_TO_POINTER(check));
        g_signal_connect_object(toggle, "notify::active", G_CALLBACK(toggled), session, 0);
        gtk_widget_set_sensitive(toggle, lac_session_is_writable(session));
        adw_action_row_add_suffix(row, toggle);
        adw_action_row_set_activatable_widget(row, toggle);
        adw_preferences_group_add(group, GTK_WIDGET(row));
    }
    return group;
}

GtkWindow *lac_checks_dialog_new(LacSession *session)
{
    AdwPreferencesWindow *dialog =
        g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title", _("Checks"), "search-enabled", FALSE,
                     "default-height", 560, NULL);
    AdwPreferencesPage *page = ADW_PREFERENCES_PAGE(adw_preferences_page_new());

    adw_preferences_page_add(page, group_new(session, _("Safe to Fix"), LAC_SAFE_CHECKS));
    adw_preferences_page_add(page, group_new(session, _("For You to Judge"), ~LAC_SAFE_CHECKS));
    adw_preferences_window_add(dialog, page);
    return GTK_WINDOW(dialog);
}
