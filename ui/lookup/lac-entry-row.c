#include "lookup/lac-entry-row.h"

#include "common/lac-page.h"
#include "lookup/summary.h"

#define MAX_CHARACTERS 400

struct _LacEntryRow {
    GtkListBoxRow parent_instance;
    GtkLabel *title;
    GtkLabel *subtitle;
    GtkLabel *status;
    GtkWidget *follow;
    GtkImage *icon;

    guint32 pair;
    guint32 expression;
};

G_DEFINE_FINAL_TYPE(LacEntryRow, lac_entry_row, GTK_TYPE_LIST_BOX_ROW)

static void set_text(GtkLabel *label, const char *text)
{
    g_autofree char *shown = lac_shorten(text, MAX_CHARACTERS);

    gtk_label_set_text(label, shown);
    gtk_widget_set_visible(GTK_WIDGET(label), *text != '\0');
}

void lac_entry_row_show_pair(LacEntryRow *self, LacSnapshot *snapshot, guint32 pair,
                             guint32 headword)
{
    static const char *const styles[LAC_N_STATUSES] = {
        [LAC_STATUS_CANDIDATE] = "warning",
        [LAC_STATUS_REJECTED] = "dim-label",
        [LAC_STATUS_FORBIDDEN] = "error",
    };
    LacPair values;

    if (!lac_snapshot_pair(snapshot, pair, &values))
        return;

    gboolean both = *values.part_of_speech != '\0' && *values.note != '\0';
    g_autofree char *notes =
        g_strconcat(values.part_of_speech, both ? " · " : "", values.note, NULL);

    self->pair = pair;
    self->expression = lac_pair_other(&values, headword);
    set_text(self->title, lac_snapshot_text(snapshot, self->expression));
    set_text(self->subtitle, notes);
    set_text(self->status,
             values.status == LAC_STATUS_ACCEPTED ? "" : lac_status_label(values.status));
    gtk_widget_set_css_classes(GTK_WIDGET(self->status),
                               (const char *[]){"caption-heading", styles[values.status], NULL});
    gtk_widget_set_visible(self->follow, TRUE);
    gtk_image_set_from_icon_name(self->icon, "document-edit-symbolic");
}

guint32 lac_entry_row_get_pair(LacEntryRow *self)
{
    return self->pair;
}

void lac_entry_row_show_match(LacEntryRow *self, LacSnapshot *snapshot, LacDirection direction,
                              const LacMatch *match)
{
    g_autofree char *translations = lac_summarize_translations(match, snapshot, direction);

    self->expression = match->expression;
    set_text(self->title, lac_snapshot_text(snapshot, match->expression));
    set_text(self->subtitle, translations);
}

void lac_entry_row_follow(LacEntryRow *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "lookup.open", "u", self->expression);
}

static void lac_entry_row_class_init(LacEntryRowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget, LAC_RESOURCE("lookup/lac-entry-row.ui"));
    gtk_widget_class_bind_template_child(widget, LacEntryRow, title);
    gtk_widget_class_bind_template_child(widget, LacEntryRow, subtitle);
    gtk_widget_class_bind_template_child(widget, LacEntryRow, status);
    gtk_widget_class_bind_template_child(widget, LacEntryRow, follow);
    gtk_widget_class_bind_template_child(widget, LacEntryRow, icon);
    gtk_widget_class_bind_template_callback(widget, lac_entry_row_follow);
}

static void lac_entry_row_init(LacEntryRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
