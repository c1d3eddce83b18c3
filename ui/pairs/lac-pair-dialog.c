#include "pairs/lac-pair-dialog.h"

#include "pairs/lac-pair-editor.h"

#include <glib/gi18n-lib.h>

struct _LacPairDialog {
    AdwWindow parent_instance;
    LacPairEditor *editor;
    GtkButton *apply;
};

G_DEFINE_FINAL_TYPE(LacPairDialog, lac_pair_dialog, ADW_TYPE_WINDOW)

static void update(LacPairDialog *self)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->apply), lac_pair_editor_is_changed(self->editor));
}

static void apply(LacPairDialog *self)
{
    lac_pair_editor_write(self->editor, FALSE);
    update(self);
}

GtkWindow *lac_pair_dialog_new_to_add(LacSession *session, const char *source, const char *target)
{
    LacPairDialog *self = g_object_new(LAC_TYPE_PAIR_DIALOG, "title", _("New Pair"), NULL);

    gtk_button_set_label(self->apply, _("_Add"));
    lac_pair_editor_set_session(self->editor, session);
    lac_pair_editor_start(self->editor, source, target);
    lac_pair_editor_focus(self->editor);
    return GTK_WINDOW(self);
}

GtkWindow *lac_pair_dialog_new_to_edit(LacSession *session, guint32 pair)
{
    LacPairDialog *self = g_object_new(LAC_TYPE_PAIR_DIALOG, "title", _("Edit Pair"), NULL);

    lac_pair_editor_set_session(self->editor, session);
    lac_pair_editor_show(self->editor, pair);
    lac_pair_editor_focus(self->editor);
    return GTK_WINDOW(self);
}

static void lac_pair_dialog_class_init(LacPairDialogClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    g_type_ensure(LAC_TYPE_PAIR_EDITOR);
    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("pairs/lac-pair-dialog.ui"));
    gtk_widget_class_bind_template_child(widget, LacPairDialog, editor);
    gtk_widget_class_bind_template_child(widget, LacPairDialog, apply);
    gtk_widget_class_bind_template_callback(widget, update);
    gtk_widget_class_bind_template_callback(widget, apply);
}

static void lac_pair_dialog_init(LacPairDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
