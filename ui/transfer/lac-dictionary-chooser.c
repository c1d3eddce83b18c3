#include "transfer/lac-dictionary-chooser.h"

#include "common/lac-page.h"
#include "formats/dictionary/installed.h"

struct _LacDictionaryChooser {
    AdwWindow parent_instance;
    GtkStack *views;
    GtkListBox *list;

    gpointer owner; /* whose window this one goes with */
    LacFileFunc chosen;
    GPtrArray *dictionaries;
};

G_DEFINE_FINAL_TYPE(LacDictionaryChooser, lac_dictionary_chooser, ADW_TYPE_WINDOW)

static gboolean search_run(gpointer data, LacProgress *progress, GError **error)
{
    *(GPtrArray **)data = lac_installed_dictionaries();
    return TRUE;
}

static void search_free(gpointer data)
{
    g_clear_pointer((GPtrArray **)data, g_ptr_array_unref);
    g_free(data);
}

static void search_done(gpointer chooser, gpointer data, const GError *error)
{
    LacDictionaryChooser *self = chooser;

    self->dictionaries = g_steal_pointer((GPtrArray **)data);
    for (guint i = 0; i < self->dictionaries->len; i++) {
        const LacInstalled *dictionary = self->dictionaries->pdata[i];
        g_autofree char *path = g_filename_display_name(dictionary->path);
        AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable",
                                         TRUE, "subtitle-lines", 1, NULL);

        adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), dictionary->name);
        adw_action_row_set_subtitle(row, path);
        adw_action_row_add_suffix(row, gtk_image_new_from_icon_name("go-next-symbolic"));
        gtk_list_box_append(self->list, GTK_WIDGET(row));
    }
    gtk_stack_set_visible_child_name(self->views, self->dictionaries->len > 0 ? "list" : "empty");
    gtk_widget_child_focus(GTK_WIDGET(self->list), GTK_DIR_TAB_FORWARD);
}

static void row_activated(LacDictionaryChooser *self, GtkListBoxRow *row)
{
    const LacInstalled *dictionary = self->dictionaries->pdata[gtk_list_box_row_get_index(row)];

    self->chosen(self->owner, dictionary->path);
    gtk_window_close(GTK_WINDOW(self));
}

void lac_choose_dictionary(gpointer owner, LacFileFunc chosen)
{
    static const LacJobKind search = {search_run, search_done, search_free};
    LacDictionaryChooser *self = g_object_new(LAC_TYPE_DICTIONARY_CHOOSER, NULL);

    self->owner = owner;
    self->chosen = chosen;
    lac_runner_start(lac_runner_new(self), &search, g_new0(GPtrArray *, 1));
    lac_present_dialog(owner, GTK_WINDOW(self));
}

static void lac_dictionary_chooser_finalize(GObject *object)
{
    g_clear_pointer(&LAC_DICTIONARY_CHOOSER(object)->dictionaries, g_ptr_array_unref);
    G_OBJECT_CLASS(lac_dictionary_chooser_parent_class)->finalize(object);
}

static void lac_dictionary_chooser_class_init(LacDictionaryChooserClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_dictionary_chooser_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LAC_RESOURCE("transfer/lac-dictionary-chooser.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacDictionaryChooser, views);
    gtk_widget_class_bind_template_child(widget_class, LacDictionaryChooser, list);
    gtk_widget_class_bind_template_callback(widget_class, row_activated);
}

static void lac_dictionary_chooser_init(LacDictionaryChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
