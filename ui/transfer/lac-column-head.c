#include "transfer/lac-column-head.h"

#include "common/lac-page.h"
#include "formats/table/role.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>

struct _LacColumnHead {
    AdwBin parent_instance;
    GtkDropDown *choice;
    GtkLabel *fixed;
    GtkWidget *language;
    GtkLabel *header;

    GPtrArray *roles; /* of the choices, but for the last, which asks for a language */
    char *role;
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(LacColumnHead, lac_column_head, ADW_TYPE_BIN)

static guint changed_signal;

static char *label_of(const char *role)
{
    g_autofree char *tag = NULL;
    LacRole kind = lac_role_of_header(role, &tag);

    return tag != NULL ? lac_language_name(tag) : g_strdup(lac_role_label(kind));
}

static void offer(LacColumnHead *self, GtkStringList *labels, const char *role)
{
    if (g_ptr_array_find_with_equal_func(self->roles, role, g_str_equal, NULL))
        return;
    g_ptr_array_add(self->roles, g_strdup(role));
    gtk_string_list_take(labels, label_of(role));
}

static void offer_all(LacColumnHead *self, const GPtrArray *languages)
{
    static const LacRole usual[] = {LAC_ROLE_SOURCE, LAC_ROLE_TARGET,   LAC_ROLE_PART_OF_SPEECH,
                                    LAC_ROLE_NOTE,   LAC_ROLE_STATUS,   LAC_ROLE_SCORE,
                                    LAC_ROLE_ORIGIN, LAC_ROLE_FREQUENCY};
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    guint selected = 0;

    g_ptr_array_set_size(self->roles, 0);
    for (guint i = 0; i < languages->len; i++)
        offer(self, labels, languages->pdata[i]);
    for (gsize i = 0; i < G_N_ELEMENTS(usual); i++)
        offer(self, labels, lac_role_name(usual[i]));
    offer(self, labels,
          g_str_has_prefix(self->role, LAC_FIELD_PREFIX) ? self->role : LAC_FIELD_PREFIX);
    offer(self, labels, lac_role_name(LAC_ROLE_IGNORED));
    offer(self, labels, self->role);
    gtk_string_list_append(labels, _("Another Language…"));
    g_ptr_array_find_with_equal_func(self->roles, self->role, g_str_equal, &selected);

    self->showing = TRUE;
    gtk_drop_down_set_model(self->choice, G_LIST_MODEL(labels));
    gtk_drop_down_set_selected(self->choice, selected);
    self->showing = FALSE;
}

void lac_column_head_show(LacColumnHead *self, guint column, const char *header, const char *role,
                          const GPtrArray *languages)
{
    g_autofree char *name = g_strdup_printf(_("What column %u holds"), column + 1);
    g_autofree char *label = label_of(role);

    g_free(self->role);
    self->role = g_strdup(role);
    if (languages != NULL)
        offer_all(self, languages);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->choice), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   name, -1);
    gtk_label_set_text(self->fixed, label);
    gtk_label_set_text(self->header, header);
    gtk_widget_set_visible(GTK_WIDGET(self->choice), languages != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->fixed), languages == NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->header), *header != '\0');
    gtk_widget_set_visible(self->language, FALSE);
}

const char *lac_column_head_get_role(LacColumnHead *self)
{
    return self->role;
}

static void take_role(LacColumnHead *self, char *role)
{
    g_free(self->role);
    self->role = role;
    g_signal_emit(self, changed_signal, 0);
}

static void role_chosen(LacColumnHead *self)
{
    guint selected = gtk_drop_down_get_selected(self->choice);

    if (self->showing || selected > self->roles->len)
        return;
    gtk_widget_set_visible(self->language, selected == self->roles->len);
    if (selected < self->roles->len)
        take_role(self, g_strdup(self->roles->pdata[selected]));
    else
        gtk_widget_grab_focus(self->language);
}

static void language_typed(LacColumnHead *self)
{
    g_autofree char *tag = lac_language_guess(gtk_editable_get_text(GTK_EDITABLE(self->language)));

    if (tag == NULL) {
        gtk_widget_add_css_class(self->language, "error");
        gtk_widget_error_bell(self->language);
        return;
    }
    gtk_widget_remove_css_class(self->language, "error");
    gtk_widget_grab_focus(GTK_WIDGET(self->choice));
    take_role(self, g_strconcat(LAC_LANGUAGE_PREFIX, tag, NULL));
}

static void lac_column_head_finalize(GObject *object)
{
    LacColumnHead *self = LAC_COLUMN_HEAD(object);

    g_ptr_array_unref(self->roles);
    g_free(self->role);
    G_OBJECT_CLASS(lac_column_head_parent_class)->finalize(object);
}

static void lac_column_head_class_init(LacColumnHeadClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lac_column_head_finalize;
    changed_signal = g_signal_new("changed", LAC_TYPE_COLUMN_HEAD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LAC_RESOURCE("transfer/lac-column-head.ui"));
    gtk_widget_class_bind_template_child(widget_class, LacColumnHead, choice);
    gtk_widget_class_bind_template_child(widget_class, LacColumnHead, fixed);
    gtk_widget_class_bind_template_child(widget_class, LacColumnHead, language);
    gtk_widget_class_bind_template_child(widget_class, LacColumnHead, header);
    gtk_widget_class_bind_template_callback(widget_class, role_chosen);
    gtk_widget_class_bind_template_callback(widget_class, language_typed);
}

static void lac_column_head_init(LacColumnHead *self)
{
    self->roles = g_ptr_array_new_with_free_func(g_free);
    gtk_widget_init_template(GTK_WIDGET(self));
}
