#include "shell/lac-direction-button.h"

#include <glib/gi18n-lib.h>

#define SHORT_LABEL 24

struct _LacDirectionButton {
    GtkBox parent_instance;
    GtkMenuButton *button;
    GtkLabel *name;
    GtkLabel *languages;
    GtkWidget *swap;
    GMenu *choices;

    LacSession *session; /* the window's */
    GSimpleActionGroup *actions;
    GString *listed; /* the tags that the menu holds */
};

G_DEFINE_FINAL_TYPE(LacDirectionButton, lac_direction_button, GTK_TYPE_BOX)

/* Taking the other side's language swaps the two. */
static void choose_language(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    LacDirectionButton *self = data;
    LacDirection direction = lac_session_get_direction(self->session);
    gboolean from = g_str_equal(g_action_get_name(G_ACTION(action)), "from");
    guint32 *side = from ? &direction.from : &direction.to;
    guint32 *other = from ? &direction.to : &direction.from;
    guint32 language = g_variant_get_uint32(parameter);

    if (*other == language)
        *other = *side;
    *side = language;
    lac_session_set_direction(self->session, direction);
}

static void add_choices(LacDirectionButton *self, const char *title, const char *action)
{
    guint32 count = lac_snapshot_n_languages(lac_session_get_snapshot(self->session));
    g_autoptr(GMenu) menu = g_menu_new();

    for (guint32 language = 0; language < count; language++) {
        g_autofree char *name = lac_session_language_name(self->session, language);
        g_autoptr(GMenuItem) item = g_menu_item_new(name, NULL);

        g_menu_item_set_action_and_target(item, action, "u", language);
        g_menu_append_item(menu, item);
    }
    if (count > 4)
        g_menu_append_submenu(self->choices, title, G_MENU_MODEL(menu));
    else if (count > 1)
        g_menu_append_section(self->choices, title, G_MENU_MODEL(menu));
}

static void list_languages(LacDirectionButton *self)
{
    LacSnapshot *snapshot = lac_session_get_snapshot(self->session);
    g_autoptr(GString) tags = g_string_new(NULL);

    for (guint32 language = 0; language < lac_snapshot_n_languages(snapshot); language++)
        g_string_append_printf(tags, "%s ", lac_snapshot_language(snapshot, language));
    if (g_string_equal(tags, self->listed))
        return;
    g_string_assign(self->listed, tags->str);
    g_menu_remove_all(self->choices);
    add_choices(self, _("From"), "direction.from");
    add_choices(self, _("To"), "direction.to");
}

static void set_state(LacDirectionButton *self, const char *name, guint32 language)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->actions), name);

    g_simple_action_set_state(G_SIMPLE_ACTION(action), g_variant_new_uint32(language));
}

void lac_direction_button_show(LacDirectionButton *self, LacSession *session)
{
    self->session = session;
    gtk_widget_set_visible(GTK_WIDGET(self), session != NULL);
    if (session == NULL)
        return;

    LacDirection direction = lac_session_get_direction(session);
    g_autofree char *name = lac_session_name(session);
    g_autofree char *from = lac_session_language_name(session, direction.from);
    g_autofree char *to = lac_session_language_name(session, direction.to);
    /* Translators: from one language to another. */
    g_autofree char *both = g_strdup_printf(_("%s → %s"), from, to);
    g_autofree char *path =
        g_filename_display_name(lac_lexicon_path(lac_session_get_lexicon(session)));

    gtk_label_set_text(self->name, name);
    gtk_label_set_text(self->languages, direction.to != LAC_NONE ? both : from);
    /* The page switcher would take the room of any label that can give way. */
    gtk_label_set_ellipsize(self->languages, g_utf8_strlen(both, -1) > SHORT_LABEL
                                                 ? PANGO_ELLIPSIZE_MIDDLE
                                                 : PANGO_ELLIPSIZE_NONE);
    gtk_label_set_width_chars(self->languages,
                              g_utf8_strlen(both, -1) > SHORT_LABEL ? SHORT_LABEL * 3 / 4 : -1);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->button), path);
    gtk_widget_set_visible(self->swap, direction.to != LAC_NONE);
    list_languages(self);
    set_state(self, "from", direction.from);
    set_state(self, "to", direction.to);
}

static void lac_direction_button_finalize(GObject *object)
{
    LacDirectionButton *self = LAC_DIRECTION_BUTTON(object);

    g_object_unref(self->actions);
    g_string_free(self->listed, TRUE);
    G_OBJECT_CLASS(lac_direction_button_parent_class)->finalize(object);
}

static void lac_direction_button_class_init(LacDirectionButtonClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_direction_button_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LAC_RESOURCE("shell/lac-direction-button.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacDirectionButton, button);
    gtk_widget_class_bind_template_child(widget_class, LacDirectionButton, name);
    gtk_widget_class_bind_template_child(widget_class, LacDirectionButton, languages);
    gtk_widget_class_bind_template_child(widget_class, LacDirectionButton, swap);
    gtk_widget_class_bind_template_child(widget_class, LacDirectionButton, choices);
}

static void lac_direction_button_init(LacDirectionButton *self)
{
    static const GActionEntry actions[] = {
        {"from", choose_language, "u", "uint32 0"},
        {"to", choose_language, "u", "uint32 1"},
    };

    gtk_widget_init_template(GTK_WIDGET(self));
    self->listed = g_string_new(NULL);
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                    self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "direction", G_ACTION_GROUP(self->actions));
}
